//! E-matching, after de Moura and Bjørner, "Efficient E-Matching for SMT Solvers".
//!
//! It is incremental: it hears of each term that becomes relevant and of each merge, finds the few
//! applications that may now match, and runs the code tree of their head on them. Everything that it
//! knows follows the trail back, so a match is reported again in each branch that has it.

mod classes;
mod code;
mod fingerprints;
mod labels;
mod paths;
mod pattern;

use crate::formulas::FormulaId;
use crate::triggers::Triggers;
use cdsat_plugin_api::{Search, Sort, Term, Terms, TrailedVec, Value};
use classes::Classes;
use code::{Code, Machine, Match, Tree};
use fingerprints::Fingerprints;
use labels::Label;
use paths::{Candidates, Paths};
use pattern::Pattern;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// The most work on one application, or on the paths of one round. A multi-pattern can have no end of matches.
const MAX_STEPS: u64 = 1 << 21;

/// The compiled patterns of one formula.
#[derive(Default)]
struct Compiled {
    is_active: bool,
    ground_terms: Vec<Term>,
    /// The heads that its patterns have below their roots.
    inner_labels: Vec<Label>,
    /// For each pattern, a head and a tree that has it alone, for the terms that were there before it.
    starts: Vec<(Label, Tree)>,
}

/// Terms for the variables of a formula, and the applications that led to them.
pub(crate) struct Found<'a> {
    pub(crate) formula: FormulaId,
    pub(crate) images: &'a [Term],
    pub(crate) matched: &'a [Term],
}

#[derive(Default)]
pub(crate) struct Matcher {
    classes: Classes,
    code: Code,
    paths: Paths,
    trees: FxHashMap<Label, Tree>,
    compiled: Vec<Option<Compiled>>,
    active: TrailedVec<FormulaId>,
    /// Formulas that have yet to be matched against the terms that were there before them.
    newcomers: Vec<FormulaId>,
    candidates: Candidates,
    /// The matches of this branch, up to the classes of their terms at the time.
    fingerprints: Fingerprints,
    pub(crate) steps: u64,
    /// Some matches were dropped, for want of steps.
    pub(crate) is_cut_short: bool,
}

impl Matcher {
    pub(crate) fn add_term(&mut self, terms: &Terms, level: u32, term: Term) {
        if let Some(application) = self.classes.add(terms, level, term) {
            if self.classes.are_members(application.label) {
                self.paths.on_new_member(&self.classes, application, &mut self.candidates);
            }
            if self.trees.contains_key(&application.label) {
                self.candidates.push(application);
            }
        }
    }

    pub(crate) fn merge(&mut self, level: u32, left: Term, right: Term) {
        let [left, right] = [left, right].map(|term| self.classes.node(term));
        if self.classes.root(left) != self.classes.root(right) {
            self.paths.on_merge(&self.classes, left, right, &mut self.candidates);
            self.classes.merge(level, left, right);
        }
    }

    /// Merges the terms that the candidate model makes equal. Other theories know equalities that
    /// they never put on the trail.
    pub(crate) fn merge_equal_values(&mut self, search: &Search) {
        let mut firsts: FxHashMap<Value, Term> = FxHashMap::default();
        for position in 0..self.classes.relevant().len() {
            let term = self.classes.term(self.classes.relevant()[position]);
            if let Some(value) = search.model_value(term) {
                // The value itself may be a ground part of a pattern.
                let first = *firsts.entry(value).or_insert(value.term());
                self.merge(search.level(), first, term);
            }
        }
    }

    /// One relevant term of each class of `sort`, oldest first.
    pub(crate) fn representatives(&self, terms: &Terms, sort: Sort) -> Vec<Term> {
        let mut seen = FxHashSet::default();
        let nodes = self.classes.relevant().iter().filter(|&&node| terms.sort(self.classes.term(node)) == sort);
        nodes.filter(|&&node| seen.insert(self.classes.root(node))).map(|&node| self.classes.term(node)).collect()
    }

    /// Records an instance that was found in another way. Returns whether this branch lacked it.
    pub(crate) fn claim(&mut self, level: u32, formula: FormulaId, images: &[Term]) -> bool {
        let roots = images.iter().map(|&image| {
            let node = self.classes.node(image);
            self.classes.root(node).index()
        });
        self.fingerprints.insert(level, formula.index(), roots)
    }

