//! The CDSAT transition system, from simplified assertions to an answer and a model.
//!
//! The [`Kernel`] is what modules can reach through the ABI: the trail, the clauses and the e-graph.
//! The [`Engine`] owns it and the modules, and applies the transition rules, which are in `rules`.

mod assumptions;
mod audit;
mod boolean;
mod bridge;
mod cnf;
mod combine;
mod egraph;
mod encode;
#[cfg(all(test, feature = "fm"))]
mod figures;
mod inprocess;
mod kernel;
mod lucky;
mod memory;
mod missed;
mod propagate;
mod restore;
mod rules;
mod scopes;
mod statistics;
mod theories;
mod trace;
mod trail;
mod variables;
mod withheld;

pub(crate) use assumptions::{Given, Refutation};
pub(crate) use cnf::{Cnf, Dump, Snapshot};
pub(crate) use combine::ModelSink;
pub(crate) use memory::Memory;
pub(crate) use statistics::Statistics;
pub(crate) use trace::{Observer, Step};

use crate::limits::Limits;
use crate::simplify::Simplifier;
use crate::terms::Terms;
use kernel::Kernel;

/// How a search ended.
#[derive(Debug)]
pub(crate) enum Outcome {
    Satisfiable,
    /// Everything is assigned and nothing is in conflict, but a module gave up, for this reason.
    Doubtful(String),
    Unsatisfiable(Refutation),
    Unknown(String),
    /// A module does not accept the problem. An engine made from this one's memory has the next.
    Declined,
    /// Most derived atoms are no longer needed. An engine made from this one's memory lacks them.
    Crowded,
}

pub(crate) struct Engine {
    kernel: Kernel,
    theories: theories::Theories,
    scopes: scopes::Scopes,
    encoder: encode::Encoder,
    analysis: rules::Analysis,
    restarts: boolean::Restarts,
    inprocessor: inprocess::Inprocessor,
    /// The work of this check, for as long as lucky phases are still to be tried.
    unlucky_ticks: Option<u64>,
    random: fastrand::Rng,
    /// The first decisions of the current check: the scopes' selectors, then the user's assumptions.
    assumptions: Vec<assumptions::Assumption>,
    /// How many of these are selectors.
    selectors: u32,
    /// Fail has applied, so no scope can be satisfiable.
    refuted: bool,
    /// What an earlier engine left, until the assertions are encoded.
    inherited: Option<Memory>,
    /// When there are this many variables, the unneeded ones are counted.
    census_at: usize,
    dump: Option<Dump>,
    /// Why a module gave up during the last final check, if one did.
    doubt: Option<String>,
}

impl Engine {
    pub(crate) fn new(terms: &mut Terms, seed: u64, audit: bool, observer: Option<Observer>, memory: Memory) -> Self {
        let theories = theories::Theories::new(terms.combination(), memory.choices(), seed);
        Self {
            kernel: Kernel::new(terms, theories.plan, audit, observer),
            theories,
            scopes: scopes::Scopes::default(),
            encoder: encode::Encoder::default(),
            analysis: rules::Analysis::default(),
            restarts: boolean::Restarts::default(),
            inprocessor: inprocess::Inprocessor::default(),
            unlucky_ticks: None,
            random: fastrand::Rng::with_seed(seed),
            assumptions: Vec::new(),
            selectors: 0,
            refuted: memory.is_refuted(),
            inherited: Some(memory),
            census_at: 0,
            dump: None,
            doubt: None,
        }
    }

    /// Searches for a model of the simplifier's formulas and the `givens`.
    pub(crate) fn check(
        &mut self,
        terms: &mut Terms,
        simplifier: &Simplifier,
        givens: &[Given],
        limits: Limits,
        model: &mut impl ModelSink,
    ) -> Outcome {
        self.kernel.limits = limits;
        self.theories.wake_all();
        self.load(terms, simplifier, givens);
        self.doubt = None;
        let outcome = self.search(terms);
        if matches!(outcome, Outcome::Satisfiable | Outcome::Doubtful(_)) {
            self.export_model(terms, simplifier, model);
        }
        self.kernel.conflict.clear();
        self.backtrack(terms, 0);
        self.kernel.limits.settle();
        outcome
    }

