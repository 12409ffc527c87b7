//! Filling in a model that axioms have made infinite.
//!
//! A function in an axiom has no default, so the model knows it only at the terms of the search. Where
//! evaluation needs more, the search runs again with those terms in it.

use crate::reason::{Reason, TIMEOUT};
use crate::solver::{Conclusion, Query, Solver};
use crate::terms::{Term, TermSet, Value};
use std::time::Instant;

impl Solver {
    /// The value of `term` in the model of the last check, or in its candidate, with no change to the
    /// assertions since. Symbols that no assertion mentions get default values. If the model has to grow, it
    /// agrees with everything evaluated so far.
    pub(crate) fn value(&mut self, term: Term) -> Result<Value, String> {
        self.require_model()?;
        let start = Instant::now();
        loop {
            let value = self.evaluate(term);
            let Some(point) = self.point_to_search_for() else { return Ok(value?) };
            if self.is_overdue_since(start) {
                return Err(TIMEOUT.into());
            }
            let query = self.query_that_adds(point);
            self.terms_mut().retain(term);
            let conclusion = self.conclude(query);
            self.terms_mut().release(term);
            if conclusion != Conclusion::Sat {
                let cause = conclusion.reason().map_or("unsat", Reason::as_str);
                return Err(format!("the model could not be extended to this term: {cause}"));
            }
        }
    }

    /// What the last evaluation lacked, if another search could supply it.
    pub(super) fn point_to_search_for(&self) -> Option<Term> {
        let point = self.lacking_point()?;
        let is_hopeless = self.terms().is_quantified(point) || self.query().wanted.contains(&point);
        if is_hopeless { None } else { Some(point) }
    }

    /// The last query, with all that the model has settled as assumptions, and with `point` wanted.
    fn query_that_adds(&mut self, point: Term) -> Query {
        let mut assumptions = self.query().assumptions.clone();
        let mut known = TermSet::default();
        self.terms().gather(assumptions.iter().copied(), &mut known);
        for (entry, value) in self.model_entries() {
            let formula = self.terms_mut().spell_entry(entry, value);
            if known.insert(formula) {
                assumptions.push(formula);
            }
        }
        let (trackers, assumptions) = assumptions.split_at(self.query().trackers);
        let mut query = Query::assuming(trackers, assumptions);
        query.wanted = [&self.query().wanted[..], &[point]].concat();
        query
    }
}
