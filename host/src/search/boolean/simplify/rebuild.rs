//! Leaving the watches, so that clauses can change freely, and coming back to them.

use super::round::{Consistent, Refuted, Simplification, assign_unit};
use crate::search::boolean::arena::{Flag, Tenure};
use crate::search::boolean::clauses::Watch;
use crate::search::boolean::lists::Lists;
use crate::search::calculus::{ClauseRef, Reason};
use cdsat_abi::Literal;

impl Simplification<'_> {
    /// Afterwards every clause is in the arena, binary ones too, and none is a reason.
    pub(super) fn unwatch(&mut self) {
        let watches = std::mem::take(&mut self.clauses.watches);
        for literal in watches.literals() {
            for (clause, tenure) in watches.of(literal).iter().filter_map(|watch| watch.binary_clause(literal)) {
                self.clauses.arena.add(&clause, tenure);
            }
        }
        for position in 0..self.trail.len() {
            let entry = self.trail.literals()[position];
            if matches!(self.trail.entry(entry).reason, Reason::Clause(_)) {
                self.trail.settle(entry, Reason::Unit);
            }
        }
    }

    /// Watches the clauses again. Units that were found meanwhile are yet to be propagated.
    pub(super) fn rebuild(&mut self) -> Consistent {
        let mut binaries = Vec::new();
        let outcome = self.compact(&mut binaries);
        // Of two copies, the permanent one comes first.
        binaries.sort_unstable_by_key(|&(pair, clause)| (pair, std::cmp::Reverse(clause)));
        binaries.dedup_by_key(|&mut (pair, _)| pair);

        let (arena, mut counts) = (&self.clauses.arena, vec![0; self.trail.truth().len()]);
        let long = arena.clauses().map(|clause| ([0, 1].map(|position| arena.literals(clause)[position]), clause));
        let all = binaries.iter().copied().chain(long);
        all.clone().flat_map(|(pair, _)| pair).for_each(|literal| counts[literal.index()] += 1);
        let mut watches = Lists::with_room(&counts, Watch { blocker: Literal::TRUE, clause: ClauseRef::BINARY });
        for ([first, second], clause) in all {
            watches.push(first, Watch { blocker: second, clause });
            watches.push(second, Watch { blocker: first, clause });
        }
        self.clauses.watches = watches;
        outcome
    }

    /// Drops what is garbage, satisfied or false, and takes the short clauses out of the arena.
    fn compact(&mut self, binaries: &mut Vec<([Literal; 2], ClauseRef)>) -> Consistent {
        let (arena, mut outcome) = (&mut self.clauses.arena, Ok(()));
        let (mut next, mut target) = (arena.first(), ClauseRef(0));
        while let Some(clause) = next {
            next = arena.after(clause);
            let is_learned = arena.tenure(clause) != Tenure::Permanent;
            let is_void = |&literal: &Literal| self.trail.holds(literal) || is_learned && self.stash.has(literal);
            if arena.has(clause, Flag::Garbage) || arena.literals(clause).iter().any(is_void) {
                continue;
            }
            let size = arena.literals(clause).len();
            arena.retain(clause, |literal| !self.trail.is_assigned(literal));
            if arena.literals(clause).len() < size {
                self.door.admit_derived(arena.literals(clause), arena.tenure(clause));
            }
            match *arena.literals(clause) {
                [] => outcome = Err(Refuted),
                [unit] => outcome = outcome.and(assign_unit(self.trail, unit)),
                [one, other] => {
                    let kind = if is_learned { ClauseRef::LEARNED_BINARY } else { ClauseRef::BINARY };
                    binaries.push(([one.min(other), one.max(other)], kind));
                }
                _ => target = arena.shift(clause, target),
            }
        }
        arena.words.truncate(target.0 as usize);
        arena.words.shrink_to_fit();
        outcome
    }
}
