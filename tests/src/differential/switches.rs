//! Running a solver with the host's techniques switched on and off at random.
//!
//! The switches are whatever flags `cdsat config` prints in the host's own sections, so a new one is drawn
//! with no change here.

use std::io::Write;

use tempfile::NamedTempFile;

use crate::command_line::CommandLine;

/// A solver, and its config with every option spelled out.
pub(super) struct Switchboard {
    solver: CommandLine,
    config: String,
}

/// A solver under one draw.
pub(super) struct Drawn {
    pub solver: CommandLine,
    /// The lines that differ from the solver's own config.
    pub changes: Vec<String>,
    _config: NamedTempFile,
}

impl Switchboard {
    pub fn of(solver: &CommandLine) -> Result<Self, String> {
        let output = solver.clone().with(["config"]).command().output().map_err(|error| error.to_string())?;
        if !output.status.success() {
            return Err(format!("it does not print its config: {}", String::from_utf8_lossy(&output.stderr)));
        }
        Ok(Self { solver: solver.clone(), config: String::from_utf8_lossy(&output.stdout).into_owned() })
    }

    pub fn draw(&self, seed: u64) -> Result<Drawn, String> {
        let (text, changes) = flip(&self.config, seed);
        let mut config = NamedTempFile::new().map_err(|error| error.to_string())?;
        config.write_all(text.as_bytes()).map_err(|error| error.to_string())?;
        let solver =
            self.solver.clone().without_option("--config").with(["--config", &config.path().to_string_lossy()]);
        Ok(Drawn { solver, changes, _config: config })
    }
}

/// `config` with some of its switches flipped, and those.
fn flip(config: &str, seed: u64) -> (String, Vec<String>) {
    let mut random = fastrand::Rng::with_seed(seed);
    // Some faults need most techniques to be on, and others need many to be off.
    let one_in = 2 << random.u32(0..3);
    let mut section = "";
    let mut text = String::new();
    let mut changes = Vec::new();
    for line in config.lines() {
        if line.starts_with('[') {
            section = line;
        }
        // The sections of modules have a dot, and no other has flags.
        let is_of_host = !section.contains('.') && !line.starts_with('#');
        let switch = line.split_once(" = ").and_then(|(key, value)| Some((key, value.parse::<bool>().ok()?)));
        match switch {
            Some((key, is_on)) if is_of_host && random.u32(0..one_in) == 0 => {
                text += &format!("{key} = {}\n", !is_on);
                changes.push(format!("{section} {key} = {}", !is_on));
            }
            _ => text += &format!("{line}\n"),
        }
    }
    (text, changes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_of_the_hosts_flags_is_drawn_and_nothing_else_changes() {
        let config = |one, two| format!("[options.uf]\nown = true\n[search]\none = {one}\nmany = 3\ntwo = {two}\n");
        let mut drawn: Vec<String> = (0..100).map(|seed| flip(&config(true, false), seed).0).collect();
        drawn.sort();
        drawn.dedup();
        assert_eq!(drawn, [config(false, false), config(false, true), config(true, false), config(true, true)]);
    }
}
