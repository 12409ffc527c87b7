//! What has to be undone when the trail is cut back.

use super::node::{Addition, NodeId};

#[derive(Clone, Copy)]
pub(super) enum Change {
    /// The forest linked `from` and `into`, and the class of `absorbed` joined another.
    Merged {
        from: NodeId,
        into: NodeId,
        absorbed: NodeId,
        /// The groups of the other class before.
        groups: u32,
    },
    /// The forest linked two nodes, only to explain why they cannot be merged.
    Linked(NodeId, NodeId),
    Duplicated(NodeId),
    Assigned,
    /// An addition stays for good, but what was concluded from it goes with this level.
    Added(Addition),
}

/// The lengths of the stacks when a level was first touched.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) level: u32,
    pub(super) changes: usize,
    pub(super) signatures: usize,
    pub(super) disequalities: usize,
    pub(super) grounds: usize,
}

#[derive(Default)]
pub(super) struct History {
    pub(super) changes: Vec<Change>,
    pub(super) marks: Vec<Mark>,
}
