//! The relevant part of the e-graph, arranged for matching.
//!
//! It mirrors the host's merges, and lists for each class only the applications that are relevant now.
//! Any instance of a true formula is sound, so it may also merge classes that the host keeps apart.

use super::fingerprints::Fingerprints;
use super::labels::{Label, LabelSet, Labels};
use cdsat_plugin_api::{DenseMap, Kind, Term, Terms, TrailedVec};

/// A term that matching has met.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Node(u32);

impl Node {
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// An application or a marked ground term, with its label beside it so that scanning reads no more.
#[derive(Clone, Copy)]
pub(super) struct Labelled {
    pub(super) label: Label,
    pub(super) node: Node,
}

struct NodeData {
    term: Term,
    /// The next member of its class, in a ring.
    next: Node,
    /// Where its arguments are in `Classes::arguments`, once it has been relevant.
    arguments: (u32, u32),
    label: Option<Label>,
    is_relevant: bool,
    /// It is listed in its class as a ground part of some pattern.
    is_marked: bool,
    /// Another relevant application is congruent to it, and matches in its place.
    is_redundant: bool,
}

/// What a representative knows of its class.
#[derive(Default)]
pub(super) struct Class {
    pub(super) members: Vec<Labelled>,
    pub(super) parents: Vec<Labelled>,
    pub(super) labels: LabelSet,
    pub(super) parent_labels: LabelSet,
    size: u32,
}

/// The relevant applications of one label.
#[derive(Default)]
struct Head {
    applications: Vec<Node>,
    /// Some pattern has it below its root. Most have not, and would only lengthen the lists of members.
    are_members: bool,
}

/// The state of a class before it grew.
#[derive(Clone, Copy)]
struct Extent {
    class: Node,
    members: u32,
    parents: u32,
    labels: LabelSet,
    parent_labels: LabelSet,
}

enum Change {
    Grew(Extent),
    Absorbed(Node),
    Relevant(Node),
    Marked(Node),
    Redundant(Node),
    Filed(Label),
    Listed(Label),
}

#[derive(Default)]
pub(super) struct Classes {
    pub(super) labels: Labels,
    of_term: DenseMap<Term, Node>,
    nodes: Vec<NodeData>,
    roots: Vec<Node>,
    classes: Vec<Class>,
    arguments: Vec<Node>,
    heads: Vec<Head>,
    /// The labels and the classes of the arguments, of the applications that are not redundant.
    signatures: Fingerprints,
    /// The relevant terms that are no connectives, oldest first.
    relevant: Vec<Node>,
    changes: TrailedVec<Change>,
}

impl Classes {
    #[inline]
    pub(super) fn root(&self, node: Node) -> Node {
        self.roots[node.index()]
    }

    #[inline]
    pub(super) fn class(&self, node: Node) -> &Class {
        &self.classes[self.root(node).index()]
    }

    #[inline]
    pub(super) fn term(&self, node: Node) -> Term {
        self.nodes[node.index()].term
    }

    #[inline]
    pub(super) fn arguments(&self, node: Node) -> &[Node] {
        let (start, end) = self.nodes[node.index()].arguments;
        &self.arguments[start as usize..end as usize]
    }

    pub(super) fn applications(&self, label: Label) -> &[Node] {
        self.heads.get(label.index()).map_or(&[], |head| &head.applications)
    }

    #[inline]
    pub(super) fn are_members(&self, label: Label) -> bool {
        self.heads.get(label.index()).is_some_and(|head| head.are_members)
    }

    #[inline]
    pub(super) fn is_redundant(&self, application: Node) -> bool {
        self.nodes[application.index()].is_redundant
    }

    /// Whether an `application` that is not redundant has its argument at `position` in the class of `root`.
    #[inline]
    pub(super) fn has_argument_in(&self, application: Node, position: u16, root: Node) -> bool {
        !self.is_redundant(application) && self.root(self.arguments(application)[position as usize]) == root
    }

