//! The one trail of Boolean and first-order assignments.
//!
//! An entry's level can be lower than that of the decision before it: a late propagation. Cutting
//! the trail back keeps such entries and appends them again.

use super::invariant::{Checked, ensure};
use crate::modules::SlotId;
use cdsat_abi::{Literal, TrailView, Value, Variable};

/// Where the Boolean core keeps a clause. The trail only carries it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ClauseRef(pub(crate) u32);

/// Why an entry is on the trail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Decision,
    /// It is asserted, and needs no premise.
    Input,
    /// A clause that is no assertion came down to it: a learned one, a lemma or a definition. It needs no premise.
    Unit,
    /// This one premise, through a binary clause.
    Binary(Literal),
    Clause(ClauseRef),
    /// Lazy: the e-graph can tell, from this token.
    Equality(u32),
    /// Lazy: the module can tell, from this token.
    Module(SlotId, u32),
    /// The premises are stored, from this position.
    Stored(u32),
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) level: u32,
    pub(crate) position: u32,
    pub(crate) reason: Reason,
}

#[derive(Clone, Copy)]
struct Level {
    start: u32,
    stored_start: u32,
    /// `NONE` for an assumption that held already.
    decision: Literal,
}

#[derive(Default)]
pub(crate) struct Trail {
    literals: Vec<Literal>,
    /// By literal: 1 if on the trail, -1 if its flip is, else 0.
    truth: Vec<i8>,
    entries: Vec<Entry>,
    /// By variable: the value that a first-order one has, or had last.
    values: Vec<Value>,
    levels: Vec<Level>,
    /// Lists of premises, each after its length.
    stored: Vec<Literal>,
    /// How many entries have ever been made.
    assignments: u64,
}

impl Trail {
    pub(crate) fn add_variable(&mut self) -> Variable {
        self.truth.extend([0, 0]);
        self.values.push(Value::NONE);
        self.entries.push(Entry { level: 0, position: 0, reason: Reason::Input });
        Variable(self.entries.len() as u32 - 1)
    }

    pub(crate) fn variables(&self) -> usize {
        self.entries.len()
    }

    /// The entries, in order.
    #[inline]
    pub(crate) fn literals(&self) -> &[Literal] {
        &self.literals
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.literals.len()
    }

    /// By literal: 1 if on the trail, -1 if its flip is, else 0.
    #[inline]
    pub(crate) fn truth(&self) -> &[i8] {
        &self.truth
    }

    /// How many entries have ever been made.
    #[inline]
    pub(crate) fn assignments(&self) -> u64 {
        self.assignments
    }

    /// Whether `literal`, which may be any number, is on the trail.
    #[inline]
    pub(crate) fn is_entry(&self, literal: Literal) -> bool {
        self.truth.get(literal.index()).is_some_and(|&truth| truth > 0)
    }

    /// The entries of level 0, which stay for good.
    pub(crate) fn settled(&self) -> impl Iterator<Item = Literal> {
        self.literals.iter().copied().filter(|&literal| self.level_of(literal) == 0)
    }

    #[inline]
    pub(crate) fn level(&self) -> u32 {
        self.levels.len() as u32
    }

    #[inline]
    pub(crate) fn holds(&self, literal: Literal) -> bool {
        self.truth[literal.index()] > 0
    }

    #[inline]
    pub(crate) fn is_assigned(&self, literal: Literal) -> bool {
        self.truth[literal.index()] != 0
    }

    #[inline]
    pub(crate) fn entry(&self, literal: Literal) -> &Entry {
        &self.entries[literal.variable().index()]
    }

    #[inline]
    pub(crate) fn level_of(&self, literal: Literal) -> u32 {
        self.entry(literal).level
    }

    pub(crate) fn level_of_all(&self, literals: &[Literal]) -> u32 {
        literals.iter().map(|&literal| self.level_of(literal)).max().unwrap_or(0)
    }

    /// The value that a first-order variable has, or had last.
    #[inline]
    pub(crate) fn last_value(&self, literal: Literal) -> Option<Value> {
        self.values[literal.variable().index()].some()
    }

    pub(crate) fn set_value(&mut self, literal: Literal, value: Value) {
        self.values[literal.variable().index()] = value;
    }

    /// Whether an entry of the trail is a first-order assignment.
    #[inline]
    pub(crate) fn is_first_order(&self, entry: Literal) -> bool {
        self.last_value(entry).is_some()
    }

