//! Vivification (Piette, Hamadi and Saïs; Luo, Li, Xiao, Manyà and Lü, "An Effective Learnt Clause
//! Minimization Approach for CDCL SAT Solvers").
//!
//! The literals of a clause are falsified one by one. If propagation contradicts that early, the
//! decisions to blame make a shorter clause. Frequent literals go first, and clauses in the order of
//! a dictionary, so that neighbours share decisions. No module hears of these.

use super::round::{Consistent, Refuted, Simplification};
use crate::options::ReduceOptions;
use crate::search::boolean::arena::{Flag, Tenure};
use crate::search::calculus::{ClauseRef, Reason};
use cdsat_abi::Literal;
use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};

/// Clauses, each with the place of its sorted literals.
struct Candidates {
    clauses: Vec<(ClauseRef, Range<usize>)>,
    literals: Vec<Literal>,
}

#[derive(Default)]
struct Trial {
    /// The entries that contradict the flips of the clause, and then all that they rest on.
    entries: Vec<Literal>,
    is_seen: Vec<bool>,
    /// The part of the clause that is implied.
    needed: Vec<Literal>,
    /// They wait for level 0.
    shortened: Vec<(Vec<Literal>, Tenure)>,
}

impl Simplification<'_> {
    pub(super) fn vivify(&mut self, search_ticks: u64) -> Consistent {
        let mut trial = Trial { is_seen: vec![false; self.trail.variables()], ..Trial::default() };
        let ReduceOptions { core_glue, middle_glue, .. } = self.clauses.options;
        let core = (1..=core_glue, self.options.vivify_core_percent);
        let middle = (core_glue + 1..=middle_glue, self.options.vivify_middle_percent);
        for (glues, percent) in [core, middle] {
            let mut budget = search_ticks * percent / 100;
            let Candidates { clauses, literals } = self.candidates(&glues, budget);
            for (clause, place) in clauses {
                if budget == 0 {
                    break;
                }
                self.vivify_clause(clause, &literals[place], &mut trial)?;
                let ticks = 1 + std::mem::take(&mut self.clauses.ticks);
                budget = if self.limits.spend(ticks) { 0 } else { budget.saturating_sub(ticks) };
            }
            self.add_shortened(&mut trial)?;
        }
        Ok(())
    }

    /// The clauses with these `glues` whose turn it is.
    fn candidates(&mut self, glues: &RangeInclusive<u32>, budget: u64) -> Candidates {
        let arena = &mut self.clauses.arena;
        let is_in_tier = |&clause: &ClauseRef| glues.contains(&arena.glue(clause)) && !arena.has(clause, Flag::Garbage);
        let mut chosen: Vec<ClauseRef> = arena.clauses().filter(is_in_tier).collect();
        if chosen.iter().all(|&clause| arena.has(clause, Flag::Vivified)) {
            chosen.iter().for_each(|&clause| arena.set(clause, Flag::Vivified, false));
        }
        chosen.retain(|&clause| !arena.has(clause, Flag::Vivified));
        // Sorting more than the budget can reach would cost more than the trials. The latest stay.
        chosen.drain(..chosen.len().saturating_sub(1 + (budget / self.options.vivify_ticks) as usize));

        let mut counts = vec![0u32; self.trail.truth().len()];
        chosen.iter().flat_map(|&clause| arena.literals(clause)).for_each(|literal| counts[literal.index()] += 1);
        let rank = |literal: &Literal| (Reverse(counts[literal.index()]), *literal);
        let (mut clauses, mut literals) = (Vec::new(), Vec::new());
        for clause in chosen {
            let start = literals.len();
            literals.extend_from_slice(arena.literals(clause));
            literals[start..].sort_unstable_by_key(rank);
            clauses.push((clause, start..literals.len()));
        }
        let ranks = |place: &Range<usize>| literals[place.clone()].iter().map(rank);
        clauses.sort_by(|(_, one), (_, other)| ranks(one).cmp(ranks(other)));
        Candidates { clauses, literals }
    }

    fn vivify_clause(&mut self, clause: ClauseRef, literals: &[Literal], trial: &mut Trial) -> Consistent {
        self.clauses.arena.set(clause, Flag::Vivified, true);
        if literals.iter().any(|&literal| self.trail.holds(literal) && self.trail.level_of(literal) == 0) {
            return Ok(());
        }
        trial.entries.clear();
        let implied = self.falsify(literals, &mut trial.entries);
        let is_conflict = !trial.entries.is_empty();
        if !is_conflict && implied.is_none() {
            return Ok(());
        }
        trial.entries.extend(implied);
        self.blame_decisions(trial);
        trial.needed.extend(implied);
        if is_conflict {
            let below = self.trail.level() - 1;
            self.clauses.retract(self.trail, below);
        }
        let size = trial.needed.len();
        if size < literals.len() {
            self.progress.gains.vivified += 1;
            let glue = self.clauses.arena.glue(clause).min(size as u32 - 1);
            self.clauses.arena.set(clause, Flag::Garbage, true);
            self.door.admit_derived(&trial.needed, Tenure::Learned { glue });
            trial.shortened.push((trial.needed.clone(), Tenure::Learned { glue }));
        }
        if size == 1 { self.add_shortened(trial) } else { Ok(()) }
    }

    /// Decides the flips of `literals`, until there is a `conflict`, or one is implied, which it returns.
    fn falsify(&mut self, literals: &[Literal], conflict: &mut Vec<Literal>) -> Option<Literal> {
        let mut level = 0;
        for &literal in literals {
            if self.trail.holds(!literal) && self.trail.level_of(literal) <= level {
                continue;
            }
            if level < self.trail.level() && self.trail.decision(level + 1) == Some(!literal) {
                level += 1;
                continue;
            }
            self.clauses.retract(self.trail, level);
            if self.trail.holds(literal) {
                return Some(literal);
            }
            self.trail.open_level(Some(!literal));
            level += 1;
            if !self.clauses.propagate(self.trail, conflict) {
                break;
            }
        }
        None
    }

    /// Finds the flips of the decisions that the trial's entries rest on.
    fn blame_decisions(&mut self, Trial { entries, is_seen, needed, .. }: &mut Trial) {
        needed.clear();
        entries.retain(|&entry| self.trail.level_of(entry) > 0);
        entries.iter().for_each(|entry| is_seen[entry.variable().index()] = true);
        let mut position = 0;
        while let Some(&entry) = entries.get(position) {
            position += 1;
            let mut visit = |premise: Literal| {
                if self.trail.level_of(premise) > 0
                    && !std::mem::replace(&mut is_seen[premise.variable().index()], true)
                {
                    entries.push(premise);
                }
            };
            match self.trail.entry(entry).reason {
                Reason::Binary(premise) => visit(premise),
                Reason::Clause(clause) => self.clauses.literals(clause)[1..].iter().for_each(|&other| visit(!other)),
                _ => needed.push(!entry),
            }
        }
        self.clauses.ticks += entries.len() as u64;
        entries.iter().for_each(|entry| is_seen[entry.variable().index()] = false);
    }

    fn add_shortened(&mut self, trial: &mut Trial) -> Consistent {
        self.clauses.retract(self.trail, 0);
        let mut shortened = trial.shortened.drain(..);
        let is_consistent = shortened
            .all(|(mut literals, tenure)| self.clauses.add(self.trail, &mut literals, tenure, Reason::Unit))
            && self.clauses.propagate(self.trail, &mut trial.entries);
        if is_consistent { Ok(()) } else { Err(Refuted) }
    }
}
