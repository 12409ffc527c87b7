//! The sorts and operators that scripts define through modules' commands.

use super::slab::Slab;
use super::symbols::Indices;
use super::{Head, Sort, SortHead, Symbol, Term, Terms};
use crate::modules::SlotId;
use cdsat_abi::{Definition, SymbolFlags};
use rustc_hash::FxHashMap;

/// How an operator is printed.
#[derive(Clone)]
pub(super) struct Label {
    pub(super) name: Box<str>,
    code: u32,
    pub(super) is_ascribed: bool,
}

#[derive(Clone)]
pub(super) struct DefinitionData {
    pub(super) slot: SlotId,
    /// For a sort: its name as printed, and how many parameters it has.
    pub(super) sort: Option<(Box<str>, usize)>,
    pub(super) labels: FxHashMap<Indices, Label>,
    pub(super) words: Vec<u32>,
    pub(super) sorts: Vec<Sort>,
    pub(super) terms: Vec<Term>,
}

#[derive(Clone, Default)]
pub(super) struct Definitions {
    pub(super) data: Slab<DefinitionData>,
    /// Those of the command under way, whose module may yet rework the terms that it has read.
    pub(super) recent: Vec<Definition>,
    /// What has been worked out for sorts, until the store is swept.
    pub(super) components: FxHashMap<Sort, Box<[Sort]>>,
    pub(super) ranks: FxHashMap<Sort, u32>,
}

impl Terms {
    pub(crate) fn new_definition(&mut self, slot: SlotId) -> Definition {
        let (words, sorts, terms) = Default::default();
        let data = DefinitionData { slot, sort: None, labels: FxHashMap::default(), words, sorts, terms };
        let definition = Definition(self.definitions.data.insert(data));
        self.definitions.recent.push(definition);
        self.definitions.ranks.clear();
        definition
    }

    pub(crate) fn start_command(&mut self) {
        self.definitions.recent.clear();
        self.pending.clear();
    }

    /// Runs `commands`, whose definitions are complete when they end, in the middle of another command.
    pub(crate) fn between_steps<R>(&mut self, commands: impl FnOnce(&mut Self) -> R) -> R {
        let recent = std::mem::take(&mut self.definitions.recent);
        let result = commands(self);
        self.definitions.recent = recent;
        result
    }

    pub(crate) fn is_definition_of(&self, slot: SlotId, definition: Definition) -> bool {
        self.definitions.data.get(definition.0).is_some_and(|data| data.slot == slot)
    }

    /// Returns whether the contents are live, and have a placeholder for each parameter.
    pub(crate) fn complete(&mut self, definition: Definition, words: &[u32], sorts: &[Sort], terms: &[Term]) -> bool {
        let parameters = self.definitions.data[definition.0].sort.as_ref().map_or(0, |sort| sort.1);
        let is_live = sorts.iter().all(|&sort| self.is_live_sort(sort)) && terms.iter().all(|&term| self.is_live(term));
        if is_live && sorts.len() >= parameters {
            let data = &mut self.definitions.data[definition.0];
            (data.words, data.sorts, data.terms) = (words.into(), sorts.into(), terms.into());
            (self.definitions.components, self.definitions.ranks) = Default::default();
        }
        is_live && sorts.len() >= parameters
    }

    /// The `DEFINED` operator at `code` with these indices, which from now on prints as `name`.
    pub(crate) fn label(
        &mut self,
        (slot, code): (SlotId, u32),
        indices: &[u32],
        name: &str,
        is_ascribed: bool,
    ) -> Option<Symbol> {
        let symbol = self.module_symbol(slot, code, indices)?;
        let definition = self.definition_of_symbol(symbol)?;
        let labels = &mut self.definitions.data[definition.0].labels;
        labels.insert(indices.into(), Label { name: name.into(), code, is_ascribed });
        Some(symbol)
    }

    /// Has a named operator print with `as`, now that its name has other meanings.
    pub(crate) fn ascribe(&mut self, symbol: Symbol) {
        let indices = &self.store.symbols.data[symbol.0].indices;
        self.store.definitions.data[indices[0]]
            .labels
            .get_mut(indices)
            .into_iter()
            .for_each(|label| label.is_ascribed = true);
    }

    pub(super) fn label_of(&self, symbol: Symbol) -> Option<&Label> {
        self.definitions.data[self.definition_of_symbol(symbol)?.0].labels.get(self.indices(symbol))
    }

    pub(crate) fn indices(&self, symbol: Symbol) -> &[u32] {
        &self.symbols.data[symbol.0].indices
    }

