//! Clauses that came too late to imply an optional literal, which already held for a later reason.
//!
//! A backjump can remove that literal and keep the flips of the others, and no watch then fires. Any
//! other literal would be decided in the end, but an optional one would never reach its module.

use super::view::View;
use crate::search::calculus::Trail;
use cdsat_abi::Literal;

/// Clauses that will be unit once their first literal leaves the trail.
#[derive(Default)]
pub(super) struct Missed(Vec<Box<[Literal]>>);

impl Missed {
    /// `clause` has just been added, so its false literal of the highest level comes second.
    pub(super) fn note(&mut self, View { trail, variables }: View, clause: &[Literal]) {
        if let &[first, second, ..] = clause
            && variables.role(first).is_optional
            && trail.holds(first)
            && clause[1..].iter().all(|&literal| trail.holds(!literal))
            && trail.level_of(first) > trail.level_of(second)
        {
            self.0.push(clause.into());
        }
    }

    /// Drops those whose first literal has left the trail, and returns the ones among them that are unit.
    #[inline]
    pub(super) fn take_units(&mut self, trail: &Trail) -> Vec<Box<[Literal]>> {
        let released = self.0.extract_if(.., |clause| !trail.holds(clause[0]));
        released.filter(|clause| trail.holds(!clause[1])).collect()
    }
}
