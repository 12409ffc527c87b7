//! Searching among the relevant atoms first, once a module follows relevancy.
//!
//! Instances of quantified formulas bring far more atoms than any branch needs. So decisions go to the
//! goals that are unmet, and when there are none, the modules get a *partial* final check. Only if that
//! raises nothing does the search *widen* to the other atoms, for a final check as any module expects it.

use super::relevancy::{Demands, Reading, Relevancy};
use crate::modules::SlotId;
use crate::search::statistics::Statistics;
use crate::terms::Term;
use cdsat_abi::{Pair, Variable};

#[derive(Default)]
pub(crate) struct Focus {
    pub(super) relevancy: Relevancy,
    pub(super) demands: Demands,
    /// The atoms that other modules have made for their lemmas.
    lemma_atoms: Vec<Variable>,
    /// The level from which all atoms are being decided, if they are.
    widened_at: Option<u32>,
    is_partial: bool,
    widenings: u64,
}

impl Focus {
    /// Modules say anew for each check whether they follow it.
    pub(crate) fn begin_check(&mut self) {
        debug_assert!(!self.is_running());
        self.relevancy.events().forget_followers();
        self.demands = Demands::default();
    }

    pub(crate) fn follow(&mut self, slot: SlotId) {
        self.relevancy.events().follow(slot);
    }

    #[inline]
    pub(crate) fn is_followed(&self) -> bool {
        self.relevancy.is_followed()
    }

    /// The followers that have events to read.
    #[inline]
    pub(crate) fn slots_with_unread(&mut self) -> impl Iterator<Item = SlotId> {
        self.relevancy.events().behind()
    }

    pub(crate) fn read_events(&mut self, slot: SlotId) -> &[Pair] {
        self.relevancy.events().read(slot)
    }

    #[inline]
    pub(crate) fn is_running(&self) -> bool {
        self.relevancy.is_running()
    }

    /// The level at which the assertions became relevant. To go back beyond it is to match them all again.
    #[inline]
    pub(crate) fn base_level(&self) -> u32 {
        self.relevancy.base_level().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn is_relevant(&self, term: Term) -> bool {
        self.relevancy.is_relevant(term)
    }

    /// Whether decisions are still confined to goals.
    #[inline]
    pub(super) fn is_narrow(&self) -> bool {
        self.is_running() && self.widened_at.is_none()
    }

    pub(super) fn narrow(&mut self) {
        self.widened_at = None;
    }

    pub(super) fn widen(&mut self, level: u32) {
        self.widened_at = Some(level);
        self.widenings += 1;
    }

    /// Whether a partial final check is under way.
    #[inline]
    pub(crate) fn is_partial(&self) -> bool {
        self.is_partial
    }

    pub(crate) fn set_partial(&mut self, is_partial: bool) {
        self.is_partial = is_partial;
    }

    #[inline]
    pub(crate) fn note_lemma_atom(&mut self, atom: Variable) {
        if self.is_running() {
            self.lemma_atoms.push(atom);
        }
    }

    /// Makes the atoms of lemmas relevant that are about relevant terms. Returns whether there was any.
    pub(super) fn adopt_lemma_atoms(&mut self, reading: Reading) -> bool {
        let mut has_adopted = false;
        for literal in self.lemma_atoms.iter().map(|variable| variable.literal(true)) {
            let (atom, role) = (reading.variables.term(literal), reading.variables.role(literal));
            let is_open = role.is_awake && !role.is_optional && !self.relevancy.is_relevant(atom);
            if is_open && self.relevancy.supports(reading.terms, atom) {
                self.relevancy.require(reading.trail.level(), atom);
                has_adopted = true;
            }
        }
        has_adopted
    }

    #[inline]
    pub(super) fn backtrack(&mut self, level: u32, position: usize) {
        if self.is_running() {
            self.relevancy.backtrack(level, position);
            self.widened_at.take_if(|from| *from > level);
        }
    }

    pub(super) fn report(&self, statistics: &mut Statistics) {
        statistics.add("search.widenings", self.widenings);
    }
}