    /// The decision of a positive `level`, if it has one.
    pub(crate) fn decision(&self, level: u32) -> Option<Literal> {
        self.levels[level as usize - 1].decision.some()
    }

    /// Whether the decision of a positive `level` is first-order.
    pub(crate) fn decides_value(&self, level: u32) -> bool {
        self.decision(level).is_some_and(|decision| self.is_first_order(decision))
    }

    /// How many entries come before the latest decision.
    pub(crate) fn start_of_level(&self) -> usize {
        self.levels.last().map_or(0, |level| level.start as usize)
    }

    /// How many entries come before a positive `level`.
    pub(crate) fn start_of(&self, level: u32) -> usize {
        self.levels[level as usize - 1].start as usize
    }

    pub(crate) fn stored_premises(&self, start: u32) -> &[Literal] {
        &self.stored[start as usize + 1..][..self.stored[start as usize].index()]
    }

    #[inline]
    pub(crate) fn view(&self) -> TrailView {
        TrailView { truth: self.truth.as_ptr(), literals: self.truth.len(), level: self.level() }
    }

    #[inline]
    pub(crate) fn assign(&mut self, literal: Literal, level: u32, reason: Reason) {
        debug_assert!(!self.is_assigned(literal) && level <= self.level());
        self.truth[literal.index()] = 1;
        self.truth[(!literal).index()] = -1;
        self.entries[literal.variable().index()] = Entry { level, position: self.literals.len() as u32, reason };
        self.literals.push(literal);
        self.assignments += 1;
    }

    /// Appends `literal` at the level of its `premises`.
    pub(crate) fn assign_from(&mut self, literal: Literal, premises: &[Literal]) {
        debug_assert!(premises.iter().all(|&premise| self.is_assigned(premise)));
        let reason = Reason::Stored(self.stored.len() as u32);
        self.stored.push(Literal(premises.len() as u32));
        self.stored.extend_from_slice(premises);
        self.assign(literal, self.level_of_all(premises), reason);
    }

    /// Starts a level, with `decision` if there is one.
    #[inline]
    pub(crate) fn open_level(&mut self, decision: Option<Literal>) {
        let (start, stored_start) = (self.literals.len() as u32, self.stored.len() as u32);
        self.levels.push(Level { start, stored_start, decision: decision.unwrap_or(Literal::NONE) });
        if let Some(decision) = decision {
            self.assign(decision, self.level(), Reason::Decision);
        }
    }

    /// An entry turns out to need no premise.
    pub(crate) fn settle(&mut self, literal: Literal, reason: Reason) {
        debug_assert!(self.holds(literal) && matches!(reason, Reason::Input | Reason::Unit));
        let entry = &mut self.entries[literal.variable().index()];
        entry.level = 0;
        entry.reason = reason;
    }

    pub(crate) fn move_reason(&mut self, literal: Literal, clause: ClauseRef) {
        self.entries[literal.variable().index()].reason = Reason::Clause(clause);
    }

    /// Restricts the trail to the entries of `level` and below, which must be below the current
    /// one. Returns the position from which entries are new: the late ones, appended again.
    #[inline]
    pub(crate) fn restrict_to(&mut self, level: u32, mut removed: impl FnMut(Literal)) -> usize {
        let Level { start, stored_start, .. } = self.levels[level as usize];
        self.levels.truncate(level as usize);
        let (mut kept, mut stored) = (start as usize, stored_start as usize);
        for position in start as usize..self.literals.len() {
            let literal = self.literals[position];
            let entry = &mut self.entries[literal.variable().index()];
            if entry.level > level {
                self.truth[literal.index()] = 0;
                self.truth[(!literal).index()] = 0;
                removed(literal);
                continue;
            }
            if let Reason::Stored(from) = entry.reason {
                let length = self.stored[from as usize].index() + 1;
                self.stored.copy_within(from as usize..from as usize + length, stored);
                entry.reason = Reason::Stored(stored as u32);
                stored += length;
            }
            entry.position = kept as u32;
            self.literals[kept] = literal;
            kept += 1;
        }
        self.literals.truncate(kept);
        self.stored.truncate(stored);
        start as usize
    }
}

