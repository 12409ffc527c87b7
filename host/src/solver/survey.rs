//! What assertions and assumptions mention as they are written, before rewriting can fold it away.
//!
//! To name an element of a declared sort says that the sort has it, so the search must meet each one.
//!
//! A module unfolds a defined function wherever the search needs a call of it, and any lemma over a
//! call keeps that needed for good. So the search must not outlast a scope that brought one.

use crate::simplify::Simplifier;
use crate::terms::{Term, TermSet, Terms};

/// The terms that one reading added.
struct Batch {
    depth: usize,
    start: usize,
    has_call: bool,
}

#[derive(Default)]
pub(super) struct Survey {
    seen: TermSet,
    batches: Vec<Batch>,
}

impl Survey {
    /// Reads `roots` into the innermost scope. Returns whether they name an element for the first time.
    pub(super) fn read(&mut self, terms: &mut Terms, simplifier: &mut Simplifier, roots: &[Term]) -> bool {
        let mut batch = Batch { depth: simplifier.depth(), start: self.seen.len(), has_call: false };
        let (mut pending, mut names_element) = (roots.to_vec(), false);
        while let Some(term) = pending.pop() {
            if !self.seen.insert(term) {
                continue;
            }
            if terms.is_element(term) {
                simplifier.name(terms, term);
                // Every model has this one as well.
                pending.push(terms.default_value(terms.sort(term)).term());
                names_element = true;
            }
            let body = terms.terms_of_definition(terms.symbol(term));
            batch.has_call |= !body.is_empty();
            pending.extend(terms.arguments(term).iter().chain(body).filter(|&&part| !self.seen.contains(part)));
        }
        if self.seen.len() > batch.start {
            self.batches.push(batch);
        }
        names_element
    }

    /// Whether a quantified formula is among the parts of `pending` that have not been read.
    pub(super) fn finds_quantifier(&self, terms: &Terms, mut pending: Vec<Term>) -> bool {
        let mut visited = TermSet::default();
        while let Some(term) = pending.pop() {
            if terms.is_quantified(term) {
                return true;
            }
            if !self.seen.contains(term) && visited.insert(term) {
                pending.extend(terms.operands(term).iter().chain(terms.terms_of_definition(terms.symbol(term))));
            }
        }
        false
    }

    /// Forgets the scopes beyond `depth`. Returns whether one of them brought a call of a defined function.
    pub(super) fn close_scopes_above(&mut self, depth: usize) -> bool {
        let mut had_call = false;
        while let Some(batch) = self.batches.pop_if(|batch| batch.depth > depth) {
            self.seen.truncate(batch.start);
            had_call |= batch.has_call;
        }
        had_call
    }
}