    fn head(&mut self, label: Label) -> &mut Head {
        if self.heads.len() <= label.index() {
            self.heads.resize_with(label.index() + 1, Head::default);
        }
        &mut self.heads[label.index()]
    }

    /// From now on in this branch, the applications of `label` are among the members of their classes.
    pub(super) fn list_as_members(&mut self, level: u32, label: Label) {
        if !std::mem::replace(&mut self.head(label).are_members, true) {
            self.changes.push(level, Change::Listed(label));
            for position in 0..self.applications(label).len() {
                self.add_member(level, Labelled { label, node: self.applications(label)[position] });
            }
        }
    }

    /// Files an application under the present classes of its arguments. Returns `false` if another is there.
    fn file(&mut self, level: u32, Labelled { label, node }: Labelled) -> bool {
        let (start, end) = self.nodes[node.index()].arguments;
        let roots =
            self.arguments[start as usize..end as usize].iter().map(|argument| self.roots[argument.index()].index());
        self.signatures.insert(level, label.index(), roots)
    }

    pub(super) fn relevant(&self) -> &[Node] {
        &self.relevant
    }

    /// The node of `term`, which is made if need be.
    pub(super) fn node(&mut self, term: Term) -> Node {
        if let Some(&node) = self.of_term.get(term) {
            return node;
        }
        let node = Node(self.nodes.len() as u32);
        let data = NodeData {
            term,
            next: node,
            arguments: (0, 0),
            label: None,
            is_relevant: false,
            is_marked: false,
            is_redundant: false,
        };
        self.nodes.push(data);
        self.roots.push(node);
        self.classes.push(Class { size: 1, ..Class::default() });
        self.of_term.insert(term, node);
        node
    }

    /// Lists a term that has become relevant. Returns it if it is an application that a pattern could match.
    pub(super) fn add(&mut self, terms: &Terms, level: u32, term: Term) -> Option<Labelled> {
        let node = self.node(term);
        if std::mem::replace(&mut self.nodes[node.index()].is_relevant, true) {
            return None;
        }
        self.changes.push(level, Change::Relevant(node));
        self.relevant.push(node);
        let label = self.label(terms, node)?;
        let entry = Labelled { label, node };
        if !self.file(level, entry) {
            return None;
        }
        self.changes.push(level, Change::Filed(label));
        self.head(label).applications.push(node);
        if self.are_members(label) {
            self.add_member(level, entry);
        }
        for position in 0..self.arguments(node).len() {
            let class = self.grow(level, self.arguments(node)[position]);
            if class.parents.last().is_none_or(|last| last.node != node) {
                class.parents.push(entry);
                class.parent_labels.insert(label);
            }
        }
        Some(entry)
    }

    /// The label of an application. The first call gives its arguments nodes.
    fn label(&mut self, terms: &Terms, node: Node) -> Option<Label> {
        let NodeData { term, label, .. } = self.nodes[node.index()];
        if label.is_some() {
            return label;
        }
        let (Kind::Declared | Kind::Foreign, arguments @ [_, ..]) = terms.view(term) else { return None };
        let start = self.arguments.len() as u32;
        for &argument in arguments {
            let argument = self.node(argument);
            self.arguments.push(argument);
        }
        let data = &mut self.nodes[node.index()];
        data.arguments = (start, self.arguments.len() as u32);
        data.label = Some(self.labels.of_application(terms, term));
        data.label
    }

    /// Lists a ground part of a pattern in its class, relevant or not. Returns it if it is new there.
    pub(super) fn mark(&mut self, level: u32, term: Term) -> Option<Labelled> {
        let node = self.node(term);
        if std::mem::replace(&mut self.nodes[node.index()].is_marked, true) {
            return None;
        }
        self.changes.push(level, Change::Marked(node));
        let entry = Labelled { label: self.labels.of_ground(term), node };
        self.add_member(level, entry);
        Some(entry)
    }

