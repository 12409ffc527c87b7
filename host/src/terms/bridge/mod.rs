//! The term store as modules call it: handles are checked and the local basis is enforced.

// A context is always a `TermBridge` on the stack of the host's call into the module, and the host
// does not touch the store until that call returns.
#![allow(unsafe_code)]

mod definitions;
mod make;
mod names;
mod quantifiers;
mod read;
mod values;

use super::{Sort, Term, Terms, Value};
use crate::modules::SlotId;
use cdsat_abi::{Context, ModuleTable, Origin, RSlice, RStr, TermHost, TermTable};
use smallvec::SmallVec;
use std::cell::Cell;
use std::ffi::c_void;

/// The module that is being called.
#[derive(Clone, Copy)]
pub(crate) struct Caller {
    pub(crate) slot: SlotId,
    pub(crate) module: &'static ModuleTable,
    /// Rewriting may make any term; the search may not.
    pub(crate) bound_by_basis: bool,
}

impl Caller {
    pub(crate) fn name(&self) -> &'static str {
        self.module.declaration.name.as_str()
    }

    fn origin(&self, slot: SlotId) -> Origin {
        if slot == self.slot { Origin::Own } else { Origin::Foreign }
    }
}

/// The context of one call into a module.
pub(crate) struct TermBridge {
    pub(crate) terms: *mut Terms,
    pub(crate) caller: Caller,
    /// Finds the tables that later stages offer.
    pub(crate) extension: fn(&str) -> *const c_void,
    /// The caller is making terms for a sub-solver.
    pub(crate) is_basis_lifted: Cell<bool>,
}

impl TermBridge {
    #[inline]
    pub(crate) fn new(terms: &mut Terms, caller: Caller) -> Self {
        Self { terms, caller, extension: |_| std::ptr::null(), is_basis_lifted: Cell::new(false) }
    }

    #[inline]
    pub(crate) fn host(&self) -> TermHost {
        TermHost { context: std::ptr::from_ref(self).cast_mut().cast(), table: &TABLE }
    }
}

static TABLE: TermTable = TermTable {
    view: read::view,
    indices: read::indices,
    words: read::words,
    view_sort: read::view_sort,
    cardinality: read::cardinality,
    own_sort: make::own_sort,
    named_sort: make::named_sort,
    fresh_sort: make::fresh_sort,
    own_symbol: make::own_symbol,
    fresh_symbol: make::fresh_symbol,
    apply: make::apply,
    apply_named: make::apply_named,
    literal_value: make::literal_value,
    coerce: make::coerce,
    value: values::value,
    default_value: values::default_value,
    enumerate: values::enumerate,
    spell: values::spell,
    interpreter: values::interpreter,
    solutions: values::solutions,
    points: values::points,
    bounds: read::bounds,
    emit,
    show: read::show,
    show_sort: read::show_sort,
    write,
    fault,
    extension,
};

