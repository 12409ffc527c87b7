//! What several solvers can share: sorts, symbols, terms and definitions.
//!
//! Nothing here belongs to a check, so a store can be lent to another solver in the middle of one, or cloned
//! for another thread. A clone has the same handles, and from then on goes its own way.

use super::{Sort, Symbol, Terms, Value};
use super::{build, definitions, hidden, nodes, pending, quantifiers, settings, shared, sorts, symbols, synonyms};
use crate::modules::{Combination, SlotId};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Store {
    pub(super) combination: Arc<Combination>,
    pub(super) owner_of_declared: Option<SlotId>,
    pub(super) operators: build::Operators,
    pub(super) sorts: sorts::Sorts,
    pub(super) symbols: symbols::Symbols,
    pub(super) definitions: definitions::Definitions,
    pub(super) hidden: hidden::Hidden,
    pub(super) graph: nodes::Graph,
    pub(super) synonyms: synonyms::Synonyms,
    pub(super) shared: shared::Shared,
    pub(super) quantifiers: quantifiers::Quantifiers,
    pub(super) settings: settings::Settings,
    pub(super) pending: pending::Pending,
    /// The constructor of tuples, once a sort has needed it.
    pub(super) pair: Option<Symbol>,
}

impl Store {
    /// What a solver has in place of the store while another has that. It allocates nothing.
    fn vacant(combination: Arc<Combination>) -> Self {
        Self {
            combination,
            owner_of_declared: None,
            operators: build::Operators::default(),
            sorts: sorts::Sorts::default(),
            symbols: symbols::Symbols::default(),
            definitions: definitions::Definitions::default(),
            hidden: hidden::Hidden::default(),
            graph: nodes::Graph::default(),
            synonyms: synonyms::Synonyms::default(),
            shared: shared::Shared::default(),
            quantifiers: quantifiers::Quantifiers::default(),
            settings: settings::Settings::default(),
            pending: pending::Pending::default(),
            pair: None,
        }
    }
}

impl Terms {
    /// A view that owns a new store.
    pub(crate) fn new(combination: Arc<Combination>) -> Self {
        let mut terms = Self::over(Store {
            owner_of_declared: combination.owner_of_declared(),
            operators: build::Operators::new(&combination),
            synonyms: synonyms::Synonyms::new(&combination),
            sorts: sorts::Sorts::new(),
            symbols: symbols::Symbols::new(),
            ..Store::vacant(combination)
        });
        for truth in [Value::FALSE, Value::TRUE] {
            let value = terms.value(Sort::BOOL, &[truth.0], &[]);
            terms.retain(value.term());
        }
        terms
    }

    /// A view for another solver, which can be used only between two calls of [`Self::swap_store`].
    pub(crate) fn borrower(&self) -> Self {
        Self { is_borrower: true, ..Self::over(Store::vacant(Arc::clone(&self.combination))) }
    }

    /// Whether the store is another solver's. A borrower does not know that one's roots, nor those of its
    /// modules, so it must not collect. The owner collects only when it has no engine, and so no borrower.
    pub(crate) fn is_borrower(&self) -> bool {
        self.is_borrower
    }

    /// Lends the store to a `borrower`, or takes it back.
    pub(crate) fn swap_store(&mut self, borrower: &mut Self) {
        debug_assert!(borrower.is_borrower);
        std::mem::swap(&mut self.store, &mut borrower.store);
    }
}

#[cfg(all(test, feature = "uf", feature = "simplex", feature = "cardinality"))]
mod tests {
    use super::*;
    use crate::terms::{Symbol, Term};

    fn conjunction(terms: &mut Terms) -> (Term, Term) {
        let parts = [terms.fresh_constant(Sort::BOOL), terms.fresh_constant(Sort::BOOL)];
        (parts[0], terms.and(&parts))
    }

    #[test]
    fn a_clone_has_the_same_handles_and_goes_its_own_way() {
        let mut original = Terms::for_tests("");
        let (part, both) = conjunction(&mut original);
        let sum = original.parse_sum(&["1", "2"]);
        original.set_frozen(part, true);
        original.blame("one", "a test says so");

        let mut clone = Terms::over(original.store.clone());
        assert!(!clone.has_fault() && clone.is_eliminable(part));
        let arguments = clone.arguments(both).to_vec();
        assert_eq!(clone.raw(Symbol::AND, &arguments, Sort::BOOL), both);
        assert_eq!(clone.parse_sum(&["3", "0"]), sum);

        let (_, later) = conjunction(&mut clone);
        assert!(!original.is_live(later));
        original.collect([]);
        assert!(!original.is_live(both));
        assert_eq!(clone.arguments(both), arguments);
    }

    #[test]
    fn a_borrower_shares_the_terms_and_nothing_else() {
        let mut owner = Terms::for_tests("");
        let (part, both) = conjunction(&mut owner);
        owner.set_frozen(part, true);
        owner.fix_point(both, Value::TRUE);

        let mut borrower = owner.borrower();
        owner.swap_store(&mut borrower);
        assert!(borrower.is_eliminable(part) && borrower.points(Symbol::AND).is_empty());
        let denial = borrower.not(both);
        borrower.forget_model();
        borrower.blame("one", "a test says so");
        owner.swap_store(&mut borrower);

        assert_eq!(owner.arguments(denial), [both]);
        assert!(!owner.is_eliminable(part) && !owner.has_fault());
        assert_eq!(owner.points(Symbol::AND).len(), 1);
    }

    impl Terms {
        fn parse_sum(&mut self, numerals: &[&str]) -> Term {
            let read = |text: &&str| self.literal(cdsat_abi::LiteralForms::NUMERAL, text, &[], None).unwrap();
            let addends: Vec<Term> = numerals.iter().map(read).collect();
            let sum = self.build(self.operator("+").unwrap(), &[], &addends, None).unwrap();
            self.rewrite_throughout(sum)
        }
    }
}
