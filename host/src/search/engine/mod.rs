//! The search loop. The engine owns every component, and says whose turn it is.

mod census;
mod checker;
mod circuits;
mod cnf;
mod memory;
#[cfg(test)]
mod planted;

pub(crate) use cnf::{Cnf, Dump, Snapshot};
pub(crate) use memory::Memory;

use crate::limits::Limits;
use crate::search::boolean::{Inprocessor, Luck, Restarts, Trials};
use crate::search::boundary::{Board, Theories};
use crate::search::calculus::{Given, Refutation};
use crate::search::combination::{self, Combiner, ModelSink};
use crate::search::encoding::{Encoder, Scopes};
use crate::search::kernel::{Kernel, NO_SOURCE, Observer};
use crate::search::rules::{self, Analysis};
use crate::search::statistics::Statistics;
use crate::simplify::Simplifier;
use crate::terms::{Term, Terms, Value};
use cdsat_abi::Capabilities;
use census::Census;
use checker::Checker;
use std::ops::ControlFlow::{self, Break, Continue};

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
    board: Board,
    scopes: Scopes,
    encoder: Encoder,
    combiner: Combiner,
    analysis: Analysis,
    restarts: Restarts,
    inprocessor: Inprocessor,
    luck: Luck,
    census: Census,
    checker: Checker,
    random: fastrand::Rng,
    /// Fail has applied at level 0, so no scope can be satisfiable.
    is_refuted: bool,
    /// What an earlier engine left, until the assertions are encoded.
    inherited: Option<Memory>,
    /// How many clauses over bits and gates came from there.
    inherited_over_bits: u64,
    dump: Option<Dump>,
}

/// The loop, and its questions and actions in the order that it has them.
impl Engine {
    fn search(&mut self, terms: &mut Terms) -> Outcome {
        self.send_snapshot(terms);
        if self.is_refuted {
            return Outcome::Unsatisfiable(Refutation::default());
        }
        self.luck.begin();
        loop {
            if let Break(outcome) = self.step(terms) {
                return outcome;
            }
        }
    }

    #[inline]
    fn step(&mut self, terms: &mut Terms) -> ControlFlow<Outcome> {
        self.propagate(terms);
        self.board.tell_listeners(terms);
        if self.is_in_conflict(terms) {
            self.solve_conflict(terms)?;
        } else if let Some(outcome) = self.interruption(terms) {
            return Break(outcome);
        } else if self.board.kernel.decisions.is_restart_due() {
            self.start_afresh(terms);
        } else if self.is_time_to_inprocess() {
            self.inprocess(terms);
        } else if self.is_time_to_try_luck() {
            self.try_luck(terms);
        } else if self.board.kernel.is_time_to_focus() {
            self.board.kernel.start_focus(terms, self.scopes.formulas());
        } else if self.has_more_to_assume() {
            self.assume(terms)?;
        } else if self.is_time_to_restart() {
            self.restart(terms);
        } else if self.is_time_to_reduce() {
            self.reduce()?;
        } else if !self.decide(terms) {
            self.conclude(terms)?;
        }
        Continue(())
    }

    /// Deduces until nothing more follows: clauses first, then the e-graph, then each module.
    /// Stops early at a conflict or an interruption. Otherwise every module has read the whole trail.
    fn propagate(&mut self, terms: &mut Terms) {
        while !self.board.kernel.conflict.is_raised() {
            let Board { kernel, theories } = &mut self.board;
            let ticks = 1 + kernel.clauses.take_ticks();
            self.inprocessor.note_work(ticks);
            self.luck.note_work(ticks);
            kernel.stop_if_full();
            if kernel.limits.spend(ticks) || terms.has_fault() || theories.has_declined() {
                return;
            }
            if !kernel.requests.is_empty() {
                self.encoder.serve_requests(&mut self.board, terms);
            } else if !kernel.propagate_clauses() {
                return;
            } else if !kernel.egraph.is_up_to_date(&kernel.trail) {
                kernel.propagate_equalities(terms);
            } else if !kernel.is_focus_up_to_date() {
                kernel.propagate_relevancy(terms);
            } else if !theories.propagate(kernel, terms) {
                return;
            }
        }
    }

