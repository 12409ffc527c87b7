//! Assertions that a core can leave out.
//!
//! A tracked assertion holds only where a constant of its own is true, and each check assumes those
//! constants. The simplifier therefore concludes nothing from it, and the search tells which it used.

use super::Solver;
use crate::terms::{Sort, Symbol, Term};

impl Solver {
    /// [`Self::assert`], for a formula that cores leave out unless it is needed.
    pub(crate) fn assert_tracked(&mut self, formula: Term) {
        let tracker = self.terms.fresh_constant(Sort::BOOL);
        let is_off = self.terms.not(tracker);
        self.trackers.push((self.assertions.len(), tracker));
        let guarded = self.terms.raw(Symbol::OR, &[is_off, formula], Sort::BOOL);
        self.assert(guarded);
    }

    /// The assertions as they were given.
    pub(crate) fn assertions(&self) -> Vec<Term> {
        let mut assertions = self.assertions.clone();
        self.trackers
            .iter()
            .for_each(|&(position, _)| assertions[position] = self.terms.arguments(assertions[position])[1]);
        assertions
    }

    pub(crate) fn assertion_count(&self) -> usize {
        self.assertions.len()
    }

    /// The constants that turn the tracked assertions on.
    pub(crate) fn trackers(&self) -> Vec<Term> {
        self.trackers.iter().map(|&(_, tracker)| tracker).collect()
    }

    /// The position among the assertions of the one that has the tracker at `position`.
    pub(crate) fn tracked_assertion(&self, position: usize) -> usize {
        self.trackers[position].0
    }
}
