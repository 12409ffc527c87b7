//! Equivalent-literal substitution. The literals on a cycle of binary clauses are equal, so one can
//! stand for all (Aspvall, Plass and Tarjan). The cycles are found as in Tarjan, "Depth-First Search
//! and Linear Graph Algorithms".

use super::round::{Consistent, Refuted, Simplification, assign_unit};
use crate::search::boolean::arena::Flag;
use cdsat_abi::Literal;

const UNVISITED: u32 = 0;
const FINISHED: u32 = u32::MAX;

/// A literal on the path of the depth-first search.
struct Visit {
    literal: Literal,
    /// Its position among the open literals, counted from 1.
    number: u32,
    next_watch: usize,
}

impl Simplification<'_> {
    /// By literal: the one that is to replace it, which may be itself.
    pub(super) fn find_equivalences(&self) -> Consistent<Vec<Literal>> {
        let watches = &self.clauses.watches;
        let mut representatives: Vec<Literal> = watches.literals().collect();
        // By literal: the least number among the open ones that it is known to imply.
        let mut least: Vec<u32> =
            self.trail.truth().iter().map(|&truth| if truth == 0 { UNVISITED } else { FINISHED }).collect();
        let (mut open, mut path) = (Vec::new(), Vec::<Visit>::new());
        for root in watches.literals() {
            let mut entering = Some(root).filter(|root| least[root.index()] == UNVISITED);
            loop {
                if let Some(literal) = entering.take() {
                    open.push(literal);
                    least[literal.index()] = open.len() as u32;
                    path.push(Visit { literal, number: open.len() as u32, next_watch: 0 });
                }
                let Some(visit) = path.last_mut() else { break };
                for watch in &watches.of(!visit.literal)[visit.next_watch..] {
                    if watch.clause.is_binary() {
                        if least[watch.blocker.index()] == UNVISITED {
                            entering = Some(watch.blocker);
                            break;
                        }
                        least[visit.literal.index()] = least[visit.literal.index()].min(least[watch.blocker.index()]);
                    }
                    visit.next_watch += 1;
                }
                if entering.is_none() {
                    if least[visit.literal.index()] == visit.number {
                        let start = visit.number as usize - 1;
                        self.choose_representative(&mut open[start..], &mut representatives)?;
                        open.drain(start..).for_each(|member| least[member.index()] = FINISHED);
                    }
                    path.pop();
                }
            }
        }
        Ok(representatives)
    }

    /// The choice ignores signs, so the class of the flips gets the flip.
    fn choose_representative(&self, class: &mut [Literal], representatives: &mut [Literal]) -> Consistent {
        let is_removable = |literal: &Literal| self.is_removable[literal.variable().index()];
        class.sort_unstable_by_key(|literal| (is_removable(literal), *literal));
        if class.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Err(Refuted);
        }
        class.iter().copied().filter(is_removable).for_each(|member| representatives[member.index()] = class[0]);
        Ok(())
    }

    pub(super) fn substitute(&mut self, representatives: &[Literal]) -> Consistent {
        let is_replaced = |literal: &Literal| representatives[literal.index()] != *literal;
        for literal in (0..representatives.len() as u32).step_by(2).map(Literal).filter(is_replaced) {
            let other = representatives[literal.index()];
            self.stash.add(literal.variable(), [&[literal, !other][..], &[!literal, other]].into_iter());
            self.is_removable[literal.variable().index()] = false;
            self.progress.gains.substituted += 1;
        }
        let (arena, mut literals) = (&mut self.clauses.arena, Vec::new());
        let mut next = arena.first();
        while let Some(clause) = next {
            next = arena.after(clause);
            if arena.has(clause, Flag::Garbage) || !arena.literals(clause).iter().any(is_replaced) {
                continue;
            }
            literals.clear();
            literals.extend(arena.literals(clause).iter().map(|literal| representatives[literal.index()]));
            literals.sort_unstable();
            literals.dedup();
            if literals.windows(2).any(|pair| pair[0] == !pair[1]) {
                arena.set(clause, Flag::Garbage, true);
                continue;
            }
            self.door.admit_derived(&literals, arena.tenure(clause));
            if let [unit] = literals[..] {
                arena.set(clause, Flag::Garbage, true);
                assign_unit(self.trail, unit)?;
            } else {
                arena.replace(clause, &literals);
            }
        }
        Ok(())
    }
}
