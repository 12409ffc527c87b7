//! An index that ranges over a table of literal ones.
//!
//! Candidate models would try it at one literal after another, and each costs a pass over the whole
//! graph. After the first few, all the cases are stated at once and left to the search.

use crate::graph::Read;
use crate::lengths::open_equality;
use crate::{Container, LENGTH, Lengths, Picture, READ_OVER_WRITE, admissible};
use cdsat_plugin_api::{Literal, Pair, Search, Term};
use rustc_hash::FxHashMap;

/// How many literals an index meets one at a time.
const PATIENCE: u32 = 3;
/// The most reads that one sweep makes.
const MAX_READS: usize = 20_000;

#[derive(Default)]
pub(crate) struct Sweeps {
    /// How often each index has had the value of a literal one.
    meetings: FxHashMap<Term, u32>,
    /// The cases that have not been refuted yet, the next one last.
    cases: Vec<Literal>,
    cases_before: usize,
}

impl Sweeps {
    /// Tries each case before anything else, until it is refuted.
    pub(crate) fn probe(&mut self, search: &mut Search) {
        while let Some(&case) = self.cases.last() {
            match search.truth(case) {
                Some(false) => drop(self.cases.pop()),
                Some(true) => return,
                None => return search.split(case, READ_OVER_WRITE),
            }
        }
    }

    /// Leaves the cases to the search if none has been refuted since the last call.
    pub(crate) fn lose_patience(&mut self) {
        if std::mem::replace(&mut self.cases_before, self.cases.len()) == self.cases.len() {
            self.cases.clear();
        }
    }

    pub(crate) fn consider<C: Container>(
        &mut self,
        search: &mut Search,
        picture: &Picture,
        reads: &[Read],
        lengths: &Lengths,
    ) {
        let is_literal = |term: Term| search.as_value(search.class(term)).is_some();
        let roaming =
            picture.clashes.iter().filter_map(|&Pair(left, right)| match (is_literal(left), is_literal(right)) {
                (true, false) => Some(right),
                (false, true) => Some(left),
                _ => None,
            });
        let mut roaming: Vec<Term> = roaming.collect();
        roaming.sort_unstable();
        roaming.dedup();
        for index in roaming {
            let meetings = self.meetings.entry(index).or_default();
            *meetings += 1;
            if *meetings == PATIENCE {
                self.cases.extend(sweep::<C>(search, picture, reads, lengths, index));
            }
        }
    }
}

fn sweep<C: Container>(
    search: &mut Search,
    picture: &Picture,
    reads: &[Read],
    lengths: &Lengths,
    index: Term,
) -> Vec<Literal> {
    let (graph, mut cases) = (picture.graph(), Vec::new());
    for read in reads.iter().filter(|read| read.index == index && search.is_needed(read.term)) {
        let labels = graph.labels(graph.node(search, read.container)).iter();
        let literals = labels.filter_map(|&label| search.as_value(search.class(graph.index(label))));
        cases.extend(literals.map(|literal| (read.container, literal.term())));
        if cases.len() > MAX_READS {
            return Vec::new();
        }
    }
    let mut state = |(container, literal): (Term, Term)| {
        let is_there = open_equality(search, index, literal);
        if let Some(length) = lengths.get(container) {
            let [roaming, fixed] = [index, literal].map(|index| admissible(search, index, length));
            search.lemma(&[!is_there, !roaming, fixed], LENGTH);
        }
        let read = C::read(search, container, literal);
        search.share(read);
        is_there
    };
    cases.into_iter().map(&mut state).collect()
}