    /// After a module's fault, the entries of a conflict are not to be trusted.
    #[inline]
    fn is_in_conflict(&self, terms: &Terms) -> bool {
        self.board.kernel.conflict.is_raised() && !terms.has_fault()
    }

    fn solve_conflict(&mut self, terms: &mut Terms) -> ControlFlow<Outcome> {
        if let Err(failure) = self.analysis.conflict_solve(&mut self.board, terms, &mut self.restarts) {
            self.is_refuted = failure.is_for_good;
            return Break(Outcome::Unsatisfiable(failure.refutation));
        }
        // One conflict can lead to the next for a long time, with no pause to try in.
        if self.is_time_to_try_luck() && !self.board.kernel.conflict.is_raised() {
            self.board.backtrack(terms, 0);
        }
        Continue(())
    }

    #[inline]
    fn interruption(&mut self, terms: &Terms) -> Option<Outcome> {
        self.board.theories.note_resignation();
        if self.board.theories.has_declined() {
            return Some(Outcome::Declined);
        }
        // The solver reports a fault itself, whatever the outcome.
        let reason = if terms.has_fault() { Some("") } else { self.board.kernel.limits.reason() };
        reason.map(|reason| Outcome::Unknown(reason.to_owned()))
    }

    /// A module has a new literal to be decided before any other.
    fn start_afresh(&mut self, terms: &mut Terms) {
        self.board.kernel.decisions.note_fresh_start();
        self.board.backtrack(terms, 0);
    }

    #[inline]
    fn is_time_to_inprocess(&self) -> bool {
        let kernel = &self.board.kernel;
        kernel.wants_inprocessing()
            && self.inprocessor.is_due(&kernel.clauses, &kernel.trail, self.analysis.conflicts())
    }

    fn inprocess(&mut self, terms: &mut Terms) {
        // Late entries that outlive the backtrack are propagated first, so the round waits for the next step.
        if self.board.kernel.trail.level() > 0 {
            return self.board.backtrack(terms, 0);
        }
        // A module that has looked at one candidate model may well add clauses over what it read.
        let spares_visible = self.combiner.has_run() && !self.inprocessor.is_eager();
        self.board.kernel.inprocess(&mut self.inprocessor, self.analysis.conflicts(), spares_visible);
    }

    #[inline]
    fn is_time_to_try_luck(&self) -> bool {
        let kernel = &self.board.kernel;
        self.luck.is_due(&kernel.clauses, &kernel.options.decide) && kernel.wants_lucky_phases()
    }

    fn try_luck(&mut self, terms: &mut Terms) {
        if self.board.kernel.trail.level() > 0 {
            return self.board.backtrack(terms, 0);
        }
        self.luck.end();
        let Kernel { clauses, trail, limits, assumptions, phases, variables, stash, options, .. } =
            &mut self.board.kernel;
        let needs_truth = |literal| {
            let role = variables.role(literal);
            role.is_awake && !role.is_first_order() && !stash.has(literal)
        };
        Trials { clauses, trail, limits, assumptions, effort: options.decide.lucky_effort }.run(phases, needs_truth);
    }

    #[inline]
    fn has_more_to_assume(&self) -> bool {
        self.board.kernel.trail.level() < self.board.kernel.assumptions.levels()
    }

    fn assume(&mut self, terms: &mut Terms) -> ControlFlow<Outcome> {
        match rules::assume(&mut self.board, terms) {
            Ok(()) => Continue(()),
            Err(refutation) => Break(Outcome::Unsatisfiable(refutation)),
        }
    }

    #[inline]
    fn is_time_to_restart(&self) -> bool {
        self.restarts.is_time_to_restart(&self.board.kernel.trail, self.board.kernel.wants_modes_by_work())
    }

