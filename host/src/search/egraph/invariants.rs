//! What holds of the e-graph once it has read the whole trail: its classes are the congruence closure
//! of the entries, no more and no less.

use super::graph::EGraph;
use super::node::{Edge, NodeId};
use crate::search::calculus::{Checked, Trail, ensure};
use cdsat_abi::{Literal, Variable};
use rustc_hash::FxHashMap;

impl EGraph {
    pub(crate) fn check(&self, trail: &Trail) -> Checked {
        ensure!(self.is_up_to_date(trail) && self.congruences.is_empty(), "the e-graph has not read the trail");
        self.check_classes()?;
        self.check_forest(trail)?;
        self.check_congruence()?;
        (0..self.attachments.len() as u32).try_for_each(|variable| self.check_variable(Variable(variable), trail))
    }

    fn node_ids(&self) -> impl Iterator<Item = NodeId> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    /// The rings are the classes, and a value represents its own.
    fn check_classes(&self) -> Checked {
        let mut is_in_ring = vec![false; self.nodes.len()];
        for root in self.node_ids().filter(|&node| self.root(node) == node) {
            let mut member = root;
            while !is_in_ring[member.index()] {
                ensure!(self.root(member) == root, "{member:?} is in the ring of another class");
                ensure!(member == root || !self.node(member).is_value, "the value {member:?} is no representative");
                is_in_ring[member.index()] = true;
                member = self.node(member).next;
            }
            ensure!(member == root, "the ring of {root:?} does not close");
        }
        ensure!(!is_in_ring.contains(&false), "a node is not in the ring of its class");
        Ok(())
    }

    /// No class is too large: each is one tree, whose edges the trail justifies.
    fn check_forest(&self, trail: &Trail) -> Checked {
        let mut tops = vec![0; self.nodes.len()];
        for node in self.node_ids() {
            let Some((parent, edge)) = self.forest.parent(node) else {
                tops[self.root(node).index()] += 1;
                continue;
            };
            ensure!(self.root(node) == self.root(parent), "the edge from {node:?} leaves its class");
            let is_justified = match edge {
                Edge::Literal(entry) | Edge::Assigned(entry) => trail.holds(entry),
                Edge::Congruence => {
                    self.node(node).head == self.node(parent).head && self.signature(node) == self.signature(parent)
                }
            };
            ensure!(is_justified, "the edge from {node:?} has no grounds");
        }
        ensure!(self.node_ids().all(|node| tops[self.root(node).index()] == 1), "a class is not one tree");
        Ok(())
    }

    /// The representatives of the arguments.
    fn signature(&self, node: NodeId) -> Vec<u32> {
        self.arguments_of(node).iter().map(|&argument| self.root(argument).0).collect()
    }

    fn check_congruence(&self) -> Checked {
        let mut classes = FxHashMap::default();
        for node in self.node_ids().filter(|&node| !self.arguments_of(node).is_empty()) {
            let class = *classes.entry((self.node(node).head, self.signature(node))).or_insert(self.root(node));
            ensure!(class == self.root(node), "{node:?} is congruent to a node of another class");
        }
        Ok(())
    }

    /// The classes agree with what the trail says of `variable`.
    fn check_variable(&self, variable: Variable, trail: &Trail) -> Checked {
        let attached = self.attachments[variable.index()];
        let atom = variable.literal(true);
        if let [left, right] = attached.sides
            && left != NodeId::NONE
        {
            let is_merged = self.root(left) == self.root(right);
            ensure!(!trail.holds(atom.with(!is_merged)), "the classes disagree with the equality {atom:?}");
            // What rests on a first-order assignment is not deduced.
            ensure!(!is_merged || trail.holds(atom) || self.assigned > 0, "the equality {atom:?} is not deduced");
        }
        for node in attached.nodes.into_iter().filter(|&node| node != NodeId::NONE) {
            let literal: Literal = self.node(node).literal;
            if trail.is_assigned(literal) {
                let value = trail.last_value(literal).unwrap_or(trail.holds(literal).into());
                ensure!(
                    self.terms[self.root(node).index()] == value.term(),
                    "{node:?} is not in the class of its value"
                );
            }
        }
        Ok(())
    }
}
