//! `declare-sort-parameter`, and what an assertion about all sorts means for a check.

use super::commands::Call;
use super::{Outcome, Reply, Session};
use crate::solver::Answer;
use crate::syntax::Names;

impl Session {
    pub(super) fn declare_sort_parameter(&mut self, call: Call) -> Outcome {
        let [name] = call.arguments()?;
        self.elaborator(call.names).declare_sort_parameter(name).map(|()| Reply::Success)
    }

    /// Asserts the polymorphic assertions at the sorts that have come into use.
    pub(super) fn add_instances(&mut self, names: &Names) {
        if !self.environment.table.has_axioms() {
            return;
        }
        let assertions = self.solver.assertions();
        for instance in self.elaborator(names).missing_instances(&assertions) {
            self.add_assertion(instance, None, false, Some(String::new()));
        }
    }

    /// A model of some instances of an assertion need not be one of all.
    pub(super) fn allow_for_all_sorts(&self, answer: Answer) -> Answer {
        if answer != Answer::Sat || !self.environment.table.has_axioms() {
            return answer;
        }
        match self.environment.table.polymorphic_assertion(&self.solver.assertions()) {
            Some(position) => Answer::Unknown(format!("incomplete: the formula at {position} must hold at every sort")),
            None => answer,
        }
    }
}
