//! The language of SMT-LIB 2.7's bit-vectors.

mod build;
mod dialect;
mod evaluate;
mod operator;

pub(crate) use evaluate::{WIDE, compute, numeral};
pub(crate) use operator::Operator;

use crate::bits::{Bits, width_of};
use crate::rewrite::Rewriter;
use cdsat_plugin_api::{
    Application, BitString, Cardinality, Description, LiteralForms, SharedPredicate, Signature, SignatureDeclaration,
    Sort, SortDeclaration, Term, Terms, Token, Value,
};
use num_bigint::BigUint;

/// A wider value is printed in bits, whatever the script asks.
const MAX_DECIMAL_WIDTH: u32 = 1 << 18;

/// A value of this width takes 2 MB.
pub(crate) const MAX_WIDTH: u32 = 1 << 24;

pub(crate) struct Language;

fn checked_width(width: u64) -> Result<u32, String> {
    let is_allowed = |width: &u32| (1..=MAX_WIDTH).contains(width);
    u32::try_from(width)
        .ok()
        .filter(is_allowed)
        .ok_or_else(|| format!("a width must be from 1 to {MAX_WIDTH}, not {width}"))
}

/// The digits, the radix and the width of a literal.
fn spelling(Token { form, text, indices, .. }: Token<'_>) -> Option<(&str, u32, u64)> {
    let digits = text.get(2..)?;
    match (form, indices) {
        (LiteralForms::HEXADECIMAL, []) => Some((digits, 16, 4 * digits.len() as u64)),
        (LiteralForms::BINARY, []) => Some((digits, 2, digits.len() as u64)),
        (_, &[width]) if text.starts_with("bv") && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some((digits, 10, width.into()))
        }
        _ => None,
    }
}

fn count(number: &BigUint) -> Cardinality {
    u64::try_from(number).ok().and_then(|count| Cardinality(count).count()).map_or(Cardinality::HUGE, Cardinality)
}

impl Signature for Language {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "bitvectors/1",
        &[SortDeclaration::new("BitVec", 1, 0)],
        operator::SYMBOLS,
        LiteralForms::HEXADECIMAL.and(LiteralForms::BINARY).and(LiteralForms::SYMBOL),
    )
    .sharing(&[SharedPredicate::interpreted("adm", 2, "BitVec")]);

    fn literal(terms: &mut Terms, token: Token) -> Option<Term> {
        let (digits, radix, width) = spelling(token)?;
        let width = checked_width(width).ok()?;
        let bits = match u64::from_str_radix(digits, radix) {
            Ok(word) => Bits::new(width, word),
            Err(_) => Bits::from_big(width, BigUint::parse_bytes(digits.as_bytes(), radix)?),
        };
        Some(bits.value(terms).term())
    }

    fn refusal(token: Token) -> Option<String> {
        checked_width(spelling(token)?.2).err()
    }

    fn check_sort(_: &mut Terms, _: u32, indices: &[u32], _: &[Sort]) -> Result<(), String> {
        checked_width(indices[0].into()).map(drop)
    }

    fn cardinality(terms: &mut Terms, sort: Sort) -> Cardinality {
        1u64.checked_shl(terms.view_sort(sort).indices[0]).map_or(Cardinality::HUGE, Cardinality)
    }

    fn build(terms: &mut Terms, application: Application) -> Result<Term, String> {
        build::build(terms, application)
    }

    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        Rewriter::new(terms).rewrite(term)
    }

    fn solve(terms: &mut Terms, equality: Term) -> Option<(Term, Term)> {
        Rewriter::new(terms).solve(equality)
    }

    fn invert(terms: &mut Terms, term: Term, position: usize, result: Term) -> Option<Term> {
        Rewriter::new(terms).invert(term, position, result)
    }

    fn invert_together(terms: &mut Terms, term: Term, free: &[bool], position: usize, result: Term) -> Option<Term> {
        free.iter().all(|&is_free| is_free).then(|| Rewriter::new(terms).invert_together(term, position, result))?
    }

    fn under(terms: &mut Terms, premise: Term, truth: bool, atom: Term) -> Option<bool> {
        let is_pinning =
            |atom| Operator::view(terms, atom).0.is_none() && terms.as_value(terms.arguments(atom)[1]).is_some();
        (truth && is_pinning(premise) && is_pinning(atom)).then_some(premise == atom)
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        evaluate::evaluate(terms, term, arguments)
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        terms.value(sort, &[], &[])
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        let (width, size) = (terms.view_sort(sort).indices[0], Self::cardinality(terms, sort).0);
        values.extend((0..size.min(wanted.into())).map(|number| Bits::new(width, number).value(terms)));
    }

    fn print_value(terms: &mut Terms, value: Value) -> String {
        let bits = Bits::of_value(terms, value);
        // Converting to base ten takes quadratic time.
        if terms.notation("pp.bv_literals") == Some(false) && bits.width <= MAX_DECIMAL_WIDTH {
            return format!("(_ bv{} {})", bits.unsigned(), bits.width);
        }
        bits.to_string()
    }

    fn describe(terms: &mut Terms, value: Value) -> Option<Description> {
        let width = width_of(terms, terms.sort(value.term()))?;
        Some(Description::Bits(BitString::new(width, terms.words(value))))
    }

    fn compose(terms: &mut Terms, sort: Sort, description: &Description) -> Option<Value> {
        let Description::Bits(bits) = description else { return None };
        (width_of(terms, sort) == Some(bits.width())).then(|| terms.value(sort, bits.digits(), &[]))
    }

    /// A length admits the indices below it, unsigned.
    fn interpret(terms: &mut Terms, _: &str, arguments: &[Term]) -> Option<Term> {
        let sort = terms.sort(arguments[0]);
        width_of(terms, sort).filter(|_| sort == terms.sort(arguments[1]))?;
        Some(Operator::Below.raw(terms, &[], arguments, Sort::BOOL))
    }

    fn solutions(terms: &mut Terms, _: &str, sort: Sort, others: &[Value], wanted: u32) -> (Cardinality, Vec<Value>) {
        let (length, mut first) = (Bits::of_value(terms, others[0]), Vec::new());
        Self::enumerate(terms, sort, length.at_most(wanted), &mut first);
        (count(&length.unsigned()), first)
    }
}
