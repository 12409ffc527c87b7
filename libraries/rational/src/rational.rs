//! The representation, its constructors, and comparison.

use std::cmp::Ordering;
use std::num::NonZeroI64;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use crate::{big, small};

/// An exact rational number.
///
/// Each number has one representation, so equality and hashing are structural.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(pub(crate) Form);

/// Always in lowest terms with a positive denominator, and `Big` only if `Small` cannot hold it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    /// The numerator is never `i64::MIN`, so that negating and inverting cannot overflow.
    Small(i64, NonZeroI64),
    Big(Box<BigRational>),
}

const UNIT: NonZeroI64 = NonZeroI64::new(1).unwrap();

// The pointer of `Big` hides in the niche of the denominator.
const _: () = assert!(size_of::<Rational>() == 16);

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self(Form::Small(0, UNIT));
    /// The number 1.
    pub const ONE: Self = Self(Form::Small(1, UNIT));
    /// The number -1.
    pub const MINUS_ONE: Self = Self(Form::Small(-1, UNIT));

    /// The quotient of two machine integers.
    ///
    /// # Panics
    /// If `denominator` is zero.
    #[inline]
    pub fn new(numerator: i64, denominator: i64) -> Self {
        match denominator {
            1 => Self::from(numerator),
            -1 => -Self::from(numerator),
            _ => small::reduce(numerator, denominator),
        }
    }

    /// The parts must be coprime, and the denominator positive.
    #[inline]
    pub(crate) fn from_reduced(numerator: i128, denominator: i128) -> Self {
        let narrow = i64::try_from(denominator).ok().and_then(NonZeroI64::new);
        match (i64::try_from(numerator), narrow) {
            (Ok(top), Some(bottom)) if top != i64::MIN => Self(Form::Small(top, bottom)),
            _ => big::spill(numerator, denominator),
        }
    }

    /// The parts must be coprime, and the denominator positive.
    pub(crate) fn from_reduced_big(numerator: BigInt, denominator: BigInt) -> Self {
        let narrow = denominator.to_i64().and_then(NonZeroI64::new);
        Self(match (numerator.to_i64(), narrow) {
            (Some(top), Some(bottom)) if top != i64::MIN => Form::Small(top, bottom),
            _ => Form::Big(Box::new(BigRational::new_raw(numerator, denominator))),
        })
    }

    /// The numerator and denominator, if both have a magnitude below 2^63.
    #[inline]
    pub fn to_small_parts(&self) -> Option<(i64, i64)> {
        match self.0 {
            Form::Small(numerator, denominator) => Some((numerator, denominator.get())),
            Form::Big(_) => None,
        }
    }

    /// The number as a machine integer, if it is an integer with a magnitude below 2^63.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Form::Small(numerator, UNIT) => Some(numerator),
            _ => None,
        }
    }

    /// The same number in the type of `num-rational`.
    pub fn to_big(&self) -> BigRational {
        let (numerator, denominator) = big::parts(self);
        BigRational::new_raw(numerator.into_owned(), denominator.into_owned())
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Form::Small(0, _))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Form::Small(1, UNIT))
    }

    /// -1, 0 or 1, by the sign.
    #[inline]
    pub fn signum(&self) -> i64 {
        match &self.0 {
            Form::Small(numerator, _) => numerator.signum(),
            Form::Big(number) if number.numer().is_negative() => -1,
            Form::Big(_) => 1,
        }
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    /// The magnitude.
    #[inline]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// One divided by this number.
    ///
    /// # Panics
    /// If it is zero.
    #[inline]
    pub fn reciprocal(&self) -> Self {
        match self.to_small_parts() {
            Some((numerator, denominator)) => Self(Form::Small(
                denominator * numerator.signum(),
                NonZeroI64::new(numerator.abs()).expect("division by zero"),
            )),
            None => big::reciprocal(self),
        }
    }
}

impl Default for Rational {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(integer: i64) -> Self {
        Self::from_reduced(integer.into(), 1)
    }
}

impl From<i32> for Rational {
    #[inline]
    fn from(integer: i32) -> Self {
        Self(Form::Small(integer.into(), UNIT))
    }
}

impl From<i128> for Rational {
    #[inline]
    fn from(integer: i128) -> Self {
        Self::from_reduced(integer, 1)
    }
}

impl From<BigInt> for Rational {
    fn from(integer: BigInt) -> Self {
        Self::from_reduced_big(integer, BigInt::from(1))
    }
}

impl From<BigRational> for Rational {
    fn from(number: BigRational) -> Self {
        let (numerator, denominator) = number.into_raw();
        Self::from(numerator) / Self::from(denominator)
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.to_small_parts(), other.to_small_parts()) {
            (Some((a, b)), Some((c, d))) if b == d => a.cmp(&c),
            (Some((a, b)), Some((c, d))) => (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b))),
            _ => big::compare(self, other),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
