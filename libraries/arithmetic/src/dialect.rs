//! Z3's own operators, in terms of the standard's.

use cdsat_plugin_api::{Node, Refused, Script, Sort, Step, Symbol, Term, Terms};
use cdsat_rational::Rational;

use crate::build::to_real;
use crate::{Domain, Operator, number, numeral};

/// A power is a product with this many factors.
const MAX_EXPONENT: i64 = 10_000;

fn integer(terms: &mut Terms, number: i64) -> Term {
    numeral(terms, Domain::Int, &number.into())
}

/// (rem x y) → (ite (>= y 0) (mod x y) (- (mod x y)))
pub(crate) fn signed_remainder(terms: &mut Terms, dividend: Term, divisor: Term) -> Term {
    let (sort, zero) = (Domain::Int.sort(terms), integer(terms, 0));
    let remainder = Operator::Remainder.raw(terms, &[dividend, divisor], sort);
    let negated = Operator::Subtract.raw(terms, &[remainder], sort);
    let keeps_sign = Operator::AtLeast.raw(terms, &[divisor, zero], Sort::BOOL);
    terms.raw(Symbol::ITE, &[keeps_sign, remainder, negated], sort)
}

/// (^ x 3) → (* x x x), and (^ x 0) → 1 even where x is 0. It is a form, since an operator must take any
/// terms of its sorts.
pub(crate) fn power(script: &mut Script, read: &[Term]) -> Result<Step, Refused> {
    let [_, parts @ ..] = script.exactly::<3>(Node::WHOLE, "(^ TERM NUMERAL)")?;
    let &[base, exponent] = read else { return Ok(Step::Read(parts[read.len()])) };
    let factors = number(script, exponent).filter(Rational::is_integer).and_then(|exponent| exponent.to_i64());
    let Some(factors @ 0..=MAX_EXPONENT) = factors else {
        return Err(script.refuse(parts[1], &format!("an exponent must be a numeral from 0 to {MAX_EXPONENT}")));
    };
    let domain = Domain::of_term(script, base).ok_or_else(|| script.refuse(parts[0], "expected an Int or a Real"))?;
    let domain = Domain::of_term(script, exponent).map_or(domain, |other| domain.max(other));
    let (base, sort) = (if domain == Domain::Real { to_real(script, base) } else { base }, domain.sort(script));
    Ok(Step::Done(match factors {
        0 => numeral(script, domain, &Rational::ONE),
        1 => base,
        _ => Operator::Multiply.raw(script, &vec![base; factors as usize], sort),
    }))
}

/// The standard's `**` is `^` on integers, and (** x (- n)) → (div 1 (** x n)).
pub(crate) fn integer_power(script: &mut Script, read: &[Term]) -> Result<Step, Refused> {
    let [_, parts @ ..] = script.exactly::<3>(Node::WHOLE, "(** TERM NUMERAL)")?;
    let &[base, exponent] = read else { return Ok(Step::Read(parts[read.len()])) };
    let negated = match (Operator::of(script, exponent), script.arguments(exponent)) {
        (Some(Operator::Subtract), &[operand]) => number(script, operand),
        _ => number(script, exponent).map(|exponent| -exponent),
    };
    let is_integer = |term| Domain::of_term(script, term) == Some(Domain::Int);
    let is_over_integers = is_integer(base) && is_integer(exponent);
    let Some(magnitude) = negated.filter(|magnitude| is_over_integers && *magnitude >= Rational::ZERO) else {
        return power(script, read);
    };
    let exponent = numeral(script, Domain::Int, &magnitude);
    let step = power(script, &[base, exponent])?;
    let Step::Done(divisor) = step else { return Ok(step) };
    let one = integer(script, 1);
    let sort = Domain::Int.sort(script);
    Ok(Step::Done(if divisor == one { one } else { Operator::Quotient.raw(script, &[one, divisor], sort) }))
}

/// Z3 counts a Boolean among numbers as 1 or 0. Any other term stays as it is.
pub(crate) fn as_number(terms: &mut Terms, term: Term) -> Term {
    if terms.sort(term) != Sort::BOOL {
        return term;
    }
    let [zero, one] = [0, 1].map(|number| integer(terms, number));
    let sort = Domain::Int.sort(terms);
    terms.raw(Symbol::ITE, &[term, one, zero], sort)
}

/// ((_ at-most k) p q) → (<= (+ (ite p 1 0) (ite q 1 0)) k), and likewise for another `comparison`.
pub(crate) fn count(terms: &mut Terms, comparison: Operator, formulas: &[Term], bound: u32) -> Result<Term, String> {
    if formulas.iter().any(|&formula| terms.sort(formula) != Sort::BOOL) {
        return Err("its arguments must be of sort Bool".into());
    }
    let sort = Domain::Int.sort(terms);
    let bound = integer(terms, bound.into());
    let ones: Vec<Term> = formulas.iter().map(|&formula| as_number(terms, formula)).collect();
    let sum = if let [only] = *ones { only } else { Operator::Add.raw(terms, &ones, sort) };
    Ok(comparison.raw(terms, &[sum, bound], Sort::BOOL))
}
