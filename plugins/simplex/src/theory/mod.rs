//! The theory module: what the host calls.

mod disequalities;
mod integers;
mod products;
mod registration;
mod values;

use cdsat_arithmetic::{Arithmetic, Operator, is_nonlinear, rounding_axioms};
use cdsat_plugin_api::{
    Basis, Capabilities, DenseMap, Kind, Literal, ModuleDeclaration, Search, Setup, Sort, Statistics, Symbol, Term,
    Terms, Theory, Value, declare_rules, name,
};
use rustc_hash::FxHashSet;

use crate::options::Options;
use crate::solver::{Inference, Solver, Trail};
use crate::variable::{PerVariable, Variable};

declare_rules! {
    const RULES = [
        UNATE_PROPAGATION = "unate-propagation",
        ROW_PROPAGATION = "row-propagation",
        BOUND_CONFLICT = "bound-conflict",
        ROW_CONFLICT = "row-conflict",
        DEFINITION = "definition",
        DISEQUALITY = "disequality",
        CONFINEMENT = "confinement",
        SIGN = "product-sign",
        ENVELOPE = "product-envelope",
        MONOTONICITY = "monotonicity",
        TANGENT = "tangent",
        FACTOR_VALUE = "factor-value",
        EXPANSION = "expansion",
        BOX = "box",
        BRANCH = "branch",
        GCD_TEST = "gcd-test",
        INTEGER_EQUALITIES = "integer-equalities",
        BOUND_TIGHTENING = "bound-tightening",
        GOMORY_CUT = "gomory-cut",
        CUT_FROM_PROOF = "cut-from-proof",
        COVER_CLAUSE = "cover-clause",
    ];
}

/// Branching on unbounded integers and refining products make new atoms without end.
const BASIS: Basis = Basis::infinite(&[
    name("+"),
    name("*"),
    name("<="),
    name(">="),
    name("to_real"),
    name("div"),
    name("/0"),
    name("div0"),
    name("mod0"),
]);

/// Each prefix of a product becomes a term, which takes quadratic space.
const MOST_FACTORS: usize = 1000;

/// Linear arithmetic over the reals and the integers, with lemmas about products.
pub struct Simplex {
    solver: Solver,
    /// The variable that equals each unknown, and each polynomial that an atom bounds.
    variables: DenseMap<Term, Variable>,
    terms: PerVariable<Term>,
    equalities: Vec<disequalities::Equality>,
    products: products::Products,
    /// The atoms that branches, cuts and products brought in.
    derived: FxHashSet<cdsat_plugin_api::Variable>,
    /// Whether the host has read values since the last final check. They must then stay put.
    is_model_fixed: bool,
}

impl Theory for Simplex {
    type Signature = Arithmetic;

    const DECLARATION: ModuleDeclaration =
        ModuleDeclaration::new("simplex", "Linear real and integer arithmetic by the simplex method", RULES)
            .with(Capabilities::DECIDES_EQUALITY.and(Capabilities::SKIPS_IRRELEVANT))
            .with_basis(BASIS)
            .with_options(Options::DECLARATIONS);

    fn accepts(terms: &mut Terms, term: Term) -> bool {
        use Operator::*;
        match Operator::of(terms, term) {
            Some(Product) => terms.arguments(term).len() <= MOST_FACTORS,
            Some(Divide | Quotient | Remainder) => true,
            _ => !is_nonlinear(terms, term),
        }
    }

    fn new(setup: &Setup) -> Self {
        Self {
            solver: Solver::new(Options::read(setup), setup.seed()),
            variables: DenseMap::default(),
            terms: PerVariable::default(),
            equalities: Vec::new(),
            products: products::Products::default(),
            derived: FxHashSet::default(),
            is_model_fixed: false,
        }
    }

    fn inspect(&mut self, search: &mut Search, _: &[Term], _: usize) {
        self.begin_linearising(search);
    }

    fn define(&mut self, search: &mut Search, atom: Term) -> Option<Term> {
        let (Kind::Core(Symbol::EQUAL), &[left, right]) = search.view(atom) else { return None };
        Some(self.define_equality(search, atom, [left, right]))
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        match Operator::of(search, term) {
            Some(Operator::Product) => self.register_product(search, term),
            Some(operator @ (Operator::Divide | Operator::Quotient | Operator::Remainder))
                if is_nonlinear(search, term) =>
            {
                self.register_division(search, term, operator)
            }
            Some(Operator::Quotient | Operator::ToInt) => {
                for axiom in rounding_axioms(search, term).into_iter().flatten() {
                    search.lemma_of(&[axiom], DEFINITION);
                }
            }
            Some(operator) => {
                if let Some(relation) = operator.relation() {
                    self.register_comparison(search, term, relation);
                }
            }
            None => self.register_equality(search, term),
        }
    }

    fn propagate(&mut self, search: &mut Search, entries: &[Literal]) {
        // The host knows of a conflict or a limit, and there is nothing left to do either way.
        if self.solver.propagate(search, entries).is_err() && self.hand_over_clauses(search) {
            let _ = self.solver.propagate(search, &[]);
        }
        if !self.products.is_empty() {
            self.steer(search);
        }
    }

    fn explain(&mut self, _: &Search, _: Literal, token: u32, premises: &mut Vec<Literal>) {
        self.solver.explain(token, premises);
    }

    fn backtrack(&mut self, level: u32) {
        self.solver.backtrack(level);
    }

    fn suggest_phase(&mut self, literal: Literal) -> Option<bool> {
        self.solver.phase(literal)
    }

    fn restart(&mut self, search: &mut Search) {
        if !self.keep_schedule(search) {
            self.steer(search);
            self.confine(search);
        }
    }

    fn final_check(&mut self, search: &mut Search) {
        self.is_model_fixed = false;
        // This finishes a check that a limit cut short, if there was one.
        let steps = self.solver.propagate(search, &[]).and_then(|()| self.solver.make_integral(search));
        match steps {
            Ok(steps) if steps.is_empty() => {
                if !self.refine_products(search) {
                    self.split_disequalities(search);
                }
            }
            Ok(_) if self.keep_schedule(search) => {}
            Ok(steps) => steps.into_iter().for_each(|step| self.take_step(search, step)),
            Err(_) if self.hand_over_clauses(search) => self.final_check(search),
            Err(_) => {}
        }
    }

    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        if !std::mem::replace(&mut self.is_model_fixed, true) {
            self.separate_shared_terms(search);
        }
        self.concrete_values(search, sort, terms, values);
    }

    fn statistics(&self, statistics: &mut Statistics) {
        self.solver.report(statistics);
        self.products.report(statistics);
        statistics.count("product-work", self.spent());
    }
}

impl Trail for Search<'_> {
    #[inline]
    fn level(&self) -> u32 {
        Search::level(self)
    }

    #[inline]
    fn truth(&self, literal: Literal) -> Option<bool> {
        Search::truth(self, literal)
    }

    #[inline]
    fn imply(&mut self, literal: Literal, token: u32, inference: Inference) {
        let rule = match inference {
            Inference::Unate => UNATE_PROPAGATION,
            Inference::Row => ROW_PROPAGATION,
        };
        Search::imply(self, literal, token, rule);
    }

    fn conflict(&mut self, premises: &[Literal], inference: Inference) {
        let rule = match inference {
            Inference::Unate => BOUND_CONFLICT,
            Inference::Row => ROW_CONFLICT,
        };
        Search::conflict(self, premises, rule);
    }

    #[inline]
    fn should_stop(&mut self, ticks: u32) -> bool {
        Search::should_stop(self, ticks)
    }
}
