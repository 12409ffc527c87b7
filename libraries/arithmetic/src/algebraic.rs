//! Irrational values: their words in the host, and their arithmetic.

use cdsat_plugin_api::{Sort, Term, Terms, Value};
use cdsat_polynomial::{Allowance, Integer, Meter, Outcome, Point, Polynomial, Real, Univariate, Variable};
use cdsat_rational::Rational;

use crate::effort::Effort;
use crate::{Operator, value};

/// No rational of more than four words starts with this one.
const MARK: u32 = 2;

#[inline]
pub(crate) fn is_irrational(words: &[u32]) -> bool {
    words.len() > 4 && words[0] == MARK
}

/// The minimal polynomial of an irrational value, and how many of its real roots are smaller.
pub(crate) fn decode(words: &[u32]) -> (Univariate, usize) {
    let (mut coefficients, mut rest) = (Vec::new(), &words[2..]);
    while let [length, later @ ..] = rest {
        let own;
        (own, rest) = later.split_at(*length as usize);
        coefficients.push(Integer::parts_of(&Rational::decode(own)).0);
    }
    (Univariate::new(coefficients), words[1] as usize)
}

/// The number that an arithmetic `value` is, rational or not.
pub fn algebraic_number(terms: &Terms, value: Value) -> Real {
    number_of(terms.words(value), &mut Allowance(usize::MAX)).expect("nothing stops it")
}

fn number_of(words: &[u32], meter: &mut dyn Meter) -> Outcome<Real> {
    if !is_irrational(words) {
        return Ok(Rational::decode(words).into());
    }
    let (polynomial, index) = decode(words);
    Ok(polynomial.real_roots(meter)?.swap_remove(index).known_minimal())
}

/// `number`, in the form that [`Real::minimal`] gives, as a value of `sort`, which must hold it.
pub fn algebraic_value(terms: &mut Terms, sort: Sort, number: &Real) -> Value {
    let Some(polynomial) = number.polynomial() else {
        return value(terms, sort, number.as_rational().expect("it has no polynomial"));
    };
    let roots = polynomial.real_roots(&mut Allowance(usize::MAX)).expect("nothing stops it");
    let mut words = vec![MARK, roots.partition_point(|root| root < number) as u32];
    for coefficient in polynomial.coefficients() {
        let start = words.len();
        words.push(0);
        coefficient.to_rational().encode(&mut words);
        words[start] = (words.len() - start - 1) as u32;
    }
    terms.value(sort, &words, &[])
}

/// The value of a polynomial in two variables.
fn combine(left: Real, right: &Real, polynomial: &Polynomial, meter: &mut dyn Meter) -> Outcome<Real> {
    let mut point = Point::default();
    point.set(Variable(0), left);
    point.set(Variable(1), right.clone());
    point.value_of(polynomial, meter)
}

/// As `evaluate`, where an argument is irrational and no divisor is zero.
pub(crate) fn evaluate(terms: &mut Terms, operator: Operator, sort: Sort, arguments: &[Value]) -> Outcome<Term> {
    use Operator::*;
    let words: Vec<_> = arguments.iter().map(|&argument| terms.words(argument).to_vec()).collect();
    let meter = &mut Effort::new(terms);
    let numbers = words.iter().map(|words| number_of(words, meter)).collect::<Outcome<Vec<_>>>()?;
    let (first, rest) = (numbers[0].clone(), &numbers[1..]);
    if let Some(relation) = operator.relation() {
        return Ok(relation.holds(first.cmp(&rest[0]) as i64).into());
    }
    let [x, y] = [0, 1].map(|variable| Polynomial::variable(Variable(variable)));
    let product = x.times(&y, meter)?;
    let mut fold = |first: Real, rest: &[Real], polynomial: &Polynomial| {
        rest.iter().try_fold(first, |result, next| combine(result, next, polynomial, meter))
    };
    let result = match operator {
        IsInt => return Ok(Term::FALSE),
        ToInt => first.floor().into(),
        Absolute if first.compare(&Rational::ZERO).is_gt() => first,
        Absolute | Subtract if rest.is_empty() => fold(Rational::ZERO.into(), &numbers, &(&x - &y))?,
        Subtract => fold(first, rest, &(&x - &y))?,
        Add => fold(first, rest, &(&x + &y))?,
        Multiply | Product => fold(first, rest, &product)?,
        Divide => {
            let mut point = Point::default();
            point.set(Variable(0), rest[0].clone());
            point.set(Variable(2), first);
            let equation = &product - &Polynomial::variable(Variable(2));
            point.signs_along(&equation, Variable(1), meter)?.roots.swap_remove(0)
        }
        Irrational => first,
        _ => return Ok(Term::NONE),
    };
    let result = result.minimal(meter)?;
    Ok(algebraic_value(terms, sort, &result).term())
}
