//! Making values, and asking other modules about theirs.

use super::{is_value, live_sorts, serve};
use crate::terms::{Description, Interpretation, Sort, Symbol, Term, Value};
use cdsat_abi::{Cardinality, Context, Pair, RSlice, RStr, ValueReceiver, ValueTable, ValueView};
use smallvec::SmallVec;

pub(super) static TABLE: ValueTable = ValueTable { describe, compose };

extern "C" fn describe(context: Context, value: Value, receiver: &ValueReceiver) {
    let description = serve(context, None, |terms, _| is_value(terms, value).then(|| terms.describe(value)));
    if let Some(description) = description {
        // SAFETY: the module vouches for its receiver.
        unsafe { (receiver.receive)(receiver.context, &description.view()) }
    }
}

extern "C" fn compose(context: Context, sort: Sort, view: &ValueView) -> Value {
    let description = Description::from(view);
    serve(context, Value::NONE, |terms, _| {
        let is_valid = terms.is_live_sort(sort) && terms.is_well_formed(&description);
        is_valid.then(|| terms.compose(sort, &description).unwrap_or(Value::NONE))
    })
}

pub(super) extern "C" fn value(context: Context, sort: Sort, words: RSlice<u32>, parts: RSlice<Value>) -> Value {
    serve(context, Value::FALSE, |terms, caller| {
        let parts: SmallVec<[Term; 8]> = parts.iter().map(|part| part.term()).collect();
        let owned = terms.is_live_sort(sort) && terms.sort_owner(sort) == Some(caller.slot);
        let valid = owned && parts.iter().all(|&part| terms.is_live(part) && terms.is_value(part));
        let value = valid.then(|| terms.value(sort, &SmallVec::<[u32; 8]>::from_slice(&words), &parts))?;
        Some(terms.first_synonym(caller.slot, value))
    })
}

pub(super) extern "C" fn default_value(context: Context, sort: Sort) -> Value {
    serve(context, Value::FALSE, |terms, _| terms.is_live_sort(sort).then(|| terms.default_value(sort)))
}

pub(super) extern "C" fn enumerate(context: Context, sort: Sort, wanted: u32) -> RSlice<'static, Value> {
    serve(context, RSlice::EMPTY, |terms, _| {
        terms.listed = terms.is_live_sort(sort).then(|| terms.enumerate(sort, wanted))?;
        Some(terms.listed[..].into())
    })
}

pub(super) extern "C" fn spell(context: Context, value: Value) -> Term {
    serve(context, Term::FALSE, |terms, _| is_value(terms, value).then(|| terms.spell(value)))
}

pub(super) extern "C" fn interpreter(context: Context, name: RStr, sorts: RSlice<Sort>) -> RStr<'static> {
    serve(context, RStr::EMPTY, |terms, _| {
        let (name, _) = terms.shared_predicate(&name).filter(|&(_, arity)| arity == sorts.len())?;
        Some(match terms.interpretation(name, &live_sorts(terms, &sorts)?) {
            Interpretation::Module(slot) => terms.combination.slot(slot).first().signature().name,
            _ => RStr::EMPTY,
        })
    })
}

pub(super) extern "C" fn solutions(
    context: Context,
    name: RStr,
    sort: Sort,
    others: RSlice<Value>,
    wanted: u32,
    count: &mut Cardinality,
) -> RSlice<'static, Value> {
    serve(context, RSlice::EMPTY, |terms, _| {
        let (name, _) = terms.shared_predicate(&name).filter(|&(_, arity)| arity == others.len() + 1)?;
        let is_valid = terms.is_live_sort(sort) && others.iter().all(|&other| is_value(terms, other));
        let others = SmallVec::<[Value; 4]>::from_slice(&others);
        (*count, terms.listed) = is_valid.then(|| terms.solutions(name, sort, &others, wanted))?;
        Some(terms.listed[..].into())
    })
}

pub(super) extern "C" fn points(context: Context, function: Symbol) -> RSlice<'static, Pair> {
    serve(context, RSlice::EMPTY, |terms, _| Some(terms.consult(function).into()))
}
