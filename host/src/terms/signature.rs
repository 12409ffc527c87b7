//! Calls into the modules' signatures, with their results checked.

// Each call passes a host that lives for exactly that call.
#![allow(unsafe_code)]

use super::{Caller, LiteralForms, Promise, Sort, Statement, Term, TermBridge, Terms, Value};
use crate::modules::SlotId;
use cdsat_abi::{Cardinality, Pair, SignatureTable, TermHost};

impl Terms {
    #[inline]
    pub(super) fn call<R>(&mut self, slot: SlotId, body: impl FnOnce(&SignatureTable, TermHost) -> R) -> R {
        let module = self.combination.slot(slot).first().table;
        let bridge = TermBridge::new(self, Caller { slot, module, bound_by_basis: false });
        body(&module.signature, bridge.host())
    }

    /// Calls that write may nest, so each takes only what it wrote itself.
    fn call_for_text<R>(&mut self, slot: SlotId, body: impl FnOnce(&SignatureTable, TermHost) -> R) -> (R, String) {
        let start = self.written.len();
        let result = self.call(slot, body);
        (result, self.written.split_off(start))
    }

    /// `result` if it is a term, and of `sort` if one is given. Anything else but `NONE` is a fault.
    #[inline]
    pub(super) fn vetted(&mut self, slot: SlotId, result: Term, sort: Option<Sort>) -> Option<Term> {
        let term = result.some()?;
        if self.is_live(term) && sort.is_none_or(|sort| sort == self.sort(term)) {
            return Some(term);
        }
        self.blame_slot(slot, "it returned a stale or ill-sorted term");
        None
    }

    pub(super) fn blame_slot(&mut self, slot: SlotId, cause: &str) {
        self.blame(self.combination.slot(slot).first().name(), cause);
    }

    /// What a token of the one kind `form` spells, in the first module that reads it.
    /// The error has the cause, if a module gives one.
    pub(crate) fn literal(
        &mut self,
        form: LiteralForms,
        text: &str,
        indices: &[u32],
        sort: Option<Sort>,
    ) -> Result<Term, Option<String>> {
        let mut refusal = None;
        let term = self.combination.newcomers_last().find_map(|slot| {
            if !self.combination.slot(slot).first().signature().literals.contains(form) {
                return None;
            }
            let (read, cause) = self.call_for_text(slot, |table, host| unsafe {
                (table.literal)(host, form, text.into(), indices.into(), sort.unwrap_or(Sort::NONE))
            });
            let gives_way = refusal.is_some() && self.combination.slot(slot).seniority.is_newcomer;
            if !cause.is_empty() && !gives_way {
                refusal = Some(cause);
            }
            self.vetted(slot, read, None)
        });
        term.ok_or(refusal)
    }

    pub(super) fn check_sort(
        &mut self,
        slot: SlotId,
        code: u32,
        indices: &[u32],
        parts: &[Sort],
    ) -> Result<(), String> {
        let (fine, cause) = self
            .call_for_text(slot, |table, host| unsafe { (table.check_sort)(host, code, indices.into(), parts.into()) });
        if fine { Ok(()) } else { Err(cause) }
    }

    pub(super) fn cardinality_in(&mut self, slot: SlotId, sort: Sort) -> Cardinality {
        self.call(slot, |table, host| unsafe { (table.cardinality)(host, sort) })
    }

    /// As [`Self::call_for_text`], for values of `sort`.
    fn call_for_values<R>(
        &mut self,
        slot: SlotId,
        sort: Sort,
        body: impl FnOnce(&SignatureTable, TermHost) -> R,
    ) -> (R, Vec<Value>) {
        let start = self.emitted.len();
        let result = self.call(slot, body);
        let mut values = self.emitted.split_off(start);
        values.retain(|value| self.vetted(slot, value.term(), Some(sort)).is_some_and(|term| self.is_value(term)));
        (result, values)
    }

    pub(super) fn enumerate_in(&mut self, slot: SlotId, sort: Sort, wanted: u32) -> Vec<Value> {
        self.call_for_values(slot, sort, |table, host| unsafe { (table.enumerate)(host, sort, wanted) }).1
    }

    pub(super) fn solutions_in(
        &mut self,
        slot: SlotId,
        name: &str,
        sort: Sort,
        others: &[Value],
        wanted: u32,
    ) -> (Cardinality, Vec<Value>) {
        self.call_for_values(slot, sort, |table, host| unsafe {
            (table.solutions)(host, name.into(), sort, others.into(), wanted)
        })
    }

    pub(super) fn interpret(&mut self, slot: SlotId, name: &str, arguments: &[Term]) -> Option<Term> {
        let formula = self.call(slot, |table, host| unsafe { (table.interpret)(host, name.into(), arguments.into()) });
        self.vetted(slot, formula, Some(Sort::BOOL))
    }

    /// A closed term that evaluates to `value`: itself, if it is a literal.
    pub(crate) fn spell(&mut self, value: Value) -> Term {
        let sort = self.sort(value.term());
        let Some(slot) = self.sort_owner(sort) else { return value.term() };
        let spelling = self.call(slot, |table, host| unsafe { (table.spell)(host, value) });
        self.vetted(slot, spelling, Some(sort)).unwrap_or(value.term())
    }

    pub(crate) fn build_in(
        &mut self,
        slot: SlotId,
        code: u32,
        indices: &[u32],
        arguments: &[Term],
        ascription: Option<Sort>,
    ) -> Result<Term, String> {
        let sort = ascription.unwrap_or(Sort::NONE);
        let (built, cause) = self.call_for_text(slot, |table, host| unsafe {
            (table.build)(host, code, indices.into(), arguments.into(), sort)
        });
        self.vetted(slot, built, None).ok_or(cause)
    }

