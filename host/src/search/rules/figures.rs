//! Replays Figures 3 to 6 of Bonacina, Graham-Lengrand and Shankar, "Conflict-Driven
//! Satisfiability for Theory Combination", with the paper's decisions.

use crate::config::{self, Choice};
use crate::script::Interpreter;
use crate::search::kernel::{Kernel, Step};
use crate::solver::Settings;
use crate::terms::{LiteralForms, Terms};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

/// A constant's name and its value, which is a decimal or `true`.
type Decision = (&'static str, &'static str);

thread_local! {
    static DECISIONS: RefCell<VecDeque<Decision>> = RefCell::default();
}

/// Makes the next decision of the figure, if there is one and no rule has asked for another.
pub(super) fn decide_as_scripted(kernel: &mut Kernel, terms: &mut Terms) -> bool {
    if kernel.decisions.has_splits() {
        return false;
    }
    let Some((name, value)) = DECISIONS.with_borrow_mut(VecDeque::pop_front) else { return false };
    let mut literals = (0..kernel.trail.variables() as u32).map(|variable| cdsat_abi::Variable(variable).literal(true));
    let decision = literals.find(|&literal| terms.show(kernel.variables.term(literal)) == name).unwrap();
    if value != "true" {
        let number = terms.literal(LiteralForms::DECIMAL, value, &[], None).unwrap();
        kernel.trail.set_value(decision, terms.as_value(number).unwrap());
    }
    kernel.open_level(decision);
    true
}

/// The answer, and each transition after the input as its rule, level and assignment.
fn derive(script: &str, decisions: &[Decision]) -> (String, Vec<String>) {
    derive_with("model-first.toml", script, decisions)
}

fn derive_with(config: &str, script: &str, decisions: &[Decision]) -> (String, Vec<String>) {
    let config = format!("{}/../config/{config}", env!("CARGO_MANIFEST_DIR"));
    let combination = config::load(&Choice::discover(Some(config.into())), &[]).unwrap();
    let steps = Arc::new(Mutex::new(Vec::new()));
    let record = Arc::clone(&steps);
    let observer = Arc::new(move |step: &Step| {
        // The figures do not show how clauses come in.
        if matches!(step.rule, "Input" | "Lemma") || step.inference == "unit-clause" {
            return;
        }
        let assignment = step.assignment.as_ref().map_or("", |(_, text)| text);
        record.lock().unwrap().push(format!("{} {} {assignment}", step.rule, step.level).trim_end().to_owned());
    });
    DECISIONS.set(decisions.iter().copied().collect());
    let settings = Settings { audit: true, observer: Some(observer), ..Settings::default() };
    let mut output = Vec::new();
    assert!(
        Interpreter::new(Arc::new(combination), settings).unwrap().run(&mut script.as_bytes(), &mut output).is_ok()
    );
    assert!(DECISIONS.with_borrow(VecDeque::is_empty), "a decision of the figure was never due");
    let steps = steps.lock().unwrap().clone();
    (String::from_utf8(output).unwrap(), steps)
}

#[test]
fn figure_3_clears_two_decisions_and_fails() {
    let script = "(declare-const x Real) (declare-const y Real)
        (assert (< (- (* (- 2) x) y) 0)) (assert (< (+ x y) 0)) (assert (< x (- 1))) (check-sat)";
    let (answer, steps) = derive(script, &[("y", "0.0"), ("y", "4.0")]);
    let expected = [
        "Decide 1 y <- 0.0",
        "Deduce 0 (not (<= y 2.0))",
        "ConflictSolve 1",
        "UndoClear 0 y <- 0.0",
        "Decide 1 y <- 4.0",
        "Deduce 0 (not (>= y 0.0))",
        "ConflictSolve 1",
        "UndoClear 0 y <- 4.0",
        "Fail 0",
    ];
    assert_eq!((&answer[..], steps), ("unsat\n", expected.map(String::from).to_vec()));
}

