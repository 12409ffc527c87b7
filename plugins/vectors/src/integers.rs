//! Integer terms and values, which belong to arithmetic.

use cdsat_plugin_api::{Term, Terms, Value};
use cdsat_rational::Rational;

pub(crate) fn number(terms: &mut Terms, integer: Value) -> Rational {
    Rational::from(&terms.as_number(integer).expect("an integer is a number"))
}

pub(crate) fn value(terms: &mut Terms, integer: &Rational) -> Value {
    let sort = terms.integer_sort();
    terms.number_value(sort, integer).expect("Int holds every integer")
}

pub(crate) fn numeral(terms: &mut Terms, number: &Rational) -> Term {
    value(terms, number).term()
}

/// `count` integers from `first` on.
pub(crate) fn range(terms: &mut Terms, first: &Rational, count: i64) -> Vec<Value> {
    (0..count).map(|step| value(terms, &(first + &Rational::from(step)))).collect()
}

pub(crate) fn offset(terms: &mut Terms, term: Term, step: i64) -> Term {
    let step = numeral(terms, &step.into());
    terms.call("+", &[term, step])
}

pub(crate) fn at_most(terms: &mut Terms, left: Term, right: Term) -> Term {
    terms.call("<=", &[left, right])
}

/// `term`, or 0 if that is negative.
pub(crate) fn natural(terms: &mut Terms, term: Term) -> Term {
    let zero = numeral(terms, &Rational::ZERO);
    let is_natural = at_most(terms, zero, term);
    terms.ite(is_natural, term, zero)
}
