//! When to simplify the clauses (Järvisalo, Heule and Biere,
//! "Inprocessing Rules").
//!
//! The search pays in advance: nothing happens until it has done several times the work of a pass
//! over the clauses. So an easy problem loses nothing.

use super::clauses::Clauses;
use super::simplify::{self, Formula, Progress};
use crate::limits::Limits;
use crate::options::{InprocessOptions, Inprocessing, Options};
use crate::search::calculus::Trail;
use crate::search::statistics::Statistics;

/// What `Inprocessing::Eager` pretends that the search has spent.
const EAGER_TICKS: u64 = 100_000;

pub(crate) struct Inprocessor {
    is_eager: bool,
    options: InprocessOptions,
    progress: Progress,
    rounds: u64,
    /// Of unit propagation, since the last round.
    ticks: u64,
    last_conflicts: u64,
    last_variables: usize,
}

impl Inprocessor {
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            is_eager: options.search.inprocessing == Inprocessing::Eager,
            options: options.inprocess,
            progress: Progress::default(),
            rounds: 0,
            ticks: 0,
            last_conflicts: 0,
            last_variables: 0,
        }
    }

    #[inline]
    pub(crate) fn note_work(&mut self, ticks: u64) {
        self.ticks += ticks;
    }

    pub(crate) fn is_eager(&self) -> bool {
        self.is_eager
    }

    /// Whether the search has earned a round. `conflicts` counts all that there have been.
    #[inline]
    pub(crate) fn is_due(&self, clauses: &Clauses, trail: &Trail, conflicts: u64) -> bool {
        let conflicts = conflicts - self.last_conflicts;
        if self.is_eager {
            return conflicts > self.rounds / 4 || trail.level() == 0 && trail.variables() > self.last_variables;
        }
        let InprocessOptions { interval, passes, overdue_passes, overdue_size, .. } = self.options;
        let size = clauses.size() as u64;
        let round = self.rounds + 1;
        let is_overdue = conflicts > 0 && self.ticks >= overdue_passes * round * (size + overdue_size);
        self.ticks >= passes * size && (conflicts >= interval * round || is_overdue)
    }

    /// One round, which may take out the variables that are `removable`. The trail must be at level 0,
    /// and propagated. Returns `false` if the clauses have no model.
    pub(crate) fn run(&mut self, formula: Formula, removable: Vec<bool>, limits: &mut Limits, conflicts: u64) -> bool {
        debug_assert!(formula.trail.level() == 0 && removable.len() == formula.trail.variables());
        let least = if self.is_eager() { EAGER_TICKS } else { 0 };
        let ticks = std::mem::take(&mut self.ticks).max(least);
        self.rounds += 1;
        self.last_conflicts = conflicts;
        self.last_variables = removable.len();
        formula.stash.compact();
        simplify::run(formula, removable, &self.options, &mut self.progress, limits, ticks).is_ok()
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.add("inprocessing.rounds", self.rounds);
        self.progress.report(statistics);
    }
}
