//! Running a problem under audit, and comparing runs.

use std::sync::Arc;

use super::problem::Problem;
use crate::limits::Budget;
use crate::modules::Combination;
use crate::solver::Settings;
use crate::terms::Promise;
use crate::{Config, Solver};

/// The work allowed to one check. It is not a time, so that the verdict repeats.
const TICKS: u64 = 60_000;

/// A broken rule.
pub(super) struct Violation {
    pub(super) promise: Promise,
    pub(super) report: String,
}

/// What a run showed.
#[derive(Default, PartialEq)]
pub(super) struct Run {
    /// For each check, the answer, and then the model or the reason.
    pub(super) answers: Vec<(String, String)>,
    pub(super) statistics: Vec<(String, u64)>,
    /// An error reply that blames no module, and ended the run.
    pub(super) refusal: Option<String>,
}

pub(super) struct Judge {
    config: Config,
    pub(super) seed: u64,
}

impl Violation {
    /// The fault of a module that `text` reports, if any.
    pub(super) fn reported_in(text: &str) -> Option<Self> {
        Promise::broken_in(text).map(|(promise, report)| Self { promise, report })
    }
}

impl Judge {
    pub(super) fn new(combination: Arc<Combination>, seed: u64) -> Self {
        Self { config: Config(combination), seed }
    }

    pub(super) fn combination(&self) -> &Arc<Combination> {
        &self.config.0
    }

    pub(super) fn examine(&self, problem: &Problem) -> Result<Run, Violation> {
        let pieces = problem.pieces();
        let run = self.run(&pieces)?;
        let again = self.run(&pieces)?;
        if run != again {
            let how = if run.answers == again.answers { "take different steps" } else { "give different replies" };
            return Err(Violation { promise: Promise::Repetition, report: format!("two runs of one script {how}") });
        }
        if let [_, .., (last, _)] = &run.answers[..]
            && last == "unsat"
            && run.refusal.is_none()
        {
            let (mut alone, mut checks) = (problem.clone(), problem.checks());
            alone.commands.retain(|command| {
                checks -= usize::from(command.is_check());
                !command.is_check() || checks == 0
            });
            if self.run(&alone.pieces())?.answers.iter().any(|(answer, _)| answer == "sat") {
                let report = "the last check answers unsat, but finds a model without the checks before it".into();
                return Err(Violation { promise: Promise::Backtracking, report });
            }
        }
        Ok(run)
    }

    /// Runs the `pieces` of a script, each of which has at most one check.
    pub(super) fn run(&self, pieces: &[String]) -> Result<Run, Violation> {
        let budget = Budget { ticks: Some(TICKS), ..Budget::default() };
        let settings = Settings { seed: self.seed, budget, audit: true, ..Settings::default() };
        let (mut solver, mut run) = (Solver::with_settings(&self.config, settings), Run::default());
        for piece in pieces {
            let answer = send(&mut solver, piece)?;
            let detail = match answer.as_str() {
                "" => continue,
                "sat" => send(&mut solver, "(get-model)")?,
                "unknown" => send(&mut solver, "(get-info :reason-unknown)")?,
                "unsat" => String::new(),
                _ => {
                    run.refusal = answer.lines().next().map(str::to_owned);
                    break;
                }
            };
            run.answers.push((answer, detail));
        }
        Ok(Run { statistics: solver.statistics(), ..run })
    }
}

/// The replies to `commands`, unless they blame a module.
fn send(solver: &mut Solver, commands: &str) -> Result<String, Violation> {
    let mut output = Vec::new();
    solver.run_script(commands.as_bytes(), &mut output).expect("streams in memory do not fail");
    let output = String::from_utf8_lossy(&output).trim().to_owned();
    let quoted = output.lines().filter(|line| line.starts_with("(error") || line.starts_with("(:reason-unknown"));
    // A module that gives up may say anything, and it is no fault.
    let mut reports = quoted.filter(|line| !line.contains("\"incomplete: "));
    reports.find_map(|line| Violation::reported_in(line.trim_end_matches("\")"))).map_or(Ok(output.clone()), Err)
}
