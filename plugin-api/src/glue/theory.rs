//! From the host's calls to a [`Theory`].
//!
//! Every function here is sound because the host passes only what `create` returned, never
//! overlaps two calls to one instance, and copies a returned slice before the next call.

use super::guarded;
use crate::{Literal, Pair, Search, Setup, Signature, Sort, Statistics, Term, Terms, Theory, Value};
use cdsat_abi::{CandidateTable, CareTable, Counter, Instance, RSlice, RStr, SearchHost, TermHost, TheoryTable};
use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A theory, with the buffers that its results are lent from.
struct State<T> {
    theory: T,
    premises: Vec<Literal>,
    values: Vec<Value>,
    pairs: Vec<Pair>,
    statistics: Statistics,
    /// Whether the host has shown that it knows `candidate/1`. An earlier one calls only `care`.
    host_checks_candidates: bool,
}

pub(super) const fn table<T: Theory>() -> TheoryTable {
    TheoryTable {
        accepts: accepts::<T>,
        create: create::<T>,
        destroy: destroy::<T>,
        inspect: inspect::<T>,
        define: define::<T>,
        register: register::<T>,
        propagate: propagate::<T>,
        explain: explain::<T>,
        backtrack: backtrack::<T>,
        suggest_phase: suggest_phase::<T>,
        decide: decide::<T>,
        restart: restart::<T>,
        final_check: final_check::<T>,
        assign_values: assign_values::<T>,
        finish_model: finish_model::<T>,
        in_basis: in_basis::<T>,
        statistics: statistics::<T>,
    }
}

pub(super) extern "C" fn extension<T: Theory>(name: RStr) -> *const c_void {
    let care: &'static CareTable = const { &CareTable { care: care::<T>, agree: agree::<T> } };
    let candidate: &'static CandidateTable = const { &CandidateTable { check_candidate: check_candidate::<T> } };
    match name.as_str() {
        CandidateTable::NAME => std::ptr::from_ref(candidate).cast(),
        CareTable::NAME => std::ptr::from_ref(care).cast(),
        cdsat_abi::ConfigureTable::NAME => std::ptr::from_ref(super::configure::table::<T>()).cast(),
        cdsat_abi::SyntaxTable::NAME => std::ptr::from_ref(super::syntax::table::<T::Signature>()).cast(),
        cdsat_abi::PreambleTable::NAME => std::ptr::from_ref(super::syntax::preamble::<T::Signature>()).cast(),
        cdsat_abi::DescriptionTable::NAME => std::ptr::from_ref(super::values::descriptions::<T::Signature>()).cast(),
        cdsat_abi::SortTable::NAME => std::ptr::from_ref(super::values::sorts::<T::Signature>()).cast(),
        cdsat_abi::EqualityTable::NAME if !T::Signature::HAS_CANONICAL_VALUES => {
            std::ptr::from_ref(super::values::equality::<T::Signature>()).cast()
        }
        cdsat_abi::Requirements::NAME => std::ptr::from_ref(const { &T::REQUIREMENTS }).cast(),
        _ => std::ptr::null(),
    }
}

#[inline]
unsafe fn state<T>(instance: Instance) -> &'static mut State<T> {
    unsafe { &mut *instance.cast() }
}

#[inline]
unsafe fn call<T: Theory, R>(
    instance: Instance,
    host: &SearchHost,
    fallback: R,
    body: impl FnOnce(&mut T, &mut Search) -> R,
) -> R {
    let state = unsafe { state::<T>(instance) };
    guarded(host.terms, fallback, || body(&mut state.theory, &mut Search::new(host)))
}

/// Has `body` fill `buffer` afresh, and lends it to the host.
#[inline]
fn lend<I>(
    host: &SearchHost,
    buffer: &'static mut Vec<I>,
    body: impl FnOnce(&mut Search, &mut Vec<I>),
) -> RSlice<'static, I> {
    buffer.clear();
    guarded(host.terms, (), || body(&mut Search::new(host), buffer));
    RSlice::from_slice(buffer)
}

extern "C" fn accepts<T: Theory>(host: TermHost, term: Term) -> bool {
    guarded(host, false, || T::accepts(&mut Terms::new(host), term))
}

extern "C" fn create<T: Theory>(host: TermHost, setup: cdsat_abi::Setup) -> Instance {
    guarded(host, std::ptr::null_mut(), || {
        let state = State {
            theory: T::new(&Setup(setup)),
            premises: Vec::new(),
            values: Vec::new(),
            pairs: Vec::new(),
            statistics: Statistics::default(),
            host_checks_candidates: false,
        };
        Box::into_raw(Box::new(state)).cast()
    })
}

