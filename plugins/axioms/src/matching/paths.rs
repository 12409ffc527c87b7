//! Which applications may match anew when two classes merge: the inverted path index.
//!
//! A merge makes a new match in one of two ways. It gives an argument of some `f` a member with the
//! label `g`, where a pattern has `g` under `f`. Or it joins arguments of an `f` and an `h`, where a
//! pattern has one variable under both. For each such pair of labels the index has the paths from there
//! up to the roots of patterns, so only the applications at their ends are tried again.

use super::classes::{Classes, Labelled, Node};
use super::labels::{Label, LabelSet};
use super::pattern::{Content, Edge, Pattern};

/// Paths that begin alike share their steps.
struct Step {
    edge: Edge,
    ends_here: bool,
    next: Vec<u32>,
}

/// First steps, by a pair of buckets. The second is that of the step's own label.
struct Pairs {
    /// For each first bucket, the second ones that have steps.
    partners: [LabelSet; LabelSet::BUCKETS],
    steps: Vec<Vec<u32>>,
}

impl Default for Pairs {
    fn default() -> Self {
        let steps = vec![Vec::new(); LabelSet::BUCKETS * LabelSet::BUCKETS];
        Self { partners: [LabelSet::default(); LabelSet::BUCKETS], steps }
    }
}

impl Pairs {
    fn insert(&mut self, steps: &mut Vec<Step>, other: Label, path: &[Edge]) {
        let Some((first, rest)) = path.split_first() else { return };
        self.partners[other.bucket()].insert(first.label);
        let firsts = &mut self.steps[other.bucket() * LabelSet::BUCKETS + first.label.bucket()];
        let mut step = find_or_add(steps, firsts, *first);
        for &edge in rest {
            let mut next = std::mem::take(&mut steps[step].next);
            let found = find_or_add(steps, &mut next, edge);
            steps[step].next = next;
            step = found;
        }
        steps[step].ends_here = true;
    }

    /// Appends the first steps from a class with these `parent_labels`, which has met the `others`.
    #[inline]
    fn gather(&self, others: LabelSet, parent_labels: LabelSet, into: &mut Vec<u32>) {
        for other in others.buckets() {
            for own in self.partners[other].and(parent_labels).buckets() {
                into.extend_from_slice(&self.steps[other * LabelSet::BUCKETS + own]);
            }
        }
    }
}

fn find_or_add(steps: &mut Vec<Step>, siblings: &mut Vec<u32>, edge: Edge) -> usize {
    if let Some(&known) = siblings.iter().find(|&&sibling| steps[sibling as usize].edge == edge) {
        return known as usize;
    }
    siblings.push(steps.len() as u32);
    steps.push(Step { edge, ends_here: false, next: Vec::new() });
    steps.len() - 1
}

/// The applications that are to be matched, each once.
#[derive(Default)]
pub(super) struct Candidates {
    list: Vec<Labelled>,
    is_listed: Vec<bool>,
    /// The work of finding them.
    pub(super) steps: u64,
}

impl Candidates {
    #[inline]
    pub(super) fn push(&mut self, candidate: Labelled) {
        let index = candidate.node.index();
        if self.is_listed.len() <= index {
            self.is_listed.resize(index + 1, false);
        }
        if !std::mem::replace(&mut self.is_listed[index], true) {
            self.list.push(candidate);
        }
    }

    pub(super) fn take(&mut self) -> Vec<Labelled> {
        self.list.iter().for_each(|candidate| self.is_listed[candidate.node.index()] = false);
        std::mem::take(&mut self.list)
    }
}

#[derive(Default)]
pub(super) struct Paths {
    steps: Vec<Step>,
    by_child: Pairs,
    by_other_parent: Pairs,
    firsts: Vec<u32>,
}

impl Paths {
    pub(super) fn insert(&mut self, pattern: &Pattern) {
        for (index, place) in pattern.places.iter().enumerate() {
            let (path, _) = pattern.ascend(index);
            match place.content {
                Content::Label(label) => self.by_child.insert(&mut self.steps, label, &path),
                Content::Variable(variable) => {
                    for (twin, other) in pattern.places.iter().enumerate() {
                        if twin != index && matches!(other.content, Content::Variable(same) if same == variable) {
                            self.by_other_parent.insert(&mut self.steps, pattern.ascend(twin).0[0].label, &path);
                        }
                    }
                }
            }
        }
    }

    /// The class of `member` has just gained it.
    pub(super) fn on_new_member(&mut self, classes: &Classes, member: Labelled, candidates: &mut Candidates) {
        self.firsts.clear();
        self.by_child.gather(LabelSet::of(member.label), classes.class(member.node).parent_labels, &mut self.firsts);
        self.climb(classes, member.node, &self.firsts, candidates);
    }

    /// Two classes are about to merge.
    pub(super) fn on_merge(&mut self, classes: &Classes, left: Node, right: Node, candidates: &mut Candidates) {
        let has_fewer_parents = classes.class(left).parents.len() <= classes.class(right).parents.len();
        // A shared variable is found from either of its places, so the shorter list of parents will do.
        for (own, other, seeks_variables) in [(left, right, has_fewer_parents), (right, left, !has_fewer_parents)] {
            let (parent_labels, other) = (classes.class(own).parent_labels, classes.class(other));
            self.firsts.clear();
            self.by_child.gather(other.labels, parent_labels, &mut self.firsts);
            if seeks_variables {
                self.by_other_parent.gather(other.parent_labels, parent_labels, &mut self.firsts);
            }
            self.climb(classes, own, &self.firsts, candidates);
        }
    }

    /// Follows each of the `steps` from the class of `node`. It recurs no deeper than a pattern nests.
    fn climb(&self, classes: &Classes, node: Node, steps: &[u32], candidates: &mut Candidates) {
        let (root, class) = (classes.root(node), classes.class(node));
        for step in steps.iter().map(|&step| &self.steps[step as usize]) {
            if !class.parent_labels.may_have(step.edge.label) {
                continue;
            }
            candidates.steps += 1 + class.parents.len() as u64 / 4;
            for &parent in class.parents.iter().filter(|parent| parent.label == step.edge.label) {
                if !classes.has_argument_in(parent.node, step.edge.position, root) {
                    continue;
                }
                if step.ends_here {
                    candidates.push(parent);
                }
                if !step.next.is_empty() && candidates.steps < super::MAX_STEPS {
                    self.climb(classes, parent.node, &step.next, candidates);
                }
            }
        }
    }
}
