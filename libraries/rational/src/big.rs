//! Operations with a big operand. `num-rational` only stores the result: its own operators reduce
//! with a bit-by-bit gcd, even where the result is known to be in lowest terms.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::Rational;
use crate::gcd::gcd_big;
use crate::rational::Form;

pub(crate) fn parts(number: &Rational) -> (Cow<'_, BigInt>, Cow<'_, BigInt>) {
    match &number.0 {
        Form::Small(top, bottom) => (Cow::Owned((*top).into()), Cow::Owned(bottom.get().into())),
        Form::Big(big) => (Cow::Borrowed(big.numer()), Cow::Borrowed(big.denom())),
    }
}

#[cold]
pub(crate) fn spill(numerator: i128, denominator: i128) -> Rational {
    Rational::from_reduced_big(numerator.into(), denominator.into())
}

fn without<'a>(number: &'a BigInt, factor: &BigInt) -> Cow<'a, BigInt> {
    if factor.is_one() { Cow::Borrowed(number) } else { Cow::Owned(number / factor) }
}

/// Adds or subtracts, according to `join`.
fn sum(left: &Rational, right: &Rational, join: fn(BigInt, BigInt) -> BigInt) -> Rational {
    let ((a, b), (c, d)) = (parts(left), parts(right));
    let shared = gcd_big(&b, &d);
    let (b_rest, d_rest) = (without(&b, &shared), without(&d, &shared));
    let top = join(&*a * &*d_rest, &*c * &*b_rest);
    let factor = gcd_big(&top, &shared);
    let bottom = &*b_rest * &*without(&d, &factor);
    Rational::from_reduced_big(if factor.is_one() { top } else { top / factor }, bottom)
}

#[cold]
pub(crate) fn add(left: &Rational, right: &Rational) -> Rational {
    match (left.is_zero(), right.is_zero()) {
        (true, _) => right.clone(),
        (_, true) => left.clone(),
        _ => sum(left, right, |left, right| left + right),
    }
}

#[cold]
pub(crate) fn subtract(left: &Rational, right: &Rational) -> Rational {
    if right.is_zero() {
        return left.clone();
    }
    sum(left, right, |left, right| left - right)
}

/// a/b · c/d, where only `d` of the two denominators may be negative.
fn product(a: &BigInt, b: &BigInt, c: &BigInt, d: &BigInt) -> Rational {
    let (first, second) = (gcd_big(a, d), gcd_big(c, b));
    let top = &*without(a, &first) * &*without(c, &second);
    let bottom = &*without(b, &second) * &*without(d, &first);
    if bottom.is_negative() {
        Rational::from_reduced_big(-top, -bottom)
    } else {
        Rational::from_reduced_big(top, bottom)
    }
}

#[cold]
pub(crate) fn multiply(left: &Rational, right: &Rational) -> Rational {
    if left.is_zero() || right.is_zero() {
        return Rational::ZERO;
    }
    let ((a, b), (c, d)) = (parts(left), parts(right));
    if b.is_one() && d.is_one() {
        return Rational::from(&*a * &*c);
    }
    product(&a, &b, &c, &d)
}

#[cold]
pub(crate) fn divide(left: &Rational, right: &Rational) -> Rational {
    assert!(!right.is_zero(), "division by zero");
    let ((a, b), (c, d)) = (parts(left), parts(right));
    product(&a, &b, &d, &c)
}

#[cold]
pub(crate) fn negate(number: &Rational) -> Rational {
    let (top, bottom) = parts(number);
    Rational::from_reduced_big(-top.into_owned(), bottom.into_owned())
}

#[cold]
pub(crate) fn reciprocal(number: &Rational) -> Rational {
    let (top, bottom) = parts(number);
    Rational::from_reduced_big(&*bottom * number.signum(), top.abs())
}

/// The lengths in bits of the numerator and the denominator.
pub(crate) fn lengths(number: &Rational) -> (u64, u64) {
    let length = |word: i64| u64::from(64 - word.unsigned_abs().leading_zeros());
    match &number.0 {
        Form::Small(top, bottom) => (length(*top), length(bottom.get())),
        Form::Big(big) => (big.numer().bits(), big.denom().bits()),
    }
}

#[cold]
pub(crate) fn compare(left: &Rational, right: &Rational) -> Ordering {
    if left.signum() != right.signum() {
        return left.signum().cmp(&right.signum());
    }
    // The lengths of the cross products often settle it, without an allocation.
    let ((a, b), (c, d)) = (lengths(left), lengths(right));
    if (a + d).abs_diff(c + b) > 1 {
        let magnitudes = (a + d).cmp(&(c + b));
        return if left.is_negative() { magnitudes.reverse() } else { magnitudes };
    }
    let ((a, b), (c, d)) = (parts(left), parts(right));
    if b == d { a.cmp(&c) } else { (&*a * &*d).cmp(&(&*c * &*b)) }
}