    fn restart(&mut self, terms: &mut Terms) {
        let conflicts = self.analysis.conflicts();
        let kernel = &mut self.board.kernel;
        self.restarts.note_restart(&kernel.trail, kernel.wants_modes_by_work());
        kernel.limits.conflicts = conflicts;
        let level = rules::reusable_level(kernel, self.restarts.is_stable());
        self.board.backtrack(terms, level);

        let Board { kernel, theories } = &mut self.board;
        kernel.trace(terms, ("Restart", kernel.trail.level()), NO_SOURCE, None, &[]);
        if self.restarts.is_stable() && kernel.phases.is_time_to_rephase(conflicts, &kernel.options.decide) {
            kernel.phases.rephase(conflicts, &mut self.random);
        }
        theories.restart(kernel, terms);
    }

    #[inline]
    fn is_time_to_reduce(&self) -> bool {
        self.board.kernel.clauses.is_time_to_reduce(self.analysis.conflicts())
    }

    fn reduce(&mut self) -> ControlFlow<Outcome> {
        let kernel = &mut self.board.kernel;
        kernel.clauses.reduce(&mut kernel.trail, self.analysis.conflicts());
        if self.census.is_crowded(kernel) { Break(Outcome::Crowded) } else { Continue(()) }
    }

    /// Returns `false` if nothing is left to decide. The variables in the stash come last.
    #[inline]
    fn decide(&mut self, terms: &mut Terms) -> bool {
        self.checker.check_if_due(&self.board.kernel);
        rules::decide(&mut self.board, terms, self.restarts.is_stable())
            || self.look_past_goals(terms)
            || self.board.kernel.extend()
    }

    /// If decisions were confined to goals and none is left, takes up the lemmas about relevant terms, or has
    /// a partial final check, or else turns to the other atoms. Returns whether they were confined.
    fn look_past_goals(&mut self, terms: &mut Terms) -> bool {
        if !self.board.kernel.is_focused() {
            return false;
        }
        if self.board.kernel.adopt_lemmas(terms) {
            return true;
        }
        let is_welcome = self.board.theories.all_running_can(Capabilities::SKIPS_IRRELEVANT);
        if !is_welcome || self.combiner.partial_check(&mut self.board, &mut self.encoder, terms) {
            self.board.kernel.widen();
        }
        true
    }

    /// The trail satisfies every clause. The search is over, unless the final check raises something.
    fn conclude(&mut self, terms: &mut Terms) -> ControlFlow<Outcome> {
        let length = self.board.kernel.trail.len();
        if self.combiner.final_check(&mut self.board, &mut self.encoder, terms) {
            return Break(self.doubt().map_or(Outcome::Satisfiable, |doubt| Outcome::Doubtful(doubt.to_owned())));
        }
        self.luck.end();
        if let Some(level) = self.board.kernel.level_before_extension(length) {
            self.board.backtrack(terms, level);
        }
        Continue(())
    }

    fn send_snapshot(&mut self, terms: &mut Terms) {
        if let Some(dump) = self.dump.take() {
            self.propagate(terms);
            if !self.board.theories.has_declined() {
                dump(&Snapshot::of(&self.board.kernel, self.is_refuted));
            }
        }
    }
}

/// What the solver calls.
impl Engine {
    pub(crate) fn new(
        terms: &mut Terms,
        seed: u64,
        is_audited: bool,
        observer: Option<Observer>,
        memory: Memory,
    ) -> Self {
        let theories = Theories::new(terms.combination(), memory.choices(), seed);
        let options = terms.combination().options;
        Self {
            board: Board { kernel: Kernel::new(terms, theories.plan(), is_audited, observer), theories },
            scopes: Scopes::default(),
            encoder: Encoder::default(),
            combiner: Combiner::default(),
            analysis: Analysis::default(),
            restarts: Restarts::new(options.restart),
            inprocessor: Inprocessor::new(&options),
            luck: Luck::default(),
            census: Census::default(),
            checker: Checker::new(options.search.check_invariants),
            random: fastrand::Rng::with_seed(seed),
            is_refuted: memory.is_refuted(),
            inherited: Some(memory),
            inherited_over_bits: 0,
            dump: None,
        }
    }

