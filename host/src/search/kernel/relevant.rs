//! Keeping relevancy in step with the trail and the e-graph, and what it makes of decisions and lemmas.

use super::relevancy::Reading;
use super::state::Kernel;
use crate::modules::Plan;
use crate::search::boolean::{Lifetime, Origin};
use crate::terms::{Symbol, Term, Terms};
use cdsat_abi::{Literal, Pair, Variable};
use smallvec::SmallVec;

/// What to decide for the sake of a goal.
pub(crate) enum Wanted {
    Literal(Literal),
    /// Either truth value will do.
    Variable(Variable),
}

impl Kernel {
    /// Relevancy starts above the selectors, so that it ends with the check.
    #[inline]
    pub(crate) fn is_time_to_focus(&self) -> bool {
        self.focus.is_followed() && !self.focus.is_running() && self.trail.level() >= self.assumptions.selectors()
    }

    /// Makes the `assertions` and the assumptions relevant, and tells of the classes that there are.
    pub(crate) fn start_focus(&mut self, terms: &Terms, assertions: &[Term]) {
        let Self { focus, trail, variables, egraph, assumptions, .. } = self;
        let (reading, level, relevancy) = (Reading { terms, trail, variables }, trail.level(), &mut focus.relevancy);
        relevancy.start(trail);
        egraph.record_all_merges(true);
        let classes = egraph.terms().iter().filter_map(|&term| Some(Pair(term, egraph.representative(term)?)));
        relevancy.note_merges(level, classes.filter(|Pair(term, root)| term != root));
        for &formula in assertions {
            let (atom, positive) = terms.strip_not(formula);
            // An asserted disjunction has no literal of its own.
            if terms.symbol(atom) == if positive { Symbol::OR } else { Symbol::AND } {
                let parts = terms.arguments(atom).iter().filter_map(|&part| reading.literal(part));
                let clause: Vec<Literal> = parts.map(|part| part.with(positive)).collect();
                relevancy.require_one_of(reading, &clause);
            } else {
                relevancy.require(level, formula);
            }
        }
        for given in assumptions.literals().skip(assumptions.selectors() as usize) {
            relevancy.require(level, variables.term(given));
        }
    }

    #[inline]
    pub(crate) fn is_focus_up_to_date(&self) -> bool {
        self.focus.relevancy.is_up_to_date(&self.trail) && !self.egraph.has_recorded_merges()
    }

    pub(crate) fn propagate_relevancy(&mut self, terms: &Terms) {
        let Self { focus, trail, variables, egraph, decisions, .. } = self;
        if !focus.is_running() {
            return egraph.record_all_merges(false);
        }
        focus.relevancy.note_merges(trail.level(), egraph.take_recorded_merges());
        focus.relevancy.propagate(Reading { terms, trail, variables }, |variable| decisions.insert(variable, false));
    }

    /// States that `premise` implies `formula`, unless this check has, and makes that relevant. Returns
    /// whether the clauses are new. They carry the selector of the check, and so go with it.
    pub(crate) fn demand(&mut self, terms: &Terms, premise: Literal, formula: Term, origin: Origin) -> bool {
        let selector = self.assumptions.of_level(self.assumptions.selectors()).literal;
        let mut demands = std::mem::take(&mut self.focus.demands);
        let known = demands.find(premise, formula);
        let is_new = known.is_none();
        let clauses = known.unwrap_or_else(|| demands.add(terms, (premise, formula), |part| self.literal(terms, part)));
        for clause in clauses.map(|position| demands.clause(position)) {
            if is_new {
                let guarded: SmallVec<[Literal; 8]> = [!selector, !premise].iter().chain(clause).copied().collect();
                self.add_clause(&guarded, origin, Lifetime::WhileNeeded);
            }
            let reading = Reading { terms, trail: &self.trail, variables: &self.variables };
            self.focus.relevancy.require_one_of(reading, clause);
        }
        self.focus.demands = demands;
        self.focus.narrow();
        // Even with no new clause, there is something to propagate.
        self.requests.note_bypass();
        is_new
    }

    /// Whether the candidate model is to have `term`.
    #[inline]
    pub(crate) fn is_needed(&self, term: Term) -> bool {
        if self.focus.is_partial() { self.focus.is_relevant(term) } else { self.variables.is_awake(term) }
    }

    /// Whether decisions go to goals alone. Bits and first-order variables have no relevancy of their own,
    /// so where they lead the search, nothing is put off.
    #[inline]
    pub(crate) fn is_focused(&self) -> bool {
        self.focus.is_narrow()
            && self.plan() == Plan::BooleanFirst
            && !self.variables.has_offered()
            && !self.is_mostly_gates()
            && !self.decisions.uses_queue()
    }

    /// The most active variable that could meet a goal. While none has been in a conflict, goals are taken in
    /// the order that they were set, which follows a verification condition from its start.
    pub(crate) fn most_wanted(&mut self) -> Option<Wanted> {
        let Self { focus, trail, stash, decisions, .. } = self;
        let relevancy = &mut focus.relevancy;
        let is_open = |literal: Literal| !trail.is_assigned(literal) && !stash.has(literal);
        let is_wanted = |variable: Variable| {
            let literal = variable.literal(true);
            is_open(literal) && (relevancy.is_wanted(literal) || relevancy.is_wanted(!literal))
        };
        let variable = match decisions.most_active(is_wanted) {
            Some(variable) => variable,
            None => {
                relevancy.oldest_goal(trail.level(), is_open)?.iter().find(|&&literal| is_open(literal))?.variable()
            }
        };
        Some(match [true, false].map(|truth| relevancy.is_wanted(variable.literal(truth))) {
            [true, true] => Wanted::Variable(variable),
            [truth, _] => Wanted::Literal(variable.literal(truth)),
        })
    }

    /// Takes up the lemmas that are about relevant terms. Returns whether there was any.
    pub(crate) fn adopt_lemmas(&mut self, terms: &Terms) -> bool {
        self.focus.adopt_lemma_atoms(Reading { terms, trail: &self.trail, variables: &self.variables })
    }

    /// From here on in this branch, every atom is decided.
    pub(crate) fn widen(&mut self) {
        self.focus.widen(self.trail.level());
        for variable in (0..self.trail.variables() as u32).map(Variable) {
            if !self.trail.is_assigned(variable.literal(true)) {
                self.reconsider(variable);
            }
        }
    }
}
