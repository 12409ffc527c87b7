//! Random searches under random options. Every model is checked against the definitions, and every
//! conflict and implication by Fourier-Motzkin elimination.

use cdsat_plugin_api::{Literal, Variable as Proposition};
use cdsat_rational::{DeltaRational, Rational};
use fastrand::Rng;

use super::{Inference, Solver, Trail};
use crate::options::Options;
use crate::variable::{Side, Variable};

/// `coefficients · unknowns ≤ limit`.
type Inequality = (Vec<Rational>, DeltaRational);

fn is_satisfiable(mut system: Vec<Inequality>, unknowns: usize) -> bool {
    for unknown in 0..unknowns {
        let with_sign = |sign| system.iter().filter(move |(row, _)| row[unknown].signum() == sign);
        let mut next: Vec<_> = with_sign(0).cloned().collect();
        for (upper, upper_limit) in with_sign(1) {
            for (lower, lower_limit) in with_sign(-1) {
                let factor = -(&upper[unknown] / &lower[unknown]);
                let row = upper.iter().zip(lower).map(|(a, b)| a + b * &factor).collect();
                next.push((row, upper_limit + &(lower_limit * &factor)));
            }
        }
        system = next;
    }
    system.iter().all(|(_, limit)| limit.signum() >= 0)
}

#[derive(Default)]
struct MockTrail {
    level: u32,
    /// Each literal with its level and, if it was implied, its token.
    entries: Vec<(Literal, u32, Option<u32>)>,
    conflict: Option<Vec<Literal>>,
    polls: u32,
    row_implications: u32,
}

impl Trail for MockTrail {
    fn level(&self) -> u32 {
        self.level
    }

    fn truth(&self, literal: Literal) -> Option<bool> {
        let entry = self.entries.iter().find(|entry| entry.0.variable() == literal.variable());
        entry.map(|entry| entry.0 == literal)
    }

    fn imply(&mut self, literal: Literal, token: u32, inference: Inference) {
        assert_eq!(self.truth(literal), None);
        self.row_implications += u32::from(matches!(inference, Inference::Row));
        self.entries.push((literal, self.level, Some(token)));
    }

    fn conflict(&mut self, premises: &[Literal], _: Inference) {
        self.conflict = Some(premises.to_vec());
    }

    fn should_stop(&mut self, _: u32) -> bool {
        self.polls += 1;
        self.polls.is_multiple_of(7)
    }
}

struct Harness {
    random: Rng,
    solver: Solver,
    trail: MockTrail,
    handed: usize,
    unknowns: usize,
    coefficient_bits: u32,
    /// Each variable in terms of the unknowns.
    definitions: Vec<Vec<Rational>>,
    atoms: Vec<(Variable, Side, Rational)>,
}

