//! The state that modules can read and extend while they are being called.
//!
//! A module cannot be called back while it is itself calling, so what needs other calls (new
//! terms, and the clauses over them) waits among the requests until it has returned.

mod candidate;
mod clauses;
mod deduce;
mod focus;
#[cfg(test)]
mod known_model;
mod listeners;
mod literals;
mod missed;
mod names;
mod relevancy;
mod relevant;
mod requests;
mod state;
mod techniques;
mod trace;
mod variables;
mod view;
mod withheld;
mod witness;

#[cfg(test)]
pub(crate) use known_model::{KnownModel, Verdicts};
pub(crate) use names::Names;
pub(crate) use relevant::Wanted;
pub(crate) use state::Kernel;
pub(crate) use trace::{BOOLEAN, EQUALITY, NO_SOURCE, Observer, Source, Step};
pub(crate) use variables::Role;
pub(crate) use witness::{claim_decision, claim_inference};
