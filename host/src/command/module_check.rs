//! `cdsat module check`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use super::{Failure, unless_pipe_closed};
use crate::config::{self, Choice};
use crate::script::Interpreter;
use crate::solver::Settings;
use crate::{Error, conformance};

#[derive(clap::Args)]
pub(super) struct Check {
    /// The shared library; loading it runs its code
    path: PathBuf,

    /// The name that the module is exported under [default: from the file's name]
    #[arg(long)]
    name: Option<String>,

    /// The source of the random problems
    #[arg(long, value_name = "NUMBER", default_value_t = 0)]
    seed: u64,

    /// How many problems to try
    #[arg(long, value_name = "NUMBER", default_value_t = 300, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
}

impl Check {
    /// Only a config that the call names counts. The one in a module's own folder loads a library,
    /// which a file that was merely found may not do.
    pub(super) fn run(&self, choice: Choice) -> Result<ExitCode, Failure> {
        let choice = if matches!(choice, Choice::Flag(_)) { choice } else { Choice::Default };
        let (combination, slot) =
            config::load_around(&choice, &self.path, self.name.as_deref()).map_err(Error::config)?;
        // Only a solver can read the terms in the config.
        Interpreter::new(Arc::new(combination.clone()), Settings::default()).map_err(Error::config)?;
        let verdict = conformance::check(&combination, slot, self.seed, self.count);
        let (Ok(report) | Err(report)) = &verdict;
        io::stdout().write_all(report.as_bytes()).or_else(unless_pipe_closed)?;
        Ok(if verdict.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }
}
