//! The lemmas that say how often a bag holds an element. They are clauses of linear bounds.

use crate::Bags;
use crate::integers::{at_most, numeral};
use crate::signature::{INTER_MIN, MAKE, REMOVE, SETOF, SUBTRACT, UNION_DISJOINT, UNION_MAX};
use cdsat_containers::{CONSTANT, Container, WRITE};
use cdsat_plugin_api::{Kind, Literal, Rule, Search, Term, declare_rules};
use cdsat_rational::Rational;

declare_rules! {
    pub(crate) const RULES = cdsat_containers::RULES + [
        NATURAL = "natural",
        POINTWISE = "pointwise",
    ];
}

/// No count is negative.
pub(crate) fn bound(search: &mut Search, count: Term) {
    let zero = numeral(search, &Rational::ZERO);
    state(search, &[&[(zero, count)]], NATURAL);
}

/// Defines the count of `element` in `bag` by the operator of that. For `(bag x n)`, `element` is `x`.
pub(crate) fn define(search: &mut Search, bag: Term, element: Term) {
    let (zero, one) = (numeral(search, &Rational::ZERO), numeral(search, &Rational::ONE));
    let count = Bags::read(search, bag, element);
    let (code, operands) = match search.view(bag) {
        (Kind::Own(MAKE), &[_, times]) => return state_maximum(search, count, [times, zero], WRITE),
        (Kind::Own(code), &[operand]) => (code, [operand; 2]),
        (Kind::Own(code), &[left, right]) => (code, [left, right]),
        _ => {
            let is_absent = search.equality(count, zero);
            return search.lemma(&[is_absent], CONSTANT);
        }
    };
    let [left, right] = operands.map(|operand| Bags::read(search, operand, element));
    // The bounds need not mention every count, but the model is built from all three.
    [count, left, right].into_iter().for_each(|count| search.share(count));
    let clauses: &[&[(Term, Term)]] = match code {
        UNION_DISJOINT => {
            let sum = search.call("+", &[left, right]);
            &[&[(count, sum)], &[(sum, count)]]
        }
        UNION_MAX => return state_maximum(search, count, [left, right], POINTWISE),
        INTER_MIN => &[&[(count, left)], &[(count, right)], &[(left, count), (right, count)]],
        SUBTRACT => {
            let surplus = search.call("-", &[left, right]);
            return state_maximum(search, count, [surplus, zero], POINTWISE);
        }
        REMOVE => &[&[(count, left)], &[(right, zero), (count, zero)], &[(one, right), (left, count)]],
        SETOF => &[&[(count, one)], &[(count, left)], &[(left, zero), (one, count)]],
        _ => unreachable!("no other operator makes a bag"),
    };
    state(search, clauses, POINTWISE);
}

fn state_maximum(search: &mut Search, count: Term, [left, right]: [Term; 2], rule: Rule) {
    state(search, &[&[(left, count)], &[(right, count)], &[(count, left), (count, right)]], rule);
}

/// A pair says that its first term is at most its second.
fn state(search: &mut Search, clauses: &[&[(Term, Term)]], rule: Rule) {
    for bounds in clauses {
        let literal = |&(lesser, greater): &(Term, Term)| {
            let bound = at_most(search, lesser, greater);
            search.literal(bound)
        };
        let clause: Vec<Literal> = bounds.iter().map(literal).collect();
        search.lemma(&clause, rule);
    }
}
