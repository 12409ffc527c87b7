//! `set-info` and `get-info`.

use super::boogie::Obligation;
use super::commands::Call;
use super::options::TICKS_PER_RLIMIT;
use super::{Outcome, Reply, Session};
use crate::solver::Answer;
use crate::syntax::QuotedString;

impl Session {
    /// The value is never looked at, so `:status` cannot sway an answer.
    pub(super) fn set_info(&mut self, call: Call) -> Outcome {
        let keyword = call.arguments().map(|[keyword, _]| keyword).or_else(|_| call.arguments().map(|[only]| only))?;
        if call.keyword(keyword)? == ":boogie-vc-id" {
            self.obligation = Obligation::Intact;
        }
        Ok(Reply::Success)
    }

    pub(super) fn get_info(&mut self, call: Call) -> Outcome {
        let [keyword] = call.arguments()?;
        let keyword = call.keyword(keyword)?;
        let value = match keyword {
            ":name" => QuotedString(env!("CARGO_PKG_NAME")).to_string(),
            ":version" => QuotedString(env!("CARGO_PKG_VERSION")).to_string(),
            ":authors" => QuotedString("the cdsat project").to_string(),
            ":error-behavior" => "continued-execution".to_owned(),
            ":assertion-stack-levels" => self.scopes.depth().to_string(),
            ":reason-unknown" | ":reason-detail" => match &self.answer {
                Some(Answer::Unknown(reason)) if keyword == ":reason-detail" => QuotedString(reason).to_string(),
                Some(Answer::Unknown(reason)) => QuotedString(&self.reason_for_client(reason)).to_string(),
                // F* and Why3 ask after every check.
                _ if self.options.expects_z3 => QuotedString("").to_string(),
                _ => return Err(call.whole.error("no check has answered unknown for these assertions")),
            },
            ":rlimit" => self.resources_spent().to_string(),
            ":all-statistics" => return Ok(Reply::Text(self.show_statistics())),
            _ => return Ok(Reply::Text("unsupported".to_owned())),
        };
        Ok(Reply::Text(format!("({keyword} {value})")))
    }

    /// The work of all checks since the last `reset`, in the unit of `:rlimit`.
    fn resources_spent(&self) -> u64 {
        self.solver.ticks_spent().div_ceil(TICKS_PER_RLIMIT)
    }

    pub(crate) fn show_statistics(&self) -> String {
        let mut rows = self.solver.statistics();
        rows.push(("rlimit-count".to_owned(), self.resources_spent()));
        let rows: Vec<_> = rows.into_iter().map(|(name, count)| format!(":{name} {count}")).collect();
        format!("({})", rows.join("\n "))
    }
}
