//! The names of a rejected declaration or definition. Neither a module's meaning nor an earlier one may
//! stand in for the one that was meant.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::doubts::Spoils;
use super::intent::Intent;
use super::unspecified::operator_named;
use super::{Outcome, Session};
use crate::elaborate::{Namespace, Standing};
use crate::syntax::{Expression, Items, Kind, Names, Position};

#[derive(Default)]
pub(super) struct Redefinitions {
    /// The names that keep a meaning which the script tried to replace, with the depth and place of the
    /// attempt. The depth is `None` if no `pop` would have undone it.
    contested: FxHashMap<String, (Option<u64>, Position)>,
    /// By what it defines, a hash of each command whose repeat could not be told from its result.
    spellings: FxHashMap<String, u64>,
}

impl Redefinitions {
    /// Forgets the attempts that are deeper than `depth`. `None` is outside every scope.
    pub(super) fn truncate(&mut self, depth: Option<u64>) {
        self.contested.retain(|_, (level, _)| *level <= depth);
    }
}

fn word<'n>(command: Expression, names: &'n Names) -> &'n str {
    match command.items().next().map(Expression::kind) {
        Some(Kind::Symbol(name)) => names.text(name),
        _ => "",
    }
}

/// What `command` defines, and a hash of its text.
fn spelling(command: Expression, names: &Names) -> Option<(String, u64)> {
    Some((command.items().nth(1)?.show(names), FxBuildHasher.hash_one(command.show(names))))
}

impl Session {
    /// Runs `command` by `action`. What it does with a contested name spoils the answers that rest on it.
    pub(super) fn watching_names(
        &mut self,
        command: Expression,
        names: &Names,
        action: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        self.scopes.doubts.about_command = self.contested_use(command, names);
        let outcome = action(self);
        let reason = self.scopes.doubts.about_command.take();
        let reply = outcome?;
        let word = word(command, names);
        if let Some(reason) = reason
            && Intent::of(word) != Some(Intent::Ask)
        {
            let is_global = self.options.global_declarations && word != "assert";
            self.doubt(Spoils::Both, if is_global { 0 } else { self.scopes.depth() }, reason);
        }
        if word == "define-sort" || word.starts_with("declare-datatype") || word.ends_with("-rec") {
            self.scopes.redefinitions.spellings.extend(spelling(command, names));
        }
        Ok(reply)
    }

    fn contested_use(&self, command: Expression, names: &Names) -> Option<String> {
        let contested = &self.scopes.redefinitions.contested;
        if contested.is_empty() {
            return None;
        }
        let symbols = (1..command.size()).filter_map(|number| command.part(number)?.symbol().ok());
        let (_, position) = symbols.skip(1).find_map(|name| contested.get(names.text(name)))?;
        Some(format!("the definition at {position} was rejected"))
    }

    /// A command names what it defines first, or else gives a list of lists that each start with a name.
    pub(super) fn lose_names(&mut self, intent: Intent, command: Expression, position: Position, names: &Names) {
        let Some(subject) = command.items().nth(1) else { return };
        if operator_named(subject, names).is_some() {
            return self.doubt(Spoils::Sat, self.scopes.depth(), format!("the definition at {position} was rejected"));
        }
        let word = word(command, names);
        let is_datatype = word.contains("datatype");
        let namespace = if is_datatype || word.contains("sort") { Namespace::Sorts } else { Namespace::Functions };
        let depth = (!self.options.global_declarations).then(|| self.scopes.depth());
        let mut subjects = Vec::from_iter(subject.items().filter_map(|member| member.items().next()));
        // Before SMT-LIB 2.6, the names of datatypes came after their parameters.
        if is_datatype && subjects.is_empty() && subject.kind() == Kind::List {
            let datatypes = command.items().skip(2).flat_map(Expression::items);
            subjects.extend(datatypes.filter_map(|datatype| datatype.items().next()));
        }
        for name in subjects.into_iter().chain([subject]).filter_map(|name| name.symbol().ok()) {
            // No script can hide `Bool`.
            if names.text(name) != "Bool" {
                self.environment.refused.add(namespace, name, depth);
            }
            let is_contested = match self.elaborator(names).standing(namespace, name) {
                Standing::Free => false,
                Standing::Declared => intent == Intent::Define || self.changes_sort_of_constant(command, names),
                Standing::Defined => !self.is_repeat(command, names),
            };
            if is_contested {
                self.scopes.redefinitions.contested.entry(names.text(name).to_owned()).or_insert((depth, position));
            }
        }
        if is_datatype {
            // Its constructors and selectors are among these.
            let heads = (1..command.size()).filter_map(|number| command.part(number)?.items().next()?.symbol().ok());
            heads.for_each(|name| self.environment.refused.add(Namespace::Functions, name, depth));
        }
    }

    /// Arguments tell the uses of two functions apart, but nothing does those of two constants.
    fn changes_sort_of_constant(&mut self, command: Expression, names: &Names) -> bool {
        let (name, sort) = match Vec::from_iter(command.items())[..] {
            [_, name, sort] if word(command, names) == "declare-const" => (name, sort),
            [_, name, domain, sort] if domain.items().is_empty() => (name, sort),
            _ => return false,
        };
        let Ok(constant) = self.elaborator(names).application(name, &[]) else { return false };
        self.elaborator(names).sort(sort).ok() != Some(self.solver.terms().sort(constant))
    }

    /// Whether `command` says just what the definition in force does, as in files that were joined together.
    fn is_repeat(&mut self, command: Expression, names: &Names) -> bool {
        let (name, variables, range, body) = match (word(command, names), &Vec::from_iter(command.items())[1..]) {
            ("define-fun", &[name, variables, range, body]) => (name, variables.items(), range, body),
            ("define-const", &[name, range, body]) => (name, Items::default(), range, body),
            _ => {
                let known = &self.scopes.redefinitions.spellings;
                return spelling(command, names).is_some_and(|(subject, hash)| known.get(&subject) == Some(&hash));
            }
        };
        // Reading the body defines the names of its annotations.
        let before = self.environment.table.mark();
        let is_same = self.elaborator(names).is_defined_as(name, variables, range, body);
        self.environment.table.truncate(before, self.solver.terms_mut());
        is_same.unwrap_or(false)
    }
}
