//! When to restart. Two modes alternate (Oh, "Between SAT and UNSAT").
//!
//! The focused mode restarts as soon as recent clauses are worse than usual, which suits proofs.
//! The stable mode follows Luby's sequence, and gives an assignment time to grow into a model.

use crate::search::calculus::Trail;
use crate::search::statistics::Statistics;

/// A restart has to build the trail again, so it waits for this many times as much other work.
const WORK_PER_DESCENT: u64 = 10;
const FIRST_MODE_LENGTH: u64 = 1000;
/// A circuit's first mode ends sooner, once it has done the work of assigning all variables this often.
const FIRST_MODE_DESCENTS: u64 = 20;
const LEAST_FIRST_MODE_LENGTH: u64 = 10;
const FOCUSED_MINIMUM: u64 = 5;
const FOCUSED_MARGIN: f64 = 1.1;
const STABLE_UNIT: u64 = 512;

/// An exponential moving average that starts as a plain one.
#[derive(Default)]
struct Average {
    value: f64,
    count: f64,
}

impl Average {
    fn update(&mut self, sample: u32, window: f64) {
        self.count = window.min(self.count + 1.0);
        self.value += (f64::from(sample) - self.value) / self.count;
    }
}

#[derive(Default)]
pub(crate) struct Restarts {
    recent_glue: Average,
    usual_glue: Average,
    since_restart: u64,
    since_switch: u64,
    /// How many the trail had made at the last restart.
    assignments: u64,
    /// The same at the last switch, and at the first.
    switched_at: u64,
    first_work: u64,
    switches: u64,
    stable_restarts: u64,
    count: u64,
}

/// The term at `index` of 1, 1, 2, 1, 1, 2, 4, ...
fn luby(index: u64) -> u64 {
    let mut position = index + 1;
    while !(position + 1).is_power_of_two() {
        position -= (1 << position.ilog2()) - 1;
    }
    position.div_ceil(2)
}

impl Restarts {
    pub(crate) fn is_stable(&self) -> bool {
        self.switches % 2 == 1
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.add("search.restarts", self.count);
    }

    pub(crate) fn note_conflict(&mut self, glue: u32) {
        self.recent_glue.update(glue, 33.0);
        self.usual_glue.update(glue, 10_000.0);
        self.since_restart += 1;
        self.since_switch += 1;
    }

    /// The conflicts of a circuit differ so much in cost that its modes are measured in assignments.
    fn is_time_to_switch(&self, trail: &Trail, is_circuit: bool) -> bool {
        let work = trail.assignments() - self.switched_at;
        let scale = (self.switches / 2 + 1).pow(2);
        if !is_circuit {
            self.since_switch >= FIRST_MODE_LENGTH * scale
        } else if self.switches == 0 {
            self.since_switch >= FIRST_MODE_LENGTH
                || work >= FIRST_MODE_DESCENTS * trail.variables() as u64
                    && self.since_switch >= LEAST_FIRST_MODE_LENGTH
        } else {
            work >= self.first_work * scale
        }
    }

    #[inline]
    pub(crate) fn is_time_to_restart(&self, trail: &Trail, is_circuit: bool) -> bool {
        if self.since_restart == 0 {
            return false;
        }
        let is_affordable = trail.assignments() - self.assignments >= WORK_PER_DESCENT * trail.len() as u64;
        self.is_time_to_switch(trail, is_circuit)
            || if self.is_stable() {
                self.since_restart >= STABLE_UNIT * luby(self.stable_restarts)
            } else {
                is_affordable
                    && self.since_restart >= FOCUSED_MINIMUM
                    && self.recent_glue.value > FOCUSED_MARGIN * self.usual_glue.value
            }
    }

    pub(crate) fn note_restart(&mut self, trail: &Trail, is_circuit: bool) {
        (self.since_restart, self.assignments) = (0, trail.assignments());
        self.count += 1;
        self.stable_restarts += u64::from(self.is_stable());
        if self.is_time_to_switch(trail, is_circuit) {
            if self.switches == 0 {
                self.first_work = trail.assignments();
            }
            self.switched_at = trail.assignments();
            (self.switches, self.since_switch) = (self.switches + 1, 0);
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn luby_doubles_reluctantly() {
        assert_eq!((0..15).map(super::luby).collect::<Vec<_>>(), [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
