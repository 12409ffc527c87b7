//! Identifiers, plain, indexed or with a sort, and their application to terms.

use smallvec::SmallVec;

use super::Elaborator;
use super::refused::{self, Namespace};
use super::table::{Definition, Meaning};
use crate::syntax::{Expression, Kind, Name, QuotedSymbol, ScriptError, suggestion};
use crate::terms::{LiteralForms, Sort, Symbol, Term, Terms};

pub(super) type Indices = SmallVec<[u32; 2]>;

/// What an identifier in a term stands for.
pub(super) struct Callee<'t> {
    pub(super) expression: Expression<'t>,
    pub(super) name: Name,
    pub(super) meaning: Meaning,
    /// For `(_ NAME X)`, `NAME-X` and a name from a preamble, the operators that they may mean.
    candidates: Option<Box<[Symbol]>>,
    indices: Indices,
    pub(super) ascription: Option<Sort>,
}

/// Whether `expression` is a list that starts with the reserved `word`.
pub(super) fn starts_with(expression: Expression, word: Name) -> bool {
    expression.items().next().is_some_and(|first| first.kind() == Kind::Reserved(word))
}

/// Converting from base ten takes quadratic time, in which no limit could be kept.
pub(super) fn check_digits(text: &str) -> Result<(), String> {
    const MAX_DIGITS: usize = 100_000;
    let is_too_long = text.len() > MAX_DIGITS && text.bytes().filter(u8::is_ascii_digit).count() > MAX_DIGITS;
    if is_too_long { Err(format!("a number in base ten may have at most {MAX_DIGITS} digits")) } else { Ok(()) }
}

