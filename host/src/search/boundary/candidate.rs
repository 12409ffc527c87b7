//! The candidate model as modules read and complete it.

use super::call::{ensure, serve};
use crate::terms::{Sort, Symbol, Term, Value};
use cdsat_abi::{Context, RSlice};

pub(super) extern "C" fn is_needed(context: Context, term: Term) -> bool {
    serve(context, false, |call| Ok(call.kernel.is_needed(term)))
}

pub(super) extern "C" fn close_sort(context: Context, sort: Sort) {
    serve(context, (), |call| {
        ensure(
            call.terms.is_live_sort(sort) && call.terms.is_declared_sort(sort),
            "it closed a sort that is not declared",
        )?;
        call.kernel.candidate.close_sort(sort);
        // That module has the last final check, when the values are already assigned.
        if call.terms.combination().quantifier() == Some(call.caller.slot) {
            let members = call.kernel.egraph.terms().iter().filter(|&&term| call.terms.sort(term) == sort);
            let values: Vec<Value> =
                members.filter_map(|&term| call.kernel.candidate.value(call.terms, term)).collect();
            call.terms.close_sort(sort, &values);
        }
        Ok(())
    });
}

pub(super) extern "C" fn model_value(context: Context, term: Term) -> Value {
    serve(context, Value::NONE, |call| {
        call.term(term).map(|_| call.kernel.candidate.value(call.terms, term).unwrap_or(Value::NONE))
    })
}

pub(super) extern "C" fn define_entry(context: Context, function: Symbol, arguments: RSlice<Value>, result: Value) {
    serve(context, (), |call| {
        let is_value = |value: &Value| call.terms.is_live(value.term()) && call.terms.is_value(value.term());
        let is_valid = call.terms.is_live_symbol(function) && is_value(&result) && arguments.iter().all(is_value);
        let is_open = is_valid && call.terms.flags(function).contains(cdsat_abi::SymbolFlags::UNINTERPRETED);
        ensure(is_open, "it defined something other than an uninterpreted function at values")?;
        let arguments: smallvec::SmallVec<[Term; 8]> = arguments.iter().map(|value| value.term()).collect();
        let point = call.terms.raw(function, &arguments, call.terms.sort(result.term()));
        call.kernel.candidate.define_entry(point, result);
        Ok(())
    });
}
