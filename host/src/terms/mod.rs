//! Hash-consed sorts, symbols, terms and values, and the signatures that give them meaning.
//!
//! A value is a term with the head [`Symbol::VALUE`]. Nothing here recurses on a term.

mod bridge;
mod build;
mod collect;
mod definitions;
mod description;
mod elements;
mod hidden;
mod ledger;
mod lift;
mod map;
mod pending;
mod print;
mod quantifiers;
mod rank;
mod rewrite;
mod settings;
mod shared;
mod signature;
mod slab;
mod sorts;
mod store;
mod symbols;
mod synonyms;
mod tuples;
mod undescribed;
mod universe;
mod walk;

pub(crate) use bridge::{Caller, TermBridge};
pub(crate) use build::Operator;
pub(crate) use cdsat_abi::{LiteralForms, Sort, Symbol, Term, Value};
pub(crate) use collect::Handle;
pub(crate) use description::Description;
pub(crate) use ledger::{Claim, Promise, Statement};
pub(crate) use map::{TermMap, TermSet};
pub(crate) use shared::Interpretation;
pub(crate) use sorts::{SortConstructor, SortHead};
pub(crate) use symbols::Head;
pub(crate) use walk::PostOrder;

use crate::limits::Limits;
use crate::modules::{Combination, SlotId};
use std::sync::Arc;

/// The term store.
pub(crate) struct Terms {
    combination: Arc<Combination>,
    owner_of_declared: Option<SlotId>,
    operators: build::Operators,
    sorts: sorts::Sorts,
    symbols: symbols::Symbols,
    definitions: definitions::Definitions,
    hidden: hidden::Hidden,
    store: store::Store,
    synonyms: synonyms::Synonyms,
    lifted: lift::Memo,
    shared: shared::Shared,
    quantifiers: quantifiers::Quantifiers,
    settings: settings::Settings,
    pending: pending::Pending,
    /// The constructor of tuples, once a sort has needed it.
    pair: Option<Symbol>,
    has_met_element: bool,
    universe: universe::Universe,
    /// What the module being called has written, and what it was last shown.
    written: String,
    shown: String,
    /// The same for lists of values.
    emitted: Vec<Value>,
    listed: Vec<Value>,
    fault: Option<String>,
    /// It is there during an audited check.
    pub(crate) ledger: Option<Box<ledger::Ledger>>,
    /// Reaching one is a fault, since it leaves some walk over terms unfinished.
    pub(crate) limits: Limits,
}

impl Terms {
    pub(crate) fn new(combination: Arc<Combination>) -> Self {
        let mut terms = Self {
            owner_of_declared: combination.owner_of_declared(),
            operators: build::Operators::new(&combination),
            synonyms: synonyms::Synonyms::new(&combination),
            combination,
            sorts: sorts::Sorts::new(),
            symbols: symbols::Symbols::new(),
            definitions: definitions::Definitions::default(),
            hidden: hidden::Hidden::default(),
            store: store::Store::default(),
            lifted: lift::Memo::default(),
            shared: shared::Shared::default(),
            quantifiers: quantifiers::Quantifiers::default(),
            settings: settings::Settings::default(),
            pending: pending::Pending::default(),
            pair: None,
            has_met_element: false,
            universe: universe::Universe::default(),
            emitted: Vec::new(),
            listed: Vec::new(),
            written: String::new(),
            shown: String::new(),
            fault: None,
            ledger: None,
            limits: Limits::default(),
        };
        for truth in [Value::FALSE, Value::TRUE] {
            let value = terms.value(Sort::BOOL, &[truth.0], &[]);
            terms.retain(value.term());
        }
        terms
    }

    pub(crate) fn combination(&self) -> &Arc<Combination> {
        &self.combination
    }

    /// Records that a module broke its contract. Only the first fault is kept, as it causes the rest.
    #[cold]
    pub(crate) fn blame(&mut self, module: &str, cause: &str) {
        self.fault.get_or_insert_with(|| format!("module {module} failed: {cause}"));
    }

    /// Accounts for the work on one term, and returns whether there is a fault.
    #[inline]
    pub(crate) fn spend(&mut self) -> bool {
        const TICKS_PER_TERM: u64 = 10;
        if self.limits.spend(TICKS_PER_TERM) && self.fault.is_none() {
            self.fault = self.limits.reason().map(str::to_owned);
        }
        self.has_fault()
    }

    #[inline]
    pub(crate) fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    /// The fault since the last call, if any. Nothing computed since then can be trusted.
    pub(crate) fn take_fault(&mut self) -> Option<String> {
        self.fault.take()
    }
}
