//! Reclaiming terms, symbols and sorts by marking and sweeping. Survivors keep their handles.

use super::nodes::spread;
use super::{Sort, Symbol, Term, Terms};
use cdsat_abi::Definition;

/// Anything that the store reclaims.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Handle {
    Term(Term),
    Symbol(Symbol),
    Sort(Sort),
    Definition(Definition),
}

impl From<Term> for Handle {
    fn from(term: Term) -> Self {
        Self::Term(term)
    }
}

impl From<Symbol> for Handle {
    fn from(symbol: Symbol) -> Self {
        Self::Symbol(symbol)
    }
}

impl From<Sort> for Handle {
    fn from(sort: Sort) -> Self {
        Self::Sort(sort)
    }
}

/// For each position of each kind, whether it stays.
struct Marks {
    terms: Vec<bool>,
    symbols: Vec<bool>,
    sorts: Vec<bool>,
    definitions: Vec<bool>,
    /// What is marked, but whose parts may not be.
    pending: Vec<Handle>,
}

impl Marks {
    #[inline]
    fn mark(&mut self, handle: impl Into<Handle>) {
        let handle = handle.into();
        let mark = match handle {
            Handle::Term(term) => &mut self.terms[term.index()],
            Handle::Symbol(symbol) => &mut self.symbols[symbol.index()],
            Handle::Sort(sort) => &mut self.sorts[sort.index()],
            Handle::Definition(definition) => &mut self.definitions[definition.0 as usize],
        };
        if !std::mem::replace(mark, true) {
            self.pending.push(handle);
        }
    }
}

fn marked(marks: &[bool], handle: fn(u32) -> Handle) -> impl Iterator<Item = Handle> {
    (0..).zip(marks).filter(|(_, marked)| **marked).map(move |(position, _)| handle(position))
}

impl Terms {
    /// Keeps `handle`, and all that it is made of, until a matching [`Self::release`].
    pub(crate) fn retain(&mut self, handle: impl Into<Handle>) {
        match handle.into() {
            Handle::Term(term) => self.graph.nodes.pin(term.0),
            Handle::Symbol(symbol) => self.symbols.data.pin(symbol.0),
            Handle::Sort(sort) => self.sorts.data.pin(sort.0),
            Handle::Definition(definition) => self.definitions.data.pin(definition.0),
        }
    }

    pub(crate) fn release(&mut self, handle: impl Into<Handle>) {
        match handle.into() {
            Handle::Term(term) => self.graph.nodes.unpin(term.0),
            Handle::Symbol(symbol) => self.symbols.data.unpin(symbol.0),
            Handle::Sort(sort) => self.sorts.data.unpin(sort.0),
            Handle::Definition(definition) => self.definitions.data.unpin(definition.0),
        }
    }

    /// How many things the store holds, of all kinds.
    pub(crate) fn size(&self) -> usize {
        self.len() + self.symbols.data.live() + self.sorts.data.live() + self.definitions.data.live()
    }

    /// Frees all that is neither retained nor part of `roots`.
    pub(crate) fn collect(&mut self, roots: impl IntoIterator<Item = Term>) {
        debug_assert!(!self.is_borrower());
        let Marks { terms, symbols, sorts, definitions, .. } = self.mark_from(roots);
        self.definitions.data.sweep(&definitions);
        (self.definitions.components, self.definitions.ranks) = Default::default();
        self.sorts.data.sweep(&sorts);
        self.sorts.interned.retain(|_, sort| sorts[sort.index()]);
        self.symbols.data.sweep(&symbols);
        self.symbols.indexed.retain(|_, symbol| symbols[symbol.index()]);
        self.graph.nodes.sweep(&terms);
        self.synonyms.sweep(&terms);
        self.quantifiers.sweep(&terms, &symbols);
        self.forget_lifted();
        self.forget_model();
        self.compact();
    }

    /// The sorts that [`Self::collect`] would keep.
    pub(super) fn sorts_in_use(&self, roots: impl IntoIterator<Item = Term>) -> Vec<Sort> {
        (0..).zip(self.mark_from(roots).sorts).filter_map(|(position, stays)| stays.then_some(Sort(position))).collect()
    }

    fn mark_from(&self, roots: impl IntoIterator<Item = Term>) -> Marks {
        let (terms, symbols) = (self.graph.nodes.pinned(), self.symbols.data.pinned());
        let (sorts, definitions) = (self.sorts.data.pinned(), self.definitions.data.pinned());
        let pending = marked(&terms, |at| Term(at).into())
            .chain(marked(&symbols, |at| Symbol(at).into()))
            .chain(marked(&sorts, |at| Sort(at).into()))
            .chain(marked(&definitions, |at| Handle::Definition(Definition(at))))
            .collect();
        let mut marks = Marks { terms, symbols, sorts, definitions, pending };
        roots.into_iter().for_each(|root| marks.mark(root));
        while let Some(handle) = marks.pending.pop() {
            let (terms, sorts, definition): (&[Term], &[Sort], _) = match handle {
                Handle::Term(term) => {
                    marks.mark(self.symbol(term));
                    (self.arguments(term), &[self.sort(term)], None)
                }
                Handle::Symbol(symbol) => {
                    self.quantifiers.parts(symbol).for_each(|&part| marks.mark(part));
                    (&[], &self.symbols.data[symbol.0].sorts, self.definition_of_symbol(symbol))
                }
                Handle::Sort(sort) => (&[], &self.sorts.data[sort.0].parameters, self.definition_of_sort(sort)),
                Handle::Definition(definition) => {
                    let data = &self.definitions.data[definition.0];
                    (&data.terms, &data.sorts, None)
                }
            };
            terms.iter().for_each(|&term| marks.mark(term));
            sorts.iter().for_each(|&sort| marks.mark(sort));
            definition.into_iter().for_each(|definition| marks.mark(Handle::Definition(definition)));
        }
        marks
    }

    fn compact(&mut self) {
        let graph = &mut self.store.graph;
        let (arguments, words) = (std::mem::take(&mut graph.arguments), std::mem::take(&mut graph.words));
        graph.table = hashbrown::HashTable::with_capacity(graph.nodes.live());
        for (position, node) in graph.nodes.iter_mut() {
            let (start, words_start) = (graph.arguments.len() as u32, graph.words.len() as u32);
            graph.arguments.extend_from_slice(node.arguments(&arguments));
            if node.symbol == Symbol::VALUE {
                graph.words.push(node.words(&words).len() as u32);
                graph.words.extend_from_slice(node.words(&words));
            }
            (node.start, node.words) = (start, words_start);
            graph.table.insert_unique(spread(node.hash), Term(position), |_| unreachable!("the table has room"));
        }
    }
}
