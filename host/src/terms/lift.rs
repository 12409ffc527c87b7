//! Comparing an `ite` tree of values with a value is a formula over the tree's conditions alone.
//!
//! Program counters and enumerations are encoded this way, and the theory need never see them.
//! It is not part of the normal form, because the atoms that define an `ite` have this shape.
//!
//! One tree is often compared with hundreds of values. So the condition under which it takes each
//! exit is built once, and a comparison is a disjunction over the exits that can satisfy it.

use super::{Head, Sort, Symbol, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// A node inside this many trees is an exit of further ones, which keeps the work linear.
const MAX_VISITS: u8 = 4;

/// A value or a subtree, and the condition under which a tree equals it.
type Exit = (Term, Term);

#[derive(Default)]
pub(super) struct Memo {
    /// The comparisons so far, by predicate and arguments.
    results: FxHashMap<(Symbol, [Term; 2]), Term>,
    /// For each tree that has been compared.
    exits: FxHashMap<Term, Vec<Exit>>,
    visits: FxHashMap<Term, u8>,
}

impl Terms {
    /// `formula`, with the predicate at its root pushed to the leaves if it has that shape.
    pub(crate) fn lift_value_tree(&mut self, formula: Term) -> Term {
        let (atom, positive) = self.strip_not(formula);
        let predicate = self.symbol(atom);
        let &[left, right] = self.operands(atom) else { return formula };
        let interpreted = predicate == Symbol::EQUAL
            || matches!(self.head(predicate), Head::Module { .. }) && !self.is_uninterpreted(atom);
        let both_trees = self.is_value_tree(left) && self.is_value_tree(right);
        if !interpreted || !both_trees || self.is_value(left) == self.is_value(right) {
            return formula;
        }
        let side = usize::from(self.is_value(left));
        let with = |subtree: Term| {
            let mut arguments = [left, right];
            arguments[side] = subtree;
            (predicate, arguments)
        };

        let mut stack = vec![[left, right][side]];
        while let Some(&tree) = stack.last() {
            if self.lifted.results.contains_key(&with(tree)) {
                stack.pop();
                continue;
            }
            let exits = self.lifted.exits.remove(&tree).unwrap_or_else(|| self.find_exits(tree));
            let (height, subtrees) =
                (stack.len(), exits.iter().map(|exit| exit.0).filter(|&exit| !self.is_value(exit)));
            stack.extend(subtrees.filter(|&subtree| !self.lifted.results.contains_key(&with(subtree))));
            if stack.len() == height {
                let lifted = self.compare_exits(&exits, with);
                self.lifted.results.insert(with(tree), lifted);
            }
            self.lifted.exits.insert(tree, exits);
        }
        let lifted = self.lifted.results[&(predicate, [left, right])];
        self.signed(lifted, positive)
    }

    pub(crate) fn forget_lifted(&mut self) {
        self.lifted = Memo::default();
    }

    /// The subtrees among `exits` have been compared.
    fn compare_exits(&mut self, exits: &[Exit], with: impl Fn(Term) -> (Symbol, [Term; 2])) -> Term {
        let outcomes: Vec<Term> = (exits.iter().map(|&(exit, _)| (exit, with(exit))))
            .map(|(exit, key)| match self.is_value(exit) {
                true => self.apply(key.0, &key.1, Sort::BOOL),
                false => self.lifted.results[&key],
            })
            .collect();
        // Exactly one exit is taken, so the formula can list those that fail if they are fewer.
        let count = |outcome: Term| outcomes.iter().filter(|&&other| other == outcome).count();
        let positive = count(Term::TRUE) <= count(Term::FALSE);
        let mut cases = Vec::new();
        for (&(_, condition), &outcome) in exits.iter().zip(&outcomes) {
            if outcome != Term::from(!positive) {
                let outcome = self.signed(outcome, positive);
                cases.push(self.and(&[condition, outcome]));
            }
        }
        let listed = self.apply(Symbol::OR, &cases, Sort::BOOL);
        self.signed(listed, positive)
    }

    fn find_exits(&mut self, tree: Term) -> Vec<Exit> {
        let (mut order, mut seen, mut stack) = (Vec::new(), FxHashSet::default(), vec![(tree, None)]);
        while let Some((node, finished)) = stack.pop() {
            if let Some(is_exit) = finished {
                order.push((node, is_exit));
            } else if seen.insert(node) {
                let is_exit = node != tree && !self.enter(node);
                stack.push((node, Some(is_exit)));
                if !is_exit {
                    stack.extend(self.arguments(node)[1..].iter().map(|&branch| (branch, None)));
                }
            }
        }
        // Parents come first, so all the ways to a node are known when its turn comes.
        let (mut ways, mut exits) = (FxHashMap::from_iter([(tree, vec![Term::TRUE])]), Vec::new());
        for &(node, is_exit) in order.iter().rev() {
            let reached = self.apply(Symbol::OR, &ways.remove(&node).unwrap_or_default(), Sort::BOOL);
            if is_exit {
                exits.push((node, reached));
                continue;
            }
            for (branch, truth) in [(1, true), (2, false)] {
                let turn = self.signed(self.arguments(node)[0], truth);
                let way = self.and(&[reached, turn]);
                ways.entry(self.arguments(node)[branch]).or_default().push(way);
            }
        }
        exits
    }

    /// Whether `node` is to be an inner node of the tree being walked, which then counts as a visit.
    fn enter(&mut self, node: Term) -> bool {
        if self.is_value(node) || self.lifted.exits.contains_key(&node) {
            return false;
        }
        let visits = self.lifted.visits.entry(node).or_default();
        *visits = visits.saturating_add(1);
        *visits <= MAX_VISITS
    }
}