impl Elaborator<'_> {
    /// Applies the identifier in `expression` to terms that have been made already.
    pub(crate) fn application(&mut self, expression: Expression, arguments: &[Term]) -> Result<Term, ScriptError> {
        let callee = self.callee(expression)?;
        self.environment.operands.extend(arguments);
        let term = self.apply(&callee, 0)?;
        self.without_context(term, expression)
    }

    /// Reads `NAME` or `(_ NAME INDEX ...)`. With no index, the latter is the meaning that a script cannot hide.
    pub(super) fn identifier(&self, expression: Expression) -> Result<(Name, Indices), ScriptError> {
        if !starts_with(expression, Name::INDEXED) {
            return Ok((expression.symbol()?, Indices::new()));
        }
        let mut items = expression.items().skip(1);
        let name = items.next().map(Expression::symbol).transpose()?;
        let indices = items.map(|index| index.numeral(self.names)).collect::<Result<Indices, _>>()?;
        Ok((name.ok_or_else(|| expression.error("expected (_ NAME INDEX ...)"))?, indices))
    }

    /// Reads an identifier or `(as IDENTIFIER SORT)`, and looks it up.
    #[inline]
    pub(super) fn callee<'t>(&mut self, expression: Expression<'t>) -> Result<Callee<'t>, ScriptError> {
        let (identifier, ascription) = match expression.kind() {
            Kind::List if starts_with(expression, Name::AS) => {
                let parts = expression.items().exactly();
                let [_, identifier, sort] = parts.ok_or_else(|| expression.error("expected (as NAME SORT)"))?;
                (identifier, Some(self.sort(sort)?))
            }
            _ => (expression, None),
        };
        let among = |name, candidates| {
            Ok(Callee { expression, name, meaning: Meaning::Unbound, candidates, indices: Indices::new(), ascription })
        };
        let (name, indices) = match identifier.kind() {
            Kind::Symbol(name) => (name, Indices::new()),
            _ => match self.indexed_by_name(identifier)? {
                Some((name, candidates)) => return among(name, Some(candidates)),
                None => self.identifier(identifier)?,
            },
        };
        // A script binds plain names only, so its `extract` does not hide `(_ extract 7 0)`.
        let is_plain = identifier.kind() != Kind::List;
        let meaning = if is_plain {
            self.meaning(name)
        } else {
            self.terms.operator(self.names.text(name)).map_or(Meaning::Unbound, Meaning::Operator)
        };
        let meaning = match meaning {
            Meaning::Operator(_) if is_plain && self.environment.refused.contains(Namespace::Functions, name) => {
                return Err(refused::error(identifier, name, self.names));
            }
            Meaning::Unbound => match self.prefixed(name).filter(|_| is_plain) {
                None => match self.symbolic_literal(name, &indices, ascription) {
                    Ok(literal) => Meaning::Term(literal),
                    Err(refusal) => return among(name, Some(self.last_resort(expression, name, &indices, refusal)?)),
                },
                candidates => return among(name, candidates),
            },
            _ => meaning,
        };
        Ok(Callee { expression, name, meaning, candidates: None, indices, ascription })
    }

    #[inline]
    pub(super) fn meaning(&mut self, name: Name) -> Meaning {
        match self.environment.variables.get(name) {
            Some(term) => Meaning::Term(term),
            None => self.environment.table.meaning(name, self.names, self.terms),
        }
    }

    /// The value that a name spells, such as `-5`, now that nothing is found to bind it.
    fn symbolic_literal(&mut self, name: Name, indices: &[u32], sort: Option<Sort>) -> Result<Term, Option<String>> {
        let text = self.names.text(name);
        check_digits(text)?;
        let sort = sort.or_else(|| self.sort_of_abstract_value(text));
        self.terms.literal(LiteralForms::SYMBOL, text, indices, sort)
    }

    /// The operators that preambles give a `name` which nothing else has. The error has the `refusal` to read it
    /// as a literal, if a module gave one.
    fn last_resort(
        &mut self,
        expression: Expression,
        name: Name,
        indices: &[u32],
        refusal: Option<String>,
    ) -> Result<Box<[Symbol]>, ScriptError> {
        let text = self.names.text(name);
        if let Some(cause) = self.terms.take_fault().or(refusal) {
            return Err(expression.error(cause));
        }
        let operators = self.environment.preambles.operators(text, self.terms);
        if !operators.is_empty() && indices.is_empty() {
            let is_refused = self.environment.refused.contains(Namespace::Functions, name);
            return if is_refused { Err(refused::error(expression, name, self.names)) } else { Ok(operators.into()) };
        }
        let declared = self.environment.table.recent_names(false).map(|name| self.names.text(name));
        let provided = self.terms.operator_names().map(|name| -> &str { name });
        let guess = suggestion(text, declared.chain(provided));
        Err(expression
            .error(format_args!("`{}` is not declared, and no module provides it{guess}", QuotedSymbol(text))))
    }

    /// Z3 writes the elements of a declared sort `U` as `U!val!0`, with no `as`.
    fn sort_of_abstract_value(&mut self, text: &str) -> Option<Sort> {
        let name = self.names.find(text.rsplit_once("!val!")?.0)?;
        let Definition::Sort(constructor) = self.environment.table.sort(name)? else { return None };
        self.terms.make_sort(constructor, &[], &[]).ok()
    }

    /// Applies `callee` to the operands from `base` on, and takes them off the stack.
    #[inline]
    pub(super) fn apply(&mut self, callee: &Callee, base: usize) -> Result<Term, ScriptError> {
        if self.environment.table.is_disputed(callee.name) {
            self.refuse_coercion(callee, base)?;
        }
        let built = match (callee.meaning, &callee.candidates) {
            (_, Some(candidates)) => self.build_any(callee, candidates.iter().copied().map(Meaning::Defined), base),
            (Meaning::Overloaded(_), _) => {
                self.build_any(callee, self.environment.table.alternatives(callee.meaning).into_iter(), base)
            }
            (Meaning::Defined(symbol), _) if self.terms.is_generic_constructor(symbol) => {
                self.build_any(callee, [callee.meaning].into_iter(), base)
            }
            (meaning, _) => self.build(callee, meaning, base),
        };
        let built = built.or_else(|cause| self.build_hidden(callee, base).ok_or(cause));
        self.environment.operands.truncate(base);
        let built = if self.terms.spend() { Err(self.terms.take_fault().unwrap_or_default()) } else { built };
        let term = built.map_err(|cause| callee.expression.error(cause))?;
        callee.ascription.map_or(Ok(term), |sort| self.coerce(term, sort, callee.expression))
    }

    #[inline]
    pub(super) fn build(&mut self, callee: &Callee, meaning: Meaning, base: usize) -> Result<Term, String> {
        let term = match meaning {
            Meaning::Polymorphic(position) => self.build_instance(callee, position, base),
            _ => self.build_plain(callee, meaning, base),
        }?;
        self.terms.unsettled_cause(term, &self.environment.operands[base..]).map_or(Ok(term), Err)
    }

    #[inline]
    pub(super) fn build_plain(&mut self, callee: &Callee, meaning: Meaning, base: usize) -> Result<Term, String> {
        let (terms, arguments): (&mut Terms, _) = (self.terms, &self.environment.operands[base..]);
        let name = || QuotedSymbol(self.names.text(callee.name)).to_string();
        match meaning {
            Meaning::Operator(operator) => {
                let packed = terms.pack_indices(arguments);
                terms.build(operator, &callee.indices, packed.as_deref().unwrap_or(arguments), callee.ascription)
            }
            Meaning::Function(function) => terms.build_declared(function, arguments),
            Meaning::Defined(symbol) => terms.build_defined(symbol, arguments, callee.ascription),
            Meaning::Macro(position) => {
                let template = self.environment.table.template(position);
                let domain: SmallVec<[Sort; 8]> = template.parameters.iter().map(|&term| terms.sort(term)).collect();
                let fitted = terms.fit_arguments(&name(), &domain, arguments);
                fitted.map(|arguments| terms.instantiate(template.body, &template.parameters, &arguments))
            }
            Meaning::Term(term) if arguments.is_empty() => Ok(term),
            _ => Err(format!("`{}` takes no arguments", name())),
        }
    }

    /// `term`, which was read from `expression`, at `sort`.
    pub(super) fn coerce(&mut self, term: Term, sort: Sort, expression: Expression) -> Result<Term, ScriptError> {
        self.terms.expect_sort(term, sort).map_err(|cause| expression.error(self.terms.take_fault().unwrap_or(cause)))
    }
}
