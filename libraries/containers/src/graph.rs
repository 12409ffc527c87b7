//! The weak equivalence graph: a node for each class of containers, an edge for each update.
//!
//! A *label* is a class of indices within one connected part. Taking out the edges of a label splits
//! that part into *segments*, and the containers of a segment agree at that index. One walk over a
//! spanning tree finds the segments of all labels at once: in the tree, the segment of a node is
//! that of the nearest edge above it with the label. The few other edges then join segments.

use cdsat_plugin_api::{Search, Term};
use rustc_hash::FxHashMap;

/// A class of containers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub(crate) usize);

/// A class of indices within one connected part of the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LabelId(pub(crate) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SegmentId(pub(crate) usize);

/// An update.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// Its base, and the update itself.
    pub terms: [Term; 2],
    /// Their classes.
    pub nodes: [NodeId; 2],
    /// Where it writes.
    pub index: Term,
    /// The class of that index.
    pub label: LabelId,
}

pub(crate) struct Node {
    /// The member by which the tree reaches it.
    pub(crate) pivot: Term,
    pub(crate) part: usize,
    pub(crate) edges: Vec<usize>,
    /// Its parent in the tree, and the edge to that.
    pub(crate) parent: Option<(NodeId, usize)>,
    /// When the walk entered it. A parent is entered before its children.
    entered: usize,
    /// The highest node whose pivot is linked to its own by updates at literal indices alone.
    pub(crate) run: NodeId,
}

pub(crate) struct Label {
    pub(crate) index: Term,
    /// From each of these times on, the walk was in this segment.
    changes: Vec<(usize, SegmentId)>,
}

/// A connected part of the graph.
#[derive(Default)]
pub(crate) struct Part {
    /// Parents first.
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) labels: Vec<LabelId>,
}

#[derive(Clone, Copy)]
pub(crate) struct Read {
    pub(crate) term: Term,
    pub(crate) container: Term,
    pub(crate) index: Term,
}

/// The graph for one state of the e-graph.
#[derive(Default)]
pub struct Graph {
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) labels: Vec<Label>,
    pub(crate) parts: Vec<Part>,
    node_of_class: FxHashMap<Term, NodeId>,
    label_of_class: FxHashMap<(usize, Term), LabelId>,
    /// A union-find forest over the segments of the tree.
    joined: Vec<SegmentId>,
    /// By segment: its oldest read.
    pub(crate) readers: Vec<Option<Read>>,
    /// The other reads that are not in the class of that one.
    pub(crate) dissenters: Vec<(SegmentId, LabelId, Read)>,
    clock: usize,
}

impl Graph {
    /// `updates` are triples of a base, the update and its index.
    pub(crate) fn new(search: &Search, containers: &[Term], updates: &[[Term; 3]], reads: &[Read]) -> Self {
        let mut graph = Self::default();
        for &pivot in containers.iter().filter(|&&container| search.is_needed(container)) {
            let id = NodeId(graph.nodes.len());
            if *graph.node_of_class.entry(search.class(pivot)).or_insert(id) == id {
                graph.nodes.push(Node {
                    pivot,
                    part: usize::MAX,
                    edges: Vec::new(),
                    parent: None,
                    entered: 0,
                    run: id,
                });
            }
        }
        for &[base, update, index] in updates.iter().filter(|update| search.is_needed(update[1])) {
            let nodes = [base, update].map(|term| graph.node(search, term));
            nodes.iter().for_each(|node| graph.nodes[node.0].edges.push(graph.edges.len()));
            graph.edges.push(Edge { terms: [base, update], nodes, index, label: LabelId(usize::MAX) });
        }
        for root in 0..graph.nodes.len() {
            if graph.nodes[root].part == usize::MAX {
                graph.walk(search, NodeId(root));
            }
        }
        (0..graph.edges.len()).for_each(|edge| graph.close_cycle(edge));
        reads.iter().filter(|read| search.is_needed(read.term)).for_each(|&read| graph.add_read(search, read));
        graph
    }

    /// The node of a container that some scope needs.
    pub fn node(&self, search: &Search, container: Term) -> NodeId {
        self.node_of_class[&search.class(container)]
    }

    /// All updates.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The labels of the part that `node` is in.
    pub fn labels(&self, node: NodeId) -> &[LabelId] {
        &self.parts[self.nodes[node.0].part].labels
    }

    /// An index of the class `label`.
    pub fn index(&self, label: LabelId) -> Term {
        self.labels[label.0].index
    }

    /// A read that says what `node` holds at `label`, if there is one.
    pub(crate) fn reader(&self, node: NodeId, label: LabelId) -> Option<Term> {
        self.readers[self.segment(node, label).0].map(|read| read.term)
    }

    fn new_segment(&mut self) -> SegmentId {
        self.joined.push(SegmentId(self.joined.len()));
        self.readers.push(None);
        SegmentId(self.joined.len() - 1)
    }

    fn label(&mut self, search: &Search, part: usize, index: Term) -> LabelId {
        let (id, class) = (LabelId(self.labels.len()), search.class(index));
        let label = *self.label_of_class.entry((part, class)).or_insert(id);
        if label == id {
            let outermost = self.new_segment();
            self.labels.push(Label { index, changes: vec![(0, outermost)] });
            self.parts[part].labels.push(id);
        }
        label
    }

