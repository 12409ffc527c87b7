//! `labels`, and what else it takes to keep Boogie from reporting success where there is none.
//!
//! After any answer but `unsat`, Boogie asks where the program fails: by `labels`, or by the values of a
//! function. It prints an error reply and then waits on, or goes on as if nothing had failed. So it must
//! be given a failing assertion, or the process must end.

use super::commands::Call;
use super::dialect::z3_word_for_limit;
use super::{Outcome, Reply, Session};
use crate::solver::Answer;
use rustc_hash::FxHashSet;

/// The proof obligation that Boogie has last announced, with `(set-info :boogie-vc-id NAME)`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Obligation {
    /// The client is not Boogie.
    #[default]
    None,
    Intact,
    /// A command has been refused since, so the failing path may be in no model.
    Damaged,
}

impl Session {
    pub(super) fn note_error_in_obligation(&mut self) {
        if self.obligation == Obligation::Intact {
            self.obligation = Obligation::Damaged;
        }
    }

    /// Whether the last check ended on a limit. Boogie then reports that, and needs no path.
    fn has_reached_limit(&self) -> bool {
        self.answer.as_ref().and_then(Answer::reason).and_then(z3_word_for_limit).is_some()
    }

    /// Runs a command that asks for values.
    pub(super) fn for_failing_path(&mut self, call: Call, command: fn(&mut Self, Call) -> Outcome) -> Outcome {
        match self.obligation {
            Obligation::None => command(self, call),
            _ if self.has_reached_limit() => Ok(Reply::Text("()".into())),
            Obligation::Intact => command(self, call).or_else(|error| Ok(dead_end(call, error.cause()))),
            Obligation::Damaged => Ok(dead_end(call, "a part of it was refused")),
        }
    }

    pub(super) fn labels(&mut self, call: Call) -> Outcome {
        let [] = call.arguments()?;
        if self.has_reached_limit() {
            return Ok(Reply::Text("(labels)".into()));
        }
        let needed = self.require_model_or_candidate().and_then(|()| self.solver.justification());
        let needed: FxHashSet<_> = match needed {
            Ok(needed) => needed.into_iter().collect(),
            Err(cause) if self.answer == Some(Answer::Unsat) => return Err(call.whole.error(cause)),
            Err(cause) => return Ok(dead_end(call, &cause)),
        };
        let labels = || self.environment.table.labels();
        let reported: Vec<_> = labels().filter(|label| needed.contains(&(label.formula, label.truth))).collect();

        let is_any_hidden = labels().any(|label| self.solver.terms().has_parameter(label.formula));
        let must_blame = self.obligation != Obligation::None || self.scopes.doubts.exist() || is_any_hidden;
        if must_blame && reported.iter().all(|label| label.truth) {
            return Ok(dead_end(call, "no assertion with a label is known to fail"));
        }
        let mut seen = FxHashSet::default();
        let names = reported.iter().map(|label| &label.name).filter(|&name| seen.insert(name));
        Ok(Reply::Text(names.fold("(labels".to_owned(), |text, name| text + " " + name) + ")"))
    }
}

fn dead_end(call: Call, cause: &str) -> Reply {
    let verdict = "the obligation is not proved, and there is no failing path to report, so the run ends";
    Reply::Fatal(call.whole.error(format_args!("{verdict}: {cause}")))
}
