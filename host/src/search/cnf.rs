//! Bare clauses, into the engine and out of it.

use super::{Engine, Limits, Outcome};
use crate::terms::{Term, Terms};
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
}

/// The clauses of a check before its first decision, with its assumptions as units.
pub(crate) struct Snapshot {
    pub(crate) cnf: Cnf,
    pub(crate) has_theory_atoms: bool,
    pub(crate) is_interrupted: bool,
}

/// Where a snapshot goes.
pub(crate) type Dump = Arc<dyn Fn(&Snapshot) + Send + Sync>;

impl Engine {
    /// Searches for a model of `cnf`, which must be all that this engine is given. Returns the
    /// values of the variables too.
    pub(crate) fn check_cnf(&mut self, terms: &mut Terms, cnf: &Cnf, limits: Limits) -> (Outcome, Vec<bool>) {
        let kernel = &mut self.kernel;
        kernel.limits = limits;
        kernel.variables.need(Term::TRUE, 0);
        let variables: Vec<Literal> = (0..cnf.variables).map(|_| kernel.auxiliary(Term::TRUE, false)).collect();
        let mut literals = Vec::new();
        for clause in cnf.clauses() {
            kernel.stop_if_full();
            if kernel.limits.spend(clause.len() as u64) {
                break;
            }
            literals.clear();
            literals.extend(clause.iter().map(|&one| variables[one.unsigned_abs() as usize - 1].with(one > 0)));
            kernel.add_definition(&literals);
        }
        // No other engine can take over.
        self.census_at = usize::MAX;
        let outcome = self.search(terms);
        (outcome, variables.iter().map(|&variable| self.kernel.trail.holds(variable)).collect())
    }

    /// Asks for a snapshot of the next check.
    pub(crate) fn send_snapshot_to(&mut self, dump: Option<Dump>) {
        self.dump = dump;
    }

    /// The trail must be at level 0.
    #[cold]
    pub(super) fn send_snapshot(&mut self) {
        let Some(dump) = self.dump.take().filter(|_| !self.theories.has_declined()) else { return };
        let (kernel, mut literals) = (&self.kernel, Vec::new());
        let number = |literal: &Literal| (literal.variable().0 as i32 + 1) * if literal.is_positive() { 1 } else { -1 };
        let mut add = |clause: &[Literal]| literals.extend(clause.iter().map(number).chain([0]));
        kernel.trail.literals.iter().for_each(|&unit| add(&[unit]));
        self.assumptions.iter().for_each(|assumption| add(&[assumption.literal]));
        kernel.clauses.for_each(|clause, _| add(clause));
        if self.refuted || kernel.conflict.is_raised() {
            add(&[]);
        }
        dump(&Snapshot {
            cnf: Cnf { variables: kernel.trail.variables(), literals },
            has_theory_atoms: kernel.variables.has_watched || !kernel.egraph.terms().is_empty(),
            is_interrupted: kernel.limits.reason().is_some(),
        });
    }
}
