//! What holds of the clauses and their watches once unit propagation has read the whole trail.

use super::arena::Flag;
use super::clauses::Clauses;
use crate::search::calculus::{Checked, ClauseRef, Reason, Trail, ensure};
use cdsat_abi::Literal;

impl Clauses {
    pub(crate) fn check(&self, trail: &Trail) -> Checked {
        ensure!(self.head == trail.len(), "unit propagation has not read the trail");
        self.check_watches()?;
        self.check_reasons(trail)?;
        let mut outcome = Ok(());
        self.for_each(|clause, _| {
            if outcome.is_ok() {
                outcome = self.check_is_propagated(clause, trail);
            }
        });
        outcome
    }

    /// Each clause is in the lists of its first two literals, and in no other.
    fn check_watches(&self) -> Checked {
        let mut expected = Vec::new();
        let mut found = Vec::new();
        for clause in self.arena.clauses() {
            let literals = self.arena.literals(clause);
            ensure!(literals.len() > 2 && !self.arena.has(clause, Flag::Garbage), "{literals:?} is left over");
            expected.extend([(clause, literals[0], Literal::NONE), (clause, literals[1], Literal::NONE)]);
        }
        for literal in self.watches.literals() {
            for watch in self.watches.of(literal) {
                if watch.clause.is_binary() {
                    found.push((watch.clause, literal, watch.blocker));
                    expected.push((watch.clause, watch.blocker, literal));
                } else {
                    found.push((watch.clause, literal, Literal::NONE));
                }
            }
        }
        expected.sort_unstable();
        found.sort_unstable();
        ensure!(found == expected, "the watches are not the first two literals of each clause");

        // Only now is it safe to follow a watch.
        for watch in self.watches.literals().flat_map(|literal| self.watches.of(literal)) {
            let fits = watch.clause.is_binary() || self.arena.literals(watch.clause).contains(&watch.blocker);
            ensure!(fits, "the blocker {:?} is not in its clause", watch.blocker);
        }
        Ok(())
    }

    /// The clause behind an entry of level 0 may have been dropped, since no conflict asks for it.
    fn check_reasons(&self, trail: &Trail) -> Checked {
        let clauses: Vec<ClauseRef> = self.arena.clauses().collect();
        for &entry in trail.literals() {
            if let Reason::Clause(clause) = trail.entry(entry).reason
                && trail.level_of(entry) > 0
            {
                let is_first = clauses.binary_search(&clause).is_ok() && self.arena.literals(clause)[0] == entry;
                ensure!(is_first, "{entry:?} is not the first literal of its reason");
                for &other in &self.arena.literals(clause)[1..] {
                    trail.check_premise(entry, !other)?;
                }
            }
        }
        Ok(())
    }

    /// A clause that is not satisfied has no false watch. One that came late may have one, since the other
    /// still notices a conflict.
    fn check_is_propagated(&self, clause: &[Literal], trail: &Trail) -> Checked {
        let false_watches = clause[..2].iter().filter(|&&watch| trail.holds(!watch)).count();
        let is_awake = false_watches <= usize::from(self.has_late_clause);
        ensure!(is_awake || clause.iter().any(|&literal| trail.holds(literal)), "{clause:?} is not propagated");
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::boolean::arena::Tenure;
    use cdsat_abi::Variable;

    fn literal(variable: u32) -> Literal {
        Variable(variable).literal(true)
    }

    /// Has the trail go on behind the back of unit propagation.
    fn decide_unseen(clauses: &mut Clauses, trail: &mut Trail, decision: Literal) {
        trail.open_level(Some(decision));
        clauses.head = trail.len();
    }

    #[test]
    fn the_check_notices_each_kind_of_damage() {
        type Damage = fn(&mut Clauses, &mut Trail);
        let damages: [(Damage, &str); 8] = [
            (|clauses, _| clauses.head = 0, "has not read"),
            (|clauses, _| clauses.watches.retain(literal(2), |_| false), "the watches are not"),
            (|clauses, _| clauses.watches.retain(literal(3), |_| false), "the watches are not"),
            (|clauses, _| clauses.arena.set(ClauseRef(0), Flag::Garbage, true), "left over"),
            (
                |clauses, _| {
                    let start = clauses.watches.spans[literal(2).index()].start;
                    clauses.watches.items[start as usize].blocker = literal(4);
                },
                "blocker",
            ),
            (|_, trail| trail.move_reason(literal(2), ClauseRef(1)), "its reason"),
            (|clauses, trail| decide_unseen(clauses, trail, !literal(3)), "not propagated"),
            (
                |clauses, trail| {
                    clauses.has_late_clause = true;
                    decide_unseen(clauses, trail, !literal(3));
                    assert_eq!(clauses.check(trail), Ok(()));
                    decide_unseen(clauses, trail, !literal(4));
                },
                "not propagated",
            ),
        ];
        for (damage, complaint) in damages {
            let mut clauses = Clauses::default();
            let mut trail = Trail::default();
            for _ in 0..5 {
                trail.add_variable();
                clauses.add_variable();
            }
            clauses.attach(&[0, 1, 2].map(literal), Tenure::Permanent);
            clauses.attach(&[3, 4].map(literal), Tenure::Permanent);
            for decision in [!literal(0), !literal(1)] {
                trail.open_level(Some(decision));
                assert!(clauses.propagate(&mut trail, &mut Vec::new()));
            }
            assert_eq!(clauses.check(&trail), Ok(()));
            damage(&mut clauses, &mut trail);
            let outcome = clauses.check(&trail);
            assert!(outcome.as_ref().is_err_and(|error| error.contains(complaint)), "{complaint}: {outcome:?}");
        }
    }
}
