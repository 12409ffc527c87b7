//! What has become relevant or equal in this branch, for the modules that follow it.

use crate::modules::SlotId;
use cdsat_abi::{Pair, Term};

#[derive(Default)]
pub(crate) struct Events {
    /// Two terms whose classes have merged, or a relevant term beside `NONE`.
    log: Vec<Pair>,
    /// Each follower, and how much of the log it has read.
    followers: Vec<(SlotId, usize)>,
}

impl Events {
    pub(crate) fn follow(&mut self, slot: SlotId) {
        if !self.is_followed_by(slot) {
            self.followers.push((slot, 0));
        }
    }

    pub(crate) fn forget_followers(&mut self) {
        self.followers.clear();
    }

    pub(crate) fn is_followed(&self) -> bool {
        !self.followers.is_empty()
    }

    pub(crate) fn is_followed_by(&self, slot: SlotId) -> bool {
        self.followers.iter().any(|&(follower, _)| follower == slot)
    }

    /// The followers that have something to read.
    #[inline]
    pub(crate) fn behind(&self) -> impl Iterator<Item = SlotId> {
        self.followers.iter().filter(|&&(_, read)| read < self.log.len()).map(|&(slot, _)| slot)
    }

    pub(crate) fn read(&mut self, slot: SlotId) -> &[Pair] {
        match self.followers.iter_mut().find(|(follower, _)| *follower == slot) {
            Some((_, read)) => &self.log[std::mem::replace(read, self.log.len())..],
            None => &[],
        }
    }

    #[inline]
    pub(super) fn note_relevant(&mut self, term: Term) {
        self.log.push(Pair(term, Term::NONE));
    }

    pub(super) fn note_merges(&mut self, merges: impl Iterator<Item = Pair>) {
        self.log.extend(merges);
    }

    pub(super) fn len(&self) -> usize {
        self.log.len()
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.log.truncate(length);
        self.followers.iter_mut().for_each(|(_, read)| *read = length.min(*read));
    }
}
