//! Refusing numbers that are too large to compute.
//!
//! One operation on big numbers cannot be stopped, and thirty squarings would take hours. So every
//! value has a bounded size, which bounds each operation, and a long chain of them asks about the limits.

use cdsat_plugin_api::{Terms, Value};
use cdsat_rational::Rational;

/// About 1.26 million digits.
const MAX_BITS: u64 = 1 << 22;
/// A fraction is reduced after each operation, which takes time quadratic in its denominator.
const MAX_DENOMINATOR_BITS: u64 = 1 << 19;
/// For all the coefficients that scaling a sum makes in one step.
const MAX_BITS_OF_SUM: u64 = 1 << 30;
/// An operation on a shorter number takes less time than asking about the limits.
const LONG: u64 = 1 << 13;

fn refuse(terms: &mut Terms, what: &str, bits: u64) -> bool {
    terms.refuse_size(&format!("{what} would have more than {bits} bits"));
    false
}

/// Whether work on `number` may go on. If not, the host has the cause, and ignores the result.
#[inline]
pub(crate) fn allows(terms: &mut Terms, number: &Rational) -> bool {
    number.to_small_parts().is_some() || allows_big(terms, number)
}

#[cold]
fn allows_big(terms: &mut Terms, number: &Rational) -> bool {
    let (numerator, denominator) = number.lengths();
    if numerator > MAX_BITS {
        return refuse(terms, "a number", MAX_BITS);
    }
    if denominator > MAX_DENOMINATOR_BITS {
        return refuse(terms, "a denominator", MAX_DENOMINATOR_BITS);
    }
    numerator + denominator < LONG || !terms.is_stopped()
}

/// As [`allows`], for exact division by `divisor`, which is a denominator until the result is reduced.
pub(crate) fn allows_divisor(terms: &mut Terms, divisor: &Rational) -> bool {
    divisor.lengths().0 <= MAX_DENOMINATOR_BITS || refuse(terms, "a denominator", MAX_DENOMINATOR_BITS)
}

/// As [`allows`], for multiplying `count` coefficients by `factor`.
pub(crate) fn allows_scaling(terms: &mut Terms, count: usize, factor: &Rational) -> bool {
    let (numerator, denominator) = factor.lengths();
    if count as u64 * (numerator + denominator) > MAX_BITS_OF_SUM {
        return refuse(terms, "the coefficients of a sum", MAX_BITS_OF_SUM);
    }
    allows(terms, factor)
}

/// The sum of the numbers that the `addends` are, unless it is refused or a limit is reached.
pub(crate) fn sum(terms: &mut Terms, addends: &[Value]) -> Option<Rational> {
    let mut sum = Rational::ZERO;
    for &addend in addends {
        sum += &Rational::decode(terms.words(addend));
        if !allows(terms, &sum) {
            return None;
        }
    }
    Some(sum)
}

/// The product of the numbers that the `factors` are, unless it is refused or a limit is reached.
pub(crate) fn product(terms: &mut Terms, factors: &[Value]) -> Option<Rational> {
    // They are decoded one at a time, since a power repeats one long number thousands of times.
    let (mut least_bits, mut most_cancelled) = (0, 0);
    for &factor in factors {
        let factor = Rational::decode(terms.words(factor));
        if factor.is_zero() {
            return Some(factor);
        }
        let (numerator, denominator) = factor.lengths();
        least_bits += numerator - 1;
        most_cancelled += if factor.is_integer() { 0 } else { denominator };
    }
    if least_bits > MAX_BITS + most_cancelled {
        refuse(terms, "a number", MAX_BITS);
        return None;
    }
    let mut product = Rational::ONE;
    for &factor in factors {
        product *= Rational::decode(terms.words(factor));
        if !allows(terms, &product) {
            return None;
        }
    }
    Some(product)
}
