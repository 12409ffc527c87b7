//! What one assertion says of a formula or a term holds inside all the others.
//!
//! A fact is itself simplified only by facts about its proper subterms, so no two can cancel each other.

use super::passes::LIFT;
use crate::terms::{Sort, Symbol, Term, TermMap, TermSet, Terms};
use smallvec::SmallVec;

pub(super) struct Facts {
    /// The value that each term is said to have.
    values: TermMap<Term>,
    /// What each term becomes if its own value is not used, where that is another term.
    images: TermMap<Term>,
    subterms: TermSet,
    pub(super) used: u64,
}

impl Default for Facts {
    fn default() -> Self {
        Self {
            values: TermMap::new(Term::NONE),
            images: TermMap::new(Term::NONE),
            subterms: TermSet::default(),
            used: 0,
        }
    }
}

/// The term that `formula` gives a value, and that value.
fn fact(terms: &Terms, formula: Term) -> (Term, Term) {
    match (terms.strip_not(formula), terms.operands(formula)) {
        ((_, true), &[term, value]) if terms.symbol(formula) == Symbol::EQUAL && terms.is_value(value) => (term, value),
        ((atom, positive), _) => (atom, positive.into()),
    }
}

impl Facts {
    /// Changes the normal `formulas` in place.
    pub(super) fn propagate(&mut self, terms: &mut Terms, formulas: &mut [Term]) {
        let facts: Vec<(Term, Term)> = formulas.iter().map(|&formula| fact(terms, formula)).collect();
        for &(term, value) in facts.iter().rev().filter(|&&(term, _)| !terms.is_value(term)) {
            self.values.set(term, value);
        }
        terms.gather(facts.iter().map(|&(term, _)| term), &mut self.subterms);
        for &term in self.subterms.members() {
            let inside = |part: Term| self.values.get(part).some().or(self.images.get(part).some());
            if terms.operands(term).iter().any(|&part| inside(part).is_some()) && !terms.spend() {
                let arguments: SmallVec<[Term; 8]> =
                    terms.operands(term).iter().map(|&part| inside(part).unwrap_or(part)).collect();
                let image = terms.apply(terms.symbol(term), &arguments, terms.sort(term));
                let lifts = terms.sort(term) == Sort::BOOL && LIFT.is_on(terms);
                let image = if lifts { terms.lift_value_tree(image) } else { image };
                self.images.set(term, image);
            }
        }
        for (formula, &(term, value)) in formulas.iter_mut().zip(&facts) {
            if let Some(image) = self.images.get(term).some() {
                *formula = terms.equal(image, value);
                self.used += 1;
            }
        }
        for &term in self.subterms.members() {
            self.values.set(term, Term::NONE);
            self.images.set(term, Term::NONE);
        }
        self.subterms.clear();
    }
}
