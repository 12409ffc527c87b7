//! Recursive functions, which bridge datatypes and other theories (Chocron, Fontaine and Ringeissen,
//! "A Polite Non-Disjoint Combination Method: Theories with Bridging Functions Revisited").
//!
//! A function that adds up weights, as a length or a size does, is a *measure*, and is decided.
//! Any other is unfolded as far as evaluation reaches, within a depth that grows when it is refuted.

mod integers;
mod measures;
mod recognise;
mod supply;
mod unfold;

pub(crate) use measures::Measures;
pub(crate) use supply::{Shortage, Supply};

use crate::signature::Operator;
use crate::theory::{Classes, RANGE, UNFOLD};
use cdsat_plugin_api::{Definition, Literal, Search, Term};
use integers::at_most;
use rustc_hash::FxHashMap;
use unfold::Unfolding;

/// Splitting a class for want of a value of its size may not end, so it counts as this many unfoldings.
const COST_OF_GUESS: u64 = 500;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Treatment {
    Measure,
    NotNegative,
    Other,
}

pub(crate) struct Bridging {
    pub(crate) measures: Measures,
    unfolding: Unfolding,
    treatments: FxHashMap<Definition, Treatment>,
}

impl Bridging {
    pub(crate) fn new(depth: u32, unfoldings: u64) -> Self {
        Self {
            measures: Measures::default(),
            unfolding: Unfolding::new(depth, unfoldings),
            treatments: FxHashMap::default(),
        }
    }

    pub(crate) fn start_check(&mut self, search: &mut Search) {
        self.unfolding.start_check(search);
    }

    pub(crate) fn register(&mut self, search: &mut Search, term: Term) {
        match Operator::of(search, term) {
            Some(Operator::Apply) => {
                let arguments = search.arguments(term).to_vec();
                let call = Operator::Call.like(search, term, &arguments);
                search.share(call);
                // Unlike its call, `term` is needed only where the script applies the function.
                let same = search.equal(term, call);
                let same = search.literal(same);
                search.lemma_while_needed(&[same], UNFOLD);
                self.unfolding.add_root(term, call);
            }
            Some(Operator::Call) => match self.treatment(search, Definition(search.indices(term)[0])) {
                Treatment::Measure => self.measures.register(search, term),
                Treatment::NotNegative => {
                    let is_negative = at_most(search, term, -1);
                    search.lemma(&[!is_negative], RANGE);
                }
                Treatment::Other => {}
            },
            _ => {}
        }
    }

    fn treatment(&mut self, search: &mut Search, function: Definition) -> Treatment {
        *self.treatments.entry(function).or_insert_with(|| {
            if self.measures.adopt(search, function) {
                Treatment::Measure
            } else if recognise::is_not_negative(search, function) {
                Treatment::NotNegative
            } else {
                Treatment::Other
            }
        })
    }

    pub(crate) fn assigned(&mut self, search: &mut Search, entry: Literal) {
        self.unfolding.assigned(search, entry);
    }

    pub(crate) fn final_check(&mut self, search: &mut Search, classes: &Classes) {
        self.measures.measure_classes(search, classes);
        let is_measure = |function| self.treatments.get(&function).map(|&treatment| treatment == Treatment::Measure);
        self.unfolding.unfold_reached(search, is_measure);
    }

    pub(crate) fn bound_depth(&mut self, search: &mut Search) {
        self.unfolding.impose_bound(search);
    }

    /// Rules out the candidate that led to `shortage`, or returns a term to split.
    pub(crate) fn settle(&mut self, search: &mut Search, shortage: Shortage) -> Option<Term> {
        self.measures.settle(search, shortage).filter(|_| self.unfolding.spend(search, COST_OF_GUESS))
    }
}
