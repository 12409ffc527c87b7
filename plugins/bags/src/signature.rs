//! `(Bag T)` and its operators, under cvc5's names.

use crate::integers::number;
use crate::{Bags, rewrite, values};
use cdsat_containers::{Container, Table};
use cdsat_plugin_api::{
    Application, Cardinality, Description, LiteralForms, Signature, SignatureDeclaration, Sort, SortDeclaration,
    SymbolDeclaration, SymbolFlags, Term, Terms, Value,
};

pub(crate) const EMPTY: u32 = 0;
pub(crate) const MAKE: u32 = 1;
pub(crate) const COUNT: u32 = 2;
pub(crate) const MEMBER: u32 = 3;
pub(crate) const UNION_DISJOINT: u32 = 4;
pub(crate) const UNION_MAX: u32 = 5;
pub(crate) const INTER_MIN: u32 = 6;
pub(crate) const SUBTRACT: u32 = 7;
pub(crate) const REMOVE: u32 = 8;
pub(crate) const SUBBAG: u32 = 9;
pub(crate) const SETOF: u32 = 10;
pub(crate) const DIFF: u32 = 11;

const NEEDS_ARITHMETIC: &str = "bags need arithmetic";

const fn congruent(name: &'static str) -> SymbolDeclaration {
    SymbolDeclaration::new(name).with(SymbolFlags::CONGRUENT)
}

impl Signature for Bags {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "bags/1",
        &[SortDeclaration::new("Bag", 0, 1)],
        &[
            SymbolDeclaration::new("bag.empty").with(SymbolFlags::ASCRIBED),
            congruent("bag"),
            congruent("bag.count"),
            SymbolDeclaration::new("bag.member"),
            congruent("bag.union_disjoint"),
            congruent("bag.union_max"),
            congruent("bag.inter_min"),
            congruent("bag.difference_subtract"),
            congruent("bag.difference_remove"),
            SymbolDeclaration::new("bag.subbag"),
            congruent("bag.setof"),
            SymbolDeclaration::new("bag-diff").with(SymbolFlags::HIDDEN),
        ],
        LiteralForms::NONE,
    );

    fn check_sort(terms: &mut Terms, _: u32, _: &[u32], _: &[Sort]) -> Result<(), String> {
        terms.named_sort("Int", &[], &[]).map(drop).ok_or_else(|| NEEDS_ARITHMETIC.into())
    }

    /// Every sort has an element, which a bag may hold any number of times.
    fn cardinality(_: &mut Terms, _: Sort) -> Cardinality {
        Cardinality::INFINITE
    }

    fn prerequisites(terms: &mut Terms, _: Sort) -> Vec<Sort> {
        vec![terms.integer_sort()]
    }

    fn build(terms: &mut Terms, Application { code, arguments, ascription, .. }: Application) -> Result<Term, String> {
        let integers = terms.named_sort("Int", &[], &[]).ok_or(NEEDS_ARITHMETIC)?;
        let sort = match (code, arguments) {
            (EMPTY, _) => ascription,
            (MAKE, &[element, ..]) => Some(terms.own_sort(0, &[], &[terms.sort(element)])),
            _ => arguments.last().map(|&last| terms.sort(last)),
        };
        let sort = sort.filter(|&sort| terms.own_sort_code(sort).is_some()).ok_or(match code {
            EMPTY => "write it (as bag.empty (Bag ELEMENT))",
            MAKE => "it takes an element and a count",
            _ => "the last must be a bag",
        })?;
        let elements = Self::sorts(terms, sort).0;
        match code {
            EMPTY => terms.raw_fitted(code, arguments, &[], sort),
            MAKE => terms.raw_fitted(code, arguments, &[elements, integers], sort),
            COUNT => terms.raw_fitted(code, arguments, &[elements, sort], integers),
            MEMBER => terms.raw_fitted(code, arguments, &[elements, sort], Sort::BOOL),
            SUBBAG => terms.raw_fitted(code, arguments, &[sort, sort], Sort::BOOL),
            SETOF => terms.raw_fitted(code, arguments, &[sort], sort),
            _ => terms.raw_fitted(code, arguments, &[sort, sort], sort),
        }
    }

    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        rewrite::rewrite(terms, term)
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        values::evaluate(terms, term, arguments)
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        let table = values::empty(terms, sort);
        Self::close(terms, table)
    }

    /// They hold one element ever more often, since its sort may have no other.
    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        let elements = Self::sorts(terms, sort).0;
        let element = terms.default_value(elements);
        values.extend((0..i64::from(wanted)).map(|times| values::singleton(terms, sort, element, times.into())));
    }

    fn describe(terms: &mut Terms, value: Value) -> Option<Description> {
        cdsat_containers::describe::<Self>(terms, value)
    }

    fn compose(terms: &mut Terms, sort: Sort, description: &Description) -> Option<Value> {
        let table = cdsat_containers::tabulate::<Self>(terms, sort, description)?;
        let is_natural = table.cells(terms).into_iter().all(|(_, times)| !number(terms, times).is_negative());
        (is_natural && number(terms, table.default()).is_zero()).then(|| Self::close(terms, table))
    }

    fn spell(terms: &mut Terms, value: Value) -> Term {
        let (sort, mut spelling) = (terms.sort(value.term()), None);
        for (element, times) in Table::open(terms, value).cells(terms).into_iter().rev() {
            let element = terms.spell(element);
            let first = terms.raw_own(MAKE, &[element, times.term()], sort);
            spelling = Some(spelling.map_or(first, |rest| terms.raw_own(UNION_DISJOINT, &[first, rest], sort)));
        }
        spelling.unwrap_or_else(|| terms.raw_own(EMPTY, &[], sort))
    }
}
