//! Choosing the lemmas for the products that an assignment gets wrong, the most general first.

use cdsat_arithmetic::Relation;
use cdsat_plugin_api::Search;
use cdsat_rational::{DeltaRational, Rational};

use super::Role;
use super::lemmas::{signs_at, violates};
use crate::theory::{ENVELOPE, FACTOR_VALUE, MONOTONICITY, SIGN, Simplex, TANGENT};
use crate::variable::{Side, Variable};

const QUADRANTS: [[i64; 2]; 4] = [[1, 1], [1, -1], [-1, 1], [-1, -1]];

/// The denominators of the points that tangents touch. Exact points would double in length each round.
const GRIDS: [i64; 7] = [1, 2, 4, 16, 256, 1 << 12, 1 << 20];

/// A value with a greater denominator gets no case of its own while a tangent will do.
const SHORT_DENOMINATOR: i64 = 1 << 12;

/// The neighbours of `value` among the multiples of `1 / grid`.
pub(super) fn neighbours(value: &DeltaRational, grid: &Rational) -> [Rational; 2] {
    let scaled = value * grid;
    [scaled.floor() / grid, scaled.ceil() / grid]
}

impl Simplex {
    /// Returns whether the assignment, which is integral, gets a required product wrong. If so, the
    /// search has something new to do.
    pub(in crate::theory) fn refine_products(&mut self, search: &mut Search) -> bool {
        if self.products.is_empty() || self.products.is_abandoned {
            return false;
        }
        if search.is_partial() {
            return self.refine_relevant_products(search);
        }
        if self.products.classified < self.products.list.len() {
            self.classify_products(search);
        }
        let list = &self.products.list;
        let least = if self.is_boxed() { Role::Required } else { Role::Helper };
        let is_wrong: Vec<_> =
            (0..list.len()).map(|position| list[position].role >= least && !self.is_exact(position)).collect();
        let mut wrong: Vec<_> = (0..list.len()).filter(|&position| is_wrong[position]).collect();
        if wrong.iter().all(|&position| list[position].role != Role::Required) {
            return false;
        }
        self.products.rounds += 1;
        self.products.work += self.cost_of_round(&wrong);
        self.start_clock();
        if self.keep_schedule(search) || self.products.is_abandoned {
            return !self.products.is_abandoned;
        }
        let raised = self.products.raised;
        wrong.retain(|&position| {
            !self.refine_by_fixed_factor(search, position) && !self.refine_by_signs(search, position)
        });
        if self.is_boxed() || self.products.raised == raised && !self.is_time_for_first_box() {
            // The factors of the others are yet to settle.
            wrong.retain(|&position| self.products.list[position].inner.iter().all(|&inner| !is_wrong[inner]));
            for position in wrong {
                if self.is_boxed() {
                    self.refine_in_box(search, position);
                } else if !self.refine_by_bounds(search, position) && !self.refine_by_order(search, position) {
                    self.refine_by_values(search, position);
                }
            }
        }
        if self.products.raised == raised {
            // The opening is over, or the bounds have closed in on a point too far to tell more about it.
            self.end_turn(search);
        }
        true
    }

    /// In a partial final check, instances may still refute the branch, so only the cheap lemmas are made.
    fn refine_relevant_products(&mut self, search: &mut Search) -> bool {
        self.products.only_refutes = search.setting("smt.mbqi") == Some(false);
        let raised = self.products.raised;
        for position in 0..self.products.list.len() {
            let is_wrong = search.is_needed(self.products.list[position].term) && !self.is_exact(position);
            if is_wrong && !self.refine_by_fixed_factor(search, position) {
                self.refine_by_signs(search, position);
            }
        }
        self.products.raised > raised
    }

    /// Long numbers cost more, so that their growth soon exhausts the budget.
    fn cost_of_round(&self, wrong: &[usize]) -> u64 {
        let mut words = Vec::new();
        let lengths = wrong.iter().flat_map(|&position| self.product_values(position)).map(|value| {
            words.clear();
            value.real.encode(&mut words);
            words.len() as u64
        });
        8 * (self.terms.variables().len() as u64 + lengths.map(|length| length * length).sum::<u64>())
    }

    fn refine_by_fixed_factor(&mut self, search: &mut Search, position: usize) -> bool {
        let factors = self.products.list[position].factors;
        let fixed = factors.into_iter().find(|&factor| self.solver.is_fixed(factor));
        fixed.inspect(|&factor| self.refine_by_case(search, position, factor)).is_some()
    }

    pub(super) fn refine_by_case(&mut self, search: &mut Search, position: usize, factor: Variable) {
        self.add_cases(search, factor);
        self.add_case(search, position, factor);
    }

