//! Entries of the trail that cannot all hold.

use crate::modules::SlotId;
use cdsat_abi::Literal;

/// A literal that a module has implied, and the token by which it can tell the premises.
#[derive(Clone, Copy)]
pub(crate) struct LazyInference {
    pub(crate) literal: Literal,
    pub(crate) slot: SlotId,
    pub(crate) token: u32,
}

/// Only the first conflict counts, until it is solved.
#[derive(Default)]
pub(crate) struct Conflict {
    is_raised: bool,
    entries: Vec<Literal>,
    unexplained: Option<LazyInference>,
    denied: Option<Literal>,
}

impl Conflict {
    #[inline]
    pub(crate) fn is_raised(&self) -> bool {
        self.is_raised
    }

    pub(crate) fn raise(&mut self, entries: impl IntoIterator<Item = Literal>) {
        if !self.is_raised {
            self.is_raised = true;
            self.entries.extend(entries);
        }
    }

    /// Lets `find` write the entries in place. It returns whether it has found a conflict, and so does this.
    #[inline]
    pub(crate) fn raise_if(&mut self, find: impl FnOnce(&mut Vec<Literal>) -> bool) -> bool {
        debug_assert!(!self.is_raised && self.entries.is_empty());
        self.is_raised = find(&mut self.entries);
        self.is_raised
    }

    /// The `premises` imply `conclusion`, whose flip is on the trail.
    pub(crate) fn raise_denial(&mut self, conclusion: Literal, premises: &[Literal]) {
        if !self.is_raised {
            self.denied = Some(conclusion);
            self.raise(premises.iter().copied().chain([!conclusion]));
        }
    }

    /// A module has implied a literal whose flip is on the trail.
    pub(crate) fn raise_unexplained(&mut self, inference: LazyInference) {
        if !self.is_raised {
            self.unexplained = Some(inference);
            self.raise([!inference.literal]);
        }
    }

    /// The inference whose premises complete the entries.
    pub(crate) fn unexplained(&self) -> Option<LazyInference> {
        self.unexplained
    }

    /// The conclusion that met its flip, if the other entries are its premises.
    pub(crate) fn denied(&self) -> Option<Literal> {
        self.denied
    }

    /// The conflict stays raised.
    pub(crate) fn take_entries(&mut self) -> Vec<Literal> {
        std::mem::take(&mut self.entries)
    }

    /// Takes back the room of [`Self::take_entries`], so that the next conflict allocates nothing.
    pub(crate) fn recycle(&mut self, mut entries: Vec<Literal>) {
        if !self.is_raised {
            entries.clear();
            self.entries = entries;
        }
    }

    pub(crate) fn clear(&mut self) {
        self.is_raised = false;
        self.entries.clear();
        self.unexplained = None;
        self.denied = None;
    }
}
