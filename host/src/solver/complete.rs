//! Filling in a model that axioms have made infinite.
//!
//! A function in an axiom has no default, so the model knows it only at the terms of the search. Where
//! evaluation needs more, the search runs again with those terms in it.

use super::assignment::Query;
use super::{Answer, Solver};
use crate::limits::{Limits, TIMEOUT};
use crate::terms::{Term, TermSet, Value};
use std::time::Instant;

impl Solver {
    /// Answers `query`. If the model check lacked something that simplification had dropped, it tries
    /// once more, with every application in the assertions.
    pub(super) fn answer_in_full(&mut self, query: Query, limits: Limits) -> Answer {
        let answer = self.answer_within(query, limits.clone());
        if answer.reason().is_none() || self.model.lacking.is_none() {
            return answer;
        }
        let (mut query, mut subterms) = (std::mem::take(&mut self.query), TermSet::default());
        self.terms.gather(self.assertions.iter().copied().chain(query.roots()), &mut subterms);
        let is_application = |&term: &Term| self.terms.is_uninterpreted(term) && !self.terms.is_constant(term);
        query.wanted = subterms.members().iter().copied().filter(is_application).collect();
        self.answer_within(query, limits)
    }

    /// The value of `term`, in a model that agrees with everything evaluated so far.
    pub(super) fn value_in_extension(&mut self, term: Term) -> Result<Value, String> {
        let start = Instant::now();
        loop {
            let value = self.model.evaluate(&mut self.terms, &self.simplifier, term);
            let lacking = self.model.lacking.filter(|&point| !self.terms.is_quantified(point));
            let Some(point) = lacking.filter(|point| !self.query.wanted.contains(point)) else { return value };
            // Each search has a time limit of its own, but there may be no end of them.
            if self.settings.budget.is_overdue_since(start) {
                return Err(TIMEOUT.into());
            }
            let (mut assumptions, mut known) = (self.query.assumptions.clone(), TermSet::default());
            self.terms.gather(assumptions.iter().copied(), &mut known);
            for (entry, value) in self.model.entries(&self.terms) {
                assumptions.extend(Some(self.terms.spell_entry(entry, value)).filter(|&formula| known.insert(formula)));
            }
            let (trackers, assumptions) = assumptions.split_at(self.query.trackers);
            let mut query = Query::assuming(trackers, assumptions);
            query.wanted = [&self.query.wanted[..], &[point]].concat();
            self.terms.retain(term);
            let answer = self.answer(query);
            self.terms.release(term);
            if answer != Answer::Sat {
                return Err(format!(
                    "the model could not be extended to this term: {}",
                    answer.reason().unwrap_or("unsat")
                ));
            }
        }
    }
}
