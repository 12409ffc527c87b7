//! Bare clauses, into the engine and out of it.

use crate::search::boolean::{Lifetime, Origin};
use crate::search::kernel::Kernel;
use crate::terms::Term;
use cdsat_abi::Literal;
use std::sync::Arc;

/// Clauses over variables that are numbered from 1.
pub(crate) struct Cnf {
    pub(crate) variables: usize,
    /// Each clause ends in 0.
    pub(crate) literals: Vec<i32>,
}

impl Cnf {
    pub(crate) fn clauses(&self) -> impl Iterator<Item = &[i32]> {
        self.literals.split_inclusive(|&literal| literal == 0).map(|clause| &clause[..clause.len() - 1])
    }

    /// Adds the clauses, unless a limit stops that, and returns the literals of the variables.
    pub(super) fn load(&self, kernel: &mut Kernel) -> Vec<Literal> {
        kernel.variables.need(Term::TRUE, 0);
        let variables: Vec<Literal> = (0..self.variables).map(|_| kernel.auxiliary(Term::TRUE, false)).collect();
        let mut literals = Vec::new();
        for clause in self.clauses() {
            kernel.stop_if_full();
            if kernel.limits.spend(clause.len() as u64) {
                break;
            }
            literals.clear();
            literals.extend(clause.iter().map(|&one| variables[one.unsigned_abs() as usize - 1].with(one > 0)));
            kernel.add_clause(&literals, Origin::Assertion, Lifetime::Forever);
        }
        variables
    }
}

/// The clauses of a check before its first decision, with its assumptions as units.
pub(crate) struct Snapshot {
    pub(crate) cnf: Cnf,
    pub(crate) has_theory_atoms: bool,
    pub(crate) is_interrupted: bool,
}

/// Where a snapshot goes.
pub(crate) type Dump = Arc<dyn Fn(&Snapshot) + Send + Sync>;

impl Snapshot {
    /// The trail must be at level 0.
    pub(super) fn of(kernel: &Kernel, is_refuted: bool) -> Self {
        let mut literals = Vec::new();
        let number = |literal: &Literal| (literal.variable().0 as i32 + 1) * if literal.is_positive() { 1 } else { -1 };
        let mut add = |clause: &[Literal]| literals.extend(clause.iter().map(number).chain([0]));
        kernel.trail.literals().iter().for_each(|&unit| add(&[unit]));
        kernel.assumptions.literals().for_each(|assumed| add(&[assumed]));
        kernel.clauses.for_each(|clause, _| add(clause));
        if is_refuted || kernel.conflict.is_raised() {
            add(&[]);
        }
        Self {
            cnf: Cnf { variables: kernel.trail.variables(), literals },
            has_theory_atoms: kernel.variables.has_watched() || !kernel.egraph.terms().is_empty(),
            is_interrupted: kernel.limits.reason().is_some(),
        }
    }
}
