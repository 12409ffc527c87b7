//! A bit-vector value: one machine word up to 64 bits, and a big number above.

use cdsat_plugin_api::{Sort, Term, Terms, Value};
use num_bigint::{BigInt, BigUint};
use smallvec::SmallVec;
use std::borrow::Cow;

/// Values of one width are ordered as unsigned numbers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bits {
    pub(crate) width: u32,
    digits: Digits,
}

/// The width alone says which.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Digits {
    Word(u64),
    Wide(BigUint),
}

fn wide_ones(width: u32) -> BigUint {
    (BigUint::from(1u8) << width) - 1u8
}

pub(crate) fn width_of(terms: &Terms, sort: Sort) -> Option<u32> {
    terms.own_sort_code(sort).map(|_| terms.view_sort(sort).indices[0])
}

pub(crate) fn sort_of(terms: &mut Terms, width: u32) -> Sort {
    terms.own_sort(0, &[width], &[])
}

impl Bits {
    /// `number` modulo 2 to the `width`.
    pub(crate) fn new(width: u32, number: u64) -> Self {
        let digits =
            if width <= 64 { Digits::Word(number & u64::MAX >> (64 - width)) } else { Digits::Wide(number.into()) };
        Self { width, digits }
    }

    pub(crate) fn from_big(width: u32, number: BigUint) -> Self {
        if width <= 64 {
            return Self::new(width, number.iter_u64_digits().next().unwrap_or(0));
        }
        Self {
            width,
            digits: Digits::Wide(if number.bits() > width.into() { number & wide_ones(width) } else { number }),
        }
    }

    pub(crate) fn from_integer(width: u32, number: &BigInt) -> Self {
        let magnitude = Self::from_big(width, number.magnitude().clone());
        if *number < BigInt::ZERO { magnitude.negated() } else { magnitude }
    }

    /// From its bits, the lowest first.
    pub(crate) fn from_bits(bits: impl ExactSizeIterator<Item = bool>) -> Self {
        let width = bits.len() as u32;
        let mut words: SmallVec<[u32; 4]> = smallvec::smallvec![0; bits.len().div_ceil(32)];
        bits.enumerate().for_each(|(position, bit)| words[position / 32] |= u32::from(bit) << (position % 32));
        Self::from_words(width, &words)
    }

    fn from_words(width: u32, words: &[u32]) -> Self {
        match *words {
            [] => Self::new(width, 0),
            [low] => Self::new(width, low.into()),
            [low, high] => Self::new(width, u64::from(high) << 32 | u64::from(low)),
            _ => Self::from_big(width, BigUint::from_slice(words)),
        }
    }

    pub(crate) fn of_value(terms: &Terms, value: Value) -> Self {
        Self::from_words(terms.view_sort(terms.sort(value.term())).indices[0], terms.words(value))
    }

    /// The value that a bit-vector `term` is, if it is one.
    pub(crate) fn of_term(terms: &Terms, term: Term) -> Option<Self> {
        terms.as_value(term).map(|value| Self::of_value(terms, value))
    }

    /// Its words are its 32-bit digits, the lowest first, with no zero at the end.
    pub(crate) fn value(&self, terms: &mut Terms) -> Value {
        let sort = sort_of(terms, self.width);
        match &self.digits {
            Digits::Word(word) => {
                let length = (64 - word.leading_zeros()).div_ceil(32) as usize;
                terms.value(sort, &[*word as u32, (word >> 32) as u32][..length], &[])
            }
            Digits::Wide(number) => terms.value(sort, &number.to_u32_digits(), &[]),
        }
    }

    pub(crate) fn zero(width: u32) -> Self {
        Self::new(width, 0)
    }

    pub(crate) fn one(width: u32) -> Self {
        Self::new(width, 1)
    }

    pub(crate) fn ones(width: u32) -> Self {
        if width <= 64 { Self::new(width, u64::MAX) } else { Self::from_big(width, wide_ones(width)) }
    }

    pub(crate) fn power_of_two(width: u32, exponent: u32) -> Self {
        Self::one(width).shifted_left(exponent)
    }

    pub(crate) fn width(&self) -> u32 {
        self.width
    }

