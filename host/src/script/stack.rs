//! Changing the assertion stack and checking it, for commands and for the library alike.

use super::{Dialect, Session};
use crate::solver::{Answer, Assignment};
use crate::terms::Term;

/// What is kept of an assertion besides its formula.
pub(super) struct Record {
    pub(super) position: usize,
    /// As it is printed.
    pub(super) name: Option<String>,
    pub(super) is_tracked: bool,
    pub(super) text: Option<String>,
}

impl Session {
    pub(crate) fn add_assertion(
        &mut self,
        formula: Term,
        name: Option<String>,
        is_tracked: bool,
        text: Option<String>,
    ) {
        if name.is_some() || text.is_some() {
            self.records.push(Record { position: self.solver.assertion_count(), name, is_tracked, text });
        }
        if is_tracked {
            self.solver.assert_tracked(formula)
        } else {
            self.solver.assert(formula)
        }
        self.answer = None;
    }

    pub(crate) fn open_scopes(&mut self, count: u64) -> Result<(), String> {
        self.scopes.push(count, self.environment.table.mark())?;
        self.solver.push(count);
        self.answer = None;
        Ok(())
    }

    pub(crate) fn close_scopes(&mut self, count: u64) -> Result<(), String> {
        let cut = self.scopes.pop(count, self.environment.table.mark())?;
        // The names go first, so that the solver can reclaim what they pinned.
        self.environment.table.truncate(cut, self.solver.terms_mut());
        self.environment.refused.truncate(Some(self.scopes.depth()));
        self.solver.pop(count);
        self.records.truncate(self.records.partition_point(|record| record.position < self.solver.assertion_count()));
        self.answer = None;
        Ok(())
    }

    pub(super) fn clear_assertions(&mut self) {
        if self.dialect == Dialect::Z3 {
            // Z3 keeps what the outermost level has declared.
            let _ = self.close_scopes(self.scopes.depth());
            self.scopes.make_permanent(self.environment.table.mark());
        }
        self.environment.table.truncate(self.scopes.clear(), self.solver.terms_mut());
        self.environment.refused.truncate(None);
        self.solver.reset_assertions();
        self.records.clear();
        self.answer = None;
    }

    pub(crate) fn check_assuming(&mut self, assumptions: &[Term]) -> &Answer {
        let answer = self.solver.check(assumptions);
        self.conclude(answer)
    }

    pub(crate) fn check_assignment(&mut self, assignments: &[Assignment]) -> &Answer {
        let answer = self.solver.check_assignment(assignments);
        self.conclude(answer)
    }

    fn conclude(&mut self, answer: Answer) -> &Answer {
        self.assumptions.clear();
        let answer = self.allow_for_all_sorts(answer);
        self.answer.insert(self.scopes.doubts.weaken(answer))
    }

    /// Whether the last check left values to ask for, with no change since, or else what happened.
    pub(super) fn require_model_or_candidate(&self) -> Result<(), String> {
        match &self.answer {
            Some(Answer::Unknown(_)) if self.solver.has_values() => Ok(()),
            Some(Answer::Unknown(reason)) => {
                Err(format!("there is no model: the last check answered unknown with no candidate ({reason})"))
            }
            _ => self.require(&Answer::Sat, "model"),
        }
    }

    /// Whether the last check gave `wanted`, with no change since, or else what happened.
    pub(crate) fn require(&self, wanted: &Answer, what: &str) -> Result<(), String> {
        let cause = match &self.answer {
            Some(answer) if answer == wanted => return Ok(()),
            Some(answer) => format!("the last check answered {answer}"),
            None => "there has been no check since the assertions last changed".to_owned(),
        };
        Err(format!("there is no {what}: {cause}"))
    }
}
