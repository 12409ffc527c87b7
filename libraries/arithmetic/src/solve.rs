//! Solving for a subterm, with which the host eliminates constants and unconstrained terms.

use cdsat_plugin_api::{Term, Terms};
use cdsat_rational::Rational;

use crate::rewrite::domain_of;
use crate::{Domain, LinearForm, Operator, Relation, number};

/// An integer is only solved for where its solution is plainly an integer.
pub(crate) fn solve(terms: &mut Terms, equality: Term) -> Option<(Term, Term)> {
    let &[left, right] = terms.arguments(equality) else { return None };
    let mut form = LinearForm::difference(terms, left, right);
    let is_integral = form.domain(terms) == Domain::Int && form.constant.is_integer();
    let is_unit = |coefficient: &Rational| coefficient.abs().is_one();
    let candidates = form.monomials().iter().enumerate().filter(|(_, (unknown, coefficient))| {
        terms.is_eliminable(*unknown)
            && (domain_of(terms, *unknown) == Domain::Real || is_integral && is_unit(coefficient))
    });
    // A unit coefficient brings no fractions into the other assertions.
    let (position, _) = candidates.min_by_key(|(_, (_, coefficient))| !is_unit(coefficient))?;
    let (unknown, coefficient) = form.remove(position);
    form.scale(&-coefficient.reciprocal());
    let domain = domain_of(terms, unknown);
    Some((unknown, form.to_term(terms, domain)))
}

pub(crate) fn invert(terms: &mut Terms, term: Term, position: usize, result: Term) -> Option<Term> {
    let arguments = terms.arguments(term);
    let domain = Domain::of_term(terms, arguments[position])?;
    let Some(operator) = Operator::of(terms, term) else {
        return Some(invert_comparison(terms, term, position, Relation::Equal, result));
    };
    if let Some(relation) = operator.relation() {
        return Some(invert_comparison(terms, term, position, relation, result));
    }
    // A stand-in for `-y` or `x - y` would take a problem out of difference logic.
    let form = LinearForm::of(terms, term);
    if form.monomials().len() <= 2 && form.monomials().iter().any(|(_, factor)| *factor == Rational::MINUS_ONE) {
        return None;
    }
    let others = arguments.iter().enumerate().filter(|&(other, _)| other != position);
    let form = match operator {
        Operator::Add | Operator::Subtract => {
            let is_added = |index| operator == Operator::Add || index == 0 && arguments.len() > 1;
            let sign = |index| Rational::from(if is_added(index) { 1 } else { -1 });
            let moved = others.map(|(index, &other)| (other, -sign(index) * sign(position)));
            LinearForm::sum(terms, moved.chain([(result, sign(position))]))
        }
        Operator::Multiply => {
            let mut factor = Rational::ONE;
            for (_, &other) in others {
                factor *= number(terms, other)?;
            }
            if factor.is_zero() || domain == Domain::Int && !factor.abs().is_one() {
                return None;
            }
            LinearForm::sum(terms, [(result, factor.reciprocal())])
        }
        Operator::Divide | Operator::Quotient if position == 0 => {
            let divisor = number(terms, arguments[1]).filter(|divisor| !divisor.is_zero())?;
            LinearForm::sum(terms, [(result, divisor)])
        }
        Operator::ToInt => LinearForm::of(terms, result),
        _ => return None,
    };
    Some(form.to_term(terms, domain))
}

/// The other side itself gives the comparison one truth value, and a neighbour of it the other.
fn invert_comparison(terms: &mut Terms, term: Term, position: usize, relation: Relation, result: Term) -> Term {
    let other = terms.arguments(term)[1 - position];
    let relation = if position == 0 { relation } else { relation.mirrored() };
    let mut neighbour = LinearForm::of(terms, other);
    neighbour.constant += Rational::from(if relation.holds(1) == relation.holds(0) { -1 } else { 1 });
    let domain = domain_of(terms, other);
    let neighbour = neighbour.to_term(terms, domain);
    if relation.holds(0) { terms.ite(result, other, neighbour) } else { terms.ite(result, neighbour, other) }
}
