//! Values in a model.

use crate::terms::Description;
use cdsat_abi::ValueForm;
use num_bigint::BigUint;
use std::fmt;
use std::str::FromStr;

/// A value, which displays in SMT-LIB syntax.
///
/// Modules define what values there are, and say which are numbers or bit-vectors. Each accessor
/// gives `None` for a value of another kind, or a number that does not fit.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Value {
    text: String,
    /// It is of a number or a bit-vector, so it has no handle in it.
    description: Option<Description>,
}

impl Value {
    pub(super) fn new(text: String, description: Option<Description>) -> Self {
        let is_plain = |description: &Description| [ValueForm::NUMBER, ValueForm::BITS].contains(&description.form);
        Self { text, description: description.filter(is_plain) }
    }

    fn described_as(&self, form: ValueForm) -> Option<&Description> {
        self.description.as_ref().filter(|description| description.form == form)
    }

    /// `true` or `false`.
    pub fn boolean(&self) -> Option<bool> {
        self.text.parse().ok()
    }

    /// A whole number, as any type that reads one from base ten: `i64`, say, or a big integer.
    pub fn integer<T: FromStr>(&self) -> Option<T> {
        let number = self.described_as(ValueForm::NUMBER).filter(|number| number.denominator.is_empty())?;
        through_base_ten(number.is_negative, &number.digits)
    }

    /// A number, as its numerator and its positive denominator.
    pub fn fraction<T: FromStr>(&self) -> Option<(T, T)> {
        let number = self.described_as(ValueForm::NUMBER)?;
        let denominator = if number.denominator.is_empty() { &[1] } else { &number.denominator[..] };
        Some((through_base_ten(number.is_negative, &number.digits)?, through_base_ten(false, denominator)?))
    }

    /// The bits of a bit-vector, the lowest first.
    pub fn bits(&self) -> Option<Vec<bool>> {
        let bits = self.described_as(ValueForm::BITS)?;
        let number = BigUint::from_slice(&bits.digits);
        Some((0..bits.width).map(|position| number.bit(position.into())).collect())
    }

    /// A bit-vector, as an unsigned number.
    pub fn unsigned<T: TryFrom<u128>>(&self) -> Option<T> {
        let number = BigUint::from_slice(&self.described_as(ValueForm::BITS)?.digits);
        u128::try_from(number).ok()?.try_into().ok()
    }
}

fn through_base_ten<T: FromStr>(is_negative: bool, digits: &[u32]) -> Option<T> {
    let sign = if is_negative { "-" } else { "" };
    format!("{sign}{}", BigUint::from_slice(digits)).parse().ok()
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Value").field(&self.text).finish()
    }
}
