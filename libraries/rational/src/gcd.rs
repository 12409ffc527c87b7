//! Greatest common divisors: Stein's binary method for words, and for big numbers Lehmer's, which
//! runs Euclid on the leading words and applies many steps to the whole numbers at once.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

/// The greatest common divisor of two words, which is 0 only if both are.
#[inline]
pub fn gcd_word(left: u64, right: u64) -> u64 {
    let (mut low, mut high) = (left.min(right), left.max(right));
    if low <= 1 {
        return if low == 0 { high } else { 1 };
    }
    // Subtraction closes a gap in size a bit or two at a time; one division does it at once.
    if high >> 6 > low {
        high %= low;
        if high == 0 {
            return low;
        }
    }
    let twos = (low | high).trailing_zeros();
    low >>= low.trailing_zeros();
    high >>= high.trailing_zeros();
    while low != high {
        let difference = low.abs_diff(high);
        low = low.min(high);
        high = difference >> difference.trailing_zeros();
    }
    low << twos
}

/// The greatest common divisor of two double words, which is 0 only if both are.
#[inline]
pub fn gcd_double_word(mut left: u128, mut right: u128) -> u128 {
    while right != 0 {
        if let (Ok(left), Ok(right)) = (u64::try_from(left), u64::try_from(right)) {
            return gcd_word(left, right).into();
        }
        (left, right) = (right, left % right);
    }
    left
}

pub(crate) fn gcd_big(left: &BigInt, right: &BigInt) -> BigInt {
    let (left, right) = (left.magnitude(), right.magnitude());
    let (low, high) = if left < right { (left, right) } else { (right, left) };
    if low.is_one() {
        return BigInt::one();
    }
    if low.is_zero() {
        return high.clone().into();
    }
    if let Some(word) = low.to_u64() {
        return gcd_with_word(high.iter_u64_digits(), word).into();
    }
    if let (Some(high), Some(low)) = (high.to_u128(), low.to_u128()) {
        return gcd_double_word(high, low).into();
    }
    let remainder = high % low;
    if remainder.is_zero() {
        return low.clone().into();
    }
    lehmer(low.to_u64_digits(), remainder.to_u64_digits()).into()
}

fn gcd_with_word(digits: impl DoubleEndedIterator<Item = u64>, word: u64) -> u64 {
    let remainder = digits
        .rev()
        .fold(0, |remainder: u64, digit| ((u128::from(remainder) << 64 | u128::from(digit)) % u128::from(word)) as u64);
    gcd_word(remainder, word)
}

/// Both are digits without leading zeros, least significant first, and `high >= low`.
fn lehmer(mut high: Vec<u64>, mut low: Vec<u64>) -> BigUint {
    while low.len() > 1 {
        let length = high.len();
        let shift = high[length - 1].leading_zeros();
        // 62 bits leave room to add a cofactor.
        let leading = |digits: &[u64]| {
            let digit = |index: usize| u128::from(digits.get(index).copied().unwrap_or(0));
            ((digit(length - 1) << 64 | digit(length - 2)) << shift >> 66) as i64
        };
        match cofactors(leading(&high), leading(&low)) {
            Some(matrix) => transform(matrix, &mut high, &mut low),
            None => {
                let remainder = assemble(&high) % assemble(&low);
                high = std::mem::replace(&mut low, remainder.to_u64_digits());
            }
        }
    }
    match low.first() {
        Some(&word) => gcd_with_word(high.into_iter(), word).into(),
        None => assemble(&high),
    }
}

/// The product of the Euclidean steps that the leading bits determine, if there are any.
fn cofactors(mut high: i64, mut low: i64) -> Option<[i64; 4]> {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while low + c > 0 && low + d > 0 {
        let quotient = (high + a) / (low + c);
        if quotient != (high + b) / (low + d) {
            break;
        }
        (a, c) = (c, a - quotient * c);
        (b, d) = (d, b - quotient * d);
        (high, low) = (low, high - quotient * low);
    }
    (b != 0).then_some([a, b, c, d])
}

fn transform(matrix: [i64; 4], high: &mut Vec<u64>, low: &mut Vec<u64>) {
    let [a, b, c, d] = matrix.map(i128::from);
    low.resize(high.len(), 0);
    let (mut high_carry, mut low_carry) = (0, 0);
    for (high_digit, low_digit) in high.iter_mut().zip(low.iter_mut()) {
        let (x, y) = (i128::from(*high_digit), i128::from(*low_digit));
        high_carry += a * x + b * y;
        low_carry += c * x + d * y;
        (*high_digit, *low_digit) = (high_carry as u64, low_carry as u64);
        high_carry >>= 64;
        low_carry >>= 64;
    }
    for digits in [high, low] {
        while digits.last() == Some(&0) {
            digits.pop();
        }
    }
}

fn assemble(digits: &[u64]) -> BigUint {
    let halves = digits.iter().flat_map(|&digit| [digit as u32, (digit >> 32) as u32]);
    BigUint::new(halves.collect())
}
