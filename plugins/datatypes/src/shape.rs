//! The constructors and fields of a datatype, and the terms that are made of them.
//!
//! The words of a datatype's definition say where each constructor's fields end among its components.
//! A value has its constructor's position as its one word. Only values without fields are literals.

use crate::signature::Operator;
use cdsat_plugin_api::{Definition, Sort, Symbol, Term, Terms, Value};
use smallvec::SmallVec;
use std::ops::Range;

pub(crate) type Fields = SmallVec<[Sort; 4]>;
pub(crate) type Arguments = SmallVec<[Term; 4]>;

/// One constructor of one sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Constructor {
    pub(crate) sort: Sort,
    pub(crate) definition: Definition,
    pub(crate) position: u32,
}

/// The constructors of `sort`. There are none unless it is a datatype.
pub(crate) fn constructors(terms: &Terms, sort: Sort) -> impl ExactSizeIterator<Item = Constructor> + Clone + use<> {
    let definition = terms.definition_of(sort);
    let count = definition.map_or(0, |definition| terms.contents(definition).words.len() as u32);
    (0..count).map(move |position| Constructor { sort, definition: definition.unwrap_or(Definition(0)), position })
}

/// Where the fields of the constructor at `position` are among the components.
pub(crate) fn span(terms: &Terms, definition: Definition, position: u32) -> Range<usize> {
    let ends = terms.contents(definition).words;
    position.checked_sub(1).map_or(0, |before| ends[before as usize] as usize)..ends[position as usize] as usize
}

impl Constructor {
    /// The one that a constructor application or a value of a datatype starts with.
    pub(crate) fn at_head(terms: &Terms, term: Term) -> Option<Self> {
        let position = match terms.as_value(term) {
            Some(value) => *terms.words(value).first()?,
            None if Operator::of(terms, term) == Some(Operator::Construct) => terms.indices(term)[1],
            None => return None,
        };
        let sort = terms.sort(term);
        Some(Self { sort, definition: terms.definition_of(sort)?, position })
    }

    /// The constructor of `sort` that `symbol` is, if it is one.
    pub(crate) fn of_symbol(terms: &mut Terms, symbol: Symbol, sort: Sort) -> Option<Self> {
        let &[_, position] = terms.symbol_indices(symbol) else { return None };
        constructors(terms, sort).nth(position as usize).filter(|constructor| constructor.symbol(terms) == symbol)
    }

    /// The one that a selection or a test is about.
    pub(crate) fn behind(terms: &Terms, term: Term) -> Self {
        let indices = terms.indices(term);
        Self { sort: terms.sort(terms.arguments(term)[0]), definition: Definition(indices[0]), position: indices[1] }
    }

    pub(crate) fn arity(self, terms: &Terms) -> usize {
        span(terms, self.definition, self.position).len()
    }

    pub(crate) fn fields(self, terms: &mut Terms) -> Fields {
        let span = span(terms, self.definition, self.position);
        terms.components(self.sort).get(span).unwrap_or_default().into()
    }

    pub(crate) fn value(self, terms: &mut Terms, parts: &[Value]) -> Value {
        terms.value(self.sort, &[self.position], parts)
    }

    /// Its application, which is normal if the `arguments` are.
    pub(crate) fn apply(self, terms: &mut Terms, arguments: &[Term]) -> Term {
        if arguments.is_empty() { self.value(terms, &[]).term() } else { self.raw(terms, arguments) }
    }

    pub(crate) fn symbol(self, terms: &mut Terms) -> Symbol {
        terms.own_symbol(Operator::Construct as u32, &[self.definition.0, self.position])
    }

    pub(crate) fn raw(self, terms: &mut Terms, arguments: &[Term]) -> Term {
        let symbol = self.symbol(terms);
        terms.raw(symbol, arguments, self.sort)
    }

    /// One of its selectors on `term`, not simplified.
    pub(crate) fn select(self, terms: &mut Terms, field: usize, term: Term) -> Term {
        let position = span(terms, self.definition, self.position).start + field;
        let sort = terms.components(self.sort)[position];
        let symbol = terms.own_symbol(Operator::Select as u32, &[self.definition.0, self.position, field as u32]);
        terms.raw(symbol, &[term], sort)
    }

    pub(crate) fn select_all(self, terms: &mut Terms, term: Term) -> Arguments {
        (0..self.arity(terms)).map(|field| self.select(terms, field, term)).collect()
    }

    /// Its tester on `term`, not simplified.
    pub(crate) fn raw_test(self, terms: &mut Terms, term: Term) -> Term {
        let symbol = terms.own_symbol(Operator::Is as u32, &[self.definition.0, self.position]);
        terms.raw(symbol, &[term], Sort::BOOL)
    }

    /// The atom that tells whether `term` starts with it, and the truth value that says it does.
    /// Equalities serve where they can, so that one atom has one meaning. The head of `term` is not looked at.
    pub(crate) fn test(self, terms: &mut Terms, term: Term) -> (Term, bool) {
        let other = Self { position: self.position ^ 1, ..self };
        let tested = match terms.contents(self.definition).words.len() {
            1 => return (Term::TRUE, true),
            2 if (other.arity(terms) > 0, other.position) < (self.arity(terms) > 0, self.position) => other,
            _ => self,
        };
        let atom = if tested.arity(terms) == 0 {
            let value = tested.apply(terms, &[]);
            terms.raw(Symbol::EQUAL, &[term, value], Sort::BOOL)
        } else {
            tested.raw_test(terms, term)
        };
        (atom, tested == self)
    }
}
