//! What other modules' symbols and sorts are called.

// As for the rest of `Terms`.
#![allow(unsafe_code)]

use crate::{Sort, Symbol, Terms};
use cdsat_abi::{NameTable, NameView};

/// A symbol or a sort constructor, as its module declares it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct QualifiedName {
    /// The name of the signature, such as `arithmetic/1`. It tells apart the users of an overloaded name.
    pub signature: &'static str,
    /// Its name there, such as `+`, whatever a script has made that name mean. An operator that a script has
    /// defined has the name of its kind, such as `selector`, and a sort that a script has defined has none.
    pub name: &'static str,
}

fn qualified(view: NameView) -> Option<QualifiedName> {
    if view.signature.is_empty() {
        return None;
    }
    Some(QualifiedName { signature: view.signature.as_str(), name: view.name.as_str() })
}

/// Each gives `None` in a host that lacks `names/1`.
impl Terms<'_> {
    fn name_table(&self) -> Option<&'static NameTable> {
        self.extension(NameTable::NAME)
    }

    /// What `symbol` is called, unless it is the core's or a declared one.
    pub fn symbol_name(&self, symbol: Symbol) -> Option<QualifiedName> {
        qualified(unsafe { (self.name_table()?.symbol_name)(self.host.context, symbol) })
    }

    /// What the constructor of `sort` is called, unless it is `Bool` or a declared one.
    pub fn sort_name(&self, sort: Sort) -> Option<QualifiedName> {
        qualified(unsafe { (self.name_table()?.sort_name)(self.host.context, sort) })
    }

    /// The operator `name` of another `signature`, if the combination has that, and it is not hidden and takes
    /// as many `indices`. Use it to recognise terms. [`Self::apply_named`] makes them, and checks their sorts.
    pub fn named_symbol(&mut self, signature: &str, name: &str, indices: &[u32]) -> Option<Symbol> {
        let call = self.name_table()?.named_symbol;
        unsafe { call(self.host.context, signature.into(), name.into(), indices.into()) }.some()
    }
}
