//! Tests of the built `cdsat` command and module libraries, as a user meets them.

mod algebraic;
mod authors;
mod axioms;
mod bench;
mod bitvectors;
mod blackbox;
mod c_modules;
mod clients;
mod differential;
mod door;
mod exchange;
mod finite_domain;
mod frozen;
mod hard;
mod leaders;
mod manual;
mod module_check;
mod operators;
mod plugins;
mod product;
mod rewriting;
mod scripts;
mod subsolvers;
mod third_party;
mod verifiers;
