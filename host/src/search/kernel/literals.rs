//! The literals of formulas, of first-order assignments and of auxiliary variables.

use super::state::Kernel;
use super::variables::Depth;
use crate::modules::{Plan, SlotId};
use crate::terms::{Sort, Symbol, Term, Terms};
use cdsat_abi::Literal;

impl Kernel {
    /// The literal of `formula`, without asking for the formula to be encoded.
    #[inline]
    pub(crate) fn bare_literal(&mut self, terms: &Terms, formula: Term) -> Literal {
        let literal = self.plain_literal(terms, formula);
        let role = *self.variables.role(literal);
        if role.is_optional {
            self.variables.set_optional(literal, false);
            if role.is_awake {
                self.wake(literal.variable());
            }
        }
        literal
    }

    /// [`Self::bare_literal`], but an optional literal stays so.
    #[inline]
    pub(crate) fn plain_literal(&mut self, terms: &Terms, formula: Term) -> Literal {
        match terms.strip_not(formula) {
            (Term::FALSE, positive) => Literal::FALSE.with(positive),
            (atom, positive) => self.variable(atom).literal(positive),
        }
    }

    /// [`Self::plain_literal`], which is optional if it is new.
    pub(crate) fn optional_literal(&mut self, terms: &Terms, formula: Term) -> Literal {
        let known = self.trail.variables();
        let literal = self.plain_literal(terms, formula);
        if literal.variable().index() >= known {
            self.variables.set_optional(literal, true);
        }
        literal
    }

    /// Asks for `term` to be encoded, and kept awake for as long as the scope at `depth` is open.
    #[inline]
    pub(crate) fn require(&mut self, term: Term, depth: Depth) {
        if !self.variables.is_needed(term, depth) {
            self.requests.push_term(term, depth);
        }
    }

    /// The literal of `formula`, which the innermost scope needs.
    pub(crate) fn literal(&mut self, terms: &Terms, formula: Term) -> Literal {
        let literal = self.bare_literal(terms, formula);
        self.require(self.variables.term(literal), self.variables.innermost_scope());
        literal
    }

    /// The literal of `left = right` as it stands, which will be in the e-graph.
    pub(crate) fn equality(&mut self, terms: &mut Terms, left: Term, right: Term) -> Literal {
        if left == right || terms.sort(left) == Sort::BOOL || terms.is_value(left) && terms.is_value(right) {
            let formula = terms.equal(left, right);
            return self.literal(terms, formula);
        }
        let atom = terms.raw(Symbol::EQUAL, &[left, right], Sort::BOOL);
        let literal = self.literal(terms, atom);
        if !self.egraph.has_equality(literal) {
            self.requests.push_equality(atom);
        }
        literal
    }

    /// [`Self::equality`], which is withheld if it is new. Values that are decided must respect it at once.
    pub(crate) fn withheld_equality(&mut self, terms: &mut Terms, left: Term, right: Term) -> Literal {
        let known = self.trail.variables();
        let literal = self.equality(terms, left, right);
        if literal.variable().index() >= known && self.plan() == Plan::BooleanFirst && self.options.search.withhold {
            self.withheld.propose(self.variables.term(literal));
        }
        literal
    }

    /// A new variable with no term of its own, which is awake whenever `owner` is.
    pub(crate) fn auxiliary(&mut self, owner: Term, is_internal: bool) -> Literal {
        let variable = self.new_variable();
        self.variables.add_auxiliary(variable, owner, is_internal);
        if self.variables.is_awake(owner) {
            self.wake(variable);
        }
        variable.literal(true)
    }

    /// Makes `term` a first-order variable, whose values the module of `slot` picks.
    pub(crate) fn offer(&mut self, term: Term, slot: SlotId) -> Literal {
        self.use_queue(false);
        let assignment = self.variable(term).literal(true);
        self.variables.offer(assignment, slot);
        if self.variables.is_awake(term) {
            self.wake(assignment.variable());
        }
        self.require(term, self.variables.innermost_scope());
        if self.egraph.contains(term) {
            self.egraph.attach_literal(term, assignment);
        }
        assignment
    }
}
