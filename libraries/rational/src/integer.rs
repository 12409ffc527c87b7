//! Rounding, and the operations that make sense on integers only.

use num_integer::Integer;
use num_traits::One;

use crate::gcd::gcd_big;
use crate::rational::Form;
use crate::{Rational, big, gcd_word};

impl Rational {
    /// The lengths in bits of the numerator and the denominator.
    pub fn lengths(&self) -> (u64, u64) {
        crate::big::lengths(self)
    }

    /// Whether the denominator is 1.
    #[inline]
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Form::Small(_, denominator) => denominator.get() == 1,
            Form::Big(number) => number.denom().is_one(),
        }
    }

    /// The numerator in lowest terms, which carries the sign.
    pub fn numerator(&self) -> Self {
        match &self.0 {
            Form::Small(numerator, _) => Self::from(*numerator),
            Form::Big(number) => Self::from(number.numer().clone()),
        }
    }

    /// The denominator in lowest terms, which is positive.
    pub fn denominator(&self) -> Self {
        match &self.0 {
            Form::Small(_, denominator) => Self::from(denominator.get()),
            Form::Big(number) => Self::from(number.denom().clone()),
        }
    }

    /// The greatest integer that is at most this number.
    #[inline]
    pub fn floor(&self) -> Self {
        match &self.0 {
            Form::Small(top, bottom) => Self::from(top.div_euclid(bottom.get())),
            Form::Big(number) => Self::from(number.numer().div_floor(number.denom())),
        }
    }

    /// The least integer that is at least this number.
    #[inline]
    pub fn ceil(&self) -> Self {
        if self.is_integer() { self.clone() } else { self.floor() + Self::ONE }
    }

    /// The greatest common divisor of two integers. It is never negative.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        debug_assert!(self.is_integer() && other.is_integer());
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Self::from(gcd_word(a.unsigned_abs(), b.unsigned_abs()) as i64),
            _ => Self::from(gcd_big(&big::parts(self).0, &big::parts(other).0)),
        }
    }

    /// The least common multiple of two integers. It is never negative.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        (self.divide_exactly(&self.gcd(other)) * other).abs()
    }

    /// The quotient of an integer by one of its divisors, without the gcd that `/` computes.
    #[inline]
    pub fn divide_exactly(&self, divisor: &Self) -> Self {
        debug_assert!((self / divisor).is_integer());
        match (self.to_i64(), divisor.to_i64()) {
            (Some(a), Some(b)) => Self::from(a / b),
            _ => Self::from(&*big::parts(self).0 / &*big::parts(divisor).0),
        }
    }

    /// The integer quotient that leaves a remainder in `0..|divisor|`, as SMT-LIB's `div`.
    ///
    /// # Panics
    /// If `divisor` is zero.
    pub fn div_euclid(&self, divisor: &Self) -> Self {
        let quotient = self / divisor;
        if divisor.is_negative() { quotient.ceil() } else { quotient.floor() }
    }

    /// The remainder in `0..|divisor|`, as SMT-LIB's `mod`.
    ///
    /// # Panics
    /// If `divisor` is zero.
    pub fn rem_euclid(&self, divisor: &Self) -> Self {
        self - self.div_euclid(divisor) * divisor
    }
}
