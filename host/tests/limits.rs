//! Each limit ends a check that would never end by itself, says so, and leaves the solver usable.

#![cfg(feature = "default")]

mod support;

use std::io::{BufRead, BufReader, Write};

use support::{Sandbox, pigeons};

/// Runs `hopeless` in a scope, and then an easy check.
fn assert_stopped(flags: &[&str], hopeless: &str, reason: &str) {
    let script = format!(
        "(push) {hopeless} (check-sat) (get-info :reason-unknown) (pop) (set-option :timeout 0)
         (set-option :reproducible-resource-limit 0) (declare-const x Int) (assert (> x 1)) (check-sat)"
    );
    assert_eq!(Sandbox::new().run(flags, &script).output, format!("unknown\n(:reason-unknown \"{reason}\")\nsat\n"));
}

const HUGE_CIRCUIT: &str = "(declare-const a (_ BitVec 1000000)) (declare-const b (_ BitVec 1000000))
    (assert (bvult (bvshl a b) (bvlshr b a)))";

/// Macros whose last one expands to 2^60 applications.
fn doubling_macros() -> String {
    let macros = (0..60).map(|level| format!("(define-fun f{} ((x Int)) Int (f{level} (f{level} x)))", level + 1));
    "(declare-fun f0 (Int) Int)".to_owned() + &macros.collect::<String>()
}

#[test]
fn time_limits_stop_the_search_and_the_blasting() {
    assert_stopped(&["-t:50"], &pigeons(30), "timeout");
    assert_stopped(&[], &format!("(set-option :timeout 50) {HUGE_CIRCUIT}"), "timeout");
}

#[test]
fn the_resource_limit_stops_simplifying_and_repeats_exactly() {
    let limit = |ticks: u32| format!("(set-option :reproducible-resource-limit {ticks}) {}", pigeons(30));
    assert_stopped(&[], &limit(1), "resource limit");
    let figures = |ticks| Sandbox::new().run(&["--stats"], &(limit(ticks) + "(check-sat)")).errors;
    assert!(!figures(1).contains("rule.decide"));
    assert_eq!(figures(2_000_000), figures(2_000_000));
    assert_ne!(figures(2_000_000), figures(3_000_000));
}

#[test]
fn the_total_limit_stops_reading_too() {
    let run = Sandbox::new().run(&["-T:0.1"], &(doubling_macros() + "(check-sat)"));
    assert_eq!((run.output.as_str(), run.status), ("unknown\n", Some(0)));
    let run = Sandbox::new().run(&["-T:0.1"], &(pigeons(16) + "(check-sat) (get-info :reason-unknown) (check-sat)"));
    assert_eq!(run.output, "unknown\n(:reason-unknown \"timeout\")\nunknown\n");
}

#[test]
fn the_memory_limit_stops_a_check_or_a_command() {
    assert_stopped(&["--memory", "150"], HUGE_CIRCUIT, "memout");
    let run = Sandbox::new().run(&["--memory", "60"], &(doubling_macros() + "(reset) (check-sat)"));
    assert!(run.output.contains(": memout\")") && run.output.ends_with("\nsat\n"), "{}", run.output);
}

/// A function whose value at 100 takes 2^100 calls, all of them different.
const BRANCHING: &str = "(define-fun-rec f ((n Int) (x Int)) Int
    (ite (<= n 0) x (+ (f (- n 1) (* 2 x)) (f (- n 1) (+ 1 (* 2 x))))))";

