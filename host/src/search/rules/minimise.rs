//! More of Resolve: drop the entries of lower levels that the others imply (Sörensson and Biere,
//! "Minimizing Learned Clauses").

use super::analysis::{Analysis, Mark};
use crate::search::boundary::Board;
use crate::search::calculus::{Entry, Reason};
use crate::terms::Terms;
use cdsat_abi::Literal;

impl Analysis {
    pub(super) fn minimise(&mut self, board: &mut Board, terms: &mut Terms) {
        let mut rest = std::mem::take(&mut self.rest);
        let mut premises = std::mem::take(&mut self.premises);
        self.clock += 1;
        self.earliest.resize(self.stamps.len(), 0);
        for &entry in &rest {
            let Entry { level, position, .. } = *board.kernel.trail.entry(entry);
            let is_first = std::mem::replace(&mut self.stamps[level as usize], self.clock) != self.clock;
            let earliest = &mut self.earliest[level as usize];
            *earliest = if is_first { position } else { position.min(*earliest) };
        }
        // Shrinking needs those stamps either way.
        if board.kernel.options.learn.minimise {
            rest.retain(|&entry| {
                !(self.may_follow(board, entry) && self.follows(board, terms, entry, 0, &mut premises))
            });
        }
        self.rest = rest;
        self.premises = premises;
    }

    /// Without an earlier entry of its level in the conflict, `entry` leads to a decision that is not there.
    #[inline]
    fn may_follow(&self, board: &Board, entry: Literal) -> bool {
        let Entry { level, position, .. } = *board.kernel.trail.entry(entry);
        self.stamps[level as usize] == self.clock && self.earliest[level as usize] < position
    }

    /// Whether the conflict implies all the premises of `entry`, which `stack` has room for.
    fn follows(
        &mut self,
        board: &mut Board,
        terms: &mut Terms,
        entry: Literal,
        depth: u32,
        stack: &mut Vec<Literal>,
    ) -> bool {
        match board.kernel.trail.entry(entry).reason {
            // This bounds the recursion, which follows the trail and not a term.
            _ if depth > board.kernel.options.learn.minimise_depth => false,
            Reason::Decision => false,
            Reason::Binary(premise) => self.is_implied(board, terms, premise, depth, stack),
            Reason::Clause(clause) => (1..board.kernel.clauses.literals(clause).len()).all(|index| {
                self.is_implied(board, terms, !board.kernel.clauses.literals(clause)[index], depth, stack)
            }),
            _ => {
                let start = stack.len();
                board.premises_of(terms, entry, false, stack);
                let follows =
                    (start..stack.len()).all(|index| self.is_implied(board, terms, stack[index], depth, stack));
                stack.truncate(start);
                follows
            }
        }
    }

    /// Whether the conflict has `entry`, or implies it.
    #[inline(always)]
    pub(super) fn is_implied(
        &mut self,
        board: &mut Board,
        terms: &mut Terms,
        entry: Literal,
        depth: u32,
        stack: &mut Vec<Literal>,
    ) -> bool {
        match self.mark_of(entry) {
            Mark::Seen | Mark::Redundant => true,
            Mark::Needed => false,
            Mark::Unseen if board.kernel.trail.level_of(entry) <= self.scope => true,
            Mark::Unseen if !self.may_follow(board, entry) => false,
            Mark::Unseen => {
                let follows = self.follows(board, terms, entry, depth + 1, stack);
                self.mark(entry, if follows { Mark::Redundant } else { Mark::Needed });
                follows
            }
        }
    }
}
