//! The field operations: each inlines the case of small integers and calls out for the rest.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::rational::Form;
use crate::{Rational, big, small};

impl Add for &Rational {
    type Output = Rational;

    #[inline]
    fn add(self, other: Self) -> Rational {
        match (self.to_small_parts(), other.to_small_parts()) {
            (Some((a, 1)), Some((c, 1))) => Rational::from(i128::from(a) + i128::from(c)),
            (Some(left), Some(right)) => small::add(left, right),
            _ => big::add(self, other),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    #[inline]
    fn sub(self, other: Self) -> Rational {
        match (self.to_small_parts(), other.to_small_parts()) {
            (Some((a, 1)), Some((c, 1))) => Rational::from(i128::from(a) - i128::from(c)),
            (Some(left), Some((c, d))) => small::add(left, (-c, d)),
            _ => big::subtract(self, other),
        }
    }
}

impl Mul for &Rational {
    type Output = Rational;

    #[inline]
    fn mul(self, other: Self) -> Rational {
        match (self.to_small_parts(), other.to_small_parts()) {
            (Some((a, 1)), Some((c, 1))) => Rational::from(i128::from(a) * i128::from(c)),
            (Some(left), Some(right)) => small::multiply(left, right),
            _ => big::multiply(self, other),
        }
    }
}

impl Div for &Rational {
    type Output = Rational;

    /// # Panics
    /// If `other` is zero.
    #[inline]
    fn div(self, other: Self) -> Rational {
        match (self.to_small_parts(), other.to_small_parts()) {
            (Some((a, 1)), Some((c, 1))) => Rational::new(a, c),
            (Some(left), Some((c, d))) if c != 0 => small::multiply(left, (d * c.signum(), c.abs())),
            _ => big::divide(self, other),
        }
    }
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        match self.0 {
            Form::Small(numerator, denominator) => Rational(Form::Small(-numerator, denominator)),
            Form::Big(_) => big::negate(self),
        }
    }
}

impl Neg for Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        -&self
    }
}

impl Rational {
    /// Adds `left * right` to this number.
    #[inline]
    pub fn add_product(&mut self, left: &Self, right: &Self) {
        if let (Some(sum), Some(a), Some(b)) = (self.to_i64(), left.to_i64(), right.to_i64()) {
            *self = Self::from(i128::from(sum) + i128::from(a) * i128::from(b));
        } else if !left.is_zero() && !right.is_zero() {
            self.add_general_product(left, right);
        }
    }

    fn add_general_product(&mut self, left: &Self, right: &Self) {
        *self += left * right;
    }
}

/// Derives the owning and assigning forms of an operator from the one on references.
macro_rules! forward {
    ($operator:ident $method:ident, $assigning:ident $assign:ident) => {
        forward!(@binary $operator $method, Rational, Rational);
        forward!(@binary $operator $method, Rational, &Rational);
        forward!(@binary $operator $method, &Rational, Rational);
        forward!(@assign $operator $method, $assigning $assign, Rational);
        forward!(@assign $operator $method, $assigning $assign, &Rational);
    };
    (@binary $operator:ident $method:ident, $left:ty, $right:ty) => {
        impl $operator<$right> for $left {
            type Output = Rational;

            #[inline]
            fn $method(self, other: $right) -> Rational {
                <&Rational as $operator<&Rational>>::$method(&self, &other)
            }
        }
    };
    (@assign $operator:ident $method:ident, $assigning:ident $assign:ident, $right:ty) => {
        impl $assigning<$right> for Rational {
            #[inline]
            fn $assign(&mut self, other: $right) {
                *self = <&Rational as $operator<&Rational>>::$method(self, &other);
            }
        }
    };
}

forward!(Add add, AddAssign add_assign);
forward!(Sub sub, SubAssign sub_assign);
forward!(Mul mul, MulAssign mul_assign);
forward!(Div div, DivAssign div_assign);
