//! Numbers and bit-vectors as they pass between modules.
//!
//! They only carry digits, in base 2³² with the lowest first, which is what libraries of big numbers read and write.

use smallvec::SmallVec;

type Digits = SmallVec<[u32; 4]>;

/// Without the zeros at the end.
fn trimmed(digits: &[u32]) -> Digits {
    let length = digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1);
    Digits::from_slice(&digits[..length])
}

fn split(word: u64) -> [u32; 2] {
    [word as u32, (word >> 32) as u32]
}

fn joined(digits: &[u32]) -> Option<u64> {
    match *digits {
        [] => Some(0),
        [low] => Some(low.into()),
        [low, high] => Some(u64::from(high) << 32 | u64::from(low)),
        _ => None,
    }
}

/// A rational number of any size. It need not be in lowest terms.
#[derive(Clone, Debug)]
pub struct Number {
    is_negative: bool,
    numerator: Digits,
    /// It is empty for 1.
    denominator: Digits,
}

impl Number {
    /// The integer with this sign and these digits.
    pub fn integer(is_negative: bool, digits: &[u32]) -> Self {
        let numerator = trimmed(digits);
        Self { is_negative: is_negative && !numerator.is_empty(), numerator, denominator: Digits::new() }
    }

    /// The quotient with this sign and these digits.
    ///
    /// # Panics
    /// If `denominator` is zero.
    pub fn fraction(is_negative: bool, numerator: &[u32], denominator: &[u32]) -> Self {
        let mut denominator = trimmed(denominator);
        assert!(!denominator.is_empty(), "a denominator is zero");
        if denominator[..] == [1] {
            denominator.clear();
        }
        Self { denominator, ..Self::integer(is_negative, numerator) }
    }

    /// Whether it is below zero.
    pub fn is_negative(&self) -> bool {
        self.is_negative
    }

    /// The digits of its numerator's magnitude. Zero has none.
    pub fn numerator(&self) -> &[u32] {
        &self.numerator
    }

    /// The digits of its denominator.
    pub fn denominator(&self) -> &[u32] {
        if self.is_integer() { &[1] } else { &self.denominator }
    }

    /// Whether its denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.denominator.is_empty()
    }

    /// The number, if it is an integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        if !self.is_integer() {
            return None;
        }
        let magnitude = i128::from(joined(&self.numerator)?);
        i64::try_from(if self.is_negative { -magnitude } else { magnitude }).ok()
    }
}

impl From<i64> for Number {
    fn from(number: i64) -> Self {
        Self::integer(number < 0, &split(number.unsigned_abs()))
    }
}

impl From<u64> for Number {
    fn from(number: u64) -> Self {
        Self::integer(false, &split(number))
    }
}

/// A bit-vector of any width.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BitString {
    width: u32,
    digits: Digits,
}

impl BitString {
    /// The lowest `width` bits of the number with these `digits`.
    pub fn new(width: u32, digits: &[u32]) -> Self {
        let whole = width as usize / 32;
        let mut kept = Digits::from_slice(&digits[..digits.len().min(whole + 1)]);
        if let Some(partial) = kept.get_mut(whole) {
            *partial &= (1 << (width % 32)) - 1;
        }
        Self { width, digits: trimmed(&kept) }
    }

    /// How many bits it has.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Its digits as an unsigned number. Zero has none.
    pub fn digits(&self) -> &[u32] {
        &self.digits
    }

    /// The unsigned number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        joined(&self.digits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn machine_integers_come_back() {
        for number in [0, 1, -1, 1 << 32, -(1 << 40) - 7, i64::MAX, i64::MIN] {
            assert_eq!(Number::from(number).to_i64(), Some(number));
        }
        assert_eq!(Number::from(u64::MAX).to_i64(), None);
        assert_eq!(Number::fraction(false, &[1], &[2]).to_i64(), None);
        assert_eq!(Number::fraction(true, &[5, 0, 0], &[1, 0]).to_i64(), Some(-5));
        assert!(!Number::integer(true, &[0]).is_negative());
    }

    #[test]
    fn bits_beyond_the_width_are_dropped() {
        assert_eq!(BitString::new(4, &[0xff, 1]).digits(), [0xf]);
        assert_eq!(BitString::new(32, &[7, 1]).digits(), [7]);
        assert_eq!(BitString::new(33, &[0, 3, 9]).to_u64(), Some(1 << 32));
        assert_eq!(BitString::new(40, &[0, 1 << 8]).digits(), []);
    }
}
