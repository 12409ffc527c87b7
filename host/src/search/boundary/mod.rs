//! The boundary to the modules: their instances, each call to one, and the tables by which they call back.

mod board;
mod call;
mod candidate;
mod classes;
mod desk;
mod inferences;
mod literals;
mod relevancy;
mod tables;
mod theories;

pub(crate) use board::Board;
pub(crate) use theories::Theories;
