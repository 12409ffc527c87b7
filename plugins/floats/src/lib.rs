//! The sorts of SMT-LIB's floating-point theory, with their literals and equality.
//!
//! The host's e-graph decides equality, and each of its classes gets a value of its own. That fails only
//! where a sort has more classes than values. Then a lemma lists the values that a term can have.

mod format;
mod rounding;
mod signature;

use cdsat_plugin_api::{
    Capabilities, Literal, ModuleDeclaration, Requirements, Search, Setup, Signature, Sort, Term, Theory, Value,
    declare_rules, export_module, name,
};
use rustc_hash::{FxHashMap, FxHashSet};
use signature::{Language, nth_value};

declare_rules! {
    const RULES = [SOME_VALUE = "some-value"];
}

#[derive(Default)]
struct Floats {
    /// How many of the shared terms have been looked at.
    seen: usize,
    /// The shared terms of each of its sorts, values included.
    members: FxHashMap<Sort, Vec<Term>>,
}

impl Floats {
    fn note_shared_terms(&mut self, search: &Search) {
        for &term in &search.shared_terms()[self.seen..] {
            let sort = search.sort(term);
            if search.own_sort_code(sort).is_some() {
                self.members.entry(sort).or_default().push(term);
            }
        }
        self.seen = search.shared_terms().len();
    }
}

/// One of `members` for each class that the model must give a value.
fn one_for_each_class(search: &Search, members: &[Term]) -> Vec<Term> {
    let mut classes = FxHashSet::default();
    members.iter().copied().filter(|&term| search.is_needed(term) && classes.insert(search.class(term))).collect()
}

/// States that `term` equals one of the `count` values of its sort.
fn list_values(search: &mut Search, term: Term, count: u64) {
    let sort = search.sort(term);
    let mut clause: Vec<Literal> = Vec::new();
    for position in 0..count {
        let value = nth_value(search, sort, position);
        clause.push(search.equality(term, value.term()));
    }
    search.lemma(&clause, SOME_VALUE);
}

impl Theory for Floats {
    type Signature = Language;

    const DECLARATION: ModuleDeclaration = ModuleDeclaration::new(
        "floats",
        "Rounding modes and floating-point numbers, with literals and equality",
        RULES,
    )
    .with(Capabilities::SKIPS_IRRELEVANT);

    const REQUIREMENTS: Requirements =
        Requirements::NONE.with_extensions(&[name("sorts/1"), name("syntax/1"), name("values/1")]);

    fn new(_: &Setup) -> Self {
        Self::default()
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        if search.sort(term) != Sort::BOOL {
            search.share(term);
        }
    }

    fn final_check(&mut self, search: &mut Search) {
        self.note_shared_terms(search);
        for (&sort, members) in &self.members {
            let Some(count) = Language::cardinality(search, sort).count() else { continue };
            let mut classes = one_for_each_class(search, members);
            let excess = (classes.len() as u64).saturating_sub(count);
            // At most `count` classes hold a value, so enough are left.
            classes.retain(|&term| search.as_value(search.class(term)).is_none());
            for &term in classes.iter().take(excess as usize) {
                if search.should_stop(count as u32) {
                    return;
                }
                list_values(search, term, count);
            }
        }
    }

    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        self.note_shared_terms(search);
        let classes = one_for_each_class(search, self.members.get(&sort).map_or(&[], Vec::as_slice));
        let taken: FxHashSet<Value> = classes.iter().filter_map(|&term| search.as_value(search.class(term))).collect();
        let candidates = search.enumerate(sort, (taken.len() + terms.len()) as u32);
        let mut spare = candidates.into_iter().filter(|value| !taken.contains(value));
        let mut chosen = FxHashMap::default();
        for &term in terms {
            let class = search.class(term);
            let value = search.as_value(class).unwrap_or_else(|| {
                *chosen.entry(class).or_insert_with(|| spare.next().expect("the final check has counted the classes"))
            });
            values.push(value);
        }
    }
}

export_module!("floats", Floats);
