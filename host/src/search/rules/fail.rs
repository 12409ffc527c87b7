//! Fail, and what is to blame when the givens of a check cannot hold.
//!
//! A conflict among them is resolved down to them, and to the atoms that the input values evaluate.
//! The flips of those form a clause that the assertions imply: a model interpolant (Jovanović and
//! Dutertre, "Interpolation and Model Checking for Nonlinear Arithmetic").

use crate::search::boundary::Board;
use crate::search::calculus::{Reason, Refutation};
use crate::terms::Terms;
use cdsat_abi::Literal;
use rustc_hash::FxHashSet;

pub(crate) struct Failure {
    pub(crate) refutation: Refutation,
    /// The conflict was at level 0, so no scope can be satisfiable.
    pub(crate) is_for_good: bool,
}

/// The refutation of the assumption of `level`, whose flip is on the trail.
pub(super) fn refute_assumption(board: &mut Board, terms: &mut Terms, level: u32) -> Refutation {
    let flip = !board.kernel.assumptions.of_level(level).literal;
    let mut refutation = refute(board, terms, vec![flip]);
    refutation.givens.extend(board.kernel.assumptions.given_at(level));
    refutation
}

/// The refutation in a `conflict` at a level of the assumptions. `denied` is its conclusion, if it has one.
pub(super) fn refute_conflict(
    board: &mut Board,
    terms: &mut Terms,
    conflict: Vec<Literal>,
    denied: Option<Literal>,
) -> Refutation {
    // An evaluation that meets its flip never reaches the trail, but it says more than its premises.
    if let Some(denied) = denied
        && conflict.len() > 1
        && conflict.iter().all(|&entry| entry == !denied || board.kernel.trail.is_first_order(entry))
    {
        let mut refutation = refute(board, terms, vec![!denied]);
        refutation.evaluations.push((board.kernel.variables.term(denied), denied.is_positive()));
        return refutation;
    }
    refute(board, terms, conflict)
}

fn refute(board: &mut Board, terms: &mut Terms, mut entries: Vec<Literal>) -> Refutation {
    let mut refutation = Refutation::default();
    let mut seen = FxHashSet::default();
    while let Some(entry) = entries.pop() {
        let trail = &board.kernel.trail;
        // What follows from the scopes alone blames no given.
        let Some(given) = board.kernel.assumptions.given_at(trail.level_of(entry)) else { continue };
        if !seen.insert(entry) {
            continue;
        }
        match trail.entry(entry).reason {
            Reason::Decision => refutation.givens.push(given),
            Reason::Stored(start)
                if trail.stored_premises(start).iter().all(|&premise| trail.is_first_order(premise)) =>
            {
                refutation.evaluations.push((board.kernel.variables.term(entry), entry.is_positive()));
            }
            _ => board.premises_of(terms, entry, false, &mut entries),
        }
    }
    refutation
}
