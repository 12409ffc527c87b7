//! The instances of the modules, and every call to one.

// Each call passes an instance that `create` returned, and a host that lives for exactly that call.
#![allow(unsafe_code)]

use super::call::blame_premises;
use super::desk::Desk;
use super::tables::with_host;
use crate::modules::{Combination, Module, Plan, SlotId};
use crate::search::calculus::LazyInference;
use crate::search::kernel::{Kernel, claim_inference};
use crate::search::statistics::Statistics;
use crate::terms::{Caller, Promise, Sort, Statement, Term, TermBridge, Terms, Value};
use cdsat_abi::{Capabilities, Instance, Literal, OptionValue, Pair, SearchHost, Setup, TermHost, TheoryTable};

/// The chosen alternative of one slot.
struct Theory {
    caller: Caller,
    module: Module,
    choice: usize,
    is_last_choice: bool,
    /// Null until a term concerns it.
    instance: Instance,
    /// The watched entries that it has yet to be handed.
    inbox: Vec<Literal>,
    /// It must be asked to propagate even if the inbox is empty.
    is_due: bool,
}

// SAFETY: the ABI requires that instances can move between threads.
unsafe impl Send for Theory {}

impl Drop for Theory {
    fn drop(&mut self) {
        if self.is_running() {
            unsafe { (self.table().destroy)(self.instance) }
        }
    }
}

impl Theory {
    #[inline]
    fn table(&self) -> &'static TheoryTable {
        &self.caller.module.theory
    }

    #[inline]
    fn is_running(&self) -> bool {
        !self.instance.is_null()
    }

    #[inline]
    fn with_terms<R>(&self, terms: &mut Terms, body: impl FnOnce(TermHost) -> R) -> R {
        body(TermBridge::new(terms, self.caller).host())
    }

    fn check_candidate(&self, kernel: &mut Kernel, desk: &mut Desk, terms: &mut Terms) {
        if let Some(table) = self.module.candidate_table() {
            self.call(kernel, desk, terms, |_, host| unsafe { (table.check_candidate)(self.instance, host) });
        }
    }

    /// Makes a call, if the instance is running.
    #[inline]
    fn call<R>(
        &self,
        kernel: &mut Kernel,
        desk: &mut Desk,
        terms: &mut Terms,
        body: impl FnOnce(&TheoryTable, &SearchHost) -> R,
    ) -> Option<R> {
        self.is_running().then(|| with_host(kernel, desk, terms, self.caller, |host| body(self.table(), host)))
    }
}

pub(crate) struct Theories {
    theories: Vec<Theory>,
    /// How much of the trail has been sorted into the inboxes.
    dispatched: usize,
    /// A slot whose module does not accept the problem, and that has another.
    declined: Option<SlotId>,
    seed: u64,
    /// That of the config, unless a chosen module needs another.
    plan: Plan,
    desk: Desk,
}

impl Theories {
    pub(crate) fn new(combination: &Combination, choices: &[usize], seed: u64) -> Self {
        let theory = |slot: SlotId| {
            let (alternatives, choice) =
                (&combination.slot(slot).alternatives, choices.get(slot.index()).map_or(0, |c| *c));
            let module = alternatives[choice].module.clone();
            Theory {
                caller: Caller { slot, module: module.table, bound_by_basis: true },
                module,
                choice,
                is_last_choice: choice + 1 == alternatives.len(),
                instance: std::ptr::null_mut(),
                inbox: Vec::new(),
                is_due: false,
            }
        };
        let theories: Vec<Theory> = combination.slot_ids().map(theory).collect();
        let is_model_first = theories.iter().any(|theory| theory.module.can(Capabilities::NEEDS_MODEL_FIRST));
        let plan = if is_model_first { Plan::ModelFirst } else { combination.options.search.plan };
        let desk = Desk { inferences: vec![Vec::new(); theories.len()], ..Desk::default() };
        Self { theories, dispatched: 0, declined: None, seed, plan, desk }
    }

    pub(crate) fn plan(&self) -> Plan {
        self.plan
    }

