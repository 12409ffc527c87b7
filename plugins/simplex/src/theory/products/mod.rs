//! Incremental linearisation, after Cimatti, Griggio, Irfan, Roveri and Sebastiani, "Incremental
//! Linearization for Satisfiability and Verification Modulo Nonlinear Arithmetic and Transcendental
//! Functions".
//!
//! A product is an unknown like any other, until a final check finds that its value is not the
//! product of its factors' values. Linear lemmas then rule that assignment out.

mod boxes;
mod division;
mod expansion;
mod lemmas;
mod order;
mod refinement;
mod schedule;

use cdsat_arithmetic::{LinearForm, Operator};
use cdsat_plugin_api::{Literal, Search, Statistics, Term};
use cdsat_rational::{DeltaRational, Rational};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Simplex;
use crate::variable::Variable;

/// What the current check wants of a product.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    /// Only closed scopes have it.
    Dormant,
    /// Only lemmas have it, so a model may get it wrong.
    Helper,
    Required,
}

/// A product of two factors. A longer one is the product of a shorter one and its last factor.
struct Product {
    term: Term,
    /// The factors of the term, without their scales and offsets.
    factors: [Variable; 2],
    /// The product of `factors`, as a form that is linear in `term`.
    form: LinearForm,
    /// The positions of the products that occur in the factors. They come earlier.
    inner: Vec<usize>,
    role: Role,
}

#[derive(Default)]
pub(super) struct Products {
    list: Vec<Product>,
    /// The first position of each term. At later ones its factors are grouped in other ways.
    positions: FxHashMap<Term, usize>,
    /// Each term that was regrouped, with the shorter product in it.
    groupings: FxHashSet<(Term, Term)>,
    /// The positions of the products that each variable is a factor of.
    uses: FxHashMap<Variable, Vec<usize>>,
    /// The lemmas so far. Their atoms go dormant after each check, and then need only waking.
    known: FxHashSet<Vec<Literal>>,
    /// The values of factors at which this check has made all their products linear.
    cases: FxHashSet<(Variable, Rational)>,
    /// How many products this check has given a role.
    classified: usize,
    /// The script wants no model of its quantified formulas, so none is sought for products either.
    only_refutes: bool,
    /// For the rest of this check they are left as they come. The host's model check guards `sat`.
    is_abandoned: bool,
    schedule: schedule::Schedule,
    boxes: boxes::Boxes,
    /// The cost of refining, in the units of [`Solver::work`](crate::solver::Solver::work).
    work: u64,
    /// How often the search was given something to do.
    raised: u64,
    rounds: u64,
}

impl Products {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub fn report(&self, statistics: &mut Statistics) {
        statistics.count("products", self.list.len() as u64);
        statistics.count("refinements", self.rounds);
    }
}

impl Simplex {
    /// Takes in a normal product, after the products in its arguments.
    pub(super) fn register_product(&mut self, search: &mut Search, term: Term) {
        let (arguments, sort) = (search.arguments(term).to_vec(), search.sort(term));
        let mut left = arguments[0];
        for length in 2..=arguments.len() {
            let prefix = Operator::Product.raw(search, &arguments[..length], sort);
            if !self.products.positions.contains_key(&prefix) {
                self.products.positions.insert(prefix, self.products.list.len());
                self.add_product(search, prefix, [left, arguments[length - 1]]);
            }
            left = prefix;
        }
    }

    fn add_product(&mut self, search: &mut Search, term: Term, sides: [Term; 2]) {
        let sides = sides.map(|side| LinearForm::of(search, side));
        let unknowns = sides.iter().flat_map(|side| side.monomials());
        let inner = unknowns.filter_map(|(unknown, _)| self.products.positions.get(unknown).copied()).collect();
        // Each side is scale·(primitive + offset).
        let [(left, left_scale, left_offset), (right, right_scale, right_offset)] = sides.map(|mut side| {
            let leading = side.monomials()[0].1.clone();
            side.make_primitive();
            let (scale, offset) = (leading / &side.monomials()[0].1, std::mem::take(&mut side.constant));
            (side, scale, offset)
        });
        let mut form = LinearForm::unknown(term);
        form.scale(&(left_scale * right_scale).reciprocal());
        form.add_multiple(&-&right_offset, &left);
        form.add_multiple(&-&left_offset, &right);
        form.constant -= left_offset * right_offset;
        let factors = [left, right].map(|side| self.polynomial(search, &side));
        self.unknown(search, term);

        let position = self.products.list.len();
        for &factor in &factors[usize::from(factors[0] == factors[1])..] {
            self.products.uses.entry(factor).or_default().push(position);
        }
        self.products.list.push(Product { term, factors, form, inner, role: Role::Dormant });
    }

    /// A check begins.
    pub(super) fn begin_linearising(&mut self, search: &mut Search) {
        self.products.list.iter_mut().for_each(|product| product.role = Role::Dormant);
        self.products.only_refutes = false;
        self.products.is_abandoned = search.setting("smt.arith.nl") == Some(false);
        self.products.cases.clear();
        self.products.classified = 0;
        self.classify_products(search);
        self.drop_box(search);
        self.begin_schedule(search);
    }

    /// Whatever is needed and was not made by this module's lemmas is required.
    fn classify_products(&mut self, search: &Search) {
        let Products { list, positions, classified, .. } = &mut self.products;
        for (position, product) in list.iter_mut().enumerate() {
            if product.role == Role::Dormant && search.is_needed(product.term) {
                let is_regrouped = positions[&product.term] != position;
                product.role = if is_regrouped { Role::Helper } else { Role::Required };
            }
        }
        // Only now, or a required product inside a helper would pass for a helper.
        for position in (0..list.len()).rev() {
            for index in 0..list[position].inner.len() {
                let inner = list[position].inner[index];
                list[inner].role = list[inner].role.max(list[position].role);
            }
        }
        *classified = list.len();
    }

    /// The values of the two factors, and the value that the assignment claims for their product.
    fn product_values(&self, position: usize) -> [DeltaRational; 3] {
        let Product { factors: [left, right], form, .. } = &self.products.list[position];
        [self.solver.value(*left).clone(), self.solver.value(*right).clone(), self.evaluate_form(form)]
    }

    /// Whether the assignment gets a product right, whatever number δ becomes.
    fn is_exact(&self, position: usize) -> bool {
        match self.product_values(position) {
            [left, right, claimed] if left.delta.is_zero() => &right * &left.real == claimed,
            [left, right, claimed] => right.delta.is_zero() && &left * &right.real == claimed,
        }
    }

    /// The variables that must keep their values for the required products to stay right.
    pub(super) fn product_variables(&self) -> Vec<Variable> {
        let required = self.products.list.iter().filter(|product| product.role == Role::Required);
        required
            .flat_map(|product| product.factors.into_iter().chain(self.variables.get(product.term).copied()))
            .collect()
    }
}
