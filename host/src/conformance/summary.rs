//! What a check that found no fault has really exercised.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::judge::Run;
use super::problem::Problem;
use super::vocabulary::{Operator, Vocabulary};
use crate::modules::{Module, Plan};

#[derive(Default)]
pub(super) struct Summary {
    problems: usize,
    /// The figures of the solver, and the answers, by name.
    totals: BTreeMap<String, u64>,
    heads: BTreeSet<Rc<str>>,
    /// The first reason for `unknown`, and the first error reply.
    doubt: Option<String>,
    refusal: Option<String>,
}

/// The cause in a reply to `:reason-unknown`, without the assertion that it led to.
fn gist(reply: &str) -> &str {
    let reason = reply.trim_start_matches("(:reason-unknown ").trim_start_matches('"');
    reason.split_once(", and the model fails").map_or_else(|| reason.trim_end_matches(['"', ')']), |(cause, _)| cause)
}

impl Summary {
    pub(super) fn add(&mut self, problem: &Problem, run: Run) {
        self.problems += 1;
        if run.refusal.is_none() {
            self.heads.extend(problem.nodes().map(|node| Rc::clone(&node.head)));
        }
        self.doubt = self.doubt.take().or_else(|| Some(run.answers.iter().find(|one| one.0 == "unknown")?.1.clone()));
        let refused = run.refusal.as_ref().map(|_| "refused".to_owned());
        let events = run.answers.into_iter().map(|(answer, _)| answer).chain(refused).map(|name| (name, 1));
        for (name, count) in run.statistics.into_iter().chain(events) {
            *self.totals.entry(name).or_default() += count;
        }
        self.refusal = self.refusal.take().or(run.refusal);
    }

    fn total(&self, name: &str) -> u64 {
        self.totals.get(name).copied().unwrap_or(0)
    }

    /// The report, which is an error if nothing of the module was put to the test.
    pub(super) fn conclude(&self, module: &Module, vocabulary: &Vocabulary, plans: &[Plan]) -> Result<String, String> {
        let name = module.name();
        let [sat, unsat, unknown] = ["sat", "unsat", "unknown"].map(|answer| self.total(answer));
        let [inferences, rewrites, decisions, untested] =
            ["inference", "rewrite", "decision", "untested"].map(|kind| self.total(&format!("audit.{name}.{kind}")));
        let is_used = |operator: &&Operator| operator.ranks.iter().any(|rank| self.heads.contains(&rank.head));
        let used = vocabulary.own.iter().filter(is_used).count();
        let rules = module.declaration().rules.as_slice().iter().map(|rule| rule.as_str());
        let idle: Vec<&str> = rules.filter(|rule| self.total(&format!("{name}.rule.{rule}")) == 0).collect();
        let (inapplicable, unused): (Vec<_>, Vec<_>) =
            vocabulary.own.iter().filter(|operator| !is_used(operator)).partition(|operator| operator.ranks.is_empty());
        let names =
            |operators: Vec<&Operator>| operators.iter().map(|operator| operator.name.clone()).collect::<Vec<_>>();
        let sorts: Vec<&str> = vocabulary.own_sorts.iter().map(|&sort| vocabulary.sorts[sort].name.as_str()).collect();
        let plans: Vec<&str> = plans.iter().take(self.problems).map(|plan| plan.name()).collect();
        let declared = module.declaration().rules.len();
        let refused = |first| format!("{} problems, as in {first}", self.total("refused"));

        let lines = [
            ("problems", format!("{}, under {}", self.problems, plans.join(" and "))),
            ("answers", format!("{sat} sat, {unsat} unsat, {unknown} unknown")),
            ("sorts", sorts.join(", ")),
            ("symbols applied", format!("{used} of {}", vocabulary.own.len())),
            ("rules fired", format!("{} of {declared}", declared - idle.len())),
            ("evaluated", format!("{inferences} inferences, {rewrites} rewrites, {decisions} atoms under decisions")),
            ("not evaluated", if untested == 0 { String::new() } else { format!("{untested} claims") }),
            ("could not instantiate", vocabulary.missing_sorts.join(", ")),
            ("could not apply", names(inapplicable).join(", ")),
            ("never drawn", names(unused).join(", ")),
            ("never fired", idle.join(", ")),
            ("first unknown", self.doubt.as_deref().map(gist).unwrap_or_default().to_owned()),
            ("refused", self.refusal.as_ref().map(refused).unwrap_or_default()),
        ];
        let lines = lines.iter().filter(|(_, text)| !text.is_empty());
        let details: String = lines.map(|(label, text)| format!("  {label}: {text}\n")).collect();
        match (sat + unsat, used) {
            (0, _) => Err(format!("{name}: FAILED, since no problem was decided\n{details}")),
            (_, 0) if !vocabulary.own.is_empty() => {
                Err(format!("{name}: FAILED, since no symbol was applied\n{details}"))
            }
            _ => Ok(format!("{name}: passed\n{details}")),
        }
    }
}
