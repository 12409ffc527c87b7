//! Dense polynomials in one variable.

use crate::modular::Field;
use crate::{Integer, Meter, Outcome};
use cdsat_rational::Rational;

/// A polynomial in one variable, with integer coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Univariate(pub(crate) Vec<Integer>);

impl Univariate {
    /// The polynomial with these coefficients, the lowest first.
    pub fn new(mut coefficients: Vec<Integer>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|number| !number.is_zero()).map_or(0, |last| last + 1));
        Self(coefficients)
    }

    /// A positive multiple of the polynomial with these coefficients.
    pub(crate) fn from_rationals(coefficients: &[Rational]) -> Self {
        let scale = coefficients.iter().fold(Rational::ONE, |scale, number| scale.lcm(&number.denominator()));
        Self::new(coefficients.iter().map(|number| Integer::parts_of(&(number * &scale)).0).collect())
    }

    /// Its coefficients, the lowest first and the last not zero.
    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    /// The degree, which is 0 for every constant.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn leading(&self) -> &Integer {
        self.0.last().expect("the polynomial is not zero")
    }

    /// The length of the longest coefficient.
    pub(crate) fn bits(&self) -> usize {
        self.0.iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// About what a pass over the coefficients costs.
    pub(crate) fn ticks(&self) -> usize {
        self.0.iter().map(Integer::words).sum()
    }

    /// The sign of its value at `point`.
    pub(crate) fn sign_at(&self, point: &Rational) -> i64 {
        let (top, bottom) = Integer::parts_of(point);
        let (mut sum, mut scale) = (Integer::ZERO, Integer::ONE);
        for coefficient in self.0.iter().rev() {
            sum = &(&sum * &top) + &(coefficient * &scale);
            scale = &scale * &bottom;
        }
        sum.signum()
    }

    pub(crate) fn derivative(&self) -> Self {
        Self((0..).zip(&self.0).skip(1).map(|(exponent, number)| number * &Integer::from(exponent as i64)).collect())
    }

    /// The multiple whose coefficients are coprime, and the last positive.
    pub(crate) fn primitive(mut self) -> Self {
        let content = &Integer::content(&self.0) * &self.0.last().map_or(0, Integer::signum).into();
        if !content.is_one() {
            self.0.iter_mut().for_each(|number| *number = &*number / &content);
        }
        self
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut product = vec![Integer::ZERO; self.0.len() + other.0.len()];
        for (shift, factor) in self.0.iter().enumerate() {
            product[shift..].iter_mut().zip(&other.0).for_each(|(sum, number)| *sum = &*sum + &(factor * number));
        }
        Self::new(product)
    }

    /// Takes `factor` times `divisor`, aligned with the top coefficient, from all but that one, which it drops.
    fn cancel_top(&mut self, factor: &Integer, divisor: &Self) {
        self.0.pop();
        let lower = divisor.0[..divisor.degree()].iter().rev();
        self.0.iter_mut().rev().zip(lower).for_each(|(sum, number)| *sum = &*sum - &(factor * number));
    }

    /// The quotient, if it has integer coefficients and leaves no remainder.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        let (mut rest, mut quotient) = (self.clone(), Vec::new());
        while rest.0.len() >= divisor.0.len() {
            let factor = rest.leading().over(divisor.leading())?;
            rest.cancel_top(&factor, divisor);
            quotient.push(factor);
        }
        quotient.reverse();
        rest.0.iter().all(Integer::is_zero).then_some(Self(quotient))
    }

    /// The primitive greatest common divisor of two polynomials that are not zero.
    pub(crate) fn gcd(&self, other: &Self, meter: &mut dyn Meter) -> Outcome<Self> {
        meter.spend(self.0.len() * other.0.len())?;
        let (image, other_image) = (Field::LARGE.image(&self.0), Field::LARGE.image(&other.0));
        if image.len() == self.0.len() && Field::LARGE.gcd(image, other_image).len() == 1 {
            return Ok(Self(vec![Integer::ONE]));
        }
        let (mut rest, mut divisor) = (self.clone(), other.clone().primitive());
        while !divisor.0.is_empty() {
            while rest.0.len() >= divisor.0.len() {
                meter.spend(rest.ticks() * divisor.leading().words())?;
                let top = rest.leading().clone();
                rest.0.iter_mut().for_each(|number| *number = &*number * divisor.leading());
                rest.cancel_top(&top, &divisor);
            }
            (rest, divisor) = (divisor, Self::new(rest.0).primitive());
        }
        Ok(rest)
    }

    /// The primitive polynomial that has each of its roots once. It must not be constant.
    pub(crate) fn square_free(&self, meter: &mut dyn Meter) -> Outcome<Self> {
        let repeated = self.gcd(&self.derivative(), meter)?;
        Ok(self.over(&repeated).expect("a gcd divides").primitive())
    }
}
