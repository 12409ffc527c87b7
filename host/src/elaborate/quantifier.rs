//! `forall` and `exists`, with their patterns.

use super::Elaborator;
use super::identifier::starts_with;
use crate::syntax::{Expression, Items, Kind, Name, ScriptError};
use crate::terms::{Hints, Sort, Symbol, Term};

#[derive(Default)]
struct WrittenHints<'t> {
    patterns: Vec<Vec<Expression<'t>>>,
    excluded: Vec<Expression<'t>>,
    attributes: Vec<(String, String)>,
}

/// A quantifier whose body and patterns are being read, as operands from `base` on.
pub(super) struct Quantifier<'t> {
    whole: Expression<'t>,
    is_universal: bool,
    variables: Vec<Term>,
    body: Expression<'t>,
    /// The terms of the patterns that are still to be read, last first.
    pub(super) unread: Vec<Expression<'t>>,
    hints: WrittenHints<'t>,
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
        let hints = self.hints(whole, body);
        let unread = hints.patterns.iter().flatten().chain(&hints.excluded).rev().copied().collect();
        let (is_universal, base) = (binder == Name::FORALL, self.environment.operands.len());
        Ok((Box::new(Quantifier { whole, is_universal, variables, body, unread, hints, base, height }), body))
    }

    /// The attributes of the `body`, which may be annotated more than once.
    fn hints<'t>(&self, whole: Expression<'t>, mut body: Expression<'t>) -> WrittenHints<'t> {
        let mut hints = WrittenHints::default();
        let is_application = |term: Expression| term.items().next().is_some_and(|first| first.kind() != Kind::List);
        while starts_with(body, Name::ANNOTATION) {
            for (key, value) in body.items().zip(body.items().skip(1)) {
                let Kind::Keyword(key) = key.kind() else { continue };
                match self.names.text(key) {
                    // A pattern is only a hint, so one that is not a list of terms is passed over.
                    ":pattern" if is_application(value) => {}
                    ":pattern" if !value.items().is_empty() => hints.patterns.push(value.items().collect()),
                    ":no-pattern" if is_application(value) => hints.excluded.push(value),
                    ":no-pattern" => hints.excluded.extend(value.items()),
                    key if value.kind() != Kind::List => {
                        let text = value.show(self.names).trim_matches('|').to_owned();
                        hints.attributes.push((key.trim_start_matches(':').to_owned(), text));
                    }
                    _ => {}
                }
            }
            let Some(inner) = body.items().nth(1) else { break };
            body = inner;
        }
        hints.attributes.push(("qid".to_owned(), format!("line-{}", whole.position().line)));
        hints
    }

    pub(super) fn close_quantifier(&mut self, quantifier: &Quantifier) -> Result<Term, ScriptError> {
        self.environment.variables.truncate(quantifier.height);
        let operands = self.environment.operands.split_off(quantifier.base);
        if let Some(cause) = operands[1..].iter().find_map(|&pattern| self.terms.pending_cause(pattern)) {
            return Err(quantifier.whole.error(cause));
        }
        let mut rest = operands[1..].iter().copied();
        let patterns =
            quantifier.hints.patterns.iter().map(|parts| rest.by_ref().take(parts.len()).collect()).collect();
        let hints = Hints { patterns, excluded: rest.collect(), attributes: quantifier.hints.attributes.clone() };
        let signed = |this: &mut Self, formula: Term| match quantifier.is_universal {
            true => formula,
            false => this.terms.raw(Symbol::NOT, &[formula], Sort::BOOL),
        };
        let body = self.coerce(operands[0], Sort::BOOL, quantifier.body)?;
        let body = signed(self, body);
        let formula = self.terms.forall(&quantifier.variables, body, hints);
        Ok(signed(self, formula.map_err(|cause| quantifier.whole.error(cause))?))
    }
}
