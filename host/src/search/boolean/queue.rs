//! The other order of decisions: the variables of the last conflict move to the front (Ryan; Biere
//! and Fröhlich, "Evaluating CDCL Variable Scoring Schemes").
//!
//! A circuit assigns thousands of variables for each conflict. Taking one back costs a comparison
//! here, against an insertion into a heap and a removal from it.

use cdsat_abi::Variable;

/// The variable of `true` is never in a conflict, so it stays at the back.
const BACK: Variable = Variable(0);
const LEAST_RADIX_SORT: usize = 256;

#[derive(Clone, Copy)]
struct Link {
    behind: Variable,
    ahead: Variable,
}

pub(super) struct Queue {
    links: Vec<Link>,
    /// By variable. They grow towards the front.
    stamps: Vec<u32>,
    front: Variable,
    /// Nothing ahead of it can be decided.
    cursor: Variable,
}

impl Default for Queue {
    fn default() -> Self {
        Self { links: vec![Link { behind: BACK, ahead: BACK }], stamps: vec![0], front: BACK, cursor: BACK }
    }
}

/// Sorts keys that have a stamp in their upper half. Many are sorted faster byte by byte.
fn sort_by_stamp(keys: &mut Vec<u64>) {
    let length = keys.len();
    if length < LEAST_RADIX_SORT {
        return keys.sort_unstable();
    }
    let varying = keys.iter().fold(0, |bits, key| bits | (key ^ keys[0]));
    keys.resize(2 * length, 0);
    let (sorted, spare) = keys.split_at_mut(length);
    for shift in [32, 40, 48, 56].into_iter().filter(|shift| (varying >> shift) as u8 != 0) {
        let (digit, mut places, mut end) = (|key: u64| usize::from((key >> shift) as u8), [0; 256], 0);
        sorted.iter().for_each(|&key| places[digit(key)] += 1);
        for place in &mut places {
            (*place, end) = (end, end + *place);
        }
        for &key in &*sorted {
            spare[places[digit(key)]] = key;
            places[digit(key)] += 1;
        }
        sorted.copy_from_slice(spare);
    }
    keys.truncate(length);
}

impl Queue {
    /// Puts the variables that it lacks at the front, the oldest first: a gate is younger than its inputs.
    pub(super) fn grow_to(&mut self, variables: usize) {
        let new = self.links.len() as u32..variables as u32;
        self.links.resize(variables, Link { behind: BACK, ahead: BACK });
        self.stamps.resize(variables, 0);
        new.rev().for_each(|variable| self.append(Variable(variable)));
        self.cursor = self.front;
    }

    pub(super) fn variables(&self) -> usize {
        self.links.len()
    }

    #[inline]
    pub(super) fn stamp(&self, variable: Variable) -> u32 {
        self.stamps[variable.index()]
    }

    /// `variable` may be decided again.
    #[inline]
    pub(super) fn insert(&mut self, variable: Variable) {
        if self.stamps.get(variable.index()).is_some_and(|&stamp| stamp > self.stamp(self.cursor)) {
            self.cursor = variable;
        }
    }

    #[inline]
    pub(super) fn best(&mut self, is_open: impl Fn(Variable) -> bool) -> Option<Variable> {
        while self.cursor != BACK && !is_open(self.cursor) {
            self.cursor = self.links[self.cursor.index()].behind;
        }
        (self.cursor != BACK).then_some(self.cursor)
    }

    /// Moves assigned `variables` to the front, where they keep their order.
    pub(super) fn bump(&mut self, variables: impl Iterator<Item = Variable>, keys: &mut Vec<u64>) {
        let known = variables.filter(|variable| (1..self.stamps.len()).contains(&variable.index()));
        keys.extend(known.map(|variable| u64::from(self.stamp(variable)) << 32 | u64::from(variable.0)));
        sort_by_stamp(keys);
        for variable in keys.drain(..).map(|key| Variable(key as u32)) {
            if variable != self.front {
                let Link { behind, ahead } = self.links[variable.index()];
                (self.links[behind.index()].ahead, self.links[ahead.index()].behind) = (ahead, behind);
                if self.cursor == variable {
                    self.cursor = behind;
                }
                self.append(variable);
            }
        }
    }

    #[inline]
    fn append(&mut self, variable: Variable) {
        if self.stamp(self.front) == u32::MAX {
            self.restamp();
        }
        self.stamps[variable.index()] = self.stamp(self.front) + 1;
        self.links[self.front.index()].ahead = variable;
        self.links[variable.index()].behind = std::mem::replace(&mut self.front, variable);
    }

    #[cold]
    fn restamp(&mut self) {
        let mut variable = BACK;
        while variable != self.front {
            let ahead = self.links[variable.index()].ahead;
            self.stamps[ahead.index()] = self.stamp(variable) + 1;
            variable = ahead;
        }
    }
}
