//! What modules have claimed during an audited check, kept until the evaluator can test it.

use super::{Term, Terms, Value};
use crate::reason::Reason;
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};

/// So many claims of a kind are all kept. After that, a quarter as many whenever their number doubles.
const UNSAMPLED: usize = 256;

/// A rule of the contract between the host and a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Promise {
    Explanation,
    Inference,
    Rewrite,
    Refutation,
    Basis,
    Backtracking,
    Decision,
    Model,
    Repetition,
    /// No panic, and no ill-formed call or result. A fault that names no other rule breaks this one.
    Calls,
}

impl Promise {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Explanation => "explanation",
            Self::Inference => "inference",
            Self::Rewrite => "rewrite",
            Self::Refutation => "refutation",
            Self::Basis => "basis",
            Self::Backtracking => "backtracking",
            Self::Decision => "decision",
            Self::Model => "model",
            Self::Repetition => "repetition",
            Self::Calls => "calls",
        }
    }

    /// The reason for `unknown` when `module` has broken this rule.
    pub(crate) fn fault(self, module: &str, cause: &str) -> String {
        format!("module {module} failed: {cause} [rule: {}]", self.name())
    }

    /// The rule that `text` reports as broken, and the report without its name.
    pub(crate) fn broken_in(text: &str) -> Option<(Self, String)> {
        use Promise::*;
        let report = &text[text.find("module ")?..];
        report.contains(" failed: ").then(|| {
            let rules = [Explanation, Inference, Rewrite, Refutation, Basis, Backtracking, Decision, Model];
            let named = |rule: Self| Some((rule, report.split_once(&format!(" [rule: {}]", rule.name()))?.0));
            let (rule, report) = rules.into_iter().find_map(named).unwrap_or((Calls, report));
            (rule, report.to_owned())
        })
    }
}

/// Something that must be true under every assignment.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Statement {
    /// The terms never have these values all at once. The text names the module's inference rule.
    Excluded(&'static str, Vec<(Term, Value)>),
    /// The terms have one value.
    Same(Term, Term),
    /// An `atom` on the trail keeps its `truth` once the `decision` has made it the `closed` formula.
    Kept { decision: (Term, Value), atom: Term, closed: Term, truth: bool },
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Claim {
    pub(crate) module: &'static str,
    pub(crate) promise: Promise,
    pub(crate) statement: Statement,
}

#[derive(Default)]
pub(crate) struct Ledger {
    pub(crate) claims: Vec<Claim>,
    /// Of everything that was kept, in order. Runs that repeat have the same one.
    digest: FxHasher,
    /// By rule.
    offered: [usize; Promise::Calls as usize + 1],
}

impl Ledger {
    pub(crate) fn digest(&self) -> u64 {
        self.digest.finish() & u64::from(u32::MAX)
    }
}

impl Terms {
    /// Whether the next claim under `promise` is in the sample.
    #[inline]
    pub(crate) fn samples(&mut self, promise: Promise) -> bool {
        self.ledger.as_mut().is_some_and(|ledger| {
            let offered = &mut ledger.offered[promise as usize];
            *offered += 1;
            *offered <= UNSAMPLED || offered.is_multiple_of((*offered * 2 / UNSAMPLED).next_power_of_two())
        })
    }

    pub(crate) fn record(&mut self, module: &'static str, promise: Promise, statement: Statement) {
        if let Some(ledger) = &mut self.ledger {
            statement.hash(&mut ledger.digest);
            ledger.claims.push(Claim { module, promise, statement });
        }
    }

    /// As [`Self::blame`], where the fault breaks a named rule.
    #[cold]
    pub(crate) fn blame_for(&mut self, module: &str, promise: Promise, cause: &str) {
        self.fault.get_or_insert_with(|| Reason::Fault(promise.fault(module, cause)));
    }
}