/// Runs `body`. If it finds the request ill-formed, blames the module and returns `fallback`.
#[inline]
pub(crate) fn serve<R>(context: Context, fallback: R, body: impl FnOnce(&'static mut Terms, Caller) -> Option<R>) -> R {
    let bridge = unsafe { &*context.cast::<TermBridge>() };
    body(unsafe { &mut *bridge.terms }, bridge.caller).unwrap_or_else(|| {
        unsafe { &mut *bridge.terms }.blame(bridge.caller.name(), "it passed a stale or ill-sorted handle");
        fallback
    })
}

pub(crate) extern "C" fn lift_basis(context: Context, is_lifted: bool) -> bool {
    unsafe { &*context.cast::<TermBridge>() }.is_basis_lifted.replace(is_lifted)
}

/// `caller`, as it stands to its basis for now.
#[inline]
fn as_maker(context: Context, caller: Caller) -> Caller {
    let is_lifted = unsafe { &*context.cast::<TermBridge>() }.is_basis_lifted.get();
    Caller { bound_by_basis: caller.bound_by_basis && !is_lifted, ..caller }
}

/// A copy of `arguments`, which a module in C may have borrowed from the store itself.
fn live_terms(terms: &Terms, arguments: &[Term]) -> Option<SmallVec<[Term; 8]>> {
    arguments.iter().all(|&argument| terms.is_live(argument)).then(|| arguments.into())
}

fn live_sorts(terms: &Terms, sorts: &[Sort]) -> Option<SmallVec<[Sort; 4]>> {
    sorts.iter().all(|&sort| terms.is_live_sort(sort)).then(|| sorts.into())
}

fn is_value(terms: &Terms, value: Value) -> bool {
    terms.is_live(value.term()) && terms.is_value(value.term())
}

extern "C" fn emit(context: Context, values: RSlice<Value>) {
    serve(context, (), |terms, _| {
        terms.emitted.extend_from_slice(&values);
        Some(())
    });
}

extern "C" fn write(context: Context, text: RStr) {
    serve(context, (), |terms, _| {
        terms.written.push_str(&text);
        Some(())
    });
}

extern "C" fn fault(context: Context, cause: RStr) {
    serve(context, (), |terms, caller| {
        terms.blame(caller.name(), &cause);
        Some(())
    });
}

extern "C" fn extension(context: Context, name: RStr) -> *const c_void {
    static CALL: cdsat_abi::CallTable = cdsat_abi::CallTable { language, is_stopped };
    static SETTINGS: cdsat_abi::SettingTable = cdsat_abi::SettingTable { setting, notation };
    static SIZES: cdsat_abi::SizeTable = cdsat_abi::SizeTable { refuse_size };
    match name.as_str() {
        cdsat_abi::SizeTable::NAME => std::ptr::from_ref(&SIZES).cast(),
        cdsat_abi::SettingTable::NAME => std::ptr::from_ref(&SETTINGS).cast(),
        cdsat_abi::NameTable::NAME => std::ptr::from_ref(&names::TABLE).cast(),
        cdsat_abi::ValueTable::NAME => std::ptr::from_ref(&values::TABLE).cast(),
        cdsat_abi::CallTable::NAME => std::ptr::from_ref(&CALL).cast(),
        cdsat_abi::DefinitionTable::NAME => std::ptr::from_ref(&definitions::TABLE).cast(),
        cdsat_abi::HintTable::NAME => std::ptr::from_ref(&quantifiers::HINTS).cast(),
        cdsat_abi::QuantifierTable::NAME => std::ptr::from_ref(&quantifiers::TABLE).cast(),
        name => later_extension(unsafe { &*context.cast::<TermBridge>() }, name),
    }
}

fn later_extension(bridge: &TermBridge, name: &str) -> *const c_void {
    let table = (bridge.extension)(name);
    match &unsafe { &*bridge.terms }.annex {
        Some(annex) if table.is_null() => annex.extension(name),
        _ => table,
    }
}

extern "C" fn refuse_size(context: Context, cause: RStr) {
    serve(context, (), |terms, caller| {
        terms.note_refusal(caller.name(), &cause);
        Some(())
    });
}

extern "C" fn language(context: Context) -> RStr<'static> {
    serve(context, RStr::EMPTY, |_, caller| Some(caller.module.signature.declaration.name))
}

extern "C" fn is_stopped(context: Context) -> bool {
    serve(context, true, |terms, _| {
        terms.limits.take_reading();
        Some(terms.spend())
    })
}

extern "C" fn setting(context: Context, name: RStr) -> RStr<'static> {
    serve(context, RStr::EMPTY, |terms, _| Some(terms.setting(&name).unwrap_or_default().into()))
}

extern "C" fn notation(context: Context, name: RStr) -> RStr<'static> {
    serve(context, RStr::EMPTY, |terms, _| Some(terms.notation(&name).unwrap_or_default().into()))
}
