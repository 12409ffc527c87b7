//! Problems in DIMACS CNF, the format of the SAT competitions. They go to the same engine as scripts.

mod read;
mod recognise;
mod write;

pub(crate) use read::{FormatError, read};
pub(crate) use recognise::has_header;
pub(crate) use write::{write_answer, write_snapshot};

use crate::limits::Limits;
use crate::modules::Combination;
use crate::search::{Cnf, Engine, Memory, Outcome, Statistics};
use crate::solver::{Answer, Settings};
use crate::terms::Terms;
use std::sync::Arc;

/// The clauses of a file, over variables that are numbered without large gaps.
pub(crate) struct Problem {
    cnf: Cnf,
    /// By variable, from 1: its number in the file.
    names: Vec<i32>,
}

pub(crate) struct Solution {
    answer: Answer,
    /// After `sat`, the literals that hold, as the file numbers them.
    model: Vec<i32>,
    pub(crate) statistics: Vec<(String, u64)>,
}

pub(crate) fn solve(problem: &Problem, combination: Arc<Combination>, settings: Settings) -> Solution {
    let mut terms = Terms::new(combination);
    let mut engine = Engine::new(&mut terms, settings.seed, settings.audit, settings.observer, Memory::default());
    engine.send_snapshot_to(settings.dump);
    let (outcome, values) =
        Limits::around(&settings.budget, |limits| engine.solve_cnf(&mut terms, &problem.cnf, limits), |_| None);
    let holds = |&literal: &i32| values[literal.unsigned_abs() as usize - 1] == (literal > 0);
    let answer = match outcome {
        Outcome::Satisfiable => match problem.cnf.clauses().position(|clause| !clause.iter().any(holds)) {
            Some(position) => Answer::Unknown(format!("the model fails clause {}", position + 1)),
            None => Answer::Sat,
        },
        Outcome::Unsatisfiable(_) => Answer::Unsat,
        Outcome::Unknown(reason) | Outcome::Doubtful(reason) => Answer::Unknown(reason),
        Outcome::Declined | Outcome::Crowded => unreachable!("no module takes part, and no atom is derived"),
    };
    let model = problem.names.iter().zip(values).map(|(&name, value)| if value { name } else { -name }).collect();
    let mut statistics = Statistics::default();
    engine.report(&mut statistics);
    Solution { answer, model, statistics: statistics.into_rows() }
}
