//! When to have the components check their invariants.
//!
//! A check reads everything, so a debug build rations them: a small problem has one before each decision,
//! and a large one whenever the search has earned it. No check spends a tick, so none changes a run.

use crate::options::When;
use crate::search::kernel::Kernel;

/// In words that the checks read. Beyond these, each costs so many assignments.
const FREE_WORDS: u64 = 200_000;
const ASSIGNMENTS_PER_WORD: u64 = 8;

pub(super) struct Checker {
    is_on: bool,
    is_rationed: bool,
    words_read: u64,
}

impl Checker {
    pub(super) fn new(when: When) -> Self {
        Self { is_on: when.applies(cfg!(debug_assertions)), is_rationed: when == When::Auto, words_read: 0 }
    }

    /// Propagation must have come to rest, with no conflict.
    #[inline]
    pub(super) fn check_if_due(&mut self, kernel: &Kernel) {
        if self.is_on && self.can_afford(kernel) {
            self.check(kernel);
        }
    }

    fn can_afford(&self, kernel: &Kernel) -> bool {
        let earned = FREE_WORDS + kernel.trail.assignments() / ASSIGNMENTS_PER_WORD;
        !self.is_rationed || self.words_read + size(kernel) <= earned
    }

    /// The state is not to be trusted after a failure, so that ends as a failed assertion does.
    #[cold]
    fn check(&mut self, kernel: &Kernel) {
        self.words_read += size(kernel);
        let Kernel { trail, clauses, egraph, .. } = kernel;
        if let Err(broken) = trail.check().and_then(|()| clauses.check(trail)).and_then(|()| egraph.check(trail)) {
            panic!("an invariant of the search is broken: {broken}");
        }
    }
}

fn size(kernel: &Kernel) -> u64 {
    (kernel.clauses.size() + 8 * kernel.egraph.terms().len()) as u64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::Plan;
    use crate::terms::Terms;

    /// Whether the checker objects to an entry that nothing has propagated, after reading so many words.
    fn objects(when: When, words_read: u64) -> bool {
        let kernel = Kernel::new(&Terms::for_tests(""), Plan::BooleanFirst, false, None);
        let mut checker = Checker { words_read, ..Checker::new(when) };
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| checker.check_if_due(&kernel))).is_err()
    }

    #[test]
    fn only_auto_has_a_budget_and_depends_on_the_build() {
        assert!(objects(When::On, FREE_WORDS));
        assert!(!objects(When::Off, 0));
        assert_eq!(objects(When::Auto, 0), cfg!(debug_assertions));
        assert!(!objects(When::Auto, FREE_WORDS));
    }
}
