//! Carrying what was learned about bits and gates over a handover between alternatives.
//!
//! The modules of the new engine make their circuits again. A variable of the old engine is then the new
//! one of the same name, and a learned clause holds of those as it did of the old: in any model, a name has
//! one truth value.

use crate::modules::SlotId;
use crate::search::boundary::Board;
use crate::search::kernel::Names;
use crate::terms::Term;
use cdsat_abi::{Literal, Variable};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A slot, a code, the term of a bit and the inputs of a gate.
type Key = (SlotId, u32, Term, SmallVec<[Literal; 4]>);

/// The named variables of an engine.
#[derive(Default)]
pub(super) struct Circuits {
    names: Names,
    /// For each name, the term of a bit, or `Term::TRUE` for a gate, whose owner does not matter.
    terms: Vec<Term>,
    /// By slot. Another module may mean something else by a name.
    modules: Vec<&'static str>,
}

impl Circuits {
    pub(super) fn of(Board { kernel, theories }: &Board) -> Self {
        let names = kernel.variables.names().clone();
        let mut terms = Vec::new();
        for name in names.iter() {
            let is_bit = name.inputs.is_empty();
            terms.push(if is_bit { kernel.variables.term(name.variable.literal(true)) } else { Term::TRUE });
        }
        Self { names, terms, modules: theories.names().collect() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    pub(super) fn roots(&self) -> impl Iterator<Item = Term> {
        self.terms.iter().copied()
    }

    /// Completes `renamed`, which has the literal on `board` for each old variable, by those that have the
    /// same name there. Returns these old variables.
    pub(super) fn rename(&self, board: &Board, renamed: &mut [Option<Literal>]) -> Vec<Variable> {
        let new = Self::of(board);
        let mut by_name = FxHashMap::<Key, Variable>::default();
        for (name, &term) in new.names.iter().zip(&new.terms) {
            by_name.insert((name.slot, name.code, term, name.inputs.into()), name.variable);
        }
        let mut found = Vec::new();
        for (name, &term) in self.names.iter().zip(&self.terms) {
            if self.modules[name.slot.index()] == new.modules[name.slot.index()]
                && let Some(inputs) = name.inputs.iter().map(|&input| translate(renamed, input)).collect()
                && let Some(variable) = by_name.get(&(name.slot, name.code, term, inputs))
            {
                renamed[name.variable.index()] = Some(variable.literal(true));
                found.push(name.variable);
            }
        }
        found
    }
}

/// The new engine's literal for an `old` one.
pub(super) fn translate(renamed: &[Option<Literal>], old: Literal) -> Option<Literal> {
    Some(renamed[old.variable().index()]?.with(old.is_positive()))
}
