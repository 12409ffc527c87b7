//! Equalities that only the e-graph knows of, until a candidate model gets one wrong.
//!
//! Lemmas about arrays or functions compare indices and elements, and most proofs need no more than
//! congruence to use those atoms. A module that decides equalities itself would pay dearly for each.

use crate::terms::Term;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(crate) struct Withheld {
    /// Atoms that may be withheld when they are encoded.
    proposed: FxHashSet<Term>,
    atoms: Vec<Term>,
}

impl Withheld {
    pub(super) fn propose(&mut self, atom: Term) {
        self.proposed.insert(atom);
    }

    pub(crate) fn is_proposed(&self, atom: Term) -> bool {
        self.proposed.contains(&atom)
    }

    pub(crate) fn add(&mut self, atom: Term) {
        self.proposed.remove(&atom);
        self.atoms.push(atom);
    }

    pub(crate) fn atoms(&self) -> &[Term] {
        &self.atoms
    }

    /// Stops withholding `atoms`, which are in the order of [`Self::atoms`].
    pub(crate) fn release(&mut self, atoms: &[Term]) {
        let mut released = atoms.iter().peekable();
        self.atoms.retain(|atom| released.next_if_eq(&atom).is_none());
        debug_assert!(released.next().is_none());
    }
}
