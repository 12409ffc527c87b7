//! `(Vector V)`, `select`, `store`, `len`, `const`, `vec.empty`, `vec.push` and `vec.pop`.

use crate::integers::{self, natural, number, numeral};
use crate::{Vectors, values};
use cdsat_containers::{ADMISSIBLE, Container, LastWrite, OVERLOADED, Table, last_write};
use cdsat_plugin_api::{
    Application, Cardinality, Description, Kind, LiteralForms, SharedPredicate, Signature, SignatureDeclaration, Sort,
    SortDeclaration, SymbolDeclaration, SymbolFlags, Term, Terms, Value,
};
use cdsat_rational::Rational;

pub(crate) const SELECT: u32 = 0;
pub(crate) const STORE: u32 = 1;
pub(crate) const LEN: u32 = 2;
pub(crate) const CONST: u32 = 3;
pub(crate) const EMPTY: u32 = 4;
pub(crate) const PUSH: u32 = 5;
pub(crate) const POP: u32 = 6;
pub(crate) const DIFF: u32 = 7;
pub(crate) const OUTSIDE: u32 = 8;

fn update(terms: &Terms, term: Term) -> Option<(Term, Term)> {
    let (Kind::Own(STORE), &[base, index, _]) = terms.view(term) else { return None };
    Some((base, index))
}

/// Whether `index` is a negative number, if it is a number.
fn is_negative(terms: &mut Terms, index: Term) -> Option<bool> {
    terms.as_value(index).map(|index| number(terms, index).is_negative())
}

impl Signature for Vectors {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "vectors/1",
        &[SortDeclaration::new("Vector", 0, 1)],
        &[
            SymbolDeclaration::new("select").with(OVERLOADED),
            SymbolDeclaration::new("store").with(OVERLOADED),
            SymbolDeclaration::new("len").with(OVERLOADED),
            SymbolDeclaration::new("const").with(OVERLOADED).with(SymbolFlags::ASCRIBED),
            SymbolDeclaration::new("vec.empty").with(SymbolFlags::ASCRIBED),
            SymbolDeclaration::new("vec.push").with(SymbolFlags::CONGRUENT),
            SymbolDeclaration::new("vec.pop").with(SymbolFlags::CONGRUENT),
            SymbolDeclaration::new("vector-diff").with(SymbolFlags::HIDDEN),
            SymbolDeclaration::new("vector-outside").with(SymbolFlags::HIDDEN).with(SymbolFlags::UNINTERPRETED),
        ],
        LiteralForms::NONE,
    )
    .sharing(&[SharedPredicate::used(ADMISSIBLE, 2)]);

    fn check_sort(terms: &mut Terms, _: u32, _: &[u32], _: &[Sort]) -> Result<(), String> {
        let integers = terms.named_sort("Int", &[], &[]).ok_or("vectors need arithmetic")?;
        match terms.interpreter(ADMISSIBLE, &[integers, integers]) {
            "arithmetic/1" => Ok(()),
            _ => Err("vectors need `adm` over Int to mean 0 <= i < n, and it has been given another meaning".into()),
        }
    }

    fn cardinality(_: &mut Terms, _: Sort) -> Cardinality {
        Cardinality::INFINITE
    }

    fn prerequisites(terms: &mut Terms, _: Sort) -> Vec<Sort> {
        vec![terms.integer_sort()]
    }

    fn build(terms: &mut Terms, Application { code, arguments, ascription, .. }: Application) -> Result<Term, String> {
        let first = arguments.first().map(|&first| terms.sort(first));
        let sort = if matches!(code, CONST | EMPTY) { ascription } else { first };
        let sort = sort.filter(|&sort| terms.own_sort_code(sort).is_some()).ok_or(match code {
            EMPTY => "write it (as vec.empty (Vector ELEMENT))",
            PUSH | POP => "the first must be a vector",
            _ => "",
        })?;
        let (integers, elements) = Self::sorts(terms, sort);
        match code {
            SELECT => terms.raw_fitted(code, arguments, &[sort, integers], elements),
            STORE => terms.raw_fitted(code, arguments, &[sort, integers, elements], sort),
            LEN => terms.raw_fitted(code, arguments, &[sort], integers),
            CONST => terms.raw_fitted(code, arguments, &[integers, elements], sort),
            PUSH => terms.raw_fitted(code, arguments, &[sort, elements], sort),
            POP => terms.raw_fitted(code, arguments, &[sort], sort),
            _ => terms.raw_fitted(code, arguments, &[], sort),
        }
    }

    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        match terms.view(term) {
            (Kind::Own(SELECT), &[vector, index]) => match last_write(terms, vector, index, update) {
                LastWrite::At(store) if is_negative(terms, index) == Some(false) => terms.arguments(store)[2],
                LastWrite::At(source) | LastWrite::Before(source) => Self::read(terms, source, index),
            },
            (Kind::Own(STORE), &[vector, index, element]) => match update(terms, vector) {
                _ if is_negative(terms, index) == Some(true) => vector,
                Some((base, overwritten)) if overwritten == index => {
                    terms.apply_own(STORE, &[base, index, element], terms.sort(term))
                }
                _ => term,
            },
            (Kind::Own(code @ (POP | LEN)), &[vector]) => match (code, terms.view(vector)) {
                (POP, (Kind::Own(PUSH), &[base, _])) => base,
                (POP, (Kind::Own(EMPTY), _)) => vector,
                (LEN, (Kind::Own(EMPTY), _)) => numeral(terms, &Rational::ZERO),
                (LEN, (Kind::Own(CONST), &[length, _])) => natural(terms, length),
                _ => term,
            },
            _ => term,
        }
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        values::evaluate(terms, term, arguments)
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        let length = integers::value(terms, &Rational::ZERO);
        values::blank(terms, sort, length)
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        let integers = terms.integer_sort();
        values.extend(terms.enumerate(integers, wanted).into_iter().map(|length| values::blank(terms, sort, length)));
    }

    fn describe(terms: &mut Terms, value: Value) -> Option<Description> {
        cdsat_containers::describe::<Self>(terms, value)
    }

    fn compose(terms: &mut Terms, sort: Sort, description: &Description) -> Option<Value> {
        let table = cdsat_containers::tabulate::<Self>(terms, sort, description)?;
        (!number(terms, table.length).is_negative()).then(|| Self::close(terms, table))
    }

    fn spell(terms: &mut Terms, value: Value) -> Term {
        let (sort, table) = (terms.sort(value.term()), Table::open(terms, value));
        if number(terms, table.length).is_zero() {
            return terms.raw_own(EMPTY, &[], sort);
        }
        let parts = [table.length.term(), terms.spell(table.default())];
        let constant = terms.raw_own(CONST, &parts, sort);
        table.spell_cells(terms, constant, STORE)
    }
}
