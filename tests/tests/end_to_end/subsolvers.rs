//! Solvers that a module opens in the middle of a search. The trials are in `tests/oracle`.

use crate::product::{Cdsat, library};

/// The replies to `script`, in which `x` is an integer, and the statistics.
fn run(flags: &[&str], script: &str) -> (String, String) {
    let flags = [&["--stats"], flags].concat();
    let run = Cdsat::with_module(&library("oracle"), "oracle").run(&flags, &format!("(declare-const x Int) {script}"));
    (run.output.split_whitespace().collect::<Vec<_>>().join(" "), run.errors)
}

fn statistic(statistics: &str, name: &str) -> u64 {
    let (_, rest) = statistics.split_once(&format!("{name} ")).unwrap_or_else(|| panic!("no {name} in {statistics}"));
    rest.trim_start().split(|letter: char| !letter.is_ascii_digit()).next().unwrap().parse().unwrap()
}

/// The `script` is satisfiable, and has run a trial.
fn assert_sat(script: &str) -> String {
    let (replies, statistics) = run(&[], &format!("{script} (check-sat) (get-info :reason-unknown)"));
    assert!(replies.starts_with("sat"), "{replies}");
    assert!(statistic(&statistics, "oracle.trials") > 0);
    statistics
}

#[test]
fn a_sub_solver_knows_nothing_of_the_outer_problem_and_leaves_its_model_alone() {
    let script = "(declare-fun f (Int) Int) (assert (scopes x)) (assert (< (- 4) x (- 2))) (assert (= (f x) 9))
        (check-sat) (get-value (x (f (- 3))))";
    for flags in [&[][..], &["--audit"]] {
        assert_eq!(run(flags, script).0, "sat ((x (- 3)) ((f (- 3)) 9))");
    }
}

#[test]
fn the_outer_verdicts_and_closed_sorts_survive() {
    assert_sat("(declare-sort U 0) (declare-fun p (U) Bool) (assert (forall ((u U)) (p u))) (assert (scopes x))");
    assert_sat(
        "(declare-sort U 0) (declare-const u U) (assert (scopes x))
        (assert (= (store ((as const (Array U Int)) 0) u 1) ((as const (Array U Int)) 1)))",
    );
}

#[test]
fn a_sub_solver_takes_quantified_formulas() {
    assert_sat("(declare-fun f (Int) Int) (assert (refutable (and (forall ((y Int)) (> (f y) 0)) (< (f x) 0))))");
}

#[test]
fn sub_solvers_nest_down_to_the_stated_depth() {
    assert_sat("(assert (nest 0))");
}

#[test]
fn a_budget_or_a_fault_ends_only_the_inner_check() {
    assert_sat("(assert (budget x))");
    assert_sat("(assert (survive x))");
}

#[test]
fn one_that_is_left_open_collects_nothing_and_ends_with_its_module() {
    let statistics = assert_sat("(assert (kept x)) (check-sat) (push 1) (assert (> x 0)) (check-sat) (pop 1)");
    assert_eq!(statistic(&statistics, "subsolvers.open"), 1);
    let (replies, statistics) = run(&[], "(assert (kept x)) (check-sat) (reset-assertions)");
    assert_eq!(replies, "sat");
    assert_eq!(statistic(&statistics, "subsolvers.open"), 0);
}

#[test]
fn thousands_are_opened_and_closed() {
    let statistics = assert_sat("(assert (many x))");
    assert!(statistic(&statistics, "subsolvers.opened") >= 5000);
    assert_eq!(statistic(&statistics, "subsolvers.open"), 0);
}

#[test]
fn the_outer_limits_end_both_checks_and_the_solver_stays_usable() {
    let script = "(push 1) (assert (endless x)) (check-sat) (get-info :reason-unknown) (pop 1) (check-sat)";
    let (replies, _) = run(&["--timeout", "1"], script);
    assert!(replies.starts_with("unknown") && replies.contains("timeout") && replies.ends_with(" sat"), "{replies}");
    let (replies, _) = run(&[], &format!("(set-option :reproducible-resource-limit 1000000) {script}"));
    assert!(replies.contains("resource limit") && replies.ends_with(" sat"), "{replies}");
}

#[test]
fn misuse_is_a_fault_of_the_module() {
    for (trial, cause) in [("stray", "outside its declared basis"), ("ill_sorted", "stale or ill-sorted handle")] {
        let (replies, _) = run(&[], &format!("(assert ({trial} x)) (check-sat) (get-info :reason-unknown)"));
        assert!(replies.starts_with("unknown") && replies.contains(cause), "{replies}");
    }
}
