//! Shared predicates: one module makes their atoms, and something else gives them a meaning.
//!
//! At given sorts, the meaning is the first of: the script's definition, the config's choice, that
//! of a module which declares that it interprets the predicate, and an uninterpreted relation. An
//! atom is replaced by its meaning when it is made, so all modules read the same literal.

use super::{Sort, Symbol, Term, Terms, Value};
use crate::modules::SlotId;
use cdsat_abi::Cardinality;

/// A defined predicate is tried on each element of a finite sort, up to this many.
const MAX_TRIED: u64 = 1 << 12;
/// In a larger sort, it is tried on this many more elements than solutions are wanted.
const SPARE_TRIES: u32 = 64;

/// What gives a shared predicate its meaning.
#[derive(Clone)]
pub(crate) enum Interpretation {
    Module(SlotId),
    Definition { parameters: Vec<Term>, body: Term },
    Uninterpreted(Symbol),
}

#[derive(Clone)]
struct Entry {
    name: &'static str,
    sorts: Vec<Sort>,
    interpretation: Interpretation,
    is_defined_by_script: bool,
}

#[derive(Clone, Default)]
pub(super) struct Shared {
    /// What has been used or defined in the open scopes.
    in_force: Vec<Entry>,
    /// What holds unless the script says otherwise. It never changes once it is there.
    defaults: Vec<Entry>,
}

fn find<'a>(entries: &'a [Entry], name: &str, sorts: &[Sort]) -> Option<&'a Entry> {
    entries.iter().find(|entry| entry.name == name && entry.sorts == sorts)
}

impl Entry {
    fn pin(&self, terms: &mut Terms, change: fn(&mut Terms, super::Handle)) {
        self.sorts.iter().for_each(|&sort| change(terms, sort.into()));
        match &self.interpretation {
            Interpretation::Module(_) => {}
            Interpretation::Uninterpreted(symbol) => change(terms, (*symbol).into()),
            Interpretation::Definition { parameters, body } => {
                parameters.iter().chain([body]).for_each(|&term| change(terms, term.into()));
            }
        }
    }
}

impl Terms {
    /// The declared spelling of `name` and its number of arguments, if some module shares it.
    pub(crate) fn shared_predicate(&self, name: &str) -> Option<(&'static str, usize)> {
        let mut declared =
            self.combination.slots.iter().flat_map(|slot| slot.first().signature().shared_predicates.as_slice());
        declared
            .find(|predicate| predicate.name == name)
            .map(|predicate| (predicate.name.as_str(), predicate.arity as usize))
    }

