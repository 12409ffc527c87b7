//! The conflict state, which the rules that solve a conflict share.

use crate::search::statistics::Statistics;
use cdsat_abi::{Literal, Variable};
use std::collections::BinaryHeap;

/// How often each rule has applied.
#[derive(Default)]
pub(super) struct Counts {
    pub(super) fail: u64,
    pub(super) conflict_solve: u64,
    pub(super) resolve: u64,
    pub(super) undo_clear: u64,
    pub(super) undo_decide: u64,
    pub(super) learn_backjump: u64,
    pub(super) unacceptable_decisions: u64,
    pub(super) learned_literals: u64,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Mark {
    #[default]
    Unseen,
    /// It is or was in the conflict.
    Seen,
    /// The conflict's other entries imply it.
    Redundant,
    /// They do not.
    Needed,
}

/// The conflict state: a conflict, split by level.
#[derive(Default)]
pub(crate) struct Analysis {
    /// The greatest level in the conflict.
    pub(super) level: u32,
    /// How many marked entries of that level Resolve has yet to look at.
    pub(super) open: usize,
    /// The entries of that level that Resolve leaves.
    pub(super) top: Vec<Literal>,
    /// The entries of lower levels, but for those that follow from the open scopes alone.
    pub(super) rest: Vec<Literal>,
    /// The innermost scope whose assertions the conflict rests on, as the level of its selector.
    pub(super) scope: u32,
    /// The latest trail position among the entries of lower levels.
    pub(super) latest: u32,
    pub(super) marks: Vec<Mark>,
    pub(super) marked: Vec<Variable>,
    /// By level: the last time that it was counted.
    pub(super) stamps: Vec<u64>,
    pub(super) clock: u64,
    /// By level: the first trail position among its entries in the conflict.
    pub(super) earliest: Vec<u32>,
    /// The trail positions that shrinking has yet to resolve, some more than once.
    pub(super) frontier: BinaryHeap<u32>,
    pub(super) premises: Vec<Literal>,
    pub(super) clause: Vec<Literal>,
    pub(super) counts: Counts,
}

impl Analysis {
    #[inline]
    pub(super) fn mark_of(&self, entry: Literal) -> Mark {
        self.marks[entry.variable().index()]
    }

    #[inline]
    pub(super) fn mark(&mut self, entry: Literal, mark: Mark) {
        self.marks[entry.variable().index()] = mark;
        self.marked.push(entry.variable());
    }

    /// Stamps `levels`, and returns how many different ones there are.
    #[inline]
    pub(super) fn count_levels(&mut self, levels: impl Iterator<Item = u32>) -> u32 {
        self.clock += 1;
        levels
            .map(|level| u32::from(std::mem::replace(&mut self.stamps[level as usize], self.clock) != self.clock))
            .sum()
    }

    /// How often ConflictSolve has applied: the clock of restarts, reductions and inprocessing.
    #[inline]
    pub(crate) fn conflicts(&self) -> u64 {
        self.counts.conflict_solve
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        let counts = &self.counts;
        statistics.add("rule.fail", counts.fail);
        statistics.add("rule.conflict-solve", counts.conflict_solve);
        statistics.add("rule.resolve", counts.resolve);
        statistics.add("rule.undo-clear", counts.undo_clear);
        statistics.add("rule.undo-decide", counts.undo_decide);
        statistics.add("rule.learn-backjump", counts.learn_backjump);
        statistics.add("search.unacceptable-decisions", counts.unacceptable_decisions);
        statistics.add("search.learned-literals", counts.learned_literals);
    }
}
