//! A large `distinct` keeps the classes of its members apart, with no atom for each pair.
//!
//! This only falsifies equalities early. The module that owns `distinct` enforces it.

use super::graph::EGraph;
use super::node::{Grounds, NodeId};
use crate::search::calculus::Trail;
use crate::terms::Terms;
use cdsat_abi::{Literal, Term};

impl EGraph {
    /// Makes a group of `members`, if a bit is left. No merge may be undone afterwards, so the level must be 0.
    pub(crate) fn add_group(&mut self, terms: &Terms, members: &[Term], distinct: Literal) {
        let Some(bit) = 1u32.checked_shl(self.groups.len() as u32) else { return };
        self.groups.push(distinct);
        for &member in members {
            self.add_leaf(terms, member);
            let node = self.node_of.get(member);
            let root = self.root(node);
            self.nodes[node.index()].groups |= bit;
            self.nodes[root.index()].class_groups |= bit;
        }
    }

    /// Why two nodes of different classes differ, if a group says so.
    #[inline]
    pub(super) fn grounds_in_group(&self, trail: &Trail, left: NodeId, right: NodeId) -> Option<Grounds> {
        let mut common = self.node(self.root(left)).class_groups & self.node(self.root(right)).class_groups;
        while common != 0 {
            let group = common.trailing_zeros();
            let literal = self.groups[group as usize];
            if trail.holds(literal) {
                let [left, right] = [left, right].map(|node| (node, self.member_in(node, group)));
                return Some(Grounds { left, right, literal });
            }
            common &= common - 1;
        }
        None
    }

    fn member_in(&self, mut node: NodeId, group: u32) -> NodeId {
        while self.node(node).groups >> group & 1 == 0 {
            node = self.node(node).next;
        }
        node
    }
}
