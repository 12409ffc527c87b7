//! Sub-solvers as modules call them.

use super::{Subsolver, Subsolvers};
use crate::reason::Limit;
use crate::solver::Conclusion;
use crate::terms::{Sort, Term, Terms, Value, lift_basis, serve};
use cdsat_abi::{Context, RSlice, RStr, Satisfiability, SubsolverId, SubsolverTable};

pub(super) static TABLE: SubsolverTable =
    SubsolverTable { open, close, assert_formula, push, pop, check, value, core, reason, ticks, lift_basis };

/// Runs `body` on a sub-solver of the caller. If there is none, or `body` gives nothing, blames the caller.
fn with<R>(
    context: Context,
    id: SubsolverId,
    fallback: R,
    body: impl FnOnce(&mut Subsolver, &mut Terms) -> Option<R>,
) -> R {
    serve(context, fallback, |terms, caller| {
        let mut subsolver = Subsolvers::of(terms)?.take(caller.slot, id)?;
        let before = subsolver.ticks;
        let result = body(&mut subsolver, terms);
        let all = Subsolvers::of(terms)?;
        all.ticks += subsolver.ticks - before;
        all.open.insert(id, (caller.slot, subsolver));
        result
    })
}

fn is_formula(terms: &Terms, term: Term) -> bool {
    terms.is_live(term) && terms.sort(term) == Sort::BOOL
}

extern "C" fn open(context: Context) -> SubsolverId {
    serve(context, SubsolverId::NONE, |terms, caller| {
        // A signature has no instance to end it with, and its results must not depend on a search.
        let id = if caller.bound_by_basis { Subsolvers::open(terms, caller.slot) } else { None };
        Some(id.unwrap_or(SubsolverId::NONE))
    })
}

extern "C" fn close(context: Context, id: SubsolverId) {
    serve(context, (), |terms, caller| Subsolvers::of(terms)?.take(caller.slot, id).map(drop));
}

extern "C" fn assert_formula(context: Context, id: SubsolverId, formula: Term) {
    with(context, id, (), |subsolver, terms| {
        is_formula(terms, formula).then(|| subsolver.change(terms, |solver| solver.assert(formula)))
    });
}

extern "C" fn push(context: Context, id: SubsolverId) {
    with(context, id, (), |subsolver, terms| {
        subsolver.change(terms, |solver| solver.push(1));
        Some(())
    });
}

extern "C" fn pop(context: Context, id: SubsolverId, count: u32) {
    with(context, id, (), |subsolver, terms| {
        subsolver.change(terms, |solver| solver.pop(count.into()));
        Some(())
    });
}

extern "C" fn check(context: Context, id: SubsolverId, assumptions: RSlice<Term>, budget: u64) -> Satisfiability {
    // A module in C may have borrowed them from the store, or from the last core.
    let assumptions = assumptions.to_vec();
    with(context, id, Satisfiability::Unknown, |subsolver, terms| {
        if !assumptions.iter().all(|&assumption| is_formula(terms, assumption)) {
            return None;
        }
        Subsolvers::of(terms)?.checks += 1;
        Some(match subsolver.check(terms, &assumptions, budget) {
            Conclusion::Sat => Satisfiability::Sat,
            Conclusion::Unsat => Satisfiability::Unsat,
            unknown if unknown.limit() == Some(Limit::Allowance) => Satisfiability::OutOfBudget,
            _ => Satisfiability::Unknown,
        })
    })
}

extern "C" fn value(context: Context, id: SubsolverId, term: Term) -> Value {
    with(context, id, Value::NONE, |subsolver, terms| {
        terms.is_live(term).then(|| subsolver.value(terms, term).unwrap_or(Value::NONE))
    })
}

// The sub-solver is boxed, and changes only in a later call, so what these two lend stays put.
#[allow(unsafe_code)]
extern "C" fn core(context: Context, id: SubsolverId) -> RSlice<'static, Term> {
    with(context, id, RSlice::EMPTY, |subsolver, _| Some(unsafe { &*std::ptr::from_ref(&subsolver.core[..]) }.into()))
}

#[allow(unsafe_code)]
extern "C" fn reason(context: Context, id: SubsolverId) -> RStr<'static> {
    with(context, id, RStr::EMPTY, |subsolver, _| Some(unsafe { &*std::ptr::from_ref(&subsolver.reason[..]) }.into()))
}

extern "C" fn ticks(context: Context, id: SubsolverId) -> u64 {
    with(context, id, 0, |subsolver, _| Some(subsolver.ticks))
}
