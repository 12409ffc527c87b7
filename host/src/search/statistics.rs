//! What the search counts. Each component keeps its own counters, and adds them here when asked.

use std::collections::BTreeMap;

#[derive(Clone, Default)]
pub(crate) struct Statistics {
    totals: BTreeMap<String, u64>,
    /// What modules have had to say in words. The latest of each name counts.
    findings: BTreeMap<String, String>,
}

impl Statistics {
    pub(crate) fn add(&mut self, name: &str, count: u64) {
        match self.totals.get_mut(name) {
            Some(total) => *total += count,
            None => drop(self.totals.insert(name.to_owned(), count)),
        }
    }

    pub(crate) fn add_finding(&mut self, name: &str, text: &str) {
        self.findings.insert(name.to_owned(), text.to_owned());
    }

    pub(crate) fn into_rows(self) -> Vec<(String, u64)> {
        self.totals.into_iter().collect()
    }

    pub(crate) fn into_findings(self) -> Vec<String> {
        self.findings.into_values().collect()
    }
}
