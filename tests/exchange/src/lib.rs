//! Modules that exchange values with others, for tests.

pub mod ratios;
pub mod recast;
