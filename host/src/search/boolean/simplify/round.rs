//! What the techniques of one round share.

use crate::limits::Limits;
use crate::options::InprocessOptions;
use crate::search::boolean::clauses::Clauses;
use crate::search::boolean::door::Door;
use crate::search::boolean::stash::Stash;
use crate::search::calculus::{Reason, Trail};
use crate::search::statistics::Statistics;
use cdsat_abi::Literal;

/// The clauses have no model.
pub(crate) struct Refuted;

pub(crate) type Consistent<T = ()> = Result<T, Refuted>;

/// What the techniques have achieved.
#[derive(Default)]
pub(super) struct Gains {
    pub(super) eliminated: u64,
    pub(super) substituted: u64,
    pub(super) subsumed: u64,
    pub(super) strengthened: u64,
    pub(super) vivified: u64,
}

/// How far elimination has come.
#[derive(Default)]
pub(super) struct Schedule {
    /// How many clauses an elimination may add.
    pub(super) allowance: usize,
    pub(super) is_tried: Vec<bool>,
}

/// What lasts from one simplification to the next.
#[derive(Default)]
pub(crate) struct Progress {
    pub(super) gains: Gains,
    pub(super) elimination: Schedule,
}

impl Progress {
    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.add("inprocessing.eliminated", self.gains.eliminated);
        statistics.add("inprocessing.substituted", self.gains.substituted);
        statistics.add("inprocessing.subsumed", self.gains.subsumed);
        statistics.add("inprocessing.strengthened", self.gains.strengthened);
        statistics.add("inprocessing.vivified", self.gains.vivified);
    }
}

/// One simplification. The trail is at level 0, and propagated.
pub(super) struct Simplification<'a> {
    pub(super) clauses: &'a mut Clauses,
    pub(super) trail: &'a mut Trail,
    pub(super) stash: &'a mut Stash,
    pub(super) door: &'a mut Door,
    pub(super) options: &'a InprocessOptions,
    pub(super) progress: &'a mut Progress,
    pub(super) limits: &'a mut Limits,
    /// By variable: whether it may be taken out of the clauses.
    pub(super) is_removable: Vec<bool>,
}

pub(super) fn assign_unit(trail: &mut Trail, unit: Literal) -> Consistent {
    if !trail.is_assigned(unit) {
        trail.assign(unit, 0, Reason::Unit);
    }
    if trail.holds(unit) { Ok(()) } else { Err(Refuted) }
}
