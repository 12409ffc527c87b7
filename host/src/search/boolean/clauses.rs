//! The clauses, and the two literals of each that are watched.

use super::arena::{Arena, Tenure};
use super::lists::Lists;
use crate::options::ReduceOptions;
use crate::search::calculus::{ClauseRef, Reason, Trail};
use cdsat_abi::Literal;

/// A clause to look at when a literal becomes false, unless `blocker` is true.
#[derive(Clone, Copy)]
pub(super) struct Watch {
    pub(super) blocker: Literal,
    /// A binary clause is nowhere but here: its other literal is the blocker.
    pub(super) clause: ClauseRef,
}

impl Watch {
    /// The binary clause behind a watch of `literal`. Only one of its two watches gives it.
    pub(super) fn binary_clause(self, literal: Literal) -> Option<([Literal; 2], Tenure)> {
        let tenure = if self.clause == ClauseRef::BINARY { Tenure::Permanent } else { Tenure::Learned { glue: 1 } };
        (self.clause.is_binary() && literal < self.blocker).then_some(([literal, self.blocker], tenure))
    }
}

/// How many reductions there have been, and the number of conflicts at the last.
#[derive(Default)]
pub(super) struct Reductions {
    pub(super) count: u32,
    pub(super) last: u64,
}

#[derive(Default)]
pub(crate) struct Clauses {
    pub(super) arena: Arena,
    /// By the literal that is watched.
    pub(super) watches: Lists<Watch>,
    /// How much of the trail has been propagated.
    pub(super) head: usize,
    pub(super) reduction: Reductions,
    pub(super) options: ReduceOptions,
    /// Visits to watch lists and clauses, the measure of effort.
    pub(super) ticks: u64,
    /// Some clause came too late to imply its literal at the proper level, so a backjump may leave it unit.
    pub(super) has_late_clause: bool,
}

impl Clauses {
    pub(crate) fn new(options: ReduceOptions) -> Self {
        Self { options, ..Self::default() }
    }

    pub(crate) fn add_variable(&mut self) {
        self.watches.add_variable();
    }

    /// About how many words a pass over all clauses reads.
    #[inline]
    pub(crate) fn size(&self) -> usize {
        self.arena.words.len() + self.watches.items.len() + self.watches.spans.len()
    }

    /// Places have 32 bits, and modules may use 31 for a literal. A quarter is left for work under way.
    #[inline]
    pub(crate) fn is_nearly_full(&self) -> bool {
        self.arena.words.len().max(self.watches.items.len()).max(2 * self.watches.spans.len()) > 3 << 30
    }

    /// The effort since the last call.
    #[inline]
    pub(crate) fn take_ticks(&mut self) -> u64 {
        std::mem::take(&mut self.ticks)
    }

    pub(crate) fn rewind(&mut self, position: usize) {
        self.head = self.head.min(position);
    }

    /// Takes back the levels above `level`, which only unit propagation has seen.
    pub(super) fn retract(&mut self, trail: &mut Trail, level: u32) {
        if level < trail.level() {
            self.rewind(trail.restrict_to(level, |_| {}));
        }
    }

    #[inline]
    pub(crate) fn literals(&self, clause: ClauseRef) -> &[Literal] {
        self.arena.literals(clause)
    }

    /// Adds a clause that watches its first two literals, and returns the reason that it gives the first.
    pub(crate) fn attach(&mut self, literals: &[Literal], tenure: Tenure) -> Reason {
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
    pub(super) fn watch(&mut self, clause: ClauseRef, first: Literal, second: Literal) {
        self.watches.push(first, Watch { blocker: second, clause });
        self.watches.push(second, Watch { blocker: first, clause });
    }

    /// Adds any clause at any level, and propagates it if it is unit, at the level of its premises.
    /// Returns `false` if the trail falsifies it; `literals` is then what was added. If one literal is
    /// all that level 0 leaves of it, that has the reason `as_unit`.
    pub(crate) fn add(
        &mut self,
        trail: &mut Trail,
        literals: &mut Vec<Literal>,
        tenure: Tenure,
        as_unit: Reason,
    ) -> bool {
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
            [unit] if trail.holds(unit) => trail.settle(unit, as_unit),
            // Solving this conflict learns the unit again.
            [unit] if trail.holds(!unit) => return false,
            [unit] => trail.assign(unit, 0, as_unit),
            [first, second, ..] => {
                let reason = self.attach(literals, tenure);
                self.has_late_clause |=
                    trail.holds(!second) && trail.is_assigned(first) && trail.level_of(first) > trail.level_of(second);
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
    pub(crate) fn for_each(&self, mut visit: impl FnMut(&[Literal], Tenure)) {
        for literal in self.watches.literals() {
            let binaries = self.watches.of(literal).iter().filter_map(|watch| watch.binary_clause(literal));
            binaries.for_each(|(clause, tenure)| visit(&clause, tenure));
        }
        self.arena.clauses().for_each(|clause| visit(self.arena.literals(clause), self.arena.tenure(clause)));
    }
}
