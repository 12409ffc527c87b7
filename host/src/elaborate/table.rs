//! What a script has declared and defined, as a stack that scopes cut back.
//!
//! The table pins every handle that it holds, since the solver reclaims the others.

use crate::syntax::{Name, Names};
use crate::terms::{Handle, Operator, Sort, SortConstructor, Symbol, Term, Terms};
use cdsat_abi::SymbolFlags;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// A body and the placeholders that stand for its arguments.
pub(super) struct Template<T> {
    pub(super) parameters: Vec<T>,
    pub(super) body: T,
}

impl<T: Copy + Into<Handle>> Template<T> {
    fn for_each_handle(&self, visit: impl FnMut(Handle)) {
        self.parameters.iter().chain([&self.body]).map(|&part| part.into()).for_each(visit);
    }
}

/// From `:lblpos` or `:lblneg`: a name to report when a model needs `formula` to have this `truth` value.
pub(crate) struct Label {
    pub(crate) name: String,
    pub(crate) formula: Term,
    pub(crate) truth: bool,
}

/// What a script made a name stand for.
pub(super) enum Definition {
    Constant(Term),
    Function(Symbol),
    /// A defined constant.
    Abbreviation(Term),
    /// A term with the attribute `:named`.
    Named(Term),
    /// It binds no name, but lasts as a definition does.
    Label(Box<Label>),
    Macro(Box<Template<Term>>),
    /// An operator that a module's command has named.
    Defined(Symbol),
    Sort(Box<SortConstructor>),
    SortMacro(Box<Template<Sort>>),
}

impl Definition {
    fn for_each_handle(&self, mut visit: impl FnMut(Handle)) {
        match self {
            Self::Constant(term) | Self::Abbreviation(term) | Self::Named(term) => visit((*term).into()),
            Self::Label(label) => visit(label.formula.into()),
            Self::Function(symbol) | Self::Defined(symbol) => visit((*symbol).into()),
            Self::Macro(template) => template.for_each_handle(visit),
            Self::SortMacro(template) => template.for_each_handle(visit),
            Self::Sort(constructor) => constructor.definition.map(Handle::Definition).into_iter().for_each(visit),
        }
    }

    fn meaning(&self, position: Mark) -> Meaning {
        match *self {
            Self::Constant(term) | Self::Abbreviation(term) | Self::Named(term) => Meaning::Term(term),
            Self::Function(symbol) => Meaning::Function(symbol),
            Self::Macro(_) => Meaning::Macro(position),
            Self::Defined(symbol) => Meaning::Defined(symbol),
            Self::Label(_) | Self::Sort(_) | Self::SortMacro(_) => Meaning::Unbound,
        }
    }

    /// The sorts of the arguments and then of the result, if it has just one such list.
    fn rank(&self, terms: &Terms) -> Option<Vec<Sort>> {
        Some(match self {
            Self::Constant(term) | Self::Abbreviation(term) | Self::Named(term) => vec![terms.sort(*term)],
            Self::Function(symbol) => [terms.rank(*symbol).0, &[terms.rank(*symbol).1]].concat(),
            Self::Macro(template) => {
                template.parameters.iter().chain([&template.body]).map(|&term| terms.sort(term)).collect()
            }
            Self::Label(_) | Self::Defined(_) | Self::Sort(_) | Self::SortMacro(_) => return None,
        })
    }

    pub(super) fn is_sort(&self) -> bool {
        matches!(self, Self::Sort(_) | Self::SortMacro(_))
    }
}

/// A height of the stack of definitions, or the position of the one made at that height.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Mark(pub(super) u32);

/// What a name means in a term.
#[derive(Clone, Copy, Default)]
pub(super) enum Meaning {
    #[default]
    Unbound,
    Term(Term),
    Function(Symbol),
    Macro(Mark),
    Defined(Symbol),
    /// The latest of several definitions.
    Overloaded(Mark),
    /// Remembered so that each operator's spelling is hashed once. A definition replaces it.
    Operator(Operator),
}

#[derive(Clone, Copy, Default)]
struct Entry {
    meaning: Meaning,
    sort: Option<Mark>,
}

#[derive(Default)]
pub(crate) struct SymbolTable {
    /// By name.
    entries: Vec<Entry>,
    definitions: Vec<(Name, Definition)>,
    /// For each definition that overloads a name, what the name meant before.
    overloaded: FxHashMap<Mark, Meaning>,
    /// The names that a script has tried to define again at other sorts, which Z3 allows.
    disputed: FxHashSet<Name>,
}

impl SymbolTable {
    pub(super) fn make_room(&mut self, names: &Names) {
        self.entries.resize(names.index_limit(), Entry::default());
    }

    /// The script's meaning of `name`, or else the modules'.
    #[inline]
    pub(super) fn meaning(&mut self, name: Name, names: &Names, terms: &Terms) -> Meaning {
        let meaning = &mut self.entries[name.index()].meaning;
        if let Meaning::Unbound = meaning
            && let Some(operator) = terms.operator(names.text(name))
        {
            *meaning = Meaning::Operator(operator);
        }
        *meaning
    }

    pub(super) fn definition(&self, position: Mark) -> &Definition {
        &self.definitions[position.0 as usize].1
    }

    pub(super) fn sort(&self, name: Name) -> Option<&Definition> {
        self.entries[name.index()].sort.map(|position| self.definition(position))
    }

