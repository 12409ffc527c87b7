//! What one check is asked.

use crate::search::Given;
use crate::simplify::Simplifier;
use crate::terms::{Sort, Symbol, Term, TermSet, Terms, Value};

/// `term ← value`, where `literal` is the closed term that the value was given as.
#[derive(Clone, Copy)]
pub(crate) struct Assignment {
    pub(crate) term: Term,
    pub(crate) literal: Term,
    pub(crate) value: Value,
}

/// What one check is asked, as the user gave it.
#[derive(Clone, Default)]
pub(crate) struct Query {
    pub(crate) assumptions: Vec<Term>,
    /// How many of the first are trackers.
    pub(crate) trackers: usize,
    /// What the last assumptions say, one each.
    assignments: Vec<Assignment>,
    /// The constant that the search assigns in place of each of their terms.
    pub(crate) stand_ins: Vec<(Term, Term)>,
    pub(crate) wants_interpolant: bool,
    /// Terms that the search must give values, whether or not the simplified assertions have them.
    pub(crate) wanted: Vec<Term>,
}

impl Query {
    pub(crate) fn assuming(trackers: &[Term], assumptions: &[Term]) -> Self {
        Self { assumptions: [trackers, assumptions].concat(), trackers: trackers.len(), ..Self::default() }
    }

    pub(crate) fn assigning(
        terms: &mut Terms,
        trackers: &[Term],
        mut assumptions: Vec<Term>,
        assignments: &[Assignment],
    ) -> Self {
        assumptions
            .extend(assignments.iter().map(|one| terms.raw(Symbol::EQUAL, &[one.term, one.literal], Sort::BOOL)));
        Self { assignments: assignments.to_vec(), wants_interpolant: true, ..Self::assuming(trackers, &assumptions) }
    }

    pub(crate) fn roots(&self) -> impl Iterator<Item = Term> {
        let values = self.assignments.iter().map(|assignment| assignment.value.term());
        self.assumptions
            .iter()
            .chain(&self.wanted)
            .copied()
            .chain(values)
            .chain(self.stand_ins.iter().map(|&(constant, _)| constant))
    }

    /// Simplifies it, in the scope of its check.
    pub(super) fn givens(&mut self, terms: &mut Terms, simplifier: &mut Simplifier) -> Vec<Given> {
        for term in simplifier.assume(terms, &self.wanted) {
            simplifier.name(terms, term);
        }
        let simplified = simplifier.assume(terms, &self.assumptions);
        let mut givens: Vec<Given> =
            simplified.into_iter().map(|formula| Given { formula, assignment: None }).collect();
        let first = givens.len() - self.assignments.len();
        // Only the other plan has modules build on first-order inputs.
        if !terms.combination().may_be_model_first() {
            return givens;
        }
        let mut taken = TermSet::default();
        for (given, assignment) in givens[first..].iter_mut().zip(&self.assignments) {
            if terms.sort(assignment.term) != Sort::BOOL {
                let mut constant = simplifier.assume(terms, &[assignment.term])[0];
                if !terms.is_constant(constant) || !taken.insert(constant) {
                    constant = simplifier.name(terms, constant);
                }
                self.stand_ins.push((constant, assignment.term));
                given.assignment = Some((constant, assignment.value));
            }
        }
        givens
    }
}
