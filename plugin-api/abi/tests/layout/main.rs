//! The layout of every table is pinned in `snapshot.txt`, and the C header is generated from it.

// The sizes in both files are those of a 64-bit system.
#![cfg(target_pointer_width = "64")]

mod constants;
mod header;
mod types;

use abi_stable::StableAbi;
use cdsat_abi::*;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};
use types::{Body, Types};

macro_rules! extensions {
    ($($table:ident),*) => { [$(($table::NAME, $table::LAYOUT)),*] };
}

/// No other type leads to these, since they are asked for by name.
const EXTENSIONS: &[(&str, &abi_stable::type_layout::TypeLayout)] = &extensions![
    CareTable,
    ProofTable,
    OptionalTable,
    ConfigureTable,
    CallTable,
    QuantifierTable,
    DefinitionTable,
    SyntaxTable,
    MergeTable,
    DeepeningTable,
    LemmaTable,
    CircuitTable,
    SubsolverTable,
    SizeTable,
    SettingTable,
    PreambleTable,
    NameTable,
    ValueTable,
    DescriptionTable,
    EqualityTable,
    SortTable,
    CandidateTable,
    Requirements,
    RelevancyTable,
    HintTable,
    FindingTable
];

fn all_types() -> Types {
    let mut types = Types::default();
    types.name(ModuleTable::LAYOUT);
    for (_, layout) in EXTENSIONS {
        types.name(layout);
    }
    types.add_module_header();
    types
}

fn compare(file: &str, generated: &str, advice: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
    if env::var_os("CDSAT_REGENERATE").is_some() {
        fs::write(&path, generated).unwrap();
    }
    let committed = fs::read_to_string(&path).unwrap();
    let first = committed.lines().zip(generated.lines()).find(|(old, new)| old != new);
    assert!(
        committed == generated,
        "{file} differs from the tables, first at {first:#?}\n{advice}\n\
         To regenerate: CDSAT_REGENERATE=1 cargo test --workspace --test layout"
    );
}

#[test]
fn every_table_has_its_released_layout() {
    let mut text = String::new();
    for definition in all_types().definitions {
        writeln!(text, "{}: {} bytes, aligned to {}", definition.name, definition.size, definition.alignment).unwrap();
        match definition.body {
            Body::Number(number) => writeln!(text, "  {number}").unwrap(),
            Body::Record(fields) => {
                fields.iter().for_each(|field| writeln!(text, "  {:3} {}", field.offset, field.declaration).unwrap());
            }
        }
    }
    constants::all().iter().for_each(|(name, value)| writeln!(text, "{name} = {value}").unwrap());
    compare("tests/layout/snapshot.txt", &text, "A released table never changes: the snapshot may only gain entries.");
}

#[test]
fn the_c_header_is_that_of_the_tables() {
    compare("../c/cdsat.h", &header::generate(&all_types()), "The header is generated, not edited.");
}

#[test]
fn no_extension_is_left_out() {
    let sources = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap();
    let sources = sources.map(|source| fs::read_to_string(source.unwrap().path()).unwrap());
    let declared: usize = sources.map(|source| source.matches("pub const NAME").count()).sum();
    assert_eq!(EXTENSIONS.len(), declared, "add the new table to EXTENSIONS in {}", file!());
    for (name, _) in EXTENSIONS {
        assert!(cdsat_abi::EXTENSIONS.contains(name), "add {name} to EXTENSIONS in src/requirements.rs");
    }
}
