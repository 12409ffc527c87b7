//! Running a solver with the host's techniques switched on and off at random.
//!
//! The switches are whatever `cdsat config` prints in the host's own sections, so a new one is drawn with no
//! change here. A number may drop to its least value, which lets a small script reach what waits for a threshold.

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
    let mut previous = "";
    let mut text = String::new();
    let mut changes = Vec::new();
    for line in config.lines() {
        if line.starts_with('[') {
            section = line;
        }
        // The sections of modules have a dot, and no other has options.
        let is_of_host = !section.contains('.') && !line.starts_with('#');
        let (key, value) = line.split_once(" = ").unwrap_or_default();
        let mut others = settings(previous);
        others.retain(|&other| other != value);
        // Checking is no technique, and with no budget it makes small scripts time out.
        let is_drawn = is_of_host && !key.is_empty() && key != "check-invariants";
        if is_drawn && !others.is_empty() && random.u32(0..one_in) == 0 {
            let change = format!("{key} = {}", others[random.usize(..others.len())]);
            text += &format!("{change}\n");
            changes.push(format!("{section} {change}"));
        } else {
            text += &format!("{line}\n");
        }
        previous = line;
    }
    (text, changes)
}

/// What to draw from, for the option below this `comment`, which ends in its range.
fn settings(comment: &str) -> Vec<&str> {
    let Some((_, range)) = comment.strip_suffix(']').and_then(|rest| rest.rsplit_once(" [")) else { return Vec::new() };
    if let Some((least, _)) = range.split_once(" to ") {
        return vec![least];
    }
    // A choice that cannot be off, such as the plan, is no switch.
    let is_switch = range.contains("false") || range.contains("\"off\"");
    if is_switch { range.split(", ").collect() } else { Vec::new() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn every_setting_of_the_hosts_switches_is_drawn_and_nothing_else_changes() {
        let config = |flag: bool, number: u32, when: &str| {
            format!(
                "[options.uf]\n# Own. [true, false]\nown = true\n[search]\n# Plan. [\"a\", \"b\"]\nplan = \"a\"\n\
                 # Flag. [true, false]\nflag = {flag}\n# Number. [1 to 9]\nnumber = {number}\n\
                 # When. [\"auto\", \"on\", \"off\"]\nwhen = \"{when}\"\n"
            )
        };
        let drawn: BTreeSet<String> = (0..1000).map(|seed| flip(&config(true, 3, "auto"), seed).0).collect();
        let mut expected = BTreeSet::new();
        for (flag, number) in [(true, 3), (true, 1), (false, 3), (false, 1)] {
            expected.extend(["auto", "on", "off"].map(|when| config(flag, number, when)));
        }
        assert_eq!(drawn, expected);
    }
}
