//! Handing over the candidate that a final check has accepted.

use crate::search::boundary::Board;
use crate::search::encoding::Encoder;
use crate::simplify::Simplifier;
use crate::terms::{Sort, Term, Terms, Value};

/// Where a model goes.
pub(crate) trait ModelSink {
    /// Fixes a constant, or a function applied to values.
    fn define(&mut self, terms: &mut Terms, point: Term, value: Value);

    /// Notes the truth value that the trail gave a simplified formula.
    fn note_assignment(&mut self, formula: Term, truth: bool);
}

pub(crate) fn export_model(
    board: &mut Board,
    encoder: &Encoder,
    terms: &mut Terms,
    simplifier: &Simplifier,
    model: &mut impl ModelSink,
) {
    board.theories.finish_model(&mut board.kernel, terms);
    let candidate = &board.kernel.candidate;
    // A lemma can keep a constant awake after its scope has closed, and a later one eliminate it.
    let is_free = |&(term, _): &(Term, Value)| terms.is_constant(term) && simplifier.definition(term).is_none();
    let constants = candidate.values().filter(is_free);
    for (point, value) in constants.chain(candidate.entries().iter().copied()).collect::<Vec<_>>() {
        model.define(terms, point, value);
    }
    let formulas = encoder.encoded().iter().filter(|&&term| terms.sort(term) == Sort::BOOL);
    for &formula in formulas.filter(|&&formula| board.kernel.variables.is_awake(formula)) {
        let literal = board.kernel.variables.of_term(formula).map(|variable| variable.literal(true));
        if let Some(literal) = literal.filter(|&literal| board.kernel.trail.is_assigned(literal)) {
            model.note_assignment(formula, board.kernel.trail.holds(literal));
        }
    }
}
