//! Why the assertions hold in the last model: the subformulas that it takes to make them true.
//!
//! A true `or` needs one true argument, a true `and` needs all, and so on down to the atoms. A verifier
//! reads its failing path off these, so a subformula that merely happens to be true must be left out.
//!
//! A candidate need not satisfy the assertions: a module gave up on it. An atom then counts as the trail
//! had it. Simplification can hide which entry that is, so the choices are made to disbelieve as few atoms
//! as possible.

use super::Solver;
use crate::terms::{PostOrder, Sort, Symbol, Term, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

/// A formula, and the truth value that it is to have.
pub(crate) type Signed = (Term, bool);

/// How many atoms must be disbelieved.
type Cost = u64;
const IMPOSSIBLE: Cost = Cost::MAX;

/// Subformulas that together give a connective its truth value.
type Way = SmallVec<[Signed; 2]>;

fn is_connective(terms: &Terms, formula: Term) -> bool {
    let is_over_formulas = terms.operands(formula).last().is_some_and(|&last| terms.sort(last) == Sort::BOOL);
    match terms.symbol(formula) {
        Symbol::NOT | Symbol::AND | Symbol::OR => true,
        Symbol::ITE | Symbol::EQUAL => is_over_formulas,
        _ => false,
    }
}

/// The ways to give a connective the `truth` value, leftmost first.
fn ways(terms: &Terms, (formula, truth): Signed) -> Vec<Way> {
    match (terms.symbol(formula), terms.arguments(formula)) {
        (Symbol::NOT, &[only]) => vec![smallvec![(only, !truth)]],
        (Symbol::ITE, &[condition, then, otherwise]) => {
            vec![smallvec![(condition, true), (then, truth)], smallvec![(condition, false), (otherwise, truth)]]
        }
        (Symbol::EQUAL, &[left, right]) => {
            vec![smallvec![(left, true), (right, truth)], smallvec![(left, false), (right, !truth)]]
        }
        (symbol, parts) if (symbol == Symbol::AND) == truth => vec![parts.iter().map(|&part| (part, truth)).collect()],
        (_, parts) => parts.iter().map(|&part| smallvec![(part, truth)]).collect(),
    }
}

#[derive(Default)]
struct Costs(FxHashMap<Signed, Cost>);

impl Costs {
    fn of_way(&self, way: &Way) -> Cost {
        way.iter().fold(0, |sum, part| match self.0[part] {
            IMPOSSIBLE => IMPOSSIBLE,
            _ if sum == IMPOSSIBLE => IMPOSSIBLE,
            // Shared subformulas are counted again and again, so a sum can be huge and still possible.
            cost => sum.saturating_add(cost).min(IMPOSSIBLE - 1),
        })
    }

    fn cheapest_way(&self, terms: &Terms, goal: Signed) -> Option<Way> {
        ways(terms, goal).into_iter().min_by_key(|way| self.of_way(way))
    }
}

impl Solver {
    /// The subformulas that make the assertions and assumptions true, outermost first.
    pub(crate) fn justification(&mut self) -> Result<Vec<Signed>, String> {
        self.require_model()?;
        let roots = [&self.assertions[..], &self.query.assumptions].concat();
        let (atoms, connectives) = skeleton(&self.terms, &roots);

        let mut costs = Costs::default();
        for (&atom, truth) in atoms.iter().zip(self.truths_of(&atoms)?) {
            let is_certain = self.terms.is_value(atom) || self.terms.is_constant(atom);
            costs.0.insert((atom, truth), 0);
            costs.0.insert((atom, !truth), if is_certain { IMPOSSIBLE } else { 1 });
        }
        for goal in connectives.iter().flat_map(|&connective| [(connective, false), (connective, true)]) {
            let cost = costs.cheapest_way(&self.terms, goal).map_or(IMPOSSIBLE, |way| costs.of_way(&way));
            costs.0.insert(goal, cost);
        }

        let mut pending: Vec<Signed> = roots.iter().rev().map(|&root| (root, true)).collect();
        if pending.iter().any(|root| costs.0[root] == IMPOSSIBLE) {
            return Err("the candidate does not satisfy the assertions".into());
        }
        let mut needed = Vec::new();
        let mut seen = FxHashSet::default();
        while let Some(goal) = pending.pop() {
            if !seen.insert(goal) {
                continue;
            }
            needed.push(goal);
            if is_connective(&self.terms, goal.0) {
                pending.extend(costs.cheapest_way(&self.terms, goal).into_iter().flatten().rev());
            }
        }
        Ok(needed)
    }

    fn truths_of(&mut self, atoms: &[Term]) -> Result<Vec<bool>, String> {
        let assigned: FxHashMap<Term, bool> = self.model.assignments().iter().copied().collect();
        let normal_forms = self.simplifier.normal_forms(&mut self.terms, atoms);
        let mut truths = Vec::new();
        for (&atom, normal) in atoms.iter().zip(normal_forms) {
            let (normal, is_positive) = self.terms.strip_not(normal);
            let on_trail = assigned.get(&normal).map(|&truth| truth == is_positive);
            let truth = match self.model.evaluate(&mut self.terms, &self.simplifier, atom) {
                Ok(value) if !self.model.is_candidate() => value == Value::TRUE,
                Ok(value) => on_trail.unwrap_or(value == Value::TRUE),
                // A checked model is silent only about what no assertion depends on.
                Err(_) if self.model.lacking.is_some() => on_trail.unwrap_or(false),
                Err(fault) => return Err(fault.into()),
            };
            truths.push(truth);
        }
        Ok(truths)
    }
}

/// The atoms of the `roots`, and the connectives above them, arguments first.
fn skeleton(terms: &Terms, roots: &[Term]) -> (Vec<Term>, Vec<Term>) {
    let mut connectives = Vec::new();
    let mut done = FxHashSet::default();
    let mut walk = PostOrder::default();
    for &root in roots {
        walk.start(root);
        while let Some(connective) = walk.next(terms, |term| !is_connective(terms, term) || done.contains(&term)) {
            done.insert(connective);
            connectives.push(connective);
        }
    }
    let parts = connectives.iter().flat_map(|&connective| terms.arguments(connective));
    let atoms = parts.chain(roots).copied().filter(|&part| done.insert(part)).collect();
    (atoms, connectives)
}
