//! Putting the solver's steps towards an integral assignment to the search.

use cdsat_arithmetic::{LinearForm, Relation};
use cdsat_plugin_api::{Literal, Rule, Search, Term};

use super::{
    BOUND_TIGHTENING, BRANCH, CONFINEMENT, COVER_CLAUSE, CUT_FROM_PROOF, GCD_TEST, GOMORY_CUT, INTEGER_EQUALITIES,
    Simplex,
};
use crate::solver::{Inequality, Step, Technique};
use crate::variable::Side;

fn rule(technique: Technique) -> Rule {
    match technique {
        Technique::Branch => BRANCH,
        Technique::GcdTest => GCD_TEST,
        Technique::Equalities => INTEGER_EQUALITIES,
        Technique::Tightening => BOUND_TIGHTENING,
        Technique::GomoryCut => GOMORY_CUT,
        Technique::ProofCut => CUT_FROM_PROOF,
        Technique::Cover => COVER_CLAUSE,
    }
}

impl Simplex {
    pub(super) fn take_step(&mut self, search: &mut Search, step: Step) {
        match step {
            Step::Lemma(technique, premises, conclusions) if conclusions.is_empty() => {
                search.conflict(&premises, rule(technique));
            }
            Step::Lemma(technique, premises, conclusions) => {
                let mut clause: Vec<_> = premises.into_iter().map(|premise| !premise).collect();
                clause.extend(
                    conclusions.into_iter().map(|conclusion| self.derived_literal(search, technique, conclusion)),
                );
                match technique {
                    Technique::Cover => search.lemma(&clause, rule(technique)),
                    _ => search.forgettable_lemma(&clause, rule(technique)),
                }
            }
            Step::Split(technique, inequality) => {
                let literal = self.derived_literal(search, technique, inequality);
                search.split(literal, rule(technique));
            }
        }
    }

    /// Returns whether that was due, in which case it may be what cut a check short.
    pub(super) fn hand_over_clauses(&mut self, search: &mut Search) -> bool {
        let is_due = self.solver.is_overworked();
        if is_due {
            self.solver.hand_over_clauses().into_iter().for_each(|step| self.take_step(search, step));
        }
        is_due
    }

    pub(super) fn confine(&mut self, search: &mut Search) {
        for inequality in self.solver.confinement() {
            let literal = self.derived_literal(search, Technique::Branch, inequality);
            search.split(literal, CONFINEMENT);
        }
    }

    fn derived_literal(
        &mut self,
        search: &mut Search,
        technique: Technique,
        Inequality { sum, side, limit }: Inequality,
    ) -> Literal {
        let mut form = LinearForm::sum(search, sum.into_iter().map(|(unknown, factor)| (self.terms[unknown], factor)));
        form.constant -= limit;
        let atom = form.atom(search, if side == Side::Upper { Relation::AtMost } else { Relation::AtLeast });
        // Deciding old cuts would fill the tableau with their dense rows.
        let is_optional = !matches!(technique, Technique::Branch | Technique::Cover);
        self.derived_atom(search, atom, is_optional)
    }

    pub(super) fn derived_atom(&mut self, search: &mut Search, atom: Term, is_optional: bool) -> Literal {
        let is_new = search.existing_literal(atom).is_none();
        let literal = if is_optional { search.optional_literal(atom) } else { search.literal(atom) };
        self.derived.extend(is_new.then_some(literal.variable()));
        literal
    }
}
