//! Nonlinear real and integer arithmetic by model construction, after Jovanović and de Moura,
//! "Solving Non-linear Arithmetic", and Jovanović, "Solving Nonlinear Integer Arithmetic with MCSAT".
//!
//! Unknowns get values by first-order decisions. A constraint with one unknown left excludes
//! intervals of its values, and one with none is evaluated. When the intervals cover the line, the
//! explanation is a set of conditions on the assigned unknowns under which they still do.

mod atoms;
mod cell;
mod constraint;
mod covering;
mod decide;
mod definitions;
mod explain;
mod feasible;
mod orthant;
mod pin;
mod projection;
mod read;
mod reduce;
mod signs;
mod strategy;
mod unknowns;
mod watch;

use cdsat_arithmetic::{Arithmetic, Operator, algebraic_value};
use cdsat_plugin_api::{
    Basis, Capabilities, DenseMap, Literal, ModuleDeclaration, Requirements, Search, Setup, Sort, Statistics, Term,
    Theory, Value, declare_options, declare_rules, export_module, name,
};
use cdsat_polynomial::{Meter, Outcome, Stopped, Variable};
use constraint::{Constraint, ConstraintId};
use rustc_hash::FxHashSet;

declare_rules! {
    const RULES = [
        EVALUATION = "evaluation",
        RESOLUTION = "resolution",
        CELL = "cell",
        DEFINITION = "definition",
        ORDER = "order",
        BOUND = "bound",
    ];
}

declare_options! {
    struct Options {
        fix_order_after "fix-order-after": u64 (0..=i64::MAX as u64) = 100_000,
            "Explanations after which the unknowns keep one order, which makes the basis finite over the reals";
    }
}

/// The limits of the search, for polynomial operations to spend from.
struct Clock<'a, 'b>(&'a mut Search<'b>);

impl Meter for Clock<'_, '_> {
    fn spend(&mut self, ticks: usize) -> Outcome<()> {
        if self.0.should_stop(ticks.try_into().unwrap_or(u32::MAX)) { Err(Stopped) } else { Ok(()) }
    }
}

#[derive(Clone, Copy)]
enum Meaning {
    Unknown(Variable),
    Constraint(ConstraintId),
}

#[derive(Default)]
struct Nonlinear {
    unknowns: unknowns::Unknowns,
    reader: read::Reader,
    constraints: Vec<Constraint>,
    meanings: DenseMap<cdsat_plugin_api::Variable, Meaning>,
    feasible: feasible::FeasibleSets,
    projections: projection::Projections,
    strategy: strategy::Strategy,
    /// Constraints that no entry of the trail would bring up: new ones, and all after a limit was reached.
    unvisited: Vec<ConstraintId>,
    /// The atoms that explanations have made, until they are registered.
    derived: FxHashSet<Term>,
    premises: Vec<Literal>,
}

impl Theory for Nonlinear {
    type Signature = Arithmetic;

    const DECLARATION: ModuleDeclaration = ModuleDeclaration::new(
        "nonlinear",
        "Nonlinear real and integer arithmetic by model construction and cylindrical cells",
        RULES,
    )
    .with(Capabilities::DECIDES_EQUALITY.and(Capabilities::DECIDES_CONGRUENCE).and(Capabilities::NEEDS_MODEL_FIRST))
    .with_basis(
        Basis::infinite(&[
            name("+"),
            name("*"),
            name("<="),
            name(">="),
            name("to_real"),
            name("root-atom"),
            name("div"),
            name("/0"),
            name("div0"),
            name("mod0"),
        ])
        .with_declared(),
    )
    .with_options(Options::DECLARATIONS);

    const REQUIREMENTS: Requirements = Requirements::NONE.with_extensions(&[name("deepening/1")]);

    fn new(setup: &Setup) -> Self {
        Self {
            strategy: strategy::Strategy::new(Options::read(setup).fix_order_after, setup.seed()),
            ..Self::default()
        }
    }

    fn inspect(&mut self, search: &mut Search, _: &[Term], _: usize) {
        self.begin_check(search);
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        if search.sort(term) == Sort::BOOL {
            self.add_constraint(search, term);
        } else if !read::is_polynomial_operator(Operator::of(search, term)) {
            self.variable(search, term);
        }
    }

    fn propagate(&mut self, search: &mut Search, entries: &[Literal]) {
        self.take_in(search, entries);
    }

    fn backtrack(&mut self, level: u32) {
        self.unknowns.backtrack(level);
        self.feasible.backtrack(level);
        self.strategy.backtrack(level);
    }

    fn suggest_phase(&mut self, literal: Literal) -> Option<bool> {
        let &Meaning::Constraint(id) = self.meanings.get(literal.variable())? else { return None };
        Some(self.preferred_entry(id)? == literal)
    }

    fn decide(&mut self, search: &mut Search, term: Term, _: Option<Value>) -> Option<Value> {
        self.choose_value(search, self.unknowns.of_term(term)?)
    }

    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        for &term in terms {
            let (numerator, denominator) = self.read(search, term);
            let number = self.unknowns.point.value_of_quotient(&numerator, &denominator, &mut Clock(search));
            let Ok(number) = number else { return };
            values.push(algebraic_value(search, sort, &number));
        }
    }

    fn statistics(&self, statistics: &mut Statistics) {
        statistics.count("unknowns", self.unknowns.len() as u64);
        statistics.count("constraints", self.constraints.len() as u64);
    }
}

export_module!("nonlinear", Nonlinear);
