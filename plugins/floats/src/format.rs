//! The values of `(_ FloatingPoint e s)`.
//!
//! The words of a value are its sign, and then its *magnitude*: the bits of the exponent above those of
//! the stored significand, as IEEE 754 lays them out. Every magnitude above that of infinity means the
//! one NaN of SMT-LIB, which is kept as the first of them, with no sign.

use cdsat_plugin_api::{Cardinality, Sort, Terms, Value};
use num_bigint::BigUint;

use crate::signature::FLOATING_POINT;

/// As for bit-vectors: a value of this width takes 2 MB.
const MAX_WIDTH: u64 = 1 << 24;

/// The names that are indexed by a format.
pub(crate) const SPECIAL_NAMES: [&str; 5] = ["+zero", "-zero", "+oo", "-oo", "NaN"];

#[derive(Clone, Copy)]
pub(crate) struct Format {
    exponent: u32,
    /// It counts the hidden bit.
    significand: u32,
}

impl Format {
    pub(crate) fn new(exponent: u32, significand: u32) -> Result<Self, String> {
        if exponent < 2 || significand < 2 {
            return Err("the exponent and the significand of a float need at least 2 bits each".into());
        }
        if u64::from(exponent) + u64::from(significand) > MAX_WIDTH {
            return Err(format!("a float may have at most {MAX_WIDTH} bits"));
        }
        Ok(Self { exponent, significand })
    }

    /// `None` for the sort of rounding modes.
    pub(crate) fn of(terms: &Terms, sort: Sort) -> Option<Self> {
        let &[exponent, significand] = terms.view_sort(sort).indices else { return None };
        Some(Self { exponent, significand })
    }

    fn stored_bits(self) -> u32 {
        self.significand - 1
    }

    fn infinity(self) -> BigUint {
        ((BigUint::from(1u32) << self.exponent) - 1u32) << self.stored_bits()
    }

    /// Two signs for each magnitude up to infinity, and NaN.
    pub(crate) fn cardinality(self) -> Cardinality {
        if self.exponent + self.significand > u64::BITS {
            return Cardinality::HUGE;
        }
        let count = u64::try_from((self.infinity() + 1u32) * 2u32 + 1u32).ok();
        count.and_then(|count| Cardinality(count).count()).map_or(Cardinality::HUGE, Cardinality)
    }

    fn value(self, terms: &mut Terms, is_negative: bool, magnitude: BigUint) -> Value {
        let infinity = self.infinity();
        let (is_negative, magnitude) =
            if magnitude > infinity { (false, infinity + 1u32) } else { (is_negative, magnitude) };
        let words: Vec<u32> = [u32::from(is_negative)].into_iter().chain(magnitude.iter_u32_digits()).collect();
        let sort = terms.own_sort(FLOATING_POINT, &[self.exponent, self.significand], &[]);
        terms.value(sort, &words, &[])
    }

    /// The values by growing magnitude, with NaN last.
    pub(crate) fn nth(self, terms: &mut Terms, position: u64) -> Value {
        self.value(terms, position % 2 == 1, (position / 2).into())
    }

    /// The value of `(fp sign exponent significand)`.
    pub(crate) fn assemble(self, terms: &mut Terms, [sign, exponent, significand]: [BigUint; 3]) -> Value {
        self.value(terms, sign.bit(0), exponent << self.stored_bits() | significand)
    }

    /// The value of one of [`SPECIAL_NAMES`].
    pub(crate) fn special(self, terms: &mut Terms, name: &str) -> Value {
        let magnitude = match name {
            "+zero" | "-zero" => BigUint::ZERO,
            "+oo" | "-oo" => self.infinity(),
            _ => self.infinity() + 1u32,
        };
        self.value(terms, name.starts_with('-'), magnitude)
    }

    pub(crate) fn print(self, terms: &Terms, value: Value) -> String {
        let words = terms.words(value);
        let sign = words[0];
        let magnitude = BigUint::from_slice(&words[1..]);
        let infinity = self.infinity();
        let prefix = if sign == 1 { '-' } else { '+' };
        let special = |name: &str| format!("(_ {name} {} {})", self.exponent, self.significand);
        if magnitude == BigUint::ZERO {
            return special(&format!("{prefix}zero"));
        }
        if magnitude == infinity {
            return special(&format!("{prefix}oo"));
        }
        if magnitude > infinity {
            return special("NaN");
        }
        let digits = magnitude.to_str_radix(2);
        let digits = "0".repeat((self.exponent + self.stored_bits()) as usize - digits.len()) + &digits;
        let (exponent, significand) = digits.split_at(self.exponent as usize);
        format!("(fp #b{sign} #b{exponent} #b{significand})")
    }
}
