//! From the graph and the values of indices and elements to the values of containers.

use crate::graph::{Graph, LabelId, NodeId};
use crate::uncounted::may_be_covered;
use crate::{Container, Lengths, Table};
use cdsat_plugin_api::{Pair, Search, Sort, Term, Value};
use rustc_hash::{FxHashMap, FxHashSet};

/// The longest constant whose cells are listed so that those of a wider gap need not be.
const MAX_OUTWEIGHED: u64 = 64;

/// The graph, with what the candidate model says of it.
#[derive(Default)]
pub struct Picture {
    pub(crate) graph: Graph,
    /// By node.
    lengths: Vec<Value>,
    values: Vec<Value>,
    /// By part: what its containers hold where nothing reads them.
    defaults: Vec<Value>,
    label_of_value: FxHashMap<(usize, Value), LabelId>,
    /// Indices of one part that have one value but are not in one class.
    pub(crate) clashes: Vec<Pair>,
    /// The sorts whose values mean nothing until their clashes are settled.
    pub(crate) unsettled: Vec<Sort>,
    /// Containers whose values differ, though perhaps at no admissible index.
    pub(crate) look_alikes: Vec<Pair>,
    /// The sorts in which some value may not be canonical.
    pub(crate) vague: Vec<Sort>,
    pub(crate) outside: Vec<(Term, Term)>,
}

/// What the module knows of its terms.
pub(crate) struct Facts<'a> {
    pub(crate) lengths: &'a Lengths,
    pub(crate) constants: &'a [(Term, Term)],
}

fn value(search: &Search, term: Term) -> Value {
    search.model_value(term).expect("a shared term that is needed has a value")
}

impl Picture {
    pub(crate) fn new(graph: Graph) -> Self {
        let (nodes, parts) = (vec![Value::FALSE; graph.nodes.len()], vec![Value::NONE; graph.parts.len()]);
        Self { graph, lengths: nodes.clone(), values: nodes, defaults: parts, ..Self::default() }
    }

    /// The graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The length of the containers of `node`.
    pub fn length(&self, node: NodeId) -> Value {
        self.lengths[node.0]
    }

    /// What they hold where nothing reads them.
    pub fn unread(&self, node: NodeId) -> Value {
        self.defaults[self.graph.nodes[node.0].part]
    }

    /// The label with the value `index`, in the part of `node`.
    pub fn label(&self, node: NodeId, index: Value) -> Option<LabelId> {
        self.label_of_value.get(&(self.graph.nodes[node.0].part, index)).copied()
    }

    /// The applications of `outside` to values that the candidate fixes, each with a term that has
    /// its value. The last argument of that term is the index.
    pub fn outside(&self) -> &[(Term, Term)] {
        &self.outside
    }

    /// The value of the containers of `node`.
    pub fn table(&self, search: &Search, node: NodeId) -> Table {
        Table::open(search, self.values[node.0])
    }

    pub(crate) fn value(&self, search: &Search, container: Term) -> Value {
        self.values[self.graph.node(search, container).0]
    }

    /// Gives the containers of `sort` their values.
    pub(crate) fn paint<C: Container>(&mut self, search: &mut Search, sort: Sort, facts: &Facts) {
        let has_sort = |&part: &usize| search.sort(self.graph.nodes[self.graph.parts[part].nodes[0].0].pivot) == sort;
        let parts: Vec<usize> = (0..self.graph.parts.len()).filter(has_sort).collect();
        let earlier_clashes = self.clashes.len();
        for &part in &parts {
            for &node in &self.graph.parts[part].nodes {
                let length = facts.lengths.get(self.graph.nodes[node.0].pivot);
                self.lengths[node.0] = length.map_or(Value::FALSE, |length| value(search, length));
            }
            for &label in &self.graph.parts[part].labels {
                let index = self.graph.index(label);
                let first = *self.label_of_value.entry((part, value(search, index))).or_insert(label);
                self.clashes.extend((first != label).then(|| Pair(self.graph.index(first), index)));
            }
        }
        self.unsettled.extend((self.clashes.len() > earlier_clashes).then_some(sort));
        self.choose_defaults::<C>(search, sort, &parts, facts);
        parts.iter().for_each(|&part| self.paint_part::<C>(search, sort, part, facts));
        if facts.constants.iter().any(|&(constant, _)| search.sort(constant) == sort) {
            self.find_look_alikes::<C>(search, sort, &parts);
        }
    }

