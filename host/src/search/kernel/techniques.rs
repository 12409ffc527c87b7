//! Which techniques suit the problem at hand. Each has its own switch, and its own meaning of `auto`.
//!
//! The problem grows during a search, so these are asked anew each time. They only compare counters.

use super::state::Kernel;
use crate::options::Inprocessing;

impl Kernel {
    /// Whether most variables are auxiliary, as bits and gates are. Each conflict then assigns thousands.
    #[inline]
    pub(crate) fn is_mostly_gates(&self) -> bool {
        100 * self.variables.auxiliary_count() > self.options.search.circuit_percent * self.trail.variables()
    }

    /// Whether hardly a variable is read by a module or by the e-graph.
    #[inline]
    fn is_nearly_propositional(&self) -> bool {
        let read = self.variables.watched_count() + self.egraph.attached_count();
        100 * read <= self.options.search.theory_percent * self.trail.variables()
    }

    /// Inprocessing spares what the theories read. So it pays wherever that leaves most variables, whether
    /// they came as bits, as connectives or as clauses, and whatever else the problem has.
    #[inline]
    pub(crate) fn wants_inprocessing(&self) -> bool {
        match self.options.search.inprocessing {
            Inprocessing::Auto => self.is_mostly_gates() || self.is_nearly_propositional(),
            Inprocessing::On | Inprocessing::Eager => true,
            Inprocessing::Off => false,
        }
    }

    /// The queue can neither keep terms for last nor give them a share of a bump, so it does not order them.
    #[inline]
    pub(crate) fn wants_queue(&self, is_stable: bool) -> bool {
        !is_stable && !self.variables.has_offered() && self.options.decide.queue.applies(self.is_mostly_gates())
    }

    /// The trials see only the clauses, so a model of theirs is worth little where theories have a say.
    #[inline]
    pub(crate) fn wants_lucky_phases(&self) -> bool {
        self.options.decide.lucky.applies(self.is_mostly_gates())
    }

    /// In a circuit, one decision often accounts for a whole word of literals.
    #[inline]
    pub(crate) fn wants_shrinking(&self) -> bool {
        self.options.learn.shrink.applies(self.is_mostly_gates())
    }

    /// A late propagation has modules read the rest of the trail again, which costs nothing if they read little.
    #[inline]
    pub(crate) fn wants_chronological_backtracking(&self) -> bool {
        self.options.learn.chronological.applies(self.is_mostly_gates())
    }

    /// A theory may advise other phases after a restart. The clauses would only repeat theirs.
    #[inline]
    pub(crate) fn wants_trail_reuse(&self) -> bool {
        self.options.restart.reuse_trail.applies(self.is_mostly_gates())
    }

    /// The conflicts of a circuit differ too much in cost to measure a mode by.
    #[inline]
    pub(crate) fn wants_modes_by_work(&self) -> bool {
        self.options.restart.modes_by_work.applies(self.is_mostly_gates())
    }
}
