//! A module, linked or loaded: the host reaches both through the same table.

use cdsat_abi::{
    Capabilities, CareTable, ModuleDeclaration, ModuleTable, PreambleTable, SignatureDeclaration, SyntaxTable,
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

    #[allow(unsafe_code)]
    pub(crate) fn syntax(&self) -> Option<&'static SyntaxTable> {
        // SAFETY: the ABI ties this name to this table, and libraries are never unloaded.
        unsafe { (self.table.extension)(SyntaxTable::NAME.into()).cast::<SyntaxTable>().as_ref() }
    }

    #[allow(unsafe_code)]
    pub(crate) fn preamble(&self) -> Option<&'static PreambleTable> {
        // SAFETY: the ABI ties this name to this table, and libraries are never unloaded.
        unsafe { (self.table.extension)(PreambleTable::NAME.into()).cast::<PreambleTable>().as_ref() }
    }

    /// The names of its commands and binding forms.
    pub(crate) fn words(&self) -> impl Iterator<Item = &'static str> + use<> {
        let lists = self.syntax().into_iter().flat_map(|syntax| [syntax.commands, syntax.forms]);
        lists.flat_map(|list| list.as_slice()).map(|word| word.as_str())
    }

    #[allow(unsafe_code)]
    pub(crate) fn care_table(&self) -> Option<&'static CareTable> {
        // SAFETY: the ABI ties this name to this table, and libraries are never unloaded.
        unsafe { (self.table.extension)(CareTable::NAME.into()).cast::<CareTable>().as_ref() }
    }
}
