//! The limits on what is no check: reading a term, evaluating one, printing a model.

use super::Solver;
use crate::limits::{Limits, Task, return_free_memory};
use crate::reason::{Limit, Reason};
use std::sync::atomic::Ordering::Relaxed;

/// A command that is being run.
#[derive(Clone, Copy)]
pub(super) struct Running {
    task: Task,
    /// The size of the term store when it began.
    size_before: usize,
}

impl Solver {
    /// Starts the clock for a command, or for a call to the library.
    pub(crate) fn begin_task(&mut self, task: Task) {
        self.running = Some(Running { task, size_before: self.terms.size() });
        self.start_limits();
    }

    /// Starts a new account for the task under way, or else for the time until the next.
    pub(crate) fn start_limits(&mut self) {
        let task = self.running.map(|running| running.task);
        self.terms.limits = Limits::between_checks(&self.settings.budget, task, &self.terms.limits);
    }

    /// Stops the clock. Returns whether the result of the last check had to go, to make room.
    pub(crate) fn end_task(&mut self, has_failed: bool) -> bool {
        let Some(Running { task, size_before }) = self.running.take() else { return false };
        let limit = if has_failed { self.terms.limits.reached().and_then(Reason::limit) } else { None };
        if limit == Some(Limit::Interrupt) && task == Task::Query {
            self.settings.budget.interrupt.store(false, Relaxed);
        }
        // Sweeping takes as long as the store is large, so it must have something to gain.
        let has_much_to_free = self.engine.is_some() || self.terms.size() > size_before + size_before / 8;
        let makes_room = limit == Some(Limit::Memory) && has_much_to_free;
        if has_failed {
            // A fault that the error did not report must not fall on the next command.
            self.terms.take_fault();
        }
        self.start_limits();
        if makes_room {
            self.close_check();
            self.start_afresh();
            self.reclaim(&[], false);
            return_free_memory();
        }
        makes_room
    }
}
