//! Which module answers for a model that fails, or for an answer that the audit doubts.

use crate::modules::SlotId;
use crate::search::boundary::Board;
use crate::search::encoding::{Encoder, concerned_slots};
use crate::terms::{Sort, Term, TermSet, Terms, Value};
use cdsat_abi::SymbolFlags;

/// After `sat`: the values that the search gave the subterms of `formulas`, arguments first, each
/// with the module that answers for it.
pub(crate) fn vouched_values(board: &Board, terms: &Terms, formulas: &[Term]) -> Vec<(Term, Value, &'static str)> {
    let (kernel, mut subterms) = (&board.kernel, TermSet::default());
    terms.gather(formulas.iter().copied(), &mut subterms);
    let vouched = |&term: &Term| {
        let is_open = terms.is_uninterpreted(term) && !terms.arguments(term).is_empty();
        let slot = terms.interpreter(term).or(terms.owner_of_declared().filter(|_| is_open))?;
        if terms.flags(terms.symbol(term)).contains(SymbolFlags::HIDDEN) || !kernel.variables.is_awake(term) {
            return None;
        }
        let value = if terms.sort(term) == Sort::BOOL {
            // The trail has been cut back since, and that saves each entry as a phase.
            let literal = kernel.variables.of_term(term)?.literal(true);
            let is_kept = kernel.trail.is_assigned(literal);
            (if is_kept { kernel.trail.holds(literal) } else { kernel.phases.saved(literal.variable()) }).into()
        } else {
            kernel.candidate.value(terms, term)?
        };
        Some((term, value, board.theories.name(slot)))
    };
    subterms.members().iter().filter_map(vouched).collect()
}

/// The modules that have the symbols or the equalities in `formulas`, for a fault that no one call shows.
pub(crate) fn suspects(board: &Board, terms: &Terms, formulas: &[Term]) -> String {
    let mut subterms = TermSet::default();
    terms.gather(formulas.iter().copied(), &mut subterms);
    let has_part = |&slot: &SlotId| subterms.members().iter().any(|&term| terms.interpreter(term) == Some(slot));
    let slots: Vec<SlotId> = terms.combination().slot_ids().filter(has_part).collect();
    let slots = if slots.is_empty() { vec![terms.combination().leading] } else { slots };
    slots.into_iter().map(|slot| board.theories.name(slot)).collect::<Vec<_>>().join(" or ")
}

/// Names a term that the module in charge of it does not accept, or else a module that has given up.
pub(crate) fn beyond_every_module(board: &Board, encoder: &Encoder, terms: &mut Terms) -> Option<String> {
    let awake = encoder.encoded().iter().filter(|&&term| board.kernel.variables.is_awake(term));
    let refusal = awake.copied().find_map(|term| {
        let slot = concerned_slots(terms, term).into_iter().find(|&slot| !board.theories.accepts(terms, slot, term))?;
        Some(format!("incomplete: module {} cannot decide {}", board.theories.name(slot), terms.show_briefly(term)))
    });
    refusal.or_else(|| board.theories.resignation().map(str::to_owned))
}
