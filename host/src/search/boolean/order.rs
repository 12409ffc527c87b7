//! The order of decisions: variables by their activity in recent conflicts (VSIDS), in a heap.

use cdsat_abi::Variable;

const ABSENT: u32 = u32::MAX;
const RESCALE_ABOVE: f64 = 1e100;

pub(super) struct Order {
    activity: Vec<f64>,
    heap: Vec<Variable>,
    /// By variable: where it is in the heap.
    positions: Vec<u32>,
    increment: f64,
}

impl Default for Order {
    fn default() -> Self {
        Self { activity: Vec::new(), heap: Vec::new(), positions: Vec::new(), increment: 1.0 }
    }
}

impl Order {
    pub(super) fn add_variable(&mut self) {
        self.activity.push(0.0);
        self.positions.push(ABSENT);
    }

    /// The activity of `variable`, in units of one bump.
    pub(super) fn weight(&self, variable: Variable) -> f64 {
        self.activity[variable.index()] / self.increment
    }

    #[inline]
    pub(super) fn insert(&mut self, variable: Variable) {
        if self.positions[variable.index()] == ABSENT {
            self.heap.push(variable);
            self.rise(self.heap.len() - 1);
        }
    }

    #[inline]
    pub(super) fn best(&self) -> Option<Variable> {
        self.heap.first().copied()
    }

    pub(super) fn remove_best(&mut self) {
        let best = self.heap.swap_remove(0);
        self.positions[best.index()] = ABSENT;
        if !self.heap.is_empty() {
            self.sink_root();
        }
    }

    #[inline]
    pub(super) fn bump(&mut self, variable: Variable, weight: f64) {
        self.activity[variable.index()] += self.increment * weight;
        let position = self.positions[variable.index()];
        if position != ABSENT {
            self.rise(position as usize);
        }
    }

    /// Makes all earlier bumps count for `factor` of what they did.
    pub(super) fn decay(&mut self, factor: f64) {
        self.increment /= factor;
        if self.increment > RESCALE_ABOVE {
            self.activity.iter_mut().for_each(|activity| *activity /= RESCALE_ABOVE);
            self.increment /= RESCALE_ABOVE;
        }
    }

    #[inline]
    fn place(&mut self, variable: Variable, position: usize) {
        self.heap[position] = variable;
        self.positions[variable.index()] = position as u32;
    }

    #[inline]
    fn rise(&mut self, mut position: usize) {
        let variable = self.heap[position];
        let activity = self.activity[variable.index()];
        while position > 0 {
            let parent = self.heap[(position - 1) / 2];
            if self.activity[parent.index()] >= activity {
                break;
            }
            self.place(parent, position);
            position = (position - 1) / 2;
        }
        self.place(variable, position);
    }

    fn sink_root(&mut self) {
        let (variable, mut position) = (self.heap[0], 0);
        let activity = self.activity[variable.index()];
        loop {
            let mut child = 2 * position + 1;
            let Some(&left) = self.heap.get(child) else { break };
            let right = self.heap.get(child + 1).copied().unwrap_or(left);
            child += usize::from(self.activity[right.index()] > self.activity[left.index()]);
            if self.activity[self.heap[child].index()] <= activity {
                break;
            }
            self.place(self.heap[child], position);
            position = child;
        }
        self.place(variable, position);
    }
}
