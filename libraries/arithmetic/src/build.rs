//! Sort checking. An `Int` is accepted wherever a `Real` is wanted.

use cdsat_plugin_api::{Application, Sort, Symbol, Term, Terms};
use smallvec::SmallVec;

use crate::{Domain, Operator, dialect, number, numeral};

/// An arithmetic `term` at the sort `Real`.
pub(crate) fn to_real(terms: &mut Terms, term: Term) -> Term {
    let real = Domain::Real.sort(terms);
    if terms.sort(term) == real {
        return term;
    }
    match number(terms, term) {
        Some(number) => numeral(terms, Domain::Real, &number),
        None => Operator::ToReal.raw(terms, &[term], real),
    }
}

fn check_count(operator: Operator, count: usize) -> Result<(), String> {
    use Operator::*;
    let (is_right, wanted) = match operator {
        Add | Subtract | Multiply | Product | CountAtMost | CountAtLeast => (count >= 1, "at least one argument"),
        Divide | Quotient | Below | AtMost | Above | AtLeast => (count >= 2, "at least two arguments"),
        Remainder | SignedRemainder => (count == 2, "two arguments"),
        _ => (count == 1, "one argument"),
    };
    if is_right { Ok(()) } else { Err(format!("it takes {wanted}")) }
}

/// The sort at which `operator` takes these arguments.
fn argument_domain(terms: &Terms, operator: Operator, arguments: &[Term]) -> Result<Domain, String> {
    use Operator::*;
    let mut widest = Domain::Int;
    for &argument in arguments {
        widest = widest.max(Domain::of_term(terms, argument).ok_or("its arguments must be Int or Real")?);
    }
    match operator {
        Divide | DivideByZero | ToReal | ToInt | IsInt => Ok(Domain::Real),
        Quotient | Remainder | SignedRemainder | Divisible | QuotientByZero | RemainderByZero
            if widest == Domain::Real =>
        {
            Err("its arguments must be Int".into())
        }
        _ => Ok(widest),
    }
}

pub(crate) fn build(terms: &mut Terms, application: Application) -> Result<Term, String> {
    use Operator::*;
    let operator = Operator::from_code(application.code);
    check_count(operator, application.arguments.len())?;
    if let CountAtMost | CountAtLeast = operator {
        let comparison = if operator == CountAtMost { AtMost } else { AtLeast };
        return dialect::count(terms, comparison, application.arguments, application.indices[0]);
    }
    let mut arguments = SmallVec::<[Term; 8]>::from_slice(application.arguments);
    let domain = argument_domain(terms, operator, &arguments).or_else(|cause| {
        if !matches!(operator, Add | Subtract | Multiply | Below | AtMost | Above | AtLeast) {
            return Err(cause);
        }
        arguments.iter_mut().for_each(|argument| *argument = dialect::as_number(terms, *argument));
        argument_domain(terms, operator, &arguments)
    })?;
    if domain == Domain::Real {
        arguments.iter_mut().for_each(|argument| *argument = to_real(terms, *argument));
    }
    let sort = domain.sort(terms);
    Ok(match operator {
        Add | Multiply | ToReal if arguments.len() == 1 => arguments[0],
        Divide | Quotient => {
            let divisors = arguments[1..].iter();
            divisors.fold(arguments[0], |dividend, &divisor| operator.raw(terms, &[dividend, divisor], sort))
        }
        Below | AtMost | Above | AtLeast => {
            let links: SmallVec<[Term; 4]> =
                arguments.windows(2).map(|sides| operator.raw(terms, sides, Sort::BOOL)).collect();
            if let [only] = *links { only } else { terms.raw(Symbol::AND, &links, Sort::BOOL) }
        }
        Divisible if application.indices == [0] => return Err("its index must be positive".into()),
        Divisible => {
            let symbol = terms.own_symbol(application.code, application.indices);
            terms.raw(symbol, &arguments, Sort::BOOL)
        }
        SignedRemainder => dialect::signed_remainder(terms, arguments[0], arguments[1]),
        IsInt => operator.raw(terms, &arguments, Sort::BOOL),
        ToInt => {
            let integer = Domain::Int.sort(terms);
            operator.raw(terms, &arguments, integer)
        }
        _ => operator.raw(terms, &arguments, sort),
    })
}
