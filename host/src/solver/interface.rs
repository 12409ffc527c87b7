//! What a strategy may do with a solver, besides [`Solver::attempt`] and the assertion stack.

use super::{Conclusion, Query, Solver};
use crate::limits::{Limits, return_free_memory};
use crate::model::Model;
use crate::reason::{Limit, Reason};
use crate::search::Refutation;
use crate::simplify::Simplifier;
use crate::terms::{Term, Value};
use std::time::Instant;

impl Solver {
    /// Runs `attempts` as one check: they spend from one account, and one interrupt ends them all.
    pub(crate) fn as_one_check(&mut self, attempts: impl FnOnce(&mut Self, &Limits) -> Conclusion) -> Conclusion {
        let conclusion = if self.terms.is_borrower() {
            // The lender has set the limits, and what follows from reaching one is its concern.
            self.terms.limits.take_reading();
            let limits = self.terms.limits.clone();
            attempts(self, &limits)
        } else {
            let budget = self.settings.budget.clone();
            let conclusion = Limits::around(&budget, |limits| attempts(self, &limits), Conclusion::limit);
            self.start_limits();
            conclusion
        };
        if conclusion.limit() == Some(Limit::Memory) {
            self.start_afresh();
            self.reclaim(&[], false);
            return_free_memory();
        }
        conclusion
    }

    /// Whether a strategy that began at `start` has had its time. Each of its checks has a limit of its own, but
    /// there may be no end of them.
    pub(crate) fn is_overdue_since(&self, start: Instant) -> bool {
        self.settings.budget.is_overdue_since(start)
    }

    /// What the last attempt was asked.
    pub(crate) fn query(&self) -> &Query {
        &self.query
    }

    /// Why the last attempt said `unsat`, if it did.
    pub(crate) fn refutation(&self) -> Option<&Refutation> {
        self.refutation.as_ref()
    }

    /// Runs `checks`, and then gives back the query and the refutation of the check before them.
    pub(crate) fn keeping_refutation<R>(&mut self, checks: impl FnOnce(&mut Self, &Query) -> R) -> R {
        let query = std::mem::take(&mut self.query);
        let refutation = self.refutation.take();
        query.roots().for_each(|root| self.terms.retain(root));
        let result = checks(self, &query);
        self.close_check();
        query.roots().for_each(|root| self.terms.release(root));
        // The atoms of evaluations may have been reclaimed by now, so an interpolant is lost with them.
        self.refutation = refutation.filter(|refutation| refutation.evaluations.is_empty());
        self.query = query;
        result
    }

    /// The value of `term` in the model as it stands.
    pub(crate) fn evaluate(&mut self, term: Term) -> Result<Value, Reason> {
        self.model.evaluate(&mut self.terms, &self.simplifier, term)
    }

    /// The value of a `term` that has no uninterpreted symbol. It ends the last check.
    pub(crate) fn evaluate_closed(&mut self, term: Term) -> Result<Value, Reason> {
        self.close_check();
        Model::default().evaluate(&mut self.terms, &Simplifier::default(), term)
    }

    /// The point at which the last evaluation stopped, since the model has neither a value nor a default for it.
    pub(crate) fn lacking_point(&self) -> Option<Term> {
        self.model.lacking
    }

    /// The constants and the points of functions that have values so far.
    pub(crate) fn model_entries(&self) -> Vec<(Term, Value)> {
        self.model.entries(&self.terms)
    }
}
