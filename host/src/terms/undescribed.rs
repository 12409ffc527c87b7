//! The values of a module that does not describe them, as none did in the first release.
//!
//! All that such a module shares with others is SMT-LIB's literals, which it prints and reads.

use super::{Description, LiteralForms, Sort, Terms, Value};
use cdsat_abi::{ValueForm, ValueView};
use num_bigint::BigUint;

/// No wider bit-vector is spelt out.
const MAX_WIDTH: u32 = 1 << 24;

fn digits_of(text: &str, radix: u32) -> Option<Vec<u32>> {
    if !text.chars().all(|digit| digit.is_digit(radix)) {
        return None;
    }
    Some(BigUint::parse_bytes(text.as_bytes(), radix)?.to_u32_digits())
}

/// Reads a whole number or a quotient of two, perhaps negated, each written as a numeral or with `.0`.
fn read_number(text: &str) -> Option<Description> {
    let words: Vec<&str> = text.split([' ', '(', ')']).filter(|word| !word.is_empty()).take(5).collect();
    let (is_negative, numerator, denominator) = match words[..] {
        [whole] => (false, whole, "1"),
        ["-", whole] => (true, whole, "1"),
        ["/", numerator, denominator] => (false, numerator, denominator),
        ["-", "/", numerator, denominator] | ["/", "-", numerator, denominator] => (true, numerator, denominator),
        _ => return None,
    };
    let read = |word: &str| digits_of(word.strip_suffix(".0").unwrap_or(word), 10);
    let numerator = read(numerator)?;
    let denominator = read(denominator)?;
    let denominator = match &denominator[..] {
        [] => return None,
        [1] => &[],
        digits => digits,
    };
    Some(Description::from(&ValueView {
        is_negative: is_negative && !numerator.is_empty(),
        digits: numerator[..].into(),
        denominator: denominator.into(),
        ..ValueView::blank(ValueForm::NUMBER)
    }))
}

fn read_bits(text: &str) -> Option<Description> {
    let (bits_per_digit, spelt) = match text.split_at_checked(2)? {
        ("#b", spelt) => (1, spelt),
        ("#x", spelt) => (4, spelt),
        _ => return None,
    };
    let digits = digits_of(spelt, 1 << bits_per_digit)?;
    let width = u32::try_from(spelt.len()).ok()?.checked_mul(bits_per_digit)?;
    Some(Description::from(&ValueView { width, digits: digits[..].into(), ..ValueView::blank(ValueForm::BITS) }))
}

/// The tokens that may spell what is described.
fn spellings(description: &Description) -> Vec<(LiteralForms, String)> {
    let magnitude = BigUint::from_slice(&description.digits);
    match description.form {
        ValueForm::NUMBER if !description.denominator.is_empty() => Vec::new(),
        ValueForm::NUMBER if description.is_negative => {
            vec![(LiteralForms::SYMBOL, format!("-{magnitude}")), (LiteralForms::SYMBOL, format!("-{magnitude}.0"))]
        }
        ValueForm::NUMBER => {
            vec![(LiteralForms::NUMERAL, magnitude.to_string()), (LiteralForms::DECIMAL, format!("{magnitude}.0"))]
        }
        ValueForm::BITS if (1..=MAX_WIDTH).contains(&description.width) => {
            let bits = magnitude.to_str_radix(2);
            vec![(LiteralForms::BINARY, format!("#b{}{bits}", "0".repeat(description.width as usize - bits.len())))]
        }
        _ => Vec::new(),
    }
}

impl Terms {
    pub(super) fn describe_by_literal(&mut self, value: Value) -> Option<Description> {
        let text = self.show_value_unescaped(value);
        read_bits(&text).or_else(|| read_number(&text))
    }

    pub(super) fn compose_by_literal(&mut self, sort: Sort, description: &Description) -> Option<Value> {
        spellings(description).into_iter().find_map(|(form, text)| {
            let literal = self.literal(form, &text, &[], Some(sort)).ok()?;
            if self.sort(literal) == sort { self.as_value(literal) } else { None }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_of_a_number_is_read() {
        let parts =
            |text| read_number(text).map(|read| (read.is_negative, read.digits.to_vec(), read.denominator.to_vec()));
        assert_eq!(parts("4294967298"), Some((false, vec![2, 1], vec![])));
        assert_eq!(parts("(- 2.0)"), Some((true, vec![2], vec![])));
        assert_eq!(parts("(- (/ 1.0 3.0))"), Some((true, vec![1], vec![3])));
        assert_eq!(parts("(/ (- 1) 3)"), Some((true, vec![1], vec![3])));
        assert_eq!(["2.5", "1_0", "+1", "(/ 1 0)", "(- 1 2)", "red", ""].map(parts), [const { None }; 7]);
    }

    #[test]
    fn bits_are_spelt_as_they_were_read() {
        let spelt = |text| read_bits(text).map(|read| spellings(&read).remove(0).1);
        assert_eq!(spelt("#x0a").as_deref(), Some("#b00001010"));
        assert_eq!(spelt("#b000").as_deref(), Some("#b000"));
        assert_eq!(["#b12", "#x", "#o7"].map(spelt), [None, None, None]);
    }
}
