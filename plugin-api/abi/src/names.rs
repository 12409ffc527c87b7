//! What other modules' symbols and sorts are called.

use crate::{Context, Name, Sort, Symbol};
use abi_stable::StableAbi;
use abi_stable::std_types::{RSlice, RStr};

/// A symbol or a sort constructor, as its module declares it. Both parts are empty if no module does.
#[repr(C)]
#[derive(Clone, Copy, Debug, StableAbi)]
pub struct NameView {
    /// The name of the signature.
    pub signature: Name,
    /// Its name there. It is empty for a sort that a script has defined.
    pub name: Name,
}

/// From handles to names and back. Each call takes the term store's context.
#[repr(C)]
#[derive(StableAbi)]
pub struct NameTable {
    /// What a symbol is called.
    pub symbol_name: unsafe extern "C" fn(Context, Symbol) -> NameView,
    /// What the constructor of a sort is called.
    pub sort_name: unsafe extern "C" fn(Context, Sort) -> NameView,
    /// In the signature of the first name, the operator of the second, with these indices.
    pub named_symbol: unsafe extern "C" fn(Context, RStr<'_>, RStr<'_>, RSlice<'_, u32>) -> Symbol,
}

impl NameTable {
    /// What a module asks the host for.
    pub const NAME: &str = "names/1";
}
