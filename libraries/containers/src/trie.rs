//! Finite maps between values, as hash-consed Patricia tries (Okasaki and Gill, "Fast Mergeable
//! Integer Maps").
//!
//! Each node is interned as a value of the container's sort. So equal maps are one handle, and a
//! chain of updates shares all but a path of each map with the last. Keys are handles, which bounds
//! the recursion by their 32 bits.

use cdsat_plugin_api::{Sort, Term, Terms, Value};

/// The first word of a node. Whole containers start with 0.
const LEAF: u32 = 1;
const BRANCH: u32 = 2;

pub(crate) type Trie = Option<Value>;

/// Boyer and Moore's majority vote: the elements are `surplus` copies of `leader`, and pairs of
/// different ones.
#[derive(Clone, Copy)]
pub(crate) struct Tally {
    pub(crate) count: u32,
    pub(crate) surplus: u32,
    leader: Value,
}

enum Node {
    Leaf {
        key: Value,
        element: Value,
    },
    /// The keys agree with `prefix` above `bit`, and are in the child for their value there.
    Branch {
        prefix: u32,
        bit: u32,
        children: [Value; 2],
    },
}

pub(crate) fn value_of(part: Term) -> Value {
    Value(part.0)
}

fn open(terms: &Terms, node: Value) -> Node {
    let parts = terms.arguments(node.term());
    let (first, second) = (value_of(parts[0]), value_of(parts[1]));
    match *terms.words(node) {
        [BRANCH, prefix, bit, ..] => Node::Branch { prefix, bit, children: [first, second] },
        _ => Node::Leaf { key: first, element: second },
    }
}

pub(crate) fn tally(terms: &Terms, node: Value) -> Tally {
    let leader = value_of(*terms.arguments(node.term()).last().expect("a node has parts"));
    match *terms.words(node) {
        [BRANCH, _, _, count, surplus] => Tally { count, surplus, leader },
        _ => Tally { count: 1, surplus: 1, leader },
    }
}

fn above(key: u32, bit: u32) -> u32 {
    key & !(bit | (bit - 1))
}

fn branch(terms: &mut Terms, sort: Sort, (prefix, bit): (u32, u32), children: [Value; 2]) -> Value {
    let [left, right] = children.map(|child| tally(terms, child));
    let surplus =
        if left.leader == right.leader { left.surplus + right.surplus } else { left.surplus.abs_diff(right.surplus) };
    let leader = if left.surplus >= right.surplus { left.leader } else { right.leader };
    terms.value(sort, &[BRANCH, prefix, bit, left.count + right.count, surplus], &[children[0], children[1], leader])
}

pub(crate) fn get(terms: &Terms, trie: Trie, wanted: Value) -> Option<Value> {
    let mut node = trie?;
    loop {
        match open(terms, node) {
            Node::Leaf { key, element } => return (key == wanted).then_some(element),
            Node::Branch { bit, children, .. } => node = children[usize::from(wanted.0 & bit != 0)],
        }
    }
}

/// `trie` with `key` mapped to `element`, or to nothing.
pub(crate) fn set(terms: &mut Terms, sort: Sort, trie: Trie, key: Value, element: Option<Value>) -> Trie {
    let leaf = |terms: &mut Terms| element.map(|element| terms.value(sort, &[LEAF], &[key, element]));
    let Some(node) = trie else { return leaf(terms) };
    let other_key = match open(terms, node) {
        Node::Leaf { key: old, .. } if old == key => return leaf(terms),
        Node::Branch { prefix, bit, mut children } if above(key.0, bit) == prefix => {
            let side = usize::from(key.0 & bit != 0);
            let Some(child) = set(terms, sort, Some(children[side]), key, element) else {
                return Some(children[1 - side]);
            };
            let is_changed = std::mem::replace(&mut children[side], child) != child;
            return Some(if is_changed { branch(terms, sort, (prefix, bit), children) } else { node });
        }
        Node::Leaf { key: other, .. } => other.0,
        Node::Branch { prefix, .. } => prefix,
    };
    let Some(new) = leaf(terms) else { return trie };
    let bit = 1 << (key.0 ^ other_key).ilog2();
    Some(branch(terms, sort, (above(key.0, bit), bit), if key.0 & bit == 0 { [new, node] } else { [node, new] }))
}

/// The trie of `entries`, which are sorted by the handles of their keys. It makes no node but its own.
pub(crate) fn of_sorted(terms: &mut Terms, sort: Sort, entries: &[(Value, Value)]) -> Trie {
    let (&(first, element), &(last, _)) = (entries.first()?, entries.last()?);
    if first == last {
        return Some(terms.value(sort, &[LEAF], &[first, element]));
    }
    let bit = 1 << (first.0 ^ last.0).ilog2();
    let (low, high) = entries.split_at(entries.partition_point(|(key, _)| key.0 & bit == 0));
    let children = [of_sorted(terms, sort, low)?, of_sorted(terms, sort, high)?];
    Some(branch(terms, sort, (above(first.0, bit), bit), children))
}

/// The keys with their elements, in the order of their handles.
pub(crate) fn entries(terms: &Terms, trie: Trie) -> Vec<(Value, Value)> {
    let (mut stack, mut entries) = (Vec::from_iter(trie), Vec::new());
    while let Some(node) = stack.pop() {
        match open(terms, node) {
            Node::Leaf { key, element } => entries.push((key, element)),
            Node::Branch { children: [left, right], .. } => stack.extend([right, left]),
        }
    }
    entries
}
