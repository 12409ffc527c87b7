//! From sorted terms to simplified assertions.
//!
//! Assertions are simplified in batches, each within one scope. A batch may eliminate only
//! constants that no earlier batch of an open scope mentions, and all that it did ends with its
//! scope. So the search never has to take back a formula, except by closing its scope.

mod facts;
mod normalise;
mod passes;
mod substitute;
#[cfg(all(test, feature = "bitvectors"))]
mod tests;
mod triggers;
mod unconstrained;

use crate::terms::{Symbol, Term, TermMap, TermSet, Terms};
use normalise::Normaliser;
use passes::{PASSES, Pass, Step};
use unconstrained::Unconstrained;

/// A map between terms whose latest entries can be taken back.
struct Images {
    images: TermMap<Term>,
    keys: Vec<Term>,
}

impl Default for Images {
    fn default() -> Self {
        Self { images: TermMap::new(Term::NONE), keys: Vec::new() }
    }
}

impl Images {
    #[inline]
    fn get(&self, term: Term) -> Option<Term> {
        self.images.get(term).some()
    }

    fn insert(&mut self, term: Term, image: Term) {
        self.images.set(term, image);
        self.keys.push(term);
    }

    fn truncate(&mut self, length: usize) {
        self.keys.drain(length..).for_each(|key| self.images.set(key, Term::NONE));
    }

    fn terms(&self) -> impl Iterator<Item = Term> {
        self.keys.iter().flat_map(|&key| [key, self.images.get(key)])
    }
}

/// The lengths of the logs when a scope was opened.
#[derive(Clone, Copy, Default)]
struct Mark {
    formulas: usize,
    normal_forms: usize,
    solutions: usize,
    frozen: usize,
    unconstrained: unconstrained::Mark,
}

#[derive(Default)]
pub(crate) struct Simplifier {
    /// The result, for all open scopes.
    formulas: Vec<Term>,
    normaliser: Normaliser,
    /// What each constant that was solved for stands for.
    solutions: Images,
    frozen: Vec<Term>,
    facts: facts::Facts,
    unconstrained: Unconstrained,
    marks: Vec<Mark>,
    scratch: TermSet,
    solved: u64,
    kept_triggers: u64,
    /// Some formula is quantified, so applications must be kept for its patterns.
    has_quantifiers: bool,
    /// A pass has changed a batch with no regard for patterns.
    has_changed_formulas: bool,
}

impl Simplifier {
    /// The number of open scopes, beyond the base.
    pub(crate) fn depth(&self) -> usize {
        self.marks.len()
    }

    pub(crate) fn formulas(&self) -> &[Term] {
        &self.formulas
    }

    /// How many formulas belong to the scopes up to `depth`.
    pub(crate) fn end_of_scope(&self, depth: usize) -> usize {
        self.marks.get(depth).map_or(self.formulas.len(), |mark| mark.formulas)
    }

    /// The term that gives an eliminated constant its value in a model.
    #[inline]
    pub(crate) fn definition(&self, constant: Term) -> Option<Term> {
        PASSES.iter().find_map(|pass| pass.definition?(self, constant))
    }

    pub(crate) fn open_scope(&mut self) {
        self.marks.push(Mark {
            formulas: self.formulas.len(),
            normal_forms: self.normaliser.known.keys.len(),
            solutions: self.solutions.keys.len(),
            frozen: self.frozen.len(),
            unconstrained: self.unconstrained.mark(),
        });
    }

    /// Closes the innermost scope, or empties the base if there is none.
    pub(crate) fn close_scope(&mut self, terms: &mut Terms) {
        let mark = self.marks.pop().unwrap_or_default();
        self.formulas.truncate(mark.formulas);
        self.normaliser.known.truncate(mark.normal_forms);
        self.solutions.truncate(mark.solutions);
        self.frozen.drain(mark.frozen..).for_each(|constant| terms.set_frozen(constant, false));
        self.unconstrained.restore_to(mark.unconstrained);
    }

    pub(crate) fn clear(&mut self, terms: &mut Terms) {
        self.marks.clear();
        self.has_changed_formulas = false;
        terms.forget_lifted();
        self.close_scope(terms);
    }

