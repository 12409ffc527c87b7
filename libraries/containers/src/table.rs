//! The value of a container: a length, a default element, and the cells that differ from it.
//!
//! Over a finite domain one function has several such forms. The canonical one takes as its default
//! the element that fills more than half of the domain, or else the default of the element sort.

use crate::ADMISSIBLE;
use crate::trie::{self, Trie, value_of};
use cdsat_plugin_api::{Cardinality, Sort, Term, Terms, Value};
use rustc_hash::FxHashMap;

/// The indices that a container has cells for.
#[derive(Clone, Copy, Debug)]
pub enum Domain {
    /// Every element of this sort.
    Total(Sort),
    /// The elements of this sort that this length admits.
    Admitted(Sort, Value),
    /// It does not matter, because the default is always that of the element sort.
    Sparse,
}

impl Domain {
    /// How many indices there are, and the first `wanted` of them as far as they can be listed.
    pub fn members(self, terms: &mut Terms, wanted: u32) -> (Cardinality, Vec<Value>) {
        match self {
            Self::Total(sort) => {
                (terms.cardinality(sort), if wanted > 0 { terms.enumerate(sort, wanted) } else { Vec::new() })
            }
            Self::Admitted(sort, length) => terms.solutions(ADMISSIBLE, sort, &[length], wanted),
            Self::Sparse => (Cardinality::UNKNOWN, Vec::new()),
        }
    }
}

/// How many functions there are from so many `indices` to so many `elements`.
pub fn count_functions(indices: Cardinality, elements: Cardinality) -> Cardinality {
    match (indices, elements) {
        (Cardinality(0), _) | (_, Cardinality(1)) => Cardinality(1),
        (_, Cardinality::UNKNOWN) => Cardinality::UNKNOWN,
        (Cardinality::INFINITE, _) | (_, Cardinality::INFINITE) => Cardinality::INFINITE,
        (Cardinality::UNKNOWN, _) => Cardinality::UNKNOWN,
        _ => {
            let power = u32::try_from(indices.0).ok().and_then(|exponent| elements.0.checked_pow(exponent));
            power.and_then(|power| Cardinality(power).count()).map_or(Cardinality::HUGE, Cardinality)
        }
    }
}

/// A container's value, taken apart. It need not be canonical.
#[derive(Clone, Copy, Debug)]
pub struct Table {
    sort: Sort,
    /// The length. A theory without lengths uses [`Value::FALSE`].
    pub length: Value,
    default: Value,
    cells: Trie,
}

impl Table {
    /// A container of `sort` that holds `default` everywhere.
    pub fn constant(sort: Sort, length: Value, default: Value) -> Self {
        Self { sort, length, default, cells: None }
    }

    /// The parts of a value that [`Self::close`] made.
    pub fn open(terms: &Terms, value: Value) -> Self {
        let parts = terms.arguments(value.term());
        let (length, default, cells) = (value_of(parts[0]), value_of(parts[1]), parts.get(2).copied().map(value_of));
        Self { sort: terms.sort(value.term()), length, default, cells }
    }

    /// The sort of the container.
    pub fn sort(&self) -> Sort {
        self.sort
    }

    /// What it holds where it has no cell.
    pub fn default(&self) -> Value {
        self.default
    }

    /// What it holds at `index`.
    pub fn get(&self, terms: &Terms, index: Value) -> Value {
        trie::get(terms, self.cells, index).unwrap_or(self.default)
    }

    /// Makes it hold `element` at `index`. An index outside its domain must hold the default.
    pub fn set(&mut self, terms: &mut Terms, index: Value, element: Value) {
        self.cells = trie::set(terms, self.sort, self.cells, index, (element != self.default).then_some(element));
    }

    /// The indices at which it does not hold the default, with their elements.
    pub fn cells(&self, terms: &Terms) -> Vec<(Value, Value)> {
        trie::entries(terms, self.cells)
    }

