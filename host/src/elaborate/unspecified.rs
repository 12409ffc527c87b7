//! Reading back what a model has chosen where an operator has no fixed value.
//!
//! The standard keeps names that start with `@` for solvers. A plain name such as Z3's `div0` could not have
//! this meaning, since a script may define a function of that name for ends of its own.

use super::Elaborator;
use crate::syntax::{Expression, Items, QuotedSymbol, ScriptError};
use crate::terms::{Sort, Symbol, Term};

/// With the name of an operator after it, the name of a table of that operator's values.
pub(crate) const UNSPECIFIED: &str = "@unspecified.";

const MALFORMED: &str = "expected a chain of (ite (and (= PARAMETER VALUE) ...) VALUE ...), as in a model";

impl Elaborator<'_> {
    /// The formula that `operator` has the values which `body` lists. The last branch of `body` says nothing.
    pub(crate) fn unspecified_values(
        &mut self,
        operator: &str,
        variables: Items,
        range: Expression,
        body: Expression,
    ) -> Result<Term, ScriptError> {
        let parameters = self.parameters(variables)?;
        let range = self.sort(range)?;
        let mut rest = self.term(body)?;
        let mut facts = vec![Term::TRUE];
        while self.terms.has_parameter(rest) {
            let (arguments, value, next) = self.first_entry(rest, &parameters).ok_or_else(|| body.error(MALFORMED))?;
            let application = self.apply_operator(operator, &arguments, range).map_err(|cause| body.error(cause))?;
            let value = self.coerce(value, range, body)?;
            facts.push(self.terms.raw(Symbol::EQUAL, &[application, value], Sort::BOOL));
            rest = next;
        }
        Ok(self.terms.raw(Symbol::AND, &facts, Sort::BOOL))
    }

    /// The arguments and the value that the outermost `ite` of `table` has, and its other branch.
    fn first_entry(&self, table: Term, parameters: &[Term]) -> Option<(Vec<Term>, Term, Term)> {
        let terms = &*self.terms;
        let (Symbol::ITE, &[condition, value, next]) = (terms.symbol(table), terms.arguments(table)) else {
            return None;
        };
        let tests = if terms.symbol(condition) == Symbol::AND { terms.arguments(condition) } else { &[condition] };
        let argument = |(&test, &parameter): (&Term, &Term)| match (terms.symbol(test), terms.arguments(test)) {
            (Symbol::EQUAL, &[left, right]) if left == parameter => Some(right),
            (Symbol::EQUAL, &[left, right]) if right == parameter => Some(left),
            _ => None,
        };
        let arguments: Vec<Term> = tests.iter().zip(parameters).map(argument).collect::<Option<_>>()?;
        let is_closed = arguments.iter().chain([&value]).all(|&term| !terms.has_parameter(term));
        (is_closed && tests.len() == parameters.len()).then_some((arguments, value, next))
    }

    /// Applies whichever operator of this name fits: a selector, or a module's even if the script hides it.
    fn apply_operator(&mut self, name: &str, arguments: &[Term], range: Sort) -> Result<Term, String> {
        let defined =
            Vec::from_iter(self.names.find(name).into_iter().flat_map(|name| self.environment.table.defined(name)));
        for symbol in defined.into_iter().chain(self.environment.preambles.known_operators(name)) {
            match self.terms.build_defined(symbol, arguments, None) {
                Ok(term) if self.terms.sort(term) == range => return Ok(term),
                _ => {}
            }
        }
        let missing = || format!("no operator `{}` takes these arguments", QuotedSymbol(name));
        let term = self.terms.build(self.terms.operator(name).ok_or_else(missing)?, &[], arguments, None)?;
        self.terms.expect_sort(term, range)
    }
}
