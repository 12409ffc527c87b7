//! The binary interface between cdsat and its theory modules.
//!
//! Module authors want `cdsat-plugin-api`, the safe layer over these tables. They live in a crate
//! of their own because the layout check compares the name and major version of the defining crate.
//!
//! A released table never changes. Both sides grow by further tables, which the other side asks
//! for by name and version through `extension`.
//!
//! No memory changes owner across the boundary. A slice or string that a call returns stays valid
//! until the next call that can change the side that returned it.

// The derived layouts are unsafe implementations.
#![allow(unsafe_code)]

mod declaration;
mod extension;
mod flags;
mod handle;
mod host;
mod language;
mod module;
mod names;
mod option;
mod relevancy;
mod requirements;
mod script;
mod sorts;
mod subsolver;
mod values;

pub use abi_stable::std_types::{RSlice, RStr};
pub use declaration::*;
pub use extension::*;
pub use flags::*;
pub use handle::*;
pub use host::*;
pub use language::*;
pub use module::*;
pub use names::*;
pub use option::*;
pub use relevancy::*;
pub use requirements::*;
pub use script::*;
pub use sorts::*;
pub use subsolver::*;
pub use values::*;
