//! What the host keeps about the modules' calls, apart from the search itself.

use crate::modules::SlotId;
use crate::terms::Term;
use cdsat_abi::{Literal, Pair, ProofStep};
use std::collections::BTreeMap;

#[derive(Default)]
pub(super) struct Desk {
    /// The slot of a module that has just given up. Its next alternative, if any, is to take over.
    pub(super) resigned: Option<SlotId>,
    /// Why a module last gave up. It may have left a term out, and then its later models can fail.
    pub(super) resignation: Option<String>,
    /// How often each rule has applied, by slot and rule.
    pub(super) inferences: Vec<Vec<u64>>,
    /// Under audit, new atoms to put to the membership test of their maker's basis.
    pub(super) new_atoms: Vec<(SlotId, Term)>,
    /// What modules have published, by their names and its own.
    pub(super) findings: BTreeMap<String, String>,
    /// What the module being called was last lent.
    pub(super) lent_literals: Vec<Literal>,
    pub(super) lent_terms: Vec<Term>,
    pub(super) lent_pairs: Vec<Pair>,
    pub(super) lent_steps: Vec<ProofStep>,
}
