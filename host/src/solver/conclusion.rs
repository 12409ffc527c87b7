//! How a check ends, inside the host and for its users.

use crate::reason::{Limit, Reason};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Conclusion {
    Sat,
    Unsat,
    Unknown {
        reason: Reason,
        /// The search ended on a complete assignment, which the solver keeps in place of a model.
        has_candidate: bool,
    },
}

impl Conclusion {
    pub(crate) fn unknown(reason: Reason) -> Self {
        Self::Unknown { reason, has_candidate: false }
    }

    pub(crate) fn reason(&self) -> Option<&Reason> {
        if let Self::Unknown { reason, .. } = self { Some(reason) } else { None }
    }

    pub(crate) fn limit(&self) -> Option<Limit> {
        self.reason()?.limit()
    }

    /// Whether there is a model or a candidate.
    pub(super) fn has_values(&self) -> bool {
        matches!(self, Self::Sat | Self::Unknown { has_candidate: true, .. })
    }
}

impl From<Conclusion> for Answer {
    fn from(conclusion: Conclusion) -> Self {
        match conclusion {
            Conclusion::Sat => Self::Sat,
            Conclusion::Unsat => Self::Unsat,
            Conclusion::Unknown { reason, .. } => Self::Unknown(reason.into()),
        }
    }
}

/// The result of a check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// There is a model, in which every assertion has been evaluated.
    Sat,
    /// There is none.
    Unsat,
    /// The solver cannot tell, for this reason.
    Unknown(String),
}

impl Answer {
    /// Why there is no answer, such as `timeout`, `memout`, `interrupted` or `resource limit`.
    pub fn reason(&self) -> Option<&str> {
        if let Self::Unknown(reason) = self { Some(reason) } else { None }
    }
}

impl std::fmt::Display for Answer {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            Self::Sat => "sat",
            Self::Unsat => "unsat",
            Self::Unknown(_) => "unknown",
        })
    }
}
