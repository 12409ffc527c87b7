//! LearnBackjump: one Boolean entry is above all others in the conflict, so they imply its flip.

use super::analysis::Analysis;
use crate::search::boolean::{Lifetime, Origin};
use crate::search::boundary::Board;
use crate::search::calculus::Reason;
use crate::search::kernel::{Kernel, NO_SOURCE};
use crate::terms::Terms;
use cdsat_abi::Literal;

impl Analysis {
    pub(super) fn learn_backjump(&mut self, board: &mut Board, terms: &mut Terms, entry: Literal, glue: u32) {
        self.counts.learn_backjump += 1;
        let level = board.kernel.trail.level_of_all(&self.rest);
        debug_assert!(level < self.level);
        let reason = self.learn(&mut board.kernel, glue);
        let target = if self.is_too_far(&board.kernel, level) { self.level - 1 } else { level };
        let target = target.max(board.kernel.focus.base_level()).min(self.level - 1);
        board.backtrack(terms, target);
        match reason {
            Some(reason) => board.kernel.trail.assign(!entry, level, reason),
            None => board.kernel.trail.assign_from(!entry, &self.rest),
        }
        if let Some(tracer) = board.kernel.listeners.tracer_mut() {
            tracer.skip_to(board.kernel.trail.len());
            board.kernel.trace(terms, ("LearnBackjump", level), NO_SOURCE, Some(!entry), &self.rest);
        }
    }

    /// Whether a jump to `level` would undo far more than the conflict cost, most of which would only
    /// be done again. The flip is then a late propagation (Nadel and Ryvchin, "Chronological Backtracking").
    fn is_too_far(&self, kernel: &Kernel, level: u32) -> bool {
        let options = &kernel.options.learn;
        let is_far = level > 0 && self.level - level > options.far_levels;
        if !is_far || self.conflicts() <= options.far_after || !kernel.wants_chronological_backtracking() {
            return false;
        }
        // A value that was picked without the flip may not be acceptable with it.
        if kernel.variables.has_offered() && (level + 1..self.level).any(|kept| kernel.trail.decides_value(kept)) {
            return false;
        }
        let target = kernel.trail.start_of(level + 1);
        let conflict = kernel.trail.start_of(self.level);
        conflict - target > options.far_ratio * (kernel.trail.len() - conflict)
    }

    /// Adds the clausal form of the conflict, and returns it as a reason for the flip of the first
    /// top entry. A conflict with a first-order assignment has none.
    pub(super) fn learn(&mut self, kernel: &mut Kernel, glue: u32) -> Option<Reason> {
        let clause = &mut self.clause;
        clause.clear();
        clause.extend(self.top.iter().chain(&self.rest).map(|&entry| !entry));
        if clause.iter().any(|&literal| kernel.trail.is_first_order(literal)) {
            return None;
        }
        self.counts.learned_literals += clause.len() as u64;
        // The second watch is the literal that is the next to be unassigned.
        if let Some(second) = (1..clause.len()).max_by_key(|&position| kernel.trail.level_of(clause[position])) {
            clause.swap(1, second);
        }
        kernel.add_clause(clause, Origin::Learned, Lifetime::Forgettable { glue })
    }
}
