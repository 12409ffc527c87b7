//! Merging classes, and deducing the equalities and disequalities that follow.

use super::forest::Explanation;
use super::graph::EGraph;
use super::history::Change;
use super::lookup::signature;
use super::node::{Addition, AtomUse, Clash, Disequality, Edge, Grounds, Node, NodeId};
use crate::search::calculus::{Reason, Trail};
use crate::terms::Terms;
use cdsat_abi::{Literal, Pair};

#[inline]
fn pair_key(left: NodeId, right: NodeId) -> u64 {
    u64::from(left.min(right).0) << 32 | u64::from(left.max(right).0)
}

impl EGraph {
    /// Reads the trail until it has deduced something, so that the cheaper clauses go first.
    /// Returns `false` on a conflict, which it explains in `conflict`.
    pub(crate) fn propagate(&mut self, terms: &Terms, trail: &mut Trail, conflict: &mut Explanation) -> bool {
        self.open_level(trail.level());
        let Err(clash) = self.catch_up(terms, trail) else { return true };
        self.explain_clash(clash, trail, conflict);
        self.unshared.clear();
        false
    }

    fn catch_up(&mut self, terms: &Terms, trail: &mut Trail) -> Result<(), Clash> {
        let end = trail.len();
        while let Some(addition) = self.additions.pop() {
            if trail.level() > 0 {
                self.history.changes.push(Change::Added(addition));
            }
            match addition {
                Addition::Application(node) => self.index_application(node),
                Addition::Variable(literal) if trail.holds(literal) => self.assume(terms, trail, literal)?,
                Addition::Variable(literal) if trail.holds(!literal) => self.assume(terms, trail, !literal)?,
                Addition::Variable(literal) => self.examine(trail, literal),
            }
            self.close(trail)?;
        }
        while self.head < end {
            self.head += 1;
            self.assume(terms, trail, trail.literals()[self.head - 1])?;
            self.close(trail)?;
        }
        Ok(())
    }

    #[inline]
    fn close(&mut self, trail: &mut Trail) -> Result<(), Clash> {
        while let Some((left, right)) = self.congruences.pop() {
            if self.node(left).shares_congruences && self.root(left) != self.root(right) {
                self.unshared.push((self.terms[left.index()], self.terms[right.index()]));
            }
            self.merge(trail, left, right, Edge::Congruence)?;
        }
        while let Some(index) = self.separations.pop() {
            self.deduce_between(trail, self.disequalities[index as usize]);
        }
        Ok(())
    }

    #[inline]
    fn assume(&mut self, terms: &Terms, trail: &mut Trail, entry: Literal) -> Result<(), Clash> {
        let Some(&attached) = self.attachments.get(entry.variable().index()) else { return Ok(()) };
        let [left, right] = attached.sides;
        if left != NodeId::NONE && entry.is_positive() {
            self.merge(trail, left, right, Edge::Literal(entry))?;
        } else if left != NodeId::NONE {
            if self.root(left) == self.root(right) {
                return Err(Clash::Grounds(Grounds::equal(left, right, entry)));
            }
            self.separate(left, right, entry);
        }
        for node in attached.nodes.into_iter().filter(|&node| node != NodeId::NONE) {
            if let Some(value) = trail.last_value(entry) {
                self.add_leaf(terms, value.term());
                self.assigned += 1;
                self.history.changes.push(Change::Assigned);
                self.merge(trail, node, self.node_of.get(value.term()), Edge::Assigned(entry))?;
                self.evaluate_atoms(trail, node);
            } else {
                let truth = if self.node(node).literal == entry { NodeId::TRUE } else { NodeId::FALSE };
                self.merge(trail, node, truth, Edge::Literal(entry))?;
            }
        }
        Ok(())
    }

    /// Deduces the truth value of a newly attached variable, if the classes give it one.
    fn examine(&mut self, trail: &mut Trail, literal: Literal) {
        let attached = self.attachments[literal.variable().index()];
        let [left, right] = attached.sides;
        if left != NodeId::NONE {
            self.settle(trail, left, AtomUse { other: right, literal: literal.variable().literal(true) });
        }
        for node in attached.nodes.into_iter().filter(|&node| node != NodeId::NONE) {
            self.settle_formula(trail, node);
        }
    }

