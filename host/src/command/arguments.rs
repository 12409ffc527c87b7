//! The command line. The comments here are the text of `--help`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Parser, Subcommand};

const AFTER_HELP: &str = "\
Environment:
  CDSAT_CONFIG  The config to use when there is no --config
  CDSAT_LOG     Log to standard error: a level such as `debug`, or `target=level,...`

Flags of other solvers:
  -T:SECONDS       --total-timeout
  -t:MILLISECONDS  --timeout
  -file:FILE       FILE
  -in, -smt2, --incremental, NAME=VALUE and the like are accepted

Exit status: 0 if every command ran, 1 after any error reply, 2 for a bad call or config.
For DIMACS: 10 if satisfiable, 20 if not, 0 if unknown, 1 for a malformed file.";

/// An SMT solver with theories as plugins. Runs an SMT-LIB script, answering each command as it arrives.
#[derive(Parser)]
#[command(name = "cdsat", version, after_help = AFTER_HELP, disable_help_subcommand = true, args_override_self = true)]
pub(super) struct Arguments {
    /// The script or DIMACS clauses, which may be compressed; standard input if absent or `-`
    pub(super) file: Option<PathBuf>,

    /// The combination of theories [default: $CDSAT_CONFIG, else the nearest cdsat.toml, else built in]
    #[arg(long, value_name = "FILE", global = true)]
    pub(super) config: Option<PathBuf>,

    /// Answer `unknown` to a check that takes longer than this; 0 means no limit
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub(super) timeout: Option<Duration>,

    /// Answer `unknown` to every check, and stop reading, once the run has taken this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub(super) total_timeout: Option<Duration>,

    /// Answer `unknown` to a check that takes the process above this much memory; 0 means no limit
    #[arg(long, value_name = "MB")]
    pub(super) memory: Option<u32>,

    /// Let the script name files as its output channels
    #[arg(long)]
    pub(super) allow_output_files: bool,

    /// Read the input as DIMACS, whatever its name and its first lines are
    #[arg(long)]
    pub(super) dimacs: bool,

    /// The language of a script; there is only one
    #[arg(long, value_name = "LANGUAGE", value_parser = ["smt2", "smt", "smtlib", "smtlib2", "smt2.6", "smtlib2.6", "smt2.7"], hide_possible_values = true)]
    lang: Option<String>,

    /// Whose replies to give where Z3 departs from the standard [default: z3 if started under that name]
    #[arg(long, value_name = "DIALECT")]
    pub(super) dialect: Option<crate::script::Dialect>,

    /// Set an option, as `set-option` does; `reset` keeps it
    #[arg(long = "option", value_name = "NAME=VALUE", value_parser = setting)]
    pub(super) options: Vec<(String, String)>,

    /// The source of all randomness; the same script, config and seed give the same run
    #[arg(long, value_name = "NUMBER", default_value_t = 0)]
    pub(super) seed: u64,

    /// Print statistics to standard error at the end, one `name value` per line
    #[arg(long)]
    pub(super) stats: bool,

    /// Print the instances of each quantified formula to standard error at the end, and name any matching loop
    #[arg(long)]
    pub(super) profile_quantifiers: bool,

    /// Test the modules against their contract while solving; a fault gives `unknown`
    #[arg(long)]
    pub(super) audit: bool,

    /// Write each transition of the search to standard error
    #[arg(long, value_name = "FORMAT", num_args = 0..=1, require_equals = true, default_missing_value = "text")]
    pub(super) trace: Option<super::trace::Format>,

    /// Write the clauses of the first check to this file, as they stand before the search
    #[arg(long, value_name = "FILE")]
    pub(super) dump_dimacs: Option<PathBuf>,

    #[command(subcommand)]
    pub(super) query: Option<Query>,
}

#[derive(Subcommand)]
pub(super) enum Query {
    /// Inspect the theory modules
    #[command(subcommand)]
    Module(ModuleQuery),
    /// Print the combination in force, as a config file
    Config,
    /// Print the completions for a shell
    Completions {
        /// The shell that is to read them
        shell: clap_complete::Shell,
    },
    /// Print the manual page, in roff
    Man,
}

#[derive(Subcommand)]
pub(super) enum ModuleQuery {
    /// Write a crate with a small working theory, to start your own from
    New(super::scaffold::Request),
    /// Show each module's origin and declarations
    List,
    /// Test a module against its contract, on random problems made from its declarations
    Check(super::module_check::Check),
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    // Much longer, and adding it to the present time could overflow.
    let century = Duration::from_secs(100 * 365 * 24 * 60 * 60);
    duration.map(|duration| duration.min(century)).ok_or("expected a number of seconds, such as 10 or 0.5")
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE")?;
    Ok((name.to_owned(), value.to_owned()))
}
