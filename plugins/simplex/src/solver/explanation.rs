//! The premises of conflicts and of implied atoms.

use cdsat_plugin_api::{Literal, TrailedVec};
use cdsat_rational::DeltaRational;

use super::{Inference, Solver, Trail};
use crate::variable::{Side, Variable};

/// Resolves tokens. An even token holds its one premise, and an odd one points into `recorded`.
#[derive(Default)]
pub(super) struct Reasons {
    /// Lists of premises, each ended by [`Literal::NONE`]. They are noted when an atom is implied,
    /// because the row may be pivoted away and the bounds tightened before the host asks.
    recorded: TrailedVec<Literal>,
    conflict: Vec<Literal>,
}

impl Reasons {
    #[inline]
    pub fn single(premise: Literal) -> u32 {
        debug_assert!(premise.0 >> 31 == 0, "the host stops before it has so many literals");
        premise.0 << 1
    }

    /// Whether a token can name another list.
    pub fn has_room(&self) -> bool {
        self.recorded.len() >> 31 == 0
    }

    pub fn record(&mut self, level: u32, premises: impl Iterator<Item = Literal>) -> u32 {
        let token = u32::try_from(self.recorded.len() << 1 | 1).expect("there is room");
        for premise in premises.chain([Literal::NONE]) {
            self.recorded.push(level, premise);
        }
        token
    }

    pub fn backtrack(&mut self, level: u32) {
        self.recorded.truncate(level);
    }
}

fn magnitude(number: DeltaRational) -> DeltaRational {
    if number.signum() < 0 { -&number } else { number }
}

impl Solver {
    /// Appends the premises of the atom that was implied with `token`.
    pub fn explain(&self, token: u32, premises: &mut Vec<Literal>) {
        if token & 1 == 0 {
            premises.push(Literal(token >> 1));
        } else {
            let recorded = &self.reasons.recorded[token as usize >> 1..];
            premises.extend(recorded.iter().map_while(|premise| premise.some()));
        }
    }

    /// `basic` is beyond its bound on `side`, and each other variable of its row is at the bound
    /// that keeps it from helping.
    ///
    /// The size of the violation is a budget, which is spent on older, weaker bounds: the learned
    /// clause is then more general, and the backjump longer.
    pub(super) fn report_infeasible_row(&mut self, trail: &mut impl Trail, basic: Variable, side: Side) {
        let row = self.tableau.row(basic);
        let mut budget = magnitude(&self.distance_to_bound(basic, side) * &row.coefficient(0));
        self.reasons.conflict.clear();
        for (position, entry) in row.entries().iter().enumerate() {
            let mut bound = &self.bounds[(entry.variable, (!side).through(entry.word))];
            // A bound of level 0 does not reach the learned clause, so no budget goes to it.
            while let Some(weaker) = self.bounds.weaker(bound).filter(|_| bound.level > 0) {
                let cost = magnitude(&(&weaker.value - &bound.value) * &row.coefficient(position));
                if cost >= budget {
                    break;
                }
                self.counters.weakenings += 1;
                budget = &budget - &cost;
                bound = weaker;
            }
            self.reasons.conflict.push(bound.literal);
        }
        self.counters.conflict_literals += self.reasons.conflict.len() as u64;
        trail.conflict(&self.reasons.conflict, Inference::Row);
    }
}
