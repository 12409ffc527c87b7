//! Asserting, checking, and asking about the answer.

use super::handle::Registry;
use super::terms::quoted;
use super::{Config, Error, Result, Term, Value};
use crate::limits::{Budget, Task};
use crate::script::{Interpreter, StreamError};
use crate::solver::{Answer, Settings};
use crate::strategies::Blame;
use crate::terms;
use std::io::{Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// An incremental SMT solver. Solvers share no state, and one can move to another thread.
pub struct Solver {
    pub(crate) interpreter: Interpreter,
    pub(super) registry: Arc<Registry>,
    /// Those of the last check.
    assumptions: Vec<Term>,
    minimises_cores: bool,
}

/// Stops the checks of one solver, from any thread.
#[derive(Clone, Debug)]
pub struct Interrupter(Arc<AtomicBool>);

impl Interrupter {
    /// Makes the running check answer [`Answer::Unknown`] soon, or the next one if none is running.
    /// If [`Solver::value`] is running, that fails instead.
    pub fn interrupt(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Solver {
    /// A solver with the default combination. It fails only in a build that lacks a module of that.
    pub fn new() -> Result<Self> {
        Config::builder().build().map(|config| Self::with_config(&config))
    }

    /// A solver with the theories of `config`.
    pub fn with_config(config: &Config) -> Self {
        Self::with_settings(config, Settings::default())
    }

    pub(crate) fn with_settings(config: &Config, settings: Settings) -> Self {
        let interpreter = Interpreter::new(Arc::clone(&config.0), settings).expect("building the config checked it");
        Self { interpreter, registry: Arc::default(), assumptions: Vec::new(), minimises_cores: false }
    }

    /// Lets go of what the program has dropped.
    pub(super) fn tidy(&mut self) {
        self.registry.release_dropped(self.interpreter.session.solver.terms_mut());
        self.interpreter.sweep_names();
    }

    fn budget(&mut self) -> &mut Budget {
        &mut self.interpreter.session.solver.settings_mut().budget
    }

    /// Limits the time of each check. Any other call that reads or evaluates terms gets as long, but at least a second.
    pub fn set_timeout(&mut self, limit: Option<Duration>) {
        self.budget().timeout = limit;
    }

    /// Limits the work of each check, in ticks of about one memory access. Unlike a time limit, it gives the same answer on every run.
    pub fn set_resource_limit(&mut self, ticks: Option<u64>) {
        self.budget().ticks = ticks;
    }

    /// Stops work once the whole process has this many bytes resident.
    pub fn set_memory_limit(&mut self, bytes: Option<u64>) {
        self.budget().resident_bytes = bytes;
        self.interpreter.session.solver.start_limits();
    }

    /// Sets the source of all randomness. The same calls, config and seed give the same run.
    pub fn set_seed(&mut self, seed: u64) {
        self.interpreter.session.solver.set_seed(seed);
    }

    /// Whether cores are made minimal, at the cost of up to one check for each member.
    pub fn set_minimal_cores(&mut self, is_minimal: bool) {
        self.minimises_cores = is_minimal;
    }

    /// A way to stop its checks from another thread.
    pub fn interrupter(&mut self) -> Interrupter {
        Interrupter(Arc::clone(&self.budget().interrupt))
    }

    fn formula(&mut self, term: &Term) -> Result<terms::Term> {
        let term = term.open(&self.registry)?;
        self.interpreter.session.solver.terms_mut().expect_sort(term, terms::Sort::BOOL).map_err(Error::Invalid)
    }

    /// Adds a formula to the innermost scope.
    pub fn assert(&mut self, formula: &Term) -> Result<()> {
        self.formula(formula).map(|formula| self.interpreter.session.add_assertion(formula, None, false, None))
    }

    /// [`Self::assert`], with a name for [`Self::unsat_core`] to give.
    pub fn assert_named(&mut self, formula: &Term, name: &str) -> Result<()> {
        let (formula, name) = (self.formula(formula)?, quoted(name)?);
        self.interpreter.session.add_assertion(formula, Some(name), true, None);
        Ok(())
    }

    /// Opens a scope.
    pub fn push(&mut self) -> Result<()> {
        self.interpreter.session.open_scopes(1).map_err(Error::Invalid)
    }

    /// Closes the innermost scope, with its assertions and the names that it declared.
    pub fn pop(&mut self) -> Result<()> {
        self.assumptions.clear();
        self.tidy();
        self.interpreter.session.close_scopes(1).map_err(Error::Invalid)
    }

    /// Whether the assertions have a model.
    pub fn check(&mut self) -> Answer {
        self.assumptions.clear();
        self.tidy();
        self.interpreter.session.check_assuming(&[]).clone()
    }

    /// Whether they have one in which the `assumptions` hold too.
    pub fn check_assuming(&mut self, assumptions: &[&Term]) -> Result<Answer> {
        let formulas = assumptions.iter().map(|assumption| self.formula(assumption)).collect::<Result<Vec<_>>>()?;
        self.assumptions = assumptions.iter().copied().cloned().collect();
        self.tidy();
        Ok(self.interpreter.session.check_assuming(&formulas).clone())
    }

    /// Whether they have one in which the first term of each pair has the value that the second spells.
    pub fn check_assignment(&mut self, assignment: &[(&Term, &Term)]) -> Result<Answer> {
        let mut pairs = Vec::new();
        for (term, value) in assignment {
            let (term, value) = (term.open(&self.registry)?, value.open(&self.registry)?);
            pairs.push(self.interpreter.session.solver.assignment(term, value).map_err(Error::Invalid)?);
        }
        self.assumptions.clear();
        self.tidy();
        Ok(self.interpreter.session.check_assignment(&pairs).clone())
    }

    /// After [`Answer::Sat`]: the value of `term` in the model.
    pub fn value(&mut self, term: &Term) -> Result<Value> {
        let (term, session) = (term.open(&self.registry)?, &mut self.interpreter.session);
        let value = session.run_task(Task::Query, |session| {
            session.require(&Answer::Sat, "model").and_then(|()| session.describe_value_of(term))
        });
        value.map(|(text, description)| Value::new(text, description)).map_err(Error::Invalid)
    }

    /// After [`Answer::Unsat`]: the names of some assertions that contradict the unnamed ones and the assumptions.
    pub fn unsat_core(&mut self) -> Result<Vec<String>> {
        let names = self.interpreter.session.core_names(self.minimises_cores).map_err(Error::Invalid)?;
        Ok(names.into_iter().map(|name| name.trim_matches('|').to_owned()).collect())
    }

    /// After [`Answer::Unsat`]: some of the assumptions that contradict the assertions.
    pub fn unsat_assumptions(&mut self) -> Result<Vec<Term>> {
        let core = self.interpreter.session.core(Blame::Assumptions, self.minimises_cores).map_err(Error::Invalid)?;
        Ok(core.assumptions.into_iter().filter_map(|position| self.assumptions.get(position).cloned()).collect())
    }

    /// After [`Answer::Unsat`] for an assignment: a formula over its terms that the assertions imply and it falsifies.
    pub fn interpolant(&mut self) -> Result<Term> {
        self.interpreter.session.solver.interpolant().map(|formula| self.hold(formula)).map_err(Error::Invalid)
    }

    /// Figures about all checks so far. Their names may change between releases.
    pub fn statistics(&self) -> Vec<(String, u64)> {
        self.interpreter.session.solver.statistics()
    }

    /// Runs SMT-LIB commands until `exit` or the end of `input`, and returns how many got an error reply.
    ///
    /// The script shares its names and assertions with the other calls.
    ///
    /// ```
    /// let mut replies = Vec::new();
    /// cdsat::Solver::new()?.run_script("(declare-const p Bool) (assert p) (check-sat)".as_bytes(), &mut replies)?;
    /// assert_eq!(replies, b"sat\n");
    /// # Ok::<(), cdsat::Error>(())
    /// ```
    pub fn run_script(&mut self, mut input: impl Read, mut output: impl Write) -> Result<usize> {
        self.assumptions.clear();
        self.tidy();
        let resets = self.interpreter.resets;
        let outcome = self.interpreter.run(&mut input, &mut output);
        if self.interpreter.resets != resets {
            self.registry = Arc::default();
        }
        outcome.map_err(|error| match error {
            StreamError::Input(error) => Error::Input(error),
            StreamError::Output(error) => Error::Output(error),
        })
    }
}
