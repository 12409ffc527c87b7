//! Several indices as one, as in `(Array Int Bool Real)` and `(select a 1 true)`.
//!
//! The indices are nested to the right in pairs, which a module's preamble defines. So modules see a sort
//! with one index, and only reading and printing know better: a pair is written as its two parts.

use super::{Sort, Symbol, Term, Terms};

impl Terms {
    pub(crate) fn set_pair_constructor(&mut self, constructor: Symbol) {
        self.pair = Some(constructor);
    }

    /// The two parts of `sort`, if it is a sort of pairs.
    pub(super) fn pair_sorts(&self, sort: Sort) -> Option<[Sort; 2]> {
        let is_pair = self.definition_of_symbol(self.pair?)? == self.definition_of_sort(sort)?;
        if is_pair { self.sort_parameters(sort).try_into().ok() } else { None }
    }

    pub(super) fn is_pair(&self, term: Term) -> bool {
        self.pair == Some(self.symbol(term))
    }

    /// `arguments` with a tuple in place of the indices, if the first has a sort with several and those follow it.
    #[inline]
    pub(crate) fn pack_indices(&mut self, arguments: &[Term]) -> Option<Vec<Term>> {
        let constructor = self.pair?;
        let (&container, rest) = arguments.split_first()?;
        let mut sort = *self.sort_parameters(self.sort(container)).first()?;
        let mut levels = Vec::new();
        while let Some([first, second]) = self.pair_sorts(sort) {
            levels.push((sort, first));
            sort = second;
        }
        if levels.is_empty() {
            return None;
        }
        let mut tuple = self.coerce(*rest.get(levels.len())?, sort)?;
        for (&(pair, first), &index) in levels.iter().zip(rest).rev() {
            let index = self.coerce(index, first)?;
            tuple = self.build_defined(constructor, &[index, tuple], Some(pair)).ok()?;
        }
        Some([&[container, tuple], &rest[levels.len() + 1..]].concat())
    }
}
