//! What has been asked for, and waits until no module is being called.

use super::variables::Depth;
use crate::search::boolean::Tenure;
use crate::search::calculus::Reason;
use crate::terms::Term;
use cdsat_abi::Literal;
use std::collections::VecDeque;

#[derive(Default)]
pub(crate) struct Requests {
    /// Terms to encode or wake, and the scope that needs each.
    terms: VecDeque<(Term, Depth)>,
    /// Equality atoms to put in the e-graph, whatever their sort.
    equalities: Vec<Term>,
    /// Other terms to put there.
    shared: Vec<Term>,
    /// The length and tenure of each clause, with its reason as a unit, and their literals end to end.
    clauses: VecDeque<(u32, Tenure, Reason)>,
    literals: VecDeque<Literal>,
    /// A clause has been added without waiting here, which is news all the same.
    is_bypassed: bool,
    /// Formulas that hold for this check alone. `None` when it is too late to add one.
    restrictions: Option<Vec<Term>>,
}

impl Requests {
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        !self.is_bypassed
            && self.terms.is_empty()
            && self.clauses.is_empty()
            && self.equalities.is_empty()
            && self.shared.is_empty()
    }

    #[inline]
    pub(super) fn push_term(&mut self, term: Term, depth: Depth) {
        self.terms.push_back((term, depth));
    }

    pub(crate) fn next_term(&mut self) -> Option<(Term, Depth)> {
        self.terms.pop_front()
    }

    pub(super) fn push_equality(&mut self, atom: Term) {
        self.equalities.push(atom);
    }

    pub(crate) fn next_equality(&mut self) -> Option<Term> {
        self.equalities.pop()
    }

    pub(crate) fn share(&mut self, term: Term) {
        self.shared.push(term);
    }

    pub(crate) fn next_shared(&mut self) -> Option<Term> {
        self.shared.pop()
    }

    pub(super) fn push_clause(&mut self, literals: &[Literal], tenure: Tenure, as_unit: Reason) {
        self.clauses.push_back((literals.len() as u32, tenure, as_unit));
        self.literals.extend(literals);
    }

    /// Replaces the contents of `literals` by the oldest clause.
    pub(super) fn next_clause(&mut self, literals: &mut Vec<Literal>) -> Option<(Tenure, Reason)> {
        let (length, tenure, as_unit) = self.clauses.pop_front()?;
        literals.clear();
        literals.extend(self.literals.drain(..length as usize));
        Some((tenure, as_unit))
    }

    #[inline]
    pub(super) fn note_bypass(&mut self) {
        self.is_bypassed = true;
    }

    /// Propagation is about to see the clauses that did not wait.
    pub(crate) fn forget_bypass(&mut self) {
        self.is_bypassed = false;
    }

    /// The assertions of a check are about to be encoded. Modules may restrict it until that ends.
    pub(crate) fn begin_loading(&mut self) {
        self.restrictions = Some(Vec::new());
    }

    pub(crate) fn end_loading(&mut self) {
        self.restrictions = None;
    }

    pub(crate) fn is_loading(&self) -> bool {
        self.restrictions.is_some()
    }

    /// Returns `false` if it is too late.
    pub(crate) fn restrict(&mut self, formula: Term) -> bool {
        let Some(restrictions) = &mut self.restrictions else { return false };
        restrictions.push(formula);
        true
    }

    pub(crate) fn take_restrictions(&mut self) -> Vec<Term> {
        self.restrictions.as_mut().map(std::mem::take).unwrap_or_default()
    }
}
