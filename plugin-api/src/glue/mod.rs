//! The tables behind [`export_module!`](crate::export_module). Nothing here is for direct use.

#![allow(unsafe_code)]

mod configure;
mod signature;
mod syntax;
mod theory;
mod values;

use crate::Theory;
use cdsat_abi::{ModuleTable, TermHost};
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub use crate::declare::{joined_names, position_of};
pub use cdsat_abi::ModuleHeader;

/// Exports a [`Theory`](crate::Theory) under its declared name.
///
/// It defines the entry point `cdsat_module_NAME` of a shared library, and the static `MODULE`
/// for linking the module into a program.
#[macro_export]
macro_rules! export_module {
    ($name:literal, $theory:ty) => {
        /// The module, for linking into a program.
        pub static MODULE: $crate::glue::ModuleHeader =
            $crate::glue::ModuleHeader::new(&$crate::glue::table::<$theory>());

        const _: () = {
            #[allow(unsafe_code)]
            #[unsafe(export_name = concat!("cdsat_module_", $name))]
            extern "C" fn entry() -> *const $crate::glue::ModuleHeader {
                &MODULE
            }
        };
    };
}

/// The table that leads to `T`.
pub const fn table<T: Theory>() -> ModuleTable {
    ModuleTable {
        declaration: T::DECLARATION,
        signature: signature::table::<T::Signature>(),
        theory: theory::table::<T>(),
        extension: theory::extension::<T>,
    }
}

/// Runs `body`, turning a panic into a fault, since it must not cross the boundary.
#[inline]
fn guarded<R>(host: TermHost, fallback: R, body: impl FnOnce() -> R) -> R {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|payload| {
        report_panic(host, &*payload);
        fallback
    })
}

#[cold]
fn report_panic(host: TermHost, payload: &(dyn Any + Send)) {
    let message = payload.downcast_ref::<String>().map(String::as_str).or_else(|| payload.downcast_ref().copied());
    let text = format!("it panicked: {}", message.unwrap_or("no message"));
    // SAFETY: `host` is that of the call under way.
    unsafe { (host.table.fault)(host.context, text.as_str().into()) }
}
