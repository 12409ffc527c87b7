//! When to restart. Two modes alternate (Oh, "Between SAT and UNSAT").
//!
//! The focused mode restarts as soon as recent clauses are worse than usual, which suits proofs.
//! The stable mode follows Luby's sequence, and gives an assignment time to grow into a model.

use crate::options::RestartOptions;
use crate::search::calculus::Trail;
use crate::search::statistics::Statistics;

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
    options: RestartOptions,
    /// The factor by which the recent glue must exceed the usual one.
    margin: f64,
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
    pub(crate) fn new(options: RestartOptions) -> Self {
        Self { options, margin: f64::from(options.focused_margin_percent) / 100.0, ..Self::default() }
    }

    pub(crate) fn is_stable(&self) -> bool {
        self.switches % 2 == 1
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.add("search.restarts", self.count);
    }

    pub(crate) fn note_conflict(&mut self, glue: u32) {
        self.recent_glue.update(glue, self.options.recent_window.into());
        self.usual_glue.update(glue, self.options.usual_window.into());
        self.since_restart += 1;
        self.since_switch += 1;
    }

    /// A mode that is measured `by_work` counts assignments, and otherwise conflicts.
    fn is_time_to_switch(&self, trail: &Trail, by_work: bool) -> bool {
        let work = trail.assignments() - self.switched_at;
        let scale = (self.switches / 2 + 1).pow(2);
        if !self.options.alternate {
            false
        } else if !by_work {
            self.since_switch >= self.options.first_mode * scale
        } else if self.switches == 0 {
            self.since_switch >= self.options.first_mode
                || work >= self.options.first_mode_descents * trail.variables() as u64
                    && self.since_switch >= self.options.first_mode_least
        } else {
            work >= self.first_work * scale
        }
    }

    #[inline]
    pub(crate) fn is_time_to_restart(&self, trail: &Trail, by_work: bool) -> bool {
        if self.since_restart == 0 || !self.options.enabled {
            return false;
        }
        let is_affordable =
            trail.assignments() - self.assignments >= self.options.focused_descents * trail.len() as u64;
        self.is_time_to_switch(trail, by_work)
            || if self.is_stable() {
                self.since_restart >= self.options.stable_interval * luby(self.stable_restarts)
            } else {
                is_affordable
                    && self.since_restart >= self.options.focused_interval
                    && self.recent_glue.value > self.margin * self.usual_glue.value
            }
    }

    pub(crate) fn note_restart(&mut self, trail: &Trail, by_work: bool) {
        (self.since_restart, self.assignments) = (0, trail.assignments());
        self.count += 1;
        self.stable_restarts += u64::from(self.is_stable());
        if self.is_time_to_switch(trail, by_work) {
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
