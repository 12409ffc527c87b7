//! What a module cannot work without.

use crate::*;
use abi_stable::StableAbi;

/// The name of every extension that a host of this version gives, or asks modules for.
pub const EXTENSIONS: &[&str] = &[
    CallTable::NAME,
    CandidateTable::NAME,
    CareTable::NAME,
    CircuitTable::NAME,
    ConfigureTable::NAME,
    DeepeningTable::NAME,
    DefinitionTable::NAME,
    DescriptionTable::NAME,
    EqualityTable::NAME,
    FindingTable::NAME,
    HintTable::NAME,
    LemmaTable::NAME,
    MergeTable::NAME,
    NameTable::NAME,
    OptionalTable::NAME,
    PreambleTable::NAME,
    ProofTable::NAME,
    QuantifierTable::NAME,
    RelevancyTable::NAME,
    Requirements::NAME,
    SettingTable::NAME,
    SizeTable::NAME,
    SortTable::NAME,
    SubsolverTable::NAME,
    SyntaxTable::NAME,
    ValueTable::NAME,
];

/// What a module cannot work without. The host refuses a config that lacks any of it.
#[repr(C)]
#[derive(Clone, Copy, Debug, StableAbi)]
pub struct Requirements {
    /// Theories, by the names of their signatures: `arithmetic/1`.
    pub signatures: RSlice<'static, Name>,
    /// Sorts, where any theory that has them will do: `Int`.
    pub sorts: RSlice<'static, Name>,
    /// Extensions that the host must know: `merges/1`.
    pub extensions: RSlice<'static, Name>,
}

impl Requirements {
    /// What the host asks a module for.
    pub const NAME: &str = "requirements/1";

    /// Nothing.
    pub const NONE: Self = Self { signatures: RSlice::EMPTY, sorts: RSlice::EMPTY, extensions: RSlice::EMPTY };

    /// The same, with these signatures.
    pub const fn with_signatures(self, signatures: &'static [Name]) -> Self {
        Self { signatures: RSlice::from_slice(signatures), ..self }
    }

    /// The same, with these sorts.
    pub const fn with_sorts(self, sorts: &'static [Name]) -> Self {
        Self { sorts: RSlice::from_slice(sorts), ..self }
    }

    /// The same, with these extensions.
    pub const fn with_extensions(self, extensions: &'static [Name]) -> Self {
        Self { extensions: RSlice::from_slice(extensions), ..self }
    }
}
