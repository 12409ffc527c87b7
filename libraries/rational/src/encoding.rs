//! Rationals as text, and as the 32-bit words in which a host stores values.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, Sign};

use crate::Rational;
use crate::rational::Form;

/// The text is not an integer, a decimal or a fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseRationalError;

impl fmt::Display for ParseRationalError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("expected a number such as 5, -2.75 or 1/3")
    }
}

impl std::error::Error for ParseRationalError {}

fn natural(digits: &str) -> Result<Rational, ParseRationalError> {
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(ParseRationalError);
    }
    match digits.parse::<i64>() {
        Ok(word) => Ok(word.into()),
        Err(_) => digits.parse::<BigInt>().map(Rational::from).map_err(|_| ParseRationalError),
    }
}

impl FromStr for Rational {
    type Err = ParseRationalError;

    /// Reads `5`, `2.75` or `1/3`, each with an optional minus sign.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let magnitude = if let Some((whole, places)) = unsigned.split_once('.') {
            let count = u32::try_from(places.len()).map_err(|_| ParseRationalError)?;
            let scale = match 10_i64.checked_pow(count) {
                Some(word) => Self::from(word),
                None => Self::from(BigInt::from(10).pow(count)),
            };
            natural(whole)? + natural(places)? / scale
        } else if let Some((top, bottom)) = unsigned.split_once('/') {
            let bottom = natural(bottom)?;
            if bottom.is_zero() {
                return Err(ParseRationalError);
            }
            natural(top)? / bottom
        } else {
            natural(unsigned)?
        };
        Ok(if unsigned.len() < text.len() { -magnitude } else { magnitude })
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Small(top, _) if self.is_integer() => write!(formatter, "{top}"),
            Form::Small(top, bottom) => write!(formatter, "{top}/{bottom}"),
            Form::Big(number) => write!(formatter, "{number}"),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Rational {
    /// Appends words that are equal exactly when the numbers are.
    ///
    /// The length tells the forms apart: one word for a 32-bit integer, four for any other small
    /// number, and otherwise the sign, the numerator's length, and three or more digits.
    pub fn encode(&self, words: &mut impl Extend<u32>) {
        match &self.0 {
            Form::Small(top, bottom) => match (i32::try_from(*top), bottom.get()) {
                (Ok(integer), 1) => words.extend([integer as u32]),
                (_, bottom) => words.extend([*top, top >> 32, bottom, bottom >> 32].map(|half| half as u32)),
            },
            Form::Big(number) => {
                let top = number.numer().iter_u32_digits();
                words.extend([u32::from(self.is_negative()), top.len() as u32]);
                words.extend(top.chain(number.denom().iter_u32_digits()));
            }
        }
    }

    /// The number that [`encode`](Self::encode) wrote as `words`.
    ///
    /// # Panics
    /// May panic on words from anywhere else.
    #[inline]
    pub fn decode(words: &[u32]) -> Self {
        let join = |low: u32, high: u32| i128::from((u64::from(high) << 32 | u64::from(low)) as i64);
        match *words {
            [integer] => Self::from(integer as i32),
            [a, b, c, d] => Self::from_reduced(join(a, b), join(c, d)),
            _ => Self::decode_big(words),
        }
    }

    #[cold]
    fn decode_big(words: &[u32]) -> Self {
        let sign = if words[0] == 0 { Sign::Plus } else { Sign::Minus };
        let (top, bottom) = words[2..].split_at(words[1] as usize);
        Self::from_reduced_big(BigInt::from_slice(sign, top), BigInt::from_slice(Sign::Plus, bottom))
    }
}
