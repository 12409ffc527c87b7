//! Read over write, on demand: two reads in one segment must be equal.
//!
//! The path between them is cut wherever it changes from one term to an equal one, and each piece
//! gives a lemma: its ends agree at the index, unless one of its updates writes there. Congruence
//! joins the pieces. So no lemma depends on why two containers are equal, and a chain of `ite`s
//! needs a lemma for each branch, not for each path through it.

use crate::graph::{Edge, Graph, LabelId, Read, path};
use crate::{Container, READ_OVER_WRITE};
use cdsat_plugin_api::{Search, Symbol, Term};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(crate) struct Frames {
    /// The ends and the index of each lemma.
    added: FxHashSet<[Term; 3]>,
    /// A class may have its value by a decision. Lemmas at such values would never end.
    values_are_decided: bool,
}

impl Frames {
    pub(crate) fn new(values_are_decided: bool) -> Self {
        Self { values_are_decided, ..Self::default() }
    }

    /// Returns whether any reads disagreed.
    pub(crate) fn enforce<C: Container>(&mut self, search: &mut Search, graph: &Graph) -> bool {
        let mut dissenters = graph.dissenters.clone();
        let mut classes = FxHashSet::default();
        dissenters.retain(|(segment, _, read)| classes.insert((*segment, search.class(read.term))));
        dissenters.sort_by_key(|(segment, ..)| segment.0);
        for group in dissenters.chunk_by(|left, right| left.0 == right.0) {
            let (segment, label, _) = group[0];
            let first = graph.readers[segment.0].expect("a dissenter disagrees with a read");
            let reads = group.iter().map(|&(.., read)| read);
            let distant: Vec<Read> =
                reads.filter(|&read| !self.link_by_literals::<C>(search, graph, label, read, first)).collect();
            let goals: Vec<_> = distant.iter().map(|read| graph.node(search, read.container)).collect();
            let routes = graph.routes(graph.node(search, first.container), Some(label), &goals);
            for (read, goal) in distant.into_iter().zip(goals) {
                self.link_along::<C>(search, &path(&routes, goal).collect::<Vec<_>>(), read.index);
            }
            if search.should_stop(routes.len() as u32) {
                break;
            }
        }
        !dissenters.is_empty()
    }

    /// A literal index differs from all others, so no condition arises and the path need not be walked.
    fn link_by_literals<C: Container>(
        &mut self,
        search: &mut Search,
        graph: &Graph,
        label: LabelId,
        read: Read,
        first: Read,
    ) -> bool {
        let ends = [read, first].map(|read| graph.node(search, read.container));
        let [left, right] = ends.map(|end| &graph.nodes[end.0]);
        let index = if self.values_are_decided { read.index } else { search.class(read.index) };
        let applies = search.as_value(index).is_some()
            && left.run == right.run
            && graph.tree_segment(ends[0], label) == graph.tree_segment(ends[1], label);
        if applies {
            self.add::<C>(search, [left.pivot, right.pivot, index], &[]);
        }
        applies
    }

    fn link_along<C: Container>(&mut self, search: &mut Search, path: &[Edge], index: Term) {
        let mut last_choice = None;
        for piece in path.chunk_by(|edge, next| edge.terms[1] == next.terms[0]) {
            let ends = [piece[0].terms[0], piece[piece.len() - 1].terms[1]];
            self.add::<C>(search, [ends[0], ends[1], index], piece);
            // What is learned over an atom from one `ite` to the next holds for both of its branches.
            for choice in ends {
                if search.symbol(choice) == Symbol::ITE
                    && let Some(last) = last_choice.replace(choice)
                {
                    let [left, right] = [last, choice].map(|end| C::read(search, end, index));
                    search.equality(left, right);
                }
            }
        }
    }

    fn add<C: Container>(&mut self, search: &mut Search, [from, to, index]: [Term; 3], updates: &[Edge]) {
        if self.added.insert([from.min(to), from.max(to), index]) {
            let mut clause: Vec<_> = updates.iter().map(|update| search.equality(update.index, index)).collect();
            let [from, to] = [from, to].map(|end| C::read(search, end, index));
            clause.push(search.equality(from, to));
            search.lemma(&clause, READ_OVER_WRITE);
        }
    }
}