    /// Has the patterns of `formula` matched from now on, in this branch.
    pub(crate) fn activate(&mut self, terms: &Terms, level: u32, formula: FormulaId, triggers: &Triggers) {
        if self.compiled.len() <= formula.index() {
            self.compiled.resize_with(formula.index() + 1, || None);
        }
        let known = self.compiled[formula.index()].take();
        let mut compiled = known.unwrap_or_else(|| self.compile(terms, formula, triggers));
        for &term in &compiled.ground_terms {
            self.classes.mark(level, term);
        }
        for &label in &compiled.inner_labels {
            self.classes.list_as_members(level, label);
        }
        compiled.is_active = true;
        self.compiled[formula.index()] = Some(compiled);
        self.active.push(level, formula);
        self.newcomers.push(formula);
    }

    fn compile(&mut self, terms: &Terms, formula: FormulaId, triggers: &Triggers) -> Compiled {
        let mut compiled = Compiled::default();
        for parts in &triggers.patterns {
            let pattern = Pattern::new(terms, &mut self.classes.labels, triggers, parts);
            self.paths.insert(&pattern);
            // Whichever part is the last to find its application starts the match.
            for &root in &pattern.roots {
                let program = pattern.compile(root);
                let tree = *self.trees.entry(program.root).or_insert_with(|| self.code.new_tree());
                self.code.insert(tree, program, formula);
            }
            let (program, alone) = (pattern.compile(pattern.roots[0]), self.code.new_tree());
            compiled.starts.push((program.root, alone));
            self.code.insert(alone, program, formula);
            compiled.inner_labels.extend(pattern.inner_labels());
            compiled.ground_terms.extend(pattern.ground_terms);
        }
        compiled
    }

    /// Reports the matches that are new in this branch.
    pub(crate) fn find(&mut self, search: &mut Search, mut report: impl FnMut(Found)) {
        let Self { classes, compiled, fingerprints, .. } = self;
        let level = search.level();
        let on_match = |found: Match| {
            let nodes = || found.bindings.iter().map(|&register| found.registers[register as usize]);
            let is_active = compiled[found.formula.index()].as_ref().is_some_and(|compiled| compiled.is_active);
            let roots = nodes().map(|node| classes.root(node).index());
            if is_active && fingerprints.insert(level, found.formula.index(), roots) {
                let images: SmallVec<[Term; 8]> = nodes().map(|node| classes.term(node)).collect();
                let matched: SmallVec<[Term; 8]> = found.taken.iter().map(|&node| classes.term(node)).collect();
                report(Found { formula: found.formula, images: &images, matched: &matched });
            }
        };
        let mut machine = Machine::new(&self.code, classes, on_match);

        let mut unbooked = std::mem::take(&mut self.candidates.steps);
        self.is_cut_short |= unbooked >= MAX_STEPS;
        let starts = self.newcomers.drain(..).filter_map(|formula| compiled[formula.index()].as_ref());
        let old_terms = starts
            .flat_map(|compiled| &compiled.starts)
            .flat_map(|&(label, tree)| classes.applications(label).iter().map(move |&application| (tree, application)));
        let candidates = self.candidates.take();
        let new_terms = candidates.iter().map(|candidate| (self.trees[&candidate.label], candidate.node));
        for (tree, application) in old_terms.chain(new_terms) {
            machine.allowance = MAX_STEPS;
            machine.take(tree, application);
            self.is_cut_short |= machine.allowance == 0;
            unbooked += MAX_STEPS - machine.allowance;
            if unbooked > 1000 {
                self.steps += unbooked;
                if search.should_stop(std::mem::take(&mut unbooked) as u32) {
                    return;
                }
            }
        }
        self.steps += unbooked;
        search.should_stop(unbooked as u32);
    }

    pub(crate) fn backtrack(&mut self, level: u32) {
        self.candidates.take();
        self.newcomers.clear();
        self.classes.backtrack(level);
        for formula in self.active.backtrack(level) {
            self.compiled[formula.index()].iter_mut().for_each(|compiled| compiled.is_active = false);
        }
        self.fingerprints.backtrack(level);
    }
}
