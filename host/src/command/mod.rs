//! The `cdsat` command: the only code that touches the standard streams or sets an exit status.

mod arguments;
mod compression;
mod dialect;
mod dump;
mod input;
mod listing;
mod logging;
mod lookahead;
mod module_check;
mod profile;
mod scaffold;
mod terminal;
mod trace;
mod watchdog;

use std::io::{self, IsTerminal, Read, Write};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use crate::config::{self, Choice};
use crate::limits::Budget;
use crate::script::Dialect;
use crate::solver::Settings;
use crate::{Config, Error, Solver, dimacs};
use arguments::{Arguments, ModuleQuery, Query};
use dump::DumpFile;
use watchdog::{Stage, Watchdog};

const ERROR_REPLY: u8 = 1;
const BAD_CALL: u8 = 2;

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error(transparent)]
    Library(#[from] Error),
    #[error("{0}")]
    Logging(String),
    #[error(transparent)]
    Scaffold(#[from] scaffold::Refusal),
    #[error("cannot set {name} to `{value}`: {cause}")]
    Parameter { name: String, value: String, cause: String },
    #[error("cannot read {name}: {error}")]
    Input { name: String, error: io::Error },
    #[error("cannot write to standard output: {0}")]
    Output(io::Error),
    #[error("cannot write {name}: {cause}")]
    Dump { name: String, cause: String },
    #[error("{name}, {error}")]
    Dimacs { name: String, error: dimacs::FormatError },
}

/// Runs the `cdsat` command on the arguments and standard streams of this process.
///
/// It does not free the solver's memory, so the process should end when it returns.
pub fn run_command() -> ExitCode {
    let words = dialect::translate(std::env::args_os());
    let chosen = dialect::chosen(&words);
    let mut arguments = match Arguments::try_parse_from(words) {
        Ok(arguments) => arguments,
        Err(error) if error.kind() == ErrorKind::DisplayVersion && chosen == Dialect::Z3 => {
            let _ = writeln!(io::stdout(), "{}", dialect::Z3_VERSION_LINE);
            return ExitCode::SUCCESS;
        }
        Err(error) => error.exit(),
    };
    arguments.dialect = Some(chosen);
    run(arguments).unwrap_or_else(|failure| {
        // If standard error is closed as well, the status is all that can be said.
        let _ = writeln!(io::stderr(), "error: {failure}");
        ExitCode::from(if matches!(failure, Failure::Dimacs { .. }) { ERROR_REPLY } else { BAD_CALL })
    })
}

fn run(mut arguments: Arguments) -> Result<ExitCode, Failure> {
    logging::start().map_err(Failure::Logging)?;
    let mut builder = Config::builder();
    builder.choice = Choice::discover(arguments.config.take());
    let mut output = io::stdout();
    let written = match arguments.query {
        Some(Query::Module(ModuleQuery::List)) => listing::list(&builder.build()?.0, &mut output),
        Some(Query::Module(ModuleQuery::New(request))) => output.write_all(request.write()?.as_bytes()),
        Some(Query::Module(ModuleQuery::Check(check))) => return check.run(builder.choice),
        Some(Query::Config) => config::print(&builder.build()?.0, &builder.choice, &mut output),
        Some(Query::Completions { shell }) => {
            let mut text = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "cdsat", &mut text);
            output.write_all(&text)
        }
        Some(Query::Man) => clap_mangen::Man::new(Arguments::command()).render(&mut output),
        None => return run_input(&arguments, &builder.build()?),
    };
    written.or_else(unless_pipe_closed).map(|()| ExitCode::SUCCESS)
}

