//! What comes in by the door for clauses is heard of, and what is learned about bits outlives a handover.

use crate::product::Cdsat;

fn statistic(report: &str, name: &str) -> u64 {
    let count = report.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' '));
    count.unwrap_or_else(|| panic!("no {name} in {report}")).parse().unwrap()
}

/// `simplex` gives way to `nonlinear` once the factors are found, since the root is irrational.
#[test]
fn a_handover_keeps_what_was_learned_about_bits() {
    let script = "(declare-const a (_ BitVec 8)) (declare-const b (_ BitVec 8)) (declare-const x Real)
        (assert (= (bvmul ((_ zero_extend 8) a) ((_ zero_extend 8) b)) (_ bv39203 16)))
        (assert (= (* x x) 2.0)) (check-sat)";
    let run = Cdsat::linked().run(&["--stats"], script);
    assert_eq!(run.output, "sat\n");
    assert!(statistic(&run.errors, "search.inherited-over-bits") > 0, "{}", run.errors);
}

#[test]
fn the_trace_and_the_audit_hear_of_lemmas_about_orders_and_products() {
    let orders = "(declare-const a (_ BitVec 8)) (declare-const b (_ BitVec 8)) (declare-const p Bool)
        (assert (or p (bvult a b))) (assert (or (not p) (bvult b a))) (assert (distinct (bvmul a a) b)) (check-sat)";
    let products = "(declare-const x Int) (declare-const y Int)
        (assert (> x 1)) (assert (> y 1)) (assert (< (* x y) 0)) (check-sat)";
    for (script, module, answer) in [(orders, "bitvectors", "sat\n"), (products, "simplex", "unsat\n")] {
        let run = Cdsat::linked().run(&["--stats", "--audit", "--trace"], script);
        assert_eq!(run.output, answer);
        let traced = run.errors.lines().filter(|line| line.starts_with("Lemma ")).collect::<Vec<_>>();
        assert!(traced.iter().any(|line| line.contains(module)), "{}", run.errors);
        assert_eq!(statistic(&run.errors, "clauses.lemma"), traced.len() as u64);
        assert!(statistic(&run.errors, &format!("audit.{module}.inference")) > 0);
    }
}
