//! Unit propagation with two watched literals and blocking literals.

use super::arena::{HEADER, RESUME, SIZE};
use super::clauses::{Clauses, Watch};
use crate::search::calculus::{Reason, Trail};
use cdsat_abi::Literal;

impl Clauses {
    /// Deduces all that the clauses imply, at the current level. Returns `false` if one of them is
    /// falsified, with the flips of its literals in `conflict`.
    #[allow(unsafe_code)]
    pub(crate) fn propagate(&mut self, trail: &mut Trail, conflict: &mut Vec<Literal>) -> bool {
        let level = trail.level();
        // SAFETY: clauses hold only literals of the trail's variables. The array is reached through
        // `trail` each time, since assigning writes to it.
        let truth = |trail: &Trail, literal: Literal| unsafe { *trail.truth().get_unchecked(literal.index()) };
        while let Some(&entry) = trail.literals().get(self.head) {
            self.head += 1;
            let falsified = !entry;
            let span = self.watches.spans[falsified.index()];
            let (start, end) = (span.start as usize, (span.start + span.length) as usize);
            let (mut read, mut kept) = (start, start);
            let mut consistent = true;
            self.ticks += 1 + u64::from(span.length) / 8;
            while read < end {
                // SAFETY: the list is within the array, which only grows, and `kept` never passes `read`.
                let (watch, copy) =
                    unsafe { (*self.watches.items.get_unchecked(read), self.watches.items.get_unchecked_mut(kept)) };
                *copy = watch;
                (read, kept) = (read + 1, kept + 1);
                let blocker = truth(trail, watch.blocker);
                if blocker > 0 {
                    continue;
                }
                if watch.clause.is_binary() {
                    if blocker < 0 {
                        conflict.extend([entry, !watch.blocker]);
                        consistent = false;
                        break;
                    }
                    trail.assign(watch.blocker, level, Reason::Binary(entry));
                    continue;
                }

                self.ticks += 1;
                // SAFETY: a watch refers to a whole clause of three or more literals in the arena,
                // and the resume position is within it.
                let (header, literals) = unsafe {
                    let words = self.arena.words.get_unchecked_mut(watch.clause.0 as usize..);
                    let (header, rest) = words.split_at_mut_unchecked(HEADER);
                    let literals = rest.get_unchecked_mut(..header[SIZE].index());
                    std::hint::assert_unchecked(literals.len() > 2 && header[RESUME].index() < literals.len());
                    (header, literals)
                };
                let other = Literal(literals[0].0 ^ literals[1].0 ^ falsified.0);
                let other_truth = truth(trail, other);
                if other_truth > 0 {
                    copy.blocker = other;
                    continue;
                }
                let resume = header[RESUME].index();
                let is_open = |position: &usize| truth(trail, literals[*position]) >= 0;
                match (resume..literals.len()).find(is_open).or_else(|| (2..resume).find(is_open)) {
                    Some(position) => {
                        header[RESUME] = Literal(position as u32);
                        let replacement = literals[position];
                        if truth(trail, replacement) > 0 {
                            copy.blocker = replacement;
                            continue;
                        }
                        (literals[0], literals[1], literals[position]) = (other, replacement, falsified);
                        self.watches.push(replacement, Watch { blocker: other, clause: watch.clause });
                        kept -= 1;
                    }
                    None if other_truth == 0 => {
                        (literals[0], literals[1]) = (other, falsified);
                        trail.assign(other, level, Reason::Clause(watch.clause));
                    }
                    None => {
                        conflict.extend(literals.iter().map(|&literal| !literal));
                        consistent = false;
                        break;
                    }
                }
            }
            // No clause moved its watch to a false literal, so this list is where it was.
            self.watches.spans[falsified.index()].length -= (read - kept) as u32;
            if !consistent {
                self.watches.items.copy_within(read..end, kept);
                return false;
            }
        }
        true
    }
}