    /// Joins the classes of two nodes, for the reason `edge`.
    ///
    /// After `Ok`: they have one representative, which is a value if either class had one. The atoms that
    /// the merge settles are on the trail, and the congruences and separations that it causes wait for
    /// [`Self::close`]. After a clash: the forest links the two nodes, so that it can be explained, and
    /// the trail must be cut back before the next merge.
    fn merge(&mut self, trail: &mut Trail, mut from: NodeId, mut into: NodeId, edge: Edge) -> Result<(), Clash> {
        if self.root(from) == self.root(into) {
            return Ok(());
        }
        // The lighter class is absorbed, since its members are visited. But a value stays a representative.
        let rank = |node: NodeId| (self.node(self.root(node)).is_value, self.node(self.root(node)).weight);
        if rank(from) > rank(into) {
            std::mem::swap(&mut from, &mut into);
        }
        let absorbed = self.root(from);
        let root = self.root(into);
        self.merges += 1;
        self.forest.link(from, into, edge);
        if self.node(absorbed).is_value {
            debug_assert!(self.node(root).is_value);
            self.history.changes.push(Change::Linked(from, into));
            return Err(Clash::Values(absorbed, root));
        }
        if let Some(&Some(slot)) = self.followers.get(self.node(root).head.1.index()) {
            self.unread.push((slot, Pair(self.terms[absorbed.index()], self.terms[root.index()])));
        }
        if let Some(merges) = &mut self.all_merges {
            merges.push(Pair(self.terms[absorbed.index()], self.terms[root.index()]));
        }

        // Make one ring of the two. The absorbed members come right after the root, and end with `absorbed`.
        let groups = self.node(root).class_groups;
        self.history.changes.push(Change::Merged { from, into, absorbed, groups });
        self.nodes[root.index()].class_groups |= self.node(absorbed).class_groups;
        self.set_root_of_ring(absorbed, root);
        self.swap_successors(absorbed, root);
        self.nodes[root.index()].weight += self.node(absorbed).weight;
        debug_assert!(self.root(from) == root && self.root(root) == root);

        // Only those members have a new representative, so only their atoms and parents can have changed.
        let mut member = root;
        while member != absorbed {
            member = self.node(member).next;
            self.revisit(trail, member, root)?;
        }
        // The exception: the other members may have joined groups, which falsifies atoms of theirs.
        if groups != self.node(root).class_groups {
            while member != root {
                member = self.node(member).next;
                self.settle_open_atoms(trail, member);
            }
        }
        Ok(())
    }

    /// Brings the atoms and the parents of `member` up to date with its new representative, `root`.
    #[inline]
    fn revisit(&mut self, trail: &mut Trail, member: NodeId, root: NodeId) -> Result<(), Clash> {
        if root <= NodeId::TRUE {
            self.settle_formula(trail, member);
        }
        for index in 0..self.node(member).atoms.len() {
            let atom = self.node(member).atoms[index];
            if !trail.is_assigned(atom.literal) {
                self.settle(trail, member, atom);
            } else if !trail.holds(atom.literal) {
                if self.root(atom.other) == root {
                    return Err(Clash::Grounds(Grounds::equal(member, atom.other, !atom.literal)));
                }
                self.separate(member, atom.other, !atom.literal);
            }
        }
        for index in 0..self.node(member).parents.len() {
            self.index_application(self.node(member).parents[index]);
        }
        Ok(())
    }

    fn settle_open_atoms(&mut self, trail: &mut Trail, member: NodeId) {
        for index in 0..self.node(member).atoms.len() {
            let atom = self.node(member).atoms[index];
            if !trail.is_assigned(atom.literal) {
                self.settle(trail, member, atom);
            }
        }
    }

    #[inline]
    pub(super) fn set_root_of_ring(&mut self, start: NodeId, root: NodeId) {
        let mut member = start;
        loop {
            self.roots[member.index()] = root;
            member = self.node(member).next;
            if member == start {
                return;
            }
        }
    }

    /// Joins two rings, or parts them again.
    #[inline]
    pub(super) fn swap_successors(&mut self, left: NodeId, right: NodeId) {
        (self.nodes[left.index()].next, self.nodes[right.index()].next) = (self.node(right).next, self.node(left).next);
    }

    /// Files `node` under its current signature. Outdated entries stay: they cannot match until
    /// backtracking makes them right again.
    #[inline]
    fn index_application(&mut self, node: NodeId) {
        if self.node(node).is_duplicate {
            return;
        }
        let (head, arguments) = (self.node(node).head, self.arguments_of(node));
        let key = signature(head.0, arguments.iter().map(|&argument| self.root(argument)));
        let is_congruent = |other: u32| {
            let others = self.arguments_of(NodeId(other));
            self.node(NodeId(other)).head == head
                && others.len() == arguments.len()
                && others.iter().zip(arguments).all(|(&left, &right)| self.root(left) == self.root(right))
        };
        match self.signatures.find(key, is_congruent).map(NodeId) {
            None => self.signatures.insert(key, node.0),
            Some(other) if other == node => {}
            Some(other) => {
                self.nodes[node.index()].is_duplicate = true;
                self.history.changes.push(Change::Duplicated(node));
                self.congruences.push((node, other));
            }
        }
    }

