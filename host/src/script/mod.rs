//! SMT-LIB commands, and the state that they work on.

mod arrows;
mod assignment;
mod boogie;
mod channels;
mod commands;
mod configured;
mod consequences;
mod cores;
mod dialect;
mod doubts;
mod entries;
mod functions;
mod info;
mod intent;
mod interpreter;
mod model;
mod options;
mod polymorphic;
mod prelude;
mod redefinition;
mod rejection;
mod scopes;
mod simplify;
mod source;
mod stack;
mod unspecified;

pub(crate) use dialect::Dialect;
pub(crate) use interpreter::{Interpreter, StreamError};

use std::sync::Arc;

use crate::config::ConfigError;
use crate::elaborate::{Elaborator, Environment};
use crate::modules::Combination;
use crate::solver::{Answer, Settings, Solver};
use crate::syntax::{Names, ScriptError};
use options::Options;
use scopes::Scopes;

/// What a command that ran has to say.
enum Reply {
    /// Shown only under `:print-success`.
    Success,
    /// For an unknown option. Clients send their usual solver's and do not expect a reply, so this
    /// too is shown only under `:print-success`.
    Ignored,
    Text(String),
    Reset,
    Exit,
    /// An error after which any further reply would mislead the client.
    Fatal(ScriptError),
}

type Outcome = Result<Reply, ScriptError>;

/// Everything that `reset` starts afresh.
pub(crate) struct Session {
    pub(crate) solver: Solver,
    environment: Environment,
    scopes: Scopes,
    records: Vec<stack::Record>,
    options: Options,
    dialect: Dialect,
    obligation: boogie::Obligation,
    /// Whether a channel may be a file.
    pub(crate) allows_files: bool,
    /// The answer to the last check, until the assertions change.
    answer: Option<Answer>,
    /// Its assumptions as they were written, if it is `unsat`.
    assumptions: Vec<String>,
}

impl Session {
    fn new(combination: Arc<Combination>, mut settings: Settings, names: &mut Names) -> Result<Self, ConfigError> {
        // No limit may cut a prelude short: the config has been accepted with all of it.
        let budget = std::mem::take(&mut settings.budget);
        let mut session = Self {
            solver: Solver::new(Arc::clone(&combination), settings).with_subsolvers(),
            environment: Environment::default(),
            scopes: Scopes::default(),
            records: Vec::new(),
            options: Options::default(),
            dialect: Dialect::default(),
            obligation: boogie::Obligation::default(),
            allows_files: false,
            answer: None,
            assumptions: Vec::new(),
        };
        session.share_as_configured(&combination, names)?;
        combination.prelude.iter().try_for_each(|prelude| session.read_prelude(prelude, names))?;
        session.solver.settings_mut().budget = budget;
        Ok(session)
    }

    pub(crate) fn elaborator<'a>(&'a mut self, names: &'a Names) -> Elaborator<'a> {
        Elaborator::new(&mut self.environment, names, self.solver.terms_mut())
    }
}
