//! Assertions and their scopes.
//!
//! The clauses of a scope's assertions carry the negation of its selector, which each check
//! assumes. Closing the scope makes the selector false for good. So what was learned from that
//! scope is satisfied, and all the rest stays.

use super::encoder::Encoder;
use super::tseitin::Literals;
use crate::modules::Plan;
use crate::search::boolean::{Lifetime, Origin};
use crate::search::boundary::Board;
use crate::search::calculus::{Assumption, Assumptions, Given};
use crate::search::kernel::Kernel;
use crate::simplify::Simplifier;
use crate::terms::{Sort, Symbol, Term, Terms};
use cdsat_abi::Literal;

#[derive(Default)]
pub(crate) struct Scopes {
    /// For each open scope but the base, its selector, once it has an assertion.
    selectors: Vec<Option<Literal>>,
    /// The formulas that have been asserted.
    formulas: Vec<Term>,
    /// The disjunctions that this check has asserted as clauses, each with its scope's selector.
    unnamed: Vec<(Term, Literal, Origin)>,
}

impl Scopes {
    /// Encodes what is new in the simplifier, whose innermost scope is this check's own, and returns
    /// what the check has to assume.
    pub(crate) fn load(
        &mut self,
        encoder: &mut Encoder,
        board: &mut Board,
        terms: &mut Terms,
        simplifier: &Simplifier,
        givens: &[Given],
    ) -> Assumptions {
        let first_new = self.formulas.len();
        board.kernel.focus.begin_check();
        board.kernel.requests.begin_loading();
        let assertions = simplifier.formulas()[first_new..].iter().copied();
        encoder.survey(board, terms, assertions.chain(givens.iter().map(|given| given.formula)));
        for depth in self.selectors.len()..=simplifier.depth() {
            if depth > self.selectors.len() {
                self.selectors.push(None);
                board.kernel.variables.open_scope();
            }
            for &formula in &simplifier.formulas()[self.formulas.len()..simplifier.end_of_scope(depth)] {
                self.formulas.push(formula);
                self.assert(&mut board.kernel, terms, formula, Origin::Assertion);
            }
            encoder.serve_requests(board, terms);
        }
        let assumed = givens.iter().map(|&given| encode_given(encoder, board, terms, given)).collect();
        encoder.serve_requests(board, terms);

        if !board.theories.has_declined() && !terms.has_fault() {
            board.theories.start(terms, terms.combination().leading);
            board.theories.inspect(&mut board.kernel, terms, &self.formulas, first_new);
        }
        // A restriction keeps some model of the assertions, but perhaps none of those with the givens.
        let restrictions = board.kernel.requests.take_restrictions();
        if givens.is_empty() && !terms.has_hidden_constraints() {
            for restriction in restrictions {
                self.assert(&mut board.kernel, terms, restriction, Origin::Restriction);
            }
        }
        encoder.serve_requests(board, terms);
        self.assert_named_disjunctions(&mut board.kernel, terms);
        board.kernel.requests.end_loading();
        // What its followers demand lasts for this check.
        if board.kernel.focus.is_followed() {
            self.innermost_selector(&mut board.kernel, terms);
        }
        Assumptions::new(self.selectors.iter().flatten().copied(), assumed)
    }

    /// The base has none.
    fn innermost_selector(&mut self, kernel: &mut Kernel, terms: &mut Terms) -> Option<Literal> {
        // A selector stays dormant, since only an assumption may decide it.
        let fresh = || kernel.variable(terms.fresh_constant(Sort::BOOL)).literal(true);
        Some(*self.selectors.last_mut()?.get_or_insert_with(fresh))
    }

    /// Adds `formula` to the innermost scope.
    fn assert(&mut self, kernel: &mut Kernel, terms: &mut Terms, formula: Term, origin: Origin) {
        let selector = self.innermost_selector(kernel, terms);
        let guard = selector.unwrap_or(Literal::TRUE);
        let mut clause: Literals = selector.map(|selector| !selector).into_iter().collect();
        let (atom, positive) = terms.strip_not(formula);
        let disjunction = if positive { Symbol::OR } else { Symbol::AND };
        if terms.symbol(atom) == disjunction {
            self.unnamed.push((formula, guard, origin));
            clause.extend(terms.arguments(atom).iter().map(|&part| kernel.literal(terms, part).with(positive)));
        } else {
            clause.push(kernel.literal(terms, formula));
        }
        kernel.add_clause(&clause, origin, Lifetime::WhileNeeded);
    }

    /// An asserted disjunction needs no variable. If something else gave it one, that is true.
    fn assert_named_disjunctions(&mut self, kernel: &mut Kernel, terms: &Terms) {
        for (formula, selector, origin) in self.unnamed.drain(..) {
            let (atom, positive) = terms.strip_not(formula);
            if let Some(variable) = kernel.variables.of_term(atom) {
                kernel.add_clause(&[!selector, variable.literal(positive)], origin, Lifetime::WhileNeeded);
            }
        }
    }

    /// Closes the scopes beyond `depth`, which leaves `formulas` asserted.
    pub(crate) fn close_above(&mut self, kernel: &mut Kernel, depth: usize, formulas: usize) {
        while self.selectors.len() > depth {
            if let Some(selector) = self.selectors.pop().flatten() {
                kernel.add_clause(&[!selector], Origin::Assertion, Lifetime::WhileNeeded);
            }
            kernel.variables.close_scope();
        }
        self.formulas.truncate(formulas);
    }

    pub(crate) fn formulas(&self) -> &[Term] {
        &self.formulas
    }

    /// For each open scope but the base, its selector, if it has an assertion.
    pub(crate) fn selectors(&self) -> &[Option<Literal>] {
        &self.selectors
    }
}

/// An input assignment is first-order if a module offers to decide its constant, and otherwise an equality.
fn encode_given(encoder: &mut Encoder, board: &mut Board, terms: &mut Terms, given: Given) -> Assumption {
    if board.kernel.plan() == Plan::ModelFirst
        && let Some((constant, value)) = given.assignment
    {
        board.kernel.require(constant, board.kernel.variables.innermost_scope());
        encoder.serve_requests(board, terms);
        if let Some(offered) = board.kernel.variables.of_term(constant) {
            return Assumption { literal: offered.literal(true), value: Some(value) };
        }
    }
    Assumption { literal: board.kernel.literal(terms, given.formula), value: None }
}
