//! Which claims the evaluator can judge.

use crate::terms::{PostOrder, Term, Terms};
use cdsat_abi::{Capabilities, SymbolFlags};
use rustc_hash::FxHashMap;

/// Claims are passed over once so many terms have been looked at.
const MAX_TERMS: usize = 4096;

/// The subterms of the claims under test.
#[derive(Default)]
pub(super) struct Scope {
    is_clear: FxHashMap<Term, bool>,
    clear: Vec<Term>,
}

impl Scope {
    /// The terms that have a value under every assignment to the script's symbols, arguments first.
    pub(super) fn terms(&self) -> &[Term] {
        &self.clear
    }

    /// Takes in the subterms of `roots`, and returns whether all are among [`Self::terms`].
    pub(super) fn admit(&mut self, terms: &Terms, roots: &[Term]) -> bool {
        roots.iter().all(|&root| {
            let mut walk = PostOrder::default();
            walk.start(root);
            while self.is_clear.len() < MAX_TERMS
                && let Some(term) = walk.next(terms, |term| self.is_clear.contains_key(&term))
            {
                let is_clear = !is_constrained(terms, term)
                    && !is_remote(terms, term)
                    && terms.operands(term).iter().all(|a| self.is_clear[a]);
                self.is_clear.insert(term, is_clear);
                self.clear.extend(is_clear.then_some(term));
            }
            self.is_clear.get(&root) == Some(&true)
        })
    }
}

/// Whether its value would have to be asked of another process, which is too slow to do in every round.
fn is_remote(terms: &Terms, term: Term) -> bool {
    let slots = [terms.interpreter(term), terms.sort_owner(terms.sort(term))];
    slots.into_iter().flatten().any(|slot| terms.combination().slot(slot).first().can(Capabilities::STARTS_PROGRAMS))
}

/// Whether a lemma may restrict the meaning of `term`: it is a witness, a made-up symbol, a function
/// that its module defines in the model or by recursion, or of a sort whose size the config bounds.
fn is_constrained(terms: &Terms, term: Term) -> bool {
    let symbol = terms.symbol(term);
    terms.flags(symbol).contains(SymbolFlags::HIDDEN)
        && !terms.is_plainly_defined(symbol)
        && !terms.is_form_of_visible_operator(symbol)
        || terms.is_uninterpreted(term) && !terms.is_named_by_script(symbol)
        || terms.mentions_bounded_sort(terms.sort(term))
}
