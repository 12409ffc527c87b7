//! Giving back what popped scopes and past searches made.
//!
//! No module has to know how to remove a term. Once the garbage is a fair share of the store, the
//! engine is dropped with its theories, the store is swept, and the next check builds a new engine
//! from the live assertions and from what the old one had learned about them. The cost is linear
//! in the live part, so it is amortised by the garbage that caused it.

use super::Solver;
use crate::search::Engine;
use crate::terms::Term;

/// Below this much garbage, a fresh start costs more than it saves.
const TOLERATED_GARBAGE: usize = 500;

impl Solver {
    pub(super) fn reclaim_if_due(&mut self) {
        if self.garbage > TOLERATED_GARBAGE + self.terms.size() / 3
            || self.engine.as_mut().is_some_and(Engine::is_mostly_dormant)
        {
            self.reclaim(&[], false);
        }
    }

    pub(super) fn reclaim(&mut self, in_use: &[Term], is_mid_search: bool) {
        self.drop_engine(is_mid_search);
        self.model.clear();
        if !self.terms.is_borrower() {
            let roots = self.assertions.iter().chain(in_use).copied().chain(self.query.roots());
            self.terms.collect(roots.chain(self.simplifier.roots()).chain(self.memory.roots()));
        }
        (self.garbage, self.settled_size) = (0, self.terms.size());
        for frame in &mut self.frames {
            frame.live_before = frame.live_before.min(self.settled_size);
        }
        self.past.add("collections", 1);
        tracing::debug!(terms = self.terms.len(), "reclaimed");
    }

    /// Drops the engine with all that it has learned.
    pub(super) fn forget_search(&mut self) {
        self.retire_engine();
        self.memory = Default::default();
    }

    pub(super) fn drop_engine(&mut self, is_mid_search: bool) {
        if let Some(engine) = self.retire_engine() {
            self.memory = engine.into_memory(is_mid_search);
        }
    }

    /// Takes the engine out, keeps its figures, and ends what its modules have left open.
    fn retire_engine(&mut self) -> Option<Engine> {
        let engine = self.engine.take()?;
        // Nobody reads the figures of a sub-solver, and naming them takes longer than a small check.
        if !self.terms.is_borrower() {
            engine.report(&mut self.past);
        }
        if let Some(annex) = &mut self.terms.annex {
            annex.end_instances();
        }
        Some(engine)
    }
}
