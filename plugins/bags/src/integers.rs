//! Counts are integers, which belong to arithmetic.

use cdsat_plugin_api::{Term, Terms, Value};
use cdsat_rational::Rational;

pub(crate) fn number(terms: &mut Terms, integer: Value) -> Rational {
    Rational::from(&terms.as_number(integer).expect("an integer is a number"))
}

pub(crate) fn value(terms: &mut Terms, integer: &Rational) -> Value {
    let sort = terms.integer_sort();
    terms.number_value(sort, integer).expect("Int holds every integer")
}

pub(crate) fn numeral(terms: &mut Terms, natural: &Rational) -> Term {
    value(terms, natural).term()
}

pub(crate) fn at_most(terms: &mut Terms, left: Term, right: Term) -> Term {
    terms.call("<=", &[left, right])
}
