//! The proof forest: a tree for each class, whose edges are the merges that made it.

use super::node::{AtomUse, Edge, NodeId};
use crate::search::calculus::Trail;
use cdsat_abi::{Literal, Term};
use smallvec::SmallVec;

/// An equality atom, perhaps not made yet, whose truth value follows from first-order `premises`.
pub(crate) struct Evaluation {
    pub(crate) sides: [Term; 2],
    pub(crate) truth: bool,
    pub(crate) premises: SmallVec<[Literal; 2]>,
}

/// Entries of the trail, and evaluations that can be put on it.
#[derive(Default)]
pub(crate) struct Explanation {
    pub(crate) literals: Vec<Literal>,
    pub(crate) evaluations: Vec<Evaluation>,
}

#[derive(Clone, Copy)]
struct Link {
    parent: NodeId,
    edge: Edge,
    /// The last explanation that used this edge.
    used: u64,
    /// The last search that reached this node, and its position on the path found.
    reached: u64,
    position: u32,
}

/// One step of a path: the node reached, and the node that holds the edge taken.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) node: NodeId,
    holder: NodeId,
}

#[derive(Default)]
pub(super) struct Forest {
    links: Vec<Link>,
    shortcuts: Vec<Vec<AtomUse>>,
    pub(super) clock: u64,
    pub(super) path: Vec<Step>,
    pub(super) pending: Vec<(NodeId, NodeId)>,
    pub(super) scratch: Explanation,
}

impl Forest {
    pub(super) fn add_node(&mut self) {
        self.links.push(Link { parent: NodeId::NONE, edge: Edge::Congruence, used: 0, reached: 0, position: 0 });
        self.shortcuts.push(Vec::new());
    }

    pub(super) fn add_shortcut(&mut self, node: NodeId, atom: AtomUse) {
        self.shortcuts[node.index()].push(atom);
    }

    /// Makes `from` the top of its tree, and hangs it under `into`.
    #[inline]
    pub(super) fn link(&mut self, from: NodeId, into: NodeId, edge: Edge) {
        let (mut node, mut parent, mut edge) = (from, into, edge);
        while node != NodeId::NONE {
            let link = &mut self.links[node.index()];
            let next = (link.parent, node, link.edge);
            (link.parent, link.edge) = (parent, edge);
            (node, parent, edge) = next;
        }
    }

    /// Later links may have turned the edge round.
    #[inline]
    pub(super) fn unlink(&mut self, from: NodeId, into: NodeId) {
        let holder = if self.links[from.index()].parent == into { from } else { into };
        self.links[holder.index()].parent = NodeId::NONE;
    }

    /// The node above `node` and the edge to it, unless it is the top of its tree.
    pub(super) fn parent(&self, node: NodeId) -> Option<(NodeId, Edge)> {
        let Link { parent, edge, .. } = self.links[node.index()];
        (parent != NodeId::NONE).then_some((parent, edge))
    }

    pub(super) fn find_path(&mut self, from: NodeId, to: NodeId) {
        self.clock += 1;
        let mut node = to;
        while node != NodeId::NONE {
            self.links[node.index()].reached = self.clock;
            node = self.links[node.index()].parent;
        }
        self.path.clear();
        self.path.push(Step { node: from, holder: NodeId::NONE });
        let mut meeting = from;
        while self.links[meeting.index()].reached != self.clock {
            let parent = self.links[meeting.index()].parent;
            self.path.push(Step { node: parent, holder: meeting });
            meeting = parent;
        }
        let (descent, mut node) = (self.path.len(), to);
        while node != meeting {
            self.path.push(Step { node, holder: node });
            node = self.links[node.index()].parent;
        }
        self.path[descent..].reverse();
    }

    pub(super) fn number_path(&mut self) {
        self.clock += 1;
        for (position, step) in (0..).zip(&self.path) {
            let link = &mut self.links[step.node.index()];
            (link.reached, link.position) = (self.clock, position);
        }
    }

    /// The true shortcut, from before trail position `before`, that leads furthest along the path.
    pub(super) fn shortcut(&self, position: usize, trail: &Trail, before: u32) -> Option<(usize, Literal)> {
        let usable = self.shortcuts[self.path[position].node.index()].iter().filter_map(|atom| {
            let target = &self.links[atom.other.index()];
            let helps = target.reached == self.clock && target.position as usize > position + 1;
            let holds = helps && trail.holds(atom.literal) && trail.entry(atom.literal).position < before;
            holds.then_some((target.position as usize, atom.literal))
        });
        usable.max()
    }

    pub(super) fn edge(&self, position: usize) -> Option<Edge> {
        self.path.get(position).map(|step| self.links[step.holder.index()].edge)
    }

    /// Stamps the edge that leads to `position` on the path. Returns `false` if it had that stamp.
    #[inline]
    pub(super) fn use_edge(&mut self, position: usize, stamp: u64) -> bool {
        let link = &mut self.links[self.path[position].holder.index()];
        std::mem::replace(&mut link.used, stamp) != stamp
    }
}
