//! The quantified formulas that the module has met, and what it knows of each.

use crate::triggers::Triggers;
use cdsat_plugin_api::{DenseMap, Literal, Search, Term, Terms};
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct FormulaId(u32);

impl FormulaId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Constants at which a formula fails if it fails at all.
pub(crate) struct Witness {
    pub(crate) constants: Vec<Term>,
    /// The negation of its body there.
    pub(crate) failure: Term,
}

pub(crate) struct Formula {
    pub(crate) term: Term,
    pub(crate) literal: Literal,
    /// What an instance costs beyond the generation of its terms.
    pub(crate) weight: u32,
    /// These are made when it is first true, and first false.
    triggers: Option<Triggers>,
    witness: Option<Witness>,
    /// Where its instances are counted.
    pub(crate) account: Option<usize>,
}

impl Formula {
    pub(crate) fn triggers(&mut self, terms: &mut Terms) -> &Triggers {
        self.triggers.get_or_insert_with(|| Triggers::of(terms, self.term))
    }

    pub(crate) fn witness(&mut self, terms: &mut Terms) -> &Witness {
        self.witness.get_or_insert_with(|| {
            let sorts = terms.bound_sorts(self.term);
            let constants: Vec<Term> = sorts.into_iter().map(|sort| terms.fresh_constant(sort)).collect();
            let instance = terms.instance(self.term, &constants);
            Witness { constants, failure: terms.not(instance) }
        })
    }
}

#[derive(Default)]
pub(crate) struct Formulas {
    list: Vec<Formula>,
    ids: DenseMap<Term, FormulaId>,
}

impl Formulas {
    pub(crate) fn add(&mut self, search: &mut Search, term: Term) {
        let literal = search.literal(term);
        let weight = search.attribute(term, "weight").and_then(|weight| weight.parse().ok()).unwrap_or(1);
        self.ids.insert(term, FormulaId(self.list.len() as u32));
        self.list.push(Formula { term, literal, weight, triggers: None, witness: None, account: None });
    }

    #[inline]
    pub(crate) fn find(&self, term: Term) -> Option<FormulaId> {
        self.ids.get(term).copied()
    }
}

impl Index<FormulaId> for Formulas {
    type Output = Formula;

    #[inline]
    fn index(&self, id: FormulaId) -> &Formula {
        &self.list[id.index()]
    }
}

impl IndexMut<FormulaId> for Formulas {
    #[inline]
    fn index_mut(&mut self, id: FormulaId) -> &mut Formula {
        &mut self.list[id.index()]
    }
}
