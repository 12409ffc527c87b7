//! Computing with vectors.

use crate::Vectors;
use crate::integers::{self, number};
use crate::signature::{CONST, EMPTY, LEN, OUTSIDE, POP, PUSH, SELECT};
use cdsat_containers::{Container, Table};
use cdsat_plugin_api::{Kind, Signature, Sort, Term, Terms, Value};
use cdsat_rational::Rational;

/// A value has one default. Of a constant vector and a gap after it, the shorter is spelt out.
const MAX_SPELT: i64 = 1 << 18;

/// The vector of this length that holds the default element.
pub(crate) fn blank(terms: &mut Terms, sort: Sort, length: Value) -> Value {
    let element = terms.default_value(terms.view_sort(sort).parameters[0]);
    Vectors::close(terms, Table::constant(sort, length, element))
}

pub(crate) fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
    let (Kind::Own(code), sort) = (terms.kind(term), terms.sort(term)) else { return Term::NONE };
    if code == EMPTY || code == CONST && number(terms, arguments[0]).is_negative() {
        return Vectors::default_value(terms, sort).term();
    }
    if code == CONST {
        return Vectors::close(terms, Table::constant(sort, arguments[0], arguments[1])).term();
    }
    let mut table = Table::open(terms, arguments[0]);
    match code {
        LEN => return table.length.term(),
        SELECT if Vectors::admits(terms, table.length, arguments[1]) => return table.get(terms, arguments[1]).term(),
        SELECT => return terms.raw_own(OUTSIDE, &[arguments[1].term()], sort),
        POP if number(terms, table.length).is_zero() => {}
        POP => {
            let shorter = number(terms, table.length) - Rational::ONE;
            table.length = integers::value(terms, &shorter);
            table.set(terms, table.length, table.default());
        }
        PUSH => store(terms, &mut table, None, arguments[1]),
        _ => store(terms, &mut table, Some(arguments[1]), arguments[2]),
    }
    Vectors::close(terms, table).term()
}

/// Writes at `index`, or else at the end.
fn store(terms: &mut Terms, table: &mut Table, index: Option<Value>, element: Value) {
    let index = index.unwrap_or(table.length);
    let (position, length) = (number(terms, index), number(terms, table.length));
    if position > length {
        fill_gap(terms, table, length.clone()..position.clone());
    }
    if position >= length {
        table.length = integers::value(terms, &(&position + &Rational::ONE));
    }
    if !position.is_negative() {
        table.set(terms, index, element);
    }
}

/// The cells from the old length on hold what reads outside the vector gave.
fn fill_gap(terms: &mut Terms, table: &mut Table, gap: std::ops::Range<Rational>) {
    let elements = terms.sort(table.default().term());
    let (usual, width) = (terms.default_value(elements), &gap.end - &gap.start);
    if table.default() != usual {
        let shorter = width.clone().min(gap.start.clone()).to_i64().filter(|&count| count <= MAX_SPELT);
        let Some(count) = shorter else {
            return terms
                .refuse_size(&format!("a constant vector and the gap after it each have more than {MAX_SPELT} cells"));
        };
        if width < gap.start {
            let indices = integers::range(terms, &gap.start, count);
            // Refilling reads every cell, so a narrow gap is quicker to write one by one.
            if indices.len() as u64 > table.cell_count(terms) / 16 {
                table.fill(terms, &indices, usual);
            } else {
                indices.into_iter().for_each(|index| table.set(terms, index, usual));
            }
        } else {
            let domain = Vectors::domain(terms, table.sort(), table.length);
            table.change_default(terms, domain, count as u64, usual);
        }
    }
    let outside = terms.own_symbol(OUTSIDE, &[]);
    for point in terms.points(outside).to_vec() {
        let (index, element) = (Value(terms.arguments(point.0)[0].0), Value(point.1.0));
        if terms.sort(point.1) == elements && gap.contains(&number(terms, index)) {
            table.set(terms, index, element);
        }
    }
}
