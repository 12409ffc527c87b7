//! Finding a module in a shared library, and making sure that it speaks this ABI.
//!
//! A library is never unloaded: its tables are borrowed for the life of the process, and the
//! layout check keeps references into it.

#![allow(unsafe_code)]

use std::error::Error;
use std::fs::File;
use std::mem::ManuallyDrop;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use abi_stable::StableAbi;
use abi_stable::abi_stability::check_layout_compatibility;
use cdsat_abi::{ABI_VERSION, ENTRY_PREFIX, Entry, MAGIC, ModuleHeader, ModuleTable};
use libloading::Library;

use super::{image, inspect};

/// The checked copy of each table in C, by its address. They live for ever, so each is made once.
static INSPECTED: Mutex<Vec<(usize, &ModuleTable)>> = Mutex::new(Vec::new());

/// Why a library gave no module.
#[derive(Debug, thiserror::Error)]
pub(crate) enum LoadError {
    #[error("there is no such file")]
    Missing,
    #[error("it is not a shared library that this system can load ({0})")]
    Unloadable(String),
    #[error("it is truncated: it has {length} bytes, but its headers describe at least {needed}")]
    Truncated { length: u64, needed: u64 },
    #[error("it uses a symbol that nothing defines ({0})")]
    Unresolved(String),
    #[error("it is not a cdsat module, or not of this name: it does not export {0}")]
    NoEntry(String),
    #[error("it is not a cdsat module: its entry point does not return a module header")]
    WrongMagic,
    #[error("it was built for ABI version {0}, but this cdsat has version {ABI_VERSION}")]
    WrongVersion(u32),
    #[error("its table has {0} bytes, but that of ABI version {ABI_VERSION} has {size}", size = size_of::<ModuleTable>())]
    WrongSize(u32),
    #[error("its tables are not laid out as those of ABI version {ABI_VERSION}")]
    WrongLayout,
    #[error("its tables are not valid: {0}")]
    Invalid(String),
}

impl LoadError {
    /// What the user can do about it.
    pub(crate) fn cure(&self) -> &'static str {
        match self {
            Self::Missing => "build the library, or correct `path`, which is relative to the config file",
            Self::Unloadable(_) => "point `path` at a module built for this system with crate-type \"cdylib\"",
            Self::Truncated { .. } => "build or copy the library again",
            Self::Unresolved(_) => "define that symbol, or link the module with the library that does",
            Self::Invalid(_) => "fill in that field as cdsat.h describes, and rebuild the module",
            Self::NoEntry(_) => {
                "point `path` at a library that uses `export_module!`, and set `name` to the name given there"
            }
            Self::WrongMagic => "export the module with `export_module!`",
            Self::WrongVersion(_) | Self::WrongSize(_) | Self::WrongLayout => {
                "rebuild the module against the cdsat-plugin-api of this release"
            }
        }
    }
}

/// Loads the library at `path`, which runs its code, and returns the first of `names` it exports.
pub(crate) fn load(path: &Path, names: &[String]) -> Result<&'static ModuleTable, LoadError> {
    if !path.exists() {
        return Err(LoadError::Missing);
    }
    if !path.is_file() {
        return Err(LoadError::Unloadable("it is not a regular file".to_owned()));
    }
    require_whole(path)?;
    // SAFETY: the user asked for this library, and so vouches for its initialisers.
    let library = unsafe { open(path) }.map_err(|error| {
        let cause = error.source().map_or_else(|| error.to_string(), ToString::to_string);
        let is_unresolved = ["undefined symbol", "ymbol not found"].iter().any(|words| cause.contains(words));
        if is_unresolved { LoadError::Unresolved(cause) } else { LoadError::Unloadable(cause) }
    })?;
    let library = ManuallyDrop::new(library);
    let symbols: Vec<_> = names.iter().map(|name| format!("{ENTRY_PREFIX}{name}")).collect();
    // SAFETY: a symbol with this prefix has this type in every version of the ABI.
    let entry = symbols.iter().find_map(|symbol| unsafe { library.get::<Entry>(symbol.as_str()) }.ok());
    let entry = entry.ok_or_else(|| LoadError::NoEntry(symbols.join(" or ")))?;
    // SAFETY: an entry point returns constant data, and its library stays loaded.
    unsafe { verify(entry()) }
}