    fn add_member(&mut self, level: u32, entry: Labelled) {
        let class = self.grow(level, entry.node);
        class.members.push(entry);
        class.labels.insert(entry.label);
    }

    /// The class of `node`, ready to be added to.
    #[inline]
    fn grow(&mut self, level: u32, node: Node) -> &mut Class {
        let root = self.root(node);
        let class = &mut self.classes[root.index()];
        let extent = Extent {
            class: root,
            members: class.members.len() as u32,
            parents: class.parents.len() as u32,
            labels: class.labels,
            parent_labels: class.parent_labels,
        };
        self.changes.push(level, Change::Grew(extent));
        class
    }

    /// Joins two different classes. The lighter is copied into the heavier, and keeps its own lists for later.
    pub(super) fn merge(&mut self, level: u32, left: Node, right: Node) {
        let weight = |node: Node| {
            let class = self.class(node);
            class.size as usize + class.members.len() + class.parents.len()
        };
        let (light, heavy) = if weight(left) < weight(right) { (left, right) } else { (right, left) };
        let (absorbed, root) = (self.root(light), self.root(heavy));
        debug_assert!(absorbed != root);
        self.grow(level, root);
        self.changes.push(level, Change::Absorbed(absorbed));
        self.set_root_of_ring(absorbed, root);
        self.swap_successors(absorbed, root);
        let [from, into] = self.classes.get_disjoint_mut([absorbed.index(), root.index()]).expect("the classes differ");
        into.members.extend_from_slice(&from.members);
        into.parents.extend_from_slice(&from.parents);
        into.labels = into.labels.or(from.labels);
        into.parent_labels = into.parent_labels.or(from.parent_labels);
        into.size += from.size;

        // One with two arguments in the class is listed twice, and must not be taken for its own twin.
        let mut parents = from.parents.clone();
        parents.sort_unstable_by_key(|parent| parent.node);
        parents.dedup_by_key(|parent| parent.node);
        for parent in parents {
            if !self.is_redundant(parent.node) && !self.file(level, parent) {
                self.nodes[parent.node.index()].is_redundant = true;
                self.changes.push(level, Change::Redundant(parent.node));
            }
        }
    }

    fn set_root_of_ring(&mut self, start: Node, root: Node) {
        let mut member = start;
        loop {
            self.roots[member.index()] = root;
            member = self.nodes[member.index()].next;
            if member == start {
                return;
            }
        }
    }

    /// Joins two rings, or parts them again.
    fn swap_successors(&mut self, left: Node, right: Node) {
        let successor = self.nodes[left.index()].next;
        self.nodes[left.index()].next = std::mem::replace(&mut self.nodes[right.index()].next, successor);
    }

    pub(super) fn backtrack(&mut self, level: u32) {
        let mut changes = std::mem::take(&mut self.changes);
        for change in changes.backtrack(level) {
            match change {
                Change::Grew(extent) => {
                    let class = &mut self.classes[extent.class.index()];
                    class.members.truncate(extent.members as usize);
                    class.parents.truncate(extent.parents as usize);
                    class.labels = extent.labels;
                    class.parent_labels = extent.parent_labels;
                }
                Change::Absorbed(absorbed) => {
                    let root = self.root(absorbed);
                    self.classes[root.index()].size -= self.classes[absorbed.index()].size;
                    self.swap_successors(absorbed, root);
                    self.set_root_of_ring(absorbed, absorbed);
                }
                Change::Relevant(node) => {
                    self.relevant.pop();
                    self.nodes[node.index()].is_relevant = false;
                }
                Change::Filed(label) => {
                    self.heads[label.index()].applications.pop();
                }
                Change::Listed(label) => self.heads[label.index()].are_members = false,
                Change::Redundant(node) => self.nodes[node.index()].is_redundant = false,
                Change::Marked(node) => self.nodes[node.index()].is_marked = false,
            }
        }
        self.changes = changes;
        self.signatures.backtrack(level);
    }
}
