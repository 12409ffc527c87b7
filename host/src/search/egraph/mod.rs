//! The equality and congruence rules that every theory repeats, provided once.
//!
//! This is congruence closure with a proof forest (Nieuwenhuis and Oliveras, "Fast Congruence
//! Closure and Extensions") that follows the trail back. An assignment `t ← c` merges `t` with the
//! node of the value `c`. A value represents its class, and two values never share one.

mod backtrack;
mod distinct;
mod explain;
mod forest;
mod graph;
mod history;
mod invariants;
mod lookup;
mod merge;
mod node;
#[cfg(test)]
mod properties;
mod table;

pub(crate) use forest::Explanation;
pub(crate) use graph::EGraph;
