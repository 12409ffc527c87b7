//! The nodes, and how terms and atoms get theirs.

use super::forest::Forest;
use super::history::History;
use super::node::{Addition, AtomUse, Attachment, Disequality, Grounds, Node, NodeId};
use super::table::StackTable;
use crate::modules::SlotId;
use crate::search::calculus::Trail;
use crate::search::statistics::Statistics;
use crate::terms::{TermMap, Terms};
use cdsat_abi::{Literal, Pair, ProofStep, Sort, Term};

pub(crate) struct EGraph {
    pub(super) nodes: Vec<Node>,
    /// By node, apart from the rest since they are read most.
    pub(super) roots: Vec<NodeId>,
    pub(super) terms: Vec<Term>,
    pub(super) node_of: TermMap<NodeId>,
    pub(super) arguments: Vec<NodeId>,
    pub(super) attachments: Vec<Attachment>,
    /// How many variables have one.
    attached_count: usize,

    /// Applications by the hash of their symbol and their arguments' representatives.
    pub(super) signatures: StackTable,
    /// Positions in `disequalities`, by the pair of representatives that they separate.
    pub(super) separated: StackTable,
    pub(super) disequalities: Vec<Disequality>,
    /// For each group, the literal that says its members are distinct.
    pub(super) groups: Vec<Literal>,
    /// The lazy reasons of its inferences, by token.
    pub(super) grounds: Vec<Grounds>,
    pub(super) forest: Forest,
    pub(super) history: History,

    /// How much of the trail has been read.
    pub(super) head: usize,
    pub(super) additions: Vec<Addition>,
    pub(super) congruences: Vec<(NodeId, NodeId)>,
    /// Pairs of classes newly known to differ.
    pub(super) separations: Vec<u32>,
    /// How many first-order assignments it holds.
    pub(super) assigned: u32,

    /// Congruences that a module has to be told of.
    pub(super) unshared: Vec<(Term, Term)>,
    /// The steps of explanations, once a module has asked for them.
    pub(super) steps: Option<Vec<ProofStep>>,
    pub(super) merges: u64,
    /// By sort, the slot that follows its merges.
    pub(super) followers: Vec<Option<SlotId>>,
    /// The merges that their followers have yet to read.
    pub(super) unread: Vec<(SlotId, Pair)>,
    /// The merges in every sort that relevancy has yet to pass on, while it runs.
    pub(super) all_merges: Option<Vec<Pair>>,
}

impl EGraph {
    pub(crate) fn new(terms: &Terms) -> Self {
        let mut graph = Self {
            nodes: Vec::new(),
            roots: Vec::new(),
            terms: Vec::new(),
            node_of: TermMap::new(NodeId::NONE),
            arguments: Vec::new(),
            attachments: Vec::new(),
            attached_count: 0,
            signatures: StackTable::default(),
            separated: StackTable::default(),
            disequalities: Vec::new(),
            groups: Vec::new(),
            grounds: Vec::new(),
            forest: Forest::default(),
            history: History::default(),
            head: 0,
            additions: Vec::new(),
            congruences: Vec::new(),
            separations: Vec::new(),
            assigned: 0,
            unshared: Vec::new(),
            steps: None,
            merges: 0,
            followers: Vec::new(),
            unread: Vec::new(),
            all_merges: None,
        };
        graph.add_leaf(terms, Term::FALSE);
        graph.add_leaf(terms, Term::TRUE);
        graph
    }

    /// The terms that have nodes, oldest first.
    pub(crate) fn terms(&self) -> &[Term] {
        &self.terms[2..]
    }

    #[inline]
    pub(crate) fn contains(&self, term: Term) -> bool {
        self.node_of.get(term) != NodeId::NONE
    }

    pub(crate) fn representative(&self, term: Term) -> Option<Term> {
        self.roots.get(self.node_of.get(term).index()).map(|root| self.terms[root.index()])
    }

    /// Whether it acts on the assignments of the variable of `literal`.
    pub(crate) fn is_attached(&self, literal: Literal) -> bool {
        let attached = self.attachments.get(literal.variable().index());
        attached.is_some_and(|attached| attached.sides[0] != NodeId::NONE || attached.nodes != [NodeId::NONE; 2])
    }

    #[inline]
    pub(crate) fn attached_count(&self) -> usize {
        self.attached_count
    }

    pub(crate) fn has_equality(&self, literal: Literal) -> bool {
        self.attachments.get(literal.variable().index()).is_some_and(|attached| attached.sides[0] != NodeId::NONE)
    }

    #[inline]
    pub(super) fn root(&self, node: NodeId) -> NodeId {
        self.roots[node.index()]
    }