    /// How many such indices there are.
    pub fn cell_count(&self, terms: &Terms) -> u64 {
        self.cells.map_or(0, |cells| trie::tally(terms, cells).count.into())
    }

    /// `base` with each cell written by the operator `store` of the module's own signature.
    pub fn spell_cells(&self, terms: &mut Terms, base: Term, store: u32) -> Term {
        self.cells(terms).into_iter().fold(base, |container, (index, element)| {
            let arguments = [container, terms.spell(index), terms.spell(element)];
            terms.raw_own(store, &arguments, self.sort)
        })
    }

    /// Whether the two have different defaults, but one length, and agree wherever either has a cell.
    pub(crate) fn may_equal(&self, terms: &Terms, other: &Self) -> bool {
        let agrees =
            |one: &Self, other: &Self| one.cells(terms).iter().all(|&(index, cell)| other.get(terms, index) == cell);
        self.length == other.length && self.default != other.default && agrees(self, other) && agrees(other, self)
    }

    /// The canonical value over `domain`.
    pub fn close(mut self, terms: &mut Terms, domain: Domain) -> Value {
        if let Some(size) = domain.members(terms, 0).0.count() {
            self.choose_default(terms, domain, size);
        }
        match self.cells {
            Some(cells) => terms.value(self.sort, &[0], &[self.length, self.default, cells]),
            None => terms.value(self.sort, &[0], &[self.length, self.default]),
        }
    }

    fn choose_default(&mut self, terms: &mut Terms, domain: Domain, size: u64) {
        let element_sort = terms.sort(self.default.term());
        let usual = terms.default_value(element_sort);
        let tally = self.cells.map(|cells| trie::tally(terms, cells));
        let (count, surplus) = tally.map_or((0, 0), |tally| (u64::from(tally.count), u64::from(tally.surplus)));
        if 2 * count < size || self.default == usual && count + surplus <= size {
            return;
        }
        let mut counts = FxHashMap::<Value, u64>::default();
        self.cells(terms).into_iter().for_each(|(_, element)| *counts.entry(element).or_default() += 1);
        let default = counts.into_iter().find(|&(_, count)| 2 * count > size).map_or(usual, |(element, _)| element);
        if default != self.default {
            self.change_default(terms, domain, size, default);
        }
    }

    /// Spells out the `size` cells of `domain` over another default, if they can be listed.
    pub fn change_default(&mut self, terms: &mut Terms, domain: Domain, size: u64, default: Value) {
        let indices = domain.members(terms, size as u32).1;
        if indices.len() as u64 == size {
            let cells = indices.into_iter().map(|index| (index, self.get(terms, index))).collect();
            self.default = default;
            self.replace_cells(terms, cells);
        }
    }

    /// Makes it hold `element` at all the `indices`, where it has no cells yet.
    pub fn fill(&mut self, terms: &mut Terms, indices: &[Value], element: Value) {
        let mut cells = self.cells(terms);
        cells.extend(indices.iter().map(|&index| (index, element)));
        self.replace_cells(terms, cells);
    }

    fn replace_cells(&mut self, terms: &mut Terms, mut cells: Vec<(Value, Value)>) {
        cells.retain(|&(_, element)| element != self.default);
        cells.sort_unstable();
        self.cells = trie::of_sorted(terms, self.sort, &cells);
    }

    /// Up to `wanted` different tables over `domain` with cells from `elements`, starting from this
    /// constant one: its cells count through the elements as the digits of a number do.
    pub fn variations(self, terms: &mut Terms, domain: Domain, elements: &[Value], wanted: usize) -> Vec<Self> {
        let (mut tables, indices) = (vec![self], domain.members(terms, wanted.max(1).ilog2() + 1).1);
        for index in indices {
            let known = tables.len();
            for &element in elements.iter().filter(|&&element| element != self.default) {
                for position in 0..known.min(wanted.saturating_sub(tables.len())) {
                    let mut table = tables[position];
                    table.set(terms, index, element);
                    tables.push(table);
                }
            }
        }
        tables.truncate(wanted);
        tables
    }
}
