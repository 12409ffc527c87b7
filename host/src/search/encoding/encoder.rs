//! Giving terms a place in the search: clauses for connectives (Tseitin), nodes in the e-graph, and
//! an introduction to the modules that they concern.

use super::route::{Route, concerned_slots, owner_can, route};
use super::tseitin::{self, Literals};
use crate::search::boundary::Board;
use crate::search::kernel::Kernel;
use crate::terms::{PostOrder, Sort, Symbol, Term, TermSet, Terms};
use cdsat_abi::{Capabilities, Literal};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

#[derive(Default)]
pub(crate) struct Encoder {
    encoded: TermSet,
    /// The formulas, besides its arguments, that a term's clauses mention.
    companions: FxHashMap<Term, SmallVec<[Term; 4]>>,
    /// New equalities that a module decides. They join the e-graph if their sides turn out to be there.
    undecided: Vec<Term>,
    /// A term that needs the e-graph is among the assertions, though it may not have been met yet.
    expects_egraph: bool,
    /// The terms that were looked at for that.
    surveyed: TermSet,
    walk: PostOrder,
    clause: Vec<Literal>,
}

impl Encoder {
    /// Every term that has been introduced, arguments first.
    pub(crate) fn encoded(&self) -> &[Term] {
        self.encoded.members()
    }

    /// Looks ahead at the `formulas` of a check, so that the routes of their atoms do not depend on their order.
    pub(super) fn survey(&mut self, board: &Board, terms: &Terms, formulas: impl Iterator<Item = Term>) {
        if !self.uses_egraph(&board.kernel) {
            let known = self.surveyed.members().len();
            terms.gather(formulas, &mut self.surveyed);
            let new = &self.surveyed.members()[known..];
            self.expects_egraph = new.iter().any(|&term| route(board, terms, term, false).leads_to_egraph());
        }
    }

    fn uses_egraph(&self, kernel: &Kernel) -> bool {
        self.expects_egraph || !kernel.egraph.terms().is_empty()
    }

    /// Does what modules and assertions have asked for. Clauses may be left, after a conflict.
    ///
    /// Terms come first, so that every atom of a clause has been introduced before the clause can imply it.
    pub(crate) fn serve_requests(&mut self, board: &mut Board, terms: &mut Terms) {
        board.kernel.requests.forget_bypass();
        while let Some((root, depth)) = board.kernel.requests.next_term() {
            // A request can outlive its scope when a search ends early.
            let depth = depth.min(board.kernel.variables.innermost_scope());
            self.walk.start(root);
            while let Some(term) = self.walk.next(terms, |term| board.kernel.variables.is_needed(term, depth)) {
                if terms.spend() {
                    self.walk = PostOrder::default();
                    return;
                }
                board.kernel.variables.need(term, depth);
                if self.encoded.insert(term) {
                    self.introduce(board, terms, term);
                }
                self.wake(&mut board.kernel, term);
            }
            if terms.has_fault() || board.theories.has_declined() {
                return;
            }
        }
        self.attach_equalities(&mut board.kernel, terms);
        board.theories.test_new_atoms(terms);
        board.kernel.attach_requested_clauses(&mut self.clause);
    }

    /// A scope has come to need `term`, and so its variables and its companions.
    fn wake(&self, kernel: &mut Kernel, term: Term) {
        if let Some(variable) = kernel.variables.of_term(term) {
            kernel.wake(variable);
        }
        for position in 0..kernel.variables.auxiliaries(term).len() {
            kernel.wake(kernel.variables.auxiliaries(term)[position]);
        }
        self.require_companions(kernel, term);
    }

    fn require_companions(&self, kernel: &mut Kernel, term: Term) {
        for &companion in self.companions.get(&term).into_iter().flatten() {
            kernel.require(companion, kernel.variables.outermost_to_need(term));
        }
    }

    fn attach_equalities(&mut self, kernel: &mut Kernel, terms: &Terms) {
        while let Some(term) = kernel.requests.next_shared() {
            add_node(kernel, terms, term);
        }
        while let Some(atom) = kernel.requests.next_equality() {
            attach_equality(kernel, terms, atom, true);
        }
        while let Some(atom) = self.undecided.pop() {
            let is_there = |&side: &Term| kernel.egraph.contains(side) || terms.is_value(side);
            // Instances may bring the sides later, and are matched up to the e-graph's equalities.
            if terms.has_quantifiers() || terms.arguments(atom).iter().all(is_there) {
                attach_equality(kernel, terms, atom, false);
            }
        }
    }

    /// Sends `term` along its route, once. Its arguments have gone before it.
    fn introduce(&mut self, board: &mut Board, terms: &mut Terms, term: Term) {
        let route = route(board, terms, term, self.uses_egraph(&board.kernel));
        let kernel = &mut board.kernel;
        if terms.sort(term) == Sort::BOOL && !matches!(route, Route::Value | Route::Negation) {
            kernel.variable(term);
        }
        match route {
            Route::Value => return terms.note_value_in_search(term),
            Route::Negation => return,
            Route::Connective => return tseitin::connective(kernel, terms, term),
            Route::WithheldLemmaEquality => return kernel.withheld.add(term),
            Route::WithheldEquality => {
                kernel.withheld.add(term);
                return attach_equality(kernel, terms, term, false);
            }
            Route::Equality => {
                let is_derived = !kernel.requests.is_loading() && kernel.decisions.made() > 0;
                attach_equality(kernel, terms, term, is_derived);
            }
            Route::OwnersEquality => self.undecided.push(term),
            Route::Choice => self.encode_choice(board, terms, term),
            Route::Application => add_application(board, terms, term),
            Route::Group => {
                let literal = kernel.bare_literal(terms, term);
                kernel.egraph.add_group(terms, terms.arguments(term), literal);
            }
            Route::Modules => {}
        }
        self.introduce_to_modules(board, terms, term);
    }

