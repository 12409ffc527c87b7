//! Z3's `simplify` and `display`, which print a term and ignore the assertions.

use super::commands::Call;
use super::{Outcome, Reply, Session};
use crate::terms::{Term, Terms};

impl Session {
    pub(super) fn simplify(&mut self, call: Call) -> Outcome {
        self.print_term(call, Terms::rewrite_throughout)
    }

    pub(super) fn display(&mut self, call: Call) -> Outcome {
        self.print_term(call, |_, term| term)
    }

    fn print_term(&mut self, call: Call, change: fn(&mut Terms, Term) -> Term) -> Outcome {
        let expression = call.argument_before_hints()?;
        let term = self.elaborator(call.names).term(expression)?;
        let terms = self.solver.terms_mut();
        let term = change(terms, term);
        let text = terms.show(term);
        terms.take_fault().map_or(Ok(Reply::Text(text)), |cause| Err(expression.error(cause)))
    }
}