    pub(crate) fn definition_of_symbol(&self, symbol: Symbol) -> Option<Definition> {
        self.flags(symbol)
            .contains(SymbolFlags::DEFINED)
            .then(|| self.indices(symbol).first().copied().map(Definition))?
    }

    /// What the definition of `symbol` is made of, such as the body of a recursive function.
    pub(crate) fn terms_of_definition(&self, symbol: Symbol) -> &[Term] {
        self.definition_of_symbol(symbol).map_or(&[], |definition| &self.definitions.data[definition.0].terms)
    }

    /// Whether a script has defined `symbol` without a body, as it does the operators of a sort.
    pub(crate) fn is_plainly_defined(&self, symbol: Symbol) -> bool {
        self.definition_of_symbol(symbol).is_some_and(|definition| self.definitions.data[definition.0].terms.is_empty())
    }

    /// Whether `symbol` is a module's own form of one of its visible operators, whose name it has.
    pub(crate) fn is_form_of_visible_operator(&self, symbol: Symbol) -> bool {
        let Head::Module { slot, code } = self.head(symbol) else { return false };
        let symbols = self.combination.slot(slot).first().signature().symbols.as_slice();
        let Some(own) = symbols.get(code as usize) else { return false };
        self.definition_of_symbol(symbol).is_none()
            && symbols.iter().any(|other| other.name == own.name && !other.flags.contains(SymbolFlags::HIDDEN))
    }

    pub(crate) fn definition_of_sort(&self, sort: Sort) -> Option<Definition> {
        let data = &self.sorts.data[sort.0];
        matches!(data.head, SortHead::Module { code: Definition::SORT_CODE, .. }).then(|| Definition(data.indices[0]))
    }

    /// What `(_ name X)` means, where `X` is the name of `index`. With `as_prefix`, the same for `name-X`.
    pub(crate) fn indexed_by(&mut self, name: &str, index: Symbol, as_prefix: bool) -> Option<Symbol> {
        let Head::Module { slot, .. } = self.head(index) else { return None };
        let wanted = if as_prefix { SymbolFlags::DEFINED | SymbolFlags::PREFIX } else { SymbolFlags::DEFINED };
        let code = self.combination.slot(slot).first().signature().symbols.iter().position(|symbol| {
            symbol.name == name && symbol.flags.contains(wanted) && !symbol.flags.contains(SymbolFlags::HIDDEN)
        })?;
        self.module_symbol(slot, code as u32, &Indices::from(self.indices(index)))
    }

    /// All that scripts have defined through the module of `slot`: its sorts without parameters, and
    /// its operators, with those that they can index.
    pub(crate) fn defined_by(&mut self, slot: SlotId) -> (Vec<Sort>, Vec<Symbol>) {
        let (mut plain, mut named) = (Vec::new(), Vec::new());
        for (position, data) in self.definitions.data.iter_mut().filter(|(_, data)| data.slot == slot) {
            plain.push(position);
            named.extend(data.labels.iter().map(|(indices, label)| (indices.clone(), label.code)));
        }
        named.sort_unstable();
        let sorts = plain
            .into_iter()
            .filter_map(|position| self.module_sort(slot, Definition::SORT_CODE, &[position], &[]))
            .collect();
        let mut symbols: Vec<Symbol> =
            named.into_iter().filter_map(|(indices, code)| self.module_symbol(slot, code, &indices)).collect();
        for index in symbols.clone() {
            let declared = self.combination.slot(slot).first().signature().symbols.as_slice();
            symbols.extend(declared.iter().filter_map(|symbol| self.indexed_by(&symbol.name, index, false)));
        }
        (sorts, symbols)
    }

    /// The sorts that the values of `sort` are made of.
    pub(super) fn components(&mut self, sort: Sort) -> Result<&[Sort], String> {
        let Some(definition) = self.definition_of_sort(sort) else { return Ok(&self.sorts.data[sort.0].parameters) };
        if !self.definitions.components.contains_key(&sort) {
            let (arguments, all) =
                (self.sorts.data[sort.0].parameters.clone(), self.definitions.data[definition.0].sorts.clone());
            let (placeholders, parts) = all.split_at(arguments.len().min(all.len()));
            // To check a part, its module may make a sort that leads back here. The rank of that comes out wrong.
            self.definitions.components.insert(sort, Box::default());
            let ranks = std::mem::take(&mut self.definitions.ranks);
            let parts = parts.iter().map(|&part| self.instantiate_sort(part, placeholders, &arguments));
            let parts = parts.collect::<Result<_, _>>();
            self.definitions.ranks = ranks;
            self.definitions.components.remove(&sort);
            self.definitions.components.insert(sort, parts?);
        }
        Ok(&self.definitions.components[&sort])
    }
}
