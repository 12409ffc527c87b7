//! The CDSAT transition system, from simplified assertions to an answer and a model.
//!
//! Each folder is a room, with components that own their state. A room imports only those above it
//! in this list, and the files of a room form no circle either.
//!
//! - `calculus`: the trail, the conflict and the assumptions.
//! - `boolean`: the clauses and their door, decisions, restarts and inprocessing.
//! - `egraph`: congruence closure.
//! - `kernel`: those three, with the variables' terms. It is all that a module can reach.
//! - `boundary`: the modules' instances, and the tables by which they call the kernel.
//! - `encoding`: from assertions and scopes to clauses, nodes and introductions to modules.
//! - `combination`: the final check, and the model.
//! - `rules`: Decide, and the rules that solve a conflict.
//! - `engine`: the search loop, and what one engine leaves to the next.

mod boolean;
mod boundary;
mod calculus;
mod combination;
mod egraph;
mod encoding;
mod engine;
mod kernel;
mod rules;
mod statistics;

pub(crate) use calculus::{Given, Refutation};
pub(crate) use combination::ModelSink;
pub(crate) use engine::{Cnf, Dump, Engine, Memory, Outcome, Snapshot};
pub(crate) use kernel::{Observer, Step};
pub(crate) use statistics::Statistics;
