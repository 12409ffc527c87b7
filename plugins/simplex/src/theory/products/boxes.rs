//! Looking for models in which one factor of each product has one of a few small values, which makes
//! the problem linear (Borralleras, Lucas, Oliveras, Rodríguez-Carbonell and Rubio, "SAT Modulo
//! Linear Arithmetic for Solving Polynomial Constraints").
//!
//! The restrictions are clauses under a guard, which the search decides. If it refutes the guard,
//! the next box is larger. No clause has the guard positively, so it never takes part in `unsat`.

use cdsat_arithmetic::Relation;
use cdsat_plugin_api::{Guard, Search};
use cdsat_rational::Rational;
use rustc_hash::FxHashSet;

use super::lemmas::Claim;
use super::refinement::neighbours;
use crate::theory::{BOX, Simplex};
use crate::variable::{Side, Variable};

/// After this many boxes no more are tried.
const MOST_BOXES: u32 = 40;

/// From this size on, ruling out one value at a time takes too long.
const WIDE: u32 = 3;

#[derive(Default)]
pub(super) struct Boxes {
    pub guard: Guard,
    /// The factors that the guard restricts.
    members: FxHashSet<Variable>,
}

impl Boxes {
    pub fn are_exhausted(&self) -> bool {
        self.guard.widenings() >= MOST_BOXES
    }

    /// Each size is tried twice, with opposite choices of factors.
    fn size(&self) -> u32 {
        self.guard.widenings() / 2
    }
}

impl Simplex {
    pub(super) fn drop_box(&mut self, search: &mut Search) {
        self.products.boxes.guard.reset(search, BOX);
        self.products.boxes.members.clear();
    }

    pub(super) fn enlarge_box(&mut self, search: &mut Search) {
        self.products.boxes.guard.widen(search, BOX);
        self.products.boxes.members.clear();
    }

    /// Of two factors, the one of lesser rank is held still: one with a narrow range, or else by the
    /// number of products that this makes linear.
    pub(super) fn rank(&self, search: &Search, factor: Variable) -> impl Ord + use<> {
        let [lower, upper] = Side::BOTH.map(|side| self.solver.bound(factor, side, self.assumed_level(search)));
        let width = lower.zip(upper).map(|(lower, upper)| &upper.real - &lower.real);
        let uses = self.products.uses[&factor].len() as i64;
        let prefers_shared = self.products.boxes.guard.widenings().is_multiple_of(2);
        (width.is_none(), width, self.is_compound(factor), if prefers_shared { -uses } else { uses })
    }

    fn is_compound(&self, factor: Variable) -> bool {
        self.solver.definition(factor).any(|(unknown, _)| self.products.positions.contains_key(&self.terms[unknown]))
    }

    pub(super) fn refine_in_box(&mut self, search: &mut Search, position: usize) {
        let mut factors = self.products.list[position].factors;
        factors.sort_by_key(|factor| (!self.products.boxes.members.contains(factor), self.rank(search, *factor)));
        let factor = factors[0];
        if self.products.boxes.members.insert(factor) && self.confine_factor(search, factor) {
            return;
        }
        let grid = Rational::from(1_i64 << (self.products.boxes.size() / 2));
        let [below, above] = neighbours(self.solver.value(factor), &grid);
        if below != above {
            let sides = [(below, Relation::AtMost), (above, Relation::AtLeast)];
            let sides = sides.map(|(point, relation)| (self.offset(search, factor, &point), relation));
            return self.restrict(search, sides);
        }
        self.refine_by_bounds(search, position);
        if self.products.boxes.size() >= WIDE {
            self.refine_by_tangent(search, position);
        }
        self.refine_by_case(search, position, factor);
    }

    /// Keeps `factor` near the least magnitude that the assertions allow it. Returns whether it is not there.
    fn confine_factor(&mut self, search: &mut Search, factor: Variable) -> bool {
        let mut radius = Rational::from(1_i64 << self.products.boxes.size());
        if self.is_compound(factor) {
            radius = Rational::from(2) * &radius * &radius;
        }
        let [lower, upper] = Side::BOTH.map(|side| self.solver.bound(factor, side, self.assumed_level(search)));
        let centre = lower.map_or(Rational::ZERO, |lower| lower.real.floor().max(Rational::ZERO))
            + upper.map_or(Rational::ZERO, |upper| upper.real.ceil().min(Rational::ZERO));
        let (least, most) = (&centre - &radius, centre + radius);
        self.restrict(search, [(self.offset(search, factor, &least), Relation::AtLeast)]);
        self.restrict(search, [(self.offset(search, factor, &most), Relation::AtMost)]);
        !(least.into()..=most.into()).contains(self.solver.value(factor))
    }

    /// Within the box, one of the `choices` holds.
    fn restrict(&mut self, search: &mut Search, choices: impl IntoIterator<Item = Claim>) {
        let choices: Vec<_> = choices.into_iter().map(|choice| self.claim(search, choice, false)).collect();
        self.products.boxes.guard.restrict(search, choices, BOX);
        self.products.raised += 1;
    }
}
