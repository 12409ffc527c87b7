//! Deduce, until nothing more follows: clauses first, then the e-graph, then each module.

use super::Engine;
use super::egraph::Explanation;
use super::kernel::Kernel;
use super::trace::{BOOLEAN, EQUALITY};
use crate::terms::Terms;

impl Engine {
    /// Stops early at a conflict or an interruption. Otherwise every module has read the whole trail.
    pub(super) fn propagate(&mut self, terms: &mut Terms) {
        while !self.kernel.conflict.is_raised() {
            let kernel = &mut self.kernel;
            let ticks = 1 + std::mem::take(&mut kernel.clauses.ticks);
            self.inprocessor.ticks += ticks;
            self.unlucky_ticks.iter_mut().for_each(|total| *total += ticks);
            kernel.stop_if_full();
            if kernel.limits.spend(ticks) || terms.has_fault() || self.theories.has_declined() {
                return;
            }
            if !kernel.requests.is_empty() {
                self.serve_requests(terms);
            } else if !kernel.clauses.propagate(&mut kernel.trail, &mut kernel.conflict.entries) {
                kernel.conflict.raise([]);
                kernel.tracer.iter_mut().for_each(|tracer| tracer.accuser = BOOLEAN);
            } else if !kernel.egraph.is_up_to_date(&kernel.trail) {
                self.propagate_equalities(terms);
            } else if !self.theories.propagate(kernel, terms) {
                return;
            }
        }
    }

    fn propagate_equalities(&mut self, terms: &mut Terms) {
        let kernel = &mut self.kernel;
        let mut explanation = Explanation::default();
        if !kernel.egraph.propagate(terms, &mut kernel.trail, &mut explanation) {
            kernel.egraph.unshared.clear();
            let entries = kernel.materialise(terms, explanation);
            kernel.conflict.raise(entries);
            kernel.tracer.iter_mut().for_each(|tracer| tracer.accuser = EQUALITY);
        }
        while let Some((left, right)) = kernel.egraph.unshared.pop() {
            // Congruence is all that is known of a declared function, so its results are likely to matter.
            let equality = if terms.is_uninterpreted(left) { Kernel::equality } else { Kernel::withheld_equality };
            equality(kernel, terms, left, right);
        }
    }
}
