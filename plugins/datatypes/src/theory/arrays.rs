//! What the arrays in a recursive datatype hold, so that cycles through them are seen.

use cdsat_plugin_api::{Cardinality, Search, Sort, Symbol, Term};
use rustc_hash::FxHashMap;

/// A term, and one that it holds.
pub(super) type Edge = (Term, Term);

/// The edges out of each class of arrays.
pub(super) type Elements = FxHashMap<Term, Vec<Edge>>;

struct Operators {
    select: Symbol,
    store: Symbol,
    constant: Symbol,
    /// Whether no chain of stores can overwrite every cell.
    has_spare_index: bool,
}

impl Operators {
    fn of(search: &mut Search, sort: Sort) -> Option<Self> {
        let array = search.sort_name(sort).filter(|constructor| constructor.name == "Array")?;
        let &[index, _] = search.view_sort(sort).parameters else { return None };
        let has_spare_index = search.cardinality(index) == Cardinality::INFINITE;
        let mut operator = |name| search.named_symbol(array.signature, name, &[]);
        Some(Self {
            select: operator("select")?,
            store: operator("store")?,
            constant: operator("const")?,
            has_spare_index,
        })
    }
}

#[derive(Default)]
pub(super) struct Arrays(FxHashMap<Sort, Operators>);

impl Arrays {
    pub(super) fn add_sort(&mut self, search: &mut Search, sort: Sort) {
        self.0.extend(Operators::of(search, sort).map(|operators| (sort, operators)));
    }

    /// An element can reach an array through any chain of stores, so each of the `fields` is read at
    /// every index of its sort.
    pub(super) fn elements(&self, search: &mut Search, fields: impl Iterator<Item = Term>) -> Elements {
        if self.0.is_empty() {
            return Elements::default();
        }
        let (mut edges, mut indices, mut backgrounds) = (Vec::new(), Vec::new(), FxHashMap::default());
        for &term in search.shared_terms().iter().filter(|&&term| search.is_needed(term)) {
            let (symbol, of) = (search.symbol(term), |array| self.0.get(&search.sort(array)));
            match *search.arguments(term) {
                [element] if of(term).is_some_and(|operators| operators.constant == symbol) => {
                    backgrounds.insert(term, element);
                }
                [array, index] if of(array).is_some_and(|operators| operators.select == symbol) => {
                    indices.push((search.sort(array), index));
                    edges.push((array, term));
                }
                [array, index, element] if of(array).is_some_and(|operators| operators.store == symbol) => {
                    indices.push((search.sort(array), index));
                    edges.push((term, element));
                    let kept = backgrounds.get(&array).filter(|_| self.0[&search.sort(array)].has_spare_index);
                    backgrounds.extend(kept.copied().map(|background| (term, background)));
                }
                _ => {}
            }
        }
        edges.extend(backgrounds);
        indices.sort_unstable();
        indices.dedup();
        for field in fields {
            let sort = search.sort(field);
            for &(_, index) in indices.iter().filter(|&&(array, _)| array == sort) {
                let Some(read) = search.apply_named("select", &[], &[field, index], None) else { continue };
                if search.representative(read).is_none() || !search.is_needed(read) {
                    search.share(read);
                }
                edges.push((field, read));
            }
        }
        let mut elements = Elements::default();
        for edge in edges {
            elements.entry(search.class(edge.0)).or_default().push(edge);
        }
        elements
    }
}
