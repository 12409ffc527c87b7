//! The Boolean module: a CDCL core over the shared trail.

mod arena;
mod lists;
mod order;
mod phases;
mod propagate;
mod queue;
mod reduce;
mod restart;
mod simplify;

pub(super) use arena::ClauseRef;
pub(super) use order::Order;
pub(super) use phases::Phases;
pub(super) use queue::Queue;
pub(super) use restart::Restarts;
pub(super) use simplify::{Extension, Progress, Simplification, Stash};

use super::trail::{Reason, Trail};
use arena::Arena;
use cdsat_abi::Literal;
use lists::Lists;

/// A clause to look at when a literal becomes false, unless `blocker` is true.
#[derive(Clone, Copy)]
struct Watch {
    blocker: Literal,
    /// A binary clause is nowhere but here: its other literal is the blocker.
    clause: ClauseRef,
}

impl Watch {
    /// The binary clause behind a watch of `literal`. Only one of its two watches gives it.
    fn binary_clause(self, literal: Literal) -> Option<([Literal; 2], Tenure)> {
        let tenure = if self.clause == ClauseRef::BINARY { Tenure::Permanent } else { Tenure::Learned { glue: 1 } };
        (self.clause.is_binary() && literal < self.blocker).then_some(([literal, self.blocker], tenure))
    }
}

/// How long a clause stays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tenure {
    Permanent,
    /// For as long as it proves useful. Glue is the number of levels that it linked.
    Learned {
        glue: u32,
    },
}

#[derive(Default)]
pub(super) struct Clauses {
    arena: Arena,
    /// By the literal that is watched.
    watches: Lists<Watch>,
    /// How much of the trail has been propagated.
    head: usize,
    reduction: reduce::Schedule,
    /// Visits to watch lists and clauses, the measure of effort.
    pub(super) ticks: u64,
}

impl Clauses {
    pub(super) fn add_variable(&mut self) {
        self.watches.add_variable();
    }

    /// About how many words a pass over all clauses reads.
    #[inline]
    pub(super) fn size(&self) -> usize {
        self.arena.words.len() + self.watches.items.len() + self.watches.spans.len()
    }

    /// Places have 32 bits, and modules may use 31 for a literal. A quarter is left for work under way.
    #[inline]
    pub(super) fn is_nearly_full(&self) -> bool {
        self.arena.words.len().max(self.watches.items.len()).max(2 * self.watches.spans.len()) > 3 << 30
    }

    pub(super) fn rewind(&mut self, position: usize) {
        self.head = self.head.min(position);
    }

    /// Takes back the levels above `level`, which only unit propagation has seen.
    pub(super) fn retract(&mut self, trail: &mut Trail, level: u32) {
        if level < trail.level() {
            self.rewind(trail.restrict_to(level, |_| {}));
        }
    }

    #[inline]
    pub(super) fn literals(&self, clause: ClauseRef) -> &[Literal] {
        self.arena.literals(clause)
    }

    /// Adds a clause that watches its first two literals, and returns the reason that it gives the first.
    pub(super) fn attach(&mut self, literals: &[Literal], tenure: Tenure) -> Reason {
        let (clause, reason) = match (literals, tenure) {
            (&[_, other], Tenure::Permanent) => (ClauseRef::BINARY, Reason::Binary(!other)),
            (&[_, other], Tenure::Learned { .. }) => (ClauseRef::LEARNED_BINARY, Reason::Binary(!other)),
            _ => {
                let clause = self.arena.add(literals, tenure);
                (clause, Reason::Clause(clause))
            }
        };
        self.watch(clause, literals[0], literals[1]);
        reason
    }

    #[inline]
    fn watch(&mut self, clause: ClauseRef, first: Literal, second: Literal) {
        self.watches.push(first, Watch { blocker: second, clause });
        self.watches.push(second, Watch { blocker: first, clause });
    }

    /// Adds any clause at any level, and propagates it if it is unit, at the level of its premises.
    /// Returns `false` if the trail falsifies it; `literals` is then what was added.
    pub(super) fn add(&mut self, trail: &mut Trail, literals: &mut Vec<Literal>, tenure: Tenure) -> bool {
        let settled = |literal: Literal| trail.holds(literal) && trail.level_of(literal) == 0;
        literals.sort_unstable();
        literals.dedup();
        if literals.iter().any(|&literal| settled(literal)) || literals.windows(2).any(|pair| pair[0] == !pair[1]) {
            return true;
        }
        literals.retain(|&literal| !settled(!literal));
        // The watches are the two literals that are the last to be false as the trail is cut back.
        for watched in 0..literals.len().min(2) {
            let rank = |&literal: &Literal| if trail.holds(!literal) { trail.level_of(literal) } else { u32::MAX };
            let best = (watched..literals.len()).rev().max_by_key(|&position| rank(&literals[position]));
            literals.swap(watched, best.unwrap_or(watched));
        }
        match literals[..] {
            [] => return false,
            [unit] if trail.holds(unit) => trail.make_input(unit),
            // Solving this conflict learns the unit again.
            [unit] if trail.holds(!unit) => return false,
            [unit] => trail.assign(unit, 0, Reason::Input),
            [first, second, ..] => {
                let reason = self.attach(literals, tenure);
                if trail.holds(!first) {
                    return false;
                }
                if trail.holds(!second) && !trail.holds(first) {
                    trail.assign(first, trail.level_of(second), reason);
                }
            }
        }
        true
    }

    /// Calls `visit` on each clause of two or more literals.
    pub(super) fn for_each(&self, mut visit: impl FnMut(&[Literal], Tenure)) {
        for literal in self.watches.literals() {
            let binaries = self.watches.of(literal).iter().filter_map(|watch| watch.binary_clause(literal));
            binaries.for_each(|(clause, tenure)| visit(&clause, tenure));
        }
        self.arena.clauses().for_each(|clause| visit(self.arena.literals(clause), self.arena.tenure(clause)));
    }
}
