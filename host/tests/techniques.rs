//! Which techniques a problem gets, as its statistics show.

mod support;

use std::collections::BTreeMap;
use support::Sandbox;

const WIDTH: usize = 7;

#[derive(Clone, Copy)]
enum Gate {
    And,
    Or,
    Xor,
}

/// A circuit that is true if `x * y` differs from `y * x`. Wires count from 1: the inputs, and then the gates.
struct Miter {
    gates: Vec<(Gate, usize, usize)>,
}

impl Miter {
    fn new() -> Self {
        let mut miter = Self { gates: Vec::new() };
        let inputs: Vec<usize> = (1..=2 * WIDTH).collect();
        let (x, y) = inputs.split_at(WIDTH);
        let products = miter.multiply(x, y).into_iter().zip(miter.multiply(y, x));
        let differences: Vec<usize> = products.map(|(one, other)| miter.gate(Gate::Xor, one, other)).collect();
        differences.into_iter().reduce(|one, other| miter.gate(Gate::Or, one, other));
        miter
    }

    fn output(&self) -> usize {
        2 * WIDTH + self.gates.len()
    }

    fn gate(&mut self, gate: Gate, left: usize, right: usize) -> usize {
        self.gates.push((gate, left, right));
        self.output()
    }

    fn multiply(&mut self, x: &[usize], y: &[usize]) -> Vec<usize> {
        let mut sum: Vec<usize> = x.iter().map(|&bit| self.gate(Gate::And, bit, y[0])).collect();
        // A buffer, which substitution can remove.
        sum[1] = self.gate(Gate::And, sum[1], sum[1]);
        for row in 1..WIDTH {
            let mut carry = None;
            for column in row..WIDTH {
                let bit = self.gate(Gate::And, x[column - row], y[row]);
                let mut overflow = self.gate(Gate::And, sum[column], bit);
                sum[column] = self.gate(Gate::Xor, sum[column], bit);
                if let Some(carry) = carry {
                    let passed = self.gate(Gate::And, sum[column], carry);
                    overflow = self.gate(Gate::Or, overflow, passed);
                    sum[column] = self.gate(Gate::Xor, sum[column], carry);
                }
                carry = Some(overflow);
            }
        }
        sum
    }

    fn dimacs(&self) -> String {
        let mut clauses = format!("{} 0\n", self.output());
        for (out, &(gate, a, b)) in (2 * WIDTH + 1..).zip(&self.gates) {
            clauses += &match gate {
                Gate::And => format!("-{out} {a} 0\n-{out} {b} 0\n{out} -{a} -{b} 0\n"),
                Gate::Or => format!("{out} -{a} 0\n{out} -{b} 0\n-{out} {a} {b} 0\n"),
                Gate::Xor => format!("-{out} {a} {b} 0\n-{out} -{a} -{b} 0\n{out} -{a} {b} 0\n{out} {a} -{b} 0\n"),
            };
        }
        format!("p cnf {} {}\n{clauses}", self.output(), clauses.lines().count())
    }

    /// With wires of `sort`, in which `truth` is true and the names of gates have this `prefix`.
    fn script(&self, sort: &str, prefix: &str, truth: &str) -> String {
        let mut script: String = (1..=2 * WIDTH).map(|wire| format!("(declare-const w{wire} {sort})\n")).collect();
        for (out, &(gate, a, b)) in (2 * WIDTH + 1..).zip(&self.gates) {
            let name = ["and", "or", "xor"][gate as usize];
            script += &format!("(define-const w{out} {sort} ({prefix}{name} w{a} w{b}))\n");
        }
        script + &format!("(assert (= w{} {truth}))\n(check-sat)\n", self.output())
    }

    fn booleans(&self) -> String {
        self.script("Bool", "", "true")
    }

    #[cfg(feature = "bitvectors")]
    fn bit_vectors(&self) -> String {
        self.script("(_ BitVec 1)", "bv", "#b1")
    }
}

