//! Superposition inside the search, after Bonacina, Lynch and de Moura, "On Deciding Satisfiability
//! by Theorem Proving with Speculative Inferences".
//!
//! What follows from the axioms alone is derived once. Each candidate model is put to a copy of that.

use crate::SUPERPOSITION;
use crate::axiom::{Axiom, Language, Vocabulary};
use crate::calculus::{Hypothesis, Outcome, Prover};
use crate::ground::Ground;
use cdsat_plugin_api::{Search, Term};
use rustc_hash::FxHashMap;

/// The axioms alone may have no end of consequences where the ground part would cut them short.
const HEAD_START: u64 = 100_000;

pub(crate) enum Verdict {
    /// The search has been given lemmas.
    Refuted,
    /// The candidate extends to a model of all the axioms.
    Extends,
    /// It may not, for this reason.
    Doubtful(String),
    OutOfBudget,
}

/// Some axioms, with their consequences.
#[derive(Default)]
struct Base {
    axioms: Vec<Term>,
    vocabulary: Vocabulary,
    prover: Prover,
}

#[derive(Default)]
pub(crate) struct Saturation {
    language: Language,
    /// Each formula as clauses, or why it cannot be.
    axioms: FxHashMap<Term, Result<Axiom, String>>,
    base: Base,
    pub(crate) runs: u64,
    pub(crate) given_clauses: u64,
}

impl Saturation {
    /// Why superposition cannot take one of the `formulas`, if there is one.
    pub(crate) fn obstacle(&mut self, search: &mut Search, formulas: &[Term]) -> Option<String> {
        for &formula in formulas {
            self.axioms.entry(formula).or_insert_with(|| Axiom::of(search, &mut self.language, formula));
        }
        formulas.iter().find_map(|formula| self.axioms[formula].as_ref().err().cloned())
    }

    /// Saturates the trail with those of the `formulas`, which are sorted and true, that it can take.
    pub(crate) fn run(&mut self, search: &mut Search, formulas: &[Term], budget: u64) -> Verdict {
        let obstacle = self.obstacle(search, formulas);
        self.update_base(search, formulas, budget.min(HEAD_START));
        let (vocabulary, mut prover) = (&self.base.vocabulary, self.base.prover.clone());
        let ground = Ground::assume(search, &mut self.language, vocabulary, &mut prover);
        self.runs += 1;
        let outcome = prover.run(budget, |ticks| {
            self.given_clauses += 1;
            search.should_stop(ticks as u32)
        });
        let bounded = match outcome {
            Outcome::Refuted(refutations) => {
                // The trail may change as soon as one is added.
                let lemmas: Vec<_> = refutations.iter().map(|hypotheses| ground.lemma(search, hypotheses)).collect();
                lemmas.iter().for_each(|lemma| search.lemma_while_needed(lemma, SUPERPOSITION));
                return Verdict::Refuted;
            }
            Outcome::Unfinished => return Verdict::OutOfBudget,
            Outcome::VariableActive(sort) => Some((sort, "the axioms are not variable-inactive, so they may bound")),
            // The model that saturation gives is infinite in every sort.
            Outcome::Satisfiable => vocabulary.sorts.iter().find_map(|&sort| match search.bounds(sort) {
                (_, Some(_)) => Some((sort, "the config bounds")),
                _ => search.cardinality(sort).count().map(|_| (sort, "another theory bounds")),
            }),
        };
        if let Some(reason) =
            obstacle.or(bounded.map(|(sort, who)| format!("{who} the sort {}", search.show_sort(sort))))
        {
            return Verdict::Doubtful(reason);
        }
        vocabulary.functions.iter().for_each(|&function| search.leave_open(function));
        Verdict::Extends
    }

    fn update_base(&mut self, search: &mut Search, formulas: &[Term], budget: u64) {
        if self.base.axioms.iter().any(|axiom| formulas.binary_search(axiom).is_err()) {
            self.base = Base::default();
        }
        let known = self.base.axioms.len();
        for &formula in formulas {
            if let (Ok(axiom), Err(_)) = (&self.axioms[&formula], self.base.axioms[..known].binary_search(&formula)) {
                self.base.axioms.push(formula);
                self.base.vocabulary.include(&axiom.vocabulary);
                axiom
                    .clauses
                    .iter()
                    .for_each(|clause| self.base.prover.assume(clause.clone(), Hypothesis::Axiom(formula)));
            }
        }
        if self.base.axioms.len() > known {
            self.base.axioms.sort_unstable();
            self.base.prover.run(budget, |ticks| search.should_stop(ticks as u32));
        }
    }
}
