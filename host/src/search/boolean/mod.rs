//! The Boolean module: a CDCL core over the shared trail. It knows variables, and nothing of terms.

mod arena;
mod clauses;
mod decisions;
mod door;
mod inprocess;
mod invariants;
mod lists;
mod lucky;
mod order;
mod phases;
mod propagate;
mod queue;
mod reduce;
mod restart;
mod simplify;
mod stash;

pub(crate) use arena::Tenure;
pub(crate) use clauses::Clauses;
pub(crate) use decisions::Decisions;
pub(crate) use door::{Arrival, Door, Lifetime, ModuleRule, Origin};
pub(crate) use inprocess::Inprocessor;
pub(crate) use lucky::{Luck, Trials};
pub(crate) use phases::Phases;
pub(crate) use restart::Restarts;
pub(crate) use simplify::Formula;
pub(crate) use stash::{Extension, Stash};
