//! `RoundingMode`, `(_ FloatingPoint e s)` and their literals. There is no operator.

use cdsat_plugin_api::{
    Cardinality, LiteralForms, Name, Node, Refused, Script, Signature, SignatureDeclaration, Sort, SortAlias,
    SortDeclaration, Step, Term, Terms, Token, Value, name,
};
use num_bigint::BigUint;

use crate::format::{Format, SPECIAL_NAMES};
use crate::rounding;

pub(crate) const ROUNDING_MODE: u32 = 0;
pub(crate) const FLOATING_POINT: u32 = 1;

pub(crate) struct Language;

/// The value of `sort` at a `position` below its cardinality.
pub(crate) fn nth_value(terms: &mut Terms, sort: Sort, position: u64) -> Value {
    match Format::of(terms, sort) {
        Some(format) => format.nth(terms, position),
        None => rounding::nth(terms, position),
    }
}

/// The number and the width of a bit-vector literal.
fn bits(terms: &mut Terms, term: Term) -> Option<(BigUint, u32)> {
    let bits = terms.as_bits(terms.as_value(term)?)?;
    Some((BigUint::from_slice(bits.digits()), bits.width()))
}

impl Signature for Language {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "floats/1",
        &[SortDeclaration::new("RoundingMode", 0, 0), SortDeclaration::new("FloatingPoint", 2, 0)],
        &[],
        LiteralForms::SYMBOL,
    );

    const FORMS: &[Name] = &[name("fp")];

    const SORT_ALIASES: &[SortAlias] = &[
        SortAlias::new("Float16", "FloatingPoint", &[5, 11]),
        SortAlias::new("Float32", "FloatingPoint", &[8, 24]),
        SortAlias::new("Float64", "FloatingPoint", &[11, 53]),
        SortAlias::new("Float128", "FloatingPoint", &[15, 113]),
    ];

    /// `fp` is a form, since an operator must take any terms of its sorts.
    fn form(script: &mut Script, _: u32, read: &[Term]) -> Result<Step, Refused> {
        let [_, parts @ ..] = script.exactly::<4>(Node::WHOLE, "(fp SIGN EXPONENT SIGNIFICAND)")?;
        if let Some(&next) = parts.get(read.len()) {
            return Ok(Step::Read(next));
        }
        let mut field = |position: usize| {
            bits(script, read[position])
                .ok_or_else(|| script.refuse(parts[position], "`fp` is supported on bit-vector literals only"))
        };
        let (sign, sign_width) = field(0)?;
        let (exponent, exponent_width) = field(1)?;
        let (significand, stored_width) = field(2)?;
        if sign_width != 1 {
            return Err(script.refuse(parts[0], "a sign has one bit"));
        }
        let format = Format::new(exponent_width, stored_width + 1);
        let format = format.map_err(|cause| script.refuse(Node::WHOLE, &cause))?;
        Ok(Step::Done(format.assemble(script, [sign, exponent, significand]).term()))
    }

    fn literal(terms: &mut Terms, Token { text, indices, .. }: Token) -> Option<Term> {
        match *indices {
            [] => rounding::named(terms, text).map(Value::term),
            [exponent, significand] if SPECIAL_NAMES.contains(&text) => {
                Some(Format::new(exponent, significand).ok()?.special(terms, text).term())
            }
            _ => None,
        }
    }

    fn refusal(Token { text, indices, .. }: Token) -> Option<String> {
        match *indices {
            [exponent, significand] if SPECIAL_NAMES.contains(&text) => Format::new(exponent, significand).err(),
            _ if text.starts_with("fp.") || ["to_fp", "to_fp_unsigned"].contains(&text) => {
                Some(format!("`{text}` is not supported: floats have literals and equality, but no operators"))
            }
            _ => None,
        }
    }

    fn check_sort(_: &mut Terms, _: u32, indices: &[u32], _: &[Sort]) -> Result<(), String> {
        match *indices {
            [exponent, significand] => Format::new(exponent, significand).map(drop),
            _ => Ok(()),
        }
    }

    fn cardinality(terms: &mut Terms, sort: Sort) -> Cardinality {
        Format::of(terms, sort).map_or(Cardinality(rounding::COUNT), Format::cardinality)
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        nth_value(terms, sort, 0)
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        let count = Self::cardinality(terms, sort).0.min(wanted.into());
        values.extend((0..count).map(|position| nth_value(terms, sort, position)));
    }

    fn print_value(terms: &mut Terms, value: Value) -> String {
        match Format::of(terms, terms.sort(value.term())) {
            Some(format) => format.print(terms, value),
            None => rounding::print(terms, value),
        }
    }
}
