//! Lucky phases (as in Biere's CaDiCaL). Many a circuit is satisfied by all zeros or all ones, where
//! propagation does not say otherwise, while the search goes from one costly conflict to the next.
//!
//! No module hears of these trials. A model of the clauses becomes the phases, and so the next descent.

use super::clauses::Clauses;
use super::phases::Phases;
use crate::limits::Limits;
use crate::options::DecideOptions;
use crate::search::calculus::{Assumptions, Trail};
use cdsat_abi::{Literal, Variable};

/// The trials come at most once in a check, and not after it has met a model of the clauses.
#[derive(Default)]
pub(crate) struct Luck {
    /// The work of this check, for as long as the trials are still to come.
    ticks: Option<u64>,
}

impl Luck {
    pub(crate) fn begin(&mut self) {
        self.ticks = Some(0);
    }

    pub(crate) fn end(&mut self) {
        self.ticks = None;
    }

    #[inline]
    pub(crate) fn note_work(&mut self, ticks: u64) {
        if let Some(total) = &mut self.ticks {
            *total += ticks;
        }
    }

    #[inline]
    pub(crate) fn is_due(&self, clauses: &Clauses, options: &DecideOptions) -> bool {
        self.ticks.is_some_and(|ticks| ticks > options.lucky_after * clauses.size() as u64)
    }
}

/// What the trials borrow. The trail must be at level 0, and propagated.
pub(crate) struct Trials<'a> {
    pub(crate) clauses: &'a mut Clauses,
    pub(crate) trail: &'a mut Trail,
    pub(crate) limits: &'a mut Limits,
    pub(crate) assumptions: &'a Assumptions,
    /// A trial gives up after this many assignments for each variable, most of them taken back.
    pub(crate) effort: u64,
}

impl Trials<'_> {
    /// Tries the variables that `need_value`, forwards and backwards, true and false. Leaves the trail as it was.
    pub(crate) fn run(mut self, phases: &mut Phases, need_value: impl Fn(Literal) -> bool) {
        debug_assert_eq!(self.trail.level(), 0);
        let variables = (0..self.trail.variables() as u32).map(Variable);
        for (is_forward, phase) in [(true, true), (true, false), (false, true), (false, false)] {
            let literals = variables.clone().map(|variable| variable.literal(phase)).filter(|&one| need_value(one));
            let is_lucky = if is_forward { self.try_all(literals) } else { self.try_all(literals.rev()) };
            if is_lucky {
                phases.adopt(self.trail.literals());
            }
            self.clauses.retract(self.trail, 0);
            if is_lucky {
                return;
            }
        }
    }

    /// Returns whether the assumptions hold, and then each of `literals` or its flip.
    fn try_all(&mut self, mut literals: impl Iterator<Item = Literal>) -> bool {
        let conflict = &mut Vec::new();
        if !self.assumptions.literals().all(|literal| self.try_literal(literal, conflict)) {
            return false;
        }
        let deadline = self.trail.assignments() + self.effort * self.trail.variables() as u64;
        literals.all(|literal| {
            self.trail.assignments() < deadline
                && (self.try_literal(literal, conflict) || self.try_literal(!literal, conflict))
        })
    }

    /// Decides `literal`, unless that leads to a conflict. Returns whether it holds.
    fn try_literal(&mut self, literal: Literal, conflict: &mut Vec<Literal>) -> bool {
        let level = self.trail.level();
        if !self.trail.is_assigned(literal) && !self.limits.spend(self.clauses.take_ticks()) {
            self.trail.open_level(Some(literal));
            if !self.clauses.propagate(self.trail, conflict) {
                conflict.clear();
                self.clauses.retract(self.trail, level);
            }
        }
        self.trail.holds(literal)
    }
}