    /// Simplifies one batch into the innermost scope.
    pub(crate) fn assert(&mut self, terms: &mut Terms, assertions: &[Term]) {
        if assertions.is_empty() {
            return;
        }
        let start = self.normaliser.known.keys.len();
        let mut formulas = assertions.to_vec();
        // What the passes start from, if there are patterns that could miss some of it.
        let mut before = Vec::new();
        let mut has_changed = false;
        let rounds = terms.combination().options.simplify.rounds;
        for round in 1..=rounds {
            self.normaliser.normalise(terms, &self.solutions, &mut formulas, round > 1);
            if terms.has_fault() {
                return;
            }
            formulas = self.conjuncts(terms, &formulas);
            if round == 1 && self.has_quantifiers {
                before.clone_from(&formulas);
            }
            // The last round only rewrites, so that what it leaves is normal.
            if round == rounds || !self.run_round(terms, &mut formulas) {
                break;
            }
            has_changed = true;
            self.normaliser.known.truncate(start);
        }
        for pass in &PASSES {
            if let Step::Last(run) = pass.step {
                has_changed |= self.run(pass, terms, |simplifier, terms| run(simplifier, terms, &mut formulas));
            }
        }

        self.freeze_from(terms, start);
        self.unconstrained.reinstate_for(terms, &formulas, &mut self.formulas);
        self.formulas.append(&mut formulas);
        if has_changed && self.has_quantifiers {
            self.keep_triggers(terms, &before);
        } else {
            self.has_changed_formulas |= has_changed;
        }
    }

    /// Runs the passes of a round until one changes something. Returns whether one did.
    fn run_round(&mut self, terms: &mut Terms, formulas: &mut Vec<Term>) -> bool {
        PASSES.iter().any(|pass| match pass.step {
            Step::EachRound(run) => self.run(pass, terms, |simplifier, terms| run(simplifier, terms, formulas)),
            Step::WhileRewriting | Step::Last(_) => false,
        })
    }

    /// Takes the `step` of a `pass`, if that is allowed. Returns whether it changed something.
    fn run(&mut self, pass: &Pass, terms: &mut Terms, step: impl FnOnce(&mut Self, &mut Terms)) -> bool {
        if !pass.is_on(terms) || pass.needs_no_quantifier && self.has_quantifiers {
            return false;
        }
        let before = (pass.count)(self);
        step(self, terms);
        (pass.count)(self) > before
    }

    /// The simplified `assumptions`, which hold no better than the innermost scope. Nothing is
    /// concluded from them.
    pub(crate) fn assume(&mut self, terms: &mut Terms, assumptions: &[Term]) -> Vec<Term> {
        let start = self.normaliser.known.keys.len();
        let mut simplified = assumptions.to_vec();
        self.normaliser.normalise(terms, &self.solutions, &mut simplified, false);
        self.freeze_from(terms, start);
        self.unconstrained.reinstate_for(terms, &simplified, &mut self.formulas);
        simplified
    }

    /// What the search would know these `formulas` as, unless a later pass has changed them further.
    pub(crate) fn normal_forms(&self, terms: &mut Terms, formulas: &[Term]) -> Vec<Term> {
        let mut normal = formulas.to_vec();
        Normaliser::default().normalise(terms, &self.solutions, &mut normal, false);
        normal
    }

    /// A new constant that equals the simplified `term` in the innermost scope.
    pub(crate) fn name(&mut self, terms: &mut Terms, term: Term) -> Term {
        let constant = terms.fresh_constant(terms.sort(term));
        self.formulas.push(terms.equal(constant, term));
        constant
    }

    /// Cached normal forms and the search now mention these constants, so they must stay.
    fn freeze_from(&mut self, terms: &mut Terms, start: usize) {
        for &term in &self.normaliser.known.keys[start..] {
            if terms.is_eliminable(term) {
                terms.set_frozen(term, true);
                self.frozen.push(term);
            }
        }
    }

    /// Splits conjunctions, keeping the order and dropping repeats.
    fn conjuncts(&mut self, terms: &mut Terms, formulas: &[Term]) -> Vec<Term> {
        let mut stack: Vec<Term> = formulas.iter().rev().copied().collect();
        let mut conjuncts = Vec::new();
        while let Some(formula) = stack.pop() {
            if formula == Term::TRUE || !self.scratch.insert(formula) {
                continue;
            }
            let (atom, positive) = terms.strip_not(formula);
            if terms.symbol(atom) != if positive { Symbol::AND } else { Symbol::OR } {
                conjuncts.push(formula);
                continue;
            }
            for position in (0..terms.arguments(atom).len()).rev() {
                stack.push(terms.signed(terms.arguments(atom)[position], positive));
            }
        }
        self.scratch.clear();
        conjuncts
    }

    /// Every term that it holds.
    pub(crate) fn roots(&self) -> impl Iterator<Item = Term> {
        let maps = self.normaliser.known.terms().chain(self.solutions.terms());
        self.formulas.iter().copied().chain(maps).chain(self.unconstrained.roots())
    }

    pub(crate) fn report(&self, mut add: impl FnMut(&str, u64)) {
        for pass in &PASSES {
            add(&format!("simplify.{}", pass.name), (pass.count)(self));
        }
        add("simplify.kept-triggers", self.kept_triggers);
    }
}
