//! Fractions of machine words. Cancelling before multiplying keeps every gcd within one word
//! (Knuth, "The Art of Computer Programming", volume 2, on fractions).

use crate::{Rational, gcd_word};

/// `positive` bounds the result, which therefore fits.
#[inline]
fn common_factor(any: i64, positive: i64) -> i64 {
    gcd_word(any.unsigned_abs(), positive as u64) as i64
}

#[inline]
fn product(left: i64, right: i64) -> i128 {
    i128::from(left) * i128::from(right)
}

/// Divides both by their gcd, skipping the divisions in the usual case.
#[inline]
fn cancel(any: i64, positive: i64) -> (i64, i64) {
    match common_factor(any, positive) {
        1 => (any, positive),
        factor => (any / factor, positive / factor),
    }
}

pub(crate) fn reduce(numerator: i64, denominator: i64) -> Rational {
    assert!(denominator != 0, "division by zero");
    let (top, bottom) = (numerator.unsigned_abs(), denominator.unsigned_abs());
    let (top, bottom) = match gcd_word(top, bottom) {
        1 => (top, bottom),
        factor => (top / factor, bottom / factor),
    };
    let sign = i128::from(numerator.signum() * denominator.signum());
    Rational::from_reduced(sign * i128::from(top), bottom.into())
}

/// a/b + c/d.
pub(crate) fn add((a, b): (i64, i64), (c, d): (i64, i64)) -> Rational {
    let shared = common_factor(b, d);
    if shared == 1 {
        return Rational::from_reduced(product(a, d) + product(c, b), product(b, d));
    }
    let (b_rest, d_rest) = if b == d { (1, 1) } else { (b / shared, d / shared) };
    let sum = product(a, d_rest) + product(c, b_rest);
    match i64::try_from(sum) {
        Ok(sum) => {
            let (sum, shared) = cancel(sum, shared);
            Rational::from_reduced(sum.into(), product(b_rest, d_rest * shared))
        }
        Err(_) => {
            let factor = common_factor((sum % i128::from(shared)) as i64, shared);
            Rational::from_reduced(sum / i128::from(factor), product(b_rest, d / factor))
        }
    }
}

/// a/b · c/d.
pub(crate) fn multiply((a, b): (i64, i64), (c, d): (i64, i64)) -> Rational {
    let (a, d) = cancel(a, d);
    let (c, b) = cancel(c, b);
    Rational::from_reduced(product(a, c), product(b, d))
}
