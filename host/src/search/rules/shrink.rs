//! More of Resolve: replace all entries of a lower level by the one that they follow from, if that
//! brings in no entry of another level (Fleury and Biere, "Efficient All-UIP Learned Clause
//! Minimization"). In a circuit, one decision often accounts for a whole word of them.

use super::analysis::{Analysis, Mark};
use crate::search::boundary::Board;
use crate::search::calculus::Reason;
use crate::terms::Terms;
use cdsat_abi::Literal;

impl Analysis {
    /// The conflict must just have been minimised.
    pub(super) fn shrink(&mut self, board: &mut Board, terms: &mut Terms) {
        let mut rest = std::mem::take(&mut self.rest);
        let mut stack = std::mem::take(&mut self.premises);
        rest.sort_unstable_by_key(|&entry| board.kernel.trail.level_of(entry));
        let (mut start, mut kept) = (0, 0);
        while let Some(&first) = rest.get(start) {
            let level = board.kernel.trail.level_of(first);
            let length = rest[start..].iter().take_while(|&&entry| board.kernel.trail.level_of(entry) == level).count();
            let block = start..start + length;
            start = block.end;
            if length > 1
                && let Some(source) = self.common_source(board, terms, &rest[block.clone()], level, &mut stack)
            {
                self.mark(source, Mark::Seen);
                rest[kept] = source;
                kept += 1;
            } else {
                rest.copy_within(block, kept);
                kept += length;
            }
        }
        rest.truncate(kept);
        stack.clear();
        self.rest = rest;
        self.premises = stack;
    }

    /// The latest entry of `level` that, with the conflict's lower levels, implies all of `block`.
    fn common_source(
        &mut self,
        board: &mut Board,
        terms: &mut Terms,
        block: &[Literal],
        level: u32,
        stack: &mut Vec<Literal>,
    ) -> Option<Literal> {
        self.frontier.clear();
        self.frontier.extend(block.iter().map(|&entry| board.kernel.trail.entry(entry).position));
        loop {
            let position = self.frontier.pop()?;
            let entry = board.kernel.trail.literals()[position as usize];
            match self.frontier.peek() {
                None => return Some(entry),
                Some(&next) if next == position => continue,
                Some(_) => {}
            }
            if !matches!(board.kernel.trail.entry(entry).reason, Reason::Binary(_) | Reason::Clause(_)) {
                return None;
            }
            stack.clear();
            board.premises_of(terms, entry, false, stack);
            for index in 0..stack.len() {
                let premise = *board.kernel.trail.entry(stack[index]);
                if premise.level == level {
                    self.frontier.push(premise.position);
                } else if !self.is_implied(board, terms, stack[index], 0, stack) {
                    return None;
                }
            }
        }
    }
}
