//! The sorts and operators that modules define in SMT-LIB text, such as `List`.
//!
//! They are looked up late, so whatever a script or a signature has comes first. A
//! text is run only once a script needs it, in a table of its own that no scope cuts back.

use std::sync::Arc;

use super::table::Definition;
use super::{Elaborator, Environment};
use crate::modules::SlotId;
use crate::syntax::{Expression, Name, Names, ScriptError, read_list};
use crate::terms::{Sort, SortConstructor, Symbol, Terms};

#[derive(Default)]
pub(super) struct Preambles {
    /// What has been defined so far.
    store: Option<Box<(Environment, Names)>>,
    /// The slots whose texts have been run.
    done: Vec<SlotId>,
    /// Whether these belong to that store, whose texts cannot call for further ones.
    pub(super) is_inner: bool,
}

fn mentions(text: &str, name: &str) -> bool {
    text.split(|character: char| character.is_whitespace() || "()".contains(character)).any(|word| word == name)
}

impl Preambles {
    /// Runs each text that may define `name`.
    fn prepare(&mut self, name: &str, terms: &mut Terms) -> Result<(), String> {
        if self.is_inner || self.find(name).is_some() {
            return Ok(());
        }
        let combination = Arc::clone(terms.combination());
        for slot in combination.newcomers_last() {
            let module = combination.slot(slot).first();
            let text = module.preamble().map_or("", |preamble| preamble.text.as_str());
            if !name.is_empty() && !self.done.contains(&slot) && mentions(text, name) {
                terms.between_steps(|terms| self.run(text, terms))?;
                self.done.push(slot);
            }
        }
        Ok(())
    }

    fn run(&mut self, text: &str, terms: &mut Terms) -> Result<(), String> {
        let (environment, names) = &mut **self.store.get_or_insert_default();
        environment.preambles.is_inner = true;
        let commands = read_list(text, names)?;
        environment.table.make_room(names);
        let before = environment.table.mark();
        let mut elaborator = Elaborator { environment, names, terms };
        let outcome = commands.root().items().try_for_each(|command| elaborator.preamble_command(command));
        outcome.map_err(|error| {
            if environment.table.mark() > before {
                environment.table.truncate(before, terms);
            }
            error.cause().to_owned()
        })
    }

    /// `text` as a name of the store, if that defines it.
    fn find(&self, text: &str) -> Option<(&Environment, Name)> {
        let (environment, names) = self.store.as_deref()?;
        let name = names.find(text).filter(|&name| environment.table.defines(name))?;
        Some((environment, name))
    }

    /// The operators of this name that have been defined so far.
    pub(super) fn known_operators(&self, text: &str) -> Vec<Symbol> {
        self.find(text).map_or_else(Vec::new, |(environment, name)| environment.table.defined(name).collect())
    }

    /// The operators that a script can mean by `text`.
    pub(super) fn operators(&mut self, text: &str, terms: &mut Terms) -> Vec<Symbol> {
        if text.starts_with('@') || self.prepare(text, terms).is_err() {
            return Vec::new();
        }
        self.known_operators(text)
    }

    /// The sort that a script means by `text` with these `parameters`, if a preamble has the name.
    pub(super) fn sort(&mut self, text: &str, parameters: &[Sort], terms: &mut Terms) -> Option<Result<Sort, String>> {
        if text.starts_with('@') {
            return None;
        }
        if let Err(cause) = self.prepare(text, terms) {
            return Some(Err(cause));
        }
        let (environment, name) = self.find(text)?;
        Some(environment.table.sort(name)?.construct(parameters, terms))
    }

    /// A module's sort with more `parameters` than its `constructor` takes. The first ones make up a tuple.
    pub(super) fn tupled_sort(
        &mut self,
        constructor: &SortConstructor,
        indices: &[u32],
        parameters: &[Sort],
        terms: &mut Terms,
    ) -> Result<Sort, String> {
        self.prepare("@Pair", terms).map_err(|cause| format!("several indices need tuples, but {cause}"))?;
        let pair_sort = self.find("@Pair").and_then(|(environment, name)| environment.table.sort(name));
        let (Some(pair_sort @ Definition::Sort(_)), &[pair]) = (pair_sort, &self.known_operators("@pair")[..]) else {
            return Err("its module defines no tuples for several indices".into());
        };
        terms.set_pair_constructor(pair);
        let (firsts, rest) = parameters.split_at(parameters.len() - constructor.parameters);
        let mut tuple = rest[0];
        for &first in firsts.iter().rev() {
            tuple = pair_sort.construct(&[first, tuple], terms)?;
        }
        terms.make_sort(constructor, indices, &[&[tuple], &rest[1..]].concat())
    }
}

impl Elaborator<'_> {
    fn preamble_command(&mut self, command: Expression) -> Result<(), ScriptError> {
        self.environment.variables.truncate(0);
        self.environment.sort_variables.truncate(0);
        self.environment.literals.truncate(0);
        let word = self.names.text(command.items().next().unwrap_or(command).symbol()?);
        if let ("define-sort", Some([_, name, variables, body])) = (word, command.items().exactly()) {
            return self.define_sort(name, variables.list("names")?, body);
        }
        match self.module_command(word) {
            Some(extension) => self.run_command(extension, command),
            None => Err(command.error(format_args!("no module provides the command `{word}`"))),
        }
    }
}
