//! Solvers that a module opens in the middle of a search.

use crate::{Context, SubsolverId, Term, Value};
use abi_stable::StableAbi;
use abi_stable::std_types::{RSlice, RStr};

/// How the check of a sub-solver ended.
#[repr(u32)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, StableAbi)]
pub enum Satisfiability {
    /// A module gave up or failed, or a limit of the outer check was reached.
    Unknown,
    /// There is a model, in which every assertion and assumption has been evaluated.
    Sat,
    /// There is none.
    Unsat,
    /// The ticks ran out. It can be checked again.
    OutOfBudget,
}

/// Solvers over the caller's own handles, with the same combination. Each call takes the term store's context.
#[repr(C)]
#[derive(StableAbi)]
pub struct SubsolverTable {
    /// A solver with no assertion, which lasts until it is closed or the caller's instance is destroyed. There is
    /// none for a signature, nor beyond [`Self::MAX_DEPTH`].
    pub open: unsafe extern "C" fn(Context) -> SubsolverId,
    /// Frees it. The terms and values that it has made stay.
    pub close: unsafe extern "C" fn(Context, SubsolverId),
    /// Adds a formula to its innermost scope.
    pub assert_formula: unsafe extern "C" fn(Context, SubsolverId, Term),
    /// Opens a scope.
    pub push: unsafe extern "C" fn(Context, SubsolverId),
    /// Closes this many scopes, or all if there are fewer.
    pub pop: unsafe extern "C" fn(Context, SubsolverId, u32),
    /// Checks the assertions and these assumptions, within about this many ticks.
    pub check: unsafe extern "C" fn(Context, SubsolverId, RSlice<'_, Term>, u64) -> Satisfiability,
    /// The value of a term in the model of the last check, or in its candidate, if there is one.
    pub value: unsafe extern "C" fn(Context, SubsolverId, Term) -> Value,
    /// After `Unsat`, assumptions that suffice for it.
    pub core: unsafe extern "C" fn(Context, SubsolverId) -> RSlice<'static, Term>,
    /// Why the last check had no answer, or the last term no value.
    pub reason: unsafe extern "C" fn(Context, SubsolverId) -> RStr<'static>,
    /// All that it has spent.
    pub ticks: unsafe extern "C" fn(Context, SubsolverId) -> u64,
    /// Sets whether the caller may make terms outside its basis, until its call returns. They are for sub-solvers.
    /// It returns the setting that was in force.
    pub lift_basis: unsafe extern "C" fn(Context, bool) -> bool,
}

impl SubsolverTable {
    /// What a module asks the host for.
    pub const NAME: &str = "subsolvers/1";
    /// The modules of a sub-solver may open others, down to this depth. The user's solver has depth 0.
    pub const MAX_DEPTH: u32 = 4;
}

/// For a module that will not do what would take too much room.
#[repr(C)]
#[derive(StableAbi)]
pub struct SizeTable {
    /// As the term store's `fault`, with its context, but the reason says that the solver is incomplete.
    pub refuse_size: unsafe extern "C" fn(Context, RStr<'_>),
}

impl SizeTable {
    /// What a module asks the host for.
    pub const NAME: &str = "sizes/1";
}
