//! Bounded variable elimination (Eén and Biere, "Effective Preprocessing in SAT Through Variable and
//! Clause Elimination").
//!
//! A variable's clauses give way to their resolvents, if those are hardly more. The allowance grows
//! each time that hardly a variable is left within it, as in Nabeshima, Iwanuma and Inoue's GlueMiniSat.

use super::occurrences::Occurrences;
use super::round::{Consistent, Schedule, Simplification};
use crate::search::boolean::stash::Stash;
use crate::search::calculus::ClauseRef;
use cdsat_abi::{Literal, Variable};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Default)]
struct Resolution {
    /// The clauses with the pivot, and those with its flip.
    sides: [Vec<ClauseRef>; 2],
    /// Each ends in `Literal::NONE`.
    resolvents: Vec<Literal>,
}

impl Simplification<'_> {
    pub(super) fn eliminate(&mut self, search_ticks: u64) -> Consistent {
        let budget = search_ticks * self.options.eliminate_percent / 100;
        let Schedule { allowance, is_tried } = &mut self.progress.elimination;
        is_tried.resize(self.trail.variables(), false);
        let mut formula = Occurrences::new(
            &mut self.clauses.arena,
            self.trail,
            self.door,
            self.options,
            &mut self.progress.gains,
            is_tried,
        );
        let mut resolution = Resolution::default();
        formula.subsume(budget / 4, &mut resolution.sides[0])?;
        for _ in 0..self.options.eliminate_passes {
            let mut candidates =
                if self.options.eliminate { formula.candidates(&self.is_removable) } else { BinaryHeap::new() };
            let (before, total) = (formula.gains.eliminated, candidates.len() as u64);
            formula.is_tried.iter_mut().zip(&self.is_removable).for_each(|(is_tried, &may)| *is_tried |= !may);
            while let Some(Reverse((cost, variable))) = candidates.pop() {
                let (pivot, ticks) = (variable.literal(true), formula.ticks);
                if formula.cost(pivot) > cost {
                    candidates.push(Reverse((formula.cost(pivot), variable)));
                    continue;
                }
                if formula.resolve(pivot, *allowance, &mut resolution) {
                    self.is_removable[variable.index()] = false;
                    formula.replace(variable, &resolution, self.stash)?;
                    formula.subsume(budget, &mut resolution.sides[0])?;
                }
                formula.is_tried[variable.index()] = true;
                if self.limits.spend(formula.ticks - ticks) || formula.ticks > budget {
                    return Ok(());
                }
            }
            // The resolvents have subsumed what they can, but older clauses may subsume them.
            let is_fresh = |literal: &Literal| !formula.is_tried[literal.variable().index()];
            let fresh = formula.arena.permanent().filter(|&clause| formula.arena.literals(clause).iter().all(is_fresh));
            formula.changed = fresh.collect();
            formula.subsume(budget, &mut resolution.sides[0])?;
            if (formula.gains.eliminated - before) * self.options.tries_per_success <= total {
                if *allowance < self.options.allowance {
                    *allowance = (2 * *allowance).clamp(1, self.options.allowance);
                    formula.is_tried.fill(false);
                }
                break;
            }
        }
        Ok(())
    }
}

impl Occurrences<'_> {
    fn cost(&self, pivot: Literal) -> u32 {
        let [with, without] =
            [pivot, !pivot].map(|literal| self.count(literal).min(self.options.eliminate_occurrences));
        (with * without + with + without) as u32
    }

    fn candidates(&self, is_removable: &[bool]) -> BinaryHeap<Reverse<(u32, Variable)>> {
        let untried = (0..is_removable.len()).filter(|&index| is_removable[index] && !self.is_tried[index]);
        untried.map(|index| Variable(index as u32)).map(|one| Reverse((self.cost(one.literal(true)), one))).collect()
    }

    /// Makes the resolvents on `pivot`. Returns `false` if they are too many or too long.
    fn resolve(&mut self, pivot: Literal, allowance: usize, resolution: &mut Resolution) -> bool {
        let Resolution { sides, resolvents } = resolution;
        if self.trail.is_assigned(pivot)
            || self.count(pivot).max(self.count(!pivot)) > self.options.eliminate_occurrences
        {
            return false;
        }
        self.gather(pivot, &mut sides[0]);
        self.gather(!pivot, &mut sides[1]);
        resolvents.clear();
        let defining = self.find_definition(pivot, sides).unwrap_or([sides[0].len(), 0]);
        let mut room = sides[0].len() + sides[1].len() + allowance;
        sides[0].iter().enumerate().all(|(position, &clause)| {
            let partners = if position < defining[0] { &sides[1] } else { &sides[1][..defining[1]] };
            if self.arena.literals(clause).len() > self.options.resolvent_size && !partners.is_empty() {
                return false;
            }
            self.mark(clause, true);
            let fits = partners.iter().all(|&partner| {
                let (own, others) = (self.arena.literals(clause), self.arena.literals(partner));
                self.ticks += 1 + (own.len() + others.len()) as u64 / 16;
                let start = resolvents.len();
                for &literal in others.iter().filter(|&&literal| literal != !pivot) {
                    if self.marks[(!literal).index()] {
                        resolvents.truncate(start);
                        return true;
                    }
                    if !self.marks[literal.index()] {
                        resolvents.push(literal);
                    }
                }
                let place = own.iter().position(|&literal| literal == pivot).expect("the clause has the pivot");
                resolvents.extend_from_slice(&own[..place]);
                resolvents.extend_from_slice(&own[place + 1..]);
                let size = resolvents.len() - start;
                resolvents.push(Literal::NONE);
                size <= self.options.resolvent_size && room.checked_sub(1).map(|rest| room = rest).is_some()
            });
            self.mark(clause, false);
            fits
        })
    }

    fn replace(&mut self, variable: Variable, resolution: &Resolution, stash: &mut Stash) -> Consistent {
        self.gains.eliminated += 1;
        stash.add(variable, resolution.sides.iter().flatten().map(|&clause| self.arena.literals(clause)));
        resolution.sides.iter().flatten().for_each(|&clause| self.remove(clause));
        let mut resolvents = resolution.resolvents.split_inclusive(|&literal| literal == Literal::NONE);
        resolvents.try_for_each(|resolvent| self.add(&resolvent[..resolvent.len() - 1]))
    }
}
