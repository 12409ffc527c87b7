//! Taking turns between ways to search, with a budget of explaining that grows.
//!
//! The cost of a projection depends so much on the order of the unknowns that leaving a bad order,
//! even in mid-explanation, is worth more than any tuning of one. Integers also get turns within
//! bounds around zero, which widen as they are refuted.

use crate::{BOUND, Nonlinear};
use cdsat_arithmetic::{LinearForm, Relation};
use cdsat_plugin_api::{Guard, Literal, Search, Term, TrailedCell};
use cdsat_polynomial::Variable;
use cdsat_rational::Rational;
use std::cmp::Reverse;

const FIRST_BUDGET: usize = 200_000;
/// What an explanation costs apart from its polynomials.
const EXPLANATION_TICKS: usize = 1000;

#[derive(Default)]
pub(crate) struct Strategy {
    turn: u32,
    /// The ticks left for explanations in this turn.
    budget: usize,
    /// After this many more explanations, the turn never ends.
    explanations_left: u64,
    /// The order of the unknowns in this turn. If it is empty, they go by activity.
    order: Vec<Variable>,
    /// The unknowns before this position in it are assigned, or not needed.
    first_open: TrailedCell<usize>,
    /// It keeps the magnitude of integers within `radius`.
    guard: Guard,
    /// Whether this turn asserts the guard.
    is_bounded: bool,
    radius: Rational,
    seed: u64,
}

impl Strategy {
    pub(crate) fn new(explanations: u64, seed: u64) -> Self {
        Self { explanations_left: explanations, seed, ..Self::default() }
    }

    pub(crate) fn is_last_turn(&self) -> bool {
        self.explanations_left == 0
    }

    pub(crate) fn budget(&self) -> usize {
        if self.is_last_turn() { usize::MAX } else { self.budget }
    }

    pub(crate) fn backtrack(&mut self, level: u32) {
        self.first_open.backtrack(level);
    }

    pub(crate) fn has_order(&self) -> bool {
        !self.order.is_empty()
    }
}

impl Nonlinear {
    pub(crate) fn begin_check(&mut self, search: &mut Search) {
        self.strategy.turn = 0;
        self.begin_turn(search);
    }

    /// Accounts for an explanation that has left this much of the budget.
    pub(crate) fn note_explanation(&mut self, search: &mut Search, left: usize) {
        let strategy = &mut self.strategy;
        if !strategy.is_last_turn() {
            strategy.explanations_left -= 1;
            strategy.budget = left.saturating_sub(EXPLANATION_TICKS);
            if strategy.budget == 0 || strategy.is_last_turn() {
                strategy.turn += 1;
                self.begin_turn(search);
            }
        }
    }

    fn begin_turn(&mut self, search: &mut Search) {
        let (turn, is_last) = (self.strategy.turn, self.strategy.is_last_turn());
        let has_integers = turn > 0 && self.multiplied_integers(search).next().is_some();
        let is_bounded = has_integers && turn % 2 == 1 && !is_last;
        let is_ordered = is_last || if has_integers { turn % 4 == 2 } else { turn % 2 == 1 };
        self.strategy.budget = FIRST_BUDGET << (turn / 2).min(40);
        self.strategy.order = if is_ordered { self.order_by_degree() } else { Vec::new() };
        self.strategy.first_open = TrailedCell::default();
        self.strategy.is_bounded = is_bounded;
        match self.strategy.guard.literal() {
            None if is_bounded => self.widen_bounds(search),
            None if turn > 0 => search.decide_first(Literal::TRUE),
            None => {}
            Some(guard) if is_bounded && search.truth(guard) == Some(false) && search.level_of(guard) == 0 => {
                self.widen_bounds(search)
            }
            Some(guard) => search.decide_first(guard.with(is_bounded)),
        }
    }

    /// Brown's heuristic: the unknowns that are the cheapest to eliminate come last. Later turns vary it.
    fn order_by_degree(&mut self) -> Vec<Variable> {
        let mut order: Vec<_> = (0..self.unknowns.len() as u32).map(Variable).collect();
        let is_varied = self.strategy.turn > 2;
        let mut random = fastrand::Rng::with_seed(self.strategy.seed ^ u64::from(self.strategy.turn));
        order.sort_by_cached_key(|&variable| {
            let unknown = &self.unknowns[variable];
            let noise = if is_varied { random.u32(..3) } else { 0 };
            Reverse((unknown.degree + noise, unknown.occurrences))
        });
        order
    }

    /// The first unknown in this turn's order that must still be decided, if it has an order.
    pub(crate) fn next_in_order(&mut self, search: &Search) -> Option<Variable> {
        let Strategy { order, first_open, .. } = &mut self.strategy;
        if !order.is_empty() {
            order.extend((order.len() as u32..self.unknowns.len() as u32).map(Variable));
        }
        let is_due =
            |variable: Variable| self.unknowns.is_open(variable) && search.is_needed(self.unknowns[variable].term);
        let position = (*first_open.get()..order.len()).find(|&position| is_due(order[position]))?;
        first_open.set(search.level(), position);
        Some(order[position])
    }

    fn multiplied_integers(&self, search: &Search) -> impl Iterator<Item = Term> {
        let unknowns = (0..self.unknowns.len() as u32).map(|index| &self.unknowns[Variable(index)]);
        unknowns
            .filter(|unknown| unknown.is_integer && unknown.is_multiplied && search.is_needed(unknown.term))
            .map(|unknown| unknown.term)
    }

    /// Takes in an entry that is neither a constraint nor a value.
    pub(crate) fn note_guard(&mut self, search: &mut Search, entry: Literal) {
        if self.strategy.is_bounded && self.strategy.guard.is_refuted_by(entry) {
            self.widen_bounds(search);
        }
    }

    fn widen_bounds(&mut self, search: &mut Search) {
        self.strategy.guard.widen(search, BOUND);
        let guard = search.auxiliary(Term::TRUE);
        self.strategy.guard.impose(guard);
        self.strategy.radius = &self.strategy.radius * Rational::from(2) + Rational::ONE;
        for term in self.multiplied_integers(search).collect::<Vec<_>>() {
            for (end, relation) in
                [(self.strategy.radius.clone(), Relation::AtLeast), (-&self.strategy.radius, Relation::AtMost)]
            {
                let mut form = LinearForm::unknown(term);
                form.constant = end;
                let bound = form.atom(search, relation);
                let bound = search.optional_literal(bound);
                self.strategy.guard.restrict(search, [bound], BOUND);
            }
        }
        search.decide_first(guard);
    }
}
