//! The patterns that say which instances of a formula are worth making.

mod infer;

use cdsat_plugin_api::{Kind, Term, Terms};
use rustc_hash::FxHashMap;

/// Sets of variables are bit masks. A formula with more gets no pattern.
const MAX_VARIABLES: usize = 128;
/// The most places in one pattern. Matching recurs that deep.
const MAX_PLACES: usize = 400;

type Variables = u128;

pub(crate) struct Triggers {
    /// The constants that stand for the variables: the formula's own, and then those of formulas inside it.
    /// A pattern may have the latter, and they match anything.
    pub(crate) variables: Vec<Term>,
    /// How many are the formula's own.
    pub(crate) bound: usize,
    /// Each is a list of terms that must all match, and that have all its own variables between them.
    pub(crate) patterns: Vec<Vec<Term>>,
    /// The script chose them, so it wants no other instance.
    pub(crate) are_given: bool,
    /// The variables in each term that has some.
    masks: FxHashMap<Term, Variables>,
}

impl Triggers {
    pub(crate) fn of(terms: &mut Terms, formula: Term) -> Self {
        let mut this = Self {
            variables: Vec::new(),
            bound: 0,
            patterns: Vec::new(),
            are_given: false,
            masks: FxHashMap::default(),
        };
        let Some(variables) = this.add_variables(terms, formula) else { return this };
        this.bound = variables.len();
        for mut pattern in terms.patterns(formula, &variables) {
            pattern.iter().for_each(|&term| drop(this.open_subterms(terms, term)));
            pattern.retain(|&term| !this.is_ground(term));
            if this.is_usable(terms, &pattern) && !this.patterns.contains(&pattern) {
                this.patterns.push(pattern);
            }
        }
        this.are_given = !this.patterns.is_empty();
        if !this.are_given {
            this.patterns = infer::patterns(terms, &mut this, formula);
        }
        this
    }

    /// New constants for the variables of `formula`, unless that makes too many.
    fn add_variables(&mut self, terms: &mut Terms, formula: Term) -> Option<Vec<Term>> {
        let (sorts, start) = (terms.bound_sorts(formula), self.variables.len());
        if start + sorts.len() > MAX_VARIABLES {
            return None;
        }
        for sort in sorts {
            let variable = terms.fresh_constant(sort);
            self.masks.insert(variable, 1 << self.variables.len());
            self.variables.push(variable);
        }
        Some(self.variables[start..].to_vec())
    }

    pub(crate) fn is_ground(&self, term: Term) -> bool {
        !self.masks.contains_key(&term)
    }

    fn mask(&self, parts: &[Term]) -> Variables {
        parts.iter().filter_map(|part| self.masks.get(part)).fold(0, |all, mask| all | mask)
    }

    fn own_variables(&self) -> Variables {
        Variables::MAX >> (MAX_VARIABLES - self.bound)
    }

    /// Whether the `parts` have all the variables, and nothing above those but applications.
    fn is_usable(&self, terms: &Terms, parts: &[Term]) -> bool {
        let covers = self.mask(parts) & self.own_variables() == self.own_variables();
        if !covers || parts.iter().any(|&part| terms.arguments(part).is_empty()) {
            return false;
        }
        let mut pending = parts.to_vec();
        for _ in 0..MAX_PLACES {
            let Some(term) = pending.pop() else { return true };
            match terms.view(term) {
                _ if self.is_ground(term) => {}
                (Kind::Declared | Kind::Foreign, arguments) => pending.extend(arguments),
                _ => return false,
            }
        }
        false
    }

    /// The subterms of `root` that have variables, arguments first.
    fn open_subterms(&mut self, terms: &Terms, root: Term) -> Vec<Term> {
        let mut open = terms.subterms(root, |_| false);
        open.retain(|&term| {
            let mask = self.mask(terms.arguments(term));
            mask != 0 && *self.masks.entry(term).or_insert(mask) != 0
        });
        open
    }
}
