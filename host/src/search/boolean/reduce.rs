//! Forgetting learned clauses, in tiers by glue (Audemard and Simon; Oh).
//!
//! Clauses of the lowest glue stay for good. Others stay while conflicts use them, the middle tier
//! for one reduction longer. Of the rest, the worse part goes.

use super::arena::Tenure;
use super::clauses::{Clauses, Reductions};
use crate::search::calculus::{ClauseRef, Reason, Trail};
use cdsat_abi::Literal;
use std::cmp::Reverse;

impl Clauses {
    /// Notes that a conflict used `clause`. `glue_of` counts the levels that it links now.
    #[inline]
    pub(crate) fn touch(&mut self, clause: ClauseRef, glue_of: impl FnOnce(&[Literal]) -> u32) {
        if let Tenure::Learned { glue } = self.arena.tenure(clause)
            && glue > self.options.core_glue
        {
            let glue = glue.min(glue_of(self.arena.literals(clause))).max(1);
            self.arena.set_status(clause, glue, if glue <= self.options.middle_glue { 2 } else { 1 });
        }
    }

    #[inline]
    pub(crate) fn is_time_to_reduce(&self, conflicts: u64) -> bool {
        self.options.enabled
            && (conflicts - self.reduction.last).pow(2)
                >= self.options.interval.pow(2) * u64::from(self.reduction.count + 1)
    }

    /// Forgets idle learned clauses, and all that are satisfied for good.
    pub(crate) fn reduce(&mut self, trail: &mut Trail, conflicts: u64) {
        self.reduction = Reductions { count: self.reduction.count + 1, last: conflicts };
        let clauses: Vec<ClauseRef> = self.arena.clauses().collect();
        let (mut forgotten, mut idle) = (vec![false; clauses.len()], Vec::new());
        for (index, &clause) in clauses.iter().enumerate() {
            let literals = self.arena.literals(clause);
            if literals.iter().any(|&literal| trail.holds(literal) && trail.level_of(literal) == 0) {
                forgotten[index] = self.implied_by(clause, trail).is_none();
            } else if let Tenure::Learned { glue } = self.arena.tenure(clause) {
                match self.arena.life(clause) {
                    _ if glue <= self.options.core_glue => {}
                    0 if self.implied_by(clause, trail).is_none() => {
                        idle.push((Reverse((glue, literals.len())), index))
                    }
                    life => self.arena.set_status(clause, glue, life.saturating_sub(1)),
                }
            }
        }
        idle.sort_unstable();
        idle[..idle.len() * self.options.forgotten_percent / 100]
            .iter()
            .for_each(|&(_, index)| forgotten[index] = true);

        self.watches.literals().for_each(|literal| self.watches.retain(literal, |watch| watch.clause.is_binary()));
        let mut target = ClauseRef(0);
        for (clause, _) in clauses.into_iter().zip(forgotten).filter(|&(_, forgotten)| !forgotten) {
            if let Some(literal) = self.implied_by(clause, trail) {
                trail.move_reason(literal, target);
            }
            let literals = self.arena.literals(clause);
            self.watch(target, literals[0], literals[1]);
            target = self.arena.shift(clause, target);
        }
        self.arena.words.truncate(target.0 as usize);
    }

    /// The entry that `clause` is the reason for, unless no conflict can ask for it.
    fn implied_by(&self, clause: ClauseRef, trail: &Trail) -> Option<Literal> {
        let first = self.arena.literals(clause)[0];
        let entry = trail.entry(first);
        (trail.holds(first) && entry.level > 0 && entry.reason == Reason::Clause(clause)).then_some(first)
    }
}
