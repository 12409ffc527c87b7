//! Z3's weighted bounds on Booleans: `pble`, `pbge` and `pbeq`.

use cdsat_plugin_api::{Node, NodeKind, Refused, Script, Sort, Symbol, Term};
use cdsat_rational::Rational;

use crate::{Domain, Operator, number, numeral};

const SHAPE: &str = "((_ NAME BOUND WEIGHT ...) TERM ...), with a weight for each term";

/// As for numerals in terms, whose conversion takes quadratic time.
const MAX_DIGITS: usize = 100_000;

/// ((_ pble k a b) p q) → (<= (+ (ite p a 0) (ite q b 0)) k), and likewise for another `comparison`, or else for `=`.
pub(crate) fn bound(script: &mut Script, comparison: Option<Operator>, formulas: &[Term]) -> Result<Term, Refused> {
    let members = script.members(Node::WHOLE);
    let indices = script.members(members[0]);
    let Some([bound, weights @ ..]) = indices.get(2..).filter(|numbers| numbers.len() == members.len()) else {
        return Err(script.refuse(members[0], &format!("expected {SHAPE}")));
    };
    let sort = Domain::Int.sort(script);
    let zero = numeral(script, Domain::Int, &Rational::ZERO);
    let mut summands = Vec::new();
    for ((&formula, &node), &weight) in formulas.iter().zip(&members[1..]).zip(weights) {
        if script.sort(formula) != Sort::BOOL {
            return Err(script.refuse(node, "expected a term of sort Bool"));
        }
        let weight = read_integer(script, weight)?;
        summands.push(script.raw(Symbol::ITE, &[formula, weight, zero], sort));
    }
    let sum = match summands[..] {
        [] => zero,
        [only] => only,
        _ => Operator::Add.raw(script, &summands, sort),
    };
    let sides = [sum, read_integer(script, *bound)?];
    Ok(match comparison {
        Some(comparison) => comparison.raw(script, &sides, Sort::BOOL),
        None => script.raw(Symbol::EQUAL, &sides, Sort::BOOL),
    })
}

/// Z3 writes a negative index as `-2`.
fn read_integer(script: &mut Script, index: Node) -> Result<Term, Refused> {
    let text = script.text(index);
    let is_number = script.node_kind(index) == NodeKind::Numeral || text.starts_with('-');
    if is_number
        && text.len() <= MAX_DIGITS
        && let Some((Domain::Int, integer)) = number::parse(text)
    {
        return Ok(numeral(script, Domain::Int, &integer));
    }
    Err(script.refuse(index, &format!("expected an integer of at most {MAX_DIGITS} digits")))
}
