//! The matches of this branch that wait to become instances, by cost.

use crate::formulas::FormulaId;
use cdsat_plugin_api::{Term, TrailedVec};
use smallvec::SmallVec;

pub(crate) type Images = SmallVec<[Term; 4]>;

#[derive(Clone)]
pub(crate) struct Match {
    pub(crate) formula: FormulaId,
    pub(crate) images: Images,
    /// The one of the terms that led to it that came latest.
    pub(crate) cause: Term,
    /// That of the terms which its instance brings.
    pub(crate) generation: u32,
    pub(crate) cost: u32,
}

/// Dearer matches than this wait together.
const DEAREST: u32 = 1 << 10;

/// The matches of one cost, first come first served.
#[derive(Default)]
struct Line {
    matches: Vec<Match>,
    served: usize,
}

enum Change {
    Joined(u32),
    Served(u32),
}

#[derive(Default)]
pub(crate) struct Queue {
    lines: Vec<Line>,
    changes: TrailedVec<Change>,
}

impl Queue {
    pub(crate) fn push(&mut self, level: u32, found: Match) {
        let cost = found.cost.min(DEAREST);
        if self.lines.len() <= cost as usize {
            self.lines.resize_with(cost as usize + 1, Line::default);
        }
        self.lines[cost as usize].matches.push(found);
        self.changes.push(level, Change::Joined(cost));
    }

    /// The least cost of a match that waits.
    pub(crate) fn cheapest(&self) -> Option<u32> {
        self.lines.iter().position(|line| line.served < line.matches.len()).map(|cost| cost as u32)
    }

    /// The next match of this `cost`. It waits again if the search goes back beyond `level`.
    pub(crate) fn pop(&mut self, level: u32, cost: u32) -> Option<Match> {
        let line = &mut self.lines[cost as usize];
        let next = line.matches.get(line.served)?.clone();
        line.served += 1;
        self.changes.push(level, Change::Served(cost));
        Some(next)
    }

    pub(crate) fn backtrack(&mut self, level: u32) {
        for change in self.changes.backtrack(level) {
            match change {
                Change::Joined(cost) => drop(self.lines[cost as usize].matches.pop()),
                Change::Served(cost) => self.lines[cost as usize].served -= 1,
            }
        }
    }
}
