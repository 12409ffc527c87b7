//! Choosing among the meanings of one name.

use super::Elaborator;
use super::identifier::Callee;
use super::refused::Namespace;
use super::table::Meaning;
use crate::syntax::{Expression, Kind, QuotedSymbol, ScriptError};
use crate::terms::{Symbol, Term};

/// How well a meaning suits its arguments, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    Generic,
    Coerced,
}

/// A script's function that takes arguments.
pub(crate) enum Function {
    Declared(Symbol),
    Defined { parameters: Vec<Term>, body: Term },
}

impl Elaborator<'_> {
    /// The function that `expression` names, if it is a bare name that can be no term.
    pub(crate) fn function(&mut self, expression: Expression) -> Result<Option<Function>, ScriptError> {
        let Kind::Symbol(name) = expression.kind() else { return Ok(None) };
        let meaning = self.meaning(name);
        let is_function = |meaning: &Meaning| matches!(meaning, Meaning::Function(_) | Meaning::Macro(_));
        Ok(match self.environment.table.alternatives(meaning)[..] {
            [Meaning::Function(function)] => Some(Function::Declared(function)),
            [Meaning::Macro(position)] => {
                let template = self.environment.table.template(position);
                Some(Function::Defined { parameters: template.parameters.clone(), body: template.body })
            }
            ref several if several.iter().all(is_function) => {
                let name = QuotedSymbol(self.names.text(name));
                return Err(expression.error(format_args!("`{name}` names several functions, which `get-model` shows")));
            }
            _ => None,
        })
    }

    /// Applies the one of several `meanings` that fits the operands from `base` on best. If the arguments
    /// leave that open, the result is pending, for its context to settle.
    pub(super) fn build_any(
        &mut self,
        callee: &Callee,
        meanings: impl Iterator<Item = Meaning>,
        base: usize,
    ) -> Result<Term, String> {
        let mut fitting = Vec::new();
        let mut constructors = Vec::new();
        let mut causes = Vec::new();
        for meaning in meanings {
            let built = self.build(callee, meaning, base);
            match built.and_then(|term| callee.ascription.map_or(Ok(term), |sort| self.terms.expect_sort(term, sort))) {
                Ok(term) => fitting.push((self.fit(callee, meaning, term, base), term)),
                Err(cause) => {
                    causes.push(cause);
                    if let Meaning::Defined(symbol) = meaning
                        && self.terms.is_generic_constructor(symbol)
                    {
                        constructors.push(symbol);
                    }
                }
            }
        }
        let best = fitting.iter().map(|&(fit, _)| fit).min();
        fitting.retain(|&(fit, _)| Some(fit) == best);
        causes.dedup();
        let cause = match fitting[..] {
            [(_, term)] => return Ok(term),
            [] => causes[..causes.len().min(3)].join("; "),
            _ => {
                let name = QuotedSymbol(self.names.text(callee.name));
                format!("`{name}` has several meanings here: choose one with (as {name} SORT)")
            }
        };
        if callee.ascription.is_some() || fitting.is_empty() && constructors.is_empty() {
            return Err(cause);
        }
        let built = fitting.into_iter().map(|(_, term)| term).collect();
        Ok(self.terms.postpone(built, constructors, &self.environment.operands[base..], cause))
    }

    /// `term` is what `meaning` made of the operands from `base` on.
    fn fit(&self, callee: &Callee, meaning: Meaning, term: Term, base: usize) -> Fit {
        let is_exact = match meaning {
            Meaning::Polymorphic(_) => return Fit::Generic,
            Meaning::Defined(_) => self.terms.operands(term).starts_with(&self.environment.operands[base..]),
            _ => self.has_exact_rank(callee, meaning, base) == Some(true),
        };
        if is_exact { Fit::Exact } else { Fit::Coerced }
    }

    /// Whether `meaning` takes the operands from `base` on as they are. `None` if it has no single rank.
    fn has_exact_rank(&self, callee: &Callee, meaning: Meaning, base: usize) -> Option<bool> {
        let rank = self.environment.table.rank(meaning, self.terms)?;
        let arguments = self.environment.operands[base..].iter().map(|&argument| self.terms.sort(argument));
        Some(arguments.chain(callee.ascription.or(rank.last().copied())).eq(rank))
    }

    /// A use at other sorts may be meant for the definition that was refused. Coercing it would
    /// make one function of two, and could make a satisfiable script `unsat`.
    #[cold]
    pub(super) fn refuse_coercion(&self, callee: &Callee, base: usize) -> Result<(), ScriptError> {
        let mut meanings = self.environment.table.alternatives(callee.meaning).into_iter();
        if meanings.any(|meaning| self.has_exact_rank(callee, meaning, base) != Some(false)) {
            return Ok(());
        }
        let name = QuotedSymbol(self.names.text(callee.name));
        Err(callee.expression.error(format_args!("`{name}` was declared twice, and has only the sorts of the first")))
    }

    /// Where none of the script's meanings of a name fits: the module's meaning that they hide, if that does.
    #[cold]
    pub(super) fn build_hidden(&mut self, callee: &Callee, base: usize) -> Option<Term> {
        let is_scripts = !matches!(callee.meaning, Meaning::Unbound | Meaning::Operator(_));
        let is_variable = self.environment.variables.get(callee.name).is_some();
        if !is_scripts || is_variable || self.environment.refused.contains(Namespace::Functions, callee.name) {
            return None;
        }
        let text = self.names.text(callee.name);
        let hidden: Vec<Meaning> = match self.terms.operator(text) {
            Some(operator) => vec![Meaning::Operator(operator)],
            None => self.environment.preambles.operators(text, self.terms).into_iter().map(Meaning::Defined).collect(),
        };
        hidden.into_iter().find_map(|meaning| self.build(callee, meaning, base).ok())
    }
}
