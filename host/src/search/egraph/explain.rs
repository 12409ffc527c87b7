//! Explaining equalities from the proof forest.
//!
//! The path between two nodes never changes while they stay merged, so reasons can be lazy. Where a
//! path runs through first-order assignments, the explanation names the equality that they entail.

use super::forest::{Evaluation, Explanation};
use super::graph::EGraph;
use super::node::{Clash, Edge, Grounds, NodeId};
use crate::search::calculus::Trail;
use cdsat_abi::{Literal, ProofStep, Term};
use smallvec::SmallVec;

/// A module that asks for proof steps and then ignores them must not fill the memory.
const MAX_STEPS: usize = 1 << 16;

impl EGraph {
    /// Appends the premises of the entry at trail position `before`, deduced with `token`. If
    /// `noted`, they are part of a conflict's proof.
    pub(crate) fn explain(&mut self, token: u32, trail: &Trail, before: u32, noted: bool, into: &mut Vec<Literal>) {
        let mut explanation = Explanation { literals: std::mem::take(into), evaluations: Vec::new() };
        self.explain_grounds(self.grounds[token as usize], trail, before, noted, &mut explanation);
        debug_assert!(explanation.evaluations.is_empty());
        *into = explanation.literals;
    }

    /// Returns `false` if the terms are not in one class.
    pub(crate) fn explain_equal(&mut self, left: Term, right: Term, trail: &Trail, into: &mut Explanation) -> bool {
        let equal = self.contains(left) && self.representative(left) == self.representative(right);
        if equal {
            self.forest.pending.push((self.node_of.get(left), self.node_of.get(right)));
            self.explain_pending(trail, u32::MAX, false, into);
        }
        equal
    }

    /// Whether `grounds` rest on no first-order assignment, with or without shortcuts.
    pub(super) fn is_boolean(&mut self, grounds: Grounds, trail: &Trail) -> bool {
        let mut scratch = std::mem::take(&mut self.forest.scratch);
        self.explain_grounds(grounds, trail, 0, false, &mut scratch);
        let boolean = scratch.evaluations.is_empty();
        scratch.literals.clear();
        scratch.evaluations.clear();
        self.forest.scratch = scratch;
        boolean
    }

    pub(super) fn explain_clash(&mut self, clash: Clash, trail: &Trail, into: &mut Explanation) {
        let (first, second) = match clash {
            Clash::Grounds(grounds) => return self.explain_grounds(grounds, trail, u32::MAX, true, into),
            Clash::Values(first, second) => (first, second),
        };
        // Terms that were assigned the two values differ by evaluation, and the rest of the path says otherwise.
        self.forest.find_path(first, second);
        let (last, mut premises) = (self.forest.path.len() - 1, SmallVec::new());
        let ends =
            [(1, 1, first), (last, last - 1, second)].map(|(step, neighbour, value)| match self.forest.edge(step) {
                Some(Edge::Assigned(assignment)) => {
                    premises.push(assignment);
                    self.forest.path[neighbour].node
                }
                _ => value,
            });
        if !premises.is_empty() {
            into.evaluations.push(Evaluation {
                sides: ends.map(|end| self.terms[end.index()]),
                truth: false,
                premises,
            });
        }
        self.forest.pending.push(ends.into());
        self.explain_pending(trail, u32::MAX, true, into);
    }

    fn explain_grounds(&mut self, grounds: Grounds, trail: &Trail, before: u32, noted: bool, into: &mut Explanation) {
        into.literals.extend(grounds.literal.some());
        self.forest.pending.extend([grounds.left, grounds.right]);
        self.explain_pending(trail, before, noted, into);
    }

    /// Explains each pending pair of nodes by the path between them.
    ///
    /// Before: the two nodes of each pair are in one tree of the forest. After: no pair is pending, and
    /// `into` has entries and evaluations that imply them all. A shortcut is taken only if it was on the
    /// trail `before` that position, since an entry cannot rest on a later one.
    fn explain_pending(&mut self, trail: &Trail, before: u32, noted: bool, into: &mut Explanation) {
        // Paths overlap. Each edge is stamped when it is used, so that it is explained once.
        self.forest.clock += 1;
        let stamp = self.forest.clock;
        while let Some((from, to)) = self.forest.pending.pop() {
            if from != to {
                self.forest.find_path(from, to);
                self.explain_path(trail, before, noted, stamp, into);
            }
        }
    }

    /// Walks the path that has just been found. The arguments of its congruences become pending.
    #[inline]
    fn explain_path(&mut self, trail: &Trail, before: u32, noted: bool, stamp: u64, into: &mut Explanation) {
        let length = self.forest.path.len();
        // A shortcut spans two edges or more.
        if length > 2 {
            self.forest.number_path();
        }
        let mut position = 0;
        // Where the previous step began, if that was an equality atom.
        let mut origin = None;
        while position + 1 < length {
            // Take the longest shortcut from here, or else the next edge.
            let here = self.forest.path[position].node;
            let shortcut = if position + 2 < length { self.forest.shortcut(position, trail, before) } else { None };
            let (mut next, edge) = match shortcut {
                Some((next, literal)) => (next, Edge::Literal(literal)),
                None => (position + 1, self.forest.edge(position + 1).expect("the path goes on")),
            };
            let there = self.forest.path[next].node;
            let is_new = shortcut.is_some() || self.forest.use_edge(next, stamp);

            match edge {
                Edge::Literal(literal) if is_new => {
                    debug_assert!(trail.holds(literal));
                    into.literals.push(literal);
                    // Two atoms in a row are a step of transitivity.
                    if noted && let Some(origin) = origin {
                        self.note_step(origin, Some(here), there);
                    }
                }
                Edge::Congruence if is_new => {
                    debug_assert_eq!(self.node(here).head, self.node(there).head);
                    for index in 0..self.arguments_of(here).len() {
                        self.forest.pending.push((self.arguments_of(here)[index], self.arguments_of(there)[index]));
                    }
                    if noted {
                        self.note_step(here, None, there);
                    }
                }
                Edge::Assigned(assignment) => {
                    // `t ← c` and `u ← c` in a row say `t = u`, which does not mention the value.
                    let mut premises = SmallVec::from_slice(&[assignment]);
                    if let Some(Edge::Assigned(second)) = self.forest.edge(next + 1)
                        && self.node(there).is_value
                    {
                        premises.push(second);
                        next += 1;
                    }
                    let sides = [here, self.forest.path[next].node].map(|node| self.terms[node.index()]);
                    into.evaluations.push(Evaluation { sides, truth: true, premises });
                }
                Edge::Literal(_) | Edge::Congruence => {}
            }

            // In the class of a truth value, a literal says what a formula is, and is no equality.
            let is_equality = matches!(edge, Edge::Literal(_)) && self.root(here) > NodeId::TRUE;
            origin = is_equality.then_some(here);
            position = next;
        }
    }

    #[inline]
    fn note_step(&mut self, left: NodeId, middle: Option<NodeId>, right: NodeId) {
        if let Some(steps) = self.steps.as_mut().filter(|steps| steps.len() < MAX_STEPS) {
            let middle = middle.map_or(Term::NONE, |middle| self.terms[middle.index()]);
            steps.push(ProofStep { left: self.terms[left.index()], middle, right: self.terms[right.index()] });
        }
    }
}
