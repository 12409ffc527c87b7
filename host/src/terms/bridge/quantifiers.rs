//! Quantified formulas as their module calls for them.

use super::{live_terms, serve};
use crate::terms::{Sort, Symbol, Term, Terms, Value};
use cdsat_abi::{Context, HintTable, QuantifierTable, RSlice, RStr};

pub(super) static TABLE: QuantifierTable = QuantifierTable { bound_sorts, instance, pattern, vouch, leave_open };

pub(super) static HINTS: HintTable = HintTable { attribute, excluded };

extern "C" fn bound_sorts(context: Context, formula: Term) -> RSlice<'static, Sort> {
    serve(context, RSlice::EMPTY, |terms, _| {
        live_terms(terms, &[formula])?;
        Some(terms.template(formula)?.bound_sorts[..].into())
    })
}

extern "C" fn instance(context: Context, formula: Term, images: RSlice<Term>, normal: bool) -> Term {
    serve(context, Term::TRUE, |terms, _| {
        let images = live_terms(terms, &[formula]).and(live_terms(terms, &images))?;
        if normal {
            return terms.instance(formula, &images);
        }
        terms.fill(formula, terms.template(formula)?.body, &images, false)
    })
}

extern "C" fn pattern(context: Context, formula: Term, position: u32, images: RSlice<Term>) -> RSlice<'static, Term> {
    serve(context, RSlice::EMPTY, |terms, _| {
        let images = live_terms(terms, &[formula]).and(live_terms(terms, &images))?;
        let parts = terms.template(formula)?.patterns.get(position as usize).cloned().unwrap_or_default();
        terms.quantifiers.lent =
            parts.iter().map(|&part| terms.fill(formula, part, &images, true)).collect::<Option<_>>()?;
        Some(terms.quantifiers.lent[..].into())
    })
}

extern "C" fn excluded(context: Context, formula: Term, images: RSlice<Term>) -> RSlice<'static, Term> {
    serve(context, RSlice::EMPTY, |terms, _| {
        let images = live_terms(terms, &[formula]).and(live_terms(terms, &images))?;
        let parts = terms.template(formula)?.excluded.clone();
        terms.quantifiers.lent =
            parts.iter().map(|&part| terms.fill(formula, part, &images, true)).collect::<Option<_>>()?;
        Some(terms.quantifiers.lent[..].into())
    })
}

extern "C" fn attribute(context: Context, formula: Term, name: RStr) -> RStr<'static> {
    serve(context, RStr::EMPTY, |terms, _| {
        live_terms(terms, &[formula])?;
        Some(terms.attribute(formula, &name).unwrap_or_default().into())
    })
}

fn live_values(terms: &Terms, values: &[Value]) -> Option<Vec<Term>> {
    values.iter().map(|value| Some(value.term()).filter(|&term| terms.is_live(term) && terms.is_value(term))).collect()
}

extern "C" fn vouch(context: Context, formula: Term, arguments: RSlice<Value>, counterexample: RSlice<Value>) {
    serve(context, (), |terms, caller| {
        (terms.is_live(formula) && terms.interpreter(formula) == Some(caller.slot)).then_some(())?;
        terms.vouch(formula, &live_values(terms, &arguments)?, &live_values(terms, &counterexample)?)
    });
}

extern "C" fn leave_open(context: Context, function: Symbol) {
    serve(context, (), |terms, _| terms.is_live_symbol(function).then(|| terms.leave_open(function)));
}
