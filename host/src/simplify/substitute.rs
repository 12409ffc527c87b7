//! Solving top-level equalities for constants.
//!
//! All candidates of a round are collected first, and one walk then drops enough of them to leave
//! no cycle, which is far cheaper than an occurs check for each.

use super::Simplifier;
use crate::terms::{Sort, Symbol, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// For each constant: what it would stand for, and which formula says so.
type Candidates = FxHashMap<Term, (Term, usize)>;

impl Simplifier {
    /// Records solutions, and removes the formulas that they came from.
    pub(super) fn solve_equalities(&mut self, terms: &mut Terms, formulas: &mut Vec<Term>) {
        let (mut candidates, mut constants) = (Candidates::default(), Vec::new());
        for (position, &formula) in formulas.iter().enumerate() {
            if terms.spend() {
                return;
            }
            if let Some((constant, solution)) = solve(terms, formula, &candidates) {
                candidates.insert(constant, (solution, position));
                constants.push(constant);
            }
        }
        self.break_cycles(terms, &constants, &mut candidates);
        for constant in constants {
            if let Some(&(solution, position)) = candidates.get(&constant) {
                self.solutions.insert(constant, solution);
                formulas[position] = Term::TRUE;
            }
        }
        formulas.retain(|&formula| formula != Term::TRUE);
        self.solved += candidates.len() as u64;
    }

    fn break_cycles(&mut self, terms: &Terms, constants: &[Term], candidates: &mut Candidates) {
        let finished = &mut self.scratch;
        let (mut path, mut on_path) = (Vec::<(Term, usize)>::new(), FxHashSet::default());
        for &constant in constants {
            path.push((constant, 0));
            on_path.insert(constant);
            while let Some((term, visited)) = path.pop() {
                let next = match terms.operands(term) {
                    [] if visited == 0 => candidates.get(&term).map(|&(solution, _)| solution),
                    operands => operands.get(visited).copied(),
                };
                let Some(next) = next else {
                    on_path.remove(&term);
                    finished.insert(term);
                    continue;
                };
                path.push((term, visited + 1));
                if finished.contains(next) {
                    continue;
                }
                if on_path.insert(next) {
                    path.push((next, 0));
                    continue;
                }
                // Terms have no cycles, so the latest candidate on the path is part of this one.
                while let Some((term, _)) = path.pop_if(|(term, _)| candidates.remove(term).is_none()) {
                    on_path.remove(&term);
                }
            }
        }
        finished.clear();
    }
}

fn solve(terms: &mut Terms, formula: Term, taken: &Candidates) -> Option<(Term, Term)> {
    let is_free = |terms: &Terms, term: Term| terms.is_eliminable(term) && !taken.contains_key(&term);
    let (atom, positive) = terms.strip_not(formula);
    if is_free(terms, atom) {
        return Some((atom, positive.into()));
    }
    if terms.symbol(atom) != Symbol::EQUAL {
        return None;
    }
    let (left, right) = (terms.arguments(atom)[0], terms.arguments(atom)[1]);
    if !positive && terms.sort(left) != Sort::BOOL {
        return solve_two_valued(terms, atom, Term::FALSE, taken);
    }
    match [(right, left), (left, right)].into_iter().find(|&(side, _)| is_free(terms, side)) {
        // The e-graph merges these at no cost, and picking one of several would hide a symmetry.
        Some((_, other)) if is_declared_application(terms, other) => None,
        Some((constant, other)) => Some((constant, terms.signed(other, positive))),
        None if terms.sort(left) == Sort::BOOL => {
            [(left, right), (right, left)].into_iter().find_map(|(side, other)| {
                let condition = terms.signed(other, positive);
                solve_two_valued(terms, side, condition, taken)
            })
        }
        None => terms.solve(atom).filter(|&(constant, _)| is_free(terms, constant)),
    }
}

/// If `atom` compares a constant with one of only two values, the `condition` under which it holds defines the constant.
fn solve_two_valued(terms: &mut Terms, atom: Term, condition: Term, taken: &Candidates) -> Option<(Term, Term)> {
    let &[constant, value] = terms.operands(atom) else { return None };
    let is_free = terms.is_eliminable(constant) && !taken.contains_key(&constant);
    (terms.symbol(atom) == Symbol::EQUAL && is_free && terms.is_value(value)).then_some(())?;
    let sort = terms.sort(constant);
    (terms.cardinality(sort).count() == Some(2)).then_some(())?;
    let other = terms.enumerate(sort, 2).into_iter().find(|other| other.term() != value)?;
    let other = terms.spell(other);
    Some((constant, terms.ite(condition, value, other)))
}

fn is_declared_application(terms: &Terms, term: Term) -> bool {
    terms.is_declared_sort(terms.sort(term)) && terms.is_uninterpreted(term) && !terms.is_constant(term)
}
