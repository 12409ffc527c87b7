//! What each operator means.

use super::Operator::{self, *};
use crate::bits::Bits;
use cdsat_plugin_api::{Sort, Term, Terms, Value};
use cdsat_rational::Rational;
use num_bigint::BigInt;
use smallvec::SmallVec;

/// One operation on values wider than this takes longer than asking about the limits.
pub(crate) const WIDE: u32 = 1 << 14;

pub(super) fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
    let Some(operator) = Operator::view(terms, term).0 else { return Term::NONE };
    if operator == FromInteger {
        let number = terms.as_number(arguments[0]).expect("an integer is a number");
        let number = Rational::from(&number).to_big().to_integer();
        return Bits::from_integer(terms.indices(term)[0], &number).value(terms).term();
    }
    if matches!(operator, And | Or | Xor | Add | Multiply) && terms.view_sort(terms.sort(term)).indices[0] > WIDE {
        return fold_wide(terms, operator, arguments);
    }
    let operands: SmallVec<[Bits; 2]> = arguments.iter().map(|&value| Bits::of_value(terms, value)).collect();
    match operator {
        ToNatural => numeral(terms, &operands[0].unsigned().into_owned().into()),
        ToInteger => numeral(terms, &operands[0].signed()),
        _ if terms.sort(term) == Sort::BOOL => holds(operator, &operands[0], &operands[operands.len() - 1]).into(),
        _ => compute(operator, terms.indices(term), &operands).value(terms).term(),
    }
}

/// Takes the arguments one at a time, since each can have megabytes and a product of two can take a second.
fn fold_wide(terms: &mut Terms, operator: Operator, arguments: &[Value]) -> Term {
    let mut result = Bits::of_value(terms, arguments[0]);
    for &argument in &arguments[1..] {
        if terms.is_stopped() {
            break;
        }
        result = compute(operator, &[], &[result, Bits::of_value(terms, argument)]);
    }
    result.value(terms).term()
}

pub(crate) fn numeral(terms: &mut Terms, number: &BigInt) -> Term {
    let sort = terms.integer_sort();
    terms.number_value(sort, &Rational::from(number.clone())).expect("Int holds every integer").term()
}

/// By halves, since appending one part at a time would copy the rest each time.
fn concatenation(parts: &[Bits]) -> Bits {
    if let [only] = parts {
        return only.clone();
    }
    let (high, low) = parts.split_at(parts.len() / 2);
    concatenation(high).concat(&concatenation(low))
}

fn magnitude(bits: &Bits) -> Bits {
    with_sign(bits.clone(), bits.is_negative())
}

fn with_sign(bits: Bits, is_negative: bool) -> Bits {
    if is_negative { bits.negated() } else { bits }
}

/// The result of an operator from bit-vectors to a bit-vector.
pub(crate) fn compute(operator: Operator, indices: &[u32], operands: &[Bits]) -> Bits {
    let (first, last, width) = (&operands[0], &operands[operands.len() - 1], operands[0].width());
    let fold =
        |combine: fn(&Bits, &Bits) -> Bits| operands[1..].iter().fold(first.clone(), |all, next| combine(&all, next));
    let rotated = |distance: u32| first.shifted_left(distance).or(&first.shifted_right(width - distance));
    match operator {
        Concat => concatenation(operands),
        Extract => first.slice(indices[1], indices[0] - indices[1] + 1),
        Repeat => Bits::from_bits((0..width * indices[0]).map(|position| first.bit(position % width))),
        ZeroExtend => first.slice(0, width + indices[0]),
        SignExtend => first.sign_extended(width + indices[0]),
        RotateLeft => rotated(indices[0] % width),
        RotateRight => rotated(width - indices[0] % width),
        Not => first.not(),
        And => fold(Bits::and),
        Or => fold(Bits::or),
        Xor => fold(Bits::xor),
        Nand => first.and(last).not(),
        Nor => first.or(last).not(),
        Xnor => first.xor(last).not(),
        Compare => Bits::new(1, (first == last).into()),
        AllOnes => Bits::new(1, first.is_ones().into()),
        AnyOne => Bits::new(1, (!first.is_zero()).into()),
        Negate => first.negated(),
        Add => fold(Bits::plus),
        Subtract => first.minus(last),
        Multiply => fold(Bits::times),
        Quotient => first.quotient(last),
        Remainder => first.remainder(last),
        SignedQuotient => {
            with_sign(magnitude(first).quotient(&magnitude(last)), first.is_negative() != last.is_negative())
        }
        SignedRemainder => with_sign(magnitude(first).remainder(&magnitude(last)), first.is_negative()),
        SignedModulus => match compute(SignedRemainder, &[], operands) {
            remainder if remainder.is_zero() || first.is_negative() == last.is_negative() => remainder,
            remainder => remainder.plus(last),
        },
        ShiftLeft => first.shifted_left(last.at_most(width)),
        SignedShiftRight if first.is_negative() => first.not().shifted_right(last.at_most(width)).not(),
        ShiftRight | SignedShiftRight => first.shifted_right(last.at_most(width)),
        _ => unreachable!("{operator:?} does not take bit-vectors to a bit-vector"),
    }
}

fn holds(operator: Operator, left: &Bits, right: &Bits) -> bool {
    let overflows = |exact: BigInt| Bits::from_integer(left.width(), &exact).signed() != exact;
    match operator {
        Below => left < right,
        AtMost => left <= right,
        Above => left > right,
        AtLeast => left >= right,
        SignedBelow => left.is_signed_below(right),
        SignedAtMost => !right.is_signed_below(left),
        SignedAbove => right.is_signed_below(left),
        SignedAtLeast => !left.is_signed_below(right),
        NegateOverflows => overflows(-left.signed()),
        AddOverflows => left.plus(right) < *left,
        SignedAddOverflows => overflows(left.signed() + right.signed()),
        SubtractOverflows => left < right,
        SignedSubtractOverflows => overflows(left.signed() - right.signed()),
        MultiplyOverflows => (&*left.unsigned() * &*right.unsigned()).bits() > left.width().into(),
        SignedMultiplyOverflows => overflows(left.signed() * right.signed()),
        SignedQuotientOverflows => right.is_ones() && overflows(-left.signed()),
        _ => unreachable!("{operator:?} is not a predicate"),
    }
}
