//! Satisfiability modulo assignment, and the interpolant of an assignment that fails.

use crate::solver::{Answer, Assignment, Conclusion, Query, Solver};
use crate::terms::{Sort, Symbol, Term, Terms};

impl Solver {
    /// `literal` as a value for `term`, or why they do not go together. The last check's result stays.
    pub(crate) fn fit_literal(&mut self, term: Term, literal: Term) -> Result<Term, String> {
        let terms = self.terms_mut();
        let literal = terms.expect_sort(literal, terms.sort(term))?;
        if terms.has_uninterpreted(literal) {
            return Err(format!("{} is not a value", terms.show_briefly(literal)));
        }
        Ok(literal)
    }

    /// Pairs `term` with the value that `literal` spells.
    pub(crate) fn assignment(&mut self, term: Term, literal: Term) -> Result<Assignment, String> {
        let literal = self.fit_literal(term, literal)?;
        let value = self.evaluate_closed(literal)?;
        Ok(Assignment { term, literal, value })
    }

    /// Whether the assertions have a model that endorses the `assignments`.
    pub(crate) fn check_assignment(&mut self, assignments: &[Assignment]) -> Answer {
        let trackers = self.trackers();
        match self.check_arrangement(&trackers, assignments) {
            Conclusion::Sat => {
                let query = Query::assigning(self.terms_mut(), &trackers, Vec::new(), assignments);
                self.conclude(query).into()
            }
            other => other.into(),
        }
    }

    /// The elements of a declared sort say only which terms are equal. Asking that alone first keeps them out of
    /// the interpolant. If the `assignments` have no element, there is nothing to refute.
    fn check_arrangement(&mut self, trackers: &[Term], assignments: &[Assignment]) -> Conclusion {
        let terms = self.terms_mut();
        let (elements, mut others): (Vec<Assignment>, Vec<Assignment>) =
            assignments.iter().partition(|one| terms.is_declared_sort(terms.sort(one.term)));
        if elements.is_empty() {
            return Conclusion::Sat;
        }
        let names: Vec<_> = elements.iter().map(|one| (one.value.term(), one.term)).collect();
        for other in &mut others {
            other.literal = terms.replace(other.literal, &names);
        }
        let arrangement = arrangement(terms, &elements);

        // The check may collect, and the whole assignment is still to be asked.
        let whole = Query::assigning(terms, trackers, Vec::new(), assignments);
        whole.roots().for_each(|root| terms.retain(root));
        let query = Query::assigning(terms, trackers, arrangement, &others);
        let conclusion = self.conclude(query);
        whole.roots().for_each(|root| self.terms_mut().release(root));
        conclusion
    }

    /// After `unsat` for an assignment: a formula over its terms that the assertions imply and
    /// that it falsifies.
    pub(crate) fn interpolant(&mut self) -> Result<Term, String> {
        let query = self.query().clone();
        let refutation = match self.refutation() {
            Some(refutation) if query.wants_interpolant => refutation,
            _ => return Err("the last check was not one of an assignment that answered unsat".into()),
        };
        let mut assumed = refutation.givens.clone();
        assumed.retain(|&position| position >= query.trackers);
        let evaluations = refutation.evaluations.clone();

        let terms = self.terms_mut();
        let mut clause: Vec<Term> = assumed.iter().map(|&position| terms.not(query.assumptions[position])).collect();
        for (atom, truth) in evaluations {
            let atom = terms.replace(atom, &query.stand_ins);
            clause.push(terms.signed(atom, !truth));
        }
        Ok(terms.apply(Symbol::OR, &clause, Sort::BOOL))
    }
}

/// The equalities and disequalities between the terms of `assignments` that their values entail.
fn arrangement(terms: &mut Terms, assignments: &[Assignment]) -> Vec<Term> {
    let (mut formulas, mut firsts) = (Vec::new(), Vec::<Assignment>::new());
    for &assignment in assignments {
        let sort = terms.sort(assignment.term);
        if let Some(first) = firsts.iter().find(|first| first.value == assignment.value) {
            formulas.push(terms.raw(Symbol::EQUAL, &[first.term, assignment.term], Sort::BOOL));
            continue;
        }
        for first in &firsts {
            if terms.sort(first.term) == sort {
                let same = terms.raw(Symbol::EQUAL, &[first.term, assignment.term], Sort::BOOL);
                formulas.push(terms.not(same));
            }
        }
        firsts.push(assignment);
    }
    formulas
}
