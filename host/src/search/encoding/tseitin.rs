//! The clauses that define the literal of a connective from those of its arguments (Tseitin).

use crate::search::boolean::{Lifetime, Origin};
use crate::search::kernel::Kernel;
use crate::terms::{Symbol, Term, Terms};
use cdsat_abi::Literal;
use smallvec::SmallVec;

pub(super) type Literals = SmallVec<[Literal; 8]>;

pub(super) fn define(kernel: &mut Kernel, clause: &[Literal]) {
    kernel.add_clause(clause, Origin::Connective, Lifetime::WhileNeeded);
}

pub(super) fn connective(kernel: &mut Kernel, terms: &Terms, term: Term) {
    let output = kernel.bare_literal(terms, term);
    let inputs: Literals = terms.arguments(term).iter().map(|&part| kernel.bare_literal(terms, part)).collect();
    match (terms.symbol(term), &inputs[..]) {
        (Symbol::ITE, &[condition, then, otherwise]) => choice(kernel, output, condition, then, otherwise),
        (Symbol::EQUAL, &[left, right]) => choice(kernel, output, left, right, !right),
        (Symbol::AND, _) => conjunction(kernel, output, &inputs),
        _ => conjunction(kernel, !output, &inputs.iter().map(|&input| !input).collect::<Literals>()),
    }
}

fn choice(kernel: &mut Kernel, output: Literal, condition: Literal, then: Literal, otherwise: Literal) {
    for (guard, branch) in [(!condition, then), (condition, otherwise)] {
        define(kernel, &[guard, !branch, output]);
        define(kernel, &[guard, branch, !output]);
    }
}

pub(super) fn conjunction(kernel: &mut Kernel, output: Literal, inputs: &[Literal]) {
    for &input in inputs {
        define(kernel, &[!output, input]);
    }
    let long: Literals = inputs.iter().map(|&input| !input).chain([output]).collect();
    define(kernel, &long);
}