impl Harness {
    fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let mut any = || [0, 1, 3, 1000][random.usize(..4)];
        let options = Options {
            primal_after: any(),
            bland_after: any(),
            idle_limit: any(),
            propagation_length: any(),
            propagation_column: any(),
            suggest_phases: any() > 0,
            lazy_disequalities: any() > 0,
            cube_test: any() > 0,
            gomory_period: any(),
            proof_period: any(),
            cut_growth: any(),
            confine_after: any(),
            clauses_after: any(),
            covers_after: any(),
            product_budget: any(),
        };
        let mut solver = Solver::new(options, seed);
        let unknowns = random.usize(2..6);
        let definitions = (0..unknowns)
            .map(|_| solver.add_unknown(false).0 as usize)
            .map(|unknown| (0..unknowns).map(|other| Rational::from(i32::from(other == unknown))).collect())
            .collect();
        let coefficient_bits = [1, 2, 2, 20, 33, 62][random.usize(..6)];
        let trail = MockTrail::default();
        Self { random, solver, trail, handed: 0, unknowns, coefficient_bits, definitions, atoms: Vec::new() }
    }

    fn add_atom(&mut self) {
        let random = &mut self.random;
        if random.u8(..3) == 0 {
            let reach = 1_i64 << self.coefficient_bits;
            let row: Vec<Rational> =
                (0..self.unknowns).map(|_| if random.bool() { random.i64(-reach..=reach) } else { 0 }.into()).collect();
            let sum: Vec<_> = (0..).map(Variable).zip(row.clone()).filter(|(_, factor)| !factor.is_zero()).collect();
            self.solver.add_slack(&sum);
            self.definitions.push(row);
        }
        let variable = Variable(random.u32(..self.definitions.len() as u32));
        let (side, limit) = (Side::BOTH[random.usize(..2)], Rational::new(random.i64(-4..5), random.i64(1..3)));
        self.solver.add_atom(Proposition(self.atoms.len() as u32).literal(true), variable, side, limit.clone());
        self.atoms.push((variable, side, limit));
    }

    fn meaning(&self, literal: Literal) -> Inequality {
        let (variable, side, limit) = &self.atoms[literal.variable().index()];
        let sign = Rational::from(if (*side == Side::Upper) == literal.is_positive() { 1 } else { -1 });
        let row = self.definitions[variable.0 as usize].iter().map(|factor| factor * &sign).collect();
        (row, DeltaRational::new(limit * &sign, Rational::from(-i32::from(!literal.is_positive()))))
    }

    fn assert_contradictory(&self, literals: &[Literal]) {
        assert!(!is_satisfiable(literals.iter().map(|&literal| self.meaning(literal)).collect(), self.unknowns));
    }

    /// Returns whether the trail is consistent.
    fn propagate(&mut self) -> bool {
        loop {
            let entries: Vec<_> = self.trail.entries[self.handed..].iter().map(|entry| entry.0).collect();
            self.handed = self.trail.entries.len();
            let finished = self.solver.propagate(&mut self.trail, &entries).is_ok();
            self.solver.tableau.assert_invariants();
            if let Some(premises) = self.trail.conflict.take() {
                assert!(premises.iter().all(|&premise| self.trail.truth(premise) == Some(true)));
                self.assert_contradictory(&premises);
                return false;
            }
            if finished && self.handed == self.trail.entries.len() {
                return true;
            }
        }
    }

    fn check_model(&mut self) {
        self.solver.evaluate_sleepers();
        let variables: Vec<_> = self.solver.is_integer.variables().collect();
        if self.random.u8(..8) == 0 {
            self.solver.separate(&variables, &[]);
        }
        let values: Vec<_> = variables.iter().map(|&variable| self.solver.value(variable).clone()).collect();
        let delta = self.solver.concrete_delta(&mut values.clone());
        let model: Vec<_> = values.iter().map(|value| value.at(&delta)).collect();
        let evaluate = |row: &[Rational]| row.iter().zip(&model).fold(Rational::ZERO, |sum, (a, b)| sum + a * b);
        for (index, definition) in self.definitions.iter().enumerate() {
            assert_eq!(evaluate(definition), model[index]);
            assert!((0..index).all(|other| (values[other] == values[index]) == (model[other] == model[index])));
        }
        for &(literal, ..) in &self.trail.entries {
            let (row, limit) = self.meaning(literal);
            assert!(DeltaRational::from(evaluate(&row)) <= limit);
            assert_eq!(self.solver.phase(literal), Some(true));
        }
    }

    /// Explains the entries that go, as late as a host can.
    fn backtrack(&mut self) {
        self.trail.level = self.random.u32(self.trail.level.saturating_sub(3)..self.trail.level);
        while let Some((literal, _, token)) = self.trail.entries.pop_if(|entry| entry.1 > self.trail.level) {
            if let Some(token) = token {
                let mut literals = vec![!literal];
                self.solver.explain(token, &mut literals);
                assert!(literals[1..].iter().all(|&premise| self.trail.truth(premise) == Some(true)));
                self.assert_contradictory(&literals);
            }
        }
        self.handed = self.trail.entries.len();
        self.solver.backtrack(self.trail.level);
    }

    fn step(&mut self) {
        if self.atoms.len() < 10 || self.random.u8(..3) == 0 {
            self.add_atom();
        }
        self.trail.level += 1;
        for _ in 0..self.random.u8(1..4) {
            let literal = Proposition(self.random.u32(..self.atoms.len() as u32)).literal(self.random.bool());
            if self.trail.truth(literal).is_none() {
                self.trail.entries.push((literal, self.trail.level, None));
            }
        }
        if !self.propagate() || self.random.u8(..6) == 0 {
            self.backtrack();
            assert!(self.propagate());
        }
        if self.random.u8(..3) == 0 {
            self.check_model();
        }
    }
}

#[test]
fn models_conflicts_and_implications_are_right() {
    let mut exercised = [0; 6];
    for seed in 0..1000 {
        let mut harness = Harness::new(seed);
        (0..100).for_each(|_| harness.step());
        let Solver { counters, tableau, .. } = &harness.solver;
        let implications = harness.trail.row_implications.into();
        let big = tableau.big_operations();
        let counts = [
            counters.switches_to_primal,
            counters.sleeps,
            counters.weakenings,
            counters.separations,
            big,
            implications,
        ];
        exercised.iter_mut().zip(counts).for_each(|(total, count)| *total += count);
    }
    assert!(exercised.iter().all(|&total| total > 0), "{exercised:?}");
}

#[test]
fn bounds_on_integers_are_rounded() {
    let mut solver = Solver::new(Options::default(), 0);
    let unknown = solver.add_unknown(true);
    let [at_most_one, at_least_three_halves] = [0, 1].map(|index| Proposition(index).literal(true));
    solver.add_atom(at_most_one, unknown, Side::Upper, Rational::ONE);
    solver.add_atom(at_least_three_halves, unknown, Side::Lower, Rational::new(3, 2));
    let mut trail = MockTrail { entries: vec![(!at_most_one, 0, None)], ..MockTrail::default() };
    solver.propagate(&mut trail, &[!at_most_one]).unwrap();
    assert_eq!(*solver.value(unknown), Rational::from(2).into());
    assert_eq!(trail.truth(at_least_three_halves), Some(true));
}

#[test]
fn separating_keeps_integers_integral() {
    let mut solver = Solver::new(Options::default(), 0);
    let [x, y] = [(); 2].map(|()| solver.add_unknown(true));
    let slack = solver.add_slack(&[(x, 3.into()), (y, (-7).into())]);
    let literal = Proposition(0).literal(true);
    solver.add_atom(literal, slack, Side::Lower, 21.into());
    let mut trail = MockTrail { entries: vec![(literal, 0, None)], ..MockTrail::default() };
    solver.propagate(&mut trail, &[literal]).unwrap();
    for _ in 0..20 {
        solver.separate(&[x, y], &[]);
        assert!(solver.value(x).is_integer() && solver.value(y).is_integer());
        assert!(solver.value(slack).real >= 21.into());
    }
    assert_eq!(solver.counters.separations, 40);
}
