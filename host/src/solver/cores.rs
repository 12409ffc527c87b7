//! Unsatisfiable cores.
//!
//! A tracked assertion holds only where a constant of its own is true, and each check assumes those
//! constants. The simplifier therefore concludes nothing from it, and the search tells which it used.

use super::assignment::Query;
use super::{Answer, Solver};
use crate::terms::{Sort, Symbol, Term};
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
    /// [`Self::assert`], for a formula that cores leave out unless it is needed.
    pub(crate) fn assert_tracked(&mut self, formula: Term) {
        let tracker = self.terms.fresh_constant(Sort::BOOL);
        let is_off = self.terms.not(tracker);
        self.trackers.push((self.assertions.len(), tracker));
        let guarded = self.terms.raw(Symbol::OR, &[is_off, formula], Sort::BOOL);
        self.assert(guarded);
    }

    /// The assertions as they were given.
    pub(crate) fn assertions(&self) -> Vec<Term> {
        let mut assertions = self.assertions.clone();
        self.trackers
            .iter()
            .for_each(|&(position, _)| assertions[position] = self.terms.arguments(assertions[position])[1]);
        assertions
    }

    pub(crate) fn assertion_count(&self) -> usize {
        self.assertions.len()
    }

    pub(super) fn all_trackers(&self) -> Vec<Term> {
        self.trackers.iter().map(|&(_, tracker)| tracker).collect()
    }

    /// The positions among what the last check took as given that its refutation needs, in order.
    fn blamed(&self) -> Option<Vec<usize>> {
        let refutation = self.refutation.as_ref()?;
        // An evaluation rests on assignments that it does not name.
        let unnamed =
            if refutation.evaluations.is_empty() { 0..0 } else { self.query.trackers..self.query.assumptions.len() };
        let mut blamed: Vec<usize> = refutation.givens.iter().copied().chain(unnamed).collect();
        blamed.sort_unstable();
        blamed.dedup();
        Some(blamed)
    }

    /// The core of the last check, if it said `unsat`. With `minimal`, no member of that half can
    /// be dropped, unless a limit stopped the check that would have shown it.
    pub(crate) fn core(&mut self, minimal: Option<Blame>) -> Option<Core> {
        let (mut blamed, trackers) = (self.blamed()?, self.query.trackers);
        if let Some(half) = minimal {
            blamed = self.minimise(blamed, |position| (position < trackers) == (half == Blame::Assertions));
        }
        let (tracked, assumed) = blamed.split_at(blamed.partition_point(|&position| position < trackers));
        Some(Core {
            assertions: tracked.iter().map(|&position| self.trackers[position].0).collect(),
            assumptions: assumed.iter().map(|position| position - trackers).collect(),
        })
    }

    /// Tries without each member in turn. A check that still fails may show that others are needless too.
    fn minimise(&mut self, blamed: Vec<usize>, is_optional: impl Fn(usize) -> bool) -> Vec<usize> {
        let (query, refutation) = (std::mem::take(&mut self.query), self.refutation.take());
        query.roots().for_each(|root| self.terms.retain(root));
        let mut kept: Vec<usize> = (0..query.assumptions.len()).filter(|&position| !is_optional(position)).collect();
        let mut open: Vec<usize> = blamed.into_iter().filter(|&position| is_optional(position)).collect();
        let start = std::time::Instant::now();
        while let Some(candidate) = open.pop() {
            // Each check has a time limit of its own, but there may be thousands.
            if self.settings.budget.is_overdue_since(start) {
                kept.extend(open.drain(..).chain([candidate]));
                break;
            }
            let tried = [&kept[..], &open].concat();
            let formulas: Vec<Term> = tried.iter().map(|&position| query.assumptions[position]).collect();
            match self.answer(Query::assuming(&[], &formulas)) {
                Answer::Unsat => {
                    let needed: FxHashSet<usize> = self.blamed().into_iter().flatten().map(|at| tried[at]).collect();
                    open.retain(|position| needed.contains(position));
                }
                Answer::Sat => kept.push(candidate),
                Answer::Unknown(_) => kept.extend(open.drain(..).chain([candidate])),
            }
        }
        self.close_check();
        query.roots().for_each(|root| self.terms.release(root));
        // The atoms of evaluations may have been reclaimed by now, so an interpolant is lost with them.
        self.refutation = refutation.filter(|refutation| refutation.evaluations.is_empty());
        self.query = query;
        kept.sort_unstable();
        kept
    }
}
