//! Function symbols: the core's, the modules' and declared ones.

use super::slab::Slab;
use super::{Sort, Symbol, Term, Terms};
use crate::modules::SlotId;
use cdsat_abi::{Definition, SymbolFlags};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Who defines a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Core,
    /// By a script, or made up by the solver.
    Declared,
    Module {
        slot: SlotId,
        code: u32,
    },
}

pub(super) type Indices = SmallVec<[u32; 2]>;

#[derive(Clone)]
pub(super) struct SymbolData {
    pub(super) head: Head,
    pub(super) flags: SymbolFlags,
    pub(super) indices: Indices,
    /// For a declared symbol: its name as printed, which is empty if it is made up.
    pub(super) name: Box<str>,
    /// For a declared symbol: its domain, then its range.
    pub(super) sorts: SmallVec<[Sort; 4]>,
}

#[derive(Clone, Default)]
pub(super) struct Symbols {
    pub(super) data: Slab<SymbolData>,
    pub(super) indexed: FxHashMap<(Head, Indices), Symbol>,
    /// The modules' symbols without indices, by slot and code. They are asked for often.
    plain: Vec<Vec<Symbol>>,
}

impl SymbolData {
    pub(super) fn new(head: Head, flags: SymbolFlags) -> Self {
        Self { head, flags, indices: Indices::new(), name: Box::default(), sorts: SmallVec::new() }
    }
}

impl Symbols {
    pub(super) fn new() -> Self {
        let mut data = Slab::default();
        // In the order of the constants of `Symbol`.
        for name in ["", "not", "and", "or", "=", "ite", "distinct"] {
            let flags = if matches!(name, "and" | "or") { SymbolFlags::ASSOCIATIVE } else { SymbolFlags::NONE };
            let position = data.insert(SymbolData { name: name.into(), ..SymbolData::new(Head::Core, flags) });
            data.pin(position);
        }
        Self { data, indexed: FxHashMap::default(), plain: Vec::new() }
    }
}

impl Terms {
    #[inline]
    pub(crate) fn head(&self, symbol: Symbol) -> Head {
        self.symbols.data[symbol.0].head
    }

    #[inline]
    pub(crate) fn flags(&self, symbol: Symbol) -> SymbolFlags {
        self.symbols.data[symbol.0].flags
    }

    pub(crate) fn is_live_symbol(&self, symbol: Symbol) -> bool {
        self.symbols.data.get(symbol.0).is_some()
    }

    /// Whether the head of `term` has no fixed meaning.
    #[inline]
    pub(crate) fn is_uninterpreted(&self, term: Term) -> bool {
        self.flags(self.symbol(term)).contains(SymbolFlags::UNINTERPRETED)
    }

    /// Whether `symbol` was declared under a name, rather than made up or defined by a module.
    pub(crate) fn is_named_by_script(&self, symbol: Symbol) -> bool {
        self.head(symbol) == Head::Declared && !self.symbols.data[symbol.0].name.is_empty()
    }

    /// The argument sorts and the result sort of a declared symbol.
    pub(crate) fn rank(&self, function: Symbol) -> (&[Sort], Sort) {
        let (range, domain) = self.symbols.data[function.0].sorts.split_last().expect("the symbol is declared");
        (domain, *range)
    }

    /// A new function or constant. `name` is as it is to be printed, quotes included.
    pub(crate) fn declare_function(&mut self, name: &str, domain: &[Sort], range: Sort) -> Result<Symbol, String> {
        if !domain.is_empty() && self.owner_of_declared.is_none() {
            return Err("no module in the combination provides uninterpreted functions".into());
        }
        Ok(self.named_symbol(name, domain, range))
    }

    pub(super) fn named_symbol(&mut self, name: &str, domain: &[Sort], range: Sort) -> Symbol {
        let symbol = self.fresh_symbol(domain, range);
        self.symbols.data[symbol.0].name = name.into();
        symbol
    }

    /// A new function that scripts cannot see.
    pub(super) fn fresh_symbol(&mut self, domain: &[Sort], range: Sort) -> Symbol {
        let mut data = SymbolData::new(Head::Declared, SymbolFlags::UNINTERPRETED | SymbolFlags::CONGRUENT);
        data.sorts.extend(domain.iter().copied().chain([range]));
        Symbol(self.symbols.data.insert(data))
    }

    /// A module's operator with these indices, if its signature has one at `code`.
    pub(super) fn module_symbol(&mut self, slot: SlotId, code: u32, indices: &[u32]) -> Option<Symbol> {
        let cached = self.symbols.plain.get(slot.index()).and_then(|symbols| symbols.get(code as usize)?.some());
        if indices.is_empty() && cached.is_some() {
            return cached;
        }
        let declared = self.combination.slot(slot).first().signature().symbols;
        let declaration = declared.get(code as usize).filter(|symbol| symbol.indices as usize == indices.len())?;
        let mut flags = declaration.flags;
        if flags.contains(SymbolFlags::UNINTERPRETED) {
            flags = flags | SymbolFlags::CONGRUENT;
        }
        if flags.contains(SymbolFlags::DEFINED) && !self.is_definition_of(slot, Definition(*indices.first()?)) {
            return None;
        }
        let head = Head::Module { slot, code };
        let Symbols { data, indexed, plain } = &mut self.store.symbols;
        let symbol = *indexed.entry((head, indices.into())).or_insert_with(|| {
            let name = declaration.name.as_str().into();
            Symbol(data.insert(SymbolData { indices: indices.into(), name, ..SymbolData::new(head, flags) }))
        });
        if indices.is_empty() {
            data.pin(symbol.0);
            plain.resize(self.store.combination.slots.len(), Vec::new());
            plain[slot.index()].resize(declared.len(), Symbol::NONE);
            plain[slot.index()][code as usize] = symbol;
        }
        Some(symbol)
    }

    /// The slot whose signature interprets `term`: that of its head, or of an equality's sides.
    #[inline]
    pub(crate) fn interpreter(&self, term: Term) -> Option<SlotId> {
        match self.symbol(term) {
            Symbol::EQUAL => self.sort_owner(self.sort(self.arguments(term)[0])),
            symbol => match self.head(symbol) {
                Head::Module { slot, .. } => Some(slot),
                Head::Core | Head::Declared => None,
            },
        }
    }

    pub(crate) fn owner_of_declared(&self) -> Option<SlotId> {
        self.owner_of_declared
    }
}
