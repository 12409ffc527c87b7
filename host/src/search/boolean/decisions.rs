//! What to decide next: the literals that modules ask for, and otherwise the variable that was in
//! the most or the latest conflicts.

use super::order::Order;
use super::queue::Queue;
use crate::modules::{Plan, SlotId};
use crate::options::DecideOptions;
use crate::search::calculus::Trail;
use crate::search::statistics::Statistics;
use cdsat_abi::{Literal, Variable};
use std::collections::VecDeque;

#[derive(Default)]
pub(crate) struct Decisions {
    /// The second order holds first-order variables, under a plan that keeps them for last.
    orders: [Order; 2],
    keeps_terms_for_last: bool,
    focused_decay: f64,
    stable_decay: f64,
    /// While it is in use, it orders all decisions, and the other orders are left to go stale.
    queue: Queue,
    uses_queue: bool,
    /// Room for the queue to sort in.
    keys: Vec<u64>,
    /// Decisions that modules have asked for.
    splits: VecDeque<Literal>,
    /// For some modules, the literal to decide before any other.
    firsts: Vec<(SlotId, Literal)>,
    /// There is a new one, so the search must start again.
    is_restart_due: bool,
    made: u64,
    values_made: u64,
}

impl Decisions {
    pub(crate) fn new(plan: Plan, options: &DecideOptions) -> Self {
        Self {
            keeps_terms_for_last: plan == Plan::BooleanFirst,
            focused_decay: f64::from(options.focused_decay_percent) / 100.0,
            stable_decay: f64::from(options.stable_decay_percent) / 100.0,
            ..Self::default()
        }
    }

    pub(crate) fn add_variable(&mut self) {
        self.orders.iter_mut().for_each(Order::add_variable);
    }

    #[inline]
    fn order(&mut self, is_first_order: bool) -> &mut Order {
        &mut self.orders[usize::from(self.keeps_terms_for_last && is_first_order)]
    }

    /// `variable` may be decided, or decided again.
    #[inline]
    pub(crate) fn insert(&mut self, variable: Variable, is_first_order: bool) {
        if self.uses_queue {
            self.queue.insert(variable);
        } else {
            self.order(is_first_order).insert(variable);
        }
    }

    /// Raises the activity of `variable` by `weight` bumps.
    #[inline]
    pub(crate) fn bump(&mut self, variable: Variable, is_first_order: bool, weight: f64) {
        self.order(is_first_order).bump(variable, weight);
    }

    /// The activity of `variable`, in bumps.
    pub(crate) fn weight(&self, variable: Variable) -> f64 {
        self.orders.iter().map(|order| order.weight(variable)).sum()
    }

    /// Ends a conflict. The queue moves the variables that were `seen` in it to its front. The orders by
    /// activity were bumped as those joined it, and only decay.
    #[inline]
    pub(crate) fn note_conflict(&mut self, seen: impl Iterator<Item = Variable>, is_stable: bool) {
        if self.uses_queue {
            self.queue.bump(seen, &mut self.keys);
        } else {
            let decay = if is_stable { self.stable_decay } else { self.focused_decay };
            self.orders.iter_mut().for_each(|order| order.decay(decay));
        }
    }

    #[inline]
    pub(crate) fn uses_queue(&self) -> bool {
        self.uses_queue
    }

    pub(crate) fn enter_queue(&mut self, variables: usize) {
        self.uses_queue = true;
        self.queue.grow_to(variables);
    }

    /// The orders by activity are stale, so every variable that may be decided must be inserted again.
    pub(crate) fn leave_queue(&mut self) {
        self.uses_queue = false;
    }

    /// The first among so many `variables` that `is_open`.
    #[inline]
    pub(crate) fn best(&mut self, variables: usize, is_open: impl Fn(Variable) -> bool) -> Option<Variable> {
        if self.uses_queue {
            if self.queue.variables() < variables {
                self.queue.grow_to(variables);
            }
            return self.queue.best(is_open);
        }
        for order in &mut self.orders {
            while let Some(best) = order.best() {
                if is_open(best) {
                    return Some(best);
                }
                order.remove_best();
            }
        }
        None
    }

    /// The most active Boolean variable that `is_wanted`, if one has been in a conflict. Those before it leave the order.
    #[inline]
    pub(crate) fn most_active(&mut self, is_wanted: impl Fn(Variable) -> bool) -> Option<Variable> {
        let order = &mut self.orders[0];
        while let Some(best) = order.best().filter(|&best| order.weight(best) > 0.0) {
            if is_wanted(best) {
                return Some(best);
            }
            order.remove_best();
        }
        None
    }

    /// Whether the Boolean variable `one` would be decided before `other`.
    pub(crate) fn prefers(&self, one: Variable, other: Variable) -> bool {
        if self.uses_queue {
            self.queue.stamp(one) > self.queue.stamp(other)
        } else {
            self.orders[0].weight(one) > self.orders[0].weight(other)
        }
    }

    /// Asks for `literal` to be decided soon, unless the trail is cut back first.
    pub(crate) fn split(&mut self, literal: Literal) {
        self.splits.push_back(literal);
    }

    #[inline]
    pub(crate) fn has_splits(&self) -> bool {
        !self.splits.is_empty()
    }

    #[inline]
    pub(crate) fn forget_splits(&mut self) {
        self.splits.clear();
    }

    /// Has `literal` be decided before any other, in place of the last such literal of `slot`.
    pub(crate) fn put_first(&mut self, slot: SlotId, literal: Literal) {
        self.firsts.retain(|&(other, _)| other != slot);
        self.firsts.push((slot, literal));
        self.is_restart_due = true;
    }

    #[inline]
    pub(crate) fn is_restart_due(&self) -> bool {
        self.is_restart_due
    }

    pub(crate) fn note_fresh_start(&mut self) {
        self.is_restart_due = false;
    }

    /// The next unassigned literal that a module has asked for.
    #[inline]
    pub(crate) fn next_requested(&mut self, trail: &Trail) -> Option<Literal> {
        let firsts = self.firsts.iter().map(|&(_, literal)| literal);
        let splits = std::iter::from_fn(|| self.splits.pop_front());
        firsts.chain(splits).find(|&literal| !trail.is_assigned(literal))
    }

    /// How often Decide has applied, assumptions included.
    pub(crate) fn made(&self) -> u64 {
        self.made
    }

    #[inline]
    pub(crate) fn note_made(&mut self) {
        self.made += 1;
    }

    /// The decision that is being made is a module's choice of a value.
    pub(crate) fn note_value(&mut self) {
        self.values_made += 1;
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.add("rule.decide", self.made);
        statistics.add("search.first-order-decisions", self.values_made);
    }
}
