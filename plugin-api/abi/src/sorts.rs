//! What a module says of its sorts beyond their declarations.

use crate::{Name, Sort, TermHost};
use abi_stable::StableAbi;
use abi_stable::std_types::{RSlice, RStr};

/// Another name for one of a module's sorts, as `Float32` is for `(_ FloatingPoint 8 24)`.
#[repr(C)]
#[derive(Clone, Copy, Debug, StableAbi)]
pub struct SortAlias {
    /// The name in scripts. A sort of this name comes first, whoever declares it.
    pub name: Name,
    /// The name of a constructor in the module's own signature, which takes no sorts.
    pub sort: Name,
    /// Its indices.
    pub indices: RSlice<'static, u32>,
}

impl SortAlias {
    /// `name` for the constructor `sort` with these `indices`.
    pub const fn new(name: &'static str, sort: &'static str, indices: &'static [u32]) -> Self {
        Self { name: RStr::from_str(name), sort: RStr::from_str(sort), indices: RSlice::from_slice(indices) }
    }
}

/// A module's aliases of sorts, and whose values come before its own.
#[repr(C)]
#[derive(StableAbi)]
pub struct SortTable {
    /// Its aliases.
    pub aliases: RSlice<'static, SortAlias>,
    /// Of the sorts that must have their values before this one, though it is not built from them, that at
    /// this position. Past the last there is none.
    pub prerequisite: unsafe extern "C" fn(TermHost, Sort, u32) -> Sort,
}

impl SortTable {
    /// What the host asks a module for.
    pub const NAME: &str = "sorts/1";
}