unsafe extern "C" fn destroy<T: Theory>(instance: Instance) {
    let state = unsafe { Box::from_raw(instance.cast::<State<T>>()) };
    // A panic here can change no answer.
    let _ = catch_unwind(AssertUnwindSafe(|| drop(state)));
}

unsafe extern "C" fn inspect<T: Theory>(instance: Instance, host: &SearchHost, formulas: RSlice<Term>, new: usize) {
    unsafe { call(instance, host, (), |theory: &mut T, search| theory.inspect(search, &formulas, new)) }
}

unsafe extern "C" fn define<T: Theory>(instance: Instance, host: &SearchHost, atom: Term) -> Term {
    unsafe { call(instance, host, None, |theory: &mut T, search| theory.define(search, atom)) }.unwrap_or(Term::NONE)
}

unsafe extern "C" fn register<T: Theory>(instance: Instance, host: &SearchHost, term: Term) {
    unsafe { call(instance, host, (), |theory: &mut T, search| theory.register(search, term)) }
}

unsafe extern "C" fn propagate<T: Theory>(instance: Instance, host: &SearchHost, entries: RSlice<Literal>) {
    unsafe { call(instance, host, (), |theory: &mut T, search| theory.propagate(search, &entries)) }
}

unsafe extern "C" fn explain<T: Theory>(
    instance: Instance,
    host: &SearchHost,
    literal: Literal,
    token: u32,
) -> RSlice<'static, Literal> {
    let State { theory, premises, .. } = unsafe { state::<T>(instance) };
    lend(host, premises, |search, premises| theory.explain(search, literal, token, premises))
}

unsafe extern "C" fn backtrack<T: Theory>(instance: Instance, host: TermHost, level: u32) {
    let state = unsafe { state::<T>(instance) };
    guarded(host, (), || state.theory.backtrack(level));
}

unsafe extern "C" fn suggest_phase<T: Theory>(instance: Instance, host: TermHost, literal: Literal) -> i8 {
    let state = unsafe { state::<T>(instance) };
    guarded(host, None, || state.theory.suggest_phase(literal)).map_or(0, |truth| if truth { 1 } else { -1 })
}

unsafe extern "C" fn decide<T: Theory>(instance: Instance, host: &SearchHost, term: Term, saved: Value) -> Value {
    unsafe { call(instance, host, None, |theory: &mut T, search| theory.decide(search, term, saved.some())) }
        .unwrap_or(Value::NONE)
}

unsafe extern "C" fn restart<T: Theory>(instance: Instance, host: &SearchHost) {
    unsafe { call(instance, host, (), T::restart) }
}

unsafe extern "C" fn final_check<T: Theory>(instance: Instance, host: &SearchHost) {
    unsafe { call(instance, host, (), T::final_check) }
}

unsafe extern "C" fn assign_values<T: Theory>(
    instance: Instance,
    host: &SearchHost,
    sort: Sort,
    terms: RSlice<Term>,
) -> RSlice<'static, Value> {
    let State { theory, values, .. } = unsafe { state::<T>(instance) };
    lend(host, values, |search, values| theory.assign_values(search, sort, &terms, values))
}

unsafe extern "C" fn check_candidate<T: Theory>(instance: Instance, host: &SearchHost) {
    unsafe { state::<T>(instance) }.host_checks_candidates = true;
    unsafe { call(instance, host, (), T::check_candidate) }
}

unsafe extern "C" fn care<T: Theory>(instance: Instance, host: &SearchHost) -> RSlice<'static, Pair> {
    let State { theory, pairs, host_checks_candidates, .. } = unsafe { state::<T>(instance) };
    lend(host, pairs, |search, pairs| {
        if !*host_checks_candidates {
            theory.check_candidate(search);
        }
        theory.care(search, pairs);
    })
}

unsafe extern "C" fn agree<T: Theory>(instance: Instance, host: &SearchHost, pairs: RSlice<Pair>) {
    unsafe { call(instance, host, (), |theory: &mut T, search| theory.agree(search, &pairs)) }
}

unsafe extern "C" fn finish_model<T: Theory>(instance: Instance, host: &SearchHost) {
    unsafe { call(instance, host, (), T::finish_model) }
}

unsafe extern "C" fn in_basis<T: Theory>(instance: Instance, host: TermHost, atom: Term) -> bool {
    let state = unsafe { state::<T>(instance) };
    guarded(host, false, || state.theory.in_basis(&mut Terms::new(host), atom))
}

unsafe extern "C" fn statistics<T: Theory>(instance: Instance) -> RSlice<'static, Counter> {
    let State { theory, statistics, .. } = unsafe { state::<T>(instance) };
    *statistics = Statistics::default();
    // A panic here can change no answer.
    let _ = catch_unwind(AssertUnwindSafe(|| theory.statistics(statistics)));
    RSlice::from_slice(statistics.counters())
}