    pub(crate) fn unsigned(&self) -> Cow<'_, BigUint> {
        match &self.digits {
            Digits::Word(word) => Cow::Owned((*word).into()),
            Digits::Wide(number) => Cow::Borrowed(number),
        }
    }

    pub(crate) fn signed(&self) -> BigInt {
        BigInt::from(self.unsigned().into_owned()) - (BigInt::from(self.is_negative()) << self.width)
    }

    /// The number, or `limit` if that is less.
    pub(crate) fn at_most(&self, limit: u32) -> u32 {
        match &self.digits {
            Digits::Word(word) => (*word).min(limit.into()) as u32,
            Digits::Wide(number) => u32::try_from(number).map_or(limit, |number| number.min(limit)),
        }
    }

    pub(crate) fn bit(&self, position: u32) -> bool {
        match &self.digits {
            Digits::Word(word) => word >> position & 1 == 1,
            Digits::Wide(number) => number.bit(position.into()),
        }
    }

    pub(crate) fn count_ones(&self) -> u32 {
        match &self.digits {
            Digits::Word(word) => word.count_ones(),
            Digits::Wide(number) => number.count_ones() as u32,
        }
    }

    pub(crate) fn trailing_zeros(&self) -> u32 {
        match &self.digits {
            Digits::Word(word) => word.trailing_zeros().min(self.width),
            Digits::Wide(number) => number.trailing_zeros().map_or(self.width, |zeros| zeros as u32),
        }
    }

    pub(crate) fn leading_zeros(&self) -> u32 {
        match &self.digits {
            Digits::Word(word) => word.leading_zeros() - (64 - self.width),
            Digits::Wide(number) => self.width - number.bits() as u32,
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.at_most(1) == 0
    }

    pub(crate) fn is_one(&self) -> bool {
        self.at_most(2) == 1
    }

    pub(crate) fn is_ones(&self) -> bool {
        self.count_ones() == self.width
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.bit(self.width - 1)
    }

    /// The exponent, if it is a power of two.
    pub(crate) fn logarithm(&self) -> Option<u32> {
        (self.count_ones() == 1).then(|| self.trailing_zeros())
    }

    #[inline]
    fn combine(&self, other: &Self, word: fn(u64, u64) -> u64, wide: fn(&BigUint, &BigUint) -> BigUint) -> Self {
        match (&self.digits, &other.digits) {
            (Digits::Word(left), Digits::Word(right)) => Self::new(self.width, word(*left, *right)),
            _ => Self::from_big(self.width, wide(&self.unsigned(), &other.unsigned())),
        }
    }

    pub(crate) fn and(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left & right, |left, right| left & right)
    }

    pub(crate) fn or(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left | right, |left, right| left | right)
    }

    pub(crate) fn xor(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left ^ right, |left, right| left ^ right)
    }

    pub(crate) fn not(&self) -> Self {
        self.xor(&Self::ones(self.width))
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.combine(other, u64::wrapping_add, |left, right| left + right)
    }

    pub(crate) fn negated(&self) -> Self {
        self.not().plus(&Self::one(self.width))
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        self.combine(other, u64::wrapping_mul, |left, right| left * right)
    }

    pub(crate) fn quotient(&self, divisor: &Self) -> Self {
        if divisor.is_zero() {
            return Self::ones(self.width);
        }
        self.combine(divisor, |left, right| left / right, |left, right| left / right)
    }

    pub(crate) fn remainder(&self, divisor: &Self) -> Self {
        if divisor.is_zero() {
            return self.clone();
        }
        self.combine(divisor, |left, right| left % right, |left, right| left % right)
    }

    /// The number that an odd one gives 1 with. Each of Newton's steps doubles the bits that are right.
    pub(crate) fn inverse(&self) -> Option<Self> {
        let refine = |guess: Self, step: u32| {
            let width = self.width.min(2 << step);
            let guess = guess.slice(0, width);
            guess.times(&Self::new(width, 2).minus(&self.slice(0, width).times(&guess)))
        };
        match self.bit(0) {
            true if self.is_one() || self.is_ones() => Some(self.clone()),
            is_odd => is_odd.then(|| (0..=self.width.ilog2()).fold(Self::one(1), refine)),
        }
    }

    pub(crate) fn shifted_left(&self, distance: u32) -> Self {
        match &self.digits {
            Digits::Word(word) => Self::new(self.width, word.checked_shl(distance).unwrap_or(0)),
            Digits::Wide(number) => Self::from_big(self.width, number << distance.min(self.width)),
        }
    }

    pub(crate) fn shifted_right(&self, distance: u32) -> Self {
        self.slice(distance, self.width)
    }

    /// `width` bits from `low` on, where those beyond its own are zeros.
    pub(crate) fn slice(&self, low: u32, width: u32) -> Self {
        match &self.digits {
            Digits::Word(word) => Self::new(width, word.checked_shr(low).unwrap_or(0)),
            Digits::Wide(number) => Self::from_big(width, number >> low),
        }
    }

    pub(crate) fn concat(&self, low: &Self) -> Self {
        let width = self.width + low.width;
        self.slice(0, width).shifted_left(low.width).or(&low.slice(0, width))
    }

    pub(crate) fn sign_extended(&self, width: u32) -> Self {
        if self.is_negative() { self.not().slice(0, width).not() } else { self.slice(0, width) }
    }

    pub(crate) fn is_signed_below(&self, other: &Self) -> bool {
        (other.is_negative(), self) < (self.is_negative(), other)
    }
}

impl std::fmt::Display for Bits {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (prefix, radix, length) =
            if self.width.is_multiple_of(4) { ('x', 16, self.width / 4) } else { ('b', 2, self.width) };
        let digits = self.unsigned().to_str_radix(radix);
        write!(out, "#{prefix}{}{digits}", "0".repeat(length as usize - digits.len()))
    }
}
