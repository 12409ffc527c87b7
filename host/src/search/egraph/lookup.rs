//! Reading classes, and finding applications by the classes of their arguments.

use super::graph::EGraph;
use super::node::NodeId;
use cdsat_abi::{Pair, Sort, Symbol, Term};

/// The key of an application in the table of signatures.
#[inline]
pub(super) fn signature(symbol: Symbol, roots: impl Iterator<Item = NodeId>) -> u64 {
    roots.fold(u64::from(symbol.0), |hash, root| {
        (hash.rotate_left(21) ^ u64::from(root.0)).wrapping_mul(0xF135_7AEA_2E62_A9C5)
    })
}

impl EGraph {
    fn ring(&self, term: Term) -> impl Iterator<Item = NodeId> {
        let first = self.contains(term).then(|| self.node_of.get(term));
        std::iter::successors(first, move |&member| Some(self.node(member).next).filter(|&next| Some(next) != first))
    }

    pub(crate) fn members(&self, term: Term) -> Vec<Term> {
        self.ring(term).map(|member| self.terms[member.index()]).collect()
    }

    /// The applications that have a member of the class of `term` as an argument, oldest first.
    pub(crate) fn parents(&self, term: Term) -> Vec<Term> {
        let mut parents: Vec<NodeId> = self.ring(term).flat_map(|member| &self.node(member).parents).copied().collect();
        parents.sort_unstable();
        parents.dedup();
        parents.into_iter().map(|parent| self.terms[parent.index()]).collect()
    }

    /// An application with this `head` whose arguments are in the classes of these.
    pub(crate) fn find_application(&self, head: (Symbol, Sort), arguments: &[Term]) -> Option<Term> {
        let root = |&argument: &Term| self.contains(argument).then(|| self.root(self.node_of.get(argument)));
        let roots: Vec<NodeId> = arguments.iter().map(root).collect::<Option<_>>()?;
        let fits = |other: u32| {
            let others = self.arguments_of(NodeId(other)).iter().map(|&argument| self.root(argument));
            self.node(NodeId(other)).head == head && others.eq(roots.iter().copied())
        };
        let found = self.signatures.find(signature(head.0, roots.iter().copied()), fits)?;
        Some(self.terms[found as usize])
    }

    /// Starts or ends a record of the merges in every sort.
    pub(crate) fn record_all_merges(&mut self, is_recording: bool) {
        self.all_merges = is_recording.then(Vec::new);
    }

    #[inline]
    pub(crate) fn has_recorded_merges(&self) -> bool {
        self.all_merges.as_ref().is_some_and(|merges| !merges.is_empty())
    }

    pub(crate) fn take_recorded_merges(&mut self) -> impl Iterator<Item = Pair> {
        self.all_merges.iter_mut().flat_map(|merges| merges.drain(..))
    }
}
