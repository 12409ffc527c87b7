//! The stock modules have no privilege: built elsewhere, they work in a command that lacks them.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX, EXE_SUFFIX};
use std::fs;
use std::path::Path;
use std::process::Command;

use cdsat_tests::bench::measure;

use crate::product::{LIMIT, build, entry, file, stock_entries, workspace};

const MODULES: [&str; 2] = ["maps", "vectors"];

const SCRIPT: &str = "(declare-const stacks (Map Int (Vector Int))) (declare-const key Int)
    (define-const pushed (Map Int (Vector Int)) (store stacks key (vec.push (select stacks key) 7)))
    (check-sat-assuming ((= (len (select pushed key)) 0)))
    (check-sat-assuming ((= (len (select pushed key)) 3)))
    (get-value ((select (select pushed key) 2)))";

/// A package `outside-NAME` in `root`, whose manifest ends with `rest`.
fn package(root: &Path, name: &str, rest: &str) {
    fs::create_dir_all(root.join(name).join("src")).unwrap();
    let head = format!("[package]\nname = 'outside-{name}'\nedition = '2024'\n");
    fs::write(root.join(name).join("Cargo.toml"), head + rest).unwrap();
}

fn dependency(name: &str, folder: &str) -> String {
    format!("{name} = {{ path = {:?}, default-features = false }}\n", workspace().join(folder))
}

#[test]
fn maps_and_vectors_build_and_load_from_outside_the_workspace() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    // The same versions and profiles let the build reuse what is already compiled.
    let manifest = fs::read_to_string(workspace().join("Cargo.toml")).unwrap();
    let profiles = &manifest[manifest.find("[profile").unwrap()..];
    // The host is compiled anew without its modules, and has little to solve.
    let quick_host = "[profile.dev.package.cdsat]\nopt-level = 0\n";
    let manifest = format!("[workspace]\nresolver = '3'\nmembers = ['*']\n{quick_host}{profiles}");
    fs::write(root.join("Cargo.toml"), manifest).unwrap();
    fs::copy(workspace().join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
    let libraries = [
        ("cdsat-plugin-api", "plugin-api"),
        ("cdsat-containers", "libraries/containers"),
        ("cdsat-rational", "libraries/rational"),
    ];
    let libraries = libraries.map(|(name, folder)| dependency(name, folder)).concat();
    for module in MODULES {
        package(
            root,
            module,
            &format!("[lib]\ncrate-type = ['cdylib']\n[dependencies]\nrustc-hash = '2'\n{libraries}"),
        );
        for source in fs::read_dir(workspace().join("plugins").join(module).join("src")).unwrap().map(Result::unwrap) {
            fs::copy(source.path(), root.join(module).join("src").join(source.file_name())).unwrap();
        }
    }
    package(root, "command", &format!("[dependencies]\n{}", dependency("cdsat", "host")));
    fs::write(root.join("command/src/main.rs"), "fn main() -> std::process::ExitCode { cdsat::run_command() }")
        .unwrap();
    let products = build(root, &["--offline"]);

    let is_other = |line: &&str| !MODULES.iter().any(|module| line.starts_with(module));
    let others = stock_entries().lines().filter(is_other).collect::<Vec<_>>().join("\n");
    let run = |modules: &str| {
        let (config, script) = (file(&format!("extends = 'default'\n[theories]\n{others}\n{modules}")), file(SCRIPT));
        let mut command = Command::new(products.join(format!("outside-command{EXE_SUFFIX}")));
        command.arg("--config").arg(config.path()).arg(script.path());
        measure(command, LIMIT).unwrap()
    };
    assert!(run("").errors.contains("is built into this command"));
    let copies =
        MODULES.map(|name| entry(name, &products.join(format!("{DLL_PREFIX}outside_{name}{DLL_SUFFIX}")), name));
    let loaded = run(&copies.concat());
    assert_eq!(loaded.output, "unsat\nsat\n(((select (select pushed key) 2) 7))\n", "{}", loaded.errors);
}
