//! Taking turns between the free search, which can refute, and the search in boxes, until the budget
//! is spent.
//!
//! A turn has an *anchor*: a literal without meaning, decided right after the assumptions. Making it
//! false takes the search back to there, where the guard of the box is decided anew.

use cdsat_plugin_api::{Literal, Search};

use super::Role;
use crate::theory::{BOX, Simplex};

/// Products are few if there are more variables than this for each.
const SPARSE: u64 = 16;

/// Settling a product takes about this much work at best.
const LEAST_WORK: u64 = 4000;

/// Where only a refutation is wanted, more products than this are not worth the wait for a complete method.
const MOST_HANDED_OVER: u64 = 16;

#[derive(Default)]
pub(super) struct Schedule {
    anchor: Option<Literal>,
    /// The first turn is the opening, and the odd ones are in boxes.
    turn: u32,
    /// The work done before this check first got a product wrong.
    start: Option<u64>,
    end_of_turn: u64,
    budget: u64,
}

impl Simplex {
    fn work(&self) -> u64 {
        self.solver.work() + self.products.work
    }

    pub(in crate::theory) fn spent(&self) -> u64 {
        self.products.schedule.start.map_or(0, |start| self.work() - start)
    }

    pub(super) fn begin_schedule(&mut self, search: &mut Search) {
        self.renew_anchor(search);
        self.products.schedule = Schedule { anchor: self.products.schedule.anchor, ..Schedule::default() };
    }

    fn new_switch(&self, search: &mut Search) -> Option<Literal> {
        let owner = self
            .products
            .list
            .iter()
            .find(|product| product.role == Role::Required && search.is_needed(product.term))?;
        let switch = search.auxiliary(owner.term);
        search.watch(switch);
        Some(switch)
    }

    fn renew_anchor(&mut self, search: &mut Search) {
        if let Some(old) = self.products.schedule.anchor {
            search.definition(&[!old], BOX);
        }
        self.products.schedule.anchor = self.new_switch(search);
    }

    /// What holds up to this level rests on no guess.
    pub(super) fn assumed_level(&self, search: &Search) -> u32 {
        let anchor = self.products.schedule.anchor.filter(|&anchor| search.truth(anchor).is_some());
        anchor.map_or(0, |anchor| search.level_of(anchor))
    }

    /// The opening lasts while signs and fixed factors suffice. But a few products in a large problem
    /// are best corrected in place, without going back to the first decision.
    pub(super) fn is_time_for_first_box(&self) -> bool {
        let are_many = SPARSE * self.required() > self.terms.variables().len() as u64;
        self.products.schedule.turn == 0 && (are_many || self.products.only_refutes)
    }

    pub(super) fn is_opening(&self) -> bool {
        self.products.schedule.turn == 0
    }

    fn required(&self) -> u64 {
        self.products.list.iter().filter(|product| product.role == Role::Required).count() as u64
    }

    fn wants_box(&self) -> bool {
        self.products.schedule.turn % 2 == 1 && !self.products.boxes.are_exhausted()
    }

    pub(super) fn is_boxed(&self) -> bool {
        self.wants_box() && self.products.boxes.guard.literal().is_some()
    }

    /// Asks for the first decisions, if the search has gone back beyond them.
    pub(in crate::theory) fn steer(&mut self, search: &mut Search) {
        let Some(anchor) = self.products.schedule.anchor else { return };
        if search.truth(anchor).is_none() {
            return search.split(anchor, BOX);
        }
        if self.wants_box() && self.products.boxes.guard.is_refuted(search) {
            self.enlarge_box(search);
        }
        if self.wants_box()
            && self.products.boxes.guard.literal().is_none()
            && let Some(switch) = self.new_switch(search)
        {
            self.products.boxes.guard.impose(switch);
        }
        if let Some(guard) = self.products.boxes.guard.literal().filter(|&guard| search.truth(guard).is_none()) {
            search.split(guard.with(self.wants_box()), BOX);
        }
    }

    pub(super) fn start_clock(&mut self) {
        if self.products.schedule.start.is_none() {
            self.products.schedule.start = Some(self.work());
            self.products.schedule.budget = self.budget();
            self.products.schedule.end_of_turn = self.length_of_turn();
        }
    }

    /// The more unknowns there are, and the fewer products among them, the less can be hoped of another method.
    fn budget(&self) -> u64 {
        let unknowns = self.solver.unknowns().saturating_sub(self.products.list.len()) as u64;
        let mut required = self.products.list.iter().filter(|product| product.role == Role::Required);
        // No method is complete for integers, and the boxes find models that others miss.
        let has_integers = required.any(|product| self.solver.is_integer(product.factors[0]));
        let (base, sparsity) = (if has_integers { 1000 } else { 100 }, unknowns / self.required().max(1));
        let factor = unknowns.saturating_mul(unknowns * sparsity.clamp(1, SPARSE)).saturating_add(base);
        let budget = factor.saturating_mul(self.solver.options.product_budget.into());
        // A hopeless attempt would only leave atoms behind, for the next module to deal with.
        if budget < LEAST_WORK * self.required() { 0 } else { budget }
    }

    fn length_of_turn(&self) -> u64 {
        let (turn, variables) = (self.products.schedule.turn, self.terms.variables().len() as u64);
        // Tangents slow down all that follows, so the free search gets the short turns.
        let share = if turn == 0 {
            16
        } else if turn % 2 == 1 {
            8
        } else {
            1
        };
        (share * (10_000 + 200 * self.required() + 20 * variables)) << (turn / 2).min(24)
    }

    /// Returns whether it ended the turn, or gave up.
    pub(in crate::theory) fn keep_schedule(&mut self, search: &mut Search) -> bool {
        let (spent, schedule) = (self.spent(), &self.products.schedule);
        if schedule.start.is_none() || spent < schedule.end_of_turn.min(schedule.budget) {
            return false;
        }
        if spent >= schedule.budget && self.products.only_refutes && self.required() > MOST_HANDED_OVER {
            self.products.is_abandoned = true;
            return false;
        }
        if spent >= schedule.budget {
            search.give_up("linear lemmas did not settle the products within `product-budget`");
            return true;
        }
        self.end_turn(search);
        true
    }

    pub(super) fn end_turn(&mut self, search: &mut Search) {
        self.products.schedule.turn += if self.products.only_refutes { 2 } else { 1 };
        self.products.schedule.end_of_turn = self.spent() + self.length_of_turn();
        if self.products.schedule.turn == 2 {
            self.multiply_out(search);
            self.regroup(search);
        }
        self.renew_anchor(search);
    }
}
