//! Relevancy and the e-graph's events, as modules follow them.

use super::call::{Call, ensure, serve};
use crate::search::boolean::Origin;
use crate::terms::{Sort, Symbol, Term};
use cdsat_abi::{Context, FindingTable, Literal, Pair, RSlice, RStr, RelevancyTable, Rule};

pub(super) static TABLE: RelevancyTable =
    RelevancyTable { follow, events, is_relevant, demand, is_partial, members, parents, find_application };
pub(super) static FINDINGS: FindingTable = FindingTable { publish };

extern "C" fn follow(context: Context) {
    serve(context, (), |call| {
        ensure(call.kernel.requests.is_loading(), "it followed relevancy in a search under way")?;
        call.kernel.focus.follow(call.caller.slot);
        Ok(())
    });
}

extern "C" fn events(context: Context) -> RSlice<'static, Pair> {
    serve(context, RSlice::EMPTY, |Call { kernel, caller, .. }| Ok(kernel.focus.read_events(caller.slot).into()))
}

extern "C" fn is_relevant(context: Context, term: Term) -> bool {
    serve(context, false, |Call { kernel, .. }| {
        Ok(if kernel.focus.is_running() { kernel.focus.is_relevant(term) } else { kernel.variables.is_awake(term) })
    })
}

extern "C" fn demand(context: Context, premise: Literal, formula: Term, rule: Rule) {
    serve(context, (), |mut call| {
        ensure(call.kernel.focus.is_running(), "it demanded a formula before anything was relevant")?;
        ensure(call.term(formula)? == Sort::BOOL, "it demanded a term that is no formula")?;
        call.boolean(premise)?;
        call.premises(&[premise])?;
        ensure(rule.index() < call.caller.module.declaration.rules.len(), "it named a rule that it does not declare")?;
        let origin = Origin::Lemma(call.rule(rule));
        if call.kernel.demand(call.terms, premise, formula, origin) {
            call.count(rule)?;
        }
        Ok(())
    });
}

extern "C" fn is_partial(context: Context) -> bool {
    serve(context, false, |call| Ok(call.kernel.focus.is_partial()))
}

extern "C" fn members(context: Context, term: Term) -> RSlice<'static, Term> {
    serve(context, RSlice::EMPTY, |Call { kernel, desk, .. }| {
        desk.lent_terms = kernel.egraph.members(term);
        Ok(desk.lent_terms[..].into())
    })
}

extern "C" fn parents(context: Context, term: Term) -> RSlice<'static, Term> {
    serve(context, RSlice::EMPTY, |Call { kernel, desk, .. }| {
        desk.lent_terms = kernel.egraph.parents(term);
        Ok(desk.lent_terms[..].into())
    })
}

extern "C" fn find_application(context: Context, symbol: Symbol, arguments: RSlice<Term>, sort: Sort) -> Term {
    serve(context, Term::NONE, |call| {
        Ok(call.kernel.egraph.find_application((symbol, sort), &arguments).unwrap_or(Term::NONE))
    })
}

extern "C" fn publish(context: Context, name: RStr, text: RStr) {
    serve(context, (), |call| {
        call.desk.findings.insert(format!("{}.{name}", call.caller.name()), text.as_str().to_owned());
        Ok(())
    });
}
