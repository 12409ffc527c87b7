//! Unsatisfiable cores, and making them minimal.

use crate::solver::{Conclusion, Query, Solver};
use crate::terms::Term;
use rustc_hash::FxHashSet;

/// What a refutation rests on, besides the assertions that are not tracked.
#[derive(Clone, Default)]
pub(crate) struct Core {
    /// Positions among the assertions.
    pub(crate) assertions: Vec<usize>,
    /// Positions among the assumptions of the check.
    pub(crate) assumptions: Vec<usize>,
}

/// Which half of a core is asked for. The other is taken as given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Blame {
    Assertions,
    Assumptions,
}

impl Solver {
    /// The positions among what the last check took as given that its refutation needs, in order.
    fn blamed(&self) -> Option<Vec<usize>> {
        let refutation = self.refutation()?;
        // An evaluation rests on assignments that it does not name.
        let unnamed = if refutation.evaluations.is_empty() {
            0..0
        } else {
            self.query().trackers..self.query().assumptions.len()
        };
        let mut blamed: Vec<usize> = refutation.givens.iter().copied().chain(unnamed).collect();
        blamed.sort_unstable();
        blamed.dedup();
        Some(blamed)
    }

    /// The core of the last check, if it said `unsat`. With `minimal`, no member of that half can
    /// be dropped, unless a limit stopped the check that would have shown it.
    pub(crate) fn core(&mut self, minimal: Option<Blame>) -> Option<Core> {
        let mut blamed = self.blamed()?;
        let trackers = self.query().trackers;
        if let Some(half) = minimal {
            let is_optional = |position| (position < trackers) == (half == Blame::Assertions);
            blamed = self.keeping_refutation(|solver, query| solver.minimise(query, blamed, is_optional));
        }
        let (tracked, assumed) = blamed.split_at(blamed.partition_point(|&position| position < trackers));
        Some(Core {
            assertions: tracked.iter().map(|&position| self.tracked_assertion(position)).collect(),
            assumptions: assumed.iter().map(|position| position - trackers).collect(),
        })
    }

    /// Tries without each member in turn. A check that still fails may show that others are needless too.
    fn minimise(&mut self, query: &Query, blamed: Vec<usize>, is_optional: impl Fn(usize) -> bool) -> Vec<usize> {
        // Together, these two always have no model.
        let mut kept: Vec<usize> = (0..query.assumptions.len()).filter(|&position| !is_optional(position)).collect();
        let mut open: Vec<usize> = blamed.into_iter().filter(|&position| is_optional(position)).collect();
        let start = std::time::Instant::now();
        while !self.is_overdue_since(start)
            && let Some(candidate) = open.pop()
        {
            let tried = [&kept[..], &open].concat();
            let formulas: Vec<Term> = tried.iter().map(|&position| query.assumptions[position]).collect();
            match self.conclude(Query::assuming(&[], &formulas)) {
                Conclusion::Unsat => {
                    let needed: FxHashSet<usize> = self.blamed().into_iter().flatten().map(|at| tried[at]).collect();
                    open.retain(|position| needed.contains(position));
                }
                Conclusion::Sat => kept.push(candidate),
                Conclusion::Unknown { .. } => {
                    kept.push(candidate);
                    break;
                }
            }
        }
        kept.append(&mut open);
        kept.sort_unstable();
        kept
    }
}
