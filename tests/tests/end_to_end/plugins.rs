//! Libraries that cannot be loaded, and modules that misbehave once they are.

use std::path::Path;

use crate::product::{Cdsat, exit_code, file, library};

const TRIGGER: &str = "(declare-const p Bool) (assert (trigger p)) (check-sat)";

/// The library is refused before any solving, by name and with `cause`.
pub fn assert_refused(path: &Path, module: &str, cause: &str) {
    let run = Cdsat::with_module(path, module).run(&[], "(check-sat)");
    assert_eq!((exit_code(&run), run.output.as_str()), (Some(2), ""), "{run:?}");
    let file_name = path.file_name().unwrap().to_str().unwrap();
    assert!(run.errors.contains(file_name) && run.errors.contains(cause), "{}", run.errors);
}

/// The script gets no answer, the module is named with `cause`, and the command goes on.
fn assert_blamed(module: &str, flags: &[&str], script: &str, cause: &str) {
    let script = format!("{script} (get-info :reason-unknown) (reset) (check-sat)");
    let run = Cdsat::with_module(&library("faulty-modules"), module).run(flags, &script);
    assert!(matches!(exit_code(&run), Some(0 | 1)), "{run:?}");
    let answers: Vec<_> = run.output.lines().filter(|line| ["sat", "unsat"].contains(line)).collect();
    assert_eq!((answers, run.output.lines().last()), (vec!["sat"], Some("sat")), "{}", run.output);
    assert!(run.output.contains(module) && run.output.contains(cause), "{}", run.output);
}

#[test]
fn a_missing_library_is_refused() {
    assert_refused(&library("absent"), "absent", "no such file");
}

#[test]
fn a_file_that_is_no_library_is_refused() {
    assert_refused(file("only text").path(), "text", "not a shared library");
}

#[test]
fn a_library_without_the_entry_point_is_refused() {
    assert_refused(&library("faulty-modules"), "absent", "cdsat_module_absent");
}

#[test]
fn an_entry_point_without_the_magic_number_is_refused() {
    assert_refused(&library("faulty-modules"), "impostor", "not a cdsat module");
}

#[test]
fn a_module_of_another_abi_version_is_refused() {
    assert_refused(&library("faulty-modules"), "future", "ABI version 4711");
}

#[test]
fn a_panic_in_the_search_names_the_module() {
    assert_blamed("panicking", &[], TRIGGER, "a deliberate panic while searching");
}

#[test]
fn a_panic_in_the_signature_names_the_module() {
    let script = "(assert (trigger true true)) (check-sat)";
    assert_blamed("panicking", &[], script, "a deliberate panic while reading");
}

#[test]
fn a_symbol_outside_the_basis_names_the_module() {
    assert_blamed("straying", &[], TRIGGER, "basis");
}

#[test]
fn the_audit_applies_the_membership_test() {
    assert_blamed("overreaching", &["--audit"], TRIGGER, "basis");
    let unaudited = Cdsat::with_module(&library("faulty-modules"), "overreaching").run(&[], TRIGGER);
    assert_eq!(unaudited.output, "sat\n");
}

#[test]
fn a_wrong_model_or_handle_names_the_module_without_an_audit() {
    // The assertion is mostly of other theories, which are not to be blamed.
    let script = "(declare-const t Ticket) (declare-const n Int) \
                  (assert (and (< 0 n 5) (= (* 2 n) (ite (odd t) 4 3)))) (check-sat)";
    assert_blamed("careless", &[], script, "module careless failed: it accepted that");
    assert_blamed("stale", &[], script, "stale term");
    assert_blamed("confused", &[], script, "different sorts");
}
