//! The differential tester and the benchmark runner.
//!
//! Nothing here shares code with the solver: it is reached through SMT-LIB text alone, so a mistake
//! in its reader, rewriter or evaluator cannot hide itself.

pub mod algebraic;
pub mod bench;
pub mod command_line;
pub mod differential;
pub mod files;
pub mod generate;
mod read_back;
mod reduction;
pub mod rewriting;
pub mod script;
pub mod semantics;
pub mod sexp;
