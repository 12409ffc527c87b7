//! Write a theory module for the cdsat SMT solver, in safe Rust.
//!
//! For functions and predicates over existing sorts, start from [`LemmaTheory`].
//!
//! In general a module has two halves. Its [`Signature`] is the language: sorts, symbols, values, rewrites
//! and evaluation. It has no state, and alternative modules for one theory share it. Its
//! [`Theory`] takes part in the search: it reads the trail and makes inferences through
//! [`Search`]. [`export_module!`] turns the pair into a table that the host can link or load.
//!
//! ```
//! use cdsat_plugin_api::*;
//!
//! /// A predicate `never` that holds of nothing.
//! struct Never;
//!
//! impl Signature for Never {
//!     const DECLARATION: SignatureDeclaration =
//!         SignatureDeclaration::new("never/1", &[], &[SymbolDeclaration::new("never")], LiteralForms::NONE);
//!
//!     fn build(terms: &mut Terms, application: Application) -> Result<Term, String> {
//!         match application.arguments {
//!             [_] => Ok(terms.raw_own(application.code, application.arguments, Sort::BOOL)),
//!             _ => Err("it takes one argument".into()),
//!         }
//!     }
//!
//!     fn evaluate(_: &mut Terms, _: Term, _: &[Value]) -> Term {
//!         Term::FALSE
//!     }
//! }
//!
//! declare_rules! {
//!     const RULES = [EMPTY = "empty"];
//! }
//!
//! impl Theory for Never {
//!     type Signature = Self;
//!     const DECLARATION: ModuleDeclaration = ModuleDeclaration::new("never", "An empty predicate", RULES);
//!
//!     fn new(_: &Setup) -> Self {
//!         Never
//!     }
//!
//!     fn register(&mut self, search: &mut Search, atom: Term) {
//!         let holds = search.literal(atom);
//!         search.lemma(&[!holds], EMPTY);
//!     }
//! }
//!
//! export_module!("never", Never);
//! ```

mod backtrack;
mod call;
mod declare;
mod definitions;
mod dense;
mod description;
#[doc(hidden)]
pub mod glue;
mod guard;
mod lemmas;
mod named;
mod names;
mod number;
mod quantifiers;
mod relevancy;
mod script;
mod search;
mod settings;
mod signature;
mod subsolver;
mod terms;
mod theory;
mod values;
mod walk;

pub use backtrack::{TrailedCell, TrailedMap, TrailedVec};
pub use cdsat_abi::Satisfiability;
pub use cdsat_abi::{
    Basis, Capabilities, Cardinality, Definition, Literal, LiteralForms, ModuleDeclaration, Name, NodeKind,
    OptionDeclaration, Origin, Pair, ProofStep, Requirements, Rule, SharedPredicate, SignatureDeclaration, Sort,
    SortAlias, SortDeclaration, Symbol, SymbolDeclaration, SymbolFlags, Term, Value, Variable, name,
};
pub use definitions::Contents;
pub use dense::DenseMap;
pub use description::{Description, Entries};
pub use guard::Guard;
pub use lemmas::{Call, LemmaTheory, Lemmas, OnDemand, Operator};
pub use names::QualifiedName;
pub use number::{BitString, Number};
pub use relevancy::Event;
pub use script::{Node, Refused, Script, Step};
pub use search::Search;
pub use signature::{Application, Signature, Token};
pub use subsolver::Subsolver;
pub use terms::{Kind, SortView, Terms};
pub use theory::{Setup, Statistics, Theory};
