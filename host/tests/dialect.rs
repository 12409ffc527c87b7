//! Z3's dialect, and the parameters that its clients pass.

#![cfg(feature = "default")]

mod support;

use support::{Sandbox, pigeons};

fn replies(flags: &[&str], script: &str) -> String {
    Sandbox::new().run(flags, script).output
}

#[test]
fn z3_is_followed_only_in_its_dialect() {
    let element = "(declare-sort U 0) (declare-const u U) (check-sat) (get-value (u))";
    let core = "(set-option :unsat_core true) (declare-const p Bool) (assert (! p :named a)) (check-sat (not p))";
    let cases = [
        (r#"(echo "a ""b""")"#, "\"a \"\"b\"\"\"\n", "a \"b\"\n"),
        ("(set-option :timeout 7) (reset) (get-option :timeout)", "0\n", "7\n"),
        ("(set-option :print-success true) (reset) (push)", "success\nsuccess\n", "success\nsuccess\nsuccess\n"),
        (element, "sat\n((u (as @U_0 U)))\n", "sat\n((u U!val!0))\n"),
        (&format!("{core} (get-unsat-core)"), "unsat\n(a)\n", "unsat\n(a (not p))\n"),
        ("(get-info :name)", "(:name \"cdsat\")\n", "(:name \"cdsat\")\n"),
    ];
    for (script, standard, z3) in cases {
        assert_eq!(replies(&[], script), standard, "{script}");
        assert_eq!(replies(&["--dialect", "z3"], script), z3, "{script}");
    }
    let redeclared = "(declare-const p Bool) (push) (declare-const q Bool) (reset-assertions) (check-sat p) (assert q)";
    assert!(replies(&["--dialect=z3"], redeclared).starts_with("sat\n(error"));
    assert!(replies(&[], redeclared).starts_with("(error"));
}

#[test]
fn abstract_values_in_z3s_spelling_are_read_back() {
    let script = "(declare-sort U 0) (check-sat (= U!val!0 U!val!1)) (check-sat (= U!val!1 (as @U_1 U)))";
    assert_eq!(replies(&[], script), "unsat\nsat\n");
}

#[cfg(unix)]
#[test]
fn the_name_z3_chooses_the_dialect() {
    let sandbox = Sandbox::new();
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_cdsat"), sandbox.path("z3")).unwrap();
    let version = |flags: &[&str]| {
        String::from_utf8(std::process::Command::new(sandbox.path("z3")).args(flags).output().unwrap().stdout).unwrap()
    };
    for flag in ["-version", "--version"] {
        assert!(version(&[flag]).starts_with("Z3 version 4.8.12 - 64 bit (cdsat "));
    }
    assert!(version(&["--dialect", "standard", "--version"]).starts_with("cdsat "));
}

#[test]
fn parameters_are_options_that_outlast_a_reset() {
    let script = format!("(reset) {} (check-sat) (get-info :reason-unknown)", pigeons(30));
    assert_eq!(replies(&["rlimit=5000"], &script), "unknown\n(:reason-unknown \"max. resource limit exceeded\")\n");
    let script = "(declare-const p Bool) (assert p) (check-sat)";
    assert_eq!(replies(&["-model"], script), "sat\n(\n  (define-fun p () Bool true)\n)\n");
    assert_eq!(replies(&["-model", "model.v2=true"], script), "sat\n\"p -> true\"\n");
    let run = Sandbox::new().run(&["rlimit=much"], script);
    assert!(run.status == Some(2) && run.errors.contains("rlimit"), "{}", run.errors);
}

#[test]
fn the_count_of_resources_is_in_the_unit_of_their_limit() {
    let count = |limit: u64| {
        let script = format!("(set-option :rlimit {limit}) {} (check-sat) (get-info :rlimit)", pigeons(30));
        let output = replies(&[], &script);
        output.trim_start_matches("unknown\n(:rlimit ").trim_end_matches(")\n").parse::<u64>().expect(&output)
    };
    for limit in [100_000, 300_000] {
        assert!((limit..limit + limit / 10).contains(&count(limit)), "{limit}: {}", count(limit));
    }
}

#[test]
fn z3s_names_for_the_time_limit_act() {
    for name in [":TIMEOUT", ":SOFT_TIMEOUT"] {
        let script = format!("{} (set-option {name} 20) (check-sat) (get-info :reason-unknown)", pigeons(30));
        assert_eq!(replies(&[], &script), "unknown\n(:reason-unknown \"timeout\")\n");
    }
}
