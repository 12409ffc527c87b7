//! Model-based instantiation (Ge and de Moura, "Complete Instantiation for Quantified Formulas in
//! Satisfiability Modulo Theories").
//!
//! The candidate's tables are completed to total functions, and a sub-solver looks for a counterexample to
//! each formula under those. If no formula has one, the candidate extends to a model. Each counterexample gives
//! an instance. How the tables are completed, and which instance is chosen, cannot make an answer wrong.

mod candidate;
mod interpretation;
mod linear;
mod macros;
mod opened;
mod selection;
mod substitution;

use crate::MODEL;
use crate::formulas::FormulaId;
use crate::instances::Instances;
use candidate::Candidate;
use cdsat_plugin_api::{Satisfiability, Search, Statistics, Subsolver, Term};
use interpretation::Interpretation;
use opened::Opened;
use rustc_hash::FxHashMap;

/// A round ends once so many formulas have failed, since their instances will change the candidate.
const FAILURES_PER_ROUND: usize = 16;

pub(crate) enum Outcome {
    /// The candidate extends to a model of all the formulas.
    Extends,
    Instantiated,
    /// It may not extend, and there is no new instance.
    Stuck,
}

enum Finding {
    Holds,
    /// The choices of terms for its variables, the best first.
    Fails(Vec<Vec<Term>>),
    Undecided,
}

#[derive(Default)]
pub(crate) struct Models {
    opened: FxHashMap<FormulaId, Opened>,
    /// The rounds of this check.
    pub(crate) rounds: u32,
    /// The ticks that this check may still spend in sub-solvers.
    allowance: u64,
    all_rounds: u64,
}

impl Models {
    pub(crate) fn start_check(&mut self, allowance: u64) {
        self.rounds = 0;
        self.allowance = allowance;
    }

    /// Puts each formula that is held to a sub-solver.
    pub(crate) fn take_turn(&mut self, search: &mut Search, instances: &mut Instances) -> Outcome {
        if self.allowance == 0 {
            return Outcome::Stuck;
        }
        self.rounds += 1;
        self.all_rounds += 1;
        let held = instances.held.to_vec();
        for &id in &held {
            self.opened.entry(id).or_insert_with(|| Opened::new(search, instances.formulas[id].term));
        }
        let formulas: Vec<&Opened> = held.iter().map(|id| &self.opened[id]).collect();
        let Some(candidate) = Candidate::read(search, &instances.generations, &formulas) else { return Outcome::Stuck };
        // A guarded definition may be a bad guess, so every other round does without.
        let interpretation = Interpretation::new(search, &candidate, &formulas, self.rounds % 2 == 1);

        let (mut failures, mut has_made) = (0, false);
        let first = self.rounds as usize * FAILURES_PER_ROUND;
        for position in (0..held.len()).map(|step| (first + step) % held.len()) {
            if failures == FAILURES_PER_ROUND || instances.is_at_limit() || search.should_stop(1) {
                failures += 1;
                break;
            }
            match examine(search, formulas[position], &interpretation, &mut self.allowance) {
                Finding::Holds => continue,
                Finding::Undecided => {}
                Finding::Fails(choices) => {
                    has_made |=
                        choices.iter().any(|images| instances.add_exactly(search, held[position], images, MODEL));
                }
            }
            failures += 1;
        }
        if failures > 0 {
            return if has_made { Outcome::Instantiated } else { Outcome::Stuck };
        }
        candidate.functions().for_each(|function| search.leave_open(function));
        candidate.closed_sorts().for_each(|sort| search.close_sort(sort));
        Outcome::Extends
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.count("model-rounds", self.all_rounds);
    }
}

fn examine(search: &mut Search, formula: &Opened, interpretation: &Interpretation, allowance: &mut u64) -> Finding {
    // One hard formula must leave something for the others.
    let budget = *allowance / 2 + 1;
    let Some(mut solver) = Subsolver::open(search) else { return Finding::Undecided };
    let finding = search.beyond_basis(|terms| {
        let candidate = interpretation.candidate;
        let mut facts = vec![terms.not(formula.body)];
        facts.extend(
            formula.proxies.iter().map(|proxy| terms.equal(proxy.stand_in, candidate.spelling(proxy.argument))),
        );
        facts.extend(interpretation.constraints(terms, &formula.applications));
        let mut preferences = Vec::new();
        for &variable in &formula.variables {
            let sort = terms.sort(variable);
            let list = if candidate.is_closed(sort) { &mut facts } else { &mut preferences };
            list.extend(candidate.confinement(terms, variable, formula));
        }
        facts.into_iter().for_each(|fact| solver.assert(terms, fact));

        // A counterexample among the terms at hand brings no new term, so there are finitely many.
        let mut answer = solver.check(terms, &preferences, budget);
        if answer == Satisfiability::Unsat && !preferences.is_empty() {
            answer = solver.check(terms, &[], budget);
        }
        if answer == Satisfiability::Unsat {
            return Finding::Holds;
        }
        selection::choices(terms, &mut solver, formula, candidate).map_or(Finding::Undecided, Finding::Fails)
    });
    *allowance = allowance.saturating_sub(solver.ticks(search));
    solver.close(search);
    finding
}
