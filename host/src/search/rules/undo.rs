//! UndoClear and UndoDecide: the ways out of a conflict whose level is that of a first-order
//! decision, which has no flip to deduce.

use super::analysis::Analysis;
use crate::search::boundary::Board;
use crate::search::kernel::NO_SOURCE;
use crate::terms::{Promise, Terms};
use cdsat_abi::Literal;

impl Analysis {
    /// The `decision` is above all other entries of the conflict. One of those came after it, and
    /// survives, so the same value is not acceptable again.
    pub(super) fn undo_clear(&mut self, board: &mut Board, terms: &mut Terms, decision: Literal, glue: u32) {
        if self.latest < board.kernel.trail.entry(decision).position
            && let Some(equality) = self.name_decision(board, terms, decision)
        {
            self.counts.unacceptable_decisions += 1;
            self.top[0] = equality;
            return self.learn_backjump(board, terms, equality, glue);
        }
        self.counts.undo_clear += 1;
        board.kernel.trace(terms, ("UndoClear", self.level - 1), NO_SOURCE, Some(decision), &[]);
        board.backtrack(terms, self.level - 1);
    }

    /// With no late entry, undoing `t ← c` would leave the trail as it was. The formula `t = c`
    /// says as much and does have a flip, unless the trail settled it before the decision.
    fn name_decision(&mut self, board: &mut Board, terms: &mut Terms, decision: Literal) -> Option<Literal> {
        let value = board.kernel.trail.last_value(decision)?;
        let equality = board.kernel.equality(terms, board.kernel.variables.term(decision), value.term());
        let trail = &mut board.kernel.trail;
        if !trail.is_assigned(equality) {
            trail.assign_from(equality, &[decision]);
        }
        if trail.holds(equality) && trail.level_of(equality) == self.level {
            return Some(equality);
        }
        if trail.holds(equality) && trail.level_of(equality) < self.level {
            // The value was forced, so the conflict is really one of a lower level.
            board.kernel.conflict.raise(self.rest.iter().copied().chain([equality]));
        } else if trail.entry(equality).position < trail.entry(decision).position {
            let slot = board.kernel.variables.role(decision).decider?;
            terms.blame_for(board.theories.name(slot), Promise::Decision, "it decided a value that the trail excludes");
        }
        None
    }

    /// Several entries are at the level of a first-order decision, and follow from it. The decision
    /// gives way to a Boolean one, on the flip of one of them.
    pub(super) fn undo_decide(&mut self, board: &mut Board, terms: &mut Terms, glue: u32) {
        self.counts.undo_decide += 1;
        let mut earliest_first = self.top.iter().rev().copied();
        let entry =
            earliest_first.find(|&entry| !board.kernel.trail.is_first_order(entry)).expect("a level has one decision");
        board.kernel.trace(terms, ("UndoDecide", self.level - 1), NO_SOURCE, Some(entry), &[]);
        self.learn(&mut board.kernel, glue + 1);
        board.backtrack(terms, self.level - 1);
        board.kernel.decisions.split(!entry);
    }
}
