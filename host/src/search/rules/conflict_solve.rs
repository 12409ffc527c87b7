//! ConflictSolve: enter the conflict state, resolve, and leave it by the one rule that then applies.

use super::analysis::{Analysis, Mark};
use super::fail::{Failure, refute_conflict};
use crate::search::boolean::Restarts;
use crate::search::boundary::Board;
use crate::search::kernel::Kernel;
use crate::terms::Terms;
use cdsat_abi::{Literal, Variable};

impl Analysis {
    /// Solves the conflict that is raised, or applies Fail if it rests on no decision that can be undone.
    ///
    /// After `Ok`, the trail is below the level of the conflict. Another conflict may be raised already.
    pub(crate) fn conflict_solve(
        &mut self,
        board: &mut Board,
        terms: &mut Terms,
        restarts: &mut Restarts,
    ) -> Result<(), Failure> {
        let kernel = &mut board.kernel;
        debug_assert!(kernel.conflict.is_raised());
        let mut conflict = kernel.conflict.take_entries();
        if let Some(inference) = kernel.conflict.unexplained() {
            board.theories.explain(kernel, terms, inference, u32::MAX, &mut conflict);
        }
        let denied = kernel.conflict.denied();
        kernel.conflict.clear();

        let level = kernel.trail.level_of_all(&conflict);
        let fails = level == 0 || kernel.assumptions.is_final(level);
        if let Some(tracer) = kernel.listeners.tracer() {
            let rule = if fails { "Fail" } else { "ConflictSolve" };
            kernel.trace(terms, (rule, level), tracer.accuser(), None, &conflict);
        }
        if fails {
            self.counts.fail += 1;
            return Err(Failure {
                refutation: refute_conflict(board, terms, conflict, denied),
                is_for_good: level == 0,
            });
        }

        self.counts.conflict_solve += 1;
        if restarts.is_stable() {
            kernel.phases.note_consistent(&kernel.trail.literals()[..kernel.trail.start_of_level()]);
        }
        self.enter_conflict_state(kernel, &conflict, level);
        self.resolve(board, terms);
        self.leave_conflict_state(board, terms, restarts);
        board.kernel.conflict.recycle(conflict);
        Ok(())
    }

    fn enter_conflict_state(&mut self, kernel: &mut Kernel, conflict: &[Literal], level: u32) {
        debug_assert!(self.marked.is_empty());
        self.marks.resize(kernel.trail.variables(), Mark::Unseen);
        self.stamps.resize(self.stamps.len().max(kernel.trail.level() as usize + 1), 0);
        self.top.clear();
        self.rest.clear();
        self.level = level;
        self.open = 0;
        self.scope = 0;
        self.latest = 0;
        for &entry in conflict {
            self.add_to_conflict(kernel, entry);
        }
    }

    /// Resolve has done what it can, so exactly one of the other three rules applies.
    fn leave_conflict_state(&mut self, board: &mut Board, terms: &mut Terms, restarts: &mut Restarts) {
        self.minimise(board, terms);
        if board.kernel.wants_shrinking() {
            self.shrink(board, terms);
        }

        // Reward the variables that took part, and clear the marks. One may have been marked twice.
        let kernel = &mut board.kernel;
        let is_seen = |variable: &Variable| std::mem::take(&mut self.marks[variable.index()]) == Mark::Seen;
        kernel.decisions.note_conflict(self.marked.iter().copied().filter(is_seen), restarts.is_stable());
        for variable in self.marked.drain(..) {
            self.marks[variable.index()] = Mark::Unseen;
        }

        // One selector stands for all the entries that follow from the open scopes.
        if self.scope > 0 {
            self.rest.push(kernel.assumptions.of_level(self.scope).literal);
        }
        let rest = std::mem::take(&mut self.rest);
        let glue = self.count_levels(rest.iter().map(|&entry| kernel.trail.level_of(entry)));
        self.rest = rest;
        restarts.note_conflict(glue);

        match self.top[..] {
            [entry] if kernel.trail.is_first_order(entry) => self.undo_clear(board, terms, entry, glue),
            [entry] => self.learn_backjump(board, terms, entry, glue),
            _ => self.undo_decide(board, terms, glue),
        }
    }
}
