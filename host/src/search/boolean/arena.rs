//! Clauses of three or more literals, side by side in one array.
//!
//! While clauses are simplified, shorter ones are here too, and `Literal::NONE` fills the gaps.

use crate::search::calculus::ClauseRef;
use cdsat_abi::Literal;

/// Whether a reduction may drop a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tenure {
    Permanent,
    /// For as long as it proves useful. Glue is the number of levels that it linked.
    Learned {
        glue: u32,
    },
}

impl ClauseRef {
    pub(super) const BINARY: Self = Self(u32::MAX);
    pub(super) const LEARNED_BINARY: Self = Self(u32::MAX - 1);

    #[inline]
    pub(super) fn is_binary(self) -> bool {
        self >= Self::LEARNED_BINARY
    }
}

// The words before the literals.
pub(super) const SIZE: usize = 0;
/// Where the last search for a new watch ended (Gent, "Optimal Implementation of Watched Literals").
/// While nothing is watched, it may hold a signature.
pub(super) const RESUME: usize = 1;
/// The glue, or 0 for a permanent clause, above the bits of [`LIFE`] and the flags.
const STATUS: usize = 2;
pub(super) const HEADER: usize = 3;

/// How many reductions the clause outlives without being used again.
const LIFE: u32 = 0b11;
const FLAGS: u32 = 0b1100;
const GLUE_SHIFT: u32 = 4;

#[derive(Clone, Copy)]
pub(super) enum Flag {
    Garbage = 0b100,
    Vivified = 0b1000,
}

#[derive(Default)]
pub(super) struct Arena {
    pub(super) words: Vec<Literal>,
}

impl Arena {
    pub(super) fn add(&mut self, literals: &[Literal], tenure: Tenure) -> ClauseRef {
        let clause = ClauseRef(u32::try_from(self.words.len()).expect("the clauses fit in 16 GB"));
        self.words.extend([Literal(literals.len() as u32), Literal(2), Literal(0)]);
        self.words.extend_from_slice(literals);
        if let Tenure::Learned { glue } = tenure {
            self.set_status(clause, glue.max(1), 1);
        }
        clause
    }

    #[inline]
    pub(super) fn literals(&self, clause: ClauseRef) -> &[Literal] {
        &self.words[clause.0 as usize + HEADER..][..self.words[clause.0 as usize + SIZE].index()]
    }

    #[inline]
    pub(super) fn tenure(&self, clause: ClauseRef) -> Tenure {
        match self.glue(clause) {
            0 => Tenure::Permanent,
            glue => Tenure::Learned { glue },
        }
    }

    /// It is 0 for a permanent clause.
    #[inline]
    pub(super) fn glue(&self, clause: ClauseRef) -> u32 {
        self.words[clause.0 as usize + STATUS].0 >> GLUE_SHIFT
    }

    pub(super) fn life(&self, clause: ClauseRef) -> u32 {
        self.words[clause.0 as usize + STATUS].0 & LIFE
    }

    #[inline]
    pub(super) fn set_status(&mut self, clause: ClauseRef, glue: u32, life: u32) {
        let status = &mut self.words[clause.0 as usize + STATUS].0;
        *status = glue.min(u32::MAX >> GLUE_SHIFT) << GLUE_SHIFT | *status & FLAGS | life;
    }

    #[inline]
    pub(super) fn has(&self, clause: ClauseRef, flag: Flag) -> bool {
        self.words[clause.0 as usize + STATUS].0 & flag as u32 != 0
    }

    #[inline]
    pub(super) fn set(&mut self, clause: ClauseRef, flag: Flag, is_set: bool) {
        let status = &mut self.words[clause.0 as usize + STATUS].0;
        *status = if is_set { *status | flag as u32 } else { *status & !(flag as u32) };
    }

    #[inline]
    pub(super) fn is_permanent(&self, clause: ClauseRef) -> bool {
        self.glue(clause) == 0 && !self.has(clause, Flag::Garbage)
    }

    /// Notes the variables of `clause`, hashed to one bit each. It must be shifted before it is watched.
    #[inline]
    pub(super) fn sign(&mut self, clause: ClauseRef) {
        let signature = self.literals(clause).iter().fold(0, |bits, literal| bits | 1 << (literal.variable().0 % 32));
        self.words[clause.0 as usize + RESUME] = Literal(signature);
    }

    #[inline]
    pub(super) fn signature(&self, clause: ClauseRef) -> u32 {
        self.words[clause.0 as usize + RESUME].0
    }

    /// Overwrites an unwatched `clause` with no more `literals` than it has.
    pub(super) fn replace(&mut self, clause: ClauseRef, literals: &[Literal]) {
        self.words[clause.0 as usize + HEADER..][..literals.len()].copy_from_slice(literals);
        self.truncate(clause, literals.len());
    }

    /// Shortens an unwatched `clause`.
    #[inline]
    pub(super) fn retain(&mut self, clause: ClauseRef, keeps: impl Fn(Literal) -> bool) {
        let (start, mut kept) = (clause.0 as usize + HEADER, 0);
        for position in start..start + self.literals(clause).len() {
            self.words[start + kept] = self.words[position];
            kept += usize::from(keeps(self.words[position]));
        }
        self.truncate(clause, kept);
    }

    #[inline]
    fn truncate(&mut self, clause: ClauseRef, size: usize) {
        let old = std::mem::replace(&mut self.words[clause.0 as usize + SIZE], Literal(size as u32));
        self.words[clause.0 as usize + HEADER..][size..old.index()].fill(Literal::NONE);
    }

    pub(super) fn first(&self) -> Option<ClauseRef> {
        (!self.words.is_empty()).then_some(ClauseRef(0))
    }

    #[inline]
    pub(super) fn after(&self, clause: ClauseRef) -> Option<ClauseRef> {
        let end = clause.0 as usize + HEADER + self.words[clause.0 as usize + SIZE].index();
        self.words[end..].iter().position(|&word| word != Literal::NONE).map(|gap| ClauseRef((end + gap) as u32))
    }

    /// Oldest first.
    pub(super) fn clauses(&self) -> impl Iterator<Item = ClauseRef> + Clone {
        std::iter::successors(self.first(), |&clause| self.after(clause))
    }

    pub(super) fn permanent(&self) -> impl Iterator<Item = ClauseRef> {
        self.clauses().filter(|&clause| self.is_permanent(clause))
    }

    /// Moves `clause` down to `target`, and returns where the next one can go.
    pub(super) fn shift(&mut self, clause: ClauseRef, target: ClauseRef) -> ClauseRef {
        let length = HEADER + self.literals(clause).len();
        self.words.copy_within(clause.0 as usize..clause.0 as usize + length, target.0 as usize);
        self.words[target.0 as usize + RESUME] = Literal(2);
        ClauseRef(target.0 + length as u32)
    }
}
