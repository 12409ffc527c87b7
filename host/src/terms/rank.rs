//! Whose values come first.
//!
//! A candidate model is built one rank of sorts at a time, so that a module finds the values that it makes its own
//! of. Those are of a sort's components, and of the prerequisites that its module names.

// Each call passes a host that lives for exactly that call.
#![allow(unsafe_code)]

use super::{Sort, Terms};
use rustc_hash::FxHashSet;

/// Modules walk the components of a sort by recursion, so their number is bounded.
const MAX_COMPONENTS: usize = 2000;

impl Terms {
    /// Whether the values of `sort` are made of those of another module's sort, which are made of them in turn.
    pub(crate) fn is_made_of_foreign_peer(&mut self, sort: Sort) -> bool {
        let parts = self.components(sort).map(<[Sort]>::to_vec).unwrap_or_default();
        parts
            .into_iter()
            .any(|part| self.sort_owner(part) != self.sort_owner(sort) && self.sort_rank(part) == self.sort_rank(sort))
    }

    /// A sort has a greater rank than those that its values are made of, unless theirs are made of
    /// its own too: then the ranks are equal. The error says why its values cannot be made.
    pub(crate) fn sort_rank(&mut self, sort: Sort) -> Result<u32, String> {
        if let Some(&rank) = self.definitions.ranks.get(&sort) {
            return Ok(rank);
        }
        // To name a prerequisite, a module makes a sort, which is ranked in turn. If that leads back here, it stops.
        self.definitions.ranks.insert(sort, 0);
        let rank = self.weigh_ingredients(sort);
        self.definitions.ranks.remove(&sort);
        self.definitions.ranks.insert(sort, rank.clone()?);
        rank
    }

    /// A sort leads to all that its ingredients lead to, and to itself. So a sum over those sorts is a rank.
    fn weigh_ingredients(&mut self, sort: Sort) -> Result<u32, String> {
        let mut stack = vec![sort];
        let mut reached = FxHashSet::from_iter([sort]);
        let mut prerequisites = FxHashSet::default();
        while let Some(next) = stack.pop() {
            stack.extend(self.components(next)?.iter().filter(|&&part| reached.insert(part)));
            for prerequisite in self.prerequisites(next) {
                prerequisites.insert(prerequisite);
                if reached.insert(prerequisite) {
                    stack.push(prerequisite);
                }
            }
            if reached.len() > MAX_COMPONENTS {
                return Err(format!("the values of a sort may be made of at most {MAX_COMPONENTS} sorts"));
            }
        }
        // The first release went by size here, and by weight below. A module of that time names no
        // prerequisite, and may rely on either.
        if self.definitions.data.live() == 0 {
            return Ok(prerequisites.into_iter().chain([sort]).map(|sort| self.sort_size(sort)).sum());
        }
        // A module may size the values of a defined sort by those of a plain one.
        Ok(reached.into_iter().map(|sort| 1 + u32::from(self.definition_of_sort(sort).is_some())).sum())
    }

    /// The sorts that the owner of `sort` wants first, beyond its components.
    fn prerequisites(&mut self, sort: Sort) -> Vec<Sort> {
        let mut sorts = Vec::new();
        let Some(slot) = self.sort_owner(sort) else { return sorts };
        let Some(table) = self.combination.slot(slot).first().sort_table() else { return sorts };
        for position in 0.. {
            let next = self.call(slot, |_, host| unsafe { (table.prerequisite)(host, sort, position) });
            if next == Sort::NONE {
                break;
            }
            if !self.is_live_sort(next) || sorts.len() == MAX_COMPONENTS {
                self.blame_slot(slot, "it named a stale sort as a prerequisite, or too many");
                break;
            }
            sorts.push(next);
        }
        sorts
    }
}
