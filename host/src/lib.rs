//! An SMT solver with theories as plugins, built on conflict-driven satisfiability.
//!
//! A [`Solver`] takes sorts and terms that are built through it, or whole SMT-LIB scripts. Operators
//! and literals have their SMT-LIB names, so a theory that a [`Config`] adds needs no new calls.
//!
//! ```
//! use cdsat::{Answer, Solver};
//!
//! let mut solver = Solver::new()?;
//! let integers = solver.sort("Int")?;
//! let x = solver.declare_constant("x", &integers)?;
//! let double = solver.apply("+", &[&x, &x])?;
//! let (ten, eleven) = (solver.term("10")?, solver.term("11")?);
//!
//! solver.push()?;
//! let is_eleven = solver.apply("=", &[&double, &eleven])?;
//! solver.assert_named(&is_eleven, "odd")?;
//! assert_eq!(solver.check(), Answer::Unsat);
//! assert_eq!(solver.unsat_core()?, ["odd"]);
//! solver.pop()?;
//!
//! assert_eq!(solver.check_assignment(&[(&double, &ten)])?, Answer::Sat);
//! assert_eq!(solver.value(&x)?.integer(), Some(5));
//!
//! // Misuse is an error, and changes nothing.
//! assert!(solver.assert(&x).is_err());
//! # Ok::<(), cdsat::Error>(())
//! ```

mod api;
mod audit;
mod command;
mod config;
mod conformance;
mod dimacs;
mod elaborate;
mod limits;
mod model;
mod modules;
mod options;
mod reason;
mod script;
mod search;
mod simplify;
mod solver;
mod strategies;
mod subsolvers;
mod syntax;
mod terms;

pub use api::{Config, ConfigBuilder, Error, Function, Interrupter, Result, Solver, Sort, Term, Value};
pub use command::run_command;
pub use solver::Answer;
