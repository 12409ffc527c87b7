//! Solvers that a theory opens in the middle of a search.

// As for the rest of `Terms`.
#![allow(unsafe_code)]

use crate::{Term, Terms, Value};
use cdsat_abi::{Satisfiability, SubsolverId, SubsolverTable};

/// A solver over the theory's own terms, with the same combination and instances of its own.
///
/// It starts with no assertion: it knows nothing of the outer problem, its trail, its model or the config's axioms.
/// Whatever happens in it leaves those as they were. Its ticks count towards the outer limits, and if it reaches
/// one of them, the outer check ends for that reason.
///
/// A theory can keep one from call to call. It lasts until [`Self::close`], or else as long as the theory.
///
/// ```
/// use cdsat_plugin_api::{Satisfiability, Search, Subsolver, Term, Value};
///
/// /// A value for `unknown` that makes `formula` false, if one is found soon.
/// fn counterexample(search: &mut Search, formula: Term, unknown: Term) -> Option<Value> {
///     let denial = search.not(formula);
///     let mut solver = Subsolver::open(search)?;
///     solver.assert(search, denial);
///     let is_found = solver.check(search, &[], 100_000) == Satisfiability::Sat;
///     let value = if is_found { solver.value(search, unknown) } else { None };
///     solver.close(search);
///     value
/// }
/// ```
#[must_use = "it takes room until it is closed"]
pub struct Subsolver {
    id: SubsolverId,
    table: &'static SubsolverTable,
}

impl Subsolver {
    /// The modules of a sub-solver may open others, down to this depth. The user's solver has depth 0.
    pub const MAX_DEPTH: u32 = SubsolverTable::MAX_DEPTH;

    /// There is none beyond [`Self::MAX_DEPTH`], for a [`Signature`](crate::Signature), or in an older host.
    pub fn open(terms: &mut Terms) -> Option<Self> {
        let table: &SubsolverTable = terms.extension(SubsolverTable::NAME)?;
        let id = unsafe { (table.open)(terms.host.context) }.some()?;
        Some(Self { id, table })
    }

    /// Frees it. The terms and values that it has made stay.
    pub fn close(self, terms: &mut Terms) {
        unsafe { (self.table.close)(terms.host.context, self.id) }
    }

    /// Adds `formula` to the innermost scope. It need not be normal, and may be [beyond the
    /// basis](Terms::beyond_basis).
    pub fn assert(&mut self, terms: &mut Terms, formula: Term) {
        unsafe { (self.table.assert_formula)(terms.host.context, self.id, formula) }
    }

    /// Opens a scope.
    pub fn push(&mut self, terms: &mut Terms) {
        unsafe { (self.table.push)(terms.host.context, self.id) }
    }

    /// Closes `count` scopes, or all if there are fewer.
    pub fn pop(&mut self, terms: &mut Terms, count: u32) {
        unsafe { (self.table.pop)(terms.host.context, self.id, count) }
    }

    /// Checks the assertions and the `assumptions`. The `budget` is in ticks, and is looked at once in about 5000.
    pub fn check(&mut self, terms: &mut Terms, assumptions: &[Term], budget: u64) -> Satisfiability {
        unsafe { (self.table.check)(terms.host.context, self.id, assumptions.into(), budget) }
    }

    /// The value of any `term` in the model of the last check, until the assertions change. After
    /// [`Satisfiability::Unknown`] it is that in the candidate, if there is one, which need not be a model.
    pub fn value(&mut self, terms: &mut Terms, term: Term) -> Option<Value> {
        unsafe { (self.table.value)(terms.host.context, self.id, term) }.some()
    }

    /// After [`Satisfiability::Unsat`], assumptions that suffice for it. They need not be the fewest.
    pub fn core(&self, terms: &mut Terms) -> Vec<Term> {
        unsafe { (self.table.core)(terms.host.context, self.id) }.to_vec()
    }

    /// Why the last check had no answer, or the last term no value.
    pub fn reason(&self, terms: &mut Terms) -> String {
        unsafe { (self.table.reason)(terms.host.context, self.id) }.as_str().to_owned()
    }

    /// The ticks that it has spent so far.
    pub fn ticks(&self, terms: &mut Terms) -> u64 {
        unsafe { (self.table.ticks)(terms.host.context, self.id) }
    }
}

impl Terms<'_> {
    /// Lets `make` use any module's symbols, whatever the theory's basis. Such terms are for a [`Subsolver`], and
    /// must not become atoms of the theory's own search.
    pub fn beyond_basis<R>(&mut self, make: impl FnOnce(&mut Self) -> R) -> R {
        let Some(table) = self.extension::<SubsolverTable>(SubsolverTable::NAME) else { return make(self) };
        let was_lifted = unsafe { (table.lift_basis)(self.host.context, true) };
        let result = make(self);
        unsafe { (table.lift_basis)(self.host.context, was_lifted) };
        result
    }
}
