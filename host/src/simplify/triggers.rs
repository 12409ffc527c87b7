//! Keeping the applications that the patterns of quantified formulas could match.
//!
//! Solving `c = f(a)` for a constant that nothing else mentions leaves no trace of `f(a)`. The problem means the
//! same, but the instance that refutes it is never found. So an application that the passes have dropped is
//! given a name, and the search meets it in that equation.

use super::Simplifier;
use crate::terms::{Head, Term, TermSet, Terms};
use cdsat_abi::SymbolFlags;

impl Simplifier {
    pub(crate) fn has_quantifiers(&self) -> bool {
        self.has_quantifiers
    }

    /// From now on, there may be patterns. Returns whether it is too late for some earlier batch, in which
    /// case the caller must start afresh.
    pub(crate) fn expect_quantifiers(&mut self) -> bool {
        self.has_quantifiers = true;
        std::mem::take(&mut self.has_changed_formulas)
    }

    /// Names what has become of the applications in the normal formulas `before`, unless the search has it.
    pub(super) fn keep_triggers(&mut self, terms: &mut Terms, before: &[Term]) {
        let mut subterms = TermSet::default();
        terms.gather(before.iter().copied(), &mut subterms);
        // Parents come first, since naming one keeps its arguments too.
        let mut triggers: Vec<Term> = subterms.members().iter().rev().copied().collect();
        triggers.retain(|&term| could_match(terms, term));

        let start = self.normaliser.known.keys.len();
        self.normaliser.normalise(terms, &self.solutions, &mut triggers, true);
        self.freeze_from(terms, start);
        for trigger in triggers {
            if could_match(terms, trigger) && !self.unconstrained.is_in_search(trigger) {
                self.name(terms, trigger);
                self.unconstrained.reinstate_for(terms, &[trigger], &mut self.formulas);
                self.kept_triggers += 1;
            }
        }
    }
}

fn could_match(terms: &Terms, term: Term) -> bool {
    let symbol = terms.symbol(term);
    if terms.operands(term).is_empty() || terms.head(symbol) == Head::Core || terms.is_quantified(term) {
        return false;
    }
    terms.is_uninterpreted(term) || terms.flags(symbol).contains(SymbolFlags::CONGRUENT)
}
