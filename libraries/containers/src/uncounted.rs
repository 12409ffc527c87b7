//! Domains that nobody can count, and that may be small.
//!
//! Over such a domain, two tables with different defaults can be one function. A table is canonical
//! all the same if it has the default of its element sort, so only constants give it another.

use crate::Domain;
use cdsat_plugin_api::{Cardinality, Origin, Search, Sort, Terms};
use rustc_hash::FxHashSet;

/// More than the cells of any table that [`crate::Table::variations`] makes.
const SPARE_INDICES: usize = 64;

pub(crate) fn is_declared(terms: &Terms, sort: Sort) -> bool {
    terms.view_sort(sort).origin == Origin::Declared
}

/// The sorts that the values of the `holders` are made of, at any depth.
pub(crate) fn held_sorts(terms: &mut Terms, mut holders: Vec<Sort>) -> Vec<Sort> {
    let (mut held, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(holder) = holders.pop() {
        if !is_declared(terms, holder) {
            let known = held.len();
            held.extend(terms.components(holder).iter().filter(|&&part| seen.insert(part)));
            holders.extend(&held[known..]);
        }
    }
    held
}

/// Whether `sort` has an unknown size, and is not seen to have more than `count` values.
fn may_be_small(terms: &mut Terms, sort: Sort, count: usize) -> bool {
    !is_declared(terms, sort)
        && terms.cardinality(sort) == Cardinality::UNKNOWN
        && terms.enumerate(sort, count as u32 + 1).len() <= count
}

/// Whether so many `labels` may leave no index of `domain` for the default, and nobody can tell.
pub(crate) fn may_be_covered(terms: &mut Terms, domain: Domain, labels: usize) -> bool {
    match domain {
        Domain::Total(indices) => may_be_small(terms, indices, labels + SPARE_INDICES),
        Domain::Admitted(..) => domain.members(terms, 0).0 == Cardinality::UNKNOWN,
        Domain::Sparse => false,
    }
}

/// Some values of the `vague` sorts are not canonical. Witnesses set those of terms apart, but another
/// module also makes up parts for its own values. That is safe only if there are enough for it to choose from.
pub(crate) fn check_holders(search: &mut Search, vague: &[Sort]) {
    if vague.is_empty() {
        return;
    }
    let needed = search.shared_terms().iter().filter(|&&term| search.is_needed(term));
    let mut holders: Vec<Sort> = needed.map(|&term| search.sort(term)).collect();
    let count = holders.len();
    holders.sort_unstable();
    holders.dedup();
    for sort in held_sorts(search, holders).into_iter().filter(|sort| vague.contains(sort)) {
        if may_be_small(search, sort, count) {
            let sort = search.show_sort(sort);
            return search.give_up(&format!("it cannot count the indices of a constant {sort} inside another value"));
        }
    }
}
