//! Computing with bags. The value of one is a table with a cell for each positive count.

use crate::Bags;
use crate::integers::{number, value};
use crate::signature::{
    COUNT, EMPTY, INTER_MIN, MAKE, MEMBER, REMOVE, SETOF, SUBBAG, SUBTRACT, UNION_DISJOINT, UNION_MAX,
};
use cdsat_containers::{Container, Table};
use cdsat_plugin_api::{Kind, Sort, Term, Terms, Value};
use cdsat_rational::Rational;

pub(crate) fn empty(terms: &mut Terms, sort: Sort) -> Table {
    Table::constant(sort, Value::FALSE, value(terms, &Rational::ZERO))
}

pub(crate) fn singleton(terms: &mut Terms, sort: Sort, element: Value, times: Rational) -> Value {
    let mut table = empty(terms, sort);
    put(terms, &mut table, element, times);
    Bags::close(terms, table)
}

fn count(terms: &mut Terms, bag: Value, element: Value) -> Rational {
    let times = Table::open(terms, bag).get(terms, element);
    number(terms, times)
}

/// A negative count is 0.
fn put(terms: &mut Terms, table: &mut Table, element: Value, times: Rational) {
    let times = value(terms, &times.max(Rational::ZERO));
    table.set(terms, element, times);
}

/// `base`, with the count of each element of `support` replaced by what `new` makes of those in both.
fn revise(terms: &mut Terms, base: Value, support: Value, new: impl Fn(Rational, Rational) -> Rational) -> Term {
    let mut table = Table::open(terms, base);
    for (element, times) in Table::open(terms, support).cells(terms) {
        let times = new(count(terms, base, element), number(terms, times));
        put(terms, &mut table, element, times);
    }
    Bags::close(terms, table).term()
}

pub(crate) fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
    let (Kind::Own(code), sort) = (terms.kind(term), terms.sort(term)) else { return Term::NONE };
    match (code, arguments) {
        (EMPTY, _) => terms.default_value(sort).term(),
        (MAKE, &[element, times]) => {
            let times = number(terms, times);
            singleton(terms, sort, element, times).term()
        }
        (COUNT, &[element, bag]) => Table::open(terms, bag).get(terms, element).term(),
        (MEMBER, &[element, bag]) => count(terms, bag, element).is_positive().into(),
        (SUBBAG, &[part, whole]) => {
            let cells = Table::open(terms, part).cells(terms);
            cells.into_iter().all(|(element, times)| number(terms, times) <= count(terms, whole, element)).into()
        }
        (SETOF, &[bag]) => revise(terms, bag, bag, |_, _| Rational::ONE),
        (SUBTRACT, &[left, right]) => revise(terms, left, right, |held, taken| &held - &taken),
        (REMOVE, &[left, right]) => revise(terms, left, right, |_, _| Rational::ZERO),
        (UNION_DISJOINT | UNION_MAX | INTER_MIN, &[left, right]) => {
            // Walking the smaller side keeps a long chain of unions from taking quadratic time.
            let size = |bag| Table::open(terms, bag).cell_count(terms);
            let (small, large) = if size(left) < size(right) { (left, right) } else { (right, left) };
            match code {
                UNION_DISJOINT => revise(terms, large, small, |one, other| &one + &other),
                UNION_MAX => revise(terms, large, small, Rational::max),
                _ => intersect(terms, small, large),
            }
        }
        _ => Term::NONE,
    }
}

fn intersect(terms: &mut Terms, small: Value, large: Value) -> Term {
    let mut table = Table::open(terms, small);
    for (element, times) in table.cells(terms) {
        let times = number(terms, times).min(count(terms, large, element));
        put(terms, &mut table, element, times);
    }
    Bags::close(terms, table).term()
}
