//! Z3's notation for an algebraic number: `(root-obj (+ (^ x 2) (- 2)) 2)` is the second real root of `x² - 2`.

use cdsat_plugin_api::{Node, Refused, Script, Term};
use cdsat_polynomial::{Integer, Meter, Polynomial, Stopped, Univariate, Variable};
use cdsat_rational::Rational;

use crate::effort::{Effort, allowance};
use crate::{Domain, Operator, algebraic_value};

const MAX_DEGREE: u32 = 1000;
const MAX_DIGITS: usize = 100_000;
const MALFORMED: &str = "expected a polynomial made of x, numerals, +, -, * and ^";
const TOO_LARGE: &str = "the polynomial of this root-obj is too large";

/// `index` counts from 0.
pub(crate) fn print(polynomial: &Univariate, index: usize) -> String {
    let terms = polynomial.coefficients().iter().enumerate().rev().filter(|(_, number)| !number.is_zero());
    let terms = terms.map(|(exponent, number)| {
        let power = if exponent == 1 { "x".to_owned() } else { format!("(^ x {exponent})") };
        match crate::number::print(Domain::Int, &number.to_rational()) {
            constant if exponent == 0 => constant,
            one if one == "1" => power,
            factor => format!("(* {factor} {power})"),
        }
    });
    format!("(root-obj (+ {}) {})", terms.collect::<Vec<_>>().join(" "), index + 1)
}

/// Reads the form.
pub(crate) fn read(script: &mut Script) -> Result<Term, Refused> {
    let [_, polynomial, index] = script.exactly(Node::WHOLE, "(root-obj POLYNOMIAL INDEX)")?;
    let dense = read_polynomial(script, polynomial, &mut allowance())?.to_univariate();
    let roots = dense.real_roots(&mut Effort::new(script));
    let roots = roots.map_err(|Stopped| script.refuse(polynomial, TOO_LARGE))?;
    let cause = format!("expected the index of a real root, counting from 1: the polynomial has {}", roots.len());
    let position = script.text(index).parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    let root =
        position.and_then(|position| roots.into_iter().nth(position)).ok_or_else(|| script.refuse(index, &cause))?;
    let root = root.minimal(&mut Effort::new(script)).map_err(|Stopped| script.refuse(polynomial, TOO_LARGE))?;
    let real = Domain::Real.sort(script);
    let value = algebraic_value(script, real, &root).term();
    Ok(if root.as_rational().is_some() { value } else { Operator::Irrational.raw(script, &[value], real) })
}

fn read_polynomial(script: &mut Script, root: Node, meter: &mut dyn Meter) -> Result<Polynomial, Refused> {
    // Once the arguments of an application are being read, it is paired with where they start among the operands.
    let (mut open, mut operands) = (vec![(root, None)], Vec::new());
    while let Some((node, base)) = open.pop() {
        let operand = match (&script.members(node)[..], base) {
            ([], _) if script.text(node) == "x" => Ok(Polynomial::variable(Variable(0))),
            ([], _) if script.text(node).len() > MAX_DIGITS => Err(TOO_LARGE),
            ([], _) => {
                let number = script.text(node).parse().ok().filter(Rational::is_integer);
                number.map(|number| Polynomial::constant(Integer::parts_of(&number).0)).ok_or(MALFORMED)
            }
            ([_, arguments @ ..], None) => {
                open.push((node, Some(operands.len())));
                open.extend(arguments.iter().rev().map(|&argument| (argument, None)));
                continue;
            }
            ([operator, ..], Some(base)) => apply(script.text(*operator), &operands.split_off(base), meter),
        };
        operands.push(operand.map_err(|cause| script.refuse(node, cause))?);
    }
    Ok(operands.swap_remove(0))
}

fn natural(polynomial: &Polynomial) -> Result<u32, &'static str> {
    let number = polynomial.terms().first().map_or(Some(0), |term| term.1.to_rational().to_i64());
    number.filter(|_| polynomial.is_constant()).and_then(|number| number.try_into().ok()).ok_or(MALFORMED)
}

fn apply(operator: &str, arguments: &[Polynomial], meter: &mut dyn Meter) -> Result<Polynomial, &'static str> {
    let result = match (operator, arguments) {
        ("-", [only]) => Ok(-only),
        ("-", [first, rest @ ..]) => Ok(rest.iter().fold(first.clone(), |difference, next| &difference - next)),
        ("+", [first, rest @ ..]) => Ok(rest.iter().fold(first.clone(), |sum, next| &sum + next)),
        ("*", [first, rest @ ..]) => rest.iter().try_fold(first.clone(), |product, next| product.times(next, meter)),
        ("^", [base, exponent]) => match natural(exponent)? {
            exponent if exponent.saturating_mul(base.total_degree().max(1)) > MAX_DEGREE => Err(Stopped),
            exponent => base.power(exponent, meter),
        },
        _ => return Err(MALFORMED),
    };
    result.ok().filter(|polynomial| polynomial.total_degree() <= MAX_DEGREE).ok_or(TOO_LARGE)
}