    /// Where nobody can count the admissible indices, values with different defaults are not canonical.
    fn find_look_alikes<C: Container>(&mut self, search: &mut Search, sort: Sort, parts: &[usize]) {
        let mut nodes: Vec<NodeId> = parts.iter().flat_map(|&part| self.graph.parts[part].nodes.clone()).collect();
        let mut verdicts = FxHashMap::default();
        nodes.retain(|&node| {
            let length = self.length(node);
            *verdicts.entry(length).or_insert_with(|| self.is_uncounted::<C>(search, sort, length))
        });
        let elements = C::sorts(search, sort).1;
        let usual = search.default_value(elements);
        self.vague.extend(nodes.iter().any(|&node| self.unread(node) != usual).then_some(sort));
        for (position, &node) in nodes.iter().enumerate() {
            for &other in &nodes[..position] {
                if self.table(search, node).may_equal(search, &self.table(search, other)) {
                    let [left, right] = [node, other].map(|node| self.graph.nodes[node.0].pivot);
                    self.look_alikes.push(Pair(left.min(right), left.max(right)));
                }
            }
        }
    }

    fn is_uncounted<C: Container>(&self, search: &mut Search, sort: Sort, length: Value) -> bool {
        let domain = C::domain(search, sort, length);
        may_be_covered(search, domain, self.graph.labels.len())
    }

    /// The constant with the most indices gives a part its default, unless a gap has more.
    fn choose_defaults<C: Container>(&mut self, search: &mut Search, sort: Sort, parts: &[usize], facts: &Facts) {
        let mut sizes = FxHashMap::default();
        for &(constant, element) in facts.constants {
            if search.sort(constant) == sort {
                let node = self.graph.node(search, constant);
                let (part, size) =
                    (self.graph.nodes[node.0].part, C::domain(search, sort, self.length(node)).members(search, 0).0);
                if sizes.get(&part).is_none_or(|&largest| size.0 > largest) {
                    sizes.insert(part, size.0);
                    self.defaults[part] = value(search, element);
                }
            }
        }
        sizes.retain(|&part, &mut size| size > MAX_OUTWEIGHED || !self.has_gap_over::<C>(search, part, size as usize));
        // Containers that are equal by accident would need a witness to set them apart.
        let (elements, mut spare) = (C::sorts(search, sort).1, Vec::new());
        if C::HAS_FREE_DEFAULT && !self.is_uncounted::<C>(search, sort, Value::FALSE) {
            let reads = self.graph.readers.iter().flatten().filter(|read| search.sort(read.container) == sort);
            let used: FxHashSet<Value> = reads.map(|read| value(search, read.term)).collect();
            spare = search.enumerate(elements, (used.len() + parts.len()) as u32);
            spare.retain(|element| !used.contains(element));
        }
        let (mut spare, usual) = (spare.into_iter(), search.default_value(elements));
        for &part in parts.iter().filter(|part| !sizes.contains_key(part)) {
            // The leading theory bounds only the sorts that it meets in the e-graph.
            let is_shared = search.representative(self.graph.nodes[self.graph.parts[part].nodes[0].0].pivot).is_some();
            self.defaults[part] = is_shared.then(|| spare.next()).flatten().unwrap_or(usual);
        }
    }

    /// Whether an update in `part` changes the admission of more than `size` indices besides its own.
    fn has_gap_over<C: Container>(&self, search: &mut Search, part: usize, size: usize) -> bool {
        self.graph.parts[part].nodes.iter().any(|&node| {
            let parent = self.graph.nodes[node.0].parent.map_or(node, |(parent, _)| parent);
            C::resized(search, self.length(parent), self.length(node), size + 1).is_none()
        })
    }

    /// A child differs from its parent in few cells, so each table is made from the last.
    fn paint_part<C: Container>(&mut self, search: &mut Search, sort: Sort, part: usize, facts: &Facts) {
        let (all, default) = (&self.graph.parts[part].labels, self.defaults[part]);
        let mut tables: FxHashMap<NodeId, Table> = FxHashMap::default();
        for &node in &self.graph.parts[part].nodes {
            let (length, parent) = (self.length(node), self.graph.nodes[node.0].parent);
            let mut table = parent.map_or(Table::constant(sort, length, default), |(parent, _)| tables[&parent]);
            let changed: Option<Vec<LabelId>> = parent.and_then(|(_, edge)| {
                let resized = C::resized(search, table.length, length, all.len())?;
                Some(
                    resized
                        .into_iter()
                        .filter_map(|index| self.label(node, index))
                        .chain([self.graph.edges[edge].label])
                        .collect(),
                )
            });
            table.length = length;
            for &label in changed.as_ref().unwrap_or(all) {
                let index = value(search, self.graph.index(label));
                let read = self.graph.reader(node, label);
                let read = read
                    .filter(|&read| C::admits(search, length, index) && !facts.lengths.is_guard_false(search, read));
                let element = read.map_or(default, |read| value(search, read));
                table.set(search, index, element);
            }
            tables.insert(node, table);
            let domain = C::domain(search, sort, length);
            self.values[node.0] = table.close(search, domain);
        }
    }
}