fn run_input(arguments: &Arguments, config: &Config) -> Result<ExitCode, Failure> {
    let (dump, limit) = (arguments.dump_dimacs.as_deref().map(DumpFile::new), |limit: Option<Duration>| {
        limit.filter(|limit| !limit.is_zero())
    });
    let mut budget = Budget {
        timeout: limit(arguments.timeout),
        deadline: limit(arguments.total_timeout).map(|limit| Instant::now() + limit),
        resident_bytes: arguments.memory.filter(|&limit| limit > 0).map(|megabytes| u64::from(megabytes) << 20),
        progress: (io::stderr().is_terminal() && arguments.trace.is_none()).then(terminal::progress),
        ..Budget::default()
    };
    // Where no handler can be set, Ctrl-C still ends the process.
    let _ = terminal::catch_interrupts(&budget);
    let watchdog = Watchdog::guard(&mut budget);
    let settings = Settings {
        seed: arguments.seed,
        budget,
        audit: arguments.audit,
        observer: arguments.trace.map(trace::observer),
        dump: dump.as_ref().map(DumpFile::receiver),
    };
    let file = arguments.file.as_deref().filter(|&path| path != Path::new("-"));
    let name = file.map_or_else(|| "standard input".to_owned(), |path| path.display().to_string());
    let (source, is_dimacs) = input::open(file).map_err(|error| Failure::Input { name: name.clone(), error })?;
    let status = match is_dimacs || arguments.dimacs {
        true => run_dimacs(arguments, (name, source), config, settings, &watchdog)?,
        false => run_script(arguments, (name, source), config, settings)?,
    };
    dump.iter().try_for_each(DumpFile::finish).map(|()| status)
}

/// What to call the input, and its bytes.
type Input = (String, Box<dyn Read>);

fn run_dimacs(
    arguments: &Arguments,
    (name, mut source): Input,
    config: &Config,
    settings: Settings,
    watchdog: &Watchdog,
) -> Result<ExitCode, Failure> {
    watchdog.enter(Stage::ReadingClauses);
    let mut text = Vec::new();
    source.read_to_end(&mut text).map_err(|error| Failure::Input { name: name.clone(), error })?;
    let problem = dimacs::read(&text).map_err(|error| Failure::Dimacs { name, error })?;
    drop(text);
    watchdog.enter(Stage::SolvingClauses);
    let solution = dimacs::solve(&problem, config.0.clone(), settings);
    watchdog.enter(Stage::Finished);
    dimacs::write_answer(&solution, io::stdout().lock()).or_else(unless_pipe_closed)?;
    if arguments.stats {
        print_statistics(&solution.statistics);
    }
    Ok(ExitCode::from(solution.exit_status()))
}

fn run_script(
    arguments: &Arguments,
    (name, mut source): Input,
    config: &Config,
    settings: Settings,
) -> Result<ExitCode, Failure> {
    // The system takes the memory back faster than destructors would.
    let mut solver = ManuallyDrop::new(Solver::with_settings(config, settings));
    solver.interpreter.session.allows_files = arguments.allow_output_files;
    solver.interpreter.set_dialect(arguments.dialect.unwrap_or_default());
    for (name, value) in &arguments.options {
        let refusal = |cause| Failure::Parameter { name: name.clone(), value: value.clone(), cause };
        solver.interpreter.set_parameter(name, value).map_err(refusal)?;
    }
    solver.interpreter.at_terminal = arguments.file.is_none() && io::stdin().is_terminal();
    if io::stderr().is_terminal() {
        let recorded = terminal::Recorded::new(source);
        solver.interpreter.on_error = Some(recorded.quoter());
        source = Box::new(recorded);
    }
    // Standard output is locked for each reply alone, since the watchdog may have the last.
    let errors = match solver.run_script(source, io::stdout()) {
        Err(Error::Input(error)) => return Err(Failure::Input { name, error }),
        Err(Error::Output(error)) => unless_pipe_closed(error).map(|()| 0)?,
        outcome => outcome?,
    };
    if arguments.profile_quantifiers {
        let report = profile::report(&solver.statistics(), &solver.interpreter.session.solver.findings());
        let _ = io::stderr().write_all(report.as_bytes());
    }
    if arguments.stats && arguments.dialect == Some(Dialect::Z3) {
        let statistics = solver.interpreter.session.show_statistics();
        writeln!(io::stdout(), "{statistics}").or_else(unless_pipe_closed)?;
    } else if arguments.stats {
        print_statistics(&solver.statistics());
    }
    Ok(if errors > 0 { ExitCode::from(ERROR_REPLY) } else { ExitCode::SUCCESS })
}

fn print_statistics(rows: &[(String, u64)]) {
    let lines: String = rows.iter().map(|(name, count)| format!("{name} {count}\n")).collect();
    let _ = io::stderr().write_all(lines.as_bytes());
}

/// A reader that has left wants no more output, which is no failure.
fn unless_pipe_closed(error: io::Error) -> Result<(), Failure> {
    if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(Failure::Output(error)) }
}