fn repeated(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

#[test]
fn the_time_limit_stops_an_evaluation_and_keeps_the_model() {
    let run =
        Sandbox::new().run(&["-t:900"], &format!("{BRANCHING} (check-sat) (get-value ((f 100 1))) (eval (f 1 1))"));
    assert!(run.output.starts_with("sat\n(error") && run.output.ends_with(": timeout\")\n5\n"), "{}", run.output);
}

#[test]
fn the_time_limit_stops_the_expansion_of_a_definition() {
    let run = Sandbox::new().run(&["-t:50"], &(doubling_macros() + "(reset) (echo \"on\")"));
    assert!(run.output.contains(": timeout\")") && run.output.ends_with("\n\"on\"\n"), "{}", run.output);
}

#[test]
fn the_resource_limit_stops_one_simplex_check_on_a_long_sum() {
    let bounds = repeated(20_000, |n| format!("(declare-const x{n} Real) (assert (<= 0 x{n} 1))"));
    let sum = format!("(assert (> (+ {}) 19998))", repeated(20_000, |n| format!(" x{n}")));
    assert_stopped(
        &[],
        &format!("(set-option :reproducible-resource-limit 20000000) {bounds} {sum}"),
        "resource limit",
    );
}

#[test]
fn the_memory_limit_stops_within_one_row_of_a_circuit() {
    // The row of one operand alone is more than the watchdog lets pass.
    let words = "(declare-const a (_ BitVec 16777216)) (declare-const b (_ BitVec 16777216))";
    assert_stopped(&["--memory", "100"], &format!("{words} (assert (bvult (bvmul a b) (bvand a b)))"), "memout");
}

#[test]
fn the_memory_limit_stops_the_printing_of_a_model() {
    let words = repeated(100, |n| format!("(declare-const x{n} (_ BitVec 16777215))"));
    let run = Sandbox::new().run(&["--memory", "100"], &(words + "(check-sat) (get-model) (check-sat)"));
    assert!(run.output.ends_with(": memout\")\nsat\n"), "{:.200}", run.output);
}

#[test]
fn a_script_that_does_not_fit_ends_the_run_with_an_error() {
    let declarations = repeated(500_000, |n| format!("(declare-const x{n} Int)"));
    let one_command = format!("(assert (and {}))", "true ".repeat(5_000_000));
    for script in [declarations, one_command] {
        let run = Sandbox::new().run(&["--memory", "50"], &(script + "(check-sat)"));
        assert!(
            run.output.ends_with("(error \"memout: the script does not fit, so the run ends\")\n"),
            "{}",
            run.output
        );
        assert_eq!(run.status, Some(1));
    }
}

#[test]
fn the_total_limit_ends_a_run_whose_input_is_idle() {
    let timeout = "(error \"timeout: the time for the whole run is over\")\n";
    for (input, replies, status) in [
        ("", timeout, 1),
        ("(declare-const p Bool) (assert", timeout, 1),
        ("p cnf 2 2\n1 0\n", "c timeout\ns UNKNOWN\n", 0),
    ] {
        let sandbox = Sandbox::new();
        let mut child = sandbox.command(&["-T:1"]).spawn().unwrap();
        let mut open_pipe = child.stdin.take().unwrap();
        open_pipe.write_all(input.as_bytes()).unwrap();
        let end = child.wait_with_output().unwrap();
        assert_eq!((String::from_utf8(end.stdout).unwrap().as_str(), end.status.code()), (replies, Some(status)));
    }
}

#[test]
fn a_sum_whose_coefficients_would_not_fit_is_refused() {
    let unknowns = repeated(20_000, |n| format!("(declare-const x{n} Real)"));
    let scaled = format!("(* (^ (^ 10 10000) 20) (+ {}))", repeated(20_000, |n| format!(" x{n}")));
    let fractions = format!("(+ {})", repeated(20_000, |n| format!("(/ x{n} {})", n * n + 1)));
    for sum in [scaled, fractions] {
        let run =
            Sandbox::new().run(&[], &format!("{unknowns} (assert (> {sum} 1)) (check-sat) (get-info :reason-unknown)"));
        assert!(run.output.contains("gave up: the coefficients of a sum would have more than"), "{}", run.output);
        assert!(run.output.contains("incomplete: module"), "{}", run.output);
    }
}

#[test]
fn a_long_concatenation_of_values_is_folded() {
    let parts = "#x12345678 ".repeat(200_000);
    let run = Sandbox::new()
        .run(&["-t:20000"], &format!("(assert (= ((_ repeat 200000) #x12345678) (concat {parts}))) (check-sat)"));
    assert_eq!(run.output, "sat\n");
}

#[test]
fn an_interrupt_stops_an_evaluation_and_no_later_check() {
    let mut solver = cdsat::Solver::new().unwrap();
    let run = |solver: &mut cdsat::Solver, script: &str| {
        let mut replies = Vec::new();
        solver.run_script(script.as_bytes(), &mut replies).unwrap();
        String::from_utf8(replies).unwrap()
    };
    let interrupter = solver.interrupter();
    // An interrupt that comes before the evaluation is for the next check, so this ends such an attempt.
    solver.set_timeout(Some(std::time::Duration::from_secs(10)));
    run(&mut solver, BRANCHING);
    let is_interrupted = (0..3).any(|_| {
        run(&mut solver, "(check-sat) (check-sat)");
        let reply = std::thread::scope(|scope| {
            scope.spawn(|| {
                std::thread::sleep(std::time::Duration::from_millis(200));
                interrupter.interrupt();
            });
            run(&mut solver, "(eval (f 100 1))")
        });
        reply.contains("interrupted")
    });
    assert!(is_interrupted);
    assert_eq!(run(&mut solver, "(check-sat)"), "sat\n");
}

#[test]
fn a_number_past_the_limit_is_refused() {
    for number in ["N", "N.5", "-N", "(_ bvN 8)"] {
        let script = format!("(assert (= 1 {}))", number.replace('N', &"7".repeat(100_001)));
        assert!(Sandbox::new().run(&[], &script).output.contains("at most 100000 digits"), "{number}");
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_interrupts_the_running_check() {
    let sandbox = Sandbox::new();
    let mut child = sandbox.command(&["--trace"]).spawn().unwrap();
    let script = format!("(push) {} (check-sat) (get-info :reason-unknown) (pop) (check-sat)", pigeons(16));
    child.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    // The trace shows that the check has begun.
    let mut trace = BufReader::new(child.stderr.take().unwrap()).lines();
    trace.next().unwrap().unwrap();
    let signal = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    trace.for_each(drop);
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(output, "unknown\n(:reason-unknown \"interrupted\")\nsat\n");
}
