//! The theory module: what the host calls.

mod registration;
mod values;

use cdsat_arithmetic::{Arithmetic, Domain, LinearForm, Operator, Relation};
use cdsat_plugin_api::{
    Basis, Capabilities, DenseMap, Kind, Literal, ModuleDeclaration, Search, Setup, Sort, Statistics, Symbol, Term,
    Terms, Theory, Value, declare_rules, name,
};

use crate::constraint::is_in_fragment;
use crate::edges::Vertex;
use crate::network::Network;
use crate::options::Options;
use crate::scale::Scale;

declare_rules! {
    pub(crate) const RULES = [
        NEGATIVE_CYCLE = "negative-cycle",
        WEAKER_BOUND = "weaker-bound",
        SHORTER_PATH = "shorter-path",
        DEFINITION = "definition",
    ];
}

/// The only new atoms are the two bounds of each equality.
const BASIS: Basis = Basis::finite(&[name("+"), name("*"), name("<="), name(">="), name("to_real")]);

/// Difference logic over the integers or the reals.
pub struct Difference {
    options: Options,
    network: Network,
    vertices: DenseMap<Term, Vertex>,
    /// The first term settles which sort the graph is for.
    scale: Option<Scale>,
    /// How many negative cycles earlier checks met.
    earlier_cycles: u64,
    /// How often this check has backtracked, which is about once for each conflict of any kind.
    backjumps: u64,
}

impl Theory for Difference {
    type Signature = Arithmetic;

    const DECLARATION: ModuleDeclaration =
        ModuleDeclaration::new("difference", "Integer and real difference logic by negative-cycle detection", RULES)
            .with(Capabilities::DECIDES_EQUALITY.and(Capabilities::SKIPS_IRRELEVANT))
            .with_basis(BASIS)
            .with_options(Options::DECLARATIONS);

    fn accepts(terms: &mut Terms, term: Term) -> bool {
        is_in_fragment(terms, term)
    }

    fn new(setup: &Setup) -> Self {
        let mut network = Network::default();
        network.graph.add_vertex();
        Self {
            options: Options::read(setup),
            network,
            vertices: DenseMap::default(),
            scale: None,
            earlier_cycles: 0,
            backjumps: 0,
        }
    }

    fn inspect(&mut self, _: &mut Search, _: &[Term], _: usize) {
        (self.earlier_cycles, self.backjumps) = (self.network.cycles, 0);
        self.network.drop_partial_closure();
    }

    /// An equality is two bounds, so that its negation is a choice for the Boolean search.
    fn define(&mut self, search: &mut Search, atom: Term) -> Option<Term> {
        let (Kind::Core(Symbol::EQUAL), &[left, right]) = search.view(atom) else { return None };
        let difference = LinearForm::difference(search, left, right);
        let bounds = [Relation::AtMost, Relation::AtLeast].map(|relation| difference.clone().atom(search, relation));
        for bound in bounds {
            // If it is optional, as part of an `ite`, it stops being so.
            if search.existing_literal(bound).is_some() {
                search.literal(bound);
            }
        }
        Some(search.and(&bounds))
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        if let Some(domain) = Domain::of_term(search, term) {
            if self.scale.get_or_insert_with(|| Scale::new(domain)).domain != domain {
                search.give_up("the problem has both integers and reals");
            }
        } else if let Some(relation) = Operator::of(search, term).and_then(Operator::relation) {
            self.register_comparison(search, term, relation);
        } else {
            self.register_equality(search, term);
        }
    }

    fn propagate(&mut self, search: &mut Search, entries: &[Literal]) {
        if self.is_time_to_be_dense() {
            self.network.make_dense(search);
        }
        self.network.propagate(search, entries);
    }

    fn explain(&mut self, _: &Search, literal: Literal, token: u32, premises: &mut Vec<Literal>) {
        self.network.explain(literal, token, premises);
    }

    fn backtrack(&mut self, level: u32) {
        self.backjumps += 1;
        self.network.backtrack(level);
    }

    /// With exhaustive propagation either phase is consistent, and the host's saved one measures better.
    fn suggest_phase(&mut self, literal: Literal) -> Option<bool> {
        if self.network.is_dense() { None } else { self.network.phase(literal) }
    }

    fn restart(&mut self, search: &mut Search) {
        self.network.catch_up(search);
    }

    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        self.model_values(search, sort, terms, values);
    }

    fn in_basis(&self, terms: &mut Terms, atom: Term) -> bool {
        is_in_fragment(terms, atom)
    }

    fn statistics(&self, statistics: &mut Statistics) {
        self.network.report(statistics);
    }
}

impl Difference {
    /// All distances cost much per edge, which pays only where most conflicts are negative cycles.
    fn is_time_to_be_dense(&self) -> bool {
        let cycles = self.network.cycles - self.earlier_cycles;
        !self.network.is_dense()
            && self.network.graph.vertices() <= self.options.dense_limit
            && cycles >= self.options.dense_after
            && 3 * cycles >= 2 * self.backjumps
    }
}
