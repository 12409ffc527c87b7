//! The hash-consed nodes of terms and values.

use super::slab::Slab;
use super::{Head, Sort, Symbol, Term, Terms, Value};
use crate::reason::Limit;
use hashbrown::HashTable;
use rustc_hash::FxHasher;
use std::hash::Hasher;

/// A term with more arguments and words than this costs more than the ticks that any term is charged.
const LARGE: usize = 64;
/// Places in the store have 32 bits. The rest is room for the work that is under way to stop in.
const MAX_PLACES: usize = 3 << 30;

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) symbol: Symbol,
    pub(super) sort: Sort,
    /// Where its arguments are in `Graph::arguments`.
    pub(super) start: u32,
    pub(super) count: u32,
    /// For a value, where its words are in `Graph::words`, after their number.
    pub(super) words: u32,
    pub(super) hash: u32,
    /// It is a value, or an `ite` with such branches.
    value_tree: bool,
    has_parameter: bool,
    /// For a constant: the meaning of a shared predicate mentions it, so no solver may eliminate it.
    is_kept: bool,
}

#[derive(Clone, Default)]
pub(super) struct Graph {
    pub(super) nodes: Slab<Node>,
    pub(super) arguments: Vec<Term>,
    pub(super) words: Vec<u32>,
    pub(super) table: HashTable<Term>,
}

impl Node {
    #[inline]
    pub(super) fn arguments<'a>(&self, arena: &'a [Term]) -> &'a [Term] {
        &arena[self.start as usize..][..self.count as usize]
    }

    #[inline]
    pub(super) fn words<'a>(&self, arena: &'a [u32]) -> &'a [u32] {
        let start = self.words as usize;
        &arena[start + 1..][..arena[start] as usize]
    }
}

