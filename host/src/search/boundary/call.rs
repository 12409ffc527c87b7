//! The search as modules call it. A call that breaks the contract is a fault of the module.

// A context is always a `Frame` on the stack of the host's call into the module, and the
// host touches neither the kernel nor the terms until that call returns.
#![allow(unsafe_code)]

use super::desk::Desk;
use crate::search::boolean::ModuleRule;
use crate::search::kernel::{Kernel, claim_inference};
use crate::terms::{Caller, Promise, Sort, Term, TermBridge, Terms};
use cdsat_abi::{Context, Literal, Rule, TrailView};

/// The context of one call into a module.
pub(super) struct Frame {
    pub(super) terms: TermBridge,
    pub(super) kernel: *mut Kernel,
    pub(super) desk: *mut Desk,
}

/// One callback under way.
pub(super) struct Call {
    pub(super) desk: &'static mut Desk,
    pub(super) kernel: &'static mut Kernel,
    pub(super) terms: &'static mut Terms,
    pub(super) caller: Caller,
}

/// What the module did wrong.
pub(super) type Served<T> = Result<T, &'static str>;

pub(super) fn ensure(condition: bool, cause: &'static str) -> Served<()> {
    if condition { Ok(()) } else { Err(cause) }
}

impl Call {
    #[inline]
    pub(super) fn term(&self, term: Term) -> Served<Sort> {
        ensure(self.terms.is_live(term), "it passed a stale term").map(|()| self.terms.sort(term))
    }

    #[inline]
    pub(super) fn literal(&self, literal: Literal) -> Served<()> {
        ensure(literal.index() < self.kernel.trail.truth().len(), "it passed a literal of no variable")
    }

    #[inline]
    pub(super) fn boolean(&self, literal: Literal) -> Served<()> {
        self.literal(literal)?;
        ensure(self.kernel.variables.role(literal).decider.is_none(), "it concluded a first-order assignment")
    }

    #[inline]
    pub(super) fn premises(&mut self, premises: &[Literal]) -> Served<()> {
        let are_entries = premises.iter().all(|&premise| self.kernel.trail.is_entry(premise));
        if !are_entries {
            blame_premises(self.kernel, self.terms, self.caller.name(), premises);
        }
        ensure(are_entries, "it gave a premise that is not on the trail")
    }

    /// A `rule` that has been counted, and so is declared.
    pub(super) fn rule(&self, rule: Rule) -> ModuleRule {
        ModuleRule { module: &self.caller.module.declaration, rule }
    }

    /// Under audit, records that by `rule` the `entries` cannot all hold.
    #[inline]
    pub(super) fn claim(&mut self, rule: Rule, entries: impl Iterator<Item = Literal> + Clone) {
        if self.kernel.listeners.witness().is_some() {
            let names = self.rule(rule).names();
            claim_inference(self.kernel.view(), self.terms, names, Some(self.caller.slot), entries);
        }
    }

    #[inline]
    pub(super) fn count(&mut self, rule: Rule) -> Served<()> {
        let counts = &mut self.desk.inferences[self.caller.slot.index()];
        if rule.index() >= counts.len() {
            counts.resize(self.caller.module.declaration.rules.len(), 0);
        }
        counts.get_mut(rule.index()).map(|count| *count += 1).ok_or("it named a rule that it does not declare")
    }

    /// Counts an inference that has this conclusion, or else is a conflict.
    #[inline]
    pub(super) fn infer(&mut self, rule: Rule, conclusion: Option<Literal>) -> Served<()> {
        self.count(rule)?;
        let rule = self.rule(rule);
        if let Some(tracer) = self.kernel.listeners.tracer_mut()
            && !self.kernel.conflict.is_raised()
        {
            tracer.note(rule.names(), conclusion.filter(|&literal| !self.kernel.trail.is_assigned(literal)));
        }
        Ok(())
    }

    /// Makes a literal, and has its atom audited if it is new.
    pub(super) fn making(&mut self, make: impl FnOnce(&mut Kernel, &mut Terms) -> Literal) -> Literal {
        let known = self.kernel.trail.variables();
        let literal = make(self.kernel, self.terms);
        if literal.variable().index() >= known {
            self.kernel.focus.note_lemma_atom(literal.variable());
            if self.kernel.listeners.witness().is_some() {
                self.desk.new_atoms.push((self.caller.slot, self.kernel.variables.term(literal)));
            }
        }
        literal
    }
}

/// Runs `body`. If it finds the contract broken, blames the module and returns `fallback`.
#[inline]
pub(super) fn serve<R>(context: Context, fallback: R, body: impl FnOnce(Call) -> Served<R>) -> R {
    let frame = unsafe { &*context.cast::<Frame>() };
    let (terms, caller) = (frame.terms.terms, frame.terms.caller);
    body(unsafe { Call { kernel: &mut *frame.kernel, desk: &mut *frame.desk, terms: &mut *terms, caller } })
        .unwrap_or_else(|cause| {
            unsafe { &mut *terms }.blame(caller.name(), cause);
            fallback
        })
}

#[inline]
pub(super) extern "C" fn trail(context: Context) -> TrailView {
    unsafe { &*(*context.cast::<Frame>()).kernel }.trail.view()
}

/// Blames `module` for `premises` that were not all on the trail in time.
#[cold]
pub(super) fn blame_premises(kernel: &Kernel, terms: &mut Terms, module: &str, premises: &[Literal]) {
    let was_undone = |absent: Literal| kernel.listeners.witness().is_some_and(|witness| witness.was_undone(absent));
    let (promise, cause) = match premises.iter().find(|&&premise| !kernel.trail.is_entry(premise)) {
        Some(&absent) if was_undone(absent) => {
            (Promise::Backtracking, "it gave a premise that backtracking has taken off the trail")
        }
        Some(_) => (Promise::Explanation, "it gave a premise that is not on the trail"),
        None => (Promise::Explanation, "it explained an inference by something that was not on the trail before it"),
    };
    terms.blame_for(module, promise, cause);
}
