//! The parts that the e-graph is made of.

use cdsat_abi::{Literal, Sort, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId(pub(super) u32);

impl NodeId {
    pub(super) const FALSE: Self = Self(0);
    pub(super) const TRUE: Self = Self(1);
    pub(super) const NONE: Self = Self(u32::MAX);

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Why two nodes were merged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edge {
    /// This Boolean assignment: an equality, or the truth value of a formula that is a node.
    Literal(Literal),
    /// This first-order assignment. One end is the value.
    Assigned(Literal),
    Congruence,
}

/// An equality atom, seen from one of its sides.
#[derive(Clone, Copy)]
pub(super) struct AtomUse {
    pub(super) other: NodeId,
    pub(super) literal: Literal,
}

pub(super) struct Node {
    /// The next member of its class, in a ring.
    pub(super) next: NodeId,
    /// For a representative: about how much work it is to merge its class into another.
    pub(super) weight: u32,
    pub(super) is_value: bool,
    /// Another application has its signature, and stands in for it.
    pub(super) is_duplicate: bool,
    /// The owner of its sort must be told of congruences, by an atom.
    pub(super) shares_congruences: bool,
    /// For a formula, its literal. For an offered term, that of its assignment.
    pub(super) literal: Literal,
    /// Its symbol and its sort: an overloaded symbol may differ in its result alone.
    pub(super) head: (Symbol, Sort),
    /// Where its arguments are in `EGraph::arguments`.
    pub(super) arguments: (u32, u32),
    pub(super) parents: Vec<NodeId>,
    pub(super) atoms: Vec<AtomUse>,
    /// The groups that it is in, and for a representative, those that any member is in. One bit each.
    pub(super) groups: u32,
    pub(super) class_groups: u32,
}

/// What a variable means to the e-graph.
#[derive(Clone, Copy)]
pub(super) struct Attachment {
    /// For an equality, its sides.
    pub(super) sides: [NodeId; 2],
    /// The nodes whose literal is the positive and the negative one.
    pub(super) nodes: [NodeId; 2],
}

/// `left.0 = left.1`, `right.0 = right.1` and `literal`, if there is one.
#[derive(Clone, Copy)]
pub(super) struct Grounds {
    pub(super) left: (NodeId, NodeId),
    pub(super) right: (NodeId, NodeId),
    pub(super) literal: Literal,
}

/// A false equality, with its sides.
#[derive(Clone, Copy)]
pub(super) struct Disequality {
    pub(super) sides: [NodeId; 2],
    pub(super) literal: Literal,
}

/// Something added that has yet to be brought up to date with the trail.
#[derive(Clone, Copy)]
pub(super) enum Addition {
    Application(NodeId),
    Variable(Literal),
}

/// Grounds that cannot all hold.
pub(super) enum Clash {
    Values(NodeId, NodeId),
    Grounds(Grounds),
}

impl Grounds {
    pub(super) fn equal(left: NodeId, right: NodeId, literal: Literal) -> Self {
        Self { left: (left, right), right: (left, left), literal }
    }
}
