//! Z3's decimal notation: the digits are cut off, not rounded, and `?` says that there are more.

use cdsat_polynomial::Real;
use cdsat_rational::Rational;

pub(crate) const DEFAULT_PRECISION: u32 = 10;
/// Each digit costs a few comparisons of numbers that are as long as the digits so far.
const MAX_PRECISION: u32 = 1000;

/// `number` with up to `precision` digits after the point.
pub(crate) fn print(number: &Real, precision: u32) -> String {
    let is_negative = number.compare(&Rational::ZERO).is_lt();
    let against_magnitude = |bound: &Rational| match is_negative {
        true => number.compare(&-bound).reverse(),
        false => number.compare(bound),
    };
    // What has been written so far, which never exceeds the magnitude.
    let mut written = number.floor().abs();
    if against_magnitude(&written).is_lt() {
        written -= Rational::ONE;
    }
    let mut text = format!("{written}.");
    let mut unit = Rational::ONE;
    for _ in 0..precision.clamp(1, MAX_PRECISION) {
        unit *= Rational::new(1, 10);
        let with_digit = |digit: i64| &written + &(&unit * &Rational::from(digit));
        let digit = (1..10).take_while(|&digit| against_magnitude(&with_digit(digit)).is_ge()).last().unwrap_or(0);
        written = with_digit(digit);
        text += &digit.to_string();
        if against_magnitude(&written).is_eq() {
            break;
        }
    }
    if against_magnitude(&written).is_ne() {
        text.push('?');
    }
    if is_negative { format!("(- {text})") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_cut_off_and_marked() {
        let shown = |numerator, denominator| print(&Rational::new(numerator, denominator).into(), 4);
        assert_eq!([shown(2, 1), shown(0, 1), shown(1, 16)], ["2.0", "0.0", "0.0625"]);
        assert_eq!([shown(200, 3), shown(1, 32)], ["66.6666?", "0.0312?"]);
        assert_eq!([shown(-5, 2), shown(-1, 3), shown(-3, 1)], ["(- 2.5)", "(- 0.3333?)", "(- 3.0)"]);
    }
}
