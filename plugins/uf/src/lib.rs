//! Uninterpreted sorts and functions for cdsat.
//!
//! The host's e-graph does congruence closure. This module adds what it cannot do alone: models
//! and the care function, and the lemmas that let the search reason about equalities that the input
//! does not mention.

mod ackermann;
mod diamonds;
mod distinct;
mod elements;
mod functions;
mod symmetry;

use cdsat_plugin_api::{
    Basis, Capabilities, Kind, Literal, ModuleDeclaration, Pair, Search, Setup, Sort, Symbol, Term, Terms, Theory,
    Value, declare_options, declare_rules, export_module,
};

declare_rules! {
    const RULES = [
        DIAMOND = "diamond",
        SYMMETRY = "symmetry",
        ACKERMANN = "ackermann",
        TRANSITIVITY = "transitivity",
        DISTINCT = "distinct",
    ];
}

declare_options! {
    struct Options {
        diamonds "diamonds": bool = true,
            "Learn the equalities that every branch of a disjunction implies";
        symmetry "symmetry": bool = true,
            "Break symmetries between the constants of a finite domain";
        ackermann "ackermann": u32 (0..=1 << 20) = 10,
            "Uses of a congruence before it becomes a clause; 0 is never";
        transitivity "transitivity": u32 (0..=1 << 20) = 10,
            "Uses of a transitivity step before it becomes a clause; 0 is never";
    }
}

struct Uninterpreted {
    finds_diamonds: bool,
    breaks_symmetries: bool,
    functions: functions::Functions,
    lemmas: ackermann::Lemmas,
    distinct: distinct::Expansions,
}

impl Theory for Uninterpreted {
    type Signature = elements::Elements;

    const DECLARATION: ModuleDeclaration = ModuleDeclaration::new("uf", "Uninterpreted sorts and functions", RULES)
        .with(Capabilities::OWNS_DECLARED.and(Capabilities::SKIPS_IRRELEVANT))
        .with_basis(Basis::finite(&[]).with_declared())
        .with_options(Options::DECLARATIONS);

    fn new(setup: &Setup) -> Self {
        let options = Options::read(setup);
        Self {
            finds_diamonds: options.diamonds,
            breaks_symmetries: options.symmetry,
            functions: functions::Functions::default(),
            lemmas: ackermann::Lemmas::new(options.ackermann, options.transitivity),
            distinct: distinct::Expansions::default(),
        }
    }

    fn inspect(&mut self, search: &mut Search, formulas: &[Term], first_new: usize) {
        if self.finds_diamonds {
            diamonds::learn(search, &formulas[first_new..]);
        }
        // It reads the whole problem, which pays only when much of that is new.
        if self.breaks_symmetries && first_new <= formulas.len() / 2 {
            symmetry::break_symmetries(search, formulas);
        }
        self.lemmas.start(search);
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        match search.view(term) {
            (Kind::Core(Symbol::DISTINCT), _) => {
                let literal = search.literal(term);
                search.watch(literal);
            }
            (Kind::Declared | Kind::Foreign, [_, ..]) if search.is_uninterpreted(term) => self.functions.add(term),
            _ => {}
        }
    }

    fn propagate(&mut self, search: &mut Search, entries: &[Literal]) {
        entries.iter().for_each(|&entry| self.distinct.expand(search, entry));
    }

    fn restart(&mut self, search: &mut Search) {
        self.lemmas.add_due(search);
    }

    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        elements::one_for_each_class(search, sort, terms, values);
    }

    fn care(&mut self, search: &mut Search, pairs: &mut Vec<Pair>) {
        self.functions.care(search, pairs);
    }

    fn finish_model(&mut self, search: &mut Search) {
        self.functions.define(search);
    }

    /// It only ever makes equalities, and formulas over them.
    fn in_basis(&self, terms: &mut Terms, atom: Term) -> bool {
        matches!(terms.kind(atom), Kind::Core(Symbol::EQUAL | Symbol::AND | Symbol::OR))
    }
}

export_module!("uf", Uninterpreted);
