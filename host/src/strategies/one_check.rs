//! One check, within one account of limits.

use crate::limits::Limits;
use crate::solver::{Answer, Conclusion, Query, Solver};
use crate::terms::{Term, TermSet};

/// The most points that one check adds to its model, at one search each.
const MAX_GAPS: usize = 8;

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
            let conclusion = solver.attempt(query, limits.clone());
            solver.fill_gaps(conclusion, limits)
        })
    }

    /// A witness may need a point that no assertion has. Searches again with it, for a model only: the
    /// point may name an element that some models lack, so a refutation says nothing.
    fn fill_gaps(&mut self, mut conclusion: Conclusion, limits: &Limits) -> Conclusion {
        for _ in 0..MAX_GAPS {
            let (Some(reason), Some(point)) = (conclusion.reason().cloned(), self.point_to_search_for()) else { break };
            let mut query = self.query().clone();
            query.wanted.push(point);
            conclusion = self.attempt(query, limits.clone());
            if conclusion == Conclusion::Unsat {
                return Conclusion::unknown(reason);
            }
        }
        conclusion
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
