//! The check: pivots until every variable is within its bounds, or a row shows that one cannot be.

use cdsat_rational::DeltaRational;

use super::{Solver, Stopped, Trail};
use crate::tableau::Role;
use crate::variable::{Side, Variable};

enum Outcome {
    Feasible,
    Infeasible,
    Interrupted,
}

impl Solver {
    /// Leaves the assignment committed, and every variable that is still out of bounds pending.
    pub(super) fn make_feasible(&mut self, trail: &mut impl Trail) -> Result<(), Stopped> {
        self.counters.checks += 1;
        self.rule.begin_check(self.options.primal_after == 0);
        self.take_in_pending();
        let outcome = self.repair(trail);
        let restores = matches!(outcome, Outcome::Infeasible);
        while let Some(suspect) = self.rule.next_suspect() {
            if !restores {
                self.pending.insert(suspect);
            }
        }
        if restores {
            self.assignment.restore();
        } else {
            self.assignment.commit();
        }
        match outcome {
            Outcome::Feasible => Ok(()),
            Outcome::Infeasible | Outcome::Interrupted => Err(Stopped),
        }
    }

    /// Afterwards bounded variables are awake, and only suspects are out of bounds.
    fn take_in_pending(&mut self) {
        let count = self.pending.members().len();
        for index in 0..count {
            let variable = self.pending.members()[index];
            if self.bounds.is_bounded(variable) {
                self.wake(variable);
            }
        }
        for index in 0..count {
            let variable = self.pending.members()[index];
            if self.tableau.role(variable) == Role::Basic {
                self.suspect(variable);
            } else if let Some(side) = self.bounds.violated(variable, self.value(variable)) {
                self.update(variable, &self.distance_to_bound(variable, side));
            }
        }
    }

    fn repair(&mut self, trail: &mut impl Trail) -> Outcome {
        while let Some(basic) = self.rule.next_suspect() {
            let mut stalls = 0;
            while let Some(side) = self.bounds.violated(basic, self.value(basic)) {
                let Some(position) = self.choose_entering(basic, !side, stalls) else {
                    self.report_infeasible_row(trail, basic, side);
                    self.suspect(basic);
                    return Outcome::Infeasible;
                };
                let work = self.tableau.work;
                // Choosing has read the whole row, which the tableau does not count.
                let read = self.tableau.row(basic).entries().len();
                if self.rule.is_primal {
                    stalls = if self.step_safely(basic, side, position) { 0 } else { stalls + 1 };
                } else {
                    self.pivot_and_update(basic, side, position);
                }
                if trail.should_stop(u32::try_from(self.tableau.work - work + read as u64).unwrap_or(u32::MAX))
                    || self.is_overworked()
                {
                    return Outcome::Interrupted;
                }
            }
        }
        Outcome::Feasible
    }

    /// Puts `leaving` at its bound on `side`, by moving and entering the variable at `position`.
    pub(super) fn pivot_and_update(&mut self, leaving: Variable, side: Side, position: usize) {
        self.counters.pivots += 1;
        let row = self.tableau.row(leaving);
        let entering = row.entries()[position].variable;
        let step = &self.distance_to_bound(leaving, side) / &row.rate(position);
        self.update(entering, &step);
        self.tableau.pivot(leaving, position);
        self.suspect(entering);
        self.note_departure(leaving);
    }

    pub(super) fn update(&mut self, nonbasic: Variable, step: &DeltaRational) {
        self.retire_idle_rows(nonbasic);
        self.shift(nonbasic, step);
        for index in 0..self.tableau.column(nonbasic).len() {
            self.suspect(self.tableau.column(nonbasic)[index].basic);
        }
    }

    /// What must be added to `variable` to put it at its bound on `side`.
    #[inline]
    pub(super) fn distance_to_bound(&self, variable: Variable, side: Side) -> DeltaRational {
        &self.bounds[(variable, side)].value - self.value(variable)
    }
}
