//! Room for what a later stage offers to modules during a search.
//!
//! A module's call carries only the view of its solver, and this stage cannot name a solver. So the stage that
//! can leaves its table and its state here.

use std::any::Any;
use std::ffi::c_void;

pub(crate) trait Annex: Any + Send {
    /// Its table of this name, or null.
    fn extension(&self, name: &str) -> *const c_void;

    /// The instances of the modules are gone, so nothing that they have asked for is needed any more.
    fn end_instances(&mut self);

    /// Names its counters.
    fn report(&self, add: &mut dyn FnMut(&str, u64));
}
