//! Keeping the signature's work on large numbers within the user's limits.

use cdsat_plugin_api::Terms;
use cdsat_polynomial::{Allowance, Meter, Outcome, Stopped};

/// One operation may take no more than this, even where the user has set no limit.
const MAX_TICKS: usize = 1 << 30;
/// Asking the host reads the clock, so it is asked once in this many.
const TICKS_PER_QUESTION: usize = 1 << 14;

pub(crate) fn allowance() -> Allowance {
    Allowance(MAX_TICKS)
}

/// The meter of one operation on irrational numbers.
pub(crate) struct Effort<'a, 'b> {
    terms: &'a mut Terms<'b>,
    left: Allowance,
    /// The host is asked again once no more than this is left.
    next_question: usize,
}

impl<'a, 'b> Effort<'a, 'b> {
    pub(crate) fn new(terms: &'a mut Terms<'b>) -> Self {
        Self { terms, left: allowance(), next_question: MAX_TICKS }
    }
}

impl Meter for Effort<'_, '_> {
    fn spend(&mut self, ticks: usize) -> Outcome<()> {
        self.left.spend(ticks)?;
        if self.left.0 <= self.next_question {
            if self.terms.is_stopped() {
                return Err(Stopped);
            }
            self.next_question = self.left.0.saturating_sub(TICKS_PER_QUESTION);
        }
        Ok(())
    }
}
