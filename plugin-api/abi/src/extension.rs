//! Tables that either side may lack. They are asked for by name and version, and never change.

use crate::{Context, Instance, Literal, OptionValue, Pair, SearchHost, SignatureDeclaration, Sort, Term};
use abi_stable::StableAbi;
use abi_stable::std_types::{RSlice, RStr};

/// A module's part in combining theories. A module without it cares about no pair and cannot lead.
#[repr(C)]
#[derive(StableAbi)]
pub struct CareTable {
    /// The pairs of shared terms whose equality the module needs settled.
    pub care: unsafe extern "C" fn(Instance, &SearchHost) -> RSlice<'static, Pair>,
    /// For the leader: settles the pairs that all modules care about.
    pub agree: unsafe extern "C" fn(Instance, &SearchHost, RSlice<'_, Pair>),
}

impl CareTable {
    /// What the host asks a module for.
    pub const NAME: &str = "care/1";
}

/// For a module that looks at the whole candidate model.
#[repr(C)]
#[derive(StableAbi)]
pub struct CandidateTable {
    /// Every sort has been given its values. The module's `care`, if it is called, comes next.
    pub check_candidate: unsafe extern "C" fn(Instance, &SearchHost),
}

impl CandidateTable {
    /// What the host asks a module for.
    pub const NAME: &str = "candidate/1";
}

/// A step that the e-graph took to explain a conflict.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, StableAbi)]
pub struct ProofStep {
    /// One side of the conclusion.
    pub left: Term,
    /// For transitivity, the term that both sides equal. For congruence, [`Term::NONE`].
    pub middle: Term,
    /// The other side of the conclusion.
    pub right: Term,
}

/// The host's record of how equalities were explained.
#[repr(C)]
#[derive(StableAbi)]
pub struct ProofTable {
    /// The steps since the last call, which takes the search's context. The first call starts
    /// the record.
    pub proof_steps: unsafe extern "C" fn(Context) -> RSlice<'static, ProofStep>,
}

impl ProofTable {
    /// What a module asks the host for.
    pub const NAME: &str = "proofs/1";
}

/// Literals that the search need not decide.
#[repr(C)]
#[derive(StableAbi)]
pub struct OptionalTable {
    /// The literal of an atom, for the search's context. If it is new, it is decided only on request.
    pub optional_literal: unsafe extern "C" fn(Context, Term) -> Literal,
}

impl OptionalTable {
    /// What a module asks the host for.
    pub const NAME: &str = "optional/1";
}

/// Why a module cannot work with its options.
#[repr(C)]
#[derive(Clone, Copy, Debug, StableAbi)]
pub struct Refusal {
    /// The position of the option at fault.
    pub option: u32,
    /// The cause alone. The host adds the place.
    pub cause: RStr<'static>,
}

/// For a module whose language depends on its options.
#[repr(C)]
#[derive(StableAbi)]
pub struct ConfigureTable {
    /// Takes the setting of each option, as a config is read. It returns the language to use, which
    /// must live for ever, or null for the declared one. To refuse, it gives the last argument a cause.
    pub configure: unsafe extern "C" fn(RSlice<'_, OptionValue<'_>>, &mut Refusal) -> *const SignatureDeclaration,
}

impl ConfigureTable {
    /// What the host asks a module for.
    pub const NAME: &str = "configure/1";
}

/// What a signature, which has no state, can learn of the call under way.
#[repr(C)]
#[derive(StableAbi)]
pub struct CallTable {
    /// The name of the language that the module was configured with, for the term store's context.
    pub language: unsafe extern "C" fn(Context) -> RStr<'static>,
    /// Whether a limit has been reached, for the same context. It reads the clock.
    pub is_stopped: unsafe extern "C" fn(Context) -> bool,
}

impl CallTable {
    /// What a module asks the host for.
    pub const NAME: &str = "call/1";
}

/// The host's record of the e-graph's merges, for the search's context.
#[repr(C)]
#[derive(StableAbi)]
pub struct MergeTable {
    /// Starts the record for one of the module's own sorts.
    pub follow: unsafe extern "C" fn(Context, Sort),
    /// Since the last call or backjump: each representative that lost its place, and the one that took it.
    pub merges: unsafe extern "C" fn(Context) -> RSlice<'static, Pair>,
}

impl MergeTable {
    /// What a module asks the host for.
    pub const NAME: &str = "merges/1";
}

/// Lemmas with a lifetime that [`SearchTable`](crate::SearchTable) lacks, for the search's context.
#[repr(C)]
#[derive(StableAbi)]
pub struct LemmaTable {
    /// Adds a clause that is valid in the theory. It stays, but its atoms are decided only while a scope needs them.
    pub lemma_while_needed: unsafe extern "C" fn(Context, RSlice<Literal>, crate::Rule),
}

impl LemmaTable {
    /// What a module asks the host for.
    pub const NAME: &str = "lemmas/1";
}

/// Auxiliary variables whose names outlive an instance, for the search's context. In any model, a name must
/// have the same truth value whichever instance of the module gives it.
#[repr(C)]
#[derive(StableAbi)]
pub struct CircuitTable {
    /// A new auxiliary variable for the part of the value of a term that has this index.
    pub bit: unsafe extern "C" fn(Context, Term, u32) -> Literal,
    /// A new internal variable, owned by a term, for the function with this code applied to these literals.
    pub gate: unsafe extern "C" fn(Context, Term, u32, RSlice<Literal>) -> Literal,
}

impl CircuitTable {
    /// What a module asks the host for.
    pub const NAME: &str = "circuits/1";
}

/// For a module that searches within a bound, and widens it only once it is refuted.
#[repr(C)]
#[derive(StableAbi)]
pub struct DeepeningTable {
    /// Restarts, and from then on decides this literal before any other, for the search's context.
    pub decide_first: unsafe extern "C" fn(Context, Literal),
}

impl DeepeningTable {
    /// What a module asks the host for.
    pub const NAME: &str = "deepening/1";
}

/// The inside of quantified formulas, and their part in a model. Each call takes the term store's context.
#[repr(C)]
#[derive(StableAbi)]
pub struct QuantifierTable {
    /// The sorts of the variables that a formula binds.
    pub bound_sorts: unsafe extern "C" fn(Context, Term) -> RSlice<'static, Sort>,
    /// Its body with these terms for the variables, in normal form if the last argument says so.
    pub instance: unsafe extern "C" fn(Context, Term, RSlice<'_, Term>, bool) -> Term,
    /// The same for the normal terms of its pattern at this position. Past the last there are none.
    pub pattern: unsafe extern "C" fn(Context, Term, u32, RSlice<'_, Term>) -> RSlice<'static, Term>,
    /// Where its arguments have the first values, it is false at the second ones, or true if there are none.
    pub vouch: unsafe extern "C" fn(Context, Term, RSlice<'_, crate::Value>, RSlice<'_, crate::Value>),
    /// In the model, this function has no default outside its table.
    pub leave_open: unsafe extern "C" fn(Context, crate::Symbol),
}

impl QuantifierTable {
    /// What a module asks the host for.
    pub const NAME: &str = "quantifiers/1";
}

/// The options that a script or the command line has set. Each call takes the term store's context and
/// a name in lower case, with `_` for `-` and no colon. It gives the value as text, or none if it is not set.
#[repr(C)]
#[derive(StableAbi)]
pub struct SettingTable {
    /// An option that steers the search, such as `smt.mbqi`.
    pub setting: unsafe extern "C" fn(Context, RStr<'_>) -> RStr<'static>,
    /// An option for printing, such as `pp.decimal`. It is set only while a value is printed for a reply.
    pub notation: unsafe extern "C" fn(Context, RStr<'_>) -> RStr<'static>,
}

impl SettingTable {
    /// What a module asks the host for.
    pub const NAME: &str = "settings/1";
}

/// What a module adds to its language by way of SMT-LIB text.
#[repr(C)]
#[derive(StableAbi)]
pub struct PreambleTable {
    /// Uses of `define-sort` and of modules' commands. The host runs them when a script first uses one
    /// of their names that nothing else provides. Scripts cannot use the names that start with `@`.
    pub text: RStr<'static>,
    /// Its sorts whose first parameter may be written as several. The host nests those in the sort `@Pair`,
    /// and the arguments that follow a term of such a sort in its constructor `@pair`. The text must define both.
    pub tupled_sorts: RSlice<'static, RStr<'static>>,
}

impl PreambleTable {
    /// What the host asks a module for.
    pub const NAME: &str = "preamble/1";
}
