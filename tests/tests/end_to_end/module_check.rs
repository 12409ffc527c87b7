//! `cdsat module check` passes the stock modules, and catches a module that breaks any of its rules.

use std::path::Path;
use std::process::Command;

use cdsat_tests::bench::{Measurement, measure};

use crate::product::{Cdsat, LIMIT, command, entry, exit_code, file, library, workspace};

fn check(library: &Path, flags: &[&str]) -> Measurement {
    let mut call = Command::new(command());
    call.args(["module", "check"]).arg(library).args(flags);
    measure(call, LIMIT).unwrap()
}

fn check_faulty(name: &str) -> Measurement {
    check(&library("faulty-modules"), &["--name", name])
}

/// The module fails `rule` for `cause`, and the script has at most `assertions`. Returns the report.
fn assert_caught(name: &str, rule: &str, cause: &str, assertions: usize) -> String {
    let run = check_faulty(name);
    assert_eq!(exit_code(&run), Some(1), "{run:?}");
    let report = run.output;
    assert!(report.starts_with(&format!("; {name}: FAILED the rule `{rule}`")) && report.contains(cause), "{report}");
    assert!(report.matches("(assert ").count() <= assertions, "{report}");
    report
}

/// As [`assert_caught`], and the report is a script on which `--audit` names the module and the rule.
fn assert_caught_and_replayed(name: &str, rule: &str, cause: &str, assertions: usize) {
    let report = assert_caught(name, rule, cause, assertions);
    let cdsat = Cdsat::with_module(&library("faulty-modules"), name);
    let cdsat = if report.contains("plan model-first") { cdsat.model_first() } else { cdsat };
    let replay = cdsat.run(&["--audit"], &format!("{report}(get-info :reason-unknown)")).output;
    let is_named = replay.contains(&format!("module {name} failed")) && replay.contains(&format!("[rule: {rule}]"));
    assert!(is_named, "{report}{replay}");
}

#[test]
fn every_stock_module_passes_as_a_shared_library() {
    let names = [
        "uf",
        "simplex",
        "difference",
        "fm",
        "nonlinear",
        "bitvectors",
        "arrays",
        "arrayl",
        "vectors",
        "maps",
        "sets",
        "cardinality",
        "bags",
        "floats",
        "datatypes",
        "axioms",
    ];
    for name in names {
        let run = check(&library(name), &["--count", "150"]);
        assert_eq!(exit_code(&run), Some(0), "{}{}", run.output, run.errors);
        assert!(run.output.starts_with(&format!("{name}: passed")), "{}", run.output);
        for gap in ["could not", "never drawn", "refused", " 0 sat", " 0 unsat"] {
            assert!(!run.output.contains(gap), "{}", run.output);
        }
    }
}

#[test]
fn a_sound_module_passes_and_its_gaps_are_reported() {
    let run = check_faulty("sound");
    assert_eq!(exit_code(&run), Some(0), "{}", run.output);
    for line in ["boolean-first and model-first", "rules fired: 2 of 2", "could not apply: never-built", " 0 unknown"] {
        assert!(run.output.contains(line), "{}", run.output);
    }
    assert_eq!(check_faulty("sound").output, run.output);
    assert_ne!(check(&library("faulty-modules"), &["--name", "sound", "--seed", "1"]).output, run.output);
}

#[test]
fn a_config_gives_the_name_and_the_combination() {
    let config =
        file(&format!("extends = 'default'\n[theories]\n{}", entry("any", &library("faulty-modules"), "sound")));
    let run = check(&library("faulty-modules"), &["--count", "9", "--config", config.path().to_str().unwrap()]);
    assert!(run.output.starts_with("sound: passed\n  problems: 9,"), "{run:?}");

    let bounded = workspace().join("tests/bounded.toml");
    let run = check(&library("cardinality"), &["--config", bounded.to_str().unwrap()]);
    assert!(run.output.starts_with("cardinality: passed") && !run.output.contains("at-most"), "{run:?}");
}

#[test]
fn a_bad_call_exits_with_2() {
    let calls = [
        ("absent", &[][..], "no such file"),
        ("faulty-modules", &[], "--name"),
        ("faulty-modules", &["--name", "future"], "ABI version 4711"),
        ("uf", &["--count", "0"], "--count"),
    ];
    for (name, flags, cause) in calls {
        let run = check(&library(name), flags);
        assert!(exit_code(&run) == Some(2) && run.output.is_empty() && run.errors.contains(cause), "{run:?}");
    }
}

#[test]
fn explanations_are_on_the_trail_and_earlier() {
    assert_caught_and_replayed("contrary", "explanation", "not on the trail", 1);
    assert_caught_and_replayed("circular", "explanation", "not on the trail before it", 1);
}

#[test]
fn explanations_conflicts_and_lemmas_hold_under_the_evaluator() {
    assert_caught_and_replayed("terse", "inference", "`opposite` excludes", 2);
    assert_caught_and_replayed("hasty", "inference", "`clash` excludes", 4);
    assert_caught_and_replayed("biased", "inference", "`opposite` excludes", 1);
    assert_caught_and_replayed("fleeting", "inference", "`opposite` excludes", 1);
}

#[test]
fn rewrites_hold_under_the_evaluator() {
    assert_caught_and_replayed("garbling", "rewrite", "replaced (odd", 1);
}

#[test]
fn a_wrong_unsat_is_caught_behind_auxiliary_variables() {
    assert_caught_and_replayed("covert", "refutation", "every assertion and assumption holds", 2);
}

#[test]
fn new_terms_are_in_the_basis() {
    assert_caught_and_replayed("roaming", "basis", "outside its declared basis", 1);
}

#[test]
fn backtracking_restores_the_state() {
    assert_caught_and_replayed("clinging", "backtracking", "taken off the trail", 4);
}

#[test]
fn decisions_are_acceptable() {
    assert_caught_and_replayed("reckless", "decision", "it decided", 1);
}

#[test]
fn models_satisfy_the_input() {
    assert_caught_and_replayed("careless", "model", "the model fails", 1);
}

#[test]
fn runs_repeat() {
    assert_caught("erratic", "repetition", "two runs", 1);
}

#[test]
fn panics_and_bad_handles_are_caught() {
    assert_caught("panicking", "calls", "a deliberate panic while reading", 1);
    assert_caught("stale", "calls", "stale term", 1);
    assert_caught("confused", "calls", "different sorts", 1);
}

#[test]
fn a_module_that_decides_values_hears_of_the_equalities_in_lemmas() {
    let script = "(declare-const i Int) (declare-const a (ArrayL Int Int Int)) \
                  (assert (not (= (store ((as const (ArrayL Int Int Int)) 0 0) i i) a))) (check-sat)";
    assert_eq!(Cdsat::loaded_fourier_motzkin().run(&["--audit"], script).output, "sat\n");
}
