//! Containers that are defined at every index at once: constant and pointwise ones.
//!
//! Their definitions are instantiated at each label that could concern them. The indices that have
//! no label hold one default in all of a part, so its constants must agree, unless there are none.

use crate::graph::{Graph, path};
use crate::uncounted::{held_sorts, is_declared};
use crate::{CONSTANT, Container, Domain, Lengths, Picture, Shape};
use cdsat_plugin_api::{Cardinality, Search, Term, Value};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many unmentioned indices are tried before the module gives up.
const MAX_ENUMERATED: usize = 2000;
/// How many are listed at a time, since not each has a term.
const CHOICES: u32 = 16;

struct Defined {
    term: Term,
    shape: Shape,
    /// The indices at which it has been instantiated.
    instances: Vec<Term>,
}

#[derive(Default)]
pub(crate) struct Definitions {
    defined: Vec<Defined>,
    enumerated: usize,
}

impl Definitions {
    pub(crate) fn add(&mut self, term: Term, shape: Shape) {
        self.defined.push(Defined { term, shape, instances: Vec::new() });
    }

    /// The constant containers that some scope needs, each with its element.
    pub(crate) fn constants(&self, search: &Search) -> Vec<(Term, Term)> {
        let needed = self.defined.iter().filter(|defined| search.is_needed(defined.term));
        needed
            .filter_map(|one| if let Shape::Constant(element) = one.shape { Some((one.term, element)) } else { None })
            .collect()
    }

    /// Returns whether there was a new instance.
    pub(crate) fn instantiate<C: Container>(&mut self, search: &mut Search, graph: &Graph, lengths: &Lengths) -> bool {
        let mut is_new = false;
        for defined in &mut self.defined {
            if !search.is_needed(defined.term) {
                continue;
            }
            let mut covered: FxHashSet<Term> = defined.instances.iter().map(|&index| search.class(index)).collect();
            let operands =
                if let Shape::Pointwise(left, right) = defined.shape { vec![left, right] } else { Vec::new() };
            for container in operands.into_iter().chain([defined.term]) {
                for index in graph.labels(graph.node(search, container)).iter().map(|&label| graph.index(label)) {
                    if covered.insert(search.class(index)) {
                        C::instantiate(search, defined.term, index, lengths);
                        defined.instances.push(index);
                        is_new = true;
                    }
                }
            }
        }
        is_new
    }

    /// Two constants that a path links agree, if there are more indices than it has updates.
    pub(crate) fn compare<C: Container>(&self, search: &mut Search, graph: &Graph) {
        let mut firsts = FxHashMap::default();
        for (constant, element) in self.constants(search) {
            let node = graph.node(search, constant);
            let (first, first_element) = *firsts.entry(graph.nodes[node.0].part).or_insert((constant, element));
            let sort = search.sort(constant);
            let Domain::Total(indices) = C::domain(search, sort, Value::FALSE) else { continue };
            if search.class(element) == search.class(first_element) {
                continue;
            }
            let edges: Vec<_> = path(&graph.routes(graph.node(search, first), None, &[node]), node).collect();
            let (size, agree) = (search.cardinality(indices), search.equality(element, first_element));
            let least = if size == Cardinality::UNKNOWN { search.bounds(indices).0 } else { size.0 };
            if least > edges.len() as u64 {
                let (mut premises, mut reached) = (Vec::new(), constant);
                for edge in edges {
                    search.explain_equal(reached, edge.terms[0], &mut premises);
                    reached = edge.terms[1];
                }
                search.explain_equal(reached, first, &mut premises);
                search.lemma(&premises.iter().map(|&premise| !premise).chain([agree]).collect::<Vec<_>>(), CONSTANT);
            } else if size == Cardinality::UNKNOWN {
                // If they differ, the updates must cover the whole sort.
                for part in held_sorts(search, vec![indices]).into_iter().chain([indices]) {
                    if is_declared(search, part) {
                        search.split(agree, CONSTANT);
                        search.close_sort(part);
                    }
                }
            }
        }
    }

    /// A constant that does not hold its part's default must have a label for each of its indices.
    pub(crate) fn cover<C: Container>(&mut self, search: &mut Search, picture: &Picture, lengths: &Lengths) {
        for (constant, element) in self.constants(search) {
            let node = picture.graph().node(search, constant);
            if search.model_value(element) == Some(picture.unread(node)) {
                continue;
            }
            let (sort, labels) = (search.sort(constant), picture.graph().labels(node).len());
            let (size, mut members) =
                C::domain(search, sort, picture.length(node)).members(search, labels as u32 + CHOICES);
            let is_whole = size == Cardinality(members.len() as u64);
            members.retain(|&index| picture.label(node, index).is_none());
            if members.is_empty() && is_whole {
                continue;
            }
            // The elements may differ in this candidate alone. New instances would keep the leading theory
            // from ever mending that.
            if has_divided_class(search) {
                return;
            }
            self.enumerated += 1;
            match members
                .iter()
                .find_map(|&index| term_for(search, index))
                .filter(|_| self.enumerated <= MAX_ENUMERATED)
            {
                Some(index) => C::instantiate(search, constant, index, lengths),
                None => search.give_up("it cannot list the indices at which two constant containers must agree"),
            }
        }
    }
}

/// Whether the candidate model gives two values to one class.
fn has_divided_class(search: &Search) -> bool {
    let mut values = FxHashMap::default();
    search.shared_terms().iter().any(|&term| {
        search.model_value(term).is_some_and(|value| *values.entry(search.class(term)).or_insert(value) != value)
    })
}

/// To name an element of a declared sort, other than its default, would assume that it exists. So a
/// term of the problem stands for each that `value` holds.
fn term_for(search: &mut Search, value: Value) -> Option<Term> {
    let (mut parts, mut seen) = (vec![value.term()], FxHashSet::default());
    let (mut elements, mut stand_ins) = (Vec::new(), Vec::new());
    while let Some(part) = parts.pop() {
        let sort = search.sort(part);
        if is_declared(search, sort) && part != search.default_value(sort).term() {
            let has_value = |&&term: &&Term| search.is_needed(term) && search.model_value(term) == Some(Value(part.0));
            stand_ins.push(*search.shared_terms().iter().find(has_value)?);
            elements.push(part);
        }
        parts.extend(search.arguments(part).iter().filter(|&&inner| seen.insert(inner)));
    }
    let spelling = search.spell(value);
    Some(if elements.is_empty() { spelling } else { search.instantiate(spelling, &elements, &stand_ins) })
}
