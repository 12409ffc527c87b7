//! What a script has declared and defined, as a stack that scopes cut back.
//!
//! The table pins every handle that it holds, since the solver reclaims the others.

use super::scheme::Scheme;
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
    /// From `declare-sort-parameter`: the placeholder that stands for any sort.
    SortParameter(Sort),
    /// A function whose rank has such placeholders.
    Polymorphic(Box<Scheme>),
    /// An assertion that has them. It binds no name.
    Axiom(Box<Scheme>),
    /// What the scheme at a position is at some sorts: a function or a macro. It binds no name.
    Instance(Box<(Mark, Vec<Sort>, Definition)>),
}

impl Definition {
    /// Applies the definition of a sort.
    pub(super) fn construct(&self, parameters: &[Sort], terms: &mut Terms) -> Result<Sort, String> {
        let wanted = match self {
            Self::Sort(constructor) => return terms.make_sort(constructor, &[], parameters),
            Self::SortMacro(template) if template.parameters.len() != parameters.len() => template.parameters.len(),
            Self::SortMacro(template) if parameters.is_empty() => return Ok(template.body),
            Self::SortMacro(template) => {
                return terms.instantiate_sort(template.body, &template.parameters, parameters);
            }
            _ => 0,
        };
        Err(format!("it takes {wanted} sorts, not {}", parameters.len()))
    }

    fn for_each_handle(&self, visit: &mut dyn FnMut(Handle)) {
        match self {
            Self::Constant(term) | Self::Abbreviation(term) | Self::Named(term) => visit((*term).into()),
            Self::Label(label) => visit(label.formula.into()),
            Self::Function(symbol) | Self::Defined(symbol) => visit((*symbol).into()),
            Self::Macro(template) => template.for_each_handle(visit),
            Self::SortMacro(template) => template.for_each_handle(visit),
            Self::Sort(constructor) => constructor.definition.map(Handle::Definition).into_iter().for_each(visit),
            Self::SortParameter(sort) => visit((*sort).into()),
            Self::Polymorphic(scheme) | Self::Axiom(scheme) => scheme.for_each_handle(visit),
            Self::Instance(instance) => {
                instance.1.iter().for_each(|&sort| visit(sort.into()));
                instance.2.for_each_handle(visit);
            }
        }
    }

