//! Eliminating unconstrained terms (Brummayer; Bruttomesso and others).
//!
//! If a constant occurs once, and can give its parent any value, the parent might as well be a new
//! constant. That stops being true when a later assertion mentions the constant. The equality of
//! the parent and its stand-in is then asserted after all, in the scope of that assertion.

use crate::terms::{PostOrder, Sort, Symbol, Term, TermMap, TermSet, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

struct Elimination {
    constant: Term,
    /// The value that the constant needs, in terms of the stand-in.
    inverse: Term,
    /// The stand-in equals the parent.
    definition: Term,
    reinstated: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    eliminations: usize,
    reinstated: usize,
    searched: usize,
}

pub(super) struct Unconstrained {
    eliminations: Vec<Elimination>,
    by_constant: FxHashMap<Term, usize>,
    reinstated: Vec<usize>,
    /// Terms known to mention no constant that is still eliminated.
    searched: TermSet,
    /// The new terms of the current batch, those with a stand-in, how often each is used, and
    /// what each becomes.
    batch: TermSet,
    replaced: TermSet,
    uses: TermMap<u8>,
    images: TermMap<Term>,
    pub(super) eliminated: u64,
}

impl Default for Unconstrained {
    fn default() -> Self {
        Self {
            eliminations: Vec::new(),
            by_constant: FxHashMap::default(),
            reinstated: Vec::new(),
            searched: TermSet::default(),
            batch: TermSet::default(),
            replaced: TermSet::default(),
            uses: TermMap::new(0),
            images: TermMap::new(Term::NONE),
            eliminated: 0,
        }
    }
}

impl Unconstrained {
    pub(super) fn mark(&self) -> Mark {
        Mark { eliminations: self.eliminations.len(), reinstated: self.reinstated.len(), searched: self.searched.len() }
    }

    pub(super) fn restore_to(&mut self, mark: Mark) {
        self.reinstated.drain(mark.reinstated..).for_each(|index| self.eliminations[index].reinstated = false);
        for elimination in self.eliminations.drain(mark.eliminations..) {
            self.by_constant.remove(&elimination.constant);
        }
        self.searched.truncate(mark.searched);
    }

    #[inline]
    pub(super) fn inverse(&self, constant: Term) -> Option<Term> {
        let elimination = &self.eliminations[*self.by_constant.get(&constant)?];
        (!elimination.reinstated).then_some(elimination.inverse)
    }

    /// Whether `term` is part of a formula that has been handed to the search.
    pub(super) fn is_in_search(&self, term: Term) -> bool {
        self.searched.contains(term)
    }

    pub(super) fn roots(&self) -> impl Iterator<Item = Term> {
        let eliminations = self.eliminations.iter().flat_map(|one| [one.constant, one.inverse, one.definition]);
        eliminations.chain(self.searched.members().iter().copied())
    }

    pub(super) fn eliminate(&mut self, terms: &mut Terms, formulas: &mut [Term]) {
        self.count_uses(terms, formulas);
        let has_single_use = |term: Term| self.uses.get(term) == 1 && terms.is_eliminable(term);
        if self.batch.members().iter().any(|&term| has_single_use(term)) {
            let mut arguments = Vec::new();
            for position in 0..self.batch.len() {
                let term = self.batch.members()[position];
                arguments.clear();
                arguments.extend(terms.operands(term).iter().map(|&old| self.images.get(old).some().unwrap_or(old)));
                let image = self.image(terms, term, &arguments);
                self.images.set(term, image);
            }
            formulas.iter_mut().for_each(|formula| *formula = self.images.get(*formula).some().unwrap_or(*formula));
        }
        for &term in self.batch.members() {
            self.uses.set(term, 0);
            self.images.set(term, Term::NONE);
        }
        self.batch.clear();
        self.replaced.clear();
    }

    fn count_uses(&mut self, terms: &Terms, formulas: &[Term]) {
        let mut walk = PostOrder::default();
        let count = |uses: &mut TermMap<u8>, term: Term| {
            if !self.searched.contains(term) {
                uses.set(term, uses.get(term).saturating_add(1));
            }
        };
        for &formula in formulas {
            walk.start(formula);
            while let Some(term) = walk.next(terms, |term| self.batch.contains(term) || self.searched.contains(term)) {
                self.batch.insert(term);
                terms.operands(term).iter().for_each(|&argument| count(&mut self.uses, argument));
            }
            count(&mut self.uses, formula);
        }
    }

    /// What `term` becomes when its arguments have become `arguments`.
    fn image(&mut self, terms: &mut Terms, term: Term, arguments: &[Term]) -> Term {
        let (symbol, sort) = (terms.symbol(term), terms.sort(term));
        if terms.spend() {
            return term;
        }
        let changed = arguments != terms.operands(term);
        let is_loose = |position: &usize| {
            let old = terms.operands(term)[*position];
            self.uses.get(old) == 1 && (terms.is_eliminable(old) || self.replaced.contains(old))
        };
        let loose: Vec<Term> = (0..arguments.len()).filter(is_loose).map(|position| arguments[position]).collect();
        let can_invert =
            terms.interpreter(term).is_some() || symbol == Symbol::EQUAL || symbol == Symbol::ITE && loose.len() > 1;
        if can_invert && !loose.is_empty() {
            let (parent, stand_in) = (terms.raw(symbol, arguments, sort), terms.fresh_constant(sort));
            if let Some(inverses) = inverses(terms, parent, &loose, stand_in) {
                let definition = terms.raw(Symbol::EQUAL, &[stand_in, parent], Sort::BOOL);
                for (constant, inverse) in inverses {
                    self.by_constant.insert(constant, self.eliminations.len());
                    self.eliminations.push(Elimination { constant, inverse, definition, reinstated: false });
                }
                self.replaced.insert(term);
                self.eliminated += 1;
                return stand_in;
            }
        }
        if changed { terms.apply(symbol, arguments, sort) } else { term }
    }

    /// Adds to `definitions` those of the eliminated constants that `formulas` mention.
    pub(super) fn reinstate_for(&mut self, terms: &mut Terms, formulas: &[Term], definitions: &mut Vec<Term>) {
        let mut next = self.searched.len();
        terms.gather(formulas.iter().copied(), &mut self.searched);
        while let Some(&term) = self.searched.members().get(next) {
            next += 1;
            let Some(&index) = self.by_constant.get(&term) else { continue };
            let elimination = &mut self.eliminations[index];
            elimination.reinstated = true;
            self.reinstated.push(index);
            let definition = normal_definition(terms, elimination.definition);
            definitions.push(definition);
            terms.gather([definition], &mut self.searched);
        }
    }
}

/// Values for one of the `loose` arguments of `parent`, or else for all, that make it equal `result`.
fn inverses(terms: &mut Terms, parent: Term, loose: &[Term], result: Term) -> Option<Vec<(Term, Term)>> {
    let arguments = terms.arguments(parent).to_vec();
    let is_loose: FxHashSet<Term> = loose.iter().copied().collect();
    let free: Vec<bool> = arguments.iter().map(|argument| is_loose.contains(argument)).collect();
    let positions = || (0..arguments.len()).filter(|&position| free[position]);
    if terms.symbol(parent) == Symbol::ITE {
        return Some(
            positions()
                .map(|position| (arguments[position], if position == 0 { free[1].into() } else { result }))
                .collect(),
        );
    }
    let alone = positions().find_map(|position| Some((arguments[position], invert(terms, parent, position, result)?)));
    if alone.is_some() || loose.len() == 1 {
        return alone.map(|inverse| vec![inverse]);
    }
    positions()
        .map(|position| Some((arguments[position], terms.invert_together(parent, &free, position, result)?)))
        .collect()
}

fn invert(terms: &mut Terms, parent: Term, position: usize, result: Term) -> Option<Term> {
    if terms.interpreter(parent).is_some() {
        return terms.invert(parent, position, result);
    }
    let other = terms.arguments(parent)[1 - position];
    Some(terms.equal(other, result))
}

/// The parent was kept as it stood, so that the constant could be found in it.
fn normal_definition(terms: &mut Terms, definition: Term) -> Term {
    let [left, right] = [0, 1].map(|side| {
        let side = terms.arguments(definition)[side];
        let arguments = terms.arguments(side).to_vec();
        if arguments.is_empty() { side } else { terms.apply(terms.symbol(side), &arguments, terms.sort(side)) }
    });
    terms.equal(left, right)
}