    /// Records that `literal` keeps the classes of two nodes apart, unless that is known.
    #[inline]
    fn separate(&mut self, left: NodeId, right: NodeId, literal: Literal) {
        let (left_root, right_root) = (self.root(left), self.root(right));
        let key = pair_key(left_root, right_root);
        if !(self.node(left_root).is_value && self.node(right_root).is_value)
            && self.separated.find(key, |_| true).is_none()
        {
            self.separations.push(self.disequalities.len() as u32);
            self.separated.insert(key, self.disequalities.len() as u32);
            self.disequalities.push(Disequality { sides: [left, right], literal });
        }
    }

    /// Falsifies the other atoms between two classes that have just been separated.
    fn deduce_between(&mut self, trail: &mut Trail, disequality: Disequality) {
        let [mut near, mut far] = disequality.sides;
        if self.node(self.root(near)).weight > self.node(self.root(far)).weight {
            (near, far) = (far, near);
        }
        if self.node(near).next == near && self.node(far).next == far {
            return;
        }
        let (far_root, mut member) = (self.root(far), near);
        loop {
            for index in 0..self.node(member).atoms.len() {
                let AtomUse { other, literal } = self.node(member).atoms[index];
                if self.root(other) == far_root && !trail.is_assigned(literal) {
                    let grounds = Grounds { left: (member, near), right: (other, far), literal: disequality.literal };
                    self.deduce(trail, !literal, grounds);
                }
            }
            member = self.node(member).next;
            if member == near {
                return;
            }
        }
    }

    /// Deduces the truth value of an unassigned atom of `side`, if the classes give it one.
    #[inline]
    fn settle(&mut self, trail: &mut Trail, side: NodeId, atom: AtomUse) {
        let (near, far) = (self.root(side), self.root(atom.other));
        if near == far {
            self.deduce(trail, atom.literal, Grounds::equal(side, atom.other, Literal::NONE));
        } else if self.node(near).is_value && self.node(far).is_value {
            self.deduce(
                trail,
                !atom.literal,
                Grounds { left: (side, near), right: (atom.other, far), literal: Literal::NONE },
            );
        } else if let Some(index) = self.separated.find(pair_key(near, far), |_| true) {
            let Disequality { sides: [first, second], literal } = self.disequalities[index as usize];
            let (first, second) = if self.root(first) == near { (first, second) } else { (second, first) };
            self.deduce(trail, !atom.literal, Grounds { left: (side, first), right: (atom.other, second), literal });
        } else if let Some(grounds) = self.grounds_in_group(trail, side, atom.other) {
            self.deduce(trail, !atom.literal, grounds);
        }
        if self.assigned > 0 {
            self.evaluate(trail, side, atom);
        }
    }

    fn settle_formula(&mut self, trail: &mut Trail, node: NodeId) {
        let (root, literal) = (self.root(node), self.node(node).literal);
        // If the flip is on the trail, reading it will find the conflict.
        if root <= NodeId::TRUE && literal != Literal::NONE && !trail.is_assigned(literal) {
            self.deduce(trail, literal.with(root == NodeId::TRUE), Grounds::equal(node, root, Literal::NONE));
        }
    }

    /// An inference that rests on a first-order assignment is left out, evaluations apart: it
    /// would have no clausal form. If it is violated, the conflict makes the atoms that it needs.
    #[inline]
    fn deduce(&mut self, trail: &mut Trail, literal: Literal, grounds: Grounds) {
        if self.assigned == 0 || self.is_boolean(grounds, trail) {
            trail.assign(literal, trail.level(), Reason::Equality(self.grounds.len() as u32));
            self.grounds.push(grounds);
        }
    }

    fn evaluate_atoms(&mut self, trail: &mut Trail, node: NodeId) {
        for index in 0..self.node(node).atoms.len() {
            self.evaluate(trail, node, self.node(node).atoms[index]);
        }
    }

    /// The paper's equality inferences: `t ← c, u ← c ⊢ t = u` and `t ← c, u ← d ⊢ t ≠ u`.
    fn evaluate(&self, trail: &mut Trail, side: NodeId, atom: AtomUse) {
        let mut premises = smallvec::SmallVec::<[Literal; 2]>::new();
        let values = [side, atom.other].map(|node| match *self.node(node) {
            Node { is_value: true, .. } => Some(self.terms[node.index()]),
            Node { literal, .. } => {
                premises.push(literal.some().filter(|&literal| trail.holds(literal))?);
                trail.last_value(literal).map(|value| value.term())
            }
        });
        if let [Some(left), Some(right)] = values
            && !trail.is_assigned(atom.literal)
        {
            trail.assign_from(atom.literal.with(left == right), &premises);
        }
    }
}
