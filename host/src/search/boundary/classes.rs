//! The e-graph as modules read it.

use super::call::{Call, ensure, serve};
use crate::search::egraph::Explanation;
use crate::terms::{Sort, Term};
use cdsat_abi::{Context, Literal, Pair, ProofStep, RSlice};

pub(super) extern "C" fn representative(context: Context, term: Term) -> Term {
    serve(context, Term::NONE, |call| Ok(call.kernel.egraph.representative(term).unwrap_or(Term::NONE)))
}

pub(super) extern "C" fn explain_equal(context: Context, left: Term, right: Term) -> RSlice<'static, Literal> {
    serve(context, RSlice::EMPTY, |Call { kernel, desk, terms, .. }| {
        let mut explanation = Explanation { literals: std::mem::take(&mut desk.lent_literals), ..Default::default() };
        explanation.literals.clear();
        let equal = left == right || kernel.egraph.explain_equal(left, right, &kernel.trail, &mut explanation);
        ensure(equal, "it asked why two terms are equal, and they are not")?;
        desk.lent_literals = kernel.materialise(terms, explanation);
        Ok(desk.lent_literals[..].into())
    })
}

pub(super) extern "C" fn shared_terms(context: Context) -> RSlice<'static, Term> {
    serve(context, RSlice::EMPTY, |Call { kernel, .. }| Ok(kernel.egraph.terms().into()))
}

pub(super) extern "C" fn proof_steps(context: Context) -> RSlice<'static, ProofStep> {
    serve(context, RSlice::EMPTY, |Call { kernel, desk, .. }| {
        kernel.egraph.take_steps(&mut desk.lent_steps);
        Ok(desk.lent_steps[..].into())
    })
}

pub(super) extern "C" fn follow(context: Context, sort: Sort) {
    serve(context, (), |Call { kernel, terms, caller, .. }| {
        ensure(terms.is_live_sort(sort) && terms.sort_owner(sort) == Some(caller.slot), "it followed another's sort")?;
        kernel.egraph.follow(sort, caller.slot);
        Ok(())
    });
}

pub(super) extern "C" fn merges(context: Context) -> RSlice<'static, Pair> {
    serve(context, RSlice::EMPTY, |Call { kernel, desk, caller, .. }| {
        kernel.egraph.take_merges(caller.slot, &mut desk.lent_pairs);
        Ok(desk.lent_pairs[..].into())
    })
}

pub(super) extern "C" fn share(context: Context, term: Term) {
    serve(context, (), |call| {
        call.term(term)?;
        call.kernel.require(term, 0);
        call.kernel.requests.share(term);
        Ok(())
    });
}
