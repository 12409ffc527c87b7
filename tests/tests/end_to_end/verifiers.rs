//! Program verifiers, unmodified. Each proves a correct program and blames the right line of a faulty
//! one, and none reports success after a check that proved nothing.
//!
//! A program in `tests/clients` is correct. Its faulty twin has, in place of each line with a comment
//! `fault: TEXT`, that text. The line with the comment `fails` is the one to blame.

#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::PathBuf;
use std::process::Command;

use cdsat_tests::bench::measure;
use tempfile::{TempDir, tempdir};

use crate::manual::captures;
use crate::product::{LIMIT, command, workspace};

/// A verifier, the flag by which it takes a solver, and its other flags.
#[derive(Clone, Copy, Debug)]
struct Verifier(&'static str, &'static str, &'static [&'static str]);

const DAFNY: Verifier = Verifier("dafny", "/z3exe:", &["/compile:0"]);
const OLD_BOOGIES: [Verifier; 3] = [
    Verifier("boogie", "/z3exe:", &[]),
    Verifier("boogie", "/z3exe:", &["/doNotUseLabels"]),
    Verifier("boogie", "/z3exe:", &["/useArrayTheory", "/printModel:1"]),
];
const NEW_BOOGIES: [Verifier; 2] = [
    Verifier("boogie3", "/proverOpt:PROVER_PATH=", &[]),
    Verifier("boogie3", "/proverOpt:PROVER_PATH=", &["/printModel:1"]),
];

/// A folder with cdsat under its own name and under Z3's.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempdir().unwrap());
        for name in ["cdsat", "z3"] {
            symlink(command(), desk.path(name)).unwrap();
        }
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Adds a solver that is cdsat with these `flags`.
    fn add_solver(&self, name: &str, flags: &str) {
        fs::write(self.path(name), format!("#!/bin/sh\nexec '{}' {flags} \"$@\"\n", command().display())).unwrap();
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }

    fn run(&self, mut program: Command, (name, text): (&str, &str)) -> String {
        fs::write(self.path(name), text).unwrap();
        let path = format!("{}:{}", self.0.path().display(), std::env::var("PATH").unwrap());
        program.current_dir(self.0.path()).env("PATH", path).arg(name);
        let run = measure(program, LIMIT).unwrap();
        run.output + &run.errors
    }

    fn verify(
        &self,
        Verifier(program, key, flags): Verifier,
        solver: &str,
        file: (&str, &str),
        more: &[&str],
    ) -> String {
        let mut verifier = Command::new(program);
        verifier.arg(format!("{key}{}", self.path(solver).display())).args(flags).args(more);
        self.run(verifier, file)
    }
}

fn correct(name: &str) -> String {
    fs::read_to_string(workspace().join("tests/clients").join(name)).unwrap()
}

fn faulty(name: &str) -> String {
    let with_fault = |line: &str| line.split_once("fault: ").map_or(line, |(_, fault)| fault).replace(" *)", "") + "\n";
    correct(name).lines().map(with_fault).collect()
}

/// The summary of a run that found no fault has no other count after that of the errors.
fn reports_success(log: &str) -> bool {
    log.lines().any(|line| line.trim_end().ends_with(" verified, 0 errors"))
}

fn proves_and_blames(verifier: Verifier, name: &str) {
    let desk = Desk::new();
    let line_to_blame = 1 + correct(name).lines().position(|line| line.ends_with("// fails")).unwrap();
    for solver in ["cdsat", "z3"] {
        let log = desk.verify(verifier, solver, (name, &correct(name)), &[]);
        assert!(reports_success(&log) && !log.contains("Prover error"), "{verifier:?} as {solver}: {log}");
        let log = desk.verify(verifier, solver, (name, &faulty(name)), &[]);
        assert_eq!(captures(r"\((\d+),\d+\): Error", &log), [line_to_blame.to_string()], "{verifier:?}: {log}");
        assert!(!reports_success(&log) && !log.contains("Prover error"), "{verifier:?} as {solver}: {log}");
        assert_eq!(log.contains("*** MODEL"), verifier.2.contains(&"/printModel:1"), "{log}");
    }
}

fn is_never_misled(verifier: Verifier) {
    let desk = Desk::new();
    desk.add_solver("late", "--total-timeout 0.2");
    desk.add_solver("cramped", "--memory 1");
    // With no module for quantifiers, each assertion that has one is refused.
    fs::write(desk.path("ground.toml"), "extends = 'default'\ntheories.axioms = false").unwrap();
    desk.add_solver("ground", "--config ground.toml");
    let endings: [(&str, &str, &[&str]); 6] = [
        ("z3", "cubes.bpl", &["/timeLimit:1"]),
        ("z3", "cubes.bpl", &["/rlimit:10"]),
        ("late", "cubes.bpl", &[]),
        ("cramped", "cubes.bpl", &[]),
        ("z3", "refused.bpl", &[]),
        ("ground", "fill.bpl", &[]),
    ];
    for (solver, name, flags) in endings {
        let log = desk.verify(verifier, solver, (name, &faulty(name)), flags);
        let has_ended = ["verifier finished", "Fatal Error", "FATAL"].iter().any(|words| log.contains(words));
        assert!(has_ended && !reports_success(&log), "{verifier:?} with {solver} {flags:?}: {log}");
    }
}

#[test]
#[ignore = "needs Debian's dafny on PATH"]
fn dafny_proves_and_blames() {
    proves_and_blames(DAFNY, "maximum.dfy");
}

#[test]
#[ignore = "needs Debian's boogie on PATH"]
fn boogie_2_proves_and_blames_and_is_never_misled() {
    OLD_BOOGIES.into_iter().for_each(|verifier| proves_and_blames(verifier, "fill.bpl"));
    OLD_BOOGIES[..2].iter().copied().for_each(is_never_misled);
}

#[test]
#[ignore = "needs Boogie 3.5 on PATH, as boogie3"]
fn boogie_3_proves_and_blames_and_is_never_misled() {
    NEW_BOOGIES.into_iter().for_each(|verifier| proves_and_blames(verifier, "fill.bpl"));
    is_never_misled(NEW_BOOGIES[0]);
}

#[test]
#[ignore = "needs Debian's why3 on PATH"]
fn why3_with_its_driver_for_z3_proves_and_shows_a_counterexample() {
    let prove = |text: &str| {
        let mut why3 = Command::new("why3");
        why3.args(["prove", "-t", "60", "-P", "Z3", "-C"]).arg(workspace().join("tests/clients/why3-as-z3.conf"));
        Desk::new().run(why3, ("clamp.mlw", text))
    };
    let log = prove(&correct("clamp.mlw"));
    assert!(log.contains("is: Valid"), "{log}");
    let log = prove(&faulty("clamp.mlw"));
    assert!(!log.contains("is: Valid") && log.contains("x = 6"), "{log}");
}
