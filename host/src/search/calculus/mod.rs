//! The state of the transition system: the trail, the conflict and what a check takes as given.
//!
//! The rules that change it have to ask the clauses, the e-graph and the modules, so they come after those.

mod assumptions;
mod conflict;
mod invariant;
mod trail;

pub(crate) use assumptions::{Assumption, Assumptions, Given, Refutation};
pub(crate) use conflict::{Conflict, LazyInference};
pub(crate) use invariant::{Checked, ensure};
pub(crate) use trail::{ClauseRef, Entry, Reason, Trail};
