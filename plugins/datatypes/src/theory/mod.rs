//! Datatypes in the search (Barrett, Shikanian and Tinelli, "An Abstract Decision Procedure for a
//! Theory of Inductive Data Types").
//!
//! `structure` states enough about each term for congruence to do the rest. `classes` follows the
//! e-graph to find clashes and cycles, and `model` gives every class a value of its own.

mod arrays;
mod classes;
mod model;
mod structure;

use crate::bridging::Bridging;
use crate::shape::Constructor;
use crate::signature::{Language, Operator};
use cdsat_plugin_api::{
    Basis, Capabilities, Literal, ModuleDeclaration, Pair, Requirements, Search, Setup, Sort, Term, Theory, Value,
    declare_options, declare_rules, name,
};
pub(crate) use classes::Classes;
use model::Model;
use rustc_hash::FxHashMap;
use structure::Structure;

declare_rules! {
    pub(crate) const RULES = [
        COLLAPSE = "collapse",
        LABEL = "label",
        INSTANTIATE = "instantiate",
        SPLIT = "split",
        CLASH = "clash",
        CYCLE = "cycle",
        UNFOLD = "unfold",
        DEPTH = "depth",
        RANGE = "range",
        COUNT = "count",
    ];
}

/// Only recursive functions make it infinite. The host puts arguments in their bodies.
const BASIS: Basis = Basis::infinite(&[
    name("constructor"),
    name("selector"),
    name("is"),
    name("unspecified-selector"),
    name("recursive-call"),
    name("+"),
    name("-"),
    name("*"),
    name("<="),
    name("mod"),
    name("select"),
    name("store"),
    name("const"),
])
.with_declared();

declare_options! {
    struct Options {
        depth "depth": u32 (1..=1 << 20) = 200,
            "How many guessed cases deep a recursive function is unfolded";
        unfoldings "unfoldings": u64 (1..=1 << 30) = 100_000,
            "How many calls one check may unfold; a deep one counts for more";
    }
}

pub(crate) struct Datatypes {
    classes: Classes,
    structure: Structure,
    bridging: Bridging,
    /// The candidate, for each group of sorts that hold each other, by its first.
    models: FxHashMap<Sort, Model>,
}

impl Theory for Datatypes {
    type Signature = Language;

    const DECLARATION: ModuleDeclaration =
        ModuleDeclaration::new("datatypes", "Algebraic datatypes and recursive functions", RULES)
            .with(Capabilities::SKIPS_IRRELEVANT)
            .with_basis(BASIS)
            .with_options(Options::DECLARATIONS);

    const REQUIREMENTS: Requirements = Requirements::NONE.with_extensions(&[
        name("deepening/1"),
        name("definitions/1"),
        name("merges/1"),
        name("names/1"),
        name("syntax/1"),
        name("values/1"),
    ]);

    fn new(setup: &Setup) -> Self {
        let options = Options::read(setup);
        let bridging = Bridging::new(options.depth, options.unfoldings);
        Self { classes: Classes::default(), structure: Structure::default(), bridging, models: FxHashMap::default() }
    }

    fn inspect(&mut self, search: &mut Search, _: &[Term], _: usize) {
        self.bridging.start_check(search);
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        if search.definition_of(search.sort(term)).is_some() {
            self.classes.add(search, term);
        }
        self.structure.register(search, term);
        self.bridging.register(search, term);
    }

    fn propagate(&mut self, search: &mut Search, entries: &[Literal]) {
        for &entry in entries {
            self.structure.assigned(search, entry);
            self.bridging.assigned(search, entry);
        }
        self.classes.follow_merges(search);
    }

    fn backtrack(&mut self, level: u32) {
        self.classes.backtrack(level);
    }

    fn final_check(&mut self, search: &mut Search) {
        self.models.clear();
        if self.classes.are_acyclic(search) {
            self.structure.label_classes(search, &self.classes);
            self.bridging.final_check(search, &self.classes);
        }
    }

    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        let group = self.classes.group(sort);
        // Values that containers hold change from one call to the next.
        if !group.containers.is_empty() || !self.models.contains_key(&group.datatypes[0]) {
            let model = self.models.entry(group.datatypes[0]).or_default();
            model.rebuild(search, &self.classes, group, &self.bridging.measures);
        }
        let model = &self.models[&group.datatypes[0]];
        values
            .extend(terms.iter().map(|&term| model.value(search, term).unwrap_or_else(|| search.default_value(sort))));
    }

    fn care(&mut self, _: &mut Search, pairs: &mut Vec<Pair>) {
        self.models.values_mut().for_each(|model| pairs.append(&mut model.pairs));
    }

    fn check_candidate(&mut self, search: &mut Search) {
        self.bridging.bound_depth(search);
        for model in self.models.values_mut() {
            for shortage in model.shortages.drain(..) {
                model.unlabelled.extend(self.bridging.settle(search, shortage));
            }
            model.unlabelled.drain(..).for_each(|term| self.structure.split(search, term));
        }
    }

    fn finish_model(&mut self, search: &mut Search) {
        for &selection in &self.structure.selections {
            let subject = search.model_value(search.arguments(selection)[0]);
            if let Some((subject, result)) = subject.zip(search.model_value(selection))
                && Constructor::at_head(search, subject.term()) != Some(Constructor::behind(search, selection))
            {
                let point = Operator::Unspecified.like(search, selection, &[subject.term()]);
                search.define_entry(search.symbol(point), &[subject], result);
            }
        }
    }
}
