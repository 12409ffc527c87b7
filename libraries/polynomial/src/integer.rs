//! Coefficients: a machine word, spilling to a big number.

use cdsat_rational::{Rational, gcd_word};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use std::borrow::Cow;
use std::ops::{Add, Div, Mul, Neg, Shl, Sub};

/// An integer of any size. Unlike a [`Rational`], a big one pays for no denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Integer(Form);

/// `Small` holds all that it can, except `i64::MIN`, whose negation overflows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    Small(i64),
    Big(BigInt),
}

impl Integer {
    pub(crate) const ZERO: Self = Self(Form::Small(0));
    pub(crate) const ONE: Self = Self(Form::Small(1));

    /// The numerator and the positive denominator of `number`.
    #[inline]
    pub fn parts_of(number: &Rational) -> (Self, Self) {
        if let Some((top, bottom)) = number.to_small_parts() {
            return (top.into(), bottom.into());
        }
        let (top, bottom) = number.to_big().into_raw();
        (top.into(), bottom.into())
    }

    /// The same number.
    #[inline]
    pub fn to_rational(&self) -> Rational {
        match &self.0 {
            Form::Small(word) => (*word).into(),
            Form::Big(big) => big.clone().into(),
        }
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i64 {
        match &self.0 {
            Form::Small(word) => word.signum(),
            Form::Big(big) => 1 - 2 * i64::from(big.is_negative()),
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Form::Small(0))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Form::Small(1))
    }

    /// Adds `left * right` to this number.
    #[inline]
    pub(crate) fn add_product(&mut self, left: &Self, right: &Self) {
        let product = left * right;
        *self = match (std::mem::replace(&mut self.0, Form::Small(0)), product.0) {
            (Form::Big(sum), Form::Big(product)) => (sum + product).into(),
            (Form::Big(big), Form::Small(word)) | (Form::Small(word), Form::Big(big)) => (big + word).into(),
            (sum, product) => &Self(sum) + &Self(product),
        };
    }

    /// The greatest common divisor, which is never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Form::Small(left), Form::Small(right)) => {
                (gcd_word(left.unsigned_abs(), right.unsigned_abs()) as i64).into()
            }
            _ => Self::parts_of(&self.to_rational().gcd(&other.to_rational())).0,
        }
    }

    /// The greatest common divisor of all `integers`.
    pub(crate) fn content<'a>(integers: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut content = Self::ZERO;
        for integer in integers {
            content = content.gcd(integer);
            if content.is_one() {
                break;
            }
        }
        content
    }

    fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Form::Small(word) => Cow::Owned((*word).into()),
            Form::Big(big) => Cow::Borrowed(big),
        }
    }

    #[inline]
    pub(crate) fn to_float(&self) -> f64 {
        match &self.0 {
            Form::Small(word) => *word as f64,
            Form::Big(big) => big.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// The length of the magnitude.
    #[inline]
    pub(crate) fn bits(&self) -> usize {
        match &self.0 {
            Form::Small(word) => 64 - word.unsigned_abs().leading_zeros() as usize,
            Form::Big(big) => big.bits() as usize,
        }
    }

    /// About what an operation with it costs.
    #[inline]
    pub(crate) fn words(&self) -> usize {
        1 + self.bits() / 64
    }

    /// The quotient, if it leaves no remainder.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        let quotient = self / divisor;
        (&quotient * divisor == *self).then_some(quotient)
    }

    pub(crate) fn power(&self, exponent: u32) -> Self {
        match self.0 {
            Form::Small(word) if word.checked_pow(exponent).is_some() => word.pow(exponent).into(),
            _ => self.big().pow(exponent).into(),
        }
    }

    /// The square root, rounded down.
    pub(crate) fn square_root(&self) -> Self {
        match &self.0 {
            Form::Small(word) => word.isqrt().into(),
            Form::Big(big) => big.sqrt().into(),
        }
    }

    /// The residue in `0..prime`.
    pub(crate) fn residue(&self, prime: u64) -> u64 {
        let rest = match &self.0 {
            Form::Small(word) => *word,
            Form::Big(big) => (big % prime).to_i64().expect("a remainder is below its divisor"),
        };
        rest.rem_euclid(prime as i64) as u64
    }

    /// The residue of least magnitude.
    pub(crate) fn centred(&self, modulus: &Self) -> Self {
        let (modulus, rest) = (modulus.big(), &*self.big() % &*modulus.big());
        if rest.is_zero() || rest.abs() * 2 <= *modulus {
            rest.into()
        } else {
            (&rest - rest.signum() * &*modulus).into()
        }
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(word: i64) -> Self {
        Self(if word == i64::MIN { Form::Big(word.into()) } else { Form::Small(word) })
    }
}

impl From<BigInt> for Integer {
    fn from(big: BigInt) -> Self {
        big.to_i64().map_or(Self(Form::Big(big)), Self::from)
    }
}

macro_rules! operator {
    ($operator:ident $method:ident $checked:ident) => {
        impl $operator for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: Self) -> Integer {
                match (&self.0, &other.0) {
                    (Form::Small(left), Form::Small(right)) => match left.$checked(*right) {
                        Some(word) => word.into(),
                        None => BigInt::from(i128::from(*left).$method(i128::from(*right))).into(),
                    },
                    (Form::Small(left), Form::Big(right)) => (*left).$method(right).into(),
                    (Form::Big(left), Form::Small(right)) => left.$method(*right).into(),
                    (Form::Big(left), Form::Big(right)) => left.$method(right).into(),
                }
            }
        }
    };
}

operator!(Add add checked_add);
operator!(Sub sub checked_sub);
operator!(Mul mul checked_mul);
operator!(Div div checked_div);

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        Integer(match &self.0 {
            Form::Small(word) => Form::Small(-word),
            Form::Big(big) => Form::Big(-big),
        })
    }
}

impl Shl<usize> for &Integer {
    type Output = Integer;

    fn shl(self, places: usize) -> Integer {
        match self.0 {
            Form::Small(word) if self.bits() + places < 64 => (word << places).into(),
            _ => (&*self.big() << places).into(),
        }
    }
}
