//! Hash-consed sorts, symbols, terms and values, and the signatures that give them meaning.
//!
//! A value is a term with the head [`Symbol::VALUE`]. Nothing here recurses on a term.

mod annex;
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
mod nodes;
mod pending;
mod print;
mod quantifiers;
mod rank;
mod recipe;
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

pub(crate) use annex::Annex;
pub(crate) use bridge::{Caller, TermBridge, lift_basis, serve};
pub(crate) use build::Operator;
pub(crate) use cdsat_abi::{LiteralForms, Sort, Symbol, Term, Value};
pub(crate) use collect::Handle;
pub(crate) use description::Description;
pub(crate) use ledger::{Claim, Promise, Statement};
pub(crate) use map::{TermMap, TermSet};
pub(crate) use quantifiers::Hints;
pub(crate) use shared::Interpretation;
pub(crate) use sorts::{SortConstructor, SortHead};
pub(crate) use store::Store;
pub(crate) use symbols::Head;
pub(crate) use walk::PostOrder;

use crate::limits::Limits;
use crate::modules::Combination;
use crate::reason::Reason;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// One solver's view of the terms: the [`Store`], and all that belongs to that solver alone.
pub(crate) struct Terms {
    store: Store,
    is_borrower: bool,
    /// The constants that something mentions which outlives the current simplification.
    frozen: TermMap<bool>,
    /// After a fault it cannot be trusted, so it is not shared.
    lifted: lift::Memo,
    has_met_element: bool,
    universe: universe::Universe,
    /// What the module being called has written, and what it was last shown.
    written: String,
    shown: String,
    /// The same for lists of values.
    emitted: Vec<Value>,
    listed: Vec<Value>,
    fault: Option<Reason>,
    /// It is there during an audited check.
    pub(crate) ledger: Option<Box<ledger::Ledger>>,
    /// Reaching one is a fault, since it leaves some walk over terms unfinished.
    pub(crate) limits: Limits,
    pub(crate) annex: Option<Box<dyn Annex>>,
}

// Almost every method needs both the store and the view, since any call to a signature can fail or read the model.
impl Deref for Terms {
    type Target = Store;

    #[inline]
    fn deref(&self) -> &Store {
        &self.store
    }
}

impl DerefMut for Terms {
    #[inline]
    fn deref_mut(&mut self) -> &mut Store {
        &mut self.store
    }
}

impl Terms {
    /// A view that owns `store`, with no model, fault or limit.
    pub(crate) fn over(store: Store) -> Self {
        Self {
            store,
            is_borrower: false,
            frozen: TermMap::new(false),
            lifted: lift::Memo::default(),
            has_met_element: false,
            universe: universe::Universe::default(),
            emitted: Vec::new(),
            listed: Vec::new(),
            written: String::new(),
            shown: String::new(),
            fault: None,
            ledger: None,
            limits: Limits::default(),
            annex: None,
        }
    }

    /// Under the default combination, and what `config` adds to it.
    #[cfg(test)]
    pub(crate) fn for_tests(config: &str) -> Self {
        let choice = crate::config::Choice::Text(format!("extends = 'default'\n{config}"));
        Self::new(Arc::new(crate::config::load(&choice, &[]).expect("the config is good")))
    }

    pub(crate) fn combination(&self) -> &Arc<Combination> {
        &self.combination
    }

    /// Records that a module broke its contract. Only the first fault is kept, as it causes the rest.
    #[cold]
    pub(crate) fn blame(&mut self, module: &str, cause: &str) {
        self.fault.get_or_insert_with(|| Reason::Fault(format!("module {module} failed: {cause}")));
    }

    /// Records that a module will not make something so large. The work under way is lost, as after a fault.
    #[cold]
    fn note_refusal(&mut self, module: &str, cause: &str) {
        self.fault.get_or_insert_with(|| Reason::incomplete(format_args!("module {module} gave up: {cause}")));
    }

    /// Accounts for the work on one term, and returns whether there is a fault.
    #[inline]
    pub(crate) fn spend(&mut self) -> bool {
        const TICKS_PER_TERM: u64 = 10;
        if self.limits.spend(TICKS_PER_TERM) && self.fault.is_none() {
            self.fault = self.limits.reached().cloned();
        }
        self.has_fault()
    }

    #[inline]
    pub(crate) fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    /// The fault since the last call, if any. Nothing computed since then can be trusted.
    pub(crate) fn take_reason(&mut self) -> Option<Reason> {
        self.fault.take()
    }

    /// [`Self::take_reason`], in words.
    pub(crate) fn take_fault(&mut self) -> Option<String> {
        self.take_reason().map(String::from)
    }
}
