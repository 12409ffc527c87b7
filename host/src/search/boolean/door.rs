//! The one door by which clauses come in. Each says where it is from and how long it is to stay.
//!
//! The door counts them, and keeps a log for whoever listens. Listeners read the log between two
//! transitions, so a clause can come in at any time, even during a module's call or while nothing
//! is watched, and a search that nobody listens to pays one test for each.

use super::arena::Tenure;
use crate::search::calculus::Reason;
use crate::search::statistics::Statistics;
use cdsat_abi::{Literal, ModuleDeclaration, Rule};

/// An inference rule that a module declares.
#[derive(Clone, Copy)]
pub(crate) struct ModuleRule {
    pub(crate) module: &'static ModuleDeclaration,
    pub(crate) rule: Rule,
}

impl ModuleRule {
    /// The name of the module, and that of the rule.
    pub(crate) fn names(self) -> (&'static str, &'static str) {
        (self.module.name.as_str(), self.module.rules.as_slice()[self.rule.index()].as_str())
    }
}

/// Why a clause may be added.
#[derive(Clone, Copy)]
pub(crate) enum Origin {
    /// The input says so. In a scope it has the scope's selector, whose flip is asserted when the scope closes.
    Assertion,
    /// It defines a connective, an `ite`, or an atom by the formula that its module gave for it.
    Connective,
    /// It is valid in a module's theory.
    Lemma(ModuleRule),
    /// It defines auxiliary variables, whose meaning only their module knows.
    Gate,
    /// It keeps some model, not all, and is guarded by the selector of its check.
    Restriction,
    /// It is the clausal form of a conflict.
    Learned,
    /// Inprocessing derived it from other clauses.
    Inprocessing,
    /// It has come in before. It is back from the stash or from an earlier engine, or is to be propagated again.
    Recalled,
}

impl Origin {
    const NAMES: [&str; 8] =
        ["assertion", "connective", "lemma", "gate", "restriction", "learned", "inprocessing", "recalled"];

    #[inline]
    fn index(self) -> usize {
        match self {
            Self::Assertion => 0,
            Self::Connective => 1,
            Self::Lemma(_) => 2,
            Self::Gate => 3,
            Self::Restriction => 4,
            Self::Learned => 5,
            Self::Inprocessing => 6,
            Self::Recalled => 7,
        }
    }

    /// The reason of its literal, if it has only one.
    #[inline]
    pub(crate) fn as_unit(self) -> Reason {
        match self {
            Self::Assertion | Self::Restriction => Reason::Input,
            _ => Reason::Unit,
        }
    }
}

/// How long a clause must be satisfied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lifetime {
    /// Its atoms are decided in every scope from now on.
    Forever,
    /// It stays, but keeps no atom awake. Once those are dormant, nothing decides them on its account.
    WhileNeeded,
    /// For as long as it proves useful. Glue is the number of levels that it linked.
    Forgettable { glue: u32 },
}

impl Lifetime {
    /// Forgettable, for a clause that no conflict has measured.
    pub(crate) fn forgettable(literals: &[Literal]) -> Self {
        Self::Forgettable { glue: literals.len() as u32 }
    }

    #[inline]
    pub(crate) fn tenure(self) -> Tenure {
        match self {
            Self::Forever | Self::WhileNeeded => Tenure::Permanent,
            Self::Forgettable { glue } => Tenure::Learned { glue },
        }
    }
}

impl From<Tenure> for Lifetime {
    #[inline]
    fn from(tenure: Tenure) -> Self {
        match tenure {
            Tenure::Permanent => Self::WhileNeeded,
            Tenure::Learned { glue } => Self::Forgettable { glue },
        }
    }
}

/// A clause as it came in.
#[derive(Clone, Copy)]
pub(crate) struct Arrival<'a> {
    pub(crate) literals: &'a [Literal],
    pub(crate) origin: Origin,
    pub(crate) lifetime: Lifetime,
}

pub(crate) struct Door {
    /// By origin.
    counts: [u64; Origin::NAMES.len()],
    has_listeners: bool,
    /// The clauses that the listeners have yet to hear of, with their lengths, and their literals end to end.
    log: Vec<(usize, Origin, Lifetime)>,
    literals: Vec<Literal>,
}

impl Door {
    pub(crate) fn new(has_listeners: bool) -> Self {
        Self { counts: Default::default(), has_listeners, log: Vec::new(), literals: Vec::new() }
    }

    /// Every clause passes here before it is stored.
    #[inline]
    pub(crate) fn admit(&mut self, Arrival { literals, origin, lifetime }: Arrival) {
        self.counts[origin.index()] += 1;
        if self.has_listeners {
            self.log.push((literals.len(), origin, lifetime));
            self.literals.extend_from_slice(literals);
        }
    }

    /// Admits a clause that inprocessing has made, or rewritten in place.
    #[inline]
    pub(super) fn admit_derived(&mut self, literals: &[Literal], tenure: Tenure) {
        self.admit(Arrival { literals, origin: Origin::Inprocessing, lifetime: tenure.into() });
    }

    /// Calls `hear` on the clauses that have come in since the last time, oldest first.
    pub(crate) fn read_log(&mut self, mut hear: impl FnMut(Arrival)) {
        let mut start = 0;
        for (length, origin, lifetime) in self.log.drain(..) {
            hear(Arrival { literals: &self.literals[start..start + length], origin, lifetime });
            start += length;
        }
        self.literals.clear();
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        for (name, count) in Origin::NAMES.into_iter().zip(self.counts) {
            statistics.add(&format!("clauses.{name}"), count);
        }
    }
}
