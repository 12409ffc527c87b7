//! Solvers that a module opens in the middle of a search, over its own handles.
//!
//! A sub-solver is a whole [`Solver`] with a view of its own: its model, fault, limits and marks are not those of
//! the search that is waiting for it. Only the store is shared. It is lent for the length of each call, and a
//! borrower never collects, so every handle stays good.
//!
//! The sub-solvers of a solver are in its [`Annex`], and end with the instances of its modules.

mod subsolver;
mod table;

use crate::modules::SlotId;
use crate::solver::{Settings, Solver};
use crate::terms::{Annex, Terms};
use cdsat_abi::{SubsolverId, SubsolverTable};
use rustc_hash::FxHashMap;
use std::any::Any;
use std::ffi::c_void;
use subsolver::Subsolver;

/// The sub-solvers of one solver.
#[derive(Default)]
struct Subsolvers {
    /// How many solvers are waiting for that one.
    depth: u32,
    open: FxHashMap<SubsolverId, (SlotId, Box<Subsolver>)>,
    /// No number is used twice, so a stale one is always noticed.
    opened: u32,
    checks: u64,
    ticks: u64,
}

impl Solver {
    /// Lets the modules of this solver open others.
    pub(crate) fn with_subsolvers(self) -> Self {
        self.at_depth(0)
    }

    fn at_depth(mut self, depth: u32) -> Self {
        self.terms_mut().annex = Some(Box::new(Subsolvers { depth, ..Subsolvers::default() }));
        self
    }
}

impl Subsolvers {
    fn of(terms: &mut Terms) -> Option<&mut Self> {
        let annex: &mut dyn Any = terms.annex.as_deref_mut()?;
        annex.downcast_mut()
    }

    /// A new sub-solver for the module of `slot`, unless the solver of `terms` is nested too deeply.
    fn open(terms: &mut Terms, slot: SlotId) -> Option<SubsolverId> {
        let depth = Self::of(terms)?.depth + 1;
        if depth > SubsolverTable::MAX_DEPTH {
            return None;
        }
        // An answer may rest on that of the sub-solver, so an audit goes there too.
        let settings = Settings { audit: terms.ledger.is_some(), ..Settings::default() };
        let solver = Solver::over(terms.borrower(), settings).at_depth(depth);
        let all = Self::of(terms)?;
        let id = SubsolverId(all.opened).some()?;
        all.opened += 1;
        all.open.insert(id, (slot, Box::new(Subsolver::new(solver))));
        Some(id)
    }

    /// Takes out a sub-solver, if the module of `slot` has it open.
    fn take(&mut self, slot: SlotId, id: SubsolverId) -> Option<Box<Subsolver>> {
        if self.open.get(&id)?.0 != slot {
            return None;
        }
        self.open.remove(&id).map(|(_, subsolver)| subsolver)
    }
}

impl Annex for Subsolvers {
    fn extension(&self, name: &str) -> *const c_void {
        if name == SubsolverTable::NAME { std::ptr::from_ref(&table::TABLE).cast() } else { std::ptr::null() }
    }

    fn end_instances(&mut self) {
        self.open.clear();
    }

    fn report(&self, add: &mut dyn FnMut(&str, u64)) {
        if self.opened > 0 {
            add("subsolvers.opened", self.opened.into());
            add("subsolvers.open", self.open.len() as u64);
            add("subsolvers.checks", self.checks);
            add("subsolvers.ticks", self.ticks);
        }
    }
}
