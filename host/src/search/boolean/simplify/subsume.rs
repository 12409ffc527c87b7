//! Backward subsumption and strengthening (Eén and Biere, "Effective Preprocessing in SAT Through
//! Variable and Clause Elimination").
//!
//! A clause makes any superset needless. If one of its literals is flipped in the superset, their
//! resolvent is the superset without that literal. Either way the superset has its rarest variable.

use super::occurrences::Occurrences;
use super::round::Consistent;
use crate::search::boolean::arena::Flag;
use crate::search::calculus::ClauseRef;
use cdsat_abi::Literal;

impl Occurrences<'_> {
    /// Uses the clauses that have changed, until `deadline` in ticks, and then the units.
    pub(super) fn subsume(&mut self, deadline: u64, scratch: &mut Vec<ClauseRef>) -> Consistent {
        self.settle()?;
        while self.options.subsume
            && self.ticks < deadline
            && let Some(clause) = self.changed.pop()
        {
            if !self.arena.has(clause, Flag::Garbage) {
                self.mark(clause, true);
                self.subsume_by(clause, scratch)?;
                self.mark(clause, false);
                self.settle()?;
            }
        }
        self.changed.clear();
        Ok(())
    }

    /// The literals of `clause` are marked.
    fn subsume_by(&mut self, clause: ClauseRef, others: &mut Vec<ClauseRef>) -> Consistent {
        let (literals, signature) = (self.arena.literals(clause), self.arena.signature(clause));
        let (size, frequency) = (literals.len(), |literal: &Literal| self.count(*literal) + self.count(!*literal));
        let rarest = literals.iter().copied().min_by_key(frequency);
        let Some(rarest) = rarest.filter(|rarest| frequency(rarest) <= self.options.subsume_occurrences) else {
            return Ok(());
        };
        for literal in [rarest, !rarest] {
            self.gather(literal, others);
            for &other in others.iter().filter(|&&other| other != clause) {
                if signature & !self.arena.signature(other) != 0 {
                    continue;
                }
                let literals = self.arena.literals(other);
                self.ticks += 1 + literals.len() as u64 / 8;
                let shared = literals.iter().filter(|literal| self.marks[literal.index()]).count();
                if shared == size {
                    self.gains.subsumed += 1;
                    self.remove(other);
                } else if shared + 1 == size
                    && let Some(&flipped) = literals.iter().find(|&&literal| self.marks[(!literal).index()])
                {
                    self.gains.strengthened += 1;
                    self.strengthen(other, flipped)?;
                }
            }
        }
        Ok(())
    }
}
