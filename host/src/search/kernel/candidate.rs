//! The model that a final check proposes, as modules read and complete it.

use crate::terms::{Sort, Term, TermMap, Terms, Value};

pub(crate) struct Candidate {
    values: TermMap<Value>,
    valued: Vec<Term>,
    /// Functions applied to values, with their results.
    entries: Vec<(Term, Value)>,
    /// The declared sorts that are to have no elements but the values of terms.
    closed: Vec<Sort>,
}

impl Default for Candidate {
    fn default() -> Self {
        Self { values: TermMap::new(Value::NONE), valued: Vec::new(), entries: Vec::new(), closed: Vec::new() }
    }
}

impl Candidate {
    #[inline]
    pub(crate) fn value(&self, terms: &Terms, term: Term) -> Option<Value> {
        self.values.get(term).some().or_else(|| terms.as_value(term))
    }

    /// Returns whether that is a change.
    pub(crate) fn set(&mut self, term: Term, value: Value) -> bool {
        let is_change = self.values.get(term) != value;
        self.values.set(term, value);
        self.valued.push(term);
        is_change
    }

    /// The terms that have been given values, some more than once.
    pub(crate) fn values(&self) -> impl Iterator<Item = (Term, Value)> {
        self.valued.iter().map(|&term| (term, self.values.get(term)))
    }

    pub(crate) fn define_entry(&mut self, point: Term, result: Value) {
        self.entries.push((point, result));
    }

    pub(crate) fn entries(&self) -> &[(Term, Value)] {
        &self.entries
    }

    pub(crate) fn close_sort(&mut self, sort: Sort) {
        if !self.closed.contains(&sort) {
            self.closed.push(sort);
        }
    }

    pub(crate) fn closed_sorts(&self) -> &[Sort] {
        &self.closed
    }

    pub(crate) fn clear(&mut self) {
        self.valued.drain(..).for_each(|term| self.values.set(term, Value::NONE));
        self.entries.clear();
        self.closed.clear();
    }
}
