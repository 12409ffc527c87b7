//! What rounding means, in linear terms. The rewriter has put `mod` and `is_int` in terms of it.

use cdsat_plugin_api::{Term, Terms};
use cdsat_rational::Rational;

use crate::{LinearForm, Operator, Relation, number};

/// If `term` is `(div x k)` for a number `k`, or `(to_int x)`, for which `k` is 1: the two halves
/// of `0 ≤ x - k·term < |k|`.
pub fn rounding_axioms(terms: &mut Terms, term: Term) -> Option<[Term; 2]> {
    let (dividend, divisor) = match (Operator::of(terms, term)?, terms.arguments(term)) {
        (Operator::Quotient, &[dividend, divisor]) => (dividend, number(terms, divisor).filter(|k| !k.is_zero())?),
        (Operator::ToInt, &[dividend]) => (dividend, Rational::ONE),
        _ => return None,
    };
    let mut remainder = LinearForm::sum(terms, [(dividend, Rational::ONE), (term, -&divisor)]);
    let at_least_zero = remainder.clone().atom(terms, Relation::AtLeast);
    remainder.constant -= divisor.abs();
    Some([at_least_zero, remainder.atom(terms, Relation::Below)])
}
