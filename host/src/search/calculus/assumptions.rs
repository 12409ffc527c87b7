//! What a check takes as given, and what is to blame when that cannot hold.
//!
//! Assumptions and input assignments are the first entries above level 0, one to a level, so they
//! leave nothing behind.

use crate::terms::{Term, Value};
use cdsat_abi::Literal;

/// A simplified assumption.
#[derive(Clone, Copy)]
pub(crate) struct Given {
    pub(crate) formula: Term,
    /// The same as a first-order assignment to a constant, for a module that takes those.
    pub(crate) assignment: Option<(Term, Value)>,
}

/// The literal of an assumption, or of an input assignment with its value.
#[derive(Clone, Copy)]
pub(crate) struct Assumption {
    pub(crate) literal: Literal,
    pub(crate) value: Option<Value>,
}

/// Part of what was given, which the assertions contradict.
#[derive(Debug, Default)]
pub(crate) struct Refutation {
    /// Positions among the givens.
    pub(crate) givens: Vec<usize>,
    /// Atoms over the constants of input assignments, with the truth values that those give them.
    pub(crate) evaluations: Vec<(Term, bool)>,
}

/// The first decisions of the current check: the scopes' selectors, then the givens.
#[derive(Default)]
pub(crate) struct Assumptions {
    list: Vec<Assumption>,
    selectors: u32,
}

impl Assumptions {
    pub(crate) fn new(selectors: impl Iterator<Item = Literal>, givens: Vec<Assumption>) -> Self {
        let mut list: Vec<Assumption> = selectors.map(|literal| Assumption { literal, value: None }).collect();
        let selectors = list.len() as u32;
        list.extend(givens);
        Self { list, selectors }
    }

    /// How many levels they take.
    #[inline]
    pub(crate) fn levels(&self) -> u32 {
        self.list.len() as u32
    }

    /// How many of those levels are the selectors'.
    #[inline]
    pub(crate) fn selectors(&self) -> u32 {
        self.selectors
    }

    /// The assumption of `level`, which is from 1 to [`Self::levels`].
    #[inline]
    pub(crate) fn of_level(&self, level: u32) -> Assumption {
        self.list[level as usize - 1]
    }

    /// The position among the givens of the assumption of `level`, unless it is a selector.
    pub(crate) fn given_at(&self, level: u32) -> Option<usize> {
        level.checked_sub(self.selectors + 1).map(|position| position as usize)
    }

    pub(crate) fn literals(&self) -> impl Iterator<Item = Literal> + Clone {
        self.list.iter().map(|assumption| assumption.literal)
    }

    /// No rule may undo an input assignment, so a conflict at its level is the end.
    pub(crate) fn is_final(&self, conflict_level: u32) -> bool {
        let assumed = self.list.get(..conflict_level as usize);
        assumed.is_some_and(|assumed| assumed.iter().any(|assumption| assumption.value.is_some()))
    }
}
