//! From the host's questions about sorts and values to a [`Signature`].

use super::signature::with_terms;
use crate::{Description, Signature, Sort, Value};
use cdsat_abi::{DescriptionTable, EqualityTable, RSlice, SortTable, TermHost, ValueReceiver, ValueView};

pub(super) fn descriptions<S: Signature>() -> &'static DescriptionTable {
    const { &DescriptionTable { describe: describe::<S>, compose: compose::<S> } }
}

pub(super) fn equality<S: Signature>() -> &'static EqualityTable {
    const { &EqualityTable { fingerprint: fingerprint::<S>, are_equal: are_equal::<S> } }
}

pub(super) fn sorts<S: Signature>() -> &'static SortTable {
    const { &SortTable { aliases: RSlice::from_slice(S::SORT_ALIASES), prerequisite: prerequisite::<S> } }
}

extern "C" fn describe<S: Signature>(host: TermHost, value: Value, receiver: &ValueReceiver) {
    if let Some(description) = with_terms(host, None, |terms| S::describe(terms, value)) {
        // SAFETY: the receiver is that of the call under way.
        description.with_view(|view| unsafe { (receiver.receive)(receiver.context, view) });
    }
}

extern "C" fn compose<S: Signature>(host: TermHost, sort: Sort, view: &ValueView) -> Value {
    with_terms(host, None, |terms| S::compose(terms, sort, &Description::read(view)?)).unwrap_or(Value::NONE)
}

extern "C" fn fingerprint<S: Signature>(host: TermHost, value: Value) -> u64 {
    with_terms(host, 0, |terms| S::fingerprint(terms, value))
}

extern "C" fn are_equal<S: Signature>(host: TermHost, left: Value, right: Value) -> bool {
    with_terms(host, false, |terms| S::are_equal(terms, left, right))
}

extern "C" fn prerequisite<S: Signature>(host: TermHost, sort: Sort, position: u32) -> Sort {
    with_terms(host, None, |terms| S::prerequisites(terms, sort).get(position as usize).copied()).unwrap_or(Sort::NONE)
}
