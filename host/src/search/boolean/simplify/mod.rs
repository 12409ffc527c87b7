//! Simplifying the clauses at level 0, between two stretches of search.
//!
//! Every clause that is added follows from the others. A permanent clause goes only if another
//! subsumes it, or into the [`Stash`], which each model is checked against. So no technique has to
//! know what will be asserted, assumed or watched later.

mod definitions;
mod eliminate;
mod occurrences;
#[cfg(test)]
mod properties;
mod rebuild;
mod round;
mod substitute;
mod subsume;
mod vivify;

pub(super) use round::Progress;

use super::clauses::Clauses;
use super::door::Door;
use super::stash::Stash;
use crate::limits::Limits;
use crate::options::InprocessOptions;
use crate::search::calculus::Trail;
use round::{Consistent, Simplification};

/// The clauses wherever they are: watched, stashed, or on the trail as units.
pub(crate) struct Formula<'a> {
    pub(crate) clauses: &'a mut Clauses,
    pub(crate) trail: &'a mut Trail,
    pub(crate) stash: &'a mut Stash,
    pub(crate) door: &'a mut Door,
}

/// Each technique takes a share of the `ticks` that the search has spent since the last round.
pub(super) fn run(
    Formula { clauses, trail, stash, door }: Formula,
    is_removable: Vec<bool>,
    options: &InprocessOptions,
    progress: &mut Progress,
    limits: &mut Limits,
    ticks: u64,
) -> Consistent {
    let mut round = Simplification { clauses, trail, stash, door, options, progress, limits, is_removable };
    if options.vivify {
        round.vivify(ticks)?;
    }
    let representatives =
        if options.substitute { round.find_equivalences()? } else { round.clauses.watches.literals().collect() };
    round.unwatch();
    let outcome = round.substitute(&representatives).and_then(|()| round.eliminate(ticks));
    round.rebuild().and(outcome)
}
