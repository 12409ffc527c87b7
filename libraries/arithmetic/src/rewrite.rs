//! Rewriting to the normal forms that the crate's documentation lists.

use cdsat_plugin_api::{Term, Terms, Value};
use cdsat_rational::Rational;
use smallvec::SmallVec;

use crate::algebraic::is_irrational;
use crate::{Domain, LinearForm, Operator, Relation, number, numeral, size};

/// A sum with more arguments than this has its numbers added within the limits.
const LONG_SUM: usize = 16;

pub(crate) fn rewrite(terms: &mut Terms, term: Term) -> Term {
    use Operator::*;
    let arguments = SmallVec::<[Term; 4]>::from_slice(terms.arguments(term));
    let Some(operator) = Operator::of(terms, term) else {
        return LinearForm::difference(terms, arguments[0], arguments[1]).atom(terms, Relation::Equal);
    };
    if let Some(relation) = operator.relation() {
        return LinearForm::difference(terms, arguments[0], arguments[1]).atom(terms, relation);
    }
    let form = match operator {
        Add | Subtract if arguments.len() > LONG_SUM => match long_sum(terms, operator, &arguments) {
            Some(form) => form,
            None => return term,
        },
        Add | Subtract | ToReal => LinearForm::of(terms, term),
        Multiply | Product => match product(terms, term, &arguments) {
            Some(form) => form,
            None => return term,
        },
        Divide | Quotient | Remainder => match number(terms, arguments[1]) {
            None => return term,
            // (/ x 0) → (/0 x), and likewise for div and mod.
            Some(divisor) if divisor.is_zero() => {
                let sort = terms.sort(term);
                return operator.by_zero().raw(terms, &arguments[..1], sort);
            }
            // A quotient of two integers needs no fraction, so its divisor may be as long as any number.
            Some(divisor) if operator != Divide && number(terms, arguments[0]).is_some() => {
                let dividend = LinearForm::of(terms, arguments[0]).constant;
                let result =
                    if operator == Quotient { dividend.div_euclid(&divisor) } else { dividend.rem_euclid(&divisor) };
                return numeral(terms, Domain::Int, &result);
            }
            Some(divisor) if !size::allows_divisor(terms, &divisor) => return term,
            Some(divisor) if operator == Divide => LinearForm::sum(terms, [(arguments[0], divisor.reciprocal())]),
            Some(divisor) if operator == Quotient => quotient(terms, arguments[0], &divisor),
            Some(divisor) => remainder(terms, arguments[0], &divisor),
        },
        ToInt => floor(terms, arguments[0]),
        Absolute => return absolute(terms, arguments[0]),
        // ((_ divisible k) x) → (= (mod x k) 0)
        Divisible => {
            let divisor = Rational::from(i64::from(terms.indices(term)[0]));
            return remainder(terms, arguments[0], &divisor).atom(terms, Relation::Equal);
        }
        // (is_int x) → (<= x (to_int x)), since the other direction always holds.
        IsInt => {
            let floor = floor(terms, arguments[0]).to_term(terms, Domain::Int);
            return LinearForm::difference(terms, arguments[0], floor).atom(terms, Relation::AtMost);
        }
        _ => return term,
    };
    let domain = domain_of(terms, term);
    form.to_term(terms, domain)
}

pub(crate) fn domain_of(terms: &Terms, term: Term) -> Domain {
    Domain::of_term(terms, term).expect("the term is arithmetic")
}

fn rational_value(terms: &Terms, term: Term) -> Option<Value> {
    terms.as_value(term).filter(|&value| !is_irrational(terms.words(value)))
}

/// The form of a sum or a difference, unless it is refused or a limit is reached.
fn long_sum(terms: &mut Terms, operator: Operator, arguments: &[Term]) -> Option<LinearForm> {
    let sign = if operator == Operator::Add { Rational::ONE } else { Rational::MINUS_ONE };
    let mut multiples = vec![(arguments[0], Rational::ONE)];
    let mut numbers = Vec::new();
    for &argument in &arguments[1..] {
        match rational_value(terms, argument) {
            Some(value) => numbers.push(value),
            None => multiples.push((argument, sign.clone())),
        }
    }
    let constant = size::sum(terms, &numbers)?;
    let mut form = LinearForm::sum(terms, multiples);
    form.constant.add_product(&sign, &constant);
    Some(form)
}

/// (* 2 x (* 3 y)) → 6·(product x y), and (* 2 (+ x 1)) → 2x + 2.
///
/// Products of sums are not multiplied out, nor nested ones flattened: either can be exponential.
fn product(terms: &mut Terms, term: Term, arguments: &[Term]) -> Option<LinearForm> {
    let mut numbers = SmallVec::<[Value; 4]>::new();
    let mut factors = SmallVec::<[Term; 4]>::new();
    for &argument in arguments {
        let is_multiple = Operator::of(terms, argument) == Some(Operator::Multiply);
        for &part in if is_multiple { terms.arguments(argument) } else { std::slice::from_ref(&argument) } {
            match rational_value(terms, part) {
                Some(value) => numbers.push(value),
                None => factors.push(part),
            }
        }
    }
    let coefficient = size::product(terms, &numbers)?;
    factors.sort_unstable();
    let sort = terms.sort(term);
    let rest = match *factors {
        [] => crate::value(terms, sort, &Rational::ONE).term(),
        [only] => only,
        _ => Operator::Product.raw(terms, &factors, sort),
    };
    let is_sum = Operator::of(terms, rest) == Some(Operator::Add);
    if is_sum && !size::allows_scaling(terms, terms.arguments(rest).len(), &coefficient) {
        return None;
    }
    Some(LinearForm::sum(terms, [(rest, coefficient)]))
}

/// (div x k) → -(div x -k) for a negative k, and (div (+ (* k x) c) k) → x + (div c k).
fn quotient(terms: &mut Terms, dividend: Term, divisor: &Rational) -> LinearForm {
    let mut form = LinearForm::sum(terms, [(dividend, divisor.abs().reciprocal())]);
    if form.domain(terms) == Domain::Int {
        form.constant = form.constant.floor();
    } else {
        let (divisor, sort) = (numeral(terms, Domain::Int, &divisor.abs()), terms.sort(dividend));
        form = LinearForm::unknown(Operator::Quotient.raw(terms, &[dividend, divisor], sort));
    }
    form.scale(&divisor.signum().into());
    form
}

/// (mod x k) → x - k·(div x k)
fn remainder(terms: &mut Terms, dividend: Term, divisor: &Rational) -> LinearForm {
    let quotient = quotient(terms, dividend, divisor).to_term(terms, Domain::Int);
    LinearForm::sum(terms, [(dividend, Rational::ONE), (quotient, -divisor)])
}

/// (to_int (+ (to_real n) c)) → n + (to_int c)
fn floor(terms: &mut Terms, argument: Term) -> LinearForm {
    let mut form = LinearForm::of(terms, argument);
    if form.domain(terms) == Domain::Int {
        form.constant = form.constant.floor();
        return form;
    }
    let integer = Domain::Int.sort(terms);
    LinearForm::unknown(Operator::ToInt.raw(terms, &[argument], integer))
}

/// (abs x) → (ite (>= x 0) x (- x))
fn absolute(terms: &mut Terms, argument: Term) -> Term {
    let domain = domain_of(terms, argument);
    let negated = LinearForm::sum(terms, [(argument, Rational::MINUS_ONE)]).to_term(terms, domain);
    let condition = LinearForm::of(terms, argument).atom(terms, Relation::AtLeast);
    terms.ite(condition, argument, negated)
}
