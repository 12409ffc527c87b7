//! Deduce: an inference extends the trail, or reveals a conflict.

use super::state::Kernel;
use super::trace::{BOOLEAN, EQUALITY};
use crate::search::calculus::{LazyInference, Reason};
use crate::search::egraph::Explanation;
use crate::terms::Terms;
use cdsat_abi::Literal;

impl Kernel {
    /// `literal` takes the level of its `premises`, which may make it a late propagation.
    pub(crate) fn deduce(&mut self, literal: Literal, premises: &[Literal]) {
        if self.trail.holds(!literal) {
            self.conflict.raise_denial(literal, premises);
        } else if !self.trail.holds(literal) {
            self.trail.assign_from(literal, premises);
        }
    }

    /// The literal takes the current level, since its premises are not known yet.
    #[inline]
    pub(crate) fn deduce_lazily(&mut self, inference: LazyInference) {
        let LazyInference { literal, slot, token } = inference;
        if self.conflict.is_raised() || self.trail.holds(literal) {
            return;
        }
        if self.trail.holds(!literal) {
            self.conflict.raise_unexplained(inference);
        } else {
            self.trail.assign(literal, self.trail.level(), Reason::Module(slot, token));
        }
    }

    /// Deduces all that the clauses imply. Returns `false` if that raises a conflict.
    #[inline]
    pub(crate) fn propagate_clauses(&mut self) -> bool {
        let is_raised = self.conflict.raise_if(|entries| !self.clauses.propagate(&mut self.trail, entries));
        if is_raised {
            self.listeners.accuse(BOOLEAN);
        }
        !is_raised
    }

    /// Has the e-graph read the trail, and makes atoms of the congruences that modules must be told of.
    pub(crate) fn propagate_equalities(&mut self, terms: &mut Terms) {
        let mut explanation = Explanation::default();
        if !self.egraph.propagate(terms, &mut self.trail, &mut explanation) {
            let entries = self.materialise(terms, explanation);
            self.conflict.raise(entries);
            self.listeners.accuse(EQUALITY);
        }
        while let Some((left, right)) = self.egraph.next_unshared() {
            // Congruence is all that is known of a declared function, so its results are likely to matter.
            if terms.is_uninterpreted(left) {
                self.equality(terms, left, right);
            } else {
                self.withheld_equality(terms, left, right);
            }
        }
    }

    /// Puts the evaluations of `explanation` on the trail, making their atoms, and returns all its
    /// entries. If one contradicts the trail, that is the conflict.
    pub(crate) fn materialise(&mut self, terms: &mut Terms, explanation: Explanation) -> Vec<Literal> {
        let mut entries = explanation.literals;
        for evaluation in explanation.evaluations {
            let literal = self.equality(terms, evaluation.sides[0], evaluation.sides[1]).with(evaluation.truth);
            self.deduce(literal, &evaluation.premises);
            entries.push(literal);
        }
        entries
    }
}
