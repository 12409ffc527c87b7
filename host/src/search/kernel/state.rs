//! The components that a module can reach, and what keeps them in step: new variables, decisions
//! and backtracking.

use super::candidate::Candidate;
use super::focus::Focus;
use super::listeners::Listeners;
use super::missed::Missed;
use super::requests::Requests;
use super::trace::{Observer, Source};
use super::variables::Variables;
use super::view::View;
use super::withheld::Withheld;
use crate::limits::Limits;
use crate::modules::Plan;
use crate::options::Options;
use crate::search::boolean::{Clauses, Decisions, Door, Phases, Stash};
use crate::search::calculus::{Assumptions, Conflict, Reason, Trail};
use crate::search::egraph::EGraph;
use crate::search::statistics::Statistics;
use crate::terms::{Term, Terms};
use cdsat_abi::{Literal, Variable};

/// It has no state but its components, which can be borrowed apart. Each keeps its fields to itself.
pub(crate) struct Kernel {
    pub(crate) trail: Trail,
    pub(crate) conflict: Conflict,
    pub(crate) assumptions: Assumptions,

    pub(crate) clauses: Clauses,
    pub(crate) stash: Stash,
    pub(crate) decisions: Decisions,
    pub(crate) phases: Phases,
    pub(super) door: Door,
    pub(super) missed: Missed,

    pub(crate) egraph: EGraph,
    pub(crate) variables: Variables,
    pub(crate) requests: Requests,
    pub(crate) withheld: Withheld,
    pub(crate) focus: Focus,
    pub(crate) candidate: Candidate,
    pub(crate) listeners: Listeners,
    pub(crate) limits: Limits,
    pub(crate) options: Options,
    plan: Plan,
}

impl Kernel {
    pub(crate) fn new(terms: &Terms, plan: Plan, is_audited: bool, observer: Option<Observer>) -> Self {
        let listeners = Listeners::new(is_audited, observer);
        let options = terms.combination().options;
        let mut kernel = Self {
            trail: Trail::default(),
            conflict: Conflict::default(),
            assumptions: Assumptions::default(),
            clauses: Clauses::new(options.reduce),
            stash: Stash::default(),
            decisions: Decisions::new(plan, &options.decide),
            phases: Phases::default(),
            door: Door::new(!listeners.is_empty()),
            missed: Missed::default(),
            egraph: EGraph::new(terms),
            variables: Variables::default(),
            requests: Requests::default(),
            withheld: Withheld::default(),
            focus: Focus::default(),
            candidate: Candidate::default(),
            listeners,
            limits: Limits::default(),
            options,
            plan,
        };
        kernel.variable(Term::TRUE);
        kernel.trail.assign(Literal::TRUE, 0, Reason::Input);
        kernel
    }

    pub(crate) fn plan(&self) -> Plan {
        self.plan
    }

    pub(crate) fn view(&self) -> View<'_> {
        View { trail: &self.trail, variables: &self.variables }
    }

    /// The variable of `term`, which is made, dormant, if need be.
    #[inline]
    pub(crate) fn variable(&mut self, term: Term) -> Variable {
        self.variables.of_term(term).unwrap_or_else(|| {
            let variable = self.new_variable();
            self.variables.add(variable, term);
            variable
        })
    }

    pub(super) fn new_variable(&mut self) -> Variable {
        self.clauses.add_variable();
        self.decisions.add_variable();
        self.phases.add_variable();
        self.trail.add_variable()
    }

    /// Raises the activity of an entry's variable, and of the terms that it is about.
    #[inline]
    pub(crate) fn bump(&mut self, entry: Literal) {
        self.decisions.bump(entry.variable(), self.variables.role(entry).is_first_order(), 1.0);
        for &related in self.variables.related(entry.variable()) {
            self.decisions.bump(related, true, f64::from(self.options.decide.term_bump_percent) / 100.0);
        }
    }

    /// Lets `variable` be decided.
    pub(crate) fn wake(&mut self, variable: Variable) {
        self.variables.wake(variable);
        self.reconsider(variable);
    }

    /// Puts `variable` back in the order of decisions.
    #[inline]
    pub(super) fn reconsider(&mut self, variable: Variable) {
        self.decisions.insert(variable, self.variables.role(variable.literal(true)).is_first_order());
    }

    /// Switches between the queue and the orders by activity.
    #[inline]
    pub(crate) fn use_queue(&mut self, uses_queue: bool) {
        if self.decisions.uses_queue() == uses_queue {
            return;
        }
        if uses_queue {
            return self.decisions.enter_queue(self.trail.variables());
        }
        self.decisions.leave_queue();
        for variable in (0..self.trail.variables() as u32).map(Variable) {
            let literal = variable.literal(true);
            if self.variables.role(literal).is_awake && !self.stash.has(literal) {
                self.reconsider(variable);
            }
        }
    }

    /// Puts `decision` on the trail, at a new level.
    #[inline]
    pub(crate) fn open_level(&mut self, decision: Literal) {
        self.decisions.note_made();
        self.trail.open_level(Some(decision));
    }

    /// Restricts the trail to the entries of `level` and below, which must be below the current one.
    /// Returns the position from which the trail must be read again.
    pub(crate) fn backtrack(&mut self, level: u32) -> usize {
        debug_assert!(level < self.trail.level());
        if let Some(witness) = self.listeners.witness_mut() {
            witness.note_undone(&self.trail, level);
        }
        let position = self.trail.restrict_to(level, |literal| {
            self.phases.save(literal);
            // The queue holds every variable, so its role need not be read.
            if self.decisions.uses_queue() {
                return self.decisions.insert(literal.variable(), false);
            }
            let role = self.variables.role(literal);
            if role.is_awake && !role.is_optional {
                self.decisions.insert(literal.variable(), role.is_first_order());
            }
        });
        self.stash.rewind(level);
        self.clauses.rewind(position);
        self.egraph.backtrack(level, position);
        self.focus.backtrack(level, position);
        self.decisions.forget_splits();
        self.recover_missed();
        if let Some(tracer) = self.listeners.tracer_mut() {
            tracer.skip_to(self.trail.len());
        }
        position
    }

    /// Whether there is something to propagate, or a conflict, since the trail had `length` entries.
    #[inline]
    pub(crate) fn has_work_since(&self, length: usize) -> bool {
        self.trail.len() > length || self.conflict.is_raised() || !self.requests.is_empty()
    }

    /// As [`Self::has_work_since`], or something to decide, or a reason to stop.
    pub(crate) fn has_news_since(&self, length: usize) -> bool {
        self.has_work_since(length)
            || self.decisions.has_splits()
            || self.decisions.is_restart_due()
            || self.limits.reason().is_some()
    }

    /// Reports a transition: its rule and level, the `entry` that it is about, and that entry's `premises`.
    #[inline]
    pub(crate) fn trace(
        &self,
        terms: &mut Terms,
        transition: (&'static str, u32),
        source: Source,
        entry: Option<Literal>,
        premises: &[Literal],
    ) {
        if let Some(tracer) = self.listeners.tracer() {
            tracer.report(self.view(), terms, transition, source, entry, premises);
        }
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.add("rule.deduce", self.trail.assignments() - self.decisions.made());
        statistics.add("search.variables", self.trail.variables() as u64);
        self.decisions.report(statistics);
        self.door.report(statistics);
        self.stash.report(statistics);
        self.egraph.report(statistics);
        self.focus.report(statistics);
    }
}