    fn refine_by_signs(&mut self, search: &mut Search, position: usize) -> bool {
        let signs = self.product_values(position).map(|value| value.signum());
        if signs[0] * signs[1] == signs[2] {
            return false;
        }
        if let Some(zero) = (0..2).find(|&side| signs[side] == 0) {
            self.refine_by_case(search, position, self.products.list[position].factors[zero]);
        }
        let forms = self.forms_at(search, position, [&Rational::ZERO; 2]);
        match QUADRANTS.into_iter().find(|&directions| violates(signs, directions)) {
            Some(directions) => self.sign_lemma(search, forms, directions, false, SIGN),
            None => self.sign_lemma(search, forms, [signs[0], signs[1]], true, SIGN),
        }
        true
    }

    /// The envelope of McCormick, "Computability of Global Solutions to Factorable Nonconvex Programs".
    pub(super) fn refine_by_bounds(&mut self, search: &mut Search, position: usize) -> bool {
        let (factors, values) = (self.products.list[position].factors, self.product_values(position));
        for level in [self.assumed_level(search), u32::MAX] {
            if level == u32::MAX && !self.is_boxed() && self.refine_by_magnitudes(search, position) {
                return true;
            }
            for directions in QUADRANTS {
                let corner =
                    [0, 1].map(|side| self.solver.bound(factors[side], Side::Lower.through(directions[side]), level));
                if let [Some(a), Some(b)] = corner
                    && violates(signs_at(&values, [&a.real, &b.real]), directions)
                {
                    let forms = self.forms_at(search, position, [&a.real, &b.real]);
                    self.sign_lemma(search, forms, directions, false, ENVELOPE);
                    return true;
                }
            }
        }
        false
    }

    /// A factor beyond ±1 makes the other larger, and one within makes it smaller.
    fn refine_by_magnitudes(&mut self, search: &mut Search, position: usize) -> bool {
        let values = self.product_values(position);
        for side in 0..2 {
            let mut point = [&Rational::ZERO; 2];
            let unit = Rational::from(values[side].signum());
            point[side] = &unit;
            let signs = signs_at(&values, point);
            if let Some(directions) = QUADRANTS.into_iter().find(|&directions| violates(signs, directions)) {
                let forms = self.forms_at(search, position, point);
                self.sign_lemma(search, forms, directions, false, MONOTONICITY);
                return true;
            }
        }
        false
    }

    /// A tangent plane at a simple point nearby, and an attempt at a model with one factor held still.
    /// The opening makes only the attempt.
    fn refine_by_values(&mut self, search: &mut Search, position: usize) {
        let has_tangent = !self.is_opening() && self.refine_by_tangent(search, position);
        let mut factors = self.products.list[position].factors;
        factors.sort_by_key(|&factor| (!self.solver.value(factor).delta.is_zero(), self.rank(search, factor)));
        let value = self.solver.value(factors[0]).clone();
        let is_short = value.real.to_small_parts().is_some_and(|(_, denominator)| denominator <= SHORT_DENOMINATOR);
        if value.delta.is_zero() && (is_short || !has_tangent) {
            self.add_case(search, position, factors[0]);
            if self.is_opening() {
                self.hold(search, factors[0], &value.real);
            }
        } else if !has_tangent {
            self.move_to_simple_value(search, factors[0]);
        }
    }

    pub(super) fn refine_by_tangent(&mut self, search: &mut Search, position: usize) -> bool {
        let values = self.product_values(position);
        for grid in GRIDS.map(Rational::from) {
            let (lefts, rights) = (neighbours(&values[0], &grid), neighbours(&values[1], &grid));
            for point in [[0, 0], [1, 1], [0, 1], [1, 0]].map(|[left, right]| [&lefts[left], &rights[right]]) {
                let signs = signs_at(&values, point);
                if QUADRANTS.into_iter().any(|directions| violates(signs, directions)) {
                    let forms = self.forms_at(search, position, point);
                    // The opposite quadrant has the same conclusion.
                    for direction in [1, -1] {
                        self.sign_lemma(search, forms.clone(), [direction, -direction * signs[2]], false, TANGENT);
                    }
                    return true;
                }
            }
        }
        false
    }

    /// Has the search try a simple value for `factor`, whose bounds leave it room.
    fn move_to_simple_value(&mut self, search: &mut Search, factor: Variable) {
        let mut grids = std::iter::successors(Some(Rational::ONE), |grid| Some(grid * Rational::from(2))).take(64);
        let is_within = |point: &Rational| self.solver.admits(factor, &point.clone().into());
        let Some(point) =
            grids.find_map(|grid| neighbours(self.solver.value(factor), &grid).into_iter().find(is_within))
        else {
            return;
        };
        self.hold(search, factor, &point);
    }

    /// Makes the next decisions say that `factor` is `point`.
    fn hold(&mut self, search: &mut Search, factor: Variable, point: &Rational) {
        for relation in [Relation::AtLeast, Relation::AtMost] {
            let bound = self.claim(search, (self.offset(search, factor, point), relation), false);
            self.products.raised += u64::from(search.truth(bound).is_none());
            search.split(bound, FACTOR_VALUE);
        }
    }
}
