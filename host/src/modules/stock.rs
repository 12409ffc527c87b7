//! The modules that are linked into this build. No other file of the host names one.

use cdsat_abi::{ModuleHeader, ModuleTable};

use super::Seniority;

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

/// The keys of the first release's default config. Nothing is ever added here.
const FIRST_KEYS: [&str; 12] = [
    "uf",
    "arithmetic",
    "bitvectors",
    "arrays",
    "arrayl",
    "vectors",
    "maps",
    "sets",
    "bags",
    "datatypes",
    "axioms",
    "cardinality",
];

/// The signatures of the first release, with how many sorts, symbols, commands and forms each had then.
/// Nothing is ever added here: a signature grows at the end of its lists, and what it gains is junior.
const FIRST_SIGNATURES: &[(&str, [usize; 4])] = &[
    ("uf/1", [0, 0, 0, 0]),
    ("arithmetic/1", [2, 24, 0, 2]),
    ("arrays/1", [1, 4, 0, 0]),
    ("arrayl/1", [1, 6, 0, 0]),
    ("vectors/1", [1, 9, 0, 0]),
    ("maps/1", [1, 8, 0, 0]),
    ("sets/1", [1, 10, 0, 0]),
    ("bags/1", [1, 12, 0, 0]),
    ("bitvectors/1", [1, 62, 0, 0]),
    ("blackbox/1", [0, 0, 0, 0]),
    ("datatypes/1", [0, 8, 4, 1]),
    ("axioms/1", [0, 1, 0, 0]),
    ("cardinality/1", [0, 0, 0, 0]),
];

/// Whether the first release's default config had a theory under `key`.
pub(crate) fn is_first_key(key: &str) -> bool {
    FIRST_KEYS.contains(&key)
}

/// How much of a module's language has the full right to its names.
pub(crate) fn seniority(table: &ModuleTable) -> Seniority {
    let signature = table.signature.declaration.name;
    if let Some(&(_, [sorts, symbols, commands, forms])) = FIRST_SIGNATURES.iter().find(|(name, _)| signature == *name)
    {
        return Seniority { sorts, symbols, commands, forms, is_newcomer: false };
    }
    // A stock module may be loaded from its library, and a user's may have taken the same names before it came.
    let identity =
        |table: &ModuleTable| (table.declaration.name, table.declaration.summary, table.signature.declaration.name);
    if all().any(|linked| identity(linked) == identity(table)) { Seniority::NEWCOMER } else { Seniority::FULL }
}

/// Every linked module.
pub(crate) fn all() -> impl Iterator<Item = &'static ModuleTable> {
    LINKED.iter().map(|header| header.table)
}

/// The linked module of this name.
pub(crate) fn find(name: &str) -> Option<&'static ModuleTable> {
    all().find(|table| table.declaration.name.as_str() == name)
}
