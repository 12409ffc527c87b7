//! The commands and binding forms that modules declare.

// Each call passes a host that lives for exactly that call.
#![allow(unsafe_code)]

use super::Elaborator;
use super::identifier::starts_with;
use super::script_host::ScriptBridge;
use crate::modules::{Seniority, SlotId};
use crate::syntax::{Expression, Kind, Name, ScriptError};
use crate::terms::Term;
use cdsat_abi::{RSlice, RStr, SyntaxTable};
use smallvec::SmallVec;

type Words = RSlice<'static, RStr<'static>>;

/// One command or form of one module.
#[derive(Clone, Copy)]
pub(crate) struct Extension {
    slot: SlotId,
    table: &'static SyntaxTable,
    code: u32,
}

pub(super) enum Step<'t> {
    Read(Expression<'t>),
    Done(Term),
}

impl Elaborator<'_> {
    pub(crate) fn module_command(&self, word: &str) -> Option<Extension> {
        self.extension(word, |table, seniority| (table.commands, seniority.commands))
    }

    pub(super) fn module_form(&self, word: &str) -> Option<Extension> {
        self.extension(word, |table, seniority| (table.forms, seniority.forms))
    }

    /// The form that starts with `head`, if that is `(_ NAME INDEX ...)` and no operator has the name.
    pub(super) fn indexed_form(&self, head: Expression) -> Option<Extension> {
        if !starts_with(head, Name::INDEXED) || head.items().nth(2).is_none() {
            return None;
        }
        let Kind::Symbol(name) = head.items().nth(1)?.kind() else { return None };
        let word = self.names.text(name);
        if self.terms.operator(word).is_some() { None } else { self.module_form(&format!("_ {word}")) }
    }

    /// `list` gives the words to search, and how many of them are senior.
    fn extension(&self, word: &str, list: fn(&SyntaxTable, Seniority) -> (Words, usize)) -> Option<Extension> {
        let combination = self.terms.combination();
        let readers = combination.slot_ids().filter_map(|slot| {
            let table = combination.slot(slot).first().syntax()?;
            let (words, seniors) = list(table, combination.slot(slot).seniority);
            let code = words.iter().position(|name| *name == word)?;
            Some((code >= seniors, Extension { slot, table, code: code as u32 }))
        });
        readers.min_by_key(|&(is_junior, _)| is_junior).map(|(_, extension)| extension)
    }

    pub(crate) fn run_command(&mut self, command: Extension, whole: Expression) -> Result<(), ScriptError> {
        let mut bridge = ScriptBridge::new(self, command.slot, whole, true);
        unsafe { (command.table.command)(&bridge.host(), command.code) };
        bridge.finish()
    }

    /// Takes a step in the form `whole`, whose terms so far are the operands from `base` on. What it
    /// binds stays bound.
    pub(super) fn step<'t>(
        &mut self,
        form: Extension,
        whole: Expression<'t>,
        base: usize,
    ) -> Result<Step<'t>, ScriptError> {
        let read: SmallVec<[Term; 8]> = self.environment.operands[base..].into();
        let mut bridge = ScriptBridge::new(self, form.slot, whole, false);
        let step = unsafe { (form.table.form)(&bridge.host(), form.code, read[..].into()) };
        bridge.finish()?;
        // Each part is read at most once, so a form ends.
        let part = whole.part(step.node).filter(|_| step.node > 0 && read.len() < whole.size() as usize);
        match part {
            _ if self.terms.is_live(step.result) => match self.terms.unsettled_cause(step.result, &read) {
                Some(cause) => Err(whole.error(cause)),
                None => Ok(Step::Done(step.result)),
            },
            Some(part) if step.result == Term::NONE => Ok(Step::Read(part)),
            _ => {
                let name = self.terms.combination().slot(form.slot).first().name();
                Err(whole.error(format_args!("module {name} failed: it gave this form no meaning")))
            }
        }
    }
}
