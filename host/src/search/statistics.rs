//! What the search counts. Each component keeps its own counters, and adds them here when asked.

use std::collections::BTreeMap;

/// Totals by name.
#[derive(Clone, Default)]
pub(crate) struct Statistics(BTreeMap<String, u64>);

impl Statistics {
    pub(crate) fn add(&mut self, name: &str, count: u64) {
        match self.0.get_mut(name) {
            Some(total) => *total += count,
            None => drop(self.0.insert(name.to_owned(), count)),
        }
    }

    pub(crate) fn into_rows(self) -> Vec<(String, u64)> {
        self.0.into_iter().collect()
    }
}