    fn change_segment(&mut self, label: LabelId, segment: SegmentId) -> SegmentId {
        self.clock += 1;
        let changes = &mut self.labels[label.0].changes;
        changes.push((self.clock, segment));
        changes[changes.len() - 2].1
    }

    fn walk(&mut self, search: &Search, root: NodeId) {
        let part = self.parts.len();
        self.parts.push(Part { nodes: vec![root], labels: Vec::new() });
        (self.nodes[root.0].part, self.nodes[root.0].entered) = (part, self.clock);
        // Each node with its next edge, and the segment to go back to on leaving it.
        let mut stack = vec![(root, 0, None)];
        while let Some((node, next, outer)) = stack.pop() {
            let Some(&position) = self.nodes[node.0].edges.get(next) else {
                outer.into_iter().for_each(|(label, segment)| _ = self.change_segment(label, segment));
                continue;
            };
            stack.push((node, next + 1, outer));
            let label = self.label(search, part, self.edges[position].index);
            self.edges[position].label = label;
            let edge = self.edges[position];
            let far = usize::from(edge.nodes[0] == node);
            let child = edge.nodes[far];
            if self.nodes[child.0].part == usize::MAX {
                let segment = self.new_segment();
                stack.push((child, 0, Some((label, self.change_segment(label, segment)))));
                let continues =
                    edge.terms[1 - far] == self.nodes[node.0].pivot && search.as_value(edge.index).is_some();
                let run = if continues { self.nodes[node.0].run } else { child };
                let edges = std::mem::take(&mut self.nodes[child.0].edges);
                self.nodes[child.0] = Node {
                    pivot: edge.terms[far],
                    part,
                    edges,
                    parent: Some((node, position)),
                    entered: self.clock,
                    run,
                };
                self.parts[part].nodes.push(child);
            }
        }
    }

    /// An edge outside the tree links its ends at all labels but its own. Only those on the tree's
    /// path between them do not link them already.
    fn close_cycle(&mut self, position: usize) {
        let Edge { nodes: ends, label: own, .. } = self.edges[position];
        let [mut lower, mut other] = ends;
        while lower != other {
            if self.nodes[lower.0].entered < self.nodes[other.0].entered {
                (lower, other) = (other, lower);
            }
            let (parent, edge) = self.nodes[lower.0].parent.expect("only the root has no parent");
            let label = self.edges[edge].label;
            if label != own {
                let [left, right] = ends.map(|end| self.segment(end, label).0);
                self.joined[left.max(right)] = SegmentId(left.min(right));
            }
            lower = parent;
        }
    }

    /// The segment of `node` in the tree alone.
    pub(crate) fn tree_segment(&self, node: NodeId, label: LabelId) -> SegmentId {
        let changes = &self.labels[label.0].changes;
        changes[changes.partition_point(|&(time, _)| time <= self.nodes[node.0].entered) - 1].1
    }

    pub(crate) fn segment(&self, node: NodeId, label: LabelId) -> SegmentId {
        let mut segment = self.tree_segment(node, label);
        while self.joined[segment.0] != segment {
            segment = self.joined[segment.0];
        }
        segment
    }

    fn add_read(&mut self, search: &Search, read: Read) {
        let node = self.node(search, read.container);
        let label = self.label(search, self.nodes[node.0].part, read.index);
        let segment = self.segment(node, label);
        let first = *self.readers[segment.0].get_or_insert(read);
        if search.class(first.term) != search.class(read.term) {
            self.dissenters.push((segment, label, read));
        }
    }

    /// The edges that lead from `start` to each node that they reach without `avoided`, by the
    /// last of them. It stops once it has reached all of `goals`.
    pub(crate) fn routes(
        &self,
        start: NodeId,
        avoided: Option<LabelId>,
        goals: &[NodeId],
    ) -> FxHashMap<NodeId, Option<Edge>> {
        let (mut routes, mut queue) =
            (FxHashMap::from_iter([(start, None)]), std::collections::VecDeque::from([start]));
        let mut goals = goals.iter().peekable();
        while let Some(node) = queue.pop_front() {
            while goals.next_if(|goal| routes.contains_key(goal)).is_some() {}
            if goals.peek().is_none() {
                break;
            }
            for mut edge in
                self.nodes[node.0].edges.iter().map(|&edge| self.edges[edge]).filter(|edge| Some(edge.label) != avoided)
            {
                // The edge is turned to point back towards the start.
                if edge.nodes[0] == node {
                    edge.nodes.reverse();
                    edge.terms.reverse();
                }
                routes.entry(edge.nodes[0]).or_insert_with(|| {
                    queue.push_back(edge.nodes[0]);
                    Some(edge)
                });
            }
        }
        routes
    }
}

/// The edges from `node` to the start of `routes`, each pointing that way.
pub(crate) fn path(routes: &FxHashMap<NodeId, Option<Edge>>, node: NodeId) -> impl Iterator<Item = Edge> {
    std::iter::successors(routes[&node], |edge| routes[&edge.nodes[1]])
}
