//! `forall` and `exists`, with their patterns.

use super::Elaborator;
use super::identifier::starts_with;
use crate::syntax::{Expression, Items, Kind, Name, ScriptError};
use crate::terms::{Sort, Symbol, Term};

/// A quantifier whose body and patterns are being read, as operands from `base` on.
pub(super) struct Quantifier<'t> {
    whole: Expression<'t>,
    is_universal: bool,
    variables: Vec<Term>,
    body: Expression<'t>,
    /// The terms of the patterns that are still to be read, last first.
    pub(super) unread: Vec<Expression<'t>>,
    pattern_lengths: Vec<usize>,
    base: usize,
    /// That of the variables in scope before it.
    height: usize,
}

impl Elaborator<'_> {
    /// Brings the variables into scope. `rest` follows the `binder`, and the body is to be read next.
    pub(super) fn open_quantifier<'t>(
        &mut self,
        whole: Expression<'t>,
        binder: Name,
        rest: Items<'t>,
    ) -> Result<(Box<Quantifier<'t>>, Expression<'t>), ScriptError> {
        let malformed = || whole.error(format_args!("expected ({} ((NAME SORT) ...) TERM)", self.names.text(binder)));
        let [list, body] = rest.exactly().filter(|[list, _]| !list.items().is_empty()).ok_or_else(malformed)?;
        let (height, mut variables) = (self.environment.variables.height(), Vec::new());
        for pair in list.items() {
            let [name, sort] = pair.items().exactly().ok_or_else(|| pair.error("expected a variable (NAME SORT)"))?;
            let sort = self.sort(sort)?;
            variables.push(self.terms.parameter(sort));
            self.environment.variables.bind(name.symbol()?, variables[variables.len() - 1]);
        }
        let (mut unread, mut pattern_lengths) = (Vec::new(), Vec::new());
        if starts_with(body, Name::ANNOTATION) {
            for (key, value) in body.items().zip(body.items().skip(1)) {
                if matches!(key.kind(), Kind::Keyword(name) if self.names.text(name) == ":pattern") {
                    // A pattern is only a hint, so one that is not a list of applications is passed over.
                    let is_bare = value.items().next().is_some_and(|first| matches!(first.kind(), Kind::Symbol(_)));
                    let terms: Vec<_> = if is_bare { Vec::new() } else { value.items().collect() };
                    pattern_lengths.extend((!terms.is_empty()).then_some(terms.len()));
                    unread.extend(terms);
                }
            }
        }
        unread.reverse();
        let (is_universal, base) = (binder == Name::FORALL, self.environment.operands.len());
        Ok((Box::new(Quantifier { whole, is_universal, variables, body, unread, pattern_lengths, base, height }), body))
    }

    pub(super) fn close_quantifier(&mut self, quantifier: &Quantifier) -> Result<Term, ScriptError> {
        self.environment.variables.truncate(quantifier.height);
        let operands = self.environment.operands.split_off(quantifier.base);
        if let Some(cause) = operands[1..].iter().find_map(|&pattern| self.terms.pending_cause(pattern)) {
            return Err(quantifier.whole.error(cause));
        }
        let mut rest = operands[1..].iter().copied();
        let patterns: Vec<_> =
            quantifier.pattern_lengths.iter().map(|&length| rest.by_ref().take(length).collect()).collect();
        let signed = |this: &mut Self, formula: Term| match quantifier.is_universal {
            true => formula,
            false => this.terms.raw(Symbol::NOT, &[formula], Sort::BOOL),
        };
        let body = self.coerce(operands[0], Sort::BOOL, quantifier.body)?;
        let body = signed(self, body);
        let formula = self.terms.forall(&quantifier.variables, body, &patterns);
        Ok(signed(self, formula.map_err(|cause| quantifier.whole.error(cause))?))
    }
}
