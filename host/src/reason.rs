//! Why there is no answer.

use std::fmt;

pub(crate) const INTERRUPTED: &str = "interrupted";
pub(crate) const RESOURCE_LIMIT: &str = "resource limit";
pub(crate) const TIMEOUT: &str = "timeout";
pub(crate) const MEMOUT: &str = "memout";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Interrupt,
    Ticks,
    Time,
    Memory,
    /// The ticks that a module has allowed its sub-solver. It ends only that solver's check.
    Allowance,
}

impl Limit {
    const ALL: [Self; 5] = [Self::Interrupt, Self::Ticks, Self::Time, Self::Memory, Self::Allowance];

    fn name(self) -> &'static str {
        match self {
            Self::Interrupt => INTERRUPTED,
            Self::Ticks => RESOURCE_LIMIT,
            Self::Time => TIMEOUT,
            Self::Memory => MEMOUT,
            Self::Allowance => "budget",
        }
    }
}

/// Each text is whole, as the user will read it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// More of something might give an answer.
    Limit(Limit),
    /// Nothing is broken, but the problem is beyond the modules.
    Incomplete(String),
    /// A module has broken its contract, or a model has failed its check.
    Fault(String),
}

impl Reason {
    pub(crate) fn incomplete(cause: impl fmt::Display) -> Self {
        Self::Incomplete(format!("incomplete: {cause}"))
    }

    /// Why a search was stopped, from its words: a limit, or else a module that has given up.
    pub(crate) fn of_stop(text: String) -> Self {
        Limit::ALL.into_iter().find(|limit| limit.name() == text).map_or(Self::Incomplete(text), Self::Limit)
    }

    pub(crate) fn limit(&self) -> Option<Limit> {
        if let Self::Limit(limit) = self { Some(*limit) } else { None }
    }

    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Limit(limit) => limit.name(),
            Self::Incomplete(text) | Self::Fault(text) => text,
        }
    }
}

impl From<Reason> for String {
    fn from(reason: Reason) -> Self {
        reason.as_str().to_owned()
    }
}
