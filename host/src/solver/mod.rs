//! The assertion stack, and the way from assertions to a checked answer.

mod attempt;
mod conclusion;
mod culprit;
mod interface;
mod justify;
mod query;
mod reclaim;
mod survey;
mod tasks;
mod tracking;

pub use conclusion::Answer;
pub(crate) use conclusion::Conclusion;
pub(crate) use query::{Assignment, Query};

use crate::audit::Auditor;
use crate::limits::Budget;
use crate::model::{Choice, Model};
use crate::modules::Combination;
use crate::search::{Dump, Engine, Memory, Observer, Refutation, Statistics};
use crate::simplify::Simplifier;
use crate::terms::{Interpretation, Symbol, Term, Terms, Value};
use std::sync::Arc;

/// How to run, apart from the combination.
#[derive(Clone, Default)]
pub(crate) struct Settings {
    pub(crate) seed: u64,
    pub(crate) budget: Budget,
    /// Put modules to the checks that cost time.
    pub(crate) audit: bool,
    /// Is told of each transition.
    pub(crate) observer: Option<Observer>,
    /// Gets the clauses of the first check.
    pub(crate) dump: Option<Dump>,
}

/// A function in a model: its result at some points, and everywhere else.
pub(crate) struct FunctionTable {
    pub(crate) entries: Vec<(Vec<Value>, Value)>,
    pub(crate) otherwise: Value,
}

/// The base level, or the innermost scope of one `push`.
struct Frame {
    /// How many scopes that `push` still has open. All but the innermost are empty.
    scopes: u64,
    first_assertion: usize,
    /// About how much of the term store was in use before it.
    live_before: usize,
    /// How many uses and definitions of shared predicates there were before it.
    shared_before: usize,
}

/// An incremental solver.
///
/// Handles that are neither asserted nor retained may be reclaimed by `pop`, `reset_assertions`
/// and `check`.
pub(crate) struct Solver {
    terms: Terms,
    settings: Settings,
    /// As the user gave them. Models are checked against these.
    assertions: Vec<Term>,
    /// How many of them are the config's, which nothing removes.
    permanent: usize,
    /// For each assertion that can be left out of a core, its position and the constant that turns it on.
    trackers: Vec<(usize, Term)>,
    frames: Vec<Frame>,
    /// How many assertions the simplifier has had. Its scopes follow the frames, lazily.
    simplified: usize,
    simplifier: Simplifier,
    survey: survey::Survey,
    /// The simplifier and the engine have one more scope, for the last check's assumptions.
    check_is_open: bool,
    engine: Option<Engine>,
    /// What an engine that was dropped leaves to the next.
    memory: Memory,
    model: Model,
    /// The last check left a model, or a candidate.
    has_model: bool,
    auditor: Auditor,
    /// What the last check was asked, and why not, if it said `unsat`.
    query: Query,
    refutation: Option<Refutation>,
    /// About how much of the term store only popped scopes and past checks needed.
    garbage: usize,
    /// The size of the term store after the last assertion or check.
    settled_size: usize,
    /// The figures of the engines that were dropped.
    past: Statistics,
    running: Option<tasks::Running>,
}

impl Solver {
    pub(crate) fn new(combination: Arc<Combination>, settings: Settings) -> Self {
        Self::over(Terms::new(combination), settings)
    }

    pub(crate) fn over(terms: Terms, settings: Settings) -> Self {
        Self {
            terms,
            settings,
            assertions: Vec::new(),
            permanent: 0,
            trackers: Vec::new(),
            frames: vec![Frame { scopes: 0, first_assertion: 0, live_before: 0, shared_before: 0 }],
            simplified: 0,
            simplifier: Simplifier::default(),
            survey: survey::Survey::default(),
            check_is_open: false,
            engine: None,
            memory: Memory::default(),
            model: Model::default(),
            has_model: false,
            auditor: Auditor::default(),
            query: Query::default(),
            refutation: None,
            garbage: 0,
            settled_size: 0,
            past: Statistics::default(),
            running: None,
        }
    }

    pub(crate) fn terms(&self) -> &Terms {
        &self.terms
    }

    pub(crate) fn terms_mut(&mut self) -> &mut Terms {
        &mut self.terms
    }

    pub(crate) fn set_seed(&mut self, seed: u64) {
        if std::mem::replace(&mut self.settings.seed, seed) != seed {
            self.drop_engine(false);
        }
    }

    pub(crate) fn settings_mut(&mut self) -> &mut Settings {
        &mut self.settings
    }

    /// Adds a formula to the innermost scope.
    pub(crate) fn assert(&mut self, formula: Term) {
        self.close_check();
        self.assertions.push(formula);
        self.settled_size = self.terms.size();
    }

    pub(crate) fn make_assertions_permanent(&mut self) {
        self.permanent = self.assertions.len();
    }

    /// Opens `count` scopes, in constant time.
    pub(crate) fn push(&mut self, count: u64) {
        self.close_check();
        if count > 0 {
            let live_before = self.terms.size().saturating_sub(self.garbage);
            let (first_assertion, shared_before) = (self.assertions.len(), self.terms.shared_mark());
            self.frames.push(Frame { scopes: count, first_assertion, live_before, shared_before });
        }
    }