/// The invariants, which hold between any two transitions.
impl Trail {
    pub(crate) fn check(&self) -> Checked {
        let assigned = self.truth.iter().filter(|&&truth| truth != 0).count();
        ensure!(assigned == 2 * self.len(), "the truth values are not those of the entries");
        ensure!(self.levels.is_sorted_by_key(|level| level.start), "the levels are out of order");
        for (position, &literal) in self.literals.iter().enumerate() {
            self.check_entry(position, literal)?;
        }
        for level in &self.levels {
            let first = self.literals.get(level.start as usize);
            ensure!(level.decision == Literal::NONE || first == Some(&level.decision), "a level lacks its decision");
        }
        Ok(())
    }

    fn check_entry(&self, position: usize, literal: Literal) -> Checked {
        let entry = self.entry(literal);
        ensure!(self.holds(literal) && self.truth[(!literal).index()] < 0, "{literal:?} is an entry, but not true");
        ensure!(entry.position as usize == position, "{literal:?} is not at its position");
        let opened = self.levels.partition_point(|level| level.start as usize <= position) as u32;
        ensure!(entry.level <= opened, "{literal:?} comes before its level");
        match entry.reason {
            Reason::Decision => {
                let is_first = entry.level > 0 && self.decision(entry.level) == Some(literal);
                ensure!(is_first, "{literal:?} is not the decision of its level");
            }
            Reason::Input | Reason::Unit => ensure!(entry.level == 0, "{literal:?} has a level, but no premise"),
            Reason::Binary(premise) => self.check_premise(literal, premise)?,
            Reason::Stored(start) => {
                for &premise in self.stored_premises(start) {
                    self.check_premise(literal, premise)?;
                }
            }
            // Others keep these premises.
            Reason::Clause(_) | Reason::Equality(_) | Reason::Module(..) => {}
        }
        Ok(())
    }

    /// Resolve finds a premise by going back along the trail, and no backjump may remove it alone.
    pub(crate) fn check_premise(&self, entry: Literal, premise: Literal) -> Checked {
        ensure!(self.holds(premise), "{entry:?} has the premise {premise:?}, which is no entry");
        ensure!(self.entry(premise).position < self.entry(entry).position, "{entry:?} comes before its premise");
        ensure!(self.level_of(premise) <= self.level_of(entry), "{entry:?} is below the level of its premise");
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_check_notices_each_kind_of_damage() {
        type Damage = fn(&mut Trail);
        let damages: [(Damage, &str); 9] = [
            (|trail| trail.truth[6] = 1, "truth values"),
            (|trail| trail.truth.swap(0, 1), "not true"),
            (|trail| trail.entries[1].position = 2, "not at its position"),
            (|trail| trail.entries[0].level = 2, "before its level"),
            (|trail| trail.entries[2].reason = Reason::Decision, "not the decision"),
            (|trail| trail.entries[2].reason = Reason::Unit, "no premise"),
            (|trail| trail.stored[1] = !trail.stored[1], "no entry"),
            (|trail| trail.entries[1].reason = Reason::Binary(trail.literals[2]), "before its premise"),
            (|trail| trail.entries[2].level = 1, "below the level"),
        ];
        for (damage, complaint) in damages {
            let mut trail = Trail::default();
            let [first, second, implied, _] = [(); 4].map(|()| trail.add_variable().literal(true));
            trail.open_level(Some(first));
            trail.open_level(Some(second));
            trail.assign_from(implied, &[first, second]);
            assert_eq!(trail.check(), Ok(()));
            damage(&mut trail);
            assert!(trail.check().is_err_and(|error| error.contains(complaint)), "{complaint}: {:?}", trail.check());
        }
    }

    #[test]
    fn a_late_propagation_survives_with_its_premises() {
        let mut trail = Trail::default();
        let [first, second, early, late] = [(); 4].map(|()| trail.add_variable().literal(true));
        trail.open_level(Some(first));
        trail.open_level(Some(second));
        trail.assign_from(early, &[first, second]);
        trail.assign_from(late, &[first]);

        let mut removed = Vec::new();
        assert_eq!(trail.restrict_to(1, |literal| removed.push(literal)), 1);
        assert_eq!((removed, &trail.literals[..]), (vec![second, early], &[first, late][..]));
        let Entry { level: 1, position: 1, reason: Reason::Stored(start) } = *trail.entry(late) else { panic!() };
        assert_eq!(trail.stored_premises(start), [first]);
    }
}