    /// Tells the owner of its sort of an equality that was withheld from it.
    pub(crate) fn disclose(&mut self, board: &mut Board, terms: &mut Terms, equality: Term) {
        self.introduce_to_modules(board, terms, equality);
        self.require_companions(&mut board.kernel, equality);
    }

    /// The first module that an atom concerns may define it by a formula. Otherwise each registers it.
    fn introduce_to_modules(&mut self, Board { kernel, theories }: &mut Board, terms: &mut Terms, term: Term) {
        let mut slots = concerned_slots(terms, term);
        slots.retain(|&mut slot| theories.admit(terms, slot, term));
        if terms.sort(term) == Sort::BOOL
            && let Some(&slot) = slots.first()
            && let Some(definition) = theories.define(kernel, terms, slot, term)
        {
            let output = kernel.plain_literal(terms, term);
            // A module that decides equalities knows which parts of their definitions need deciding.
            let is_trusted = terms.symbol(term) == Symbol::EQUAL && theories.can(slot, Capabilities::DECIDES_EQUALITY);
            let literal = if is_trusted { Kernel::plain_literal } else { Kernel::bare_literal };
            let parts = conjuncts(terms, definition);
            let inputs: Literals = parts.iter().map(|&part| literal(kernel, terms, part)).collect();
            self.accompany(term, &parts);
            return tseitin::conjunction(kernel, output, &inputs);
        }
        for slot in slots {
            theories.register(kernel, terms, slot, term);
        }
    }

    /// Has `formulas` be awake whenever `term` is.
    fn accompany(&mut self, term: Term, formulas: &[Term]) {
        self.companions.entry(term).or_default().extend_from_slice(formulas);
    }

    /// An `ite` of another sort than `Bool` equals the branch that its condition selects.
    fn encode_choice(&mut self, Board { kernel, theories }: &mut Board, terms: &mut Terms, term: Term) {
        let condition = kernel.bare_literal(terms, terms.arguments(term)[0]);
        if owner_can(theories, terms, term, Capabilities::DECIDES_ITE) {
            return;
        }
        let is_optional = owner_can(theories, terms, term, Capabilities::DECIDES_EQUALITY);
        let literal = if is_optional { Kernel::optional_literal } else { Kernel::bare_literal };
        for (guard, branch) in [(!condition, 1), (condition, 2)] {
            let mut implied = terms.equal(term, terms.arguments(term)[branch]);
            // The equality is only ever implied, so the parts of its definition can stand in for it,
            // unless congruence may need it.
            if terms.symbol(implied) == Symbol::EQUAL
                && !self.uses_egraph(kernel)
                && let Some(slot) = terms.interpreter(implied)
                && theories.admit(terms, slot, implied)
                && let Some(definition) = theories.define(kernel, terms, slot, implied)
            {
                implied = definition;
            }
            let parts = conjuncts(terms, implied);
            self.accompany(term, &parts);
            for part in parts {
                let part = literal(kernel, terms, part);
                tseitin::define(kernel, &[guard, part]);
            }
        }
    }
}

fn add_node(kernel: &mut Kernel, terms: &Terms, term: Term) {
    kernel.egraph.add_leaf(terms, term);
    let literal = match terms.sort(term) {
        Sort::BOOL => Some(kernel.bare_literal(terms, term)),
        _ => kernel.variables.of_term(term).map(|offered| offered.literal(true)),
    };
    if let Some(literal) = literal {
        kernel.egraph.attach_literal(term, literal);
    }
}

fn add_application(Board { kernel, theories }: &mut Board, terms: &mut Terms, term: Term) {
    for &part in terms.arguments(term).iter().chain([&term]) {
        add_node(kernel, terms, part);
    }
    let shares_congruences = owner_can(theories, terms, term, Capabilities::DECIDES_EQUALITY);
    kernel.egraph.add_application(terms, term, shares_congruences);
    // It learns from the e-graph's proofs, whoever owns the symbol.
    if let Some(slot) = terms.owner_of_declared() {
        theories.start(terms, slot);
    }
}

fn attach_equality(kernel: &mut Kernel, terms: &Terms, atom: Term, is_derived: bool) {
    let literal = kernel.plain_literal(terms, atom);
    if !kernel.egraph.has_equality(literal) {
        let sides = terms.arguments(atom);
        sides.iter().for_each(|&side| add_node(kernel, terms, side));
        kernel.egraph.attach_equality(sides[0], sides[1], literal, is_derived && kernel.options.search.shortcuts);
    }
}

fn conjuncts(terms: &Terms, formula: Term) -> SmallVec<[Term; 4]> {
    if terms.symbol(formula) == Symbol::AND { terms.arguments(formula).into() } else { smallvec::smallvec![formula] }
}