    /// Closes `count` scopes, or all if there are fewer.
    pub(crate) fn pop(&mut self, mut count: u64) {
        self.close_check();
        while count > 0 && self.frames.len() > 1 {
            let index = self.frames.len() - 1;
            if self.simplifier.depth() == index {
                self.close_scope();
            }
            let frame = &mut self.frames[index];
            self.assertions.truncate(frame.first_assertion);
            self.trackers.truncate(self.trackers.partition_point(|&(position, _)| position < frame.first_assertion));
            self.simplified = self.simplified.min(frame.first_assertion);
            self.garbage = self.garbage.max(self.terms.size().saturating_sub(frame.live_before));
            let closed = count.min(frame.scopes);
            (count, frame.scopes) = (count - closed, frame.scopes - closed);
            // The scopes of shared predicates are those of the store's owner.
            let meanings_changed = !self.terms.is_borrower() && self.terms.restore_shared(frame.shared_before);
            if frame.scopes == 0 {
                self.frames.pop();
            }
            if meanings_changed {
                self.start_afresh();
            }
        }
        self.settled_size = self.terms.size();
        self.reclaim_if_due();
    }

    /// Gives a shared predicate a meaning in the innermost scope, at the sorts of the `parameters`.
    pub(crate) fn define_shared(&mut self, name: &str, parameters: Vec<Term>, body: Term) -> Result<(), String> {
        let sorts: Vec<_> = parameters.iter().map(|&parameter| self.terms.sort(parameter)).collect();
        self.terms.renew_uses_by_sorts(self.assertions.iter().chain(&parameters).copied().chain([body]))?;
        // A refusal must leave the last check's result.
        self.terms.open_predicate(name, &sorts, true)?;
        self.close_check();
        self.start_afresh();
        self.terms.share(name, &sorts, Interpretation::Definition { parameters, body }, true)
    }

    /// Closes every scope and drops every assertion.
    pub(crate) fn reset_assertions(&mut self) {
        self.close_check();
        self.start_afresh();
        self.frames.truncate(1);
        self.assertions.truncate(self.permanent);
        self.trackers.clear();
        self.terms.restore_shared(0);
        self.reclaim(&[], false);
    }

    /// The meaning of a declared `function` in the model of the last check, or in its candidate.
    pub(crate) fn function_table(&mut self, function: Symbol) -> Result<FunctionTable, String> {
        self.require_model()?;
        let otherwise = self.terms.default_value(self.terms.rank(function).1);
        let points = self.terms.points(function).iter().filter(|point| point.1 != otherwise.term());
        let values = |point: Term| self.terms.arguments(point).iter().map(|argument| Value(argument.0)).collect();
        let entries = points.map(|point| (values(point.0), Value(point.1.0))).collect();
        self.terms.take_fault().map_or(Ok(FunctionTable { entries, otherwise }), Err)
    }

    /// What that model has chosen where the modules' operators have no fixed value.
    pub(crate) fn choices(&mut self) -> Result<Vec<Choice>, String> {
        self.require_model()?;
        let choices = self.model.choices(&mut self.terms);
        self.terms.take_fault().map_or(Ok(choices), Err)
    }

    /// The figures of all checks so far, by name.
    pub(crate) fn statistics(&self) -> Vec<(String, u64)> {
        self.report().into_rows()
    }

    /// What modules have published in all checks so far.
    pub(crate) fn findings(&self) -> Vec<String> {
        self.report().into_findings()
    }

    fn report(&self) -> Statistics {
        let mut statistics = self.past.clone();
        if let Some(engine) = &self.engine {
            engine.report(&mut statistics);
        }
        self.simplifier.report(|name, count| statistics.add(name, count));
        if let Some(annex) = &self.terms.annex {
            annex.report(&mut |name, count| statistics.add(name, count));
        }
        statistics.add("terms", self.terms.len() as u64);
        statistics
    }

    /// Whether the last check ended on a complete assignment: a model, or after `unknown` a candidate.
    pub(crate) fn has_values(&self) -> bool {
        self.has_model
    }

    /// The work of all checks so far, in ticks.
    pub(crate) fn ticks_spent(&self) -> u64 {
        self.settings.budget.spent.load(std::sync::atomic::Ordering::Relaxed)
    }

    pub(crate) fn require_model(&self) -> Result<(), String> {
        let cause = "there is no model: the last check did not answer sat, or the assertions have changed since";
        if self.has_model { Ok(()) } else { Err(cause.into()) }
    }

    /// Forgets all that has been concluded from the assertions.
    fn start_afresh(&mut self) {
        self.forget_search();
        self.simplifier.clear(&mut self.terms);
        self.survey = survey::Survey::default();
        (self.simplified, self.check_is_open) = (0, false);
    }

    fn close_check(&mut self) {
        self.terms.forget_model();
        (self.has_model, self.refutation, self.query) = (false, None, Query::default());
        if std::mem::take(&mut self.check_is_open) {
            self.close_scope();
        }
    }

    fn close_scope(&mut self) {
        self.simplifier.close_scope(&mut self.terms);
        if self.survey.close_scopes_above(self.simplifier.depth()) {
            self.forget_search();
        }
        self.memory.close_scopes_above(self.simplifier.depth());
        if let Some(engine) = &mut self.engine {
            engine.close_scopes_above(self.simplifier.depth(), self.simplifier.formulas().len());
        }
    }
}
