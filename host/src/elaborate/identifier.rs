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
    expression: Expression<'t>,
    name: Name,
    meaning: Meaning,
    /// For `(_ NAME X)` and `NAME-X`, the operators that they may mean.
    candidates: Option<Box<[Symbol]>>,
    indices: Indices,
    ascription: Option<Sort>,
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
        self.apply(&callee, 0)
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
                None => Meaning::Term(self.symbolic_literal(expression, name, &indices, ascription)?),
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
    fn symbolic_literal(
        &mut self,
        expression: Expression,
        name: Name,
        indices: &[u32],
        sort: Option<Sort>,
    ) -> Result<Term, ScriptError> {
        let text = self.names.text(name);
        check_digits(text).map_err(|cause| expression.error(cause))?;
        let sort = sort.or_else(|| self.sort_of_abstract_value(text));
        self.terms.literal(LiteralForms::SYMBOL, text, indices, sort).map_err(|refusal| {
            let declared = self.environment.table.recent_names(false).map(|name| self.names.text(name));
            let operators = self.terms.operator_names().map(|name| -> &str { name });
            let guess = suggestion(text, declared.chain(operators));
            let cause = format!("`{}` is not declared, and no module provides it{guess}", QuotedSymbol(text));
            expression.error(self.terms.take_fault().or(refusal).unwrap_or(cause))
        })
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
            (meaning, _) => self.build(callee, meaning, base),
        };
        self.environment.operands.truncate(base);
        let built = if self.terms.spend() { Err(self.terms.take_fault().unwrap_or_default()) } else { built };
        let term = built.map_err(|cause| callee.expression.error(cause))?;
        callee.ascription.map_or(Ok(term), |sort| self.coerce(term, sort, callee.expression))
    }

    /// A use at other sorts may be meant for the definition that was refused. Coercing it would
    /// make one function of two, and could make a satisfiable script `unsat`.
    #[cold]
    fn refuse_coercion(&self, callee: &Callee, base: usize) -> Result<(), ScriptError> {
        let Some(rank) = self.environment.table.rank(callee.meaning, self.terms) else { return Ok(()) };
        let arguments = self.environment.operands[base..].iter().map(|&argument| self.terms.sort(argument));
        if arguments.chain(callee.ascription.or(rank.last().copied())).eq(rank) {
            return Ok(());
        }
        let name = QuotedSymbol(self.names.text(callee.name));
        Err(callee.expression.error(format_args!("`{name}` was declared twice, and has only the sorts of the first")))
    }

    #[inline]
    fn build(&mut self, callee: &Callee, meaning: Meaning, base: usize) -> Result<Term, String> {
        let (terms, arguments): (&mut Terms, _) = (self.terms, &self.environment.operands[base..]);
        let name = || QuotedSymbol(self.names.text(callee.name)).to_string();
        match meaning {
            Meaning::Operator(operator) => terms.build(operator, &callee.indices, arguments, callee.ascription),
            Meaning::Function(function) => terms.build_declared(function, arguments),
            Meaning::Defined(symbol) => terms.build_defined(symbol, arguments, callee.ascription),
            Meaning::Macro(position) => {
                let Definition::Macro(template) = self.environment.table.definition(position) else {
                    unreachable!("a meaning lasts as long as its definition");
                };
                let domain: SmallVec<[Sort; 8]> = template.parameters.iter().map(|&term| terms.sort(term)).collect();
                let fitted = terms.fit_arguments(&name(), &domain, arguments);
                fitted.map(|arguments| terms.instantiate(template.body, &template.parameters, &arguments))
            }
            Meaning::Term(term) if arguments.is_empty() => Ok(term),
            _ => Err(format!("`{}` takes no arguments", name())),
        }
    }

    /// Applies the one of several `meanings` that fits. One that needs no coercion is preferred.
    #[cold]
    fn build_any(
        &mut self,
        callee: &Callee,
        meanings: impl Iterator<Item = Meaning>,
        base: usize,
    ) -> Result<Term, String> {
        let (mut fitting, mut causes) = (Vec::new(), Vec::new());
        for meaning in meanings {
            let built = self.build(callee, meaning, base);
            match built.and_then(|term| callee.ascription.map_or(Ok(term), |sort| self.terms.expect_sort(term, sort))) {
                Ok(term) => fitting.push(term),
                Err(cause) => causes.push(cause),
            }
        }
        let is_exact = |term: &Term| self.terms.operands(*term).starts_with(&self.environment.operands[base..]);
        if fitting.iter().any(is_exact) {
            fitting.retain(is_exact);
        }
        causes.dedup();
        match fitting[..] {
            [] => Err(causes[..causes.len().min(3)].join("; ")),
            [term] => Ok(term),
            _ => {
                let name = QuotedSymbol(self.names.text(callee.name));
                Err(format!("`{name}` has several meanings here: choose one with (as {name} SORT)"))
            }
        }
    }

    /// `term`, which was read from `expression`, at `sort`.
    pub(super) fn coerce(&mut self, term: Term, sort: Sort, expression: Expression) -> Result<Term, ScriptError> {
        self.terms.expect_sort(term, sort).map_err(|cause| expression.error(self.terms.take_fault().unwrap_or(cause)))
    }
}
