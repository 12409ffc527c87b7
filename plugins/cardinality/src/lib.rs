//! The leading theory of cdsat. It knows every sort, and makes the modules agree on which shared
//! terms are equal.
//!
//! The owner of a sort proposes values, and the e-graph has its classes. They agree when each
//! class has one value, and when any two terms that a module cares about have the same value only
//! if they are in one class. Where they do not, an equality atom lets the search settle it. No sort
//! is taken to be infinite: `sizes` keeps each within its bounds.

mod clique;
mod sizes;

use cdsat_plugin_api::{
    Basis, Capabilities, Kind, LiteralForms, ModuleDeclaration, Pair, Rule, Search, Setup, Signature,
    SignatureDeclaration, Symbol, Term, Terms, Theory, declare_rules, export_module,
};
use rustc_hash::FxHashMap;

declare_rules! {
    const RULES = [SAME_CLASS = "same-class", SAME_VALUE = "same-value", AT_MOST = "at-most", AT_LEAST = "at-least"];
}

#[derive(Default)]
struct Leader {
    sizes: sizes::Sizes,
}

impl Signature for Leader {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new("cardinality/1", &[], &[], LiteralForms::NONE);
}

impl Theory for Leader {
    type Signature = Self;

    const DECLARATION: ModuleDeclaration = ModuleDeclaration::new(
        "cardinality",
        "The leading theory: holds the sizes of sorts, and agrees equalities between modules",
        RULES,
    )
    .with(
        Capabilities::LEADS
            .and(Capabilities::KNOWS_EVERY_SORT)
            .and(Capabilities::HOLDS_BOUNDS)
            .and(Capabilities::SKIPS_IRRELEVANT),
    )
    .with_basis(Basis::finite(&[]).with_declared());

    fn new(_: &Setup) -> Self {
        Self::default()
    }

    fn inspect(&mut self, search: &mut Search, formulas: &[Term], first_new: usize) {
        // It reads the whole problem, which pays only when much of that is new.
        if first_new <= formulas.len() / 2 {
            sizes::count_pigeons(search, formulas);
        }
    }

    fn final_check(&mut self, search: &mut Search) {
        self.sizes.keep_upper_bounds(search);
    }

    fn agree(&mut self, search: &mut Search, pairs: &[Pair]) {
        for Pair(left, right) in divided_classes(search) {
            propose_equal(search, left, right, SAME_CLASS);
        }
        for &Pair(left, right) in pairs {
            if search.model_value(left) == search.model_value(right) && search.class(left) != search.class(right) {
                propose_equal(search, left, right, SAME_VALUE);
            }
        }
    }

    /// Only once the other modules have closed their sorts can it be seen whether those are too small.
    fn check_candidate(&mut self, search: &mut Search) {
        self.sizes.keep_lower_bounds(search);
    }

    fn in_basis(&self, terms: &mut Terms, atom: Term) -> bool {
        matches!(terms.kind(atom), Kind::Core(Symbol::EQUAL | Symbol::DISTINCT))
    }
}

/// Pairs of terms in one class that have different values.
fn divided_classes(search: &Search) -> Vec<Pair> {
    let (mut first_members, mut pairs) = (FxHashMap::default(), Vec::new());
    for &term in search.shared_terms() {
        let Some(value) = search.model_value(term) else { continue };
        let (first, first_value) = *first_members.entry(search.class(term)).or_insert((term, value));
        if value != first_value {
            pairs.push(Pair(first, term));
        }
    }
    pairs
}

/// Trying `true` first keeps the model or the class that suggested it.
fn propose_equal(search: &mut Search, left: Term, right: Term, rule: Rule) {
    let equal = search.equality(left, right);
    search.split(equal, rule);
}

export_module!("cardinality", Leader);
