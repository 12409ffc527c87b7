//! The kernel with the modules around it, and the steps that need both.

use super::theories::Theories;
use crate::search::calculus::{Entry, LazyInference, Reason};
use crate::search::kernel::{BOOLEAN, EQUALITY, Kernel, NO_SOURCE, Source};
use crate::terms::Terms;
use cdsat_abi::Literal;

/// What encoding, combination and the rules work on.
pub(crate) struct Board {
    pub(crate) kernel: Kernel,
    pub(crate) theories: Theories,
}

impl Board {
    /// Restricts the trail to the entries of `level` and below.
    pub(crate) fn backtrack(&mut self, terms: &mut Terms, level: u32) {
        if level < self.kernel.trail.level() {
            let position = self.kernel.backtrack(level);
            self.theories.backtrack(terms, level, position);
        }
    }

    /// Appends the justification of `entry`. It is `noted` if it becomes part of the conflict's proof.
    #[inline]
    pub(crate) fn premises_of(&mut self, terms: &mut Terms, entry: Literal, noted: bool, into: &mut Vec<Literal>) {
        let kernel = &mut self.kernel;
        let Entry { position, reason, .. } = *kernel.trail.entry(entry);
        match reason {
            Reason::Decision | Reason::Input | Reason::Unit => {}
            Reason::Binary(premise) => into.push(premise),
            Reason::Clause(clause) => into.extend(kernel.clauses.literals(clause)[1..].iter().map(|&literal| !literal)),
            Reason::Stored(start) => into.extend_from_slice(kernel.trail.stored_premises(start)),
            Reason::Equality(token) => kernel.egraph.explain(token, &kernel.trail, position, noted, into),
            Reason::Module(slot, token) => {
                self.theories.explain(kernel, terms, LazyInference { literal: entry, slot, token }, position, into);
            }
        }
    }

    /// Brings the listeners up to date with the clauses and the entries that are new.
    #[inline]
    pub(crate) fn tell_listeners(&mut self, terms: &mut Terms) {
        if !self.kernel.listeners.is_empty() {
            self.kernel.announce_clauses(terms);
            self.explain_samples(terms);
            self.trace_trail(terms);
        }
    }

    /// Asks for the premises of the inferences that the audit has sampled, which has them checked and recorded.
    fn explain_samples(&mut self, terms: &mut Terms) {
        let mut premises = Vec::new();
        while let Some(witness) = self.kernel.listeners.witness_mut()
            && let Some(inference) = witness.next_unexplained()
        {
            let entry = *self.kernel.trail.entry(inference.literal);
            let is_current = self.kernel.trail.holds(inference.literal)
                && entry.reason == Reason::Module(inference.slot, inference.token);
            if is_current && !terms.has_fault() {
                self.theories.explain(&mut self.kernel, terms, inference, entry.position, &mut premises);
            }
        }
    }

    fn trace_trail(&mut self, terms: &mut Terms) {
        while let Some(tracer) = self.kernel.listeners.tracer_mut()
            && let Some((entry, noted)) = tracer.next_unreported(&self.kernel.trail)
        {
            self.trace_entry(terms, entry, noted);
        }
    }

    #[cold]
    fn trace_entry(&mut self, terms: &mut Terms, entry: Literal, noted: Option<Source>) {
        let Entry { level, reason, .. } = *self.kernel.trail.entry(entry);
        let decider = self.kernel.variables.role(entry).decider.map_or("bool", |slot| self.theories.name(slot));
        let (rule, source) = match reason {
            Reason::Decision if level <= self.kernel.assumptions.levels() => ("Input", ("", "assumption")),
            Reason::Decision => ("Decide", (decider, "")),
            Reason::Input => ("Input", NO_SOURCE),
            Reason::Unit => ("Deduce", (BOOLEAN.0, "unit-clause")),
            Reason::Binary(_) | Reason::Clause(_) => ("Deduce", BOOLEAN),
            Reason::Equality(_) => ("Deduce", EQUALITY),
            Reason::Module(..) | Reason::Stored(_) => ("Deduce", noted.unwrap_or((EQUALITY.0, "evaluation"))),
        };
        let mut premises = Vec::new();
        // The clause behind an entry of level 0 may have been dropped.
        if level > 0 || !matches!(reason, Reason::Clause(_)) || self.kernel.trail.level() == 0 {
            self.premises_of(terms, entry, false, &mut premises);
        }
        self.kernel.trace(terms, (rule, level), source, Some(entry), &premises);
    }
}
