//! Random problems over a few formulas and two-bit words, against brute force.

use super::Simplifier;
use super::passes::PASSES;
use crate::terms::{LiteralForms, Sort, Term, TermSet, Terms};
use std::collections::BTreeMap;

type Assignment = Vec<(Term, Term)>;

struct Problem {
    terms: Terms,
    random: fastrand::Rng,
    flags: Vec<Term>,
    words: Vec<Term>,
    numerals: Vec<Term>,
}

impl Problem {
    fn new(config: &str) -> Self {
        let mut terms = Terms::for_tests(config);
        let read = |text| terms.literal(LiteralForms::BINARY, text, &[], None).unwrap();
        let numerals = ["#b00", "#b01", "#b10", "#b11"].map(read).to_vec();
        let word = terms.sort(numerals[0]);
        let flags = (0..3).map(|_| terms.fresh_constant(Sort::BOOL)).collect();
        let words = (0..2).map(|_| terms.fresh_constant(word)).collect();
        Self { terms, random: fastrand::Rng::with_seed(7), flags, words, numerals }
    }

    fn apply(&mut self, name: &str, arguments: &[Term]) -> Term {
        let operator = self.terms.operator(name).unwrap();
        self.terms.build(operator, &[], arguments, None).unwrap()
    }

    fn formula(&mut self, depth: u32) -> Term {
        let below = depth.saturating_sub(1);
        match if depth == 0 { 0 } else { self.random.usize(0..8) } {
            0 => self.flags[self.random.usize(..self.flags.len())],
            1 => {
                let inner = self.formula(below);
                self.apply("not", &[inner])
            }
            kind @ 2..5 => {
                let parts = [self.formula(below), self.formula(below)];
                self.apply(["and", "or", "="][kind - 2], &parts)
            }
            kind => {
                let sides = [self.word(below), self.word(below)];
                self.apply(["=", "=", "bvult"][kind - 5], &sides)
            }
        }
    }

    fn word(&mut self, depth: u32) -> Term {
        match self.random.usize(0..if depth == 0 { 2 } else { 5 }) {
            0 => self.words[self.random.usize(..self.words.len())],
            1 => self.numeral(),
            2 => {
                let parts = [self.formula(depth - 1), self.numeral(), self.word(depth - 1)];
                self.apply("ite", &parts)
            }
            kind => {
                let parts = [self.word(depth - 1), self.word(depth - 1)];
                self.apply(["bvadd", "bvand"][kind - 3], &parts)
            }
        }
    }

    fn numeral(&mut self) -> Term {
        self.numerals[self.random.usize(..self.numerals.len())]
    }

    fn constants(&self, formula: Term) -> Vec<Term> {
        let mut subterms = TermSet::default();
        self.terms.gather([formula], &mut subterms);
        subterms.members().iter().copied().filter(|&term| self.terms.is_constant(term)).collect()
    }

    fn domain(&mut self, constant: Term) -> Vec<Term> {
        let sort = self.terms.sort(constant);
        self.terms.enumerate(sort, 4).into_iter().map(|value| value.term()).collect()
    }

    fn models(&mut self, formula: Term) -> Vec<Assignment> {
        let mut assignments = vec![Assignment::new()];
        for constant in self.constants(formula) {
            let mut longer = Vec::new();
            for value in self.domain(constant) {
                longer.extend(assignments.iter().map(|known| [&known[..], &[(constant, value)]].concat()));
            }
            assignments = longer;
        }
        assignments.retain(|assignment| self.holds(formula, assignment));
        assignments
    }

    /// A constant that the `assignment` leaves out has its first value.
    fn holds(&mut self, formula: Term, assignment: &Assignment) -> bool {
        let partial = self.terms.replace(formula, assignment);
        let rest: Assignment = self.constants(partial).into_iter().map(|one| (one, self.domain(one)[0])).collect();
        let closed = self.terms.replace(partial, &rest);
        let truth = self.terms.rewrite_throughout(closed);
        assert!(self.terms.is_value(truth), "{} is not folded", self.terms.show(truth));
        truth == Term::TRUE
    }

    /// `formula` with each eliminated constant replaced by its definition, until none is left.
    fn unfolded(&mut self, simplifier: &Simplifier, mut formula: Term) -> Term {
        for _ in 0..100 {
            let constants = self.constants(formula).into_iter();
            let definitions: Assignment =
                constants.filter_map(|one| Some((one, simplifier.definition(one)?))).collect();
            if definitions.is_empty() {
                return formula;
            }
            formula = self.terms.replace(formula, &definitions);
        }
        panic!("the definitions go round in a circle");
    }

    /// The simplified formulas have a model if the `assertions` have, and each of theirs extends to one.
    fn compare(&mut self, simplifier: &Simplifier, assertions: &[Term]) {
        let original = self.terms.and(assertions);
        let simplified = self.terms.and(simplifier.formulas());
        let shown = format!("{} became {}", self.terms.show(original), self.terms.show(simplified));
        let models = self.models(simplified);
        assert_eq!(models.is_empty(), self.models(original).is_empty(), "{shown}");
        let unfolded = self.unfolded(simplifier, original);
        assert!(models.iter().all(|model| self.holds(unfolded, model)), "{shown}");
    }

    /// Asserts batches, opens scopes and closes them at random. Returns the counters.
    fn run(&mut self, sessions: usize) -> BTreeMap<String, u64> {
        let mut simplifier = Simplifier::default();
        for _ in 0..sessions {
            let mut assertions = Vec::new();
            let mut scopes = Vec::new();
            for _ in 0..3 {
                if self.random.bool() {
                    scopes.push(assertions.len());
                    simplifier.open_scope();
                }
                let batch: Vec<Term> = (0..self.random.usize(1..3)).map(|_| self.formula(3)).collect();
                simplifier.assert(&mut self.terms, &batch);
                assertions.extend(batch);
                self.compare(&simplifier, &assertions);
                if let Some(length) = scopes.pop_if(|_| self.random.bool()) {
                    simplifier.close_scope(&mut self.terms);
                    assertions.truncate(length);
                }
            }
            simplifier.clear(&mut self.terms);
        }
        assert_eq!(self.terms.take_fault(), None);
        let mut counters = BTreeMap::new();
        simplifier.report(|name, count| *counters.entry(name.to_owned()).or_default() += count);
        counters
    }
}

#[test]
fn all_passes_together_keep_satisfiability_and_rebuild_the_model() {
    let counters = Problem::new("").run(400);
    for pass in PASSES {
        assert!(counters[&format!("simplify.{}", pass.name)] > 0, "{counters:?}");
    }
}

#[test]
fn each_pass_can_be_switched_off_by_its_name() {
    for pass in PASSES {
        let counters = Problem::new(&format!("[simplify]\n{} = false", pass.name)).run(100);
        assert_eq!(counters[&format!("simplify.{}", pass.name)], 0);
    }
}

#[test]
fn any_number_of_rounds_will_do() {
    for rounds in 1..=3 {
        Problem::new(&format!("[simplify]\nrounds = {rounds}")).run(100);
    }
}
