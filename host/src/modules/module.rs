//! A module, linked or loaded: the host reaches both through the same table.

use cdsat_abi::{
    CandidateTable, Capabilities, CareTable, DescriptionTable, EqualityTable, ModuleDeclaration, ModuleTable,
    PreambleTable, Requirements, SignatureDeclaration, SortAlias, SortTable, SyntaxTable,
};
use std::path::PathBuf;

/// Where a module's code is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ModuleOrigin {
    Linked,
    Library(PathBuf),
}

/// A module whose table has passed the loader's checks.
#[derive(Clone)]
pub(crate) struct Module {
    pub(crate) table: &'static ModuleTable,
    pub(crate) origin: ModuleOrigin,
}

impl Module {
    pub(crate) fn name(&self) -> &'static str {
        self.declaration().name.as_str()
    }

    pub(crate) fn declaration(&self) -> &'static ModuleDeclaration {
        &self.table.declaration
    }

    pub(crate) fn signature(&self) -> &'static SignatureDeclaration {
        &self.table.signature.declaration
    }

    pub(crate) fn can(&self, capability: Capabilities) -> bool {
        self.declaration().capabilities.contains(capability)
    }

    /// Its table of this `name`, which the ABI must tie to the type `T`.
    #[allow(unsafe_code)]
    fn extension<T>(&self, name: &str) -> Option<&'static T> {
        // SAFETY: each caller below pairs a name with its table, and libraries are never unloaded.
        unsafe { (self.table.extension)(name.into()).cast::<T>().as_ref() }
    }

    pub(crate) fn syntax(&self) -> Option<&'static SyntaxTable> {
        self.extension(SyntaxTable::NAME)
    }

    pub(crate) fn preamble(&self) -> Option<&'static PreambleTable> {
        self.extension(PreambleTable::NAME)
    }

    pub(crate) fn care_table(&self) -> Option<&'static CareTable> {
        self.extension(CareTable::NAME)
    }

    pub(crate) fn candidate_table(&self) -> Option<&'static CandidateTable> {
        self.extension(CandidateTable::NAME)
    }

    pub(crate) fn description_table(&self) -> Option<&'static DescriptionTable> {
        self.extension(DescriptionTable::NAME)
    }

    pub(crate) fn equality_table(&self) -> Option<&'static EqualityTable> {
        self.extension(EqualityTable::NAME)
    }

    pub(crate) fn sort_table(&self) -> Option<&'static SortTable> {
        self.extension(SortTable::NAME)
    }

    pub(crate) fn requirements(&self) -> Requirements {
        self.extension(Requirements::NAME).copied().unwrap_or(Requirements::NONE)
    }

    pub(crate) fn sort_aliases(&self) -> &'static [SortAlias] {
        self.sort_table().map_or(&[], |table| table.aliases.as_slice())
    }

    /// The names of its commands and binding forms.
    pub(crate) fn words(&self) -> impl Iterator<Item = &'static str> + use<> {
        let lists = self.syntax().into_iter().flat_map(|syntax| [syntax.commands, syntax.forms]);
        lists.flat_map(|list| list.as_slice()).map(|word| word.as_str())
    }
}