    pub(crate) fn name(&self, slot: SlotId) -> &'static str {
        self.theories[slot.index()].module.name()
    }

    /// By slot.
    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.theories.iter().map(|theory| theory.module.name())
    }

    pub(crate) fn can(&self, slot: SlotId, capability: Capabilities) -> bool {
        self.theories[slot.index()].module.can(capability)
    }

    /// Why a module last gave up.
    pub(crate) fn resignation(&self) -> Option<&str> {
        self.desk.resignation.as_deref()
    }

    /// If the module of `slot` has just given up with no alternative left, and nothing else has stopped
    /// the search, lets the search go on and returns the module's reason.
    pub(crate) fn overrule_resignation(&mut self, kernel: &mut Kernel, slot: SlotId) -> Option<String> {
        let has_given_up = self.desk.resigned == Some(slot) && self.theories[slot.index()].is_last_choice;
        if !has_given_up || kernel.limits.reason() != self.resignation() {
            return None;
        }
        self.desk.resigned = None;
        kernel.limits.resume()
    }

    #[inline]
    pub(crate) fn has_declined(&self) -> bool {
        self.declined.is_some()
    }

    /// A module that gives up declines the problem, unless it is the last alternative.
    #[inline]
    pub(crate) fn note_resignation(&mut self) {
        if let Some(slot) = self.desk.resigned.take().filter(|slot| !self.theories[slot.index()].is_last_choice) {
            self.declined.get_or_insert(slot);
        }
    }

    /// For each slot, the alternative that another engine should start with.
    pub(crate) fn next_choices(&self) -> Vec<usize> {
        self.theories
            .iter()
            .map(|theory| theory.choice + usize::from(self.declined == Some(theory.caller.slot)))
            .collect()
    }

    pub(crate) fn accepts(&self, terms: &mut Terms, slot: SlotId, term: Term) -> bool {
        let theory = &self.theories[slot.index()];
        theory.with_terms(terms, |host| unsafe { (theory.table().accepts)(host, term) })
    }

    /// Readies the module of `slot` for `term`. Returns `false` if another must take over.
    pub(crate) fn admit(&mut self, terms: &mut Terms, slot: SlotId, term: Term) -> bool {
        if self.declined.is_none() && !self.theories[slot.index()].is_last_choice && !self.accepts(terms, slot, term) {
            tracing::debug!(module = self.name(slot), term = terms.show_briefly(term), "declined");
            self.declined = Some(slot);
        }
        self.start(terms, slot);
        self.declined.is_none()
    }

    pub(crate) fn start(&mut self, terms: &mut Terms, slot: SlotId) {
        let theory = &mut self.theories[slot.index()];
        if theory.is_running() {
            return;
        }
        let combination = terms.combination().clone();
        let settings = &combination.slot(slot).alternatives[theory.choice].options;
        let options: Vec<OptionValue> = settings
            .iter()
            .map(|setting| OptionValue { number: setting.number, text: setting.text.as_str().into() })
            .collect();
        let setup = Setup { options: options[..].into(), seed: self.seed, model_first: self.plan == Plan::ModelFirst };
        theory.instance = theory.with_terms(terms, |host| unsafe { (theory.table().create)(host, setup) });
        if !theory.is_running() {
            terms.blame(theory.module.name(), "it could not be started");
        }
        tracing::debug!(module = theory.module.name(), "started");
    }

    pub(crate) fn wake_all(&mut self) {
        self.theories.iter_mut().for_each(|theory| theory.is_due = theory.is_running());
    }

    pub(crate) fn inspect(&mut self, kernel: &mut Kernel, terms: &mut Terms, formulas: &[Term], first_new: usize) {
        for theory in &self.theories {
            theory.call(kernel, &mut self.desk, terms, |table, host| unsafe {
                (table.inspect)(theory.instance, host, formulas.into(), first_new)
            });
        }
    }

    pub(crate) fn define(&mut self, kernel: &mut Kernel, terms: &mut Terms, slot: SlotId, atom: Term) -> Option<Term> {
        let theory = &self.theories[slot.index()];
        let formula = theory
            .call(kernel, &mut self.desk, terms, |table, host| unsafe { (table.define)(theory.instance, host, atom) })?
            .some()?;
        if !terms.is_live(formula) || terms.sort(formula) != Sort::BOOL {
            terms.blame(theory.module.name(), "it defined an atom by something that is no formula");
            return None;
        }
        if terms.samples(Promise::Inference) {
            terms.record(theory.module.name(), Promise::Inference, Statement::Same(atom, formula));
        }
        Some(formula)
    }

    pub(crate) fn register(&mut self, kernel: &mut Kernel, terms: &mut Terms, slot: SlotId, term: Term) {
        let theory = &mut self.theories[slot.index()];
        theory.is_due = theory.is_running();
        theory.call(kernel, &mut self.desk, terms, |table, host| unsafe {
            (table.register)(theory.instance, host, term)
        });
        self.note_resignation();
    }

    /// Hands new entries to the modules in turn, until one has news. Returns whether one had.
    #[inline]
    pub(crate) fn propagate(&mut self, kernel: &mut Kernel, terms: &mut Terms) -> bool {
        let length = kernel.trail.len();
        let start = if kernel.variables.has_watched() { self.dispatched } else { length };
        for &entry in &kernel.trail.literals()[start..] {
            let mut watchers = kernel.variables.role(entry).watchers;
            while watchers != 0 {
                self.theories[watchers.trailing_zeros() as usize].inbox.push(entry);
                watchers &= watchers - 1;
            }
        }
        self.dispatched = length;
        kernel.focus.slots_with_unread().for_each(|slot| self.theories[slot.index()].is_due = true);
        kernel.egraph.slots_with_unread().for_each(|slot| self.theories[slot.index()].is_due = true);
        for theory in self.theories.iter_mut().filter(|theory| theory.is_due || !theory.inbox.is_empty()) {
            let entries = theory.inbox[..].into();
            theory.call(kernel, &mut self.desk, terms, |table, host| unsafe {
                (table.propagate)(theory.instance, host, entries)
            });
            theory.inbox.clear();
            theory.is_due = false;
            if kernel.has_work_since(length) {
                return true;
            }
        }
        false
    }

    /// Appends the premises of what the module of `slot` implied, which must be before trail
    /// position `before`.
    pub(crate) fn explain(
        &mut self,
        kernel: &mut Kernel,
        terms: &mut Terms,
        LazyInference { literal, slot, token }: LazyInference,
        before: u32,
        into: &mut Vec<Literal>,
    ) {
        let theory = &self.theories[slot.index()];
        let premises = theory.call(kernel, &mut self.desk, terms, |table, host| unsafe {
            (table.explain)(theory.instance, host, literal, token)
        });
        let premises = premises.map_or(&[][..], |premises| premises.as_slice());
        if premises
            .iter()
            .all(|&premise| kernel.trail.is_entry(premise) && kernel.trail.entry(premise).position < before)
        {
            into.extend_from_slice(premises);
            if let Some(witness) = kernel.listeners.witness() {
                let names = (theory.module.name(), witness.rule_of(literal));
                claim_inference(kernel.view(), terms, names, Some(slot), premises.iter().copied().chain([!literal]));
            }
        } else {
            blame_premises(kernel, terms, theory.module.name(), premises);
        }
    }

    /// Has the modules undo the levels above `level`, and read the trail again from `position`.
    pub(crate) fn backtrack(&mut self, terms: &mut Terms, level: u32, position: usize) {
        self.dispatched = self.dispatched.min(position);
        for theory in self.theories.iter_mut().filter(|theory| theory.is_running()) {
            theory.inbox.clear();
            theory.is_due = true;
            theory.with_terms(terms, |host| unsafe { (theory.table().backtrack)(theory.instance, host, level) });
        }
    }

    #[inline]
    pub(crate) fn suggest_phase(&self, terms: &mut Terms, slot: SlotId, literal: Literal) -> Option<bool> {
        let theory = &self.theories[slot.index()];
        let sign =
            theory.with_terms(terms, |host| unsafe { (theory.table().suggest_phase)(theory.instance, host, literal) });
        (sign != 0).then_some(sign > 0)
    }

    pub(crate) fn decide(
        &mut self,
        kernel: &mut Kernel,
        terms: &mut Terms,
        slot: SlotId,
        assignment: Literal,
    ) -> Option<Value> {
        let theory = &self.theories[slot.index()];
        let (term, saved) =
            (kernel.variables.term(assignment), kernel.trail.last_value(assignment).unwrap_or(Value::NONE));
        let value = theory.call(kernel, &mut self.desk, terms, |table, host| unsafe {
            (table.decide)(theory.instance, host, term, saved)
        })?;
        value.some().filter(|&value| is_value_of(terms, value, terms.sort(term)))
    }

    pub(crate) fn restart(&mut self, kernel: &mut Kernel, terms: &mut Terms) {
        for theory in &self.theories {
            theory.call(kernel, &mut self.desk, terms, |table, host| unsafe { (table.restart)(theory.instance, host) });
        }
    }

    pub(crate) fn final_check(&mut self, kernel: &mut Kernel, terms: &mut Terms, slot: SlotId) {
        let theory = &self.theories[slot.index()];
        theory.call(kernel, &mut self.desk, terms, |table, host| unsafe { (table.final_check)(theory.instance, host) });
    }

    /// A value for each of `wanted`, or none at all after a fault.
    pub(crate) fn assign_values(
        &mut self,
        kernel: &mut Kernel,
        terms: &mut Terms,
        sort: Sort,
        wanted: &[Term],
    ) -> Vec<Value> {
        let Some(theory) = terms.sort_owner(sort).map(|slot| &self.theories[slot.index()]) else { return Vec::new() };
        let call = |table: &TheoryTable, host: &SearchHost| unsafe {
            (table.assign_values)(theory.instance, host, sort, wanted.into())
        };
        let values = theory.call(kernel, &mut self.desk, terms, call).map(|values| values.to_vec()).unwrap_or_default();
        if values.len() == wanted.len() && values.iter().all(|&value| is_value_of(terms, value, sort)) {
            return values;
        }
        if kernel.limits.reason().is_none() && kernel.requests.is_empty() {
            let cause = format!("it gave no model for the sort {}", terms.show_sort(sort));
            terms.blame_for(theory.module.name(), Promise::Model, &cause);
        }
        Vec::new()
    }

    /// For a candidate with no shared term, of which nothing is to be agreed.
    pub(crate) fn check_candidate(&mut self, kernel: &mut Kernel, terms: &mut Terms) {
        self.theories.iter().for_each(|theory| theory.check_candidate(kernel, &mut self.desk, terms));
    }

    /// Each module checks the candidate, and then names its pairs.
    pub(crate) fn care(&mut self, kernel: &mut Kernel, terms: &mut Terms) -> Vec<Pair> {
        let mut pairs = Vec::new();
        for theory in &self.theories {
            theory.check_candidate(kernel, &mut self.desk, terms);
            if let Some(table) = theory.module.care_table() {
                theory.call(kernel, &mut self.desk, terms, |_, host| {
                    pairs.extend(unsafe { (table.care)(theory.instance, host) }.iter())
                });
            }
        }
        pairs
    }

    pub(crate) fn agree(&mut self, kernel: &mut Kernel, terms: &mut Terms, leading: SlotId, pairs: &[Pair]) {
        let theory = &self.theories[leading.index()];
        if let Some(table) = theory.module.care_table() {
            theory.call(kernel, &mut self.desk, terms, |_, host| unsafe {
                (table.agree)(theory.instance, host, pairs.into())
            });
        }
    }

    pub(crate) fn finish_model(&mut self, kernel: &mut Kernel, terms: &mut Terms) {
        for theory in &self.theories {
            theory.call(kernel, &mut self.desk, terms, |table, host| unsafe {
                (table.finish_model)(theory.instance, host)
            });
        }
    }

    /// Under audit, puts the atoms that modules have made to the membership tests of their bases.
    pub(crate) fn test_new_atoms(&mut self, terms: &mut Terms) {
        while let Some((slot, atom)) = self.desk.new_atoms.pop() {
            let theory = &self.theories[slot.index()];
            if !theory.with_terms(terms, |host| unsafe { (theory.table().in_basis)(theory.instance, host, atom) }) {
                let cause = format!("it made {}, which is outside its declared basis", terms.show_briefly(atom));
                terms.blame_for(theory.module.name(), Promise::Basis, &cause);
            }
        }
    }

    pub(crate) fn all_running_can(&self, capability: Capabilities) -> bool {
        self.theories.iter().all(|theory| !theory.is_running() || theory.module.can(capability))
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        self.desk.findings.iter().for_each(|(name, text)| statistics.add_finding(name, text));
        for theory in self.theories.iter().filter(|theory| theory.is_running()) {
            let (name, counts) = (theory.module.name(), &self.desk.inferences[theory.caller.slot.index()]);
            for (index, rule) in theory.module.declaration().rules.iter().enumerate() {
                statistics.add(&format!("{name}.rule.{rule}"), counts.get(index).map_or(0, |count| *count));
            }
            for counter in unsafe { (theory.table().statistics)(theory.instance) }.iter() {
                statistics.add(&format!("{name}.{}", counter.name), counter.count);
            }
        }
    }
}

fn is_value_of(terms: &Terms, value: Value, sort: Sort) -> bool {
    terms.is_live(value.term()) && terms.is_value(value.term()) && terms.sort(value.term()) == sort
}
