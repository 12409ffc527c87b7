//! The command interpreter: reads a command, runs it, replies, and goes on after an error.

use std::io::{self, Read, Write};
use std::sync::Arc;

use super::source::Limited;
use super::{Dialect, Outcome, Reply, Session};
use crate::config::ConfigError;
use crate::limits::{MEMOUT, TIMEOUT};
use crate::modules::Combination;
use crate::solver::{Answer, Settings};
use crate::syntax::{Names, Position, QuotedString, ReadError, Reader, ScriptError, Tree};

/// The failure of a stream, which ends a run.
pub(crate) enum StreamError {
    Input(io::Error),
    Output(io::Error),
}

/// Runs scripts.
pub(crate) struct Interpreter {
    pub(crate) session: Session,
    pub(crate) names: Names,
    /// The options that the command line has set, which `reset` goes back to.
    parameters: Vec<(String, String)>,
    /// How many times `reset` has replaced the session.
    pub(crate) resets: u64,
    /// Whether a person is typing, who will see an error and type the assertion again.
    pub(crate) at_terminal: bool,
    /// Is told where each error is, after its reply.
    pub(crate) on_error: Option<Box<dyn FnMut(Position) + Send>>,
}

impl Interpreter {
    pub(crate) fn new(combination: Arc<Combination>, settings: Settings) -> Result<Self, ConfigError> {
        let mut names = Names::default();
        let session = Session::new(combination, settings, &mut names)?;
        Ok(Self { session, names, parameters: Vec::new(), resets: 0, at_terminal: false, on_error: None })
    }

    pub(crate) fn set_dialect(&mut self, dialect: Dialect) {
        self.session.set_dialect(dialect);
    }

    /// Sets an option from the command line. One that is not known is passed over, as in a script.
    pub(crate) fn set_parameter(&mut self, name: &str, value: &str) -> Result<(), String> {
        self.session.apply_option(name, value)?;
        self.parameters.push((name.to_owned(), value.to_owned()));
        Ok(())
    }

    /// Frees the spellings that nothing binds, once there are many.
    pub(crate) fn sweep_names(&mut self) {
        if self.names.wants_sweep() {
            let environment = &self.session.environment;
            self.names.sweep(|name| environment.table.uses(name) || environment.refused.uses(name));
        }
    }

    /// Runs commands until `exit` or the end of `input`, flushing each reply before reading on.
    /// Returns how many got an error.
    pub(crate) fn run(&mut self, input: &mut dyn Read, output: &mut dyn Write) -> Result<usize, StreamError> {
        // `reset` goes back to these.
        let settings = self.session.solver.settings_mut().clone();
        let is_late = || settings.budget.is_late();
        let (mut reader, mut tree) = (Reader::new(Limited::new(input, &settings.budget)), Tree::default());
        let (mut errors, mut has_said_timeout) = (0, false);
        self.session.solver.start_limits();
        loop {
            self.sweep_names();
            let read = reader.read(&mut self.names, &mut tree);
            if matches!(read, Err(ReadError::Source(_))) {
                self.session.note_unread_rest();
            }
            let outcome = match read {
                Ok(true) => self.session.execute(tree.root(), &self.names),
                Ok(false) => return Ok(errors),
                Err(ReadError::Syntax(error)) => Err(error),
                Err(ReadError::Source(error)) if error.kind() == io::ErrorKind::TimedOut && is_late() => break,
                Err(ReadError::Source(error)) if error.kind() == io::ErrorKind::OutOfMemory => {
                    self.reply(format!("(error \"{MEMOUT}: the script does not fit, so the run ends\")"), output)?;
                    return Ok(errors + 1);
                }
                Err(ReadError::Source(error)) => return Err(StreamError::Input(error)),
            };
            if outcome.as_ref().is_err_and(|error| error.cause() == TIMEOUT) && is_late() {
                break;
            }
            has_said_timeout |= matches!(self.session.answer, Some(Answer::Unknown(_))) && is_late();
            let is_exit = matches!(outcome, Ok(Reply::Exit | Reply::Fatal(_)));
            let place = match &outcome {
                Err(error) | Ok(Reply::Fatal(error)) => Some(error.position()),
                Ok(_) => None,
            };
            if let Some(text) = self.conclude(outcome, &tree, &settings) {
                self.reply(text, output)?;
            }
            errors += usize::from(place.is_some());
            self.on_error.iter_mut().zip(place).for_each(|(on_error, place)| on_error(place));
            if is_exit {
                return Ok(errors);
            }
        }
        // The deadline has cut the script short, so this stands for the answers that it asks for.
        if !has_said_timeout {
            self.reply(Answer::Unknown(TIMEOUT.into()).to_string(), output)?;
        }
        Ok(errors)
    }

    fn reply(&mut self, text: String, output: &mut dyn Write) -> Result<(), StreamError> {
        self.session.options.regular.send(&(text + "\n"), output).map_err(StreamError::Output)
    }

    /// Acts on the outcome of the command in `tree`, and returns the text to reply, if any.
    fn conclude(&mut self, outcome: Outcome, tree: &Tree, settings: &Settings) -> Option<String> {
        let print_success = self.session.options.print_success;
        match outcome {
            Ok(Reply::Text(text)) => Some(text),
            Ok(Reply::Success | Reply::Exit) => print_success.then(|| "success".to_owned()),
            Ok(Reply::Ignored) => print_success.then(|| "unsupported".to_owned()),
            Ok(Reply::Reset) => {
                self.reset(settings);
                print_success.then(|| "success".to_owned())
            }
            Err(error) => {
                if !self.at_terminal {
                    self.session.note_rejection(tree, error.position(), &self.names);
                }
                self.session.note_error_in_obligation();
                Some(error_reply(&error))
            }
            Ok(Reply::Fatal(error)) => Some(error_reply(&error)),
        }
    }

    fn reset(&mut self, settings: &Settings) {
        let mut settings = settings.clone();
        settings.budget.spent = Arc::default();
        let combination = Arc::clone(self.session.solver.terms().combination());
        let session = Session::new(combination, settings, &mut self.names);
        let old = std::mem::replace(&mut self.session, session.expect("the same config made the first session"));
        self.resets += 1;
        self.session.allows_files = old.allows_files;
        self.session.set_dialect(old.dialect);
        let options = if old.dialect == Dialect::Z3 { old.options.history() } else { self.parameters.clone() };
        for (name, value) in options {
            // They have all been accepted before. If a file cannot be opened again, replies stay where they are.
            let _ = self.session.apply_option(&name, &value);
        }
        self.session.solver.start_limits();
    }
}

/// Clients read replies by the line, and a symbol in the message may span several.
fn error_reply(error: &ScriptError) -> String {
    format!("(error {})", QuotedString(&error.to_string().replace('\n', " ")))
}
