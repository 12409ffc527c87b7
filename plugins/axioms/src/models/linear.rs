//! Solving a linear atom for one of its unknowns, through the names of arithmetic's operators.

use super::substitution::mentions;
use cdsat_plugin_api::{Number, Sort, Symbol, Term, Terms};
use cdsat_rational::Rational;

fn operator(terms: &Terms, term: Term) -> Option<&'static str> {
    terms.symbol_name(terms.symbol(term)).filter(|name| name.signature == "arithmetic/1").map(|name| name.name)
}

pub(super) fn is_integer(terms: &Terms, sort: Sort) -> bool {
    terms.sort_name(sort).is_some_and(|name| (name.signature, name.name) == ("arithmetic/1", "Int"))
}

pub(super) fn number(terms: &mut Terms, term: Term) -> Option<Rational> {
    let value = terms.as_value(term)?;
    Some(Rational::from(&terms.as_number(value)?))
}

fn numeral(terms: &mut Terms, sort: Sort, number: &Rational) -> Option<Term> {
    Some(terms.number_value(sort, Number::from(number))?.term())
}

/// The factor of `unknown` in a normal `sum`.
fn coefficient(terms: &mut Terms, sum: Term, unknown: Term) -> Rational {
    let monomials = if operator(terms, sum) == Some("+") { terms.arguments(sum).to_vec() } else { vec![sum] };
    let factor_in = |monomial: Term| {
        let (factor, base) = match *terms.arguments(monomial) {
            [factor, base] if operator(terms, monomial) == Some("*") => (number(terms, factor)?, base),
            _ => (Rational::ONE, monomial),
        };
        let base = if operator(terms, base) == Some("to_real") { terms.arguments(base)[0] } else { base };
        (base == unknown).then_some(factor)
    };
    monomials.into_iter().find_map(factor_in).unwrap_or(Rational::ZERO)
}

/// The term at which `unknown` makes the sides of `atom` equal, rounded down if `unknown` is an integer.
pub(super) fn root(terms: &mut Terms, atom: Term, unknown: Term) -> Option<Term> {
    let &[left, right] = terms.arguments(atom) else { return None };
    let is_comparison = terms.symbol(atom) == Symbol::EQUAL || matches!(operator(terms, atom), Some("<=" | ">="));
    let sort = terms.sort(left);
    if !is_comparison || terms.sort_name(sort)?.signature != "arithmetic/1" {
        return None;
    }
    let difference = terms.apply_named("-", &[], &[left, right], None)?;
    let factor = coefficient(terms, difference, unknown);
    if factor.is_zero() {
        return None;
    }
    // With the difference as `factor * unknown + rest`, the root is `-rest / factor`.
    let [sign, magnitude] =
        [Rational::new(factor.signum(), 1), factor.abs()].map(|number| numeral(terms, sort, &number));
    let cast = terms.coerce(unknown, sort)?;
    let multiple = terms.apply_named("*", &[], &[magnitude?, cast], None)?;
    let signed = terms.apply_named("*", &[], &[sign?, difference], None)?;
    let dividend = terms.apply_named("-", &[], &[multiple, signed], None)?;
    if mentions(terms, dividend, unknown) {
        return None;
    }
    let division = if is_integer(terms, sort) { "div" } else { "/" };
    let quotient = terms.apply_named(division, &[], &[dividend, magnitude?], None)?;
    let root =
        if sort == terms.sort(unknown) { quotient } else { terms.apply_named("to_int", &[], &[quotient], None)? };
    (terms.sort(root) == terms.sort(unknown)).then_some(root)
}

pub(super) fn shift(terms: &mut Terms, term: Term, offset: &Rational) -> Option<Term> {
    let offset = numeral(terms, terms.sort(term), offset)?;
    terms.apply_named("+", &[], &[term, offset], None)
}

pub(super) fn midpoint(terms: &mut Terms, low: Term, high: Term) -> Option<Term> {
    let half = numeral(terms, terms.sort(low), &Rational::new(1, 2))?;
    let sum = terms.apply_named("+", &[], &[low, high], None)?;
    terms.apply_named("*", &[], &[half, sum], None)
}