/// The counters of refuting `problem`, under the default config and these further lines.
fn refute(problem: &str, config: &str) -> BTreeMap<String, u64> {
    let sandbox = Sandbox::new();
    sandbox.write("cdsat.toml", &format!("extends = \"default\"\n{config}\n"));
    let file = if problem.starts_with("p cnf") { "miter.cnf" } else { "miter.smt2" };
    sandbox.write(file, problem);
    let run = sandbox.run(&["--stats", file], "");
    assert!(run.output.to_lowercase().contains("unsat"), "{config}: {}{}", run.output, run.errors);
    let rows = run.errors.lines().filter_map(|line| line.split_once(' '));
    let counters = rows.filter(|(name, _)| !name.contains("time") && !name.contains("memory"));
    counters.filter_map(|(name, count)| Some((name.to_owned(), count.trim().parse().ok()?))).collect()
}

fn assert_is_inprocessed(counters: &BTreeMap<String, u64>) {
    for gain in ["rounds", "eliminated", "vivified"] {
        assert!(counters[&format!("inprocessing.{gain}")] > 0, "{gain}: {counters:?}");
    }
}

#[test]
fn a_miter_is_inprocessed_however_it_is_written() {
    let miter = Miter::new();
    assert_is_inprocessed(&refute(&miter.dimacs(), ""));
    assert_is_inprocessed(&refute(&miter.booleans(), ""));
    #[cfg(feature = "bitvectors")]
    assert_is_inprocessed(&refute(&miter.bit_vectors(), ""));
}

#[test]
#[cfg(all(feature = "bitvectors", feature = "nonlinear"))]
fn a_nonlinear_term_leaves_inprocessing_on_for_the_miter_beside_it() {
    let miter = Miter::new();
    for script in [miter.bit_vectors(), miter.booleans()] {
        let script = format!("(declare-const r Real) (assert (> (* r r) 2))\n{script}");
        let counters = refute(&script, "[theories]\narithmetic = \"nonlinear\"");
        assert!(counters["search.first-order-decisions"] > 0, "{counters:?}");
        assert_is_inprocessed(&counters);
    }
}

#[test]
fn a_technique_of_inprocessing_gains_nothing_once_it_is_off() {
    let problem = Miter::new().dimacs();
    let eager = "[search]\ninprocessing = \"eager\"\n[inprocess]\n";
    let all = refute(&problem, eager);
    let switches =
        [("vivify", "vivified"), ("substitute", "substituted"), ("subsume", "subsumed"), ("eliminate", "eliminated")];
    for (switch, gain) in switches {
        let gain = format!("inprocessing.{gain}");
        assert!(all[&gain] > 0, "{gain}");
        assert_eq!(refute(&problem, &format!("{eager}{switch} = false"))[&gain], 0, "{gain}");
    }
    assert_eq!(refute(&problem, "[search]\ninprocessing = \"off\"")["inprocessing.rounds"], 0);
}

#[test]
fn auto_is_on_for_a_circuit_and_each_switch_acts_alone() {
    let problem = Miter::new().dimacs();
    // The miter is too small for a far backjump otherwise.
    let run = |section: &str, line: &str| {
        let header = if section == "learn" { String::new() } else { format!("[{section}]\n") };
        refute(&problem, &format!("[learn]\nfar-levels = 1\nfar-ratio = 0\n{header}{line}"))
    };
    let mut searches = vec![run("learn", "")];
    let switches = [
        ("decide", "queue"),
        ("decide", "lucky"),
        ("learn", "shrink"),
        ("learn", "chronological"),
        ("restart", "reuse-trail"),
        ("restart", "modes-by-work"),
    ];
    for (section, key) in switches {
        assert_eq!(run(section, &format!("{key} = \"on\"")), searches[0], "{key}");
        let search = run(section, &format!("{key} = \"off\""));
        assert!(!searches.contains(&search), "{key}");
        searches.push(search);
    }
}