fn require_whole(path: &Path) -> Result<(), LoadError> {
    let lengths = File::open(path).and_then(|mut file| Ok((file.metadata()?.len(), image::needed_length(&mut file)?)));
    let (length, needed) = lengths.map_err(|error| LoadError::Unloadable(error.to_string()))?;
    if length < needed { Err(LoadError::Truncated { length, needed }) } else { Ok(()) }
}

/// Binds every symbol now. By default each is bound at its first call, where a missing one ends the process.
#[cfg(unix)]
unsafe fn open(path: &Path) -> Result<Library, libloading::Error> {
    use libloading::os::unix;
    unsafe { unix::Library::open(Some(path), unix::RTLD_NOW | unix::RTLD_LOCAL) }.map(Library::from)
}

#[cfg(not(unix))]
unsafe fn open(path: &Path) -> Result<Library, libloading::Error> {
    unsafe { Library::new(path) }
}

/// # Safety
///
/// As for [`inspect::module`].
unsafe fn inspected(table: *const ModuleTable) -> Result<&'static ModuleTable, LoadError> {
    let mut known = INSPECTED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(&(_, copy)) = known.iter().find(|&&(address, _)| address == table.addr()) {
        return Ok(copy);
    }
    let copy = unsafe { inspect::module(table) }.map_err(LoadError::Invalid)?;
    known.push((table.addr(), copy));
    Ok(copy)
}

/// Reads each field only once those before it have shown that it is there.
///
/// # Safety
///
/// `header` is null or points to at least eight bytes that live for ever, and to a header of the
/// version that it states if they are the magic number.
unsafe fn verify(header: *const ModuleHeader) -> Result<&'static ModuleTable, LoadError> {
    // SAFETY: by the contract above; the magic number and the version come first in every version.
    let header = unsafe {
        if header.is_null() || !header.is_aligned() || (*header).magic != MAGIC {
            return Err(LoadError::WrongMagic);
        }
        if (*header).version != ABI_VERSION {
            return Err(LoadError::WrongVersion((*header).version));
        }
        if (*header).table_size as usize != size_of::<ModuleTable>() {
            return Err(LoadError::WrongSize((*header).table_size));
        }
        // A module in C can leave null where Rust expects a reference.
        let table = (&raw const (*header).table).cast::<*const ModuleTable>().read();
        if table.is_null() {
            return Err(LoadError::WrongMagic);
        }
        if (*header).layout.is_none() {
            return inspected(table);
        }
        &*header
    };
    if let Some(layout) = header.layout
        && let Err(differences) = check_layout_compatibility(ModuleTable::LAYOUT, layout).into_result()
    {
        tracing::error!(%differences, "the layouts differ");
        return Err(LoadError::WrongLayout);
    }
    Ok(header.table)
}

#[cfg(all(test, any(feature = "uf", feature = "simplex", feature = "cardinality")))]
mod tests {
    use super::*;

    fn verified(header: ModuleHeader) -> Result<&'static ModuleTable, LoadError> {
        // SAFETY: the header is whole, and what is returned does not borrow from it.
        unsafe { verify(&header) }
    }

    #[test]
    fn each_field_of_a_header_is_checked() {
        for table in crate::modules::stock::all() {
            let good = || ModuleHeader::new(table);
            assert!(verified(good()).is_ok());
            assert!(verified(ModuleHeader { layout: None, ..good() }).is_ok());
            assert!(matches!(verified(ModuleHeader { magic: 1, ..good() }), Err(LoadError::WrongMagic)));
            assert!(matches!(verified(ModuleHeader { version: 99, ..good() }), Err(LoadError::WrongVersion(99))));
            assert!(matches!(verified(ModuleHeader { table_size: 8, ..good() }), Err(LoadError::WrongSize(8))));
            let layout = Some(u64::LAYOUT);
            assert!(matches!(verified(ModuleHeader { layout, ..good() }), Err(LoadError::WrongLayout)));
        }
    }
}
