//! The formulas that followers have demanded in this check, as clauses.

use crate::terms::{Symbol, Term, Terms};
use cdsat_abi::Literal;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use std::ops::Range;

/// A formula is taken apart into at most so many clauses, and a clause into so many literals. Subformulas
/// are shared, so there could be exponentially many.
const MAX_PARTS: usize = 256;

/// A formula, and the truth value that it is to have.
type Signed = (Term, bool);

#[derive(Default)]
pub(crate) struct Demands {
    /// By premise and formula, the positions of its clauses.
    known: FxHashMap<(Literal, Term), Range<u32>>,
    /// Where each clause ends among the literals. They lack the flips of the premise and of the check's selector.
    ends: Vec<u32>,
    literals: Vec<Literal>,
}

impl Demands {
    pub(crate) fn find(&self, premise: Literal, formula: Term) -> Option<Range<u32>> {
        self.known.get(&(premise, formula)).cloned()
    }

    /// Takes `formula` apart, and returns the positions of its clauses. `literal_of` gives each part a literal.
    pub(crate) fn add(
        &mut self,
        terms: &Terms,
        (premise, formula): (Literal, Term),
        mut literal_of: impl FnMut(Term) -> Literal,
    ) -> Range<u32> {
        let first = self.ends.len() as u32;
        for conjunct in flatten(terms, (formula, true), Symbol::AND) {
            let disjuncts = flatten(terms, conjunct, Symbol::OR).into_iter();
            self.literals.extend(disjuncts.map(|(part, truth)| literal_of(part).with(truth)));
            self.ends.push(self.literals.len() as u32);
        }
        let clauses = first..self.ends.len() as u32;
        self.known.insert((premise, formula), clauses.clone());
        clauses
    }

    pub(crate) fn clause(&self, position: u32) -> &[Literal] {
        let start = position.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.literals[start as usize..self.ends[position as usize] as usize]
    }
}

/// The parts of `root` as a conjunction or a disjunction, whichever `junction` is.
fn flatten(terms: &Terms, root: Signed, junction: Symbol) -> SmallVec<[Signed; 8]> {
    let dual = if junction == Symbol::AND { Symbol::OR } else { Symbol::AND };
    let mut pending: SmallVec<[Signed; 8]> = smallvec![root];
    let mut parts = SmallVec::new();
    while let Some((formula, truth)) = pending.pop() {
        let (inner, is_positive) = terms.strip_not(formula);
        let truth = truth == is_positive;
        if terms.symbol(inner) == if truth { junction } else { dual } && parts.len() < MAX_PARTS {
            pending.extend(terms.arguments(inner).iter().rev().map(|&part| (part, truth)));
        } else {
            parts.push((inner, truth));
        }
    }
    parts
}
