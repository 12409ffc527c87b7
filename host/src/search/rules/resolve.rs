//! Resolve: replace entries of the conflict's level by their premises, latest first, until one is left.
//!
//! An entry whose premises include that level's first-order decision stays. Otherwise UndoClear
//! would take the decision back, Decide would repeat it, and the same conflict would recur.

use super::analysis::{Analysis, Mark};
use crate::search::boundary::Board;
use crate::search::calculus::{Entry, Reason};
use crate::search::kernel::{Kernel, NO_SOURCE};
use crate::terms::Terms;
use cdsat_abi::Literal;

impl Analysis {
    /// Before: the conflict's entries are marked, and `open` counts those of its level, which is at least one.
    ///
    /// After: none is open, and `top` with `rest` and the selector of `scope` is a conflict too. `top` has the
    /// first unique implication point alone, unless the level's decision is first-order. Then it may have
    /// several entries, latest first.
    pub(super) fn resolve(&mut self, board: &mut Board, terms: &mut Terms) {
        debug_assert!(self.open > 0 && self.top.is_empty());
        let level = self.level;
        let trail = &board.kernel.trail;
        let first_order = trail.decision(level).filter(|&entry| trail.is_first_order(entry));
        let mut position = trail.len();
        let mut premises = std::mem::take(&mut self.premises);
        while self.open > 0 {
            // Take the latest open entry. Premises come before their conclusion, so one pass meets them all.
            // The level is tested because late propagations of lower levels lie in between.
            let trail = &board.kernel.trail;
            let is_open = |&entry: &Literal| self.mark_of(entry) == Mark::Seen && trail.level_of(entry) == level;
            position = trail.literals()[..position].iter().rposition(is_open).expect("an open entry is on the trail");
            let entry = trail.literals()[position];
            self.open -= 1;

            // It stays if it is the only one of its level, or has no premises to give way to.
            let reason = trail.entry(entry).reason;
            let is_alone = self.open == 0 && self.top.is_empty();
            if is_alone || reason == Reason::Decision {
                self.top.push(entry);
                continue;
            }

            // A learned clause that takes part in a conflict earns its keep.
            if let Reason::Clause(clause) = reason {
                let glue_of =
                    |literals: &[Literal]| self.count_levels(literals.iter().map(|&one| trail.level_of(one))) - 1;
                board.kernel.clauses.touch(clause, glue_of);
            }

            // Replace it by its premises, unless that would bring in the first-order decision.
            premises.clear();
            board.premises_of(terms, entry, true, &mut premises);
            if first_order.is_some_and(|decision| premises.contains(&decision)) {
                self.top.push(entry);
                continue;
            }
            self.counts.resolve += 1;
            board.kernel.trace(terms, ("Resolve", level), NO_SOURCE, Some(entry), &premises);
            for &premise in &premises {
                self.add_to_conflict(&mut board.kernel, premise);
            }
        }
        premises.clear();
        self.premises = premises;
    }

    /// An entry at the level of a selector follows from the assertions of that scope and the outer
    /// ones, so the selector stands for it. Clauses are then as short in a scope as at the base.
    #[inline]
    pub(super) fn add_to_conflict(&mut self, kernel: &mut Kernel, entry: Literal) {
        let Entry { level, position, .. } = *kernel.trail.entry(entry);
        debug_assert!(kernel.trail.is_assigned(entry));
        if level < self.level {
            self.latest = self.latest.max(position);
            if level <= kernel.assumptions.selectors() {
                self.scope = self.scope.max(level);
                return;
            }
        }
        if self.mark_of(entry) != Mark::Unseen {
            return;
        }
        self.mark(entry, Mark::Seen);
        if !kernel.decisions.uses_queue() {
            kernel.bump(entry);
        }
        if level == self.level {
            self.open += 1;
        } else {
            self.rest.push(entry);
        }
    }
}