    fn meaning(&self, position: Mark) -> Meaning {
        match *self {
            Self::Constant(term) | Self::Abbreviation(term) | Self::Named(term) => Meaning::Term(term),
            Self::Function(symbol) => Meaning::Function(symbol),
            Self::Macro(_) => Meaning::Macro(position),
            Self::Defined(symbol) => Meaning::Defined(symbol),
            Self::Polymorphic(_) => Meaning::Polymorphic(position),
            Self::Instance(ref instance) => instance.2.meaning(position),
            Self::Label(_) | Self::Sort(_) | Self::SortMacro(_) | Self::SortParameter(_) | Self::Axiom(_) => {
                Meaning::Unbound
            }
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
            Self::Polymorphic(scheme) => scheme.rank.clone(),
            _ => return None,
        })
    }

    pub(super) fn is_sort(&self) -> bool {
        matches!(self, Self::Sort(_) | Self::SortMacro(_) | Self::SortParameter(_))
    }

    fn scheme(&self) -> Option<&Scheme> {
        match self {
            Self::Polymorphic(scheme) | Self::Axiom(scheme) => Some(scheme),
            _ => None,
        }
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
    Polymorphic(Mark),
    /// The latest of several definitions.
    Overloaded(Mark),
    /// Remembered so that each operator's spelling is hashed once. A definition replaces it.
    Operator(Operator),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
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
    /// The names that a script has tried in vain to define again, perhaps at other sorts.
    disputed: FxHashSet<Name>,
    /// The position of each instance, by that of its scheme and its sorts.
    instances: FxHashMap<(Mark, Vec<Sort>), Mark>,
    /// The positions of the polymorphic assertions.
    axioms: Vec<Mark>,
    sort_parameters: Vec<Sort>,
    /// How often the text of schemes has each name.
    quoted: FxHashMap<Name, usize>,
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

    /// That of the macro at `position`.
    pub(super) fn template(&self, position: Mark) -> &Template<Term> {
        let definition = match self.definition(position) {
            Definition::Instance(instance) => &instance.2,
            definition => definition,
        };
        let Definition::Macro(template) = definition else { unreachable!("a meaning lasts as long as its definition") };
        template
    }

    pub(super) fn scheme(&self, position: Mark) -> &Scheme {
        self.definition(position).scheme().expect("a meaning lasts as long as its definition")
    }

    /// The function that the declared scheme at `position` is at these `sorts`, of this `rank`. It is the same one
    /// in every scope, since a term of the library may outlive the scope that it was made in.
    pub(super) fn declared_instance(
        &mut self,
        position: Mark,
        sorts: &[Sort],
        rank: &[Sort],
        name: &str,
        terms: &mut Terms,
    ) -> Result<Symbol, String> {
        let (_, Definition::Polymorphic(scheme)) = &mut self.definitions[position.0 as usize] else {
            unreachable!("a meaning lasts as long as its definition");
        };
        if let Some(&function) = scheme.functions.get(sorts) {
            return Ok(function);
        }
        // Its rank has each of the sorts, and so pins them.
        let function = terms.declare_function(name, &rank[..rank.len() - 1], rank[rank.len() - 1])?;
        terms.retain(function);
        scheme.functions.insert(sorts.to_vec(), function);
        Ok(function)
    }

    pub(super) fn instance(&self, scheme: Mark, sorts: &[Sort]) -> Option<Meaning> {
        let position = *self.instances.get(&(scheme, sorts.to_vec()))?;
        Some(self.definition(position).meaning(position))
    }

    /// The scheme and the sorts of each instance, oldest first.
    pub(super) fn instances(&self) -> Vec<(Mark, Vec<Sort>)> {
        let mut instances: Vec<_> = self.instances.iter().collect();
        instances.sort_by_key(|&(_, position)| *position);
        instances.into_iter().map(|(key, _)| key.clone()).collect()
    }

    pub(super) fn axioms(&self) -> &[Mark] {
        &self.axioms
    }

    pub(super) fn entry(&self, name: Name) -> Entry {
        self.entries[name.index()]
    }

    /// Exchanges what these names mean with what they meant at another time.
    pub(super) fn swap_entries(&mut self, entries: &mut [(Name, Entry)]) {
        entries.iter_mut().for_each(|(name, entry)| std::mem::swap(&mut self.entries[name.index()], entry));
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
    /// a name may have several meanings as a function if [`Self::may_overload`] says so.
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
            if !self.may_overload(entry.meaning, &definition, terms) {
                let rank = definition.rank(terms);
                if self.alternatives(entry.meaning).into_iter().all(|one| self.rank(one, terms) != rank) {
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
        self.push(name, definition, terms);
        true
    }

    /// Whether `definition` can be told apart from each earlier `meaning` of its name: by its rank, or because
    /// a module says so of its operator. The rank of a recursive function is known only to its module.
    fn may_overload(&self, meaning: Meaning, definition: &Definition, terms: &Terms) -> bool {
        let is_tolerant = |one: Meaning| matches!(one, Meaning::Defined(symbol) if terms.flags(symbol).contains(SymbolFlags::OVERLOADED));
        if is_tolerant(definition.meaning(self.mark())) {
            return true;
        }
        // Cores and assignments give the name of a term alone.
        let rank = if let Definition::Named(_) = definition { None } else { definition.rank(terms) };
        let differs = |one| rank.is_some() && self.rank(one, terms).is_some_and(|other| Some(other) != rank);
        self.alternatives(meaning).into_iter().all(|one| is_tolerant(one) || differs(one))
    }

    /// Adds `definition` to the stack, with no change to what `name` means. Returns what it means itself.
    pub(super) fn push(&mut self, name: Name, definition: Definition, terms: &mut Terms) -> Meaning {
        let position = self.mark();
        match &definition {
            Definition::Instance(instance) => drop(self.instances.insert((instance.0, instance.1.clone()), position)),
            Definition::Axiom(_) => self.axioms.push(position),
            Definition::SortParameter(sort) => self.sort_parameters.push(*sort),
            _ => {}
        }
        for name in definition.scheme().into_iter().flat_map(Scheme::names) {
            *self.quoted.entry(name).or_default() += 1;
        }
        definition.for_each_handle(&mut |handle| terms.retain(handle));
        let meaning = definition.meaning(position);
        self.definitions.push((name, definition));
        meaning
    }

    /// A definition of `name` was refused before its rank was known.
    pub(super) fn dispute(&mut self, name: Name) {
        if !matches!(self.entries[name.index()].meaning, Meaning::Unbound | Meaning::Operator(_)) {
            self.disputed.insert(name);
        }
    }

    pub(super) fn rank(&self, meaning: Meaning, terms: &Terms) -> Option<Vec<Sort>> {
        match meaning {
            Meaning::Term(term) => Definition::Constant(term).rank(terms),
            Meaning::Function(symbol) => Definition::Function(symbol).rank(terms),
            Meaning::Macro(position) | Meaning::Polymorphic(position) => self.definition(position).rank(terms),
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
            match (&definition, entry.meaning) {
                (Definition::Instance(instance), _) => drop(self.instances.remove(&(instance.0, instance.1.clone()))),
                (Definition::Axiom(_), _) => drop(self.axioms.pop()),
                (Definition::SortParameter(_), _) => {
                    self.sort_parameters.pop();
                    entry.sort = None;
                }
                (Definition::Label(_), _) => {}
                _ if definition.is_sort() => entry.sort = None,
                (_, Meaning::Overloaded(latest)) => entry.meaning = self.overloaded.remove(&latest).unwrap_or_default(),
                _ => {
                    entry.meaning = Meaning::Unbound;
                    self.disputed.remove(&name);
                }
            }
            for name in definition.scheme().into_iter().flat_map(Scheme::names) {
                let count = self.quoted.entry(name).or_default();
                *count -= 1;
                if *count == 0 {
                    self.quoted.remove(&name);
                }
            }
            definition.for_each_handle(&mut |handle| terms.release(handle));
        }
    }

    /// Whether anything would be lost if `name` were given to another spelling.
    pub(crate) fn uses(&self, name: Name) -> bool {
        self.defines(name) || self.quoted.contains_key(&name)
    }

    pub(super) fn defines(&self, name: Name) -> bool {
        let entry = self.entries.get(name.index());
        entry.is_some_and(|entry| entry.sort.is_some() || !matches!(entry.meaning, Meaning::Unbound))
    }

    /// The names of the latest sorts or else functions, enough to find a typing slip among.
    pub(super) fn recent_names(&self, sorts: bool) -> impl Iterator<Item = Name> {
        let recent = self.definitions.iter().rev().take(500);
        recent
            .filter(move |(_, definition)| definition.is_sort() == sorts && !matches!(definition, Definition::Axiom(_)))
            .map(|&(name, _)| name)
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

    /// Whether any of `sorts` has the placeholder of a sort parameter in it.
    pub(super) fn is_generic(&self, sorts: &[Sort], terms: &Terms) -> bool {
        sorts
            .iter()
            .any(|&sort| self.sort_parameters.contains(&sort) || self.is_generic(terms.sort_parameters(sort), terms))
    }

    /// The declared constants and functions, oldest first. A polymorphic one is there at the sorts that it is used at.
    pub(crate) fn declared(&self, terms: &Terms) -> Vec<Symbol> {
        let symbols = self.definitions.iter().filter_map(|(_, definition)| match *definition {
            Definition::Constant(term) => Some(terms.symbol(term)),
            Definition::Function(symbol) => Some(symbol),
            Definition::Instance(ref instance) => match instance.2 {
                Definition::Function(symbol) if !self.is_generic(&instance.1, terms) => Some(symbol),
                _ => None,
            },
            _ => None,
        });
        symbols.collect()
    }
}
