//! The modules that are linked into this build. No other file of the host names one.

use cdsat_abi::{ModuleHeader, ModuleTable};

static LINKED: &[&ModuleHeader] = &[
    #[cfg(feature = "uf")]
    &cdsat_uf::MODULE,
    #[cfg(feature = "difference")]
    &cdsat_difference::MODULE,
    #[cfg(feature = "simplex")]
    &cdsat_simplex::MODULE,
    #[cfg(feature = "fm")]
    &cdsat_fm::MODULE,
    #[cfg(feature = "nonlinear")]
    &cdsat_nonlinear::MODULE,
    #[cfg(feature = "arrays")]
    &cdsat_arrays::MODULE,
    #[cfg(feature = "arrayl")]
    &cdsat_arrayl::MODULE,
    #[cfg(feature = "vectors")]
    &cdsat_vectors::MODULE,
    #[cfg(feature = "maps")]
    &cdsat_maps::MODULE,
    #[cfg(feature = "sets")]
    &cdsat_sets::MODULE,
    #[cfg(feature = "bags")]
    &cdsat_bags::MODULE,
    #[cfg(feature = "bitvectors")]
    &cdsat_bitvectors::MODULE,
    #[cfg(feature = "floats")]
    &cdsat_floats::MODULE,
    #[cfg(feature = "blackbox")]
    &cdsat_blackbox::MODULE,
    #[cfg(feature = "datatypes")]
    &cdsat_datatypes::MODULE,
    #[cfg(feature = "axioms")]
    &cdsat_axioms::MODULE,
    #[cfg(feature = "cardinality")]
    &cdsat_cardinality::MODULE,
];

/// Every linked module.
pub(crate) fn all() -> impl Iterator<Item = &'static ModuleTable> {
    LINKED.iter().map(|header| header.table)
}

/// The linked module of this name.
pub(crate) fn find(name: &str) -> Option<&'static ModuleTable> {
    all().find(|table| table.declaration.name.as_str() == name)
}
