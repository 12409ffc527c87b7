//! A module's access to the trail, the e-graph and the candidate model.

// As for `Terms`: a `Search` exists only during a call from the host, and every method that can
// move the host's arrays borrows it mutably.
#![allow(unsafe_code)]

use crate::{Literal, Pair, ProofStep, Rule, Sort, Symbol, Term, Terms, Value};
use cdsat_abi::{
    CircuitTable, Context, DeepeningTable, LemmaTable, MergeTable, OptionalTable, ProofTable, SearchHost, SearchTable,
    TrailView,
};
use std::ops::{Deref, DerefMut};

/// The search, as one module sees it. It dereferences to the term store.
///
/// Every inference names its [`Rule`]. After a conflict the host ignores further inferences other
/// than lemmas, so return soon.
pub struct Search<'a> {
    terms: Terms<'a>,
    pub(crate) context: Context,
    table: &'static SearchTable,
    trail: TrailView,
    pub(crate) relevancy: Option<&'static cdsat_abi::RelevancyTable>,
}

impl<'a> Deref for Search<'a> {
    type Target = Terms<'a>;

    #[inline]
    fn deref(&self) -> &Terms<'a> {
        &self.terms
    }
}

impl DerefMut for Search<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.terms
    }
}

impl Search<'_> {
    #[inline]
    pub(crate) fn new(host: &SearchHost) -> Self {
        Self {
            terms: Terms::new(host.terms),
            context: host.context,
            table: host.table,
            trail: host.trail,
            relevancy: None,
        }
    }

    /// Making a variable can move the array of truth values.
    #[inline]
    pub(crate) fn refreshed<T>(&mut self, result: T) -> T {
        self.trail = unsafe { (self.table.trail)(self.context) };
        result
    }

    /// The number of decisions on the trail. It does not change during a call.
    #[inline]
    pub fn level(&self) -> u32 {
        self.trail.level
    }

    /// `Some(true)` if `literal` is on the trail, `Some(false)` if its flip is.
    ///
    /// The trail may be ahead of the entries that the module has been handed.
    #[inline]
    pub fn truth(&self, literal: Literal) -> Option<bool> {
        assert!(literal.index() < self.trail.literals, "{literal:?} is not a literal of this search");
        match unsafe { *self.trail.truth.add(literal.index()) } {
            0 => None,
            sign => Some(sign > 0),
        }
    }

    /// Every literal that is on the trail, watched or not, by the order of their variables.
    pub fn assignments(&self) -> impl Iterator<Item = Literal> {
        (0..self.trail.literals as u32).map(Literal).filter(|&literal| self.truth(literal) == Some(true))
    }

    /// The literal that says `formula` is true, which is made if need be.
    ///
    /// New terms are registered, with this module too, after the current call returns and before
    /// any module is handed their assignments.
    pub fn literal(&mut self, formula: Term) -> Literal {
        let literal = unsafe { (self.table.literal)(self.context, formula) };
        self.refreshed(literal)
    }

    /// [`Self::literal`] for an atom that may stay unassigned in a model, such as the conclusion of
    /// a lemma. If it is new, it is not decided until it is split on, or wanted by [`Self::literal`]
    /// or by a formula. To keep it so, register it through [`Self::existing_literal`].
    ///
    /// A module that defines an equality by such atoms must itself see to its negation.
    pub fn optional_literal(&mut self, atom: Term) -> Literal {
        let Some(table) = self.extension::<OptionalTable>(OptionalTable::NAME) else { return self.literal(atom) };
        let literal = unsafe { (table.optional_literal)(self.context, atom) };
        self.refreshed(literal)
    }

    /// The literal of a formula, or of an offered term, if it has one.
    pub fn existing_literal(&self, term: Term) -> Option<Literal> {
        unsafe { (self.table.existing_literal)(self.context, term) }.some()
    }

    /// The literal of `(= left right)`, not rewritten, with both sides in the e-graph.
    ///
    /// If the atom is new and another module decides it, that one may not hear of it until a
    /// candidate model gets it wrong. Make it with [`Self::literal`] first if it should.
    pub fn equality(&mut self, left: Term, right: Term) -> Literal {
        let literal = unsafe { (self.table.equality)(self.context, left, right) };
        self.refreshed(literal)
    }

    /// Offers a term of the module's own sort for first-order decisions, and watches it. The host
    /// calls [`Theory::decide`](crate::Theory::decide) when its turn comes. The literal names the
    /// assignment to `term`, whatever the value.
    pub fn offer(&mut self, term: Term) -> Literal {
        let literal = unsafe { (self.table.offer)(self.context, term) };
        self.refreshed(literal)
    }

    /// Asks to be handed the assignments to the variable of `literal`, of either truth value.
    ///
    /// An atom watched while it is registered misses none. Otherwise look at [`Self::truth`] first.
    pub fn watch(&mut self, literal: Literal) {
        unsafe { (self.table.watch)(self.context, literal, false) }
    }

    /// [`Self::watch`], and have [`Theory::suggest_phase`](crate::Theory::suggest_phase) asked
    /// before the variable is decided.
    pub fn watch_and_advise(&mut self, literal: Literal) {
        unsafe { (self.table.watch)(self.context, literal, true) }
    }

    /// Says which offered terms an atom is about, so that they gain activity when it does.
    pub fn relate(&mut self, atom: Literal, assignments: &[Literal]) {
        unsafe { (self.table.relate)(self.context, atom, assignments.into()) }
    }

    /// The term that `literal` assigns, whatever its sign.
    #[inline]
    pub fn term_of(&self, literal: Literal) -> Term {
        unsafe { (self.table.term_of)(self.context, literal) }
    }

    /// The value in a first-order assignment, if it is on the trail.
    #[inline]
    pub fn value_of(&self, assignment: Literal) -> Option<Value> {
        unsafe { (self.table.value_of)(self.context, assignment) }.some()
    }

    /// The level of the variable of `literal`, which must be assigned.
    #[inline]
    pub fn level_of(&self, literal: Literal) -> u32 {
        unsafe { (self.table.level_of)(self.context, literal) }
    }

    /// Deduce with a lazy reason: puts `literal` on the trail at the current level.
    ///
    /// If a conflict needs the premises, [`Theory::explain`](crate::Theory::explain) gets `token`.
    /// Nothing happens if `literal` is on the trail already; if its flip is, that is a conflict,
    /// explained as soon as the current call returns.
    #[inline]
    pub fn imply(&mut self, literal: Literal, token: u32, rule: Rule) {
        unsafe { (self.table.imply)(self.context, literal, token, rule) }
    }

    /// Deduce with its reason: puts `literal` on the trail at the greatest level of the
    /// `premises`, which are on the trail. If its flip is there, that is a conflict.
    ///
    /// An entry below the current level is a late propagation: a backjump that keeps its level
    /// keeps it, and modules are handed it again. Use this for evaluations, whose premises are
    /// first-order assignments, and for whatever explains a conflict with a first-order decision.
    #[inline]
    pub fn deduce(&mut self, literal: Literal, premises: &[Literal], rule: Rule) {
        unsafe { (self.table.deduce)(self.context, literal, premises.into(), rule) }
    }

    /// Reports that the `premises`, which are on the trail, cannot all hold.
    #[inline]
    pub fn conflict(&mut self, premises: &[Literal], rule: Rule) {
        unsafe { (self.table.conflict)(self.context, premises.into(), rule) }
    }

    /// Adds a clause that is valid in the theory, or that defines made-up symbols, for the life
    /// of this instance. It takes effect after the current call returns, at any level.
    pub fn lemma(&mut self, clause: &[Literal], rule: Rule) {
        unsafe { (self.table.lemma)(self.context, clause.into(), rule, false) }
    }

    /// [`Self::lemma`] for a clause that only speeds the search, which the host may drop.
    pub fn forgettable_lemma(&mut self, clause: &[Literal], rule: Rule) {
        unsafe { (self.table.lemma)(self.context, clause.into(), rule, true) }
    }

    /// A new variable that has no term, such as a bit of `owner`. It is decided while `owner` is needed.
    #[inline]
    pub fn auxiliary(&mut self, owner: Term) -> Literal {
        let literal = unsafe { (self.table.auxiliary)(self.context, owner, false) };
        self.refreshed(literal)
    }

    /// [`Self::auxiliary`] for a variable that the module puts in clauses and never reads or watches.
    /// The host may eliminate it.
    #[inline]
    pub fn internal(&mut self, owner: Term) -> Literal {
        let literal = unsafe { (self.table.auxiliary)(self.context, owner, true) };
        self.refreshed(literal)
    }

    /// [`Self::auxiliary`] for the part of the value of `term` that has this `index`. When another instance
    /// takes over the search and asks for the same, it gets what was learned about this one. So the term's value
    /// alone must settle it.
    #[inline]
    pub fn bit(&mut self, term: Term, index: u32) -> Literal {
        let Some(table) = self.extension::<CircuitTable>(CircuitTable::NAME) else { return self.auxiliary(term) };
        let literal = unsafe { (table.bit)(self.context, term, index) };
        self.refreshed(literal)
    }

    /// [`Self::internal`] for a variable that the module defines as a `function` of the `inputs`, under a code of
    /// its own choosing. As for [`Self::bit`], what is learned about it outlives the instance.
    #[inline]
    pub fn gate(&mut self, owner: Term, function: u32, inputs: &[Literal]) -> Literal {
        let Some(table) = self.extension::<CircuitTable>(CircuitTable::NAME) else { return self.internal(owner) };
        let literal = unsafe { (table.gate)(self.context, owner, function, inputs.into()) };
        self.refreshed(literal)
    }

    /// [`Self::lemma`] for a clause that need not keep its atoms decided once their scopes close: nothing rests
    /// on it then, or the module asks for its atoms again when it matters.
    pub fn lemma_while_needed(&mut self, clause: &[Literal], rule: Rule) {
        match self.extension::<LemmaTable>(LemmaTable::NAME) {
            Some(table) => unsafe { (table.lemma_while_needed)(self.context, clause.into(), rule) },
            None => self.definition(clause, rule),
        }
    }

    /// Adds a clause that defines auxiliary variables, such as the output of a gate. It keeps no atom decided once
    /// its scopes close. The audit cannot test it, so a fact about terms belongs in [`Self::lemma_while_needed`].
    #[inline]
    pub fn definition(&mut self, clause: &[Literal], rule: Rule) {
        unsafe { (self.table.definition)(self.context, clause.into(), rule) }
    }

    /// [`Self::lemma`] for the disjunction of `formulas`.
    pub fn lemma_of(&mut self, formulas: &[Term], rule: Rule) {
        let clause: Vec<Literal> = formulas.iter().map(|&formula| self.literal(formula)).collect();
        self.lemma(&clause, rule);
    }

    /// Asks that an unassigned `literal` be decided next: a formula with this sign, or an offered term.
    pub fn split(&mut self, literal: Literal, rule: Rule) {
        unsafe { (self.table.split)(self.context, literal, rule) }
    }

    /// Restarts, and from then on decides `literal` before any other but the assumptions, in place of
    /// the module's last one. If it guards a bound, its flip on the trail says that the bound is too tight.
    pub fn decide_first(&mut self, literal: Literal) {
        let table: &DeepeningTable = self.extension(DeepeningTable::NAME).expect("the host deepens bounds");
        unsafe { (table.decide_first)(self.context, literal) }
    }

    /// During [`Theory::inspect`](crate::Theory::inspect): asserts, for this check alone, a formula
    /// that is not implied but keeps the problem satisfiable if it is, as a symmetry breaker does.
    /// A check with assumptions ignores it.
    pub fn restrict(&mut self, formula: Term, rule: Rule) {
        unsafe { (self.table.restrict)(self.context, formula, rule) }
    }

    /// Hands the problem to the next alternative in the config. If there is none, it ends this check
    /// with `unknown`, for `reason`.
    pub fn give_up(&mut self, reason: &str) {
        unsafe { (self.table.give_up)(self.context, reason.into()) }
    }

    /// Accounts for `ticks` of work, about a memory access each, and says whether a limit has been
    /// reached. If so, return at once in a state fit to go on later: the answer is `unknown`.
    #[inline]
    pub fn should_stop(&mut self, ticks: u32) -> bool {
        unsafe { (self.table.should_stop)(self.context, ticks) }
    }

    /// The term that stands for the e-graph class of `term`, or `None` if it is not in the
    /// e-graph. A class that holds a value is represented by it.
    #[inline]
    pub fn representative(&self, term: Term) -> Option<Term> {
        unsafe { (self.table.representative)(self.context, term) }.some()
    }

    /// [`Self::representative`], where a term outside the e-graph stands for itself.
    #[inline]
    pub fn class(&self, term: Term) -> Term {
        self.representative(term).unwrap_or(term)
    }

    /// Appends the assignments that put two terms in one class.
    pub fn explain_equal(&mut self, left: Term, right: Term, premises: &mut Vec<Literal>) {
        premises.extend_from_slice(unsafe { (self.table.explain_equal)(self.context, left, right) }.as_slice());
        self.refreshed(());
    }

    /// The terms in the e-graph, oldest first.
    pub fn shared_terms(&self) -> &[Term] {
        unsafe { (self.table.shared_terms)(self.context) }.as_slice()
    }

    /// The steps of the e-graph's explanations since the last call. The first call starts the record.
    pub fn proof_steps(&mut self) -> &[ProofStep] {
        match self.extension::<ProofTable>(ProofTable::NAME) {
            Some(table) => unsafe { (table.proof_steps)(self.context) }.as_slice(),
            None => &[],
        }
    }

    /// From now on, has the merges of classes of one of its own sorts recorded for [`Self::merges`].
    pub fn follow(&mut self, sort: Sort) {
        unsafe { (self.merge_table().follow)(self.context, sort) }
    }

    /// Since the last call or backjump: each representative that lost its place, and the one that
    /// took it. A merge has [`Theory::propagate`](crate::Theory::propagate) called at its level.
    pub fn merges(&mut self) -> &[Pair] {
        unsafe { (self.merge_table().merges)(self.context) }.as_slice()
    }

    fn merge_table(&self) -> &'static MergeTable {
        self.extension(MergeTable::NAME).expect("the host records merges")
    }

    /// Puts `term` in the e-graph for the life of this instance, so that each candidate model gives it a value.
    pub fn share(&mut self, term: Term) {
        unsafe { (self.table.share)(self.context, term) }
    }

    /// Whether an open scope or a lemma needs `term`. If not, it has no value in the model.
    #[inline]
    pub fn is_needed(&self, term: Term) -> bool {
        unsafe { (self.table.is_needed)(self.context, term) }
    }

    /// During a final check: in the candidate model, a declared `sort` is to have no elements but
    /// the values of terms. [`Terms::cardinality`] and [`Terms::enumerate`] follow, once it is assigned.
    pub fn close_sort(&mut self, sort: Sort) {
        unsafe { (self.table.close_sort)(self.context, sort) }
    }

    /// The value of `term` in the candidate model. Shared terms and constants have one, unless
    /// only popped assertions mention them.
    #[inline]
    pub fn model_value(&self, term: Term) -> Option<Value> {
        unsafe { (self.table.model_value)(self.context, term) }.some()
    }

    /// During [`Theory::finish_model`](crate::Theory::finish_model): fixes one point of an
    /// uninterpreted function.
    pub fn define_entry(&mut self, function: Symbol, arguments: &[Value], result: Value) {
        unsafe { (self.table.define_entry)(self.context, function, arguments.into(), result) }
    }
}