    #[inline]
    pub(super) fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }

    #[inline]
    pub(super) fn arguments_of(&self, node: NodeId) -> &[NodeId] {
        let (start, end) = self.node(node).arguments;
        &self.arguments[start as usize..end as usize]
    }

    /// Gives `term` a node, if it has none, without looking inside it.
    pub(crate) fn add_leaf(&mut self, terms: &Terms, term: Term) {
        if self.contains(term) {
            return;
        }
        let node = NodeId(self.nodes.len() as u32);
        self.nodes.push(Node {
            next: node,
            weight: 1,
            is_value: terms.is_value(term),
            is_duplicate: false,
            shares_congruences: false,
            literal: Literal::NONE,
            head: (terms.symbol(term), terms.sort(term)),
            arguments: (0, 0),
            parents: Vec::new(),
            atoms: Vec::new(),
            groups: 0,
            class_groups: 0,
        });
        self.roots.push(node);
        self.terms.push(term);
        self.forest.add_node();
        self.node_of.set(term, node);
    }

    /// Subjects `term`, which has a node as its arguments do, to congruence.
    pub(crate) fn add_application(&mut self, terms: &Terms, term: Term, shares_congruences: bool) {
        let (node, start) = (self.node_of.get(term), self.arguments.len() as u32);
        for &argument in terms.arguments(term) {
            let argument = self.node_of.get(argument);
            self.arguments.push(argument);
            if self.node(argument).parents.last() != Some(&node) {
                self.nodes[argument.index()].parents.push(node);
                self.add_weight(argument, 2);
            }
        }
        self.nodes[node.index()].arguments = (start, self.arguments.len() as u32);
        self.nodes[node.index()].shares_congruences = shares_congruences;
        self.additions.push(Addition::Application(node));
    }

    /// Ties the node of a formula to its literal, or that of an offered term to its assignment.
    pub(crate) fn attach_literal(&mut self, term: Term, literal: Literal) {
        let node = self.node_of.get(term);
        if self.node(node).literal == Literal::NONE && !self.node(node).is_value {
            self.nodes[node.index()].literal = literal;
            self.attachment(literal).nodes[usize::from(!literal.is_positive())] = node;
            self.additions.push(Addition::Variable(literal));
        }
    }

    /// Ties the atom `left = right`, whose sides have nodes, to its literal. Explanations prefer
    /// a true `shortcut` to the path that it spans.
    pub(crate) fn attach_equality(&mut self, left: Term, right: Term, literal: Literal, shortcut: bool) {
        let sides = [left, right].map(|side| self.node_of.get(side));
        self.attachment(literal).sides = sides;
        for [side, other] in [sides, [sides[1], sides[0]]] {
            self.nodes[side.index()].atoms.push(AtomUse { other, literal });
            self.add_weight(side, 1);
            if shortcut {
                self.forest.add_shortcut(side, AtomUse { other, literal });
            }
        }
        self.additions.push(Addition::Variable(literal));
    }

    fn add_weight(&mut self, node: NodeId, weight: u32) {
        let root = self.root(node);
        self.nodes[root.index()].weight += weight;
    }

    /// The attachment of a variable, which is about to be filled in.
    fn attachment(&mut self, literal: Literal) -> &mut Attachment {
        self.attached_count += usize::from(!self.is_attached(literal));
        let index = literal.variable().index();
        if index >= self.attachments.len() {
            self.attachments.resize(index + 1, Attachment { sides: [NodeId::NONE; 2], nodes: [NodeId::NONE; 2] });
        }
        &mut self.attachments[index]
    }

    #[inline]
    pub(crate) fn is_up_to_date(&self, trail: &Trail) -> bool {
        self.attachments.is_empty() && self.additions.is_empty()
            || self.head == trail.len() && self.additions.is_empty()
    }

    /// The next congruence that the owner of its sort has to be told of, by an atom.
    #[inline]
    pub(crate) fn next_unshared(&mut self) -> Option<(Term, Term)> {
        self.unshared.pop()
    }

    /// Keeps the merges in `sort` for the module of `slot` to read.
    pub(crate) fn follow(&mut self, sort: Sort, slot: SlotId) {
        self.followers.resize(self.followers.len().max(sort.index() + 1), None);
        self.followers[sort.index()] = Some(slot);
    }

    /// The followers that have merges to read, some more than once.
    #[inline]
    pub(crate) fn slots_with_unread(&self) -> impl Iterator<Item = SlotId> {
        self.unread.iter().map(|&(slot, _)| slot)
    }

    /// Replaces the contents of `into` by the merges that `slot` has yet to read.
    pub(crate) fn take_merges(&mut self, slot: SlotId, into: &mut Vec<Pair>) {
        into.clear();
        into.extend(self.unread.extract_if(.., |(follower, _)| *follower == slot).map(|(_, pair)| pair));
    }

    /// Replaces the contents of `into` by the steps of explanations since the last call. None is kept before the first.
    pub(crate) fn take_steps(&mut self, into: &mut Vec<ProofStep>) {
        into.clear();
        std::mem::swap(into, self.steps.get_or_insert_default());
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.add("search.shared-terms", self.terms().len() as u64);
        statistics.add("search.merges", self.merges);
    }
}
