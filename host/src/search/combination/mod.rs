//! The final check, and combining the modules' models into one.
//!
//! When everything is assigned, the owner of each sort proposes values for its shared terms. Each
//! module then names the pairs that it cannot leave to those values (its care function), and the
//! leading theory settles them on the trail. A candidate that raises nothing is the model.

mod blame;
mod combiner;
mod export;
mod values;

pub(crate) use blame::{beyond_every_module, suspects, vouched_values};
pub(crate) use combiner::Combiner;
pub(crate) use export::{ModelSink, export_model};
