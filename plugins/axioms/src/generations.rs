//! How long a chain of instances it took to make each term, and which chain.
//!
//! The input has generation 0. Cheap instances go first, so a pattern that feeds itself starves no other.

use crate::formulas::FormulaId;
use cdsat_plugin_api::{DenseMap, Search, Term, Terms};

/// The instance that brought a term.
#[derive(Clone, Copy)]
pub(crate) struct Birth {
    pub(crate) generation: u32,
    pub(crate) formula: FormulaId,
    /// The latest of the terms that it matched.
    pub(crate) cause: Term,
}

#[derive(Default)]
pub(crate) struct Generations {
    births: DenseMap<Term, Birth>,
    pending: Vec<Term>,
}

impl Generations {
    pub(crate) fn birth(&self, term: Term) -> Option<Birth> {
        self.births.get(term).copied()
    }

    #[inline]
    pub(crate) fn of(&self, term: Term) -> u32 {
        self.births.get(term).map_or(0, |birth| birth.generation)
    }

    /// Dates the new terms of an `instance`, and those that came by a longer chain before. The search
    /// must not have been given it yet.
    pub(crate) fn date(&mut self, search: &Search, instance: Term, birth: Birth) {
        self.pending.push(instance);
        while let Some(term) = self.pending.pop() {
            let is_earlier = match self.births.get(term) {
                Some(known) => birth.generation < known.generation,
                None => !search.is_needed(term) && search.as_value(term).is_none(),
            };
            if is_earlier {
                self.births.insert(term, birth);
                self.pending.extend_from_slice(search.arguments(term));
            }
        }
    }

    /// A term that another module has made, such as a read in a lemma about arrays, is as late as its arguments.
    pub(crate) fn inherit(&mut self, terms: &Terms, term: Term) {
        if !self.births.contains(term) {
            let births = terms.arguments(term).iter().filter_map(|&argument| self.birth(argument));
            if let Some(latest) = births.max_by_key(|birth| birth.generation) {
                self.births.insert(term, latest);
            }
        }
    }
}
