//! Counting the variables that are no longer needed, to tell when a fresh engine would pay.

use crate::search::kernel::{Kernel, Role};
use cdsat_abi::Variable;

#[derive(Default)]
pub(super) struct Census {
    /// When there are this many variables, the unneeded ones are counted.
    due_at: usize,
}

impl Census {
    pub(super) fn postpone_until(&mut self, variables: usize) {
        self.due_at = variables;
    }

    /// Whether most variables are derived atoms that no clause needs any more.
    pub(super) fn is_crowded(&mut self, kernel: &Kernel) -> bool {
        if !kernel.options.search.forget_atoms {
            return false;
        }
        let variables = kernel.trail.variables();
        if self.due_at == 0 || variables < self.due_at {
            self.due_at = self.due_at.max(kernel.options.search.census_from);
            return false;
        }
        self.due_at = variables + variables / 2;
        // A new engine would make the auxiliary variables of live terms again.
        let is_needed = |&(occurs, role): &(bool, &Role)| occurs || role.is_auxiliary && role.is_awake;
        let needed = occurring(kernel).into_iter().zip(kernel.variables.roles()).filter(is_needed).count();
        needed + kernel.trail.settled().count() < variables / 2
    }
}

/// Whether most variables are of closed scopes. A few terms can have very many, so the size of the
/// term store does not show it.
pub(super) fn is_mostly_dormant(kernel: &mut Kernel) -> bool {
    kernel.variables.are_mostly_dormant(kernel.options.search.census_from)
}

/// For each variable, whether some clause has it.
pub(super) fn occurring(kernel: &Kernel) -> Vec<bool> {
    let variables = (0..kernel.trail.variables() as u32).map(Variable);
    let mut occurs: Vec<bool> = variables.map(|variable| kernel.stash.has(variable.literal(true))).collect();
    kernel.clauses.for_each(|clause, _| {
        for literal in clause {
            occurs[literal.variable().index()] = true;
        }
    });
    occurs
}
