//! The meaning of each operator. Models are checked with this, so it shares no code with the
//! rewriter but for the guards on the size of numbers.

use cdsat_plugin_api::{Term, Terms, Value};
use cdsat_rational::Rational;
use smallvec::SmallVec;

use crate::algebraic::{self, is_irrational};
use crate::{Operator, number, size, value};

pub(crate) fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
    use Operator::*;
    let operator = Operator::of(terms, term).expect("the host evaluates other symbols itself");
    let sort = terms.sort(term);
    match operator {
        DivideByZero | QuotientByZero | RemainderByZero => return operator.raw(terms, &[arguments[0].term()], sort),
        Divide | Quotient | Remainder if number(terms, arguments[1].term()) == Some(Rational::ZERO) => {
            return operator.by_zero().raw(terms, &[arguments[0].term()], sort);
        }
        _ if arguments.iter().any(|&argument| is_irrational(terms.words(argument))) => {
            return algebraic::evaluate(terms, operator, sort, arguments).unwrap_or_else(|_| {
                // After a limit, the host keeps that as the reason.
                terms.refuse_size("an irrational value is too large to compute exactly");
                Term::NONE
            });
        }
        // These take any number of arguments, so they must not all be decoded at once.
        Add | Subtract | Multiply | Product => {
            return fold(terms, operator, arguments).map_or(Term::NONE, |result| value(terms, sort, &result).term());
        }
        _ => {}
    }
    let numbers: SmallVec<[Rational; 4]> =
        arguments.iter().map(|&argument| Rational::decode(terms.words(argument))).collect();
    let (first, rest) = (&numbers[0], &numbers[1..]);
    let result = match operator {
        Below => return (*first < rest[0]).into(),
        AtMost => return (*first <= rest[0]).into(),
        Above => return (*first > rest[0]).into(),
        AtLeast => return (*first >= rest[0]).into(),
        IsInt => return first.is_integer().into(),
        Divisible => return first.rem_euclid(&i64::from(terms.indices(term)[0]).into()).is_zero().into(),
        Add | Subtract | Multiply | Product => unreachable!("it has been folded"),
        Divide if !size::allows_divisor(terms, &rest[0]) => return Term::NONE,
        Divide => first / &rest[0],
        Quotient => first.div_euclid(&rest[0]),
        Remainder => first.rem_euclid(&rest[0]),
        Absolute => first.abs(),
        ToReal => first.clone(),
        ToInt => first.floor(),
        DivideByZero | QuotientByZero | RemainderByZero | Irrational | RootAtom => return Term::NONE,
        SignedRemainder | CountAtMost | CountAtLeast => return Term::NONE,
    };
    value(terms, sort, &result).term()
}

/// A sum, a difference or a product of rationals, unless it is refused or a limit is reached.
fn fold(terms: &mut Terms, operator: Operator, arguments: &[Value]) -> Option<Rational> {
    match (operator, arguments) {
        (Operator::Add, _) => size::sum(terms, arguments),
        (Operator::Subtract, [_]) => Some(-size::sum(terms, arguments)?),
        (Operator::Subtract, _) => Some(size::sum(terms, &arguments[..1])? - size::sum(terms, &arguments[1..])?),
        _ => size::product(terms, arguments),
    }
}
