//! The permanent clauses, with a full list of those that each literal is in.

use super::round::{Consistent, Gains, assign_unit};
use crate::options::InprocessOptions;
use crate::search::boolean::arena::{Arena, Flag, Tenure};
use crate::search::boolean::door::Door;
use crate::search::boolean::lists::Lists;
use crate::search::calculus::{ClauseRef, Trail};
use cdsat_abi::Literal;

pub(super) struct Occurrences<'a> {
    pub(super) arena: &'a mut Arena,
    pub(super) trail: &'a mut Trail,
    door: &'a mut Door,
    pub(super) options: &'a InprocessOptions,
    pub(super) gains: &'a mut Gains,
    /// By variable: its clauses have not changed since elimination last failed on it.
    pub(super) is_tried: &'a mut [bool],
    /// They may hold garbage.
    lists: Lists<ClauseRef>,
    /// By literal, without garbage.
    counts: Vec<u32>,
    /// By literal. All are false between two uses.
    pub(super) marks: Vec<bool>,
    /// The clauses that are new or shorter, and so may subsume others.
    pub(super) changed: Vec<ClauseRef>,
    /// How many entries of the trail no clause mentions any more.
    settled: usize,
    pub(super) ticks: u64,
}

impl<'a> Occurrences<'a> {
    pub(super) fn new(
        arena: &'a mut Arena,
        trail: &'a mut Trail,
        door: &'a mut Door,
        options: &'a InprocessOptions,
        gains: &'a mut Gains,
        is_tried: &'a mut [bool],
    ) -> Self {
        let mut counts = vec![0; trail.truth().len()];
        arena.permanent().flat_map(|clause| arena.literals(clause)).for_each(|literal| counts[literal.index()] += 1);
        let (mut lists, mut next) = (Lists::with_room(&counts, ClauseRef::BINARY), arena.first());
        while let Some(clause) = next {
            next = arena.after(clause);
            if arena.is_permanent(clause) {
                arena.sign(clause);
                arena.literals(clause).iter().for_each(|&literal| lists.push(literal, clause));
            }
        }
        let marks = vec![false; counts.len()];
        Self {
            arena,
            trail,
            door,
            options,
            gains,
            is_tried,
            lists,
            counts,
            marks,
            changed: Vec::new(),
            settled: 0,
            ticks: 0,
        }
    }

    #[inline]
    pub(super) fn count(&self, literal: Literal) -> usize {
        self.counts[literal.index()] as usize
    }

    /// Replaces `clauses` by those that have `literal`.
    pub(super) fn gather(&mut self, literal: Literal, clauses: &mut Vec<ClauseRef>) {
        if self.lists.of(literal).len() > self.count(literal) {
            self.lists.retain(literal, |clause| !self.arena.has(clause, Flag::Garbage));
        }
        clauses.clear();
        clauses.extend_from_slice(self.lists.of(literal));
        self.ticks += 1 + clauses.len() as u64;
    }

    #[inline]
    pub(super) fn mark(&mut self, clause: ClauseRef, mark: bool) {
        self.arena.literals(clause).iter().for_each(|literal| self.marks[literal.index()] = mark);
    }

    pub(super) fn add(&mut self, literals: &[Literal]) -> Consistent {
        self.door.admit_derived(literals, Tenure::Permanent);
        if let [unit] = *literals {
            return assign_unit(self.trail, unit);
        }
        let clause = self.arena.add(literals, Tenure::Permanent);
        self.arena.sign(clause);
        for &literal in literals {
            self.lists.push(literal, clause);
            self.counts[literal.index()] += 1;
        }
        self.ticks += literals.len() as u64;
        self.changed.push(clause);
        Ok(())
    }

    pub(super) fn remove(&mut self, clause: ClauseRef) {
        self.arena.set(clause, Flag::Garbage, true);
        for literal in self.arena.literals(clause) {
            self.counts[literal.index()] -= 1;
            self.is_tried[literal.variable().index()] = false;
        }
    }

    /// Takes `literal` out of `clause`.
    pub(super) fn strengthen(&mut self, clause: ClauseRef, literal: Literal) -> Consistent {
        self.ticks += 1 + self.lists.of(literal).len() as u64 / 8;
        self.lists.retain(literal, |other| other != clause);
        self.shorten(clause, literal)
    }

    fn shorten(&mut self, clause: ClauseRef, literal: Literal) -> Consistent {
        self.arena.retain(clause, |other| other != literal);
        self.door.admit_derived(self.arena.literals(clause), Tenure::Permanent);
        self.arena.sign(clause);
        self.counts[literal.index()] -= 1;
        self.is_tried[literal.variable().index()] = false;
        if let [unit] = *self.arena.literals(clause) {
            self.remove(clause);
            return assign_unit(self.trail, unit);
        }
        self.changed.push(clause);
        Ok(())
    }

    /// Propagates the units, until no clause has an assigned literal.
    pub(super) fn settle(&mut self) -> Consistent {
        let mut clauses = Vec::new();
        while let Some(&unit) = self.trail.literals().get(self.settled) {
            self.settled += 1;
            self.gather(unit, &mut clauses);
            clauses.iter().for_each(|&clause| self.remove(clause));
            self.gather(!unit, &mut clauses);
            self.lists.retain(!unit, |_| false);
            clauses.iter().try_for_each(|&clause| self.shorten(clause, !unit))?;
        }
        Ok(())
    }
}
