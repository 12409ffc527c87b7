//! The module's part in the search.

use std::collections::BTreeMap;

use cdsat_plugin_api::*;

use crate::graph::{Atom, Graph};
use crate::signature::Events;

declare_rules! {
    const RULES = [PATH = "path", CYCLE = "cycle"];
}

#[derive(Default)]
pub struct Orders {
    atoms: BTreeMap<Literal, Atom>,
    /// The atoms that are true.
    edges: TrailedVec<Atom>,
    /// The premises of each inference, at its token. They are kept because the graph will have
    /// grown by the time they are asked for, and a later path may not explain an earlier entry.
    reasons: TrailedVec<Vec<Literal>>,
}

impl Orders {
    /// Returns whether that is a conflict.
    fn infer(&mut self, search: &mut Search, literal: Literal, premises: Vec<Literal>, rule: Rule) -> bool {
        let is_conflict = search.truth(literal) == Some(false);
        search.imply(literal, self.reasons.len() as u32, rule);
        self.reasons.push(search.level(), premises);
        is_conflict
    }

    /// A path makes an atom true, and a cycle makes its events equal.
    fn close(&mut self, search: &mut Search) {
        let mut graph = Graph::new(search, &self.edges);
        for Atom { literal, lower, upper } in self.atoms.values().copied().collect::<Vec<_>>() {
            let inference = if search.truth(literal) != Some(true) {
                graph.path(search, lower, upper).map(|premises| (literal, premises, PATH))
            } else if search.class(lower) != search.class(upper) {
                let back = graph.path(search, upper, lower);
                back.map(|back| (search.equality(lower, upper), [back, vec![literal]].concat(), CYCLE))
            } else {
                None
            };
            if inference.is_some_and(|(conclusion, premises, rule)| self.infer(search, conclusion, premises, rule)) {
                return;
            }
        }
    }
}

impl Theory for Orders {
    type Signature = Events;

    const DECLARATION: ModuleDeclaration =
        ModuleDeclaration::new("orders", "A partial order, by searching for paths", RULES);

    fn new(_: &Setup) -> Self {
        Self::default()
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        let (Kind::Own(_), &[lower, upper]) = search.view(term) else { return };
        let literal = search.literal(term);
        search.watch(literal);
        self.atoms.insert(literal, Atom { literal, lower, upper });
    }

    fn propagate(&mut self, search: &mut Search, entries: &[Literal]) {
        for &edge in entries.iter().filter_map(|entry| self.atoms.get(entry)) {
            self.edges.push(search.level(), edge);
        }
        self.close(search);
    }

    fn explain(&mut self, _: &Search, _: Literal, token: u32, premises: &mut Vec<Literal>) {
        premises.extend(&self.reasons[token as usize]);
    }

    fn backtrack(&mut self, level: u32) {
        self.edges.truncate(level);
        self.reasons.truncate(level);
    }

    /// Classes can merge without a call to `propagate`.
    fn final_check(&mut self, search: &mut Search) {
        self.close(search);
    }

    /// Each class gets a number, and as its value the numbers of the classes at or below it.
    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        let mut graph = Graph::new(search, &self.edges);
        let mut below: BTreeMap<Term, Vec<u32>> = terms.iter().map(|&term| (search.class(term), Vec::new())).collect();
        for (number, start) in (0..).zip(below.keys().copied().collect::<Vec<_>>()) {
            graph.above(search, start).keys().for_each(|&node| below.entry(node).or_default().push(number));
        }
        for &term in terms {
            let numbers = &below[&search.class(term)];
            values.push(search.value(sort, numbers, &[]));
        }
    }
}
