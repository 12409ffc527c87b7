//! The clauses of the variables that were taken out of the search.
//!
//! They come back when something mentions their variable again (Fazekas, Biere and Scholl,
//! "Incremental Inprocessing in SAT Solving"). Otherwise the variables are decided last, latest
//! first, to satisfy their clauses. Modules thus find values for all of them on the trail.

use crate::search::calculus::Trail;
use crate::search::statistics::Statistics;
use cdsat_abi::{Literal, Variable};

const ABSENT: u32 = u32::MAX;

struct Record {
    variable: Variable,
    /// Where its clauses are in [`Stash::literals`]. The range is empty once they are restored.
    start: usize,
    end: usize,
}

/// What stands between the trail and a model of the stashed clauses.
pub(crate) enum Extension {
    Decide(Literal),
    /// The variable got a value from elsewhere, which falsifies one of its clauses.
    Restore(Variable),
}

#[derive(Default)]
pub(crate) struct Stash {
    records: Vec<Record>,
    /// Each clause ends in `Literal::NONE`.
    literals: Vec<Literal>,
    /// By variable. The list may end early.
    record_of: Vec<u32>,
    /// How many records, from the latest, the trail is known to satisfy.
    satisfied: usize,
    /// The level after which its variables were decided, if they have been.
    extended_from: Option<u32>,
    restored: u64,
}

impl Stash {
    #[inline]
    pub(crate) fn has(&self, literal: Literal) -> bool {
        self.record_of.get(literal.variable().index()).is_some_and(|&record| record != ABSENT)
    }

    pub(super) fn add<'a>(&mut self, variable: Variable, clauses: impl Iterator<Item = &'a [Literal]>) {
        let start = self.literals.len();
        clauses.for_each(|clause| self.literals.extend(clause.iter().chain([&Literal::NONE])));
        self.record_of.resize(self.record_of.len().max(variable.index() + 1), ABSENT);
        self.record_of[variable.index()] = self.records.len() as u32;
        self.records.push(Record { variable, start, end: self.literals.len() });
        self.satisfied = 0;
    }

    fn clauses(&self, start: usize, end: usize) -> impl Iterator<Item = &[Literal]> {
        let clauses = self.literals[start..end].split_inclusive(|&literal| literal == Literal::NONE);
        clauses.map(|clause| &clause[..clause.len() - 1])
    }

    /// Gives up the clauses of `variable`, which it must have.
    pub(crate) fn take(&mut self, variable: Variable) -> impl Iterator<Item = &[Literal]> {
        let record = &mut self.records[std::mem::replace(&mut self.record_of[variable.index()], ABSENT) as usize];
        let (start, end) = (record.start, std::mem::replace(&mut record.end, record.start));
        record.variable = Variable::NONE;
        self.restored += 1;
        self.clauses(start, end)
    }

    /// Gives back the room of the clauses that were restored.
    pub(super) fn compact(&mut self) {
        self.records.retain(|record| record.variable != Variable::NONE);
        let mut end = 0;
        for (index, record) in self.records.iter_mut().enumerate() {
            self.literals.copy_within(record.start..record.end, end);
            (record.start, record.end) = (end, end + record.end - record.start);
            (end, self.record_of[record.variable.index()]) = (record.end, index as u32);
        }
        self.literals.truncate(end);
        self.satisfied = 0;
    }

    /// The trail has been cut back to `level`.
    #[inline]
    pub(crate) fn rewind(&mut self, level: u32) {
        self.satisfied = 0;
        self.extended_from.take_if(|from| *from >= level);
    }

    /// One of its variables is about to be decided, above `level`.
    pub(crate) fn note_extension(&mut self, level: u32) {
        self.extended_from.get_or_insert(level);
    }

    /// The level after which its variables were decided, if they have been.
    pub(crate) fn extended_from(&self) -> Option<u32> {
        self.extended_from
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.add("inprocessing.restored", self.restored);
    }

    /// `None` if the trail assigns every stashed variable and satisfies every stashed clause.
    pub(crate) fn next_extension(&mut self, trail: &Trail) -> Option<Extension> {
        while let Some(record) = self.records.iter().nth_back(self.satisfied) {
            if let Some(extension) = record.variable.some().and_then(|_| self.examine(record, trail)) {
                return Some(extension);
            }
            self.satisfied += 1;
        }
        None
    }

    fn examine(&self, &Record { variable, start, end }: &Record, trail: &Trail) -> Option<Extension> {
        let is_assigned = trail.is_assigned(variable.literal(true));
        let Some(clause) = self.clauses(start, end).find(|clause| !clause.iter().any(|&one| trail.holds(one))) else {
            return (!is_assigned).then(|| Extension::Decide(variable.literal(false)));
        };
        // A neighbour has no value if it is dormant or optional. It goes first, since the resolvents
        // that bind it were propagated and the stashed clauses were not.
        let open = clause.iter().copied().filter(|&literal| !trail.is_assigned(literal));
        let next = open.min_by_key(|literal| literal.variable() == variable);
        Some(next.map_or(Extension::Restore(variable), Extension::Decide))
    }
}