    /// The plain meanings that `meaning` stands for, latest first.
    pub(super) fn alternatives(&self, mut meaning: Meaning) -> SmallVec<[Meaning; 2]> {
        let mut alternatives = SmallVec::new();
        while let Meaning::Overloaded(position) = meaning {
            alternatives.push(self.definition(position).meaning(position));
            meaning = self.overloaded[&position];
        }
        alternatives.push(meaning);
        alternatives
    }

    /// The operators that modules' commands have given this `name`.
    pub(super) fn defined(&self, name: Name) -> impl Iterator<Item = Symbol> + use<> {
        self.alternatives(self.entries[name.index()].meaning).into_iter().filter_map(|meaning| match meaning {
            Meaning::Defined(symbol) => Some(symbol),
            _ => None,
        })
    }

    /// Adds a definition, unless the script has one of this name. Sorts have names of their own, and
    /// of the meanings of one name, all but one must be operators that may be overloaded.
    #[must_use]
    pub(super) fn define(&mut self, name: Name, definition: Definition, terms: &mut Terms) -> bool {
        let (position, mut entry) = (self.mark(), self.entries[name.index()]);
        let meaning = definition.meaning(position);
        if definition.is_sort() {
            if entry.sort.replace(position).is_some() {
                return false;
            }
        } else if matches!(entry.meaning, Meaning::Unbound | Meaning::Operator(_)) {
            entry.meaning = meaning;
        } else {
            let mut all = self.alternatives(entry.meaning);
            all.push(meaning);
            let is_tolerant = |one: &Meaning| matches!(*one, Meaning::Defined(symbol) if terms.flags(symbol).contains(SymbolFlags::OVERLOADED));
            if all.iter().filter(|one| !is_tolerant(one)).count() > 1 {
                if self.rank(entry.meaning, terms) != definition.rank(terms) {
                    self.disputed.insert(name);
                }
                return false;
            }
            for one in all {
                if let Meaning::Defined(symbol) = one {
                    terms.ascribe(symbol);
                }
            }
            self.overloaded.insert(position, std::mem::replace(&mut entry.meaning, Meaning::Overloaded(position)));
        }
        self.entries[name.index()] = entry;
        definition.for_each_handle(|handle| terms.retain(handle));
        self.definitions.push((name, definition));
        true
    }

    pub(super) fn rank(&self, meaning: Meaning, terms: &Terms) -> Option<Vec<Sort>> {
        match meaning {
            Meaning::Term(term) => Definition::Constant(term).rank(terms),
            Meaning::Function(symbol) => Definition::Function(symbol).rank(terms),
            Meaning::Macro(position) => self.definition(position).rank(terms),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn is_disputed(&self, name: Name) -> bool {
        self.disputed.contains(&name)
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.definitions.len() as u32)
    }

    /// Drops the definitions made since `mark`.
    pub(crate) fn truncate(&mut self, mark: Mark, terms: &mut Terms) {
        terms.unhide_from(mark.0);
        for (name, definition) in self.definitions.drain(mark.min(self.mark()).0 as usize..).rev() {
            let entry = &mut self.entries[name.index()];
            match entry.meaning {
                _ if matches!(definition, Definition::Label(_)) => {}
                _ if definition.is_sort() => entry.sort = None,
                Meaning::Overloaded(latest) => entry.meaning = self.overloaded.remove(&latest).unwrap_or_default(),
                _ => {
                    entry.meaning = Meaning::Unbound;
                    self.disputed.remove(&name);
                }
            }
            definition.for_each_handle(|handle| terms.release(handle));
        }
    }

    /// Whether anything would be lost if `name` were given to another spelling.
    pub(crate) fn uses(&self, name: Name) -> bool {
        let entry = self.entries.get(name.index());
        entry.is_some_and(|entry| entry.sort.is_some() || !matches!(entry.meaning, Meaning::Unbound))
    }

    /// The names of the latest sorts or else functions, enough to find a typing slip among.
    pub(super) fn recent_names(&self, sorts: bool) -> impl Iterator<Item = Name> {
        let recent = self.definitions.iter().rev().take(500);
        recent.filter(move |(_, definition)| definition.is_sort() == sorts).map(|&(name, _)| name)
    }

    /// The terms that have been named since `mark`, oldest first.
    pub(crate) fn named_since(&self, mark: Mark) -> impl Iterator<Item = (Name, Term)> {
        self.definitions[mark.0 as usize..].iter().filter_map(|(name, definition)| match *definition {
            Definition::Named(term) => Some((*name, term)),
            _ => None,
        })
    }

    pub(super) fn add_label(&mut self, label: Label, terms: &mut Terms) {
        terms.retain(label.formula);
        self.definitions.push((Name::ANNOTATION, Definition::Label(Box::new(label))));
    }

    /// The labels of the open scopes, oldest first.
    pub(crate) fn labels(&self) -> impl Iterator<Item = &Label> {
        self.definitions.iter().filter_map(|(_, definition)| match definition {
            Definition::Label(label) => Some(&**label),
            _ => None,
        })
    }

    /// The declared constants and functions, oldest first.
    pub(crate) fn declared(&self, terms: &Terms) -> Vec<Symbol> {
        let symbols = self.definitions.iter().filter_map(|(_, definition)| match *definition {
            Definition::Constant(term) => Some(terms.symbol(term)),
            Definition::Function(symbol) => Some(symbol),
            _ => None,
        });
        symbols.collect()
    }
}
