//! From assertions to a problem that the search can work on: scopes, clauses, nodes and introductions.

mod encoder;
mod route;
mod scopes;
mod tseitin;

pub(crate) use encoder::Encoder;
pub(crate) use route::concerned_slots;
pub(crate) use scopes::Scopes;
