//! Making literals, watching them and reading their assignments.

use super::call::{ensure, serve};
use crate::search::kernel::Kernel;
use crate::terms::{Sort, Term, Value};
use cdsat_abi::{Context, Literal, RSlice};

pub(super) extern "C" fn literal(context: Context, formula: Term) -> Literal {
    serve(context, Literal::TRUE, |mut call| {
        ensure(call.term(formula)? == Sort::BOOL, "it asked for the literal of a term that is no formula")?;
        Ok(call.making(|kernel, terms| kernel.literal(terms, formula)))
    })
}

pub(super) extern "C" fn optional_literal(context: Context, atom: Term) -> Literal {
    serve(context, Literal::TRUE, |mut call| {
        ensure(call.term(atom)? == Sort::BOOL, "it asked for the literal of a term that is no formula")?;
        Ok(call.making(|kernel, terms| {
            let literal = kernel.optional_literal(terms, atom);
            kernel.require(kernel.variables.term(literal), kernel.variables.innermost_scope());
            literal
        }))
    })
}

pub(super) extern "C" fn existing_literal(context: Context, term: Term) -> Literal {
    serve(context, Literal::NONE, |call| {
        call.term(term)?;
        Ok(match call.terms.strip_not(term) {
            (Term::FALSE, positive) => Literal::FALSE.with(positive),
            (atom, positive) => {
                call.kernel.variables.of_term(atom).map_or(Literal::NONE, |found| found.literal(positive))
            }
        })
    })
}

pub(super) extern "C" fn equality(context: Context, left: Term, right: Term) -> Literal {
    serve(context, Literal::TRUE, |mut call| {
        ensure(call.term(left)? == call.term(right)?, "it equated terms of different sorts")?;
        let slot = call.caller.slot;
        let is_bystander =
            slot != call.terms.combination().leading && call.terms.sort_owner(call.term(left)?) != Some(slot);
        let make = if is_bystander { Kernel::withheld_equality } else { Kernel::equality };
        Ok(call.making(|kernel, terms| make(kernel, terms, left, right)))
    })
}

pub(super) extern "C" fn offer(context: Context, term: Term) -> Literal {
    serve(context, Literal::TRUE, |call| {
        let is_own = call.terms.sort_owner(call.term(term)?) == Some(call.caller.slot);
        ensure(is_own && !call.terms.is_value(term), "it offered to decide a value, or a term of another's sort")?;
        Ok(call.kernel.offer(term, call.caller.slot))
    })
}

pub(super) extern "C" fn auxiliary(context: Context, owner: Term, is_internal: bool) -> Literal {
    serve(context, Literal::TRUE, |call| call.term(owner).map(|_| call.kernel.auxiliary(owner, is_internal)))
}

pub(super) extern "C" fn bit(context: Context, term: Term, index: u32) -> Literal {
    serve(context, Literal::TRUE, |call| {
        call.term(term)?;
        let literal = call.kernel.auxiliary(term, false);
        call.kernel.variables.name(literal, call.caller.slot, index, &[]);
        Ok(literal)
    })
}

pub(super) extern "C" fn gate(context: Context, owner: Term, function: u32, inputs: RSlice<Literal>) -> Literal {
    serve(context, Literal::TRUE, |call| {
        call.term(owner)?;
        ensure(!inputs.is_empty(), "it made a gate with no input")?;
        inputs.iter().try_for_each(|&input| call.boolean(input))?;
        let literal = call.kernel.auxiliary(owner, true);
        call.kernel.variables.name(literal, call.caller.slot, function, &inputs);
        Ok(literal)
    })
}

pub(super) extern "C" fn watch(context: Context, literal: Literal, advises: bool) {
    serve(context, (), |call| {
        call.literal(literal)?;
        call.kernel.variables.watch(literal, call.caller.slot, advises);
        Ok(())
    });
}

pub(super) extern "C" fn relate(context: Context, atom: Literal, assignments: RSlice<Literal>) {
    serve(context, (), |call| {
        assignments.iter().chain([&atom]).try_for_each(|&literal| call.literal(literal))?;
        let variables = assignments.iter().map(|assignment| assignment.variable()).collect();
        call.kernel.variables.relate(atom.variable(), variables);
        Ok(())
    });
}

pub(super) extern "C" fn term_of(context: Context, literal: Literal) -> Term {
    serve(context, Term::TRUE, |call| call.literal(literal).map(|()| call.kernel.variables.term(literal)))
}

pub(super) extern "C" fn value_of(context: Context, assignment: Literal) -> Value {
    serve(context, Value::NONE, |call| {
        call.literal(assignment)?;
        let trail = &call.kernel.trail;
        Ok(trail.last_value(assignment).filter(|_| trail.is_assigned(assignment)).unwrap_or(Value::NONE))
    })
}

pub(super) extern "C" fn level_of(context: Context, literal: Literal) -> u32 {
    serve(context, 0, |call| call.literal(literal).map(|()| call.kernel.trail.level_of(literal)))
}