    /// The declared spelling of `name`, or why it cannot be given a meaning at `sorts`.
    pub(crate) fn open_predicate(
        &self,
        name: &str,
        sorts: &[Sort],
        is_defined_by_script: bool,
    ) -> Result<&'static str, String> {
        let (name, arity) =
            self.shared_predicate(name).ok_or_else(|| format!("no module shares a predicate `{name}`"))?;
        if arity != sorts.len() {
            return Err(format!("`{name}` takes {arity} arguments, not {}", sorts.len()));
        }
        let entries = if is_defined_by_script { &self.shared.in_force } else { &self.shared.defaults };
        if let Some(entry) = find(entries, name, sorts) {
            let shown: Vec<String> = sorts.iter().map(|&sort| self.show_sort(sort)).collect();
            let state = if entry.is_defined_by_script || !is_defined_by_script { "defined" } else { "used" };
            return Err(format!("`{name}` has already been {state} at ({})", shown.join(" ")));
        }
        Ok(name)
    }

    /// A module may accept a sort only for what a predicate means, and the sort can outlive the scope
    /// of that use. So those of `roots` and of all that is retained are checked again, which counts as
    /// a use, and nothing is remembered of the others.
    pub(crate) fn renew_uses_by_sorts(&mut self, roots: impl IntoIterator<Item = Term>) -> Result<(), String> {
        (self.definitions.components, self.definitions.ranks) = Default::default();
        for sort in self.sorts_in_use(roots) {
            self.instantiate_sort(sort, &[], &[])?;
            self.sort_rank(sort)?;
        }
        Ok(())
    }

    /// Fixes what `name` means at `sorts`: for good if the config says so, else for the innermost scope.
    pub(crate) fn share(
        &mut self,
        name: &str,
        sorts: &[Sort],
        interpretation: Interpretation,
        is_defined_by_script: bool,
    ) -> Result<(), String> {
        let name = self.open_predicate(name, sorts, is_defined_by_script)?;
        match interpretation {
            Interpretation::Module(slot) if !self.interprets(slot, name, sorts) => {
                return Err(format!(
                    "`{}` does not interpret `{name}` at these sorts",
                    self.combination.slot(slot).key
                ));
            }
            // The search makes atoms from the body, which the simplifier never sees.
            Interpretation::Definition { body, .. } => {
                for constant in self.free_symbols(body) {
                    self.keep_for_good(constant);
                }
            }
            _ => {}
        }
        let entry = Entry { name, sorts: sorts.to_vec(), interpretation, is_defined_by_script };
        entry.pin(self, Self::retain);
        (if is_defined_by_script { &mut self.shared.in_force } else { &mut self.shared.defaults }).push(entry);
        Ok(())
    }

    /// The declared constants and applications in the body of a definition.
    fn free_symbols(&self, body: Term) -> Vec<Term> {
        let mut subterms = super::TermSet::default();
        self.gather([body], &mut subterms);
        let is_parameter = |term: Term| self.has_parameter(term) && self.is_constant(term);
        subterms.members().iter().copied().filter(|&term| self.is_uninterpreted(term) && !is_parameter(term)).collect()
    }

    /// The bodies of the definitions that are in force.
    pub(crate) fn shared_bodies(&self) -> Vec<Term> {
        let body = |entry: &Entry| match entry.interpretation {
            Interpretation::Definition { body, .. } => Some(body),
            _ => None,
        };
        self.shared.in_force.iter().filter_map(body).collect()
    }

    /// Whether a definition says something of the script's own symbols, which no assertion shows.
    pub(crate) fn has_hidden_constraints(&self) -> bool {
        self.shared.in_force.iter().any(|entry| {
            matches!(entry.interpretation, Interpretation::Definition { body, .. } if !self.free_symbols(body).is_empty())
        })
    }

    /// Whether no shared predicate is defined or uninterpreted, so that values mean the same in every model.
    pub(crate) fn modules_interpret_every_predicate(&self) -> bool {
        let mut entries = self.shared.in_force.iter().chain(&self.shared.defaults);
        entries.all(|entry| matches!(entry.interpretation, Interpretation::Module(_)))
    }

    /// Whether `function` is what a shared predicate means where nothing interprets it.
    pub(crate) fn is_shared_relation(&self, function: Symbol) -> bool {
        let mut meanings = self.shared.defaults.iter().map(|entry| &entry.interpretation);
        meanings.any(|meaning| matches!(meaning, Interpretation::Uninterpreted(relation) if *relation == function))
    }

    pub(crate) fn shared_mark(&self) -> usize {
        self.shared.in_force.len()
    }

    /// Forgets the uses and definitions since `mark`. Returns whether a meaning has changed.
    pub(crate) fn restore_shared(&mut self, mark: usize) -> bool {
        let entries = self.shared.in_force.split_off(mark);
        entries.iter().for_each(|entry| entry.pin(self, Self::release));
        entries.iter().any(|entry| entry.is_defined_by_script)
    }

    pub(crate) fn interprets(&mut self, slot: SlotId, name: &str, sorts: &[Sort]) -> bool {
        let declared = self.combination.slot(slot).first().signature().shared_predicates;
        declared.iter().any(|predicate| predicate.name == name && !predicate.interprets.is_empty()) && {
            let arguments: Vec<Term> = sorts.iter().map(|&sort| self.fresh_constant(sort)).collect();
            self.interpret(slot, name, &arguments).is_some()
        }
    }

    /// What the shared predicate `name` means at `sorts`. From now on it counts as used.
    pub(super) fn interpretation(&mut self, name: &'static str, sorts: &[Sort]) -> Interpretation {
        if let Some(entry) = find(&self.shared.in_force, name, sorts) {
            return entry.interpretation.clone();
        }
        let entry = find(&self.shared.defaults, name, sorts).cloned().unwrap_or_else(|| {
            let module = self.combination.slot_ids().find(|&slot| self.interprets(slot, name, sorts));
            let relation = || Interpretation::Uninterpreted(self.named_symbol(name, sorts, Sort::BOOL));
            let interpretation = module.map_or_else(relation, Interpretation::Module);
            let entry = Entry { name, sorts: sorts.to_vec(), interpretation, is_defined_by_script: false };
            if module.is_none() {
                // Lemmas outlive their scope, so they must all be about one relation.
                entry.pin(self, Self::retain);
                self.shared.defaults.push(entry.clone());
            }
            entry
        });
        entry.pin(self, Self::retain);
        self.shared.in_force.push(entry.clone());
        entry.interpretation
    }

    /// An atom of a shared predicate, as what it means.
    pub(super) fn build_shared(&mut self, name: &'static str, arguments: &[Term]) -> Result<Term, String> {
        let arity = self.shared_predicate(name).map_or(0, |(_, arity)| arity);
        if arguments.len() != arity {
            return Err(format!("it takes {arity} arguments"));
        }
        let sorts: Vec<Sort> = arguments.iter().map(|&argument| self.sort(argument)).collect();
        match self.interpretation(name, &sorts) {
            Interpretation::Module(slot) => {
                self.interpret(slot, name, arguments).ok_or_else(|| "its interpreter refused".into())
            }
            Interpretation::Definition { parameters, body } => Ok(self.instantiate(body, &parameters, arguments)),
            Interpretation::Uninterpreted(_) if self.owner_of_declared.is_none() => {
                Err("no module interprets it at these sorts, or provides uninterpreted functions".into())
            }
            Interpretation::Uninterpreted(relation) => Ok(self.raw(relation, arguments, Sort::BOOL)),
        }
    }

    /// How many elements of `sort` make `name` true as its first argument, with `others` after
    /// it, and the first `wanted` of them.
    pub(super) fn solutions(
        &mut self,
        name: &'static str,
        sort: Sort,
        others: &[Value],
        wanted: u32,
    ) -> (Cardinality, Vec<Value>) {
        let mut arguments: Vec<Term> = others.iter().map(|other| other.term()).collect();
        let sorts: Vec<Sort> = [sort].into_iter().chain(arguments.iter().map(|&other| self.sort(other))).collect();
        let (parameters, body) = match self.interpretation(name, &sorts) {
            Interpretation::Module(slot) => return self.solutions_in(slot, name, sort, others, wanted),
            Interpretation::Uninterpreted(_) => return (Cardinality::UNKNOWN, Vec::new()),
            Interpretation::Definition { parameters, body } => (parameters, body),
        };
        let size = self.cardinality(sort).count().filter(|&size| size <= MAX_TRIED);
        let tries = size.map_or(if wanted > 0 { wanted.saturating_add(SPARE_TRIES) } else { 0 }, |size| size as u32);
        let (elements, mut solutions) = (self.enumerate(sort, tries), Vec::new());
        let mut is_exact = size == Some(elements.len() as u64);
        arguments.insert(0, Term::NONE);
        for element in elements {
            arguments[0] = element.term();
            let atom = self.instantiate(body, &parameters, &arguments);
            match self.normalise_over(atom, &arguments) {
                Term::TRUE => solutions.push(element),
                Term::FALSE => {}
                _ => is_exact = false,
            }
        }
        let count = if is_exact { Cardinality(solutions.len() as u64) } else { Cardinality::UNKNOWN };
        solutions.truncate(wanted as usize);
        (count, solutions)
    }
}