/// The table looks at both ends of a 64-bit hash.
#[inline]
pub(super) fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Terms {
    #[inline]
    pub(super) fn node(&self, term: Term) -> &Node {
        &self.graph.nodes[term.0]
    }

    #[inline]
    pub(crate) fn is_live(&self, term: Term) -> bool {
        self.graph.nodes.get(term.0).is_some()
    }

    /// How many terms the store holds.
    pub(crate) fn len(&self) -> usize {
        self.graph.nodes.live()
    }

    #[inline]
    pub(crate) fn symbol(&self, term: Term) -> Symbol {
        self.node(term).symbol
    }

    #[inline]
    pub(crate) fn sort(&self, term: Term) -> Sort {
        self.node(term).sort
    }

    /// The arguments of an application, or the parts of a value.
    #[inline]
    pub(crate) fn arguments(&self, term: Term) -> &[Term] {
        self.node(term).arguments(&self.graph.arguments)
    }

    /// The arguments of an application. A value has none: walks treat it as a leaf.
    #[inline]
    pub(crate) fn operands(&self, term: Term) -> &[Term] {
        if self.is_value(term) { &[] } else { self.arguments(term) }
    }

    pub(crate) fn words(&self, value: Value) -> &[u32] {
        self.node(value.term()).words(&self.graph.words)
    }

    #[inline]
    pub(crate) fn is_value(&self, term: Term) -> bool {
        self.symbol(term) == Symbol::VALUE
    }

    #[inline]
    pub(crate) fn as_value(&self, term: Term) -> Option<Value> {
        self.is_value(term).then_some(Value(term.0))
    }

    /// Whether `term` is a declared or made-up constant.
    #[inline]
    pub(crate) fn is_constant(&self, term: Term) -> bool {
        let node = self.node(term);
        node.count == 0 && self.head(node.symbol) == Head::Declared
    }

    pub(super) fn is_value_tree(&self, term: Term) -> bool {
        self.node(term).value_tree
    }

    /// Whether `term` mentions a result of [`Self::parameter`].
    pub(crate) fn has_parameter(&self, term: Term) -> bool {
        self.node(term).has_parameter
    }

    #[inline]
    pub(crate) fn is_eliminable(&self, term: Term) -> bool {
        self.is_constant(term) && !self.node(term).is_kept && !self.frozen.get(term)
    }

    pub(crate) fn set_frozen(&mut self, constant: Term, frozen: bool) {
        self.frozen.set(constant, frozen);
    }

    pub(super) fn keep_for_good(&mut self, constant: Term) {
        self.graph.nodes[constant.0].is_kept = true;
    }

    /// `formula` without its outer negations, and whether their number is even.
    #[inline]
    pub(crate) fn strip_not(&self, mut formula: Term) -> (Term, bool) {
        let mut positive = true;
        while self.symbol(formula) == Symbol::NOT {
            (formula, positive) = (self.arguments(formula)[0], !positive);
        }
        (formula, positive)
    }

    /// The application as given, but for the order of an equality's sides. The caller vouches
    /// for the sorts.
    #[inline]
    pub(crate) fn raw(&mut self, symbol: Symbol, arguments: &[Term], sort: Sort) -> Term {
        match (symbol, arguments) {
            (Symbol::EQUAL, &[left, right]) if (self.is_value(left), left) > (self.is_value(right), right) => {
                self.intern(symbol, &[right, left], sort, &[])
            }
            _ => self.intern(symbol, arguments, sort, &[]),
        }
    }

    pub(crate) fn value(&mut self, sort: Sort, words: &[u32], parts: &[Term]) -> Value {
        Value(self.intern(Symbol::VALUE, parts, sort, words).0)
    }

    /// A new constant that scripts cannot see.
    pub(crate) fn fresh_constant(&mut self, sort: Sort) -> Term {
        let symbol = self.fresh_symbol(&[], sort);
        self.raw(symbol, &[], sort)
    }

    /// A new placeholder for the body of a definition; see [`Self::instantiate`].
    pub(crate) fn parameter(&mut self, sort: Sort) -> Term {
        let parameter = self.fresh_constant(sort);
        self.graph.nodes[parameter.0].has_parameter = true;
        parameter
    }

    fn intern(&mut self, symbol: Symbol, arguments: &[Term], sort: Sort, words: &[u32]) -> Term {
        let length = arguments.len() + words.len();
        if length > LARGE {
            // Otherwise hundreds of numbers of any size could be made between two readings of the clock.
            self.limits.spend(length as u64);
        }
        let mut hasher = FxHasher::default();
        hasher.write_u64(u64::from(symbol.0) << 32 | u64::from(sort.0));
        arguments.iter().for_each(|argument| hasher.write_u32(argument.0));
        words.iter().for_each(|&word| hasher.write_u32(word));
        let hash = hasher.finish() as u32;

        let graph = &mut self.store.graph;
        let is_value = symbol == Symbol::VALUE;
        let same = |known: &Term| {
            let node = &graph.nodes[known.0];
            (node.hash, node.symbol, node.sort) == (hash, symbol, sort)
                && node.arguments(&graph.arguments) == arguments
                && (!is_value || node.words(&graph.words) == words)
        };
        if let Some(&known) = graph.table.find(spread(hash), same) {
            return known;
        }

        if graph.arguments.len().max(graph.words.len()) > MAX_PLACES {
            self.limits.reach(Limit::Memory);
        }
        let is_tree = |branch: &Term| graph.nodes[branch.0].value_tree;
        let node = Node {
            symbol,
            sort,
            start: graph.arguments.len() as u32,
            count: arguments.len() as u32,
            words: graph.words.len() as u32,
            hash,
            value_tree: is_value || symbol == Symbol::ITE && arguments[1..].iter().all(is_tree),
            has_parameter: arguments.iter().any(|argument| graph.nodes[argument.0].has_parameter),
            is_kept: false,
        };
        graph.arguments.extend_from_slice(arguments);
        if is_value {
            graph.words.push(words.len() as u32);
            graph.words.extend_from_slice(words);
        }
        let term = Term(graph.nodes.insert(node));
        graph.table.insert_unique(spread(hash), term, |known| spread(graph.nodes[known.0].hash));
        term
    }
}
