//! The transition rules, as in Figure 2 of Bonacina, Graham-Lengrand and Shankar, "CDSAT for
//! Nondisjoint Theories with Shared Predicates".
//!
//! Deduce is in the kernel, since modules apply it while they are being called.

mod analysis;
mod conflict_solve;
mod decide;
mod fail;
#[cfg(all(test, feature = "fm"))]
mod figures;
mod learn_backjump;
mod minimise;
mod resolve;
mod shrink;
#[cfg(all(test, feature = "simplex"))]
mod steps;
mod undo;

pub(crate) use analysis::Analysis;
pub(crate) use decide::{assume, decide, reusable_level};