    /// A module that has given up owes no model, so a fault that follows is not to be held against it.
    pub(crate) fn doubt(&self) -> Option<&str> {
        self.doubt.as_deref()
    }

    fn search(&mut self, terms: &mut Terms) -> Outcome {
        if self.dump.is_some() {
            self.propagate(terms);
            self.send_snapshot();
        }
        self.unlucky_ticks = Some(0);
        while !self.refuted {
            self.propagate(terms);
            if self.kernel.audit {
                self.audit_explanations(terms);
            }
            self.trace_trail(terms);
            if self.kernel.conflict.is_raised() && !terms.has_fault() {
                if let Some(refutation) = self.conflict_solve(terms) {
                    return Outcome::Unsatisfiable(refutation);
                }
                // One conflict can lead to the next for a long time, with no pause to try in.
                if self.is_time_to_try_luck() && !self.kernel.conflict.is_raised() {
                    self.backtrack(terms, 0);
                }
            } else if let Some(outcome) = self.interruption(terms) {
                return outcome;
            } else if std::mem::take(&mut self.kernel.is_restart_due) {
                self.backtrack(terms, 0);
            } else if self.is_time_to_inprocess() {
                // Late entries that outlive the backtrack are propagated first.
                if self.kernel.trail.level() > 0 { self.backtrack(terms, 0) } else { self.inprocess() }
            } else if self.is_time_to_try_luck() {
                if self.kernel.trail.level() > 0 { self.backtrack(terms, 0) } else { self.try_luck() }
            } else if let Some(&assumption) = self.assumptions.get(self.kernel.trail.level() as usize) {
                if !self.assume(assumption) {
                    return Outcome::Unsatisfiable(self.refute_next_assumption(terms));
                }
            } else if self.restarts.is_time_to_restart(&self.kernel.trail, self.kernel.is_circuit()) {
                self.restart(terms);
            } else if self.kernel.clauses.is_time_to_reduce(self.kernel.counts.conflict_solve) {
                self.kernel.clauses.reduce(&mut self.kernel.trail, self.kernel.counts.conflict_solve);
                if self.is_crowded() {
                    return Outcome::Crowded;
                }
            } else if !self.decide(terms) && !self.extend() {
                let length = self.kernel.trail.literals.len();
                if self.final_check(terms) {
                    return self.doubt.clone().map_or(Outcome::Satisfiable, Outcome::Doubtful);
                }
                self.unlucky_ticks = None;
                self.retract_extension(terms, length);
            }
        }
        Outcome::Unsatisfiable(Refutation::default())
    }

    #[inline]
    fn interruption(&mut self, terms: &Terms) -> Option<Outcome> {
        self.theories.note_resignation(&mut self.kernel);
        if self.theories.has_declined() {
            return Some(Outcome::Declined);
        }
        // The solver reports a fault itself, whatever the outcome.
        let reason = if terms.has_fault() { Some("") } else { self.kernel.limits.reason() };
        reason.map(|reason| Outcome::Unknown(reason.to_owned()))
    }

    fn restart(&mut self, terms: &mut Terms) {
        self.restarts.note_restart(&self.kernel.trail, self.kernel.is_circuit());
        self.kernel.counts.restarts += 1;
        self.kernel.limits.conflicts = self.kernel.counts.conflict_solve;
        let level = self.reusable_level();
        self.backtrack(terms, level);
        if self.is_traced() {
            self.trace(terms, ("Restart", self.kernel.trail.level()), trace::NO_SOURCE, None, &[]);
        }
        if self.restarts.is_stable() && self.kernel.phases.is_time_to_rephase(self.kernel.counts.conflict_solve) {
            self.kernel.phases.rephase(self.kernel.counts.conflict_solve, &mut self.random);
        }
        self.theories.restart(&mut self.kernel, terms);
    }

    /// Restricts the trail to the entries of `level` and below.
    fn backtrack(&mut self, terms: &mut Terms, level: u32) {
        if level < self.kernel.trail.level() {
            let position = self.kernel.backtrack(level);
            self.theories.backtrack(terms, level, position);
        }
    }
}
