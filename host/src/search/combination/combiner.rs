//! The steps of a final check, each of which may raise something for the search to do.

use super::values::build_candidate;
use crate::modules::SlotId;
use crate::search::boundary::Board;
use crate::search::encoding::Encoder;
use crate::search::kernel::Kernel;
use crate::search::statistics::Statistics;
use crate::terms::{Sort, Term, Terms};

#[derive(Default)]
pub(crate) struct Combiner {
    /// Why a module gave up during the last final check, if one did.
    doubt: Option<String>,
    final_checks: u64,
    cared_pairs: u64,
}

impl Combiner {
    /// Why a module gave up during the last final check, if one did.
    pub(crate) fn doubt(&self) -> Option<&str> {
        self.doubt.as_deref()
    }

    pub(crate) fn forget_doubt(&mut self) {
        self.doubt = None;
    }

    /// Whether modules have looked at a complete assignment.
    pub(crate) fn has_run(&self) -> bool {
        self.final_checks > 0
    }

    /// Returns whether the trail describes a model, up to a doubt. If not, there is more to propagate or decide.
    /// Everything that needs a value must be assigned and propagated.
    pub(crate) fn final_check(&mut self, board: &mut Board, encoder: &mut Encoder, terms: &mut Terms) -> bool {
        debug_assert!(!board.kernel.conflict.is_raised());
        self.final_checks += 1;
        self.doubt = None;
        board.kernel.candidate.clear();
        let length = board.kernel.trail.len();
        let quantifier = terms.combination().quantifier();
        let mut is_model = self.seek_agreement(board, encoder, terms, quantifier);
        // Instances never run out, so they must not hide a conflict among the ground theories.
        if is_model && let Some(slot) = quantifier {
            self.final_check_of(board, terms, slot);
            is_model = is_quiet(board, terms, length);
        }
        if !is_model {
            terms.forget_model();
        }
        is_model
    }

    /// A final check on the relevant terms alone. Returns whether it raised nothing. Its candidate is no model.
    pub(crate) fn partial_check(&mut self, board: &mut Board, encoder: &mut Encoder, terms: &mut Terms) -> bool {
        board.kernel.focus.set_partial(true);
        let is_quiet = self.final_check(board, encoder, terms);
        board.kernel.focus.set_partial(false);
        terms.forget_model();
        self.doubt = None;
        is_quiet
    }

    /// A module that gives up here, with no alternative left, does not end the search. The others may
    /// still refute the assignment, and if none does, it is worth keeping as a candidate.
    fn final_check_of(&mut self, Board { kernel, theories }: &mut Board, terms: &mut Terms, slot: SlotId) {
        theories.final_check(kernel, terms, slot);
        if let Some(reason) = theories.overrule_resignation(kernel, slot) {
            self.doubt.get_or_insert(reason);
        }
    }

    /// Returns `false` at the first step that raises something.
    fn seek_agreement(
        &mut self,
        board: &mut Board,
        encoder: &mut Encoder,
        terms: &mut Terms,
        left_out: Option<SlotId>,
    ) -> bool {
        let length = board.kernel.trail.len();
        let has_shared_terms = !board.kernel.egraph.terms().is_empty();

        // Each module must accept the assignment by itself.
        for slot in terms.combination().slot_ids().filter(|&slot| Some(slot) != left_out) {
            self.final_check_of(board, terms, slot);
            if !is_quiet(board, terms, length) {
                return false;
            }
        }
        build_candidate(board, encoder, terms);
        if !has_shared_terms {
            if is_quiet(board, terms, length) {
                board.theories.check_candidate(&mut board.kernel, terms);
            }
            return is_quiet(board, terms, length);
        }

        // The values must respect the equalities that their owners were not told of.
        if disclose_violated(board, encoder, terms) {
            return false;
        }

        // The modules must agree on which shared terms are equal.
        if !terms.combination().options.search.care {
            self.split_all_pairs(&mut board.kernel, terms);
        }
        if !is_quiet(board, terms, length) {
            return false;
        }
        let pairs = board.theories.care(&mut board.kernel, terms);
        self.cared_pairs += pairs.len() as u64;
        if !is_quiet(board, terms, length) {
            return false;
        }
        let leading = terms.combination().leading;
        board.theories.agree(&mut board.kernel, terms, leading, &pairs);
        is_quiet(board, terms, length)
    }

    /// Equality sharing without care functions: every two shared terms of a module's sort get an atom.
    fn split_all_pairs(&mut self, kernel: &mut Kernel, terms: &mut Terms) {
        let is_interpreted = |sort: Sort| sort != Sort::BOOL && !terms.is_declared_sort(sort);
        let mut shared = kernel.egraph.terms().to_vec();
        shared.retain(|&term| kernel.variables.is_awake(term) && is_interpreted(terms.sort(term)));
        for (position, &left) in shared.iter().enumerate() {
            if kernel.limits.spend(position as u64) {
                return;
            }
            for &right in &shared[..position] {
                if terms.sort(left) == terms.sort(right) {
                    let equal = kernel.equality(terms, left, right);
                    self.cared_pairs += u64::from(!kernel.trail.is_assigned(equal));
                }
            }
        }
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.add("search.final-checks", self.final_checks);
        statistics.add("search.cared-pairs", self.cared_pairs);
    }
}

/// Whether nothing has been raised since the trail had `length` entries.
fn is_quiet(board: &Board, terms: &Terms, length: usize) -> bool {
    !board.kernel.has_news_since(length) && !terms.has_fault()
}

/// Returns whether the candidate gets a withheld equality wrong. New values could break the other
/// true ones, so those are disclosed along with it.
fn disclose_violated(board: &mut Board, encoder: &mut Encoder, terms: &mut Terms) -> bool {
    let kernel = &board.kernel;
    let atoms = kernel.withheld.atoms().iter().copied();
    let is_violated = |atom: Term| verdicts(kernel, terms, atom).is_some_and(|(truth, value)| truth != value);
    if !atoms.clone().any(is_violated) {
        return false;
    }
    let is_due = |&atom: &Term| verdicts(kernel, terms, atom).is_some_and(|(truth, value)| truth || value);
    let due: Vec<Term> = atoms.filter(is_due).collect();
    board.kernel.withheld.release(&due);
    for atom in due {
        encoder.disclose(board, terms, atom);
    }
    true
}

/// What the trail and the candidate say of an equality, if both have a say.
fn verdicts(kernel: &Kernel, terms: &Terms, atom: Term) -> Option<(bool, bool)> {
    let literal = kernel.variables.of_term(atom)?.literal(true);
    if !kernel.variables.is_awake(atom) || !kernel.trail.is_assigned(literal) {
        return None;
    }
    let [left, right] = [0, 1].map(|side| kernel.candidate.value(terms, terms.arguments(atom)[side]));
    Some((kernel.trail.holds(literal), left? == right?))
}
