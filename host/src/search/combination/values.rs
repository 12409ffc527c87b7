//! Building the candidate from the values that the owners of sorts propose.

use crate::search::boundary::Board;
use crate::search::encoding::Encoder;
use crate::terms::{Sort, Term, Terms, Value};

/// Gives values to the constants and the shared terms that are awake. It stops early if a module raises something.
pub(super) fn build_candidate(board: &mut Board, encoder: &Encoder, terms: &mut Terms) {
    let mut wanted = Vec::new();
    for &term in encoder.encoded() {
        let is_wanted = terms.is_constant(term) || board.kernel.egraph.contains(term) && !terms.is_value(term);
        if !is_wanted || !board.kernel.is_needed(term) {
            continue;
        }
        if terms.sort(term) == Sort::BOOL {
            let literal = board.kernel.bare_literal(terms, term);
            board.kernel.candidate.set(term, board.kernel.trail.holds(literal).into());
        } else {
            wanted.push(term);
        }
    }
    board.kernel.candidate.closed_sorts().iter().for_each(|&sort| terms.close_sort(sort, &[]));
    // The values of a sort can be made of those of lower rank.
    let mut ranked: Vec<_> =
        wanted.into_iter().map(|term| (terms.sort_rank(terms.sort(term)).unwrap_or(0), term)).collect();
    ranked.sort_by_key(|&(rank, term)| (rank, terms.sort(term)));
    for peers in ranked.chunk_by(|left, right| left.0 == right.0) {
        let peers: Vec<Term> = peers.iter().map(|&(_, term)| term).collect();
        if assign_rank(board, terms, &peers).is_none() {
            return;
        }
    }
}

/// Sorts of different modules can be made of each other, as a tree with an array of subtrees is.
/// Their values are then improved in rounds, each of which settles one more level of nesting.
fn assign_rank(board: &mut Board, terms: &mut Terms, peers: &[Term]) -> Option<()> {
    let groups: Vec<&[Term]> = peers.chunk_by(|&left, &right| terms.sort(left) == terms.sort(right)).collect();
    let sorts: Vec<Sort> = groups.iter().map(|group| terms.sort(group[0])).collect();
    let is_tangled = sorts.iter().any(|&sort| terms.is_made_of_foreign_peer(sort));
    if is_tangled {
        for &term in peers {
            board.kernel.candidate.set(term, terms.default_value(terms.sort(term)));
        }
    }
    let rounds = if is_tangled { peers.len() + 1 } else { 1 };
    for _ in 0..rounds {
        let mut has_changed = false;
        for (&sort, group) in sorts.iter().zip(&groups) {
            has_changed |= assign_sort(board, terms, sort, group)?;
        }
        if !has_changed {
            break;
        }
    }
    Some(())
}

/// Returns whether a value has changed, or nothing if the owner gave none.
fn assign_sort(board: &mut Board, terms: &mut Terms, sort: Sort, group: &[Term]) -> Option<bool> {
    let values = board.theories.assign_values(&mut board.kernel, terms, sort, group);
    if values.len() < group.len() {
        return None;
    }
    if board.kernel.candidate.closed_sorts().contains(&sort) {
        let is_named = |&&term: &&Term| terms.sort(term) == sort && board.kernel.variables.is_awake(term);
        let named = board.kernel.egraph.terms().iter().filter(is_named);
        let elements: Vec<Value> =
            named.filter_map(|&term| terms.as_value(term)).chain(values.iter().copied()).collect();
        terms.close_sort(sort, &elements);
    }
    let mut has_changed = false;
    for (&term, value) in group.iter().zip(values) {
        has_changed |= board.kernel.candidate.set(term, value);
    }
    Some(has_changed)
}
