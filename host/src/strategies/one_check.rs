//! One check, within one account of limits.

use crate::solver::{Answer, Conclusion, Query, Solver};
use crate::terms::{Term, TermSet};

impl Solver {
    /// Whether the assertions have a model in which the `assumptions` hold.
    pub(crate) fn check(&mut self, assumptions: &[Term]) -> Answer {
        self.conclude(Query::assuming(&self.trackers(), assumptions)).into()
    }

    /// Answers `query`. If the model check lacked something that simplification had dropped, it tries
    /// once more, with every application in the assertions.
    pub(crate) fn conclude(&mut self, query: Query) -> Conclusion {
        self.as_one_check(|solver, limits| {
            let conclusion = solver.attempt(query, limits.clone());
            if conclusion.reason().is_none() || solver.lacking_point().is_none() {
                return conclusion;
            }
            let query = solver.query_for_every_application();
            solver.attempt(query, limits.clone())
        })
    }

    fn query_for_every_application(&self) -> Query {
        let terms = self.terms();
        let mut subterms = TermSet::default();
        terms.gather(self.assertions().into_iter().chain(self.query().roots()), &mut subterms);
        let is_application = |&term: &Term| terms.is_uninterpreted(term) && !terms.is_constant(term);
        let mut query = self.query().clone();
        query.wanted = subterms.members().iter().copied().filter(is_application).collect();
        query
    }
}
