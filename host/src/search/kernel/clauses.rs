//! How a clause comes in, and how it comes back from the stash.

use super::state::Kernel;
use super::trace::BOOLEAN;
use super::view::View;
use crate::search::boolean::{Arrival, Extension, Formula, Inprocessor, Lifetime, Origin};
use crate::search::calculus::Reason;
use crate::terms::Terms;
use cdsat_abi::Literal;

/// Up to this size, comparing all pairs is the quickest way to find a repeated variable.
const MAX_PLAIN_SIZE: usize = 8;

impl Kernel {
    /// Takes a clause in by the door. It may be called at any time: the clause waits among the requests,
    /// unless it can be watched as it stands. If so, this returns the reason that it gives its first literal.
    ///
    /// A learned clause never waits. The two literals that are the last to be false must come first in it.
    #[inline]
    pub(crate) fn add_clause(&mut self, literals: &[Literal], origin: Origin, lifetime: Lifetime) -> Option<Reason> {
        self.door.admit(Arrival { literals, origin, lifetime });
        if lifetime == Lifetime::Forever {
            for &literal in literals {
                self.require(self.variables.term(literal), 0);
            }
        }
        let tenure = lifetime.tenure();
        match (origin, lifetime) {
            (Origin::Learned, _) if literals.len() == 1 => Some(Reason::Unit),
            (Origin::Learned, _) => Some(self.clauses.attach(literals, tenure)),
            // These come by the million, and most imply nothing yet. Only bare clauses are asserted for ever.
            (Origin::Gate | Origin::Lemma(_), Lifetime::WhileNeeded) | (Origin::Assertion, Lifetime::Forever)
                if self.is_plain(literals) =>
            {
                self.requests.note_bypass();
                Some(self.clauses.attach(literals, tenure))
            }
            _ => {
                self.requests.push_clause(literals, tenure, origin.as_unit());
                None
            }
        }
    }

    /// Whether a clause is short, and has distinct variables that are unassigned and not in the stash.
    #[inline]
    fn is_plain(&self, literals: &[Literal]) -> bool {
        let is_plain = |(position, &literal): (usize, &Literal)| {
            let is_repeated = literals[..position].iter().any(|other| other.variable() == literal.variable());
            !is_repeated && !self.trail.is_assigned(literal) && !self.stash.has(literal)
        };
        (2..=MAX_PLAIN_SIZE).contains(&literals.len()) && literals.iter().enumerate().all(is_plain)
    }

    /// Watches the clauses that wait, until one is falsified. `clause` is room to work in.
    pub(crate) fn attach_requested_clauses(&mut self, clause: &mut Vec<Literal>) {
        while !self.conflict.is_raised()
            && let Some((tenure, as_unit)) = self.requests.next_clause(clause)
        {
            for &literal in clause.iter() {
                self.restore_if_stashed(literal);
            }
            if !self.clauses.add(&mut self.trail, clause, tenure, as_unit) {
                self.conflict.raise(clause.iter().map(|&literal| !literal));
                self.listeners.accuse(BOOLEAN);
            }
            self.missed.note(View { trail: &self.trail, variables: &self.variables }, clause);
        }
    }

    /// Adds once more the missed clauses that a backjump has left unit, which propagates them.
    #[inline]
    pub(super) fn recover_missed(&mut self) {
        for clause in self.missed.take_units(&self.trail) {
            self.add_clause(&clause, Origin::Recalled, Lifetime::forgettable(&clause));
        }
    }

    /// Has the listeners hear of the clauses that have come in.
    #[inline]
    pub(crate) fn announce_clauses(&mut self, terms: &mut Terms) {
        if !self.listeners.is_empty() {
            let view = View { trail: &self.trail, variables: &self.variables };
            self.door.read_log(|arrival| self.listeners.hear(view, terms, arrival));
        }
    }

    /// Ends the check before the clauses outgrow their handles, whatever memory the machine has.
    #[inline]
    pub(crate) fn stop_if_full(&mut self) {
        if self.clauses.is_nearly_full() {
            self.limits.stop(crate::limits::MEMOUT.into());
        }
    }

    /// One round of inprocessing, after so many `conflicts`. The trail must be at level 0, and propagated.
    /// If it `spares_visible` variables, only those go that no module reads.
    pub(crate) fn inprocess(&mut self, inprocessor: &mut Inprocessor, conflicts: u64, spares_visible: bool) {
        let removable = self.removable_variables(spares_visible);
        let formula = Formula {
            clauses: &mut self.clauses,
            trail: &mut self.trail,
            stash: &mut self.stash,
            door: &mut self.door,
        };
        if !inprocessor.run(formula, removable, &mut self.limits, conflicts) {
            self.conflict.raise([]);
            self.listeners.accuse(BOOLEAN);
        }
    }

    /// A removed variable gets its value last, which is too late for whoever reasons about it.
    fn removable_variables(&self, spares_visible: bool) -> Vec<bool> {
        let is_removable = |variable: u32| {
            let literal = cdsat_abi::Variable(variable).literal(true);
            let role = self.variables.role(literal);
            let is_followed = role.watchers != 0 || role.is_first_order() || self.egraph.is_attached(literal);
            let is_free = !is_followed && !role.is_pinned && (role.is_internal || !spares_visible);
            is_free && role.is_awake && !self.trail.is_assigned(literal) && !self.stash.has(literal)
        };
        let mut removable: Vec<bool> = (0..self.trail.variables() as u32).map(is_removable).collect();
        for assumed in self.assumptions.literals() {
            removable[assumed.variable().index()] = false;
        }
        removable
    }

    #[inline]
    pub(crate) fn restore_if_stashed(&mut self, literal: Literal) {
        if self.stash.has(literal) {
            self.restore(literal);
        }
    }

    /// Brings back the variable of `literal` for good, with its clauses and their variables.
    #[cold]
    fn restore(&mut self, literal: Literal) {
        self.variables.pin(literal);
        let mut mentioned = vec![literal];
        while let Some(literal) = mentioned.pop() {
            if self.stash.has(literal) {
                let clauses: Vec<Vec<Literal>> = self.stash.take(literal.variable()).map(Vec::from).collect();
                for clause in clauses {
                    self.add_clause(&clause, Origin::Recalled, Lifetime::WhileNeeded);
                    mentioned.extend(clause);
                }
                self.reconsider(literal.variable());
            }
        }
    }

    /// With all else decided, takes one step towards a model of the stashed clauses. Returns `false`
    /// if the trail is one.
    pub(crate) fn extend(&mut self) -> bool {
        match self.stash.next_extension(&self.trail) {
            None => return false,
            Some(Extension::Restore(variable)) => self.restore(variable.literal(true)),
            Some(Extension::Decide(literal)) => {
                if self.stash.has(literal) {
                    self.stash.note_extension(self.trail.level());
                } else if self.variables.role(literal).is_auxiliary {
                    // It is dormant, and would be the next one's neighbour again.
                    self.wake(literal.variable());
                }
                self.open_level(literal);
            }
        }
        true
    }

    /// A final check, on a trail of this `length`, has failed. Its lemmas may restore variables, whose
    /// clauses should then imply their values at the proper levels. This is the level to go back to for that.
    pub(crate) fn level_before_extension(&self, length: usize) -> Option<u32> {
        let has_only_requests =
            self.trail.len() == length && !self.conflict.is_raised() && !self.decisions.has_splits();
        if has_only_requests { self.stash.extended_from() } else { None }
    }
}
