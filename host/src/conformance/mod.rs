//! `cdsat module check`: a module is put to random problems made from its own declarations.

mod generate;
mod judge;
mod probe;
mod problem;
mod shrink;
mod summary;
mod vocabulary;

use std::sync::Arc;

use crate::modules::{Combination, Plan, SlotId};
use crate::terms::Promise;
use cdsat_abi::Capabilities;
use judge::{Judge, Violation};
use summary::Summary;
use vocabulary::Vocabulary;

/// Checks the module that has `slot` to itself, on `count` problems. Either way, the text is the report.
pub(crate) fn check(combination: &Combination, slot: SlotId, seed: u64, count: u32) -> Result<String, String> {
    let module = combination.slot(slot).first();
    // A later alternative brings its own plan, but only when it takes over.
    let is_bound = combination.slots.iter().any(|slot| slot.first().can(Capabilities::NEEDS_MODEL_FIRST));
    let plans = if is_bound { &[Plan::ModelFirst][..] } else { Plan::ALL };
    let judges: Vec<Judge> = plans.iter().map(|&plan| Judge::new(under_plan(combination, plan), seed)).collect();

    let vocabulary = Vocabulary::discover(&judges[0], slot)
        .map_err(|(violation, script)| report(module.name(), &violation, &judges[0], &script))?;
    let (mut random, mut summary) = (fastrand::Rng::with_seed(seed), Summary::default());
    for (number, judge) in (0..count as usize).zip(judges.iter().cycle()) {
        let problem = generate::problem(&vocabulary, number / judges.len(), &mut random);
        match judge.examine(&problem) {
            Ok(run) => summary.add(&problem, run),
            Err(violation) => {
                let (problem, mut violation) = shrink::shrink(judge, problem, violation);
                // Nothing is left that the failure can do without.
                if violation.promise == Promise::Model && problem.checks() > 1 {
                    violation.promise = Promise::Backtracking;
                    violation.report += "; the last check passes without those before it";
                }
                return Err(report(module.name(), &violation, judge, &problem.script()));
            }
        }
    }
    summary.conclude(module, &vocabulary, plans)
}

/// All but the script is a comment, so the whole can be run.
fn report(module: &str, Violation { promise, report }: &Violation, judge: &Judge, script: &str) -> String {
    let (rule, plan, seed, report) =
        (promise.name(), judge.combination().options.search.plan.name(), judge.seed, report.replace('\n', " "));
    format!(
        "; {module}: FAILED the rule `{rule}`\n; {report}\n\
         ; This script shows it under --audit --seed {seed}, with the plan {plan}:\n{script}"
    )
}

fn under_plan(combination: &Combination, plan: Plan) -> Arc<Combination> {
    let mut combination = combination.clone();
    combination.options.search.plan = plan;
    Arc::new(combination)
}
