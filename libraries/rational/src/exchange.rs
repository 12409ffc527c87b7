//! Rationals as the numbers that pass between modules.

use cdsat_plugin_api::Number;
use num_bigint::{BigInt, Sign};

use crate::Rational;
use crate::rational::Form;

impl From<&Number> for Rational {
    fn from(number: &Number) -> Self {
        if let Some(small) = number.to_i64() {
            return small.into();
        }
        let sign = if number.is_negative() { Sign::Minus } else { Sign::Plus };
        let numerator = Self::from(BigInt::from_slice(sign, number.numerator()));
        if number.is_integer() {
            return numerator;
        }
        numerator / Self::from(BigInt::from_slice(Sign::Plus, number.denominator()))
    }
}

impl From<&Rational> for Number {
    fn from(number: &Rational) -> Self {
        match &number.0 {
            Form::Small(top, bottom) => {
                let digits = |word: i64| [word.unsigned_abs() as u32, (word.unsigned_abs() >> 32) as u32];
                Self::fraction(*top < 0, &digits(*top), &digits(bottom.get()))
            }
            Form::Big(big) => {
                let digits = |part: &BigInt| part.magnitude().to_u32_digits();
                Self::fraction(number.is_negative(), &digits(big.numer()), &digits(big.denom()))
            }
        }
    }
}
