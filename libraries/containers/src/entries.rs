//! The values of containers, as other modules see them.

use crate::{ADMISSIBLE, Container, Table};
use cdsat_plugin_api::{Description, Entries, Sort, Term, Terms, Value};
use rustc_hash::FxHashSet;

const MAX_LISTED: u32 = 1 << 20;

/// Answers [`Signature::describe`](cdsat_plugin_api::Signature::describe).
pub fn describe<C: Container>(terms: &mut Terms, value: Value) -> Option<Description> {
    let table = Table::open(terms, value);
    let length = C::length_sort(terms, table.sort()).map(|_| table.length);
    Some(Description::Entries(Entries { length, default: table.default(), cells: table.cells(terms) }))
}

/// The table of `sort` that has this `description`, if its parts have the right sorts, and its length admits each
/// index whatever the model. Its theory may allow less than that.
pub fn tabulate<C: Container>(terms: &mut Terms, sort: Sort, description: &Description) -> Option<Table> {
    let Description::Entries(Entries { length, default, cells }) = description else { return None };
    let (indices, elements) = C::sorts(terms, sort);
    let lengths = C::length_sort(terms, sort);
    let sort_of = |value: Value| terms.sort(value.term());
    let fits = length.map(sort_of) == lengths
        && sort_of(*default) == elements
        && cells.iter().all(|&(index, element)| sort_of(index) == indices && sort_of(element) == elements);
    if !fits {
        return None;
    }
    if length.is_some_and(|length| !admits_all(terms, length, indices, cells)) {
        return None;
    }
    let mut table = Table::constant(sort, length.unwrap_or(Value::FALSE), *default);
    cells.iter().for_each(|&(index, element)| table.set(terms, index, element));
    Some(table)
}

/// Rewriting settles this for a length that is a number. One that is a set has its members listed.
fn admits_all(terms: &mut Terms, length: Value, indices: Sort, cells: &[(Value, Value)]) -> bool {
    let mut unsettled = FxHashSet::default();
    for &(index, _) in cells {
        match terms.apply_named(ADMISSIBLE, &[], &[index.term(), length.term()], None) {
            Some(Term::TRUE) => {}
            Some(Term::FALSE) | None => return false,
            Some(_) => unsettled.extend([index]),
        }
    }
    if !unsettled.is_empty() {
        for member in terms.solutions(ADMISSIBLE, indices, &[length], MAX_LISTED).1 {
            unsettled.remove(&member);
        }
    }
    unsettled.is_empty()
}