    /// Searches for a model of the simplifier's formulas and the `givens`. The trail is at level 0 before and after.
    pub(crate) fn solve(
        &mut self,
        terms: &mut Terms,
        simplifier: &Simplifier,
        givens: &[Given],
        limits: Limits,
        model: &mut impl ModelSink,
    ) -> Outcome {
        debug_assert_eq!(self.board.kernel.trail.level(), 0);
        self.board.kernel.limits = limits;
        self.board.theories.wake_all();
        self.combiner.forget_doubt();
        self.load(terms, simplifier, givens);
        let outcome = self.search(terms);
        if matches!(outcome, Outcome::Satisfiable | Outcome::Doubtful(_)) {
            combination::export_model(&mut self.board, &self.encoder, terms, simplifier, model);
        }
        self.board.kernel.announce_clauses(terms);
        self.board.kernel.conflict.clear();
        self.board.backtrack(terms, 0);
        self.board.kernel.limits.settle();
        outcome
    }

    fn load(&mut self, terms: &mut Terms, simplifier: &Simplifier, givens: &[Given]) {
        let assumptions = self.scopes.load(&mut self.encoder, &mut self.board, terms, simplifier, givens);
        let kernel = &mut self.board.kernel;
        let mut remainder = None;
        if !self.board.theories.has_declined()
            && let Some(memory) = self.inherited.take()
        {
            remainder = memory.recall(kernel, &self.scopes, terms);
            self.census.postpone_until(2 * kernel.trail.variables());
        }
        for assumed in assumptions.literals() {
            kernel.restore_if_stashed(assumed);
        }
        kernel.assumptions = assumptions;
        // Modules make their circuits when they first propagate.
        if let Some(remainder) = remainder {
            self.propagate(terms);
            self.inherited_over_bits = remainder.recall(&mut self.board);
        }
    }

    /// Searches for a model of `cnf`, which must be all that this engine is given. Returns the
    /// values of the variables too.
    pub(crate) fn solve_cnf(&mut self, terms: &mut Terms, cnf: &Cnf, limits: Limits) -> (Outcome, Vec<bool>) {
        self.board.kernel.limits = limits;
        let variables = cnf.load(&mut self.board.kernel);
        // No other engine can take over.
        self.census.postpone_until(usize::MAX);
        let outcome = self.search(terms);
        (outcome, variables.iter().map(|&variable| self.board.kernel.trail.holds(variable)).collect())
    }

    /// Asks for a snapshot of the next check.
    pub(crate) fn send_snapshot_to(&mut self, dump: Option<Dump>) {
        self.dump = dump;
    }

    /// Closes the scopes beyond `depth`, which leaves `formulas` asserted.
    pub(crate) fn close_scopes_above(&mut self, depth: usize, formulas: usize) {
        self.scopes.close_above(&mut self.board.kernel, depth, formulas);
    }

    pub(crate) fn is_mostly_dormant(&mut self) -> bool {
        census::is_mostly_dormant(&mut self.board.kernel)
    }

    /// `is_mid_search` says that the next engine goes on with the same check.
    pub(crate) fn into_memory(self, is_mid_search: bool) -> Memory {
        let choices = if is_mid_search { self.board.theories.next_choices() } else { Vec::new() };
        let own = || Memory::of(&self.board, &self.scopes, self.is_refuted, is_mid_search);
        self.inherited.unwrap_or_else(own).with_choices(choices)
    }

    /// A module that has given up owes no model, so a fault that follows is not to be held against it.
    pub(crate) fn doubt(&self) -> Option<&str> {
        self.combiner.doubt()
    }

    pub(crate) fn vouched_values(&self, terms: &Terms, formulas: &[Term]) -> Vec<(Term, Value, &'static str)> {
        combination::vouched_values(&self.board, terms, formulas)
    }

    pub(crate) fn suspects(&self, terms: &Terms, formulas: &[Term]) -> String {
        combination::suspects(&self.board, terms, formulas)
    }

    pub(crate) fn beyond_every_module(&self, terms: &mut Terms) -> Option<String> {
        combination::beyond_every_module(&self.board, &self.encoder, terms)
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        self.board.kernel.report(statistics);
        self.board.theories.report(statistics);
        self.combiner.report(statistics);
        self.analysis.report(statistics);
        self.restarts.report(statistics);
        self.inprocessor.report(statistics);
        statistics.add("search.inherited-over-bits", self.inherited_over_bits);
    }
}
