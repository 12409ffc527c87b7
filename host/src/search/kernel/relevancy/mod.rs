//! Which terms matter to the current branch (de Moura and Bjørner, "Relevancy Propagation").
//!
//! The assertions are relevant. A true `or` or a false `and` makes one argument relevant that gives it
//! that value, an `ite` its condition and the branch that it takes, and any other term its arguments.
//! Nothing is worked out until a module follows it, and it steers nothing but decisions and that
//! module, so a mistake here cannot give a wrong answer.

mod demands;
mod events;

mod marks;

pub(super) use demands::Demands;
pub(super) use marks::{Reading, Relevancy};
