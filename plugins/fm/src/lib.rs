//! Linear real arithmetic by model construction: the LRA module of Bonacina, Graham-Lengrand and
//! Shankar, implemented after Jovanović, Barrett and de Moura, "The Design and Implementation of
//! the Model Constructing Satisfiability Calculus".
//!
//! Unknowns get values by first-order decisions. A constraint with one unknown left narrows that
//! unknown's feasible set, and one with none is evaluated. When a feasible set becomes empty,
//! Fourier-Motzkin resolution gives an atom over the assigned unknowns that their values falsify.

mod constraint;
mod decide;
mod explain;
mod feasible;
mod watch;

use cdsat_arithmetic::{Arithmetic, Domain, LinearForm, Operator, Relation, is_nonlinear, rounding_axioms, value};
use cdsat_plugin_api::{
    Basis, Capabilities, DenseMap, Kind, Literal, ModuleDeclaration, Search, Setup, Sort, Statistics, Symbol, Term,
    Terms, Theory, TrailedCell, TrailedVec, Value, Variable, declare_options, declare_rules, export_module, name,
};
use cdsat_rational::Rational;
use constraint::{Constraint, ConstraintId};
use feasible::FeasibleSets;

declare_rules! {
    const RULES = [
        EVALUATION = "evaluation",
        RESOLUTION = "resolution",
        DISEQUALITY_ELIMINATION = "disequality-elimination",
        DEFINITION = "definition",
        BRANCH = "branch",
        ORDER = "order",
    ];
}

declare_options! {
    struct Options {
        has_fixed_order "fixed-order": bool = true,
            "Decide unknowns in one fixed order, which keeps the basis finite; otherwise by activity";
        suggests_phases "suggest-phases": bool = true,
            "Decide an atom the way the latest values have it";
    }
}

/// A position in [`FourierMotzkin::unknowns`], and the unknown's rank in the fixed order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct UnknownId(u32);

impl UnknownId {
    fn index(self) -> usize {
        self.0 as usize
    }
}

/// A term of sort `Int` or `Real` that is not a number, a sum or a multiple.
struct Unknown {
    term: Term,
    assignment: Literal,
    is_integer: bool,
    /// The value that it has, or had last.
    value: Rational,
    /// How many unknowns were assigned before it, if it is assigned.
    turn: Option<u32>,
    watchers: Vec<ConstraintId>,
}

#[derive(Clone, Copy)]
enum Meaning {
    Unknown(UnknownId),
    Constraint(ConstraintId),
}

#[derive(Default)]
struct FourierMotzkin {
    unknowns: Vec<Unknown>,
    unknown_of: DenseMap<Term, UnknownId>,
    constraints: Vec<Constraint>,
    meanings: DenseMap<Variable, Meaning>,
    assigned: TrailedVec<UnknownId>,
    feasible: FeasibleSets,
    /// Under the fixed order: the unknowns before this one are assigned.
    first_open: TrailedCell<usize>,
    premises: Vec<Literal>,
    has_fixed_order: bool,
    suggests_phases: bool,
}

impl FourierMotzkin {
    fn unknown(&mut self, search: &mut Search, term: Term) -> UnknownId {
        if let Some(&known) = self.unknown_of.get(term) {
            return known;
        }
        let (id, assignment) = (UnknownId(self.unknowns.len() as u32), search.offer(term));
        let is_integer = Domain::of_term(search, term) == Some(Domain::Int);
        self.unknowns.push(Unknown {
            term,
            assignment,
            is_integer,
            value: Rational::ZERO,
            turn: None,
            watchers: Vec::new(),
        });
        self.feasible.add_unknown();
        self.unknown_of.insert(term, id);
        self.meanings.insert(assignment.variable(), Meaning::Unknown(id));
        id
    }
}

impl Theory for FourierMotzkin {
    type Signature = Arithmetic;