    /// `term` itself if it has `sort`, else its coercion by the owner of its sort, if there is one.
    #[inline]
    pub(crate) fn coerce(&mut self, term: Term, sort: Sort) -> Option<Term> {
        if self.sort(term) == sort {
            return Some(term);
        }
        if self.is_pending(term) {
            return self.settle(term, sort);
        }
        let slot = self.sort_owner(self.sort(term))?;
        let coerced = self.call(slot, |table, host| unsafe { (table.coerce)(host, term, sort) });
        self.vetted(slot, coerced, Some(sort))
    }

    /// The normal form of `term` according to its interpreter.
    pub(super) fn rewrite(&mut self, term: Term) -> Term {
        let Some(slot) = self.interpreter(term) else { return term };
        let rewritten = self.call(slot, |table, host| unsafe { (table.rewrite)(host, term) });
        let rewritten = self.vetted(slot, rewritten, Some(self.sort(term))).unwrap_or(term);
        if rewritten != term && self.samples(Promise::Rewrite) {
            self.record(self.combination.slot(slot).first().name(), Promise::Rewrite, Statement::Same(term, rewritten));
        }
        rewritten
    }

    /// An eliminable constant and what `equality` makes it equal to, according to its interpreter.
    pub(crate) fn solve(&mut self, equality: Term) -> Option<(Term, Term)> {
        let slot = self.interpreter(equality)?;
        let Pair(constant, solution) = self.call(slot, |table, host| unsafe { (table.solve)(host, equality) });
        let constant = self.vetted(slot, constant, None).filter(|&constant| self.is_eliminable(constant))?;
        Some((constant, self.vetted(slot, solution, Some(self.sort(constant)))?))
    }

    /// What to put at `position` to make `term` equal `result`, if any result can be had that way.
    pub(crate) fn invert(&mut self, term: Term, position: usize, result: Term) -> Option<Term> {
        let slot = self.interpreter(term)?;
        let inverse = self.call(slot, |table, host| unsafe { (table.invert)(host, term, position as u32, result) });
        self.vetted(slot, inverse, Some(self.sort(self.arguments(term)[position])))
    }

    /// As [`Self::invert`], where all the `free` arguments are chosen together.
    pub(crate) fn invert_together(&mut self, term: Term, free: &[bool], position: usize, result: Term) -> Option<Term> {
        let slot = self.interpreter(term)?;
        let inverse = self.call(slot, |table, host| unsafe {
            (table.invert_together)(host, term, free.into(), position as u32, result)
        });
        self.vetted(slot, inverse, Some(self.sort(self.arguments(term)[position])))
    }

    /// The truth value of `atom` wherever `premise` has this `truth`, if their interpreter can tell.
    pub(super) fn atom_under(&mut self, premise: Term, truth: bool, atom: Term) -> Option<bool> {
        if premise == atom {
            return Some(truth);
        }
        let is_related = self.operands(premise).first() == Some(self.operands(atom).first()?);
        let slot = self.interpreter(atom).filter(|&slot| is_related && self.interpreter(premise) == Some(slot))?;
        let result = self.call(slot, |table, host| unsafe { (table.under)(host, premise, truth, atom) });
        [Term::FALSE, Term::TRUE].contains(&result).then_some(result == Term::TRUE)
    }

    /// The value of `term`, or another closed term that has it. `None` after a fault.
    pub(crate) fn evaluate(&mut self, slot: SlotId, term: Term, arguments: &[Value]) -> Option<Term> {
        let result = self.call(slot, |table, host| unsafe { (table.evaluate)(host, term, arguments.into()) });
        let result = self.vetted(slot, result, Some(self.sort(term))).filter(|&result| result != term);
        if result.is_none() {
            self.blame_slot(slot, "it did not evaluate one of its symbols");
        }
        result
    }

    /// Some value of `sort`, always the same one. After a fault it is a placeholder.
    pub(crate) fn default_value(&mut self, sort: Sort) -> Value {
        let Some(slot) = self.sort_owner(sort) else { return Value::FALSE };
        let value = self.call(slot, |table, host| unsafe { (table.default_value)(host, sort) });
        self.vetted(slot, value.term(), Some(sort)).and_then(|term| self.as_value(term)).unwrap_or_else(|| {
            self.blame_slot(slot, "it has no default value for one of its sorts");
            self.value(sort, &[], &[])
        })
    }

    /// `value` in SMT-LIB syntax.
    pub(crate) fn show_value(&mut self, value: Value) -> String {
        let spelling = self.spell(value);
        if spelling != value.term() {
            return self.show_unshared(spelling);
        }
        let text = self.print_literal(value);
        // The values of a sort that the script has defined are written with its own names.
        if self.definition_of_sort(self.sort(value.term())).is_some() { text } else { self.unhidden_literal(text) }
    }

    /// [`Self::show_value`], with a literal as its module prints it, whatever names the script has taken.
    pub(super) fn show_value_unescaped(&mut self, value: Value) -> String {
        let spelling = self.spell(value);
        if spelling == value.term() { self.print_literal(value) } else { self.show_unshared(spelling) }
    }

    fn print_literal(&mut self, value: Value) -> String {
        let text = match self.sort_owner(self.sort(value.term())) {
            Some(slot) => self.call_for_text(slot, |table, host| unsafe { (table.print_value)(host, value) }).1,
            None => (value == Value::TRUE).to_string(),
        };
        self.limits.spend(text.len() as u64);
        text
    }
}
