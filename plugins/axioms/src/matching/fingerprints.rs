//! A set of tuples that follows the trail back. A hash of 64 bits stands for each tuple.
//!
//! If two ever had the same hash, a match would be lost, which can cost a proof but not change an answer.

use cdsat_plugin_api::TrailedVec;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(super) struct Fingerprints {
    known: FxHashSet<u64>,
    log: TrailedVec<u64>,
}

impl Fingerprints {
    /// Adds the tuple of a `head` and `parts`. Returns whether it is new.
    #[inline]
    pub(super) fn insert(&mut self, level: u32, head: usize, parts: impl Iterator<Item = usize>) -> bool {
        let mix = |hash: u64, word: usize| {
            let product = (hash ^ word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            product ^ product >> 29
        };
        let fingerprint = parts.fold(mix(u64::MAX, head), mix);
        let is_new = self.known.insert(fingerprint);
        if is_new {
            self.log.push(level, fingerprint);
        }
        is_new
    }

    pub(super) fn backtrack(&mut self, level: u32) {
        for fingerprint in self.log.backtrack(level) {
            self.known.remove(&fingerprint);
        }
    }
}