    const DECLARATION: ModuleDeclaration = ModuleDeclaration::new(
        "fm",
        "Linear real arithmetic by model construction and Fourier-Motzkin resolution",
        RULES,
    )
    .with(Capabilities::DECIDES_EQUALITY)
    .with_basis(Basis::finite(&[name("+"), name("*"), name("<="), name(">="), name("to_real")]))
    .with_options(Options::DECLARATIONS);

    /// Numerals are integers, so real problems have an `ite` of that sort too. Its leaves bound it.
    fn accepts(terms: &mut Terms, term: Term) -> bool {
        let is_integer_unknown = Domain::of_term(terms, term) == Some(Domain::Int)
            && terms.kind(term) != Kind::Core(Symbol::ITE)
            && !matches!(Operator::of(terms, term), Some(Operator::Add | Operator::Multiply));
        !is_integer_unknown && !is_nonlinear(terms, term)
    }

    fn new(setup: &Setup) -> Self {
        let Options { has_fixed_order, suggests_phases } = Options::read(setup);
        Self { has_fixed_order, suggests_phases, ..Self::default() }
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        let operator = Operator::of(search, term);
        let is_equality = search.kind(term) == Kind::Core(Symbol::EQUAL);
        if let Some(relation) = operator.and_then(Operator::relation).or(is_equality.then_some(Relation::Equal)) {
            return self.add_constraint(search, term, relation);
        }
        if !matches!(operator, Some(Operator::Add | Operator::Subtract | Operator::Multiply | Operator::ToReal)) {
            self.unknown(search, term);
        }
        for axiom in rounding_axioms(search, term).into_iter().flatten() {
            search.lemma_of(&[axiom], DEFINITION);
        }
    }

    fn propagate(&mut self, search: &mut Search, entries: &[Literal]) {
        // A conflict has been reported, and the entries after it go with its level.
        let _ = entries.iter().try_for_each(|&entry| match self.meanings.get(entry.variable()) {
            Some(&Meaning::Unknown(unknown)) => self.assign(search, unknown),
            Some(&Meaning::Constraint(constraint)) => self.revisit(search, constraint),
            None => Ok(()),
        });
    }

    fn backtrack(&mut self, level: u32) {
        self.assigned.backtrack(level).for_each(|unknown| self.unknowns[unknown.index()].turn = None);
        self.feasible.backtrack(level);
        self.first_open.backtrack(level);
    }

    fn suggest_phase(&mut self, literal: Literal) -> Option<bool> {
        let &Meaning::Constraint(constraint) = self.meanings.get(literal.variable())? else { return None };
        Some(self.constraints[constraint.index()].evaluate(&self.unknowns) == literal)
    }

    fn decide(&mut self, search: &mut Search, term: Term, _: Option<Value>) -> Option<Value> {
        let number = self.choose_value(search, *self.unknown_of.get(term)?)?;
        let sort = search.sort(term);
        Some(value(search, sort, &number))
    }

    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        for &term in terms {
            let form = LinearForm::of(search, term);
            let mut sum = form.constant.clone();
            for (unknown, coefficient) in form.monomials() {
                if let Some(unknown) = self.unknown_of.get(*unknown) {
                    sum.add_product(coefficient, &self.unknowns[unknown.index()].value);
                }
            }
            values.push(value(search, sort, &sum));
        }
    }

    /// Resolution only eliminates unknowns, so an atom must bound a sum of those that are known.
    fn in_basis(&self, terms: &mut Terms, atom: Term) -> bool {
        let &[left, right] = terms.arguments(atom) else { return false };
        LinearForm::difference(terms, left, right)
            .monomials()
            .iter()
            .all(|&(unknown, _)| self.unknown_of.contains(unknown))
    }

    fn statistics(&self, statistics: &mut Statistics) {
        statistics.count("unknowns", self.unknowns.len() as u64);
        statistics.count("constraints", self.constraints.len() as u64);
    }
}

export_module!("fm", FourierMotzkin);
