//! What the first release promised still holds. Nothing under `tests/frozen/v1` may change to make these pass.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cdsat_tests::bench::measure;
use tempfile::tempdir;
use toml::{Table, Value};

use crate::authors::{build_library, check_scripts_under, copy_files, succeed};
use crate::manual::{Reader, captures};
use crate::product::{Cdsat, LIMIT, exit_code, library, workspace};
use crate::scripts::check;

fn frozen(path: &str) -> PathBuf {
    workspace().join("tests/frozen/v1").join(path)
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

/// Fills `root` with the frozen configs, and the libraries that they name.
fn build_modules(root: &Path) {
    for part in ["", "rust", "rust/src", "rust/abi", "rust/abi/src"] {
        copy_files(&frozen(part), &root.join(part));
    }
    for package in ["rust", "rust/abi"].map(|part| root.join(part)) {
        fs::rename(package.join("manifest.toml"), package.join("Cargo.toml")).unwrap();
    }
    fs::copy(root.join("rust").join(build_library(&root.join("rust"), "seats")), root.join("libseats.so")).unwrap();
    for name in ["frozen", "simplex"] {
        fs::copy(library(name), root.join(format!("libcdsat_{name}.so"))).unwrap();
    }
    let mut compiler = Command::new("cc");
    compiler.current_dir(root).args(["-std=c11", "-shared", "-fPIC", "-o", "libmajority.so"]);
    compiler.arg(frozen("c/majority.c"));
    let run = measure(compiler, LIMIT).unwrap();
    assert_eq!(exit_code(&run), Some(0), "{}", run.errors);
}

/// Each setting in the text of a config, by its dotted key.
fn settings(config: &str) -> BTreeMap<String, Value> {
    let (mut found, mut pending) = (BTreeMap::new(), Vec::from_iter(config.parse::<Table>().unwrap()));
    while let Some((key, value)) = pending.pop() {
        match value {
            Value::Table(table) => {
                pending.extend(table.into_iter().map(|(name, part)| (format!("{key}.{name}"), part)))
            }
            Value::Array(list) => pending.extend((0..).zip(list).map(|(at, part)| (format!("{key}.{at}"), part))),
            _ => drop(found.insert(key, value)),
        }
    }
    found
}

fn check_config_reads_back(root: &Path) {
    let print = |file| succeed(root, &["--config", file, "config"]);
    let (printed, mut written) = (print("config.toml"), settings(&read(&frozen("config.toml"))));
    let in_force = settings(&printed);
    fs::write(root.join("printed.toml"), printed).unwrap();
    assert_eq!(settings(&print("printed.toml")), in_force);

    written.remove("extends").unwrap();
    for (key, value) in &written {
        let is_kept = match (value, in_force.get(key)) {
            (Value::Boolean(false), None) => key.starts_with("theories."),
            // A path is printed with its folder.
            (Value::String(text), Some(Value::String(shown))) => Path::new(shown).ends_with(text),
            (_, shown) => shown == Some(value),
        };
        assert!(is_kept, "`{key} = {value}` reads back as {:?}", in_force.get(key));
    }
}

/// One test, so that the modules are built once.
#[test]
fn the_modules_solve_and_the_config_reads_back_whole() {
    let root = tempdir().unwrap();
    let root = root.path();
    build_modules(root);
    let under = |config: &str| Cdsat::with_config(root.join(config).to_str().unwrap());
    check_scripts_under(&under("modules.toml"), &frozen("scripts"));
    for library in ["./libseats.so", "./libmajority.so"] {
        succeed(root, &["module", "check", library, "--count", "20"]);
    }
    check(&under("config.toml"), &read(&frozen("config.smt2"))).unwrap();
    check_config_reads_back(root);

    // The default has had a theory under this key since.
    fs::write(root.join("keys.toml"), read(&frozen("modules.toml")).replace("aisle =", "floats =")).unwrap();
    check_scripts_under(&under("keys.toml"), &frozen("scripts"));
}

/// Loading compares neither constants nor extensions, and the snapshot can be regenerated.
#[test]
fn the_header_has_only_grown() {
    let (old, new) = (read(&frozen("c/cdsat.h")), read(&workspace().join("plugin-api/c/cdsat.h")));
    let promised = captures(r"(?m)^(#define .*\n|typedef .*;\n|typedef struct .*\{\n[^}]*\})", &old);
    assert_eq!(promised.len(), old.matches("\n#define ").count() + old.matches("\ntypedef ").count());
    for definition in promised {
        assert!(new.contains(&definition), "this has changed:\n{definition}");
    }
}

#[test]
fn the_command_takes_the_same_calls() {
    // The reader runs every call on the page, and compares what it prints.
    let reader = Reader::after("tests/frozen/v1/command.md");
    let calls: [&[&str]; 4] = [&["-h"], &["module", "-h"], &["module", "new", "-h"], &["module", "check", "-h"]];
    let help = calls.map(|call| succeed(&reader.folder, call)).concat();
    let offered = captures(r"(?m)^  (?:-\w, |    )?(--[a-z-]+|[a-z]+ )", &help);
    assert!(offered.contains(&"--api-path".to_owned()) && offered.contains(&"man ".to_owned()), "{offered:?}");
}
