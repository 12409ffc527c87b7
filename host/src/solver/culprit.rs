//! Finding the module at fault: by an audit of its claims, or from a model that fails.

use super::Solver;
use crate::reason::Reason;
use crate::search::Outcome;
use crate::terms::{Claim, Promise, Statement, Term, Value};

/// Chance would not satisfy more assertions than this.
const MAX_GUESSED: usize = 64;

impl Solver {
    /// Tests the claims in the ledger, and an `outcome` of `unsat`. Returns the fault, if there is one.
    pub(super) fn audit(&mut self, outcome: &Outcome) -> Option<String> {
        let ledger = self.terms.ledger.take()?;
        self.past.add("audit.digest", ledger.digest());
        let mut claims = ledger.claims;
        // The budget goes to the search first.
        claims.sort_by_key(|claim| claim.promise == Promise::Rewrite);
        let is_small = self.assertions.len() + self.query.assumptions.len() <= MAX_GUESSED;
        let input = if is_small { [&self.assertions[..], &self.query.assumptions].concat() } else { Vec::new() };
        if is_small && matches!(outcome, Outcome::Unsatisfiable(_)) {
            let statement = Statement::Excluded("", input.iter().map(|&formula| (formula, Value::TRUE)).collect());
            claims.push(Claim { module: "all", promise: Promise::Refutation, statement });
        }
        let found = matches!(outcome, Outcome::Satisfiable).then_some((&mut self.model, &self.simplifier));
        let refuted = self.auditor.test(&mut self.terms, claims, found, &mut self.past)?;
        let module = match refuted.claim.promise {
            Promise::Refutation => self.engine.as_ref()?.suspects(&self.terms, &input),
            _ => refuted.claim.module.to_owned(),
        };
        Some(refuted.claim.promise.fault(&module, &refuted.cause(&mut self.terms)))
    }

    /// The reason for `unknown` when the model makes `formula` false, as `failure` says. The search
    /// had the simplified assertions and the `givens`.
    pub(super) fn explain_wrong_model(&mut self, formula: Term, givens: &[Term], failure: &str) -> Reason {
        let Some(engine) = &self.engine else { return Reason::Fault(failure.to_owned()) };
        if let Some(cause) = engine.beyond_every_module(&mut self.terms) {
            return Reason::Incomplete(format!("{cause}, and {failure}"));
        }
        for (term, vouched, module) in
            engine.vouched_values(&self.terms, &[self.simplifier.formulas(), givens].concat())
        {
            if self.model.evaluate(&mut self.terms, &self.simplifier, term).is_ok_and(|value| value != vouched) {
                let [term, vouched] = [term, vouched.term()].map(|term| self.terms.show_briefly(term));
                let cause =
                    format!("it accepted that {term} is {vouched}, which is not so in its model, and {failure}");
                return Reason::Fault(Promise::Model.fault(module, &cause));
            }
        }
        // The search got its own problem right, so that was simplified wrongly.
        Reason::Fault(Promise::Model.fault(&engine.suspects(&self.terms, &[formula]), failure))
    }
}
