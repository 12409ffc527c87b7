//! The tables by which a module calls the search.

use super::call::{Frame, trail};
use super::desk::Desk;
use super::{candidate, classes, inferences, literals, relevancy};
use crate::search::kernel::Kernel;
use crate::terms::{Caller, TermBridge, Terms};
use cdsat_abi::{
    CircuitTable, DeepeningTable, LemmaTable, MergeTable, OptionalTable, ProofTable, SearchHost, SearchTable,
};
use std::ffi::c_void;

/// Runs `body`, which calls a module, with a host that lives for exactly that long.
#[inline]
pub(super) fn with_host<R>(
    kernel: &mut Kernel,
    desk: &mut Desk,
    terms: &mut Terms,
    caller: Caller,
    body: impl FnOnce(&SearchHost) -> R,
) -> R {
    let frame = Frame { terms: TermBridge { extension, ..TermBridge::new(terms, caller) }, kernel, desk };
    let context = std::ptr::from_ref(&frame).cast_mut().cast();
    body(&SearchHost { terms: frame.terms.host(), context, table: &TABLE, trail: trail(context) })
}

static TABLE: SearchTable = SearchTable {
    trail,
    literal: literals::literal,
    existing_literal: literals::existing_literal,
    equality: literals::equality,
    offer: literals::offer,
    watch: literals::watch,
    relate: literals::relate,
    term_of: literals::term_of,
    value_of: literals::value_of,
    level_of: literals::level_of,
    imply: inferences::imply,
    deduce: inferences::deduce,
    conflict: inferences::conflict,
    lemma: inferences::lemma,
    auxiliary: literals::auxiliary,
    definition: inferences::definition,
    split: inferences::split,
    restrict: inferences::restrict,
    give_up: inferences::give_up,
    should_stop: inferences::should_stop,
    representative: classes::representative,
    explain_equal: classes::explain_equal,
    shared_terms: classes::shared_terms,
    share: classes::share,
    is_needed: candidate::is_needed,
    close_sort: candidate::close_sort,
    model_value: candidate::model_value,
    define_entry: candidate::define_entry,
};

fn extension(name: &str) -> *const c_void {
    static PROOFS: ProofTable = ProofTable { proof_steps: classes::proof_steps };
    static OPTIONAL: OptionalTable = OptionalTable { optional_literal: literals::optional_literal };
    static MERGES: MergeTable = MergeTable { follow: classes::follow, merges: classes::merges };
    static DEEPENING: DeepeningTable = DeepeningTable { decide_first: inferences::decide_first };
    static LEMMAS: LemmaTable = LemmaTable { lemma_while_needed: inferences::lemma_while_needed };
    static CIRCUITS: CircuitTable = CircuitTable { bit: literals::bit, gate: literals::gate };
    match name {
        LemmaTable::NAME => std::ptr::from_ref(&LEMMAS).cast(),
        CircuitTable::NAME => std::ptr::from_ref(&CIRCUITS).cast(),
        cdsat_abi::RelevancyTable::NAME => std::ptr::from_ref(&relevancy::TABLE).cast(),
        cdsat_abi::FindingTable::NAME => std::ptr::from_ref(&relevancy::FINDINGS).cast(),
        MergeTable::NAME => std::ptr::from_ref(&MERGES).cast(),
        DeepeningTable::NAME => std::ptr::from_ref(&DEEPENING).cast(),
        ProofTable::NAME => std::ptr::from_ref(&PROOFS).cast(),
        OptionalTable::NAME => std::ptr::from_ref(&OPTIONAL).cast(),
        _ => std::ptr::null(),
    }
}
