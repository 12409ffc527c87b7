//! The passes of the simplifier, as data.
//!
//! Rewriting is none of them: modules rely on normal forms, so it cannot be switched off.

use super::Simplifier;
use crate::options::SimplifyOptions;
use crate::terms::{Term, Terms};

pub(super) struct Pass {
    /// Its key under `[simplify]`, and its name among the statistics.
    pub(super) name: &'static str,
    switch: fn(&SimplifyOptions) -> bool,
    pub(super) step: Step,
    /// It is left out beside quantifiers, since what it removes cannot be kept for their patterns.
    pub(super) needs_no_quantifier: bool,
    /// How many changes it has made.
    pub(super) count: fn(&Simplifier) -> u64,
    /// The term that gives a value to a constant that it has eliminated. A pass that has no such function
    /// keeps every model.
    pub(super) definition: Option<fn(&Simplifier, Term) -> Option<Term>>,
}

/// When a pass runs. Its function changes the normal formulas of a batch in place.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// It is part of the walk that rewrites.
    WhileRewriting,
    /// The first of these that changes something ends the round, and the formulas are rewritten again.
    EachRound(fn(&mut Simplifier, &mut Terms, &mut Vec<Term>)),
    /// Once the rounds are over. It must leave normal forms.
    Last(fn(&mut Simplifier, &mut Terms, &mut Vec<Term>)),
}

impl Pass {
    #[inline]
    pub(super) fn is_on(&self, terms: &Terms) -> bool {
        (self.switch)(&terms.combination().options.simplify)
    }
}

/// In the order that they run.
pub(super) const PASSES: [Pass; 5] = [FLATTEN, LIFT, SOLVE, FACTS, UNCONSTRAINED];

pub(super) const FLATTEN: Pass = Pass {
    name: "flatten",
    switch: |options| options.flatten,
    step: Step::WhileRewriting,
    needs_no_quantifier: false,
    count: |simplifier| simplifier.normaliser.flattened,
    definition: None,
};

pub(super) const LIFT: Pass = Pass {
    name: "lift",
    switch: |options| options.lift,
    step: Step::WhileRewriting,
    needs_no_quantifier: false,
    count: |simplifier| simplifier.normaliser.lifted,
    definition: None,
};

const SOLVE: Pass = Pass {
    name: "solve",
    switch: |options| options.solve,
    step: Step::EachRound(Simplifier::solve_equalities),
    needs_no_quantifier: false,
    count: |simplifier| simplifier.solved,
    definition: Some(|simplifier, constant| simplifier.solutions.get(constant)),
};

const FACTS: Pass = Pass {
    name: "facts",
    switch: |options| options.facts,
    step: Step::EachRound(|simplifier, terms, formulas| simplifier.facts.propagate(terms, formulas)),
    needs_no_quantifier: false,
    count: |simplifier| simplifier.facts.used,
    definition: None,
};

const UNCONSTRAINED: Pass = Pass {
    name: "unconstrained",
    switch: |options| options.unconstrained,
    step: Step::Last(|simplifier, terms, formulas| simplifier.unconstrained.eliminate(terms, formulas)),
    needs_no_quantifier: true,
    count: |simplifier| simplifier.unconstrained.eliminated,
    definition: Some(|simplifier, constant| simplifier.unconstrained.inverse(constant)),
};
