//! Normal atoms. Equivalent comparisons become one term, and all scalings of a polynomial get the
//! same left side, so that a module sees them as bounds on one quantity.

use cdsat_plugin_api::{Sort, Symbol, Term, Terms};
use cdsat_rational::Rational;

use crate::{Domain, LinearForm, Operator, numeral};

/// How a quantity compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `<`.
    Below,
    /// `<=`.
    AtMost,
    /// `=`.
    Equal,
    /// `>=`.
    AtLeast,
    /// `>`.
    Above,
}

impl Relation {
    /// Whether it holds of a quantity with this sign.
    pub fn holds(self, sign: i64) -> bool {
        match self {
            Self::Below => sign < 0,
            Self::AtMost => sign <= 0,
            Self::Equal => sign == 0,
            Self::AtLeast => sign >= 0,
            Self::Above => sign > 0,
        }
    }

    /// The relation that holds exactly when this one does not. Equality has none.
    pub fn negated(self) -> Option<Self> {
        match self {
            Self::Below => Some(Self::AtLeast),
            Self::AtMost => Some(Self::Above),
            Self::Equal => None,
            Self::AtLeast => Some(Self::Below),
            Self::Above => Some(Self::AtMost),
        }
    }

    /// What it says of the negated quantity.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Below => Self::Above,
            Self::AtMost => Self::AtLeast,
            Self::Equal => Self::Equal,
            Self::AtLeast => Self::AtMost,
            Self::Above => Self::Below,
        }
    }
}

/// `p relation limit` as a normal bound on `p`: its operator, its limit, and its polarity.
fn normal_bound(domain: Domain, relation: Relation, limit: Rational) -> (Operator, Rational, bool) {
    let is_weak = relation.holds(0);
    match (domain, matches!(relation, Relation::AtMost | Relation::Above)) {
        (Domain::Real, true) => (Operator::AtMost, limit, is_weak),
        (Domain::Real, false) => (Operator::AtLeast, limit, is_weak),
        (Domain::Int, true) => (Operator::AtMost, limit.floor(), is_weak),
        (Domain::Int, false) => (Operator::AtMost, limit.ceil() - Rational::ONE, !is_weak),
    }
}

impl LinearForm {
    /// The normal formula that says this form stands in `relation` to zero: an atom, its negation,
    /// `true` or `false`.
    pub fn atom(mut self, terms: &mut Terms, relation: Relation) -> Term {
        if self.is_constant() {
            return relation.holds(self.constant.signum()).into();
        }
        if !self.allows_clearing_denominators(terms) {
            return self.atom_as_it_stands(terms, relation);
        }
        let relation = if self.make_primitive() { relation.mirrored() } else { relation };
        let limit = -std::mem::take(&mut self.constant);
        let domain = self.domain(terms);
        if relation == Relation::Equal {
            return self.equality(terms, domain, &limit);
        }
        let (operator, limit, is_positive) = normal_bound(domain, relation, limit);
        let sides = [self.to_term(terms, domain), numeral(terms, domain, &limit)];
        let atom = operator.raw(terms, &sides, Sort::BOOL);
        if is_positive { atom } else { terms.not(atom) }
    }

    /// After a refusal the host makes no use of the result, so it need only mean the same.
    fn atom_as_it_stands(&self, terms: &mut Terms, relation: Relation) -> Term {
        let sides = [self.to_term(terms, Domain::Real), numeral(terms, Domain::Real, &Rational::ZERO)];
        let operator = match relation {
            Relation::Below => Operator::Below,
            Relation::AtMost => Operator::AtMost,
            Relation::Equal => return terms.raw(cdsat_plugin_api::Symbol::EQUAL, &sides, Sort::BOOL),
            Relation::AtLeast => Operator::AtLeast,
            Relation::Above => Operator::Above,
        };
        operator.raw(terms, &sides, Sort::BOOL)
    }

    /// Many different denominators have a huge common multiple, which every coefficient would get.
    fn allows_clearing_denominators(&self, terms: &mut Terms) -> bool {
        const FEW: usize = 16;
        let count = self.monomials().len();
        if count <= FEW {
            return true;
        }
        let mut multiple = Rational::ONE;
        self.monomials().iter().filter(|(_, coefficient)| !coefficient.is_integer()).all(|(_, coefficient)| {
            multiple = multiple.lcm(&coefficient.denominator());
            crate::size::allows_scaling(terms, count, &multiple)
        })
    }

    /// The form is primitive and has no constant.
    fn equality(&self, terms: &mut Terms, domain: Domain, limit: &Rational) -> Term {
        // The GCD test: the coefficients' gcd has been divided out, and did not divide the limit.
        if domain == Domain::Int && !limit.is_integer() {
            return Term::FALSE;
        }
        let sides = match self.monomials() {
            [(x, one), (y, minus_one)] if limit.is_zero() && one.is_one() && *minus_one == Rational::MINUS_ONE => {
                let [x, y] = [*x, *y].map(|unknown| Self::unknown(unknown).to_term(terms, domain));
                [x.min(y), x.max(y)]
            }
            _ => [self.to_term(terms, domain), numeral(terms, domain, limit)],
        };
        terms.raw(Symbol::EQUAL, &sides, Sort::BOOL)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn normal_bounds_hold_at_the_same_points() {
        for (domain, denominator) in [(Domain::Int, 1), (Domain::Real, 6)] {
            for relation in [Relation::Below, Relation::AtMost, Relation::AtLeast, Relation::Above] {
                for limit in (-7..8).map(|thirds| Rational::new(thirds, 3)) {
                    let (operator, normal, is_positive) = normal_bound(domain, relation, limit.clone());
                    assert!(domain == Domain::Real || normal.is_integer());
                    for point in (-20..20).map(|numerator| Rational::new(numerator, denominator)) {
                        let expected = relation.holds((&point - &limit).signum());
                        assert_eq!(expected, relation.mirrored().holds((&limit - &point).signum()));
                        let atom = operator.relation().unwrap().holds((&point - &normal).signum());
                        assert_eq!(atom == is_positive, expected);
                    }
                }
            }
        }
    }
}
