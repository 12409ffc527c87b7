//! What the candidate model says that bears on the formulas: values, tables, and the elements of sorts.

use super::opened::{Opened, is_application};
use crate::generations::Generations;
use cdsat_plugin_api::{Origin, Search, Sort, Symbol, Term, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

/// Of a sort that is not closed, only so many of the oldest values are tried first.
const MAX_PREFERRED: usize = 64;

pub(super) struct Entry {
    pub(super) arguments: Vec<Value>,
    pub(super) result: Value,
}

#[derive(Default)]
pub(super) struct Candidate {
    /// The values of the formulas' ground terms, as terms.
    spellings: FxHashMap<Term, Term>,
    tables: FxHashMap<Symbol, Vec<Entry>>,
    /// For each value, its oldest term.
    holders: FxHashMap<Value, Term>,
    /// The values of terms, oldest first.
    elements: FxHashMap<Sort, Vec<Value>>,
    /// The declared sorts that are taken to have no other elements.
    closed: FxHashSet<Sort>,
}

impl Candidate {
    /// `None` if a ground term of one of the `formulas` has no value.
    pub(super) fn read(search: &mut Search, generations: &Generations, formulas: &[&Opened]) -> Option<Self> {
        let mut candidate = Self::default();
        for &application in formulas.iter().flat_map(|formula| &formula.applications) {
            candidate.tables.entry(search.symbol(application)).or_default();
        }
        let mut ground = search.shared_terms().to_vec();
        for proxy in formulas.iter().flat_map(|formula| &formula.proxies) {
            let value = search.model_value(proxy.argument)?;
            candidate.spellings.insert(proxy.argument, search.spell(value));
            ground.push(proxy.argument);
        }
        search.should_stop(ground.len() as u32);
        ground.sort_by_key(|&term| generations.of(term));
        let mut points = FxHashSet::default();
        for term in ground {
            let Some(value) = search.model_value(term) else { continue };
            candidate.holders.entry(value).or_insert_with(|| {
                candidate.elements.entry(search.sort(term)).or_default().push(value);
                term
            });
            let function = search.symbol(term);
            if is_application(search, term)
                && let Some(table) = candidate.tables.get_mut(&function)
            {
                let arguments = search.arguments(term).iter().map(|&argument| search.model_value(argument));
                let arguments: Vec<Value> = arguments.collect::<Option<_>>()?;
                if points.insert((function, arguments.clone())) {
                    table.push(Entry { arguments, result: value });
                }
            }
        }
        candidate.close_sorts(search, formulas);
        Some(candidate)
    }

    /// The value of a container or a datatype may hold an element that no term has, or count on there being more.
    /// Without those, the values of terms and the default value are all that a declared sort needs.
    fn close_sorts(&mut self, terms: &mut Terms, formulas: &[&Opened]) {
        let parts = formulas.iter().flat_map(|formula| terms.subterms(formula.body, |_| false));
        let sorts: FxHashSet<Sort> = parts.map(|part| terms.sort(part)).chain(self.elements.keys().copied()).collect();
        if !sorts.iter().all(|&sort| is_flat(terms, sort)) {
            return;
        }
        for sort in sorts {
            if terms.view_sort(sort).origin == Origin::Declared && matches!(terms.bounds(sort), (0 | 1, None)) {
                let (default, elements) = (terms.default_value(sort), self.elements.entry(sort).or_default());
                if !elements.contains(&default) {
                    elements.push(default);
                }
                self.closed.insert(sort);
            }
        }
    }

    pub(super) fn closed_sorts(&self) -> impl Iterator<Item = Sort> {
        self.closed.iter().copied()
    }

    pub(super) fn is_closed(&self, sort: Sort) -> bool {
        self.closed.contains(&sort)
    }

    /// That `variable` has the value of a term, if that is required or worth trying first.
    pub(super) fn confinement(&self, terms: &mut Terms, variable: Term, formula: &Opened) -> Option<Term> {
        let sort = terms.sort(variable);
        let count = if self.is_closed(sort) { usize::MAX } else { MAX_PREFERRED };
        let is_argument =
            formula.applications.iter().any(|&application| terms.arguments(application).contains(&variable));
        if sort == Sort::BOOL || !(self.is_closed(sort) || is_argument) {
            return None;
        }
        let equality = |&value: &Value| {
            let spelled = terms.spell(value);
            terms.equal(variable, spelled)
        };
        let cases: Vec<Term> = self.elements.get(&sort)?.iter().take(count).map(equality).collect();
        Some(terms.or(&cases))
    }

    pub(super) fn spelling(&self, argument: Term) -> Term {
        self.spellings[&argument]
    }

    pub(super) fn holder(&self, value: Value) -> Option<Term> {
        self.holders.get(&value).copied()
    }

    pub(super) fn table(&self, function: Symbol) -> &[Entry] {
        &self.tables[&function]
    }

    pub(super) fn functions(&self) -> impl Iterator<Item = Symbol> {
        self.tables.keys().copied()
    }
}

/// Whether the values of `sort` hold no element of another.
pub(super) fn is_flat(terms: &Terms, sort: Sort) -> bool {
    sort == Sort::BOOL
        || terms.view_sort(sort).origin == Origin::Declared
        || terms.sort_name(sort).is_some_and(|name| matches!(name.signature, "arithmetic/1" | "bitvectors/1"))
}
