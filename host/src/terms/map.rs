//! Maps and sets over terms.

use super::Term;
use rustc_hash::FxHashMap;

/// The vector may always grow by this much.
const FREE_GROWTH: usize = 256;
/// It may grow by this much more for each term that is beyond it.
const GROWTH_PER_TERM: usize = 64;

/// A total map from terms, which gives `absent` where nothing was set.
///
/// It is a vector, but terms far beyond that are hashed until there are enough of them. So its cost follows
/// the number of its terms, and a sub-solver does not pay for the size of the store.
#[derive(Clone)]
pub(crate) struct TermMap<T> {
    items: Vec<T>,
    beyond: FxHashMap<Term, T>,
    /// No term at this position or after it has been set.
    end: usize,
    absent: T,
}

impl<T: Copy> TermMap<T> {
    pub(crate) fn new(absent: T) -> Self {
        Self { items: Vec::new(), beyond: FxHashMap::default(), end: 0, absent }
    }

    #[inline]
    pub(crate) fn get(&self, term: Term) -> T {
        match self.items.get(term.index()) {
            Some(&item) => item,
            None if term.index() >= self.end => self.absent,
            None => self.get_beyond(term),
        }
    }

    #[inline(never)]
    fn get_beyond(&self, term: Term) -> T {
        self.beyond.get(&term).copied().unwrap_or(self.absent)
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, term: Term) -> &mut T {
        if term.index() < self.items.len() { &mut self.items[term.index()] } else { self.make_room(term) }
    }

    #[inline(never)]
    fn make_room(&mut self, term: Term) -> &mut T {
        self.end = self.end.max(term.index() + 1);
        if self.end - self.items.len() > FREE_GROWTH + GROWTH_PER_TERM * self.beyond.len() {
            return self.beyond.entry(term).or_insert(self.absent);
        }
        self.items.resize(self.end, self.absent);
        if !self.beyond.is_empty() {
            for (term, item) in std::mem::take(&mut self.beyond) {
                self.items[term.index()] = item;
            }
        }
        &mut self.items[term.index()]
    }

    #[inline]
    pub(crate) fn set(&mut self, term: Term, item: T) {
        *self.get_mut(term) = item;
    }
}

/// A set of terms that lists them in the order of insertion, and shrinks in time proportional to
/// what leaves.
#[derive(Clone)]
pub(crate) struct TermSet {
    present: TermMap<bool>,
    members: Vec<Term>,
}

impl Default for TermSet {
    fn default() -> Self {
        Self { present: TermMap::new(false), members: Vec::new() }
    }
}

impl TermSet {
    /// Returns whether `term` is new.
    #[inline]
    pub(crate) fn insert(&mut self, term: Term) -> bool {
        let new = !std::mem::replace(self.present.get_mut(term), true);
        if new {
            self.members.push(term);
        }
        new
    }

    #[inline]
    pub(crate) fn contains(&self, term: Term) -> bool {
        self.present.get(term)
    }

    pub(crate) fn members(&self) -> &[Term] {
        &self.members
    }

    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    /// Keeps the first `length` members.
    pub(crate) fn truncate(&mut self, length: usize) {
        for term in self.members.drain(length..) {
            self.present.set(term, false);
        }
    }

    pub(crate) fn clear(&mut self) {
        self.truncate(0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_hash_map_and_takes_room_in_proportion_to_its_terms() {
        let mut random = fastrand::Rng::with_seed(1);
        for span in [10, 5_000, 200_000, 1 << 30] {
            let mut map = TermMap::new(0);
            let mut reference = FxHashMap::default();
            for step in 1..5_000 {
                let term = Term(random.u32(0..span));
                assert_eq!(map.get(term), reference.insert(term, step).unwrap_or(0));
                map.set(term, step);
                assert!(map.items.len() <= reference.len() * (FREE_GROWTH + GROWTH_PER_TERM));
            }
            assert!(reference.iter().all(|(&term, &item)| map.get(term) == item));
        }
    }
}
