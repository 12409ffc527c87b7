//! Elements of declared sorts, such as `@U_1`, that a problem names.
//!
//! Naming them says that the sort has them. Where something else can bound the sort, a lemma about
//! them holds only while they are named, so nothing that the search has learned may outlast the check.

use super::{Term, Terms};

impl Terms {
    pub(crate) fn is_element(&self, term: Term) -> bool {
        self.is_value(term) && self.is_declared_sort(self.sort(term))
    }

    /// Whether the value `root` is an element, or has one among its parts.
    pub(crate) fn has_element(&self, root: Term) -> bool {
        let mut stack = vec![root];
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(value) = stack.pop() {
            if self.is_element(value) {
                return true;
            }
            stack.extend(self.arguments(value).iter().filter(|&&part| seen.insert(part)));
        }
        false
    }

    pub(crate) fn note_value_in_search(&mut self, value: Term) {
        self.has_met_element |= self.is_element(value);
    }

    /// Whether there is anything to bound a sort: an axiom, the config, or an equality of containers.
    pub(crate) fn may_bound_declared_sorts(&self) -> bool {
        self.quantifiers.are_in_use
            || !self.combination.bounds.is_empty()
            || self.sorts.interned.values().any(|sort| !self.sorts.data[sort.0].parameters.is_empty())
    }

    /// Whether the search may have made such a lemma since the last call.
    pub(crate) fn take_lemmas_about_elements(&mut self) -> bool {
        self.has_met_element && self.may_bound_declared_sorts() && std::mem::take(&mut self.has_met_element)
    }
}
