//! Bound propagation: if all variables of a row but one are bounded the right way, so is that one.
//!
//! A derived bound is only used to imply an existing atom, which keeps propagation finite. Long
//! rows rarely yield one and explain it badly, so only short rows are examined.

use cdsat_rational::DeltaRational;

use super::{Inference, Solver, Trail};
use crate::tableau::Role;
use crate::variable::{Side, Variable};

impl Solver {
    /// Queues the short rows that have a pending variable.
    pub(super) fn touch_rows(&mut self) {
        let longest = self.options.propagation_length as usize;
        if longest == 0 {
            return;
        }
        let mut touch = |basic: Variable| {
            if self.tableau.row(basic).entries().len() <= longest {
                self.touched.insert(basic);
            }
        };
        for &variable in self.pending.members() {
            let column = self.tableau.column(variable);
            if self.tableau.role(variable) == Role::Basic {
                touch(variable);
            } else if column.len() <= self.options.propagation_column as usize {
                column.iter().for_each(|occurrence| touch(occurrence.basic));
            }
        }
    }

    /// The assignment must be feasible.
    pub(super) fn propagate_rows(&mut self, trail: &mut impl Trail) {
        while let Some(basic) = self.touched.pop() {
            self.counters.rows_examined += 1;
            for extreme in Side::BOTH {
                self.propagate_row(trail, basic, extreme);
            }
        }
    }

    /// Pushes all entries but one as far towards `extreme` as their bounds allow. The entries sum
    /// to zero, so this bounds the remaining one on the other side.
    fn propagate_row(&mut self, trail: &mut impl Trail, basic: Variable, extreme: Side) {
        let row = self.tableau.row(basic);
        let entries = row.entries();
        let limit = |position: usize| (entries[position].variable, extreme.through(entries[position].word));
        let mut unbounded = (0..entries.len()).filter(|&position| {
            let (variable, side) = limit(position);
            !self.bounds.has(variable, side)
        });
        let targets = match (unbounded.next(), unbounded.next()) {
            (None, _) => 0..entries.len(),
            (Some(only), None) => only..only + 1,
            (Some(_), Some(_)) => return,
        };

        let mut total = None;
        for target in targets {
            let (variable, own_side) = limit(target);
            let side = !own_side;
            let old = self.bounds.get(variable, side);
            // A derived bound holds of the assignment, so the value limits what it can imply. This
            // mostly leaves nothing, and saves the arithmetic.
            let value = &self.assignment.values[variable];
            if !self.atoms.beyond(variable, side, old).next().is_some_and(|atom| atom.follows_from(side, value)) {
                continue;
            }
            let total = total.get_or_insert_with(|| {
                let mut sum = DeltaRational::ZERO;
                for position in 0..entries.len() {
                    let (variable, side) = limit(position);
                    if let Some(bound) = self.bounds.get(variable, side) {
                        sum.add_product(&row.coefficient(position), &bound.value);
                    }
                }
                sum
            });
            let mut derived = &*total / &-row.coefficient(target);
            if let Some(own) = self.bounds.get(variable, own_side) {
                derived += &own.value;
            }
            if side == Side::Upper && self.is_integer[variable] {
                derived = derived.floor().into();
            }
            let followers = self.atoms.beyond(variable, side, old).take_while(|atom| atom.follows_from(side, &derived));
            let Some(atom) = followers.last() else { continue };
            let implied = atom.literal(side);
            // A false atom has yet to be handed over, and the check finds the conflict then.
            if trail.truth(implied).is_none() && self.reasons.has_room() {
                let others = (0..entries.len()).filter(|&position| position != target);
                let premises = others.map(|position| self.bounds[limit(position)].literal);
                let token = self.reasons.record(trail.level(), premises);
                trail.imply(implied, token, Inference::Row);
            }
        }
    }
}
