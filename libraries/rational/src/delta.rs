//! Numbers with an infinitesimal part, which turn strict bounds into weak ones (Dutertre and
//! de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)").

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

use crate::Rational;

/// `real + delta·δ`, for a δ that is positive and as small as need be. The order is lexicographic.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeltaRational {
    /// The standard part.
    pub real: Rational,
    /// The coefficient of δ.
    pub delta: Rational,
}

impl DeltaRational {
    /// The number 0.
    pub const ZERO: Self = Self::new(Rational::ZERO, Rational::ZERO);

    /// `real + delta·δ`.
    #[inline]
    pub const fn new(real: Rational, delta: Rational) -> Self {
        Self { real, delta }
    }

    /// -1, 0 or 1, by the sign.
    #[inline]
    pub fn signum(&self) -> i64 {
        if self.real.is_zero() { self.delta.signum() } else { self.real.signum() }
    }

    /// Whether this is an integer for every δ.
    #[inline]
    pub fn is_integer(&self) -> bool {
        self.delta.is_zero() && self.real.is_integer()
    }

    /// The greatest integer that is at most this number.
    pub fn floor(&self) -> Rational {
        if self.delta.is_negative() { self.real.ceil() - Rational::ONE } else { self.real.floor() }
    }

    /// The least integer that is at least this number.
    pub fn ceil(&self) -> Rational {
        if self.delta.is_positive() { self.real.floor() + Rational::ONE } else { self.real.ceil() }
    }

    /// Adds `factor * other` to this number.
    #[inline]
    pub fn add_product(&mut self, factor: &Rational, other: &Self) {
        if !other.real.is_zero() {
            self.real.add_product(factor, &other.real);
        }
        if !other.delta.is_zero() {
            self.delta.add_product(factor, &other.delta);
        }
    }

    /// The value for a concrete δ.
    pub fn at(&self, delta: &Rational) -> Rational {
        let mut value = self.real.clone();
        value.add_product(&self.delta, delta);
        value
    }
}

impl From<Rational> for DeltaRational {
    #[inline]
    fn from(real: Rational) -> Self {
        Self::new(real, Rational::ZERO)
    }
}

impl Add for &DeltaRational {
    type Output = DeltaRational;

    #[inline]
    fn add(self, other: Self) -> DeltaRational {
        DeltaRational::new(&self.real + &other.real, &self.delta + &other.delta)
    }
}

impl AddAssign<&DeltaRational> for DeltaRational {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        self.real += &other.real;
        self.delta += &other.delta;
    }
}

impl Sub for &DeltaRational {
    type Output = DeltaRational;

    #[inline]
    fn sub(self, other: Self) -> DeltaRational {
        DeltaRational::new(&self.real - &other.real, &self.delta - &other.delta)
    }
}

impl Neg for &DeltaRational {
    type Output = DeltaRational;

    #[inline]
    fn neg(self) -> DeltaRational {
        DeltaRational::new(-&self.real, -&self.delta)
    }
}

impl Mul<&Rational> for &DeltaRational {
    type Output = DeltaRational;

    #[inline]
    fn mul(self, factor: &Rational) -> DeltaRational {
        DeltaRational::new(&self.real * factor, &self.delta * factor)
    }
}

impl Div<&Rational> for &DeltaRational {
    type Output = DeltaRational;

    #[inline]
    fn div(self, divisor: &Rational) -> DeltaRational {
        DeltaRational::new(&self.real / divisor, &self.delta / divisor)
    }
}
