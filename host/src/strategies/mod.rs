//! Ways to use a solver that take more than one attempt, or that make more of its result.
//!
//! They are siblings. Each sees only the assertion stack, [`Solver::attempt`] and what `solver/interface.rs`
//! offers, so none can leave the simplifier or the search in a state that another would trip over.
//!
//! [`Solver::attempt`]: crate::solver::Solver::attempt

mod assignment;
mod completion;
mod cores;
mod one_check;

pub(crate) use cores::{Blame, Core};
