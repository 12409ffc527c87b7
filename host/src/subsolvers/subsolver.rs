//! One sub-solver, and what passes between it and the solver that lends it the store.

use crate::reason::Limit;
use crate::solver::{Conclusion, Query, Solver};
use crate::terms::{Term, Terms, Value};

pub(super) struct Subsolver {
    solver: Solver,
    /// That of the last check, which finding a value may spend again.
    allowance: u64,
    pub(super) ticks: u64,
    /// Why the last check had no answer, or the last term no value.
    pub(super) reason: String,
    /// The assumptions that the last refutation needs, until the assertions change.
    pub(super) core: Vec<Term>,
}

impl Subsolver {
    pub(super) fn new(solver: Solver) -> Self {
        Self { solver, allowance: 0, ticks: 0, reason: String::new(), core: Vec::new() }
    }

    /// Makes a `change` to the assertion stack.
    pub(super) fn change(&mut self, lender: &mut Terms, change: impl FnOnce(&mut Solver)) {
        self.core.clear();
        self.with_store(lender, change);
    }

    pub(super) fn check(&mut self, lender: &mut Terms, assumptions: &[Term], allowance: u64) -> Conclusion {
        self.allowance = allowance;
        let conclusion = self.with_limits(lender, |solver| solver.conclude(Query::assuming(&[], assumptions)));
        let blamed = self.solver.core(None).unwrap_or_default().assumptions;
        self.core = blamed.into_iter().map(|position| assumptions[position]).collect();
        self.reason = conclusion.reason().map_or("", |reason| reason.as_str()).to_owned();
        if conclusion.limit() == Some(Limit::Memory) {
            // Memory is not surveyed at every reading, so the lender could miss it.
            lender.limits.reach(Limit::Memory);
            lender.spend();
        }
        conclusion
    }

    pub(super) fn value(&mut self, lender: &mut Terms, term: Term) -> Option<Value> {
        match self.with_limits(lender, |solver| solver.value(term)) {
            Ok(value) => Some(value),
            Err(reason) => {
                self.reason = reason;
                None
            }
        }
    }

    /// Does `work` on the lender's account. A limit of the lender that is reached becomes its fault, so that
    /// its check ends with that reason whatever the module makes of the result.
    fn with_limits<R>(&mut self, lender: &mut Terms, work: impl FnOnce(&mut Solver) -> R) -> R {
        let limits = lender.limits.share(self.allowance);
        let before = limits.spent();
        self.solver.terms_mut().limits = limits;
        let result = self.with_store(lender, work);

        let terms = self.solver.terms_mut();
        terms.limits.settle();
        self.ticks += terms.limits.spent() - before;
        debug_assert!(!terms.has_fault(), "a fault is reported by the call that meets it");
        lender.limits.take_reading();
        lender.spend();
        result
    }

    fn with_store<R>(&mut self, lender: &mut Terms, work: impl FnOnce(&mut Solver) -> R) -> R {
        lender.swap_store(self.solver.terms_mut());
        let result = work(&mut self.solver);
        lender.swap_store(self.solver.terms_mut());
        result
    }
}
