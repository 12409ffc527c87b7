//! Decide: the assumptions, then the splits that modules ask for, then the most active variable.

use super::fail::refute_assumption;
use crate::modules::SlotId;
use crate::search::boundary::Board;
use crate::search::calculus::{Assumption, Refutation};
use crate::search::kernel::{Kernel, Wanted, claim_decision};
use crate::terms::Terms;
use cdsat_abi::{Literal, Variable};

/// Opens the level of the next assumption, unless the trail contradicts it.
pub(crate) fn assume(board: &mut Board, terms: &mut Terms) -> Result<(), Refutation> {
    let kernel = &mut board.kernel;
    let level = kernel.trail.level() + 1;
    let Assumption { literal, value } = kernel.assumptions.of_level(level);
    if kernel.trail.holds(!literal) {
        return Err(refute_assumption(board, terms, level));
    }
    if kernel.trail.holds(literal) {
        // It gets a level all the same, so that levels and assumptions go by the same numbers.
        kernel.trail.open_level(None);
    } else {
        if let Some(value) = value {
            kernel.trail.set_value(literal, value);
        }
        kernel.open_level(literal);
    }
    Ok(())
}

/// Returns `false` if nothing is left to decide. Otherwise there is a new level, or a module has news.
pub(crate) fn decide(board: &mut Board, terms: &mut Terms, is_stable: bool) -> bool {
    let kernel = &mut board.kernel;
    #[cfg(all(test, feature = "fm"))]
    if super::figures::decide_as_scripted(kernel, terms) {
        return true;
    }
    let variable = match kernel.decisions.next_requested(&kernel.trail) {
        Some(split) if !kernel.variables.role(split).is_first_order() => {
            kernel.open_level(split);
            return true;
        }
        Some(split) => Some(split.variable()),
        None if kernel.is_focused() => match kernel.most_wanted() {
            Some(Wanted::Literal(literal)) => {
                kernel.open_level(literal);
                return true;
            }
            Some(Wanted::Variable(variable)) => Some(variable),
            None => None,
        },
        None => most_active(kernel, is_stable),
    };
    let Some(variable) = variable else { return false };
    match kernel.variables.role(variable.literal(true)).decider {
        None => decide_truth(board, terms, variable, is_stable),
        Some(slot) => decide_value(board, terms, variable.literal(true), slot),
    }
    true
}

/// The phase is its module's advice, or else the target of the stable mode, or else the saved one.
#[inline]
fn decide_truth(Board { kernel, theories }: &mut Board, terms: &mut Terms, variable: Variable, is_stable: bool) {
    let positive = variable.literal(true);
    let options = &kernel.options.decide;
    let mut phase = None;
    if options.advice
        && let Some(slot) = kernel.variables.role(positive).adviser
    {
        phase = theories.suggest_phase(terms, slot, positive);
    }
    if phase.is_none() && is_stable && options.target_phases {
        phase = kernel.phases.target(variable);
    }
    kernel.open_level(positive.with(phase.unwrap_or(options.saved_phases && kernel.phases.saved(variable))));
}

/// The module of `slot` picks a value, or infers something that stands in the way of every value.
fn decide_value(Board { kernel, theories }: &mut Board, terms: &mut Terms, assignment: Literal, slot: SlotId) {
    let length = kernel.trail.len();
    let value = theories.decide(kernel, terms, slot, assignment);
    // What the module inferred belongs to the level before the decision.
    if kernel.has_work_since(length) {
        return;
    }
    if let Some(value) = value {
        if let Some(witness) = kernel.listeners.witness() {
            let decision = (kernel.variables.term(assignment), value);
            claim_decision(witness, kernel.view(), terms, (theories.name(slot), slot), decision);
        }
        kernel.decisions.note_value();
        kernel.trail.set_value(assignment, value);
        kernel.open_level(assignment);
    } else if !kernel.has_news_since(length) {
        terms.blame(theories.name(slot), "it neither decided an offered term nor inferred anything");
    }
}

/// The last level that a restart would only build again (van der Tak, Ramos and Heule, "Reusing
/// the Assignment Trail in CDCL Solvers").
pub(crate) fn reusable_level(kernel: &mut Kernel, is_stable: bool) -> u32 {
    let assumed = kernel.assumptions.levels();
    // A change of mode changes the order too.
    if !kernel.wants_trail_reuse() || kernel.decisions.uses_queue() != kernel.wants_queue(is_stable) {
        return assumed;
    }
    let Some(next) = most_active(kernel, is_stable) else { return assumed };
    // A module may pick another value after a restart, so only Boolean decisions stay.
    let stays = |&level: &u32| {
        !kernel.trail.decides_value(level)
            && kernel.trail.decision(level).is_some_and(|one| kernel.decisions.prefers(one.variable(), next))
    };
    (assumed + 1..=kernel.trail.level()).take_while(stays).last().unwrap_or(assumed)
}

fn most_active(kernel: &mut Kernel, is_stable: bool) -> Option<Variable> {
    kernel.use_queue(kernel.wants_queue(is_stable));
    let is_open = |variable: Variable| {
        let literal = variable.literal(true);
        let role = kernel.variables.role(literal);
        !kernel.trail.is_assigned(literal) && role.is_awake && !role.is_optional && !kernel.stash.has(literal)
    };
    kernel.decisions.best(kernel.trail.variables(), is_open)
}