#[test]
fn figure_4_resolves_once_and_backjumps() {
    let constants: String = "abcdef".chars().map(|name| format!("(declare-const {name} Bool)")).collect();
    let clauses = "(assert (or (not a) b)) (assert (or (not c) d)) (assert (or (not e) (not f)))
        (assert (or f (not e) (not b))) (check-sat)";
    let (answer, steps) = derive(&(constants + clauses), &[("a", "true"), ("c", "true"), ("e", "true"), ("d", "true")]);
    let expected = [
        "Decide 1 a",
        "Deduce 1 b",
        "Decide 2 c",
        "Deduce 2 d",
        "Decide 3 e",
        "Deduce 3 (not f)",
        "ConflictSolve 3",
        "Resolve 3 (not f)",
        "LearnBackjump 1 (not e)",
        "Decide 2 d",
    ];
    assert_eq!((&answer[..], &steps[..expected.len()]), ("sat\n", &expected.map(String::from)[..]));
}

/// The e-graph finds the figure's congruence with no decision on the sort `V`, so the arithmetic
/// ones are left. The formulas are assumed, since the simplifier would solve them as assertions.
#[test]
#[cfg(all(feature = "nonlinear", feature = "arrays"))]
fn figure_5_meets_a_square_that_is_negative() {
    let script = "(declare-sort I 0) (declare-sort V 0) (declare-fun f (V) Real) (declare-const a (Array I V))
        (declare-const i I) (declare-const j I) (declare-const u V) (declare-const v V) (declare-const w Real)
        (check-sat-assuming
            ((= (f (select (store a i v) j)) w) (= (* (+ w 0.5) (+ w 0.5)) (f u)) (= i j) (= u v)))";
    let read = "(f (select (store a i v) j))";
    let (answer, steps) = derive_with("nonlinear.toml", script, &[("w", "0.0"), (read, "0.0")]);
    let steps: Vec<_> = steps.iter().map(|step| step.replace(read, "r")).collect();
    let expected = [
        "Deduce 4 (= r (f u))",
        "Decide 5 w <- 0.0",
        "Decide 6 r <- 0.0",
        "Deduce 6 (not (= (+ w (* (- 1.0) r) (* w w)) (- (/ 1.0 4.0))))",
        "ConflictSolve 6",
        "LearnBackjump 4 (= (+ w (* (- 1.0) r) (* w w)) (- (/ 1.0 4.0)))",
    ];
    assert_eq!((&answer[..], &steps[..expected.len()]), ("unsat\n", &expected.map(String::from)[..]));
    let is_square = |term| steps.contains(&format!("LearnBackjump 0 (not (= (* {term} {term}) (- (/ 1.0 4.0))))"));
    assert!(["w", "r", "(f u)"].into_iter().any(is_square), "{steps:#?}");
}

#[test]
fn figure_6_trades_a_value_for_a_boolean_decision() {
    let script = "(declare-const x Real) (declare-const y Real)
        (assert (or (> x 1) (< y 0))) (assert (or (< x (- 1)) (> y 0))) (check-sat)";
    let (answer, steps) = derive(script, &[("x", "0.0"), ("x", "2.0"), ("y", "1.0")]);
    let expected = [
        "Decide 1 x <- 0.0",
        "Deduce 1 (<= x 1.0)",
        "Deduce 1 (>= x (- 1.0))",
        "Deduce 1 (not (>= y 0.0))",
        "Deduce 1 (not (<= y 0.0))",
        "ConflictSolve 1",
        "Resolve 1 (not (<= y 0.0))",
        "Resolve 1 (not (>= y 0.0))",
        "UndoDecide 0 (<= x 1.0)",
        "Decide 1 (not (<= x 1.0))",
        "Decide 2 x <- 2.0",
        "Deduce 2 (>= x (- 1.0))",
        "Deduce 2 (not (<= y 0.0))",
        "Decide 3 y <- 1.0",
        "Deduce 3 (>= y 0.0)",
    ];
    assert_eq!((&answer[..], steps), ("sat\n", expected.map(String::from).to_vec()));
}
