//! Integer terms, whose theory is another module's.

use cdsat_plugin_api::{Literal, Search, Term, Terms};

pub(super) fn numeral(terms: &mut Terms, number: u64) -> Term {
    let sort = terms.integer_sort();
    terms.number_value(sort, number).expect("Int holds every integer").term()
}

/// The natural number that `term` is, if it is one. Those beyond a word are all the greatest but one.
pub(super) fn natural(terms: &mut Terms, term: Term) -> Option<u64> {
    let number = terms.as_number(terms.as_value(term)?)?;
    if number.is_negative() || terms.sort_name(terms.sort(term))?.name != "Int" {
        return None;
    }
    let word = match *number.numerator() {
        [] => 0,
        [low] => low.into(),
        [low, high] => u64::from(high) << 32 | u64::from(low),
        _ => u64::MAX,
    };
    Some(word.min(u64::MAX - 1))
}

pub(super) fn at_most(search: &mut Search, term: Term, bound: i64) -> Literal {
    let bound = search.integer(bound);
    let atom = search.call("<=", &[term, bound]);
    search.literal(atom)
}

pub(super) fn equal(search: &mut Search, left: Term, right: Term) -> Literal {
    let atom = search.equal(left, right);
    search.literal(atom)
}

pub(super) fn congruent(search: &mut Search, term: Term, number: u64, modulus: u64) -> Literal {
    let (divisor, residue) = (numeral(search, modulus), numeral(search, number % modulus));
    let remainder = search.call("mod", &[term, divisor]);
    equal(search, remainder, residue)
}
