//! Terms as linear forms, and back.

use cdsat_plugin_api::{Kind, Term, Terms};
use cdsat_rational::Rational;
use smallvec::SmallVec;

use crate::algebraic::is_irrational;
use crate::{Domain, Operator, number, numeral, value};

type Monomials = SmallVec<[(Term, Rational); 4]>;

/// A constant plus multiples of unknowns. It has no sort: `to_real` is dropped on reading, and put
/// back on writing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LinearForm {
    monomials: Monomials,
    /// The constant.
    pub constant: Rational,
}

impl LinearForm {
    /// The form of a single unknown.
    pub fn unknown(term: Term) -> Self {
        Self { monomials: [(term, Rational::ONE)].into_iter().collect(), constant: Rational::ZERO }
    }

    /// Reads `term`, as [`Self::sum`] does.
    pub fn of(terms: &Terms, term: Term) -> Self {
        Self::sum(terms, [(term, Rational::ONE)])
    }

    /// Reads `left - right`, as [`Self::sum`] does.
    pub fn difference(terms: &Terms, left: Term, right: Term) -> Self {
        Self::sum(terms, [(left, Rational::ONE), (right, Rational::MINUS_ONE)])
    }

    /// Reads the sum of these multiples of arithmetic terms.
    ///
    /// Their arguments should be normal. Nested sums are read too, but once for each path to them.
    pub fn sum(terms: &Terms, multiples: impl IntoIterator<Item = (Term, Rational)>) -> Self {
        let mut form = Self::default();
        let mut stack: SmallVec<[_; 8]> = multiples.into_iter().collect();
        while let Some((term, factor)) = stack.pop() {
            let (operator, arguments) = match terms.view(term) {
                (Kind::Value(value), _) if !is_irrational(terms.words(value)) => {
                    form.constant.add_product(&factor, &Rational::decode(terms.words(value)));
                    continue;
                }
                (Kind::Own(code), arguments) => (Some(Operator::from_code(code)), arguments),
                (_, arguments) => (None, arguments),
            };
            match (operator, arguments) {
                (Some(Operator::Add | Operator::ToReal), _) => {
                    stack.extend(arguments.iter().map(|&argument| (argument, factor.clone())));
                }
                (Some(Operator::Subtract), &[only]) => stack.push((only, -factor)),
                (Some(Operator::Subtract), [first, rest @ ..]) => {
                    stack.extend(rest.iter().map(|&argument| (argument, -&factor)));
                    stack.push((*first, factor));
                }
                (Some(Operator::Multiply), &[left, right]) => match number(terms, left) {
                    Some(coefficient) => stack.push((right, factor * coefficient)),
                    None => form.monomials.push((term, factor)),
                },
                _ => form.monomials.push((term, factor)),
            }
        }
        form.collect_like_monomials();
        form
    }

    fn collect_like_monomials(&mut self) {
        self.monomials.sort_unstable_by_key(|&(unknown, _)| unknown);
        self.monomials.dedup_by(|later, kept| {
            let is_alike = later.0 == kept.0;
            if is_alike {
                kept.1 += &later.1;
            }
            is_alike
        });
        self.monomials.retain(|(_, coefficient)| !coefficient.is_zero());
    }

    /// The unknowns in ascending order, each with its nonzero coefficient.
    pub fn monomials(&self) -> &[(Term, Rational)] {
        &self.monomials
    }

    /// Whether there is no unknown.
    pub fn is_constant(&self) -> bool {
        self.monomials.is_empty()
    }

    /// Takes out the monomial at `position`.
    pub fn remove(&mut self, position: usize) -> (Term, Rational) {
        self.monomials.remove(position)
    }

    /// Adds `factor` times `other`.
    pub fn add_multiple(&mut self, factor: &Rational, other: &Self) {
        self.monomials.extend(other.monomials.iter().map(|(unknown, coefficient)| (*unknown, factor * coefficient)));
        self.constant.add_product(factor, &other.constant);
        self.collect_like_monomials();
    }

    /// Multiplies the form by `factor`.
    pub fn scale(&mut self, factor: &Rational) {
        if factor.is_zero() {
            self.monomials.clear();
        }
        self.monomials.iter_mut().for_each(|(_, coefficient)| *coefficient *= factor);
        self.constant *= factor;
    }

    /// Scales the form so that its coefficients are coprime integers and the first is positive.
    /// Returns whether that took a negative factor.
    pub fn make_primitive(&mut self) -> bool {
        let Some((_, first)) = self.monomials.first() else { return false };
        let is_negated = first.is_negative();
        let (mut divisor, mut multiple) = (Rational::ZERO, Rational::ONE);
        for (_, coefficient) in &self.monomials {
            divisor = divisor.gcd(&coefficient.numerator());
            if !coefficient.is_integer() {
                multiple = multiple.lcm(&coefficient.denominator());
            }
        }
        let factor = if is_negated { -multiple } else { multiple } / divisor;
        if !factor.is_one() {
            self.scale(&factor);
        }
        is_negated
    }

    /// `Int` if all unknowns and coefficients are integers. The constant does not count.
    pub fn domain(&self, terms: &Terms) -> Domain {
        let is_integral = self.monomials.iter().all(|(unknown, coefficient)| {
            coefficient.is_integer() && Domain::of_term(terms, *unknown) == Some(Domain::Int)
        });
        if is_integral { Domain::Int } else { Domain::Real }
    }

    /// The normal term for this form in `domain`, which must hold its unknowns and numbers.
    pub fn to_term(&self, terms: &mut Terms, domain: Domain) -> Term {
        let sort = domain.sort(terms);
        let mut summands = SmallVec::<[Term; 8]>::new();
        for (unknown, coefficient) in &self.monomials {
            let mut summand = *unknown;
            if terms.sort(summand) != sort {
                debug_assert_eq!(domain, Domain::Real);
                summand = Operator::ToReal.raw(terms, &[summand], sort);
            }
            if !coefficient.is_one() {
                let coefficient = value(terms, sort, coefficient).term();
                summand = Operator::Multiply.raw(terms, &[coefficient, summand], sort);
            }
            summands.push(summand);
        }
        if !self.constant.is_zero() || summands.is_empty() {
            summands.push(numeral(terms, domain, &self.constant));
        }
        match *summands {
            [only] => only,
            _ => Operator::Add.raw(terms, &summands, sort),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn form(monomials: &[(u32, i64, i64)], constant: Rational) -> LinearForm {
        let monomials = monomials.iter().map(|&(term, top, bottom)| (Term(term), Rational::new(top, bottom)));
        let mut form = LinearForm { monomials: monomials.collect(), constant };
        form.collect_like_monomials();
        form
    }

    #[test]
    fn like_monomials_add_up_and_cancel() {
        let collected = form(&[(9, 1, 2), (4, 1, 1), (7, 2, 1), (9, 1, 2), (7, -2, 1)], Rational::ZERO);
        assert_eq!(collected.monomials(), [(Term(4), Rational::ONE), (Term(9), Rational::ONE)]);
    }

    #[test]
    fn all_scalings_have_one_primitive_form() {
        let primitive = form(&[(2, 6, 1), (3, -10, 1), (5, 15, 1)], Rational::new(1, 7));
        for (top, bottom) in [(1, 1), (-1, 1), (1, 30), (-14, 9), (i64::MAX, 4)] {
            let mut scaled = primitive.clone();
            scaled.scale(&Rational::new(top, bottom));
            assert_eq!(scaled.make_primitive(), top < 0);
            assert_eq!(scaled, primitive);
        }
    }
}
