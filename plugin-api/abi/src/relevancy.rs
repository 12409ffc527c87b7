//! Extensions for modules that reason from the terms at hand, as instantiating quantifiers does.

use crate::{Context, Literal, Pair, Rule, Sort, Symbol, Term};
use abi_stable::StableAbi;
use abi_stable::std_types::{RSlice, RStr};

/// Which terms matter to the current branch, and the e-graph as it changes. Each call takes the search's context.
#[repr(C)]
#[derive(StableAbi)]
pub struct RelevancyTable {
    /// As a check begins: has the host work out relevancy, and record events for this module.
    pub follow: unsafe extern "C" fn(Context),
    /// Since the last call or backjump: each two terms whose classes have merged, and each term that has
    /// become relevant, beside `NONE`. A formula is given once it also has a truth value.
    pub events: unsafe extern "C" fn(Context) -> RSlice<'static, Pair>,
    /// Whether a term is relevant now.
    pub is_relevant: unsafe extern "C" fn(Context, Term) -> bool,
    /// States, for the rest of this check, that a literal of the trail implies a formula, and makes that relevant.
    pub demand: unsafe extern "C" fn(Context, Literal, Term, Rule),
    /// During a final check: whether atoms that are not relevant may be unassigned.
    pub is_partial: unsafe extern "C" fn(Context) -> bool,
    /// The members of a term's class.
    pub members: unsafe extern "C" fn(Context, Term) -> RSlice<'static, Term>,
    /// The applications in the e-graph that have one of those as an argument.
    pub parents: unsafe extern "C" fn(Context, Term) -> RSlice<'static, Term>,
    /// An application of this symbol and sort to arguments in these classes, or `NONE`.
    pub find_application: unsafe extern "C" fn(Context, Symbol, RSlice<'_, Term>, Sort) -> Term,
}

impl RelevancyTable {
    /// What a module asks the host for.
    pub const NAME: &str = "relevancy/1";
}

/// What a script has said of how to instantiate a quantified formula. Each call takes the term store's context.
#[repr(C)]
#[derive(StableAbi)]
pub struct HintTable {
    /// The value of an attribute, named without its colon, or no text. There is always a `qid`.
    pub attribute: unsafe extern "C" fn(Context, Term, RStr<'_>) -> RStr<'static>,
    /// The normal terms of its `:no-pattern`s, with these terms for the variables.
    pub excluded: unsafe extern "C" fn(Context, Term, RSlice<'_, Term>) -> RSlice<'static, Term>,
}

impl HintTable {
    /// What a module asks the host for.
    pub const NAME: &str = "hints/1";
}

/// Findings that are text, beside a module's statistics.
#[repr(C)]
#[derive(StableAbi)]
pub struct FindingTable {
    /// Has the host keep a text under a name, in place of the last one. It takes the search's context.
    pub publish: unsafe extern "C" fn(Context, RStr<'_>, RStr<'_>),
}

impl FindingTable {
    /// What a module asks the host for.
    pub const NAME: &str = "findings/1";
}
