//! What a signature needs to know of the current model in order to make and evaluate values.

use super::{Sort, Symbol, Term, Terms, Value};
use cdsat_abi::{Cardinality, Pair};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Universe {
    /// The declared sorts that have only these elements.
    closed: FxHashMap<Sort, Vec<Value>>,
    /// Whether each of the others has as many as the config allows. Until then, all have some to spare.
    are_bounded_sorts_full: bool,
    /// For each uninterpreted function, its applications to values, with their results.
    tables: FxHashMap<Symbol, Vec<Pair>>,
    /// The function whose table a module last asked for.
    consulted: Option<Symbol>,
    pub(super) verdicts: super::quantifiers::Verdicts,
}

impl Terms {
    pub(crate) fn forget_model(&mut self) {
        self.universe.closed.clear();
        self.universe.are_bounded_sorts_full = false;
        self.universe.tables.clear();
        self.universe.verdicts = Default::default();
    }

    /// Runs `body`, which may make models of its own, with the current one set aside.
    pub(crate) fn without_model<R>(&mut self, body: impl FnOnce(&mut Self) -> R) -> R {
        let universe = std::mem::take(&mut self.universe);
        let result = body(self);
        self.universe = universe;
        result
    }

    /// In the current model, `sort` has no elements but `values` and its default.
    pub(crate) fn close_sort(&mut self, sort: Sort, values: &[Value]) {
        let mut elements = [values, &[self.default_value(sort)]].concat();
        elements.sort_unstable();
        elements.dedup();
        self.universe.closed.insert(sort, elements);
    }

    /// The search closes a bounded sort only if it meets values that are built from it. But any term
    /// can be evaluated in a finished model.
    pub(crate) fn fill_bounded_sorts(&mut self) {
        self.universe.are_bounded_sorts_full = !self.combination.bounds.is_empty();
    }

    /// The size of a bounded `sort` in a finished model that does not close it.
    fn full_size(&self, sort: Sort) -> Option<u64> {
        self.universe.are_bounded_sorts_full.then(|| Cardinality(self.bounds(sort).most).count())?
    }

    pub(crate) fn fix_point(&mut self, point: Term, result: Value) {
        let function = self.symbol(point);
        self.universe.tables.entry(function).or_default().push(Pair(point, result.term()));
    }

    /// The points at which the current model fixes `function`, and its results there.
    pub(crate) fn points(&self, function: Symbol) -> &[Pair] {
        self.universe.tables.get(&function).map_or(&[], Vec::as_slice)
    }

    /// [`Self::points`], for a module.
    pub(super) fn consult(&mut self, function: Symbol) -> &[Pair] {
        self.universe.consulted = Some(function);
        self.points(function)
    }

    /// A function whose table a module has asked for since the last call.
    pub(crate) fn take_consulted(&mut self) -> Option<Symbol> {
        self.universe.consulted.take()
    }

    /// How many elements `sort` has: in the current model, if that closes it, else in every one.
    pub(crate) fn cardinality(&mut self, sort: Sort) -> Cardinality {
        match (self.universe.closed.get(&sort), self.sort_owner(sort)) {
            (Some(elements), _) => Cardinality(elements.len() as u64),
            (None, Some(slot)) => self.full_size(sort).map_or_else(|| self.cardinality_in(slot, sort), Cardinality),
            (None, None) => Cardinality(2),
        }
    }

    pub(super) fn cardinality_in_every_model(&mut self, sort: Sort) -> Cardinality {
        self.without_model(|terms| terms.cardinality(sort))
    }

    /// Up to `wanted` different values of `sort`: fewer if it has no more, or its owner cannot list them.
    pub(crate) fn enumerate(&mut self, sort: Sort, wanted: u32) -> Vec<Value> {
        let mut values = match (self.universe.closed.get(&sort), self.sort_owner(sort)) {
            (Some(elements), _) => elements.clone(),
            (None, Some(slot)) => {
                let wanted = self.full_size(sort).map_or(wanted, |size| size.min(wanted.into()) as u32);
                self.enumerate_in(slot, sort, wanted)
            }
            (None, None) => vec![Value::FALSE, Value::TRUE],
        };
        values.truncate(wanted as usize);
        values
    }
}
