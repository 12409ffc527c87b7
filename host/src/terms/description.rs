//! Values in the forms that modules exchange. Their owners take them apart and put them together.

// Each call passes a host, and a receiver, that live for exactly that call.
#![allow(unsafe_code)]

use super::{Sort, Symbol, Terms, Value};
use cdsat_abi::{Context, ValueForm, ValueReceiver, ValueView};
use smallvec::SmallVec;

/// The host's own copy of a [`ValueView`], whose fields it has.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Description {
    pub(crate) form: ValueForm,
    pub(crate) is_negative: bool,
    pub(crate) width: u32,
    pub(crate) digits: SmallVec<[u32; 4]>,
    pub(crate) denominator: SmallVec<[u32; 4]>,
    length: Value,
    default: Value,
    constructor: Symbol,
    parts: Vec<Value>,
}

impl From<&ValueView<'_>> for Description {
    fn from(view: &ValueView) -> Self {
        Self {
            form: view.form,
            is_negative: view.is_negative,
            width: view.width,
            digits: SmallVec::from_slice(&view.digits),
            denominator: SmallVec::from_slice(&view.denominator),
            length: view.length,
            default: view.default,
            constructor: view.constructor,
            parts: view.parts.to_vec(),
        }
    }
}

impl Description {
    pub(super) fn view(&self) -> ValueView<'_> {
        ValueView {
            form: self.form,
            is_negative: self.is_negative,
            width: self.width,
            digits: self.digits[..].into(),
            denominator: self.denominator[..].into(),
            length: self.length,
            default: self.default,
            constructor: self.constructor,
            parts: self.parts[..].into(),
        }
    }
}

unsafe extern "C" fn receive(context: Context, view: &ValueView) {
    unsafe { *context.cast::<Option<Description>>() = Some(view.into()) };
}

impl Terms {
    /// Whether the side that gets `description` can trust the fields that its form uses.
    pub(super) fn is_well_formed(&self, description: &Description) -> bool {
        let Description { digits, denominator, length, default, parts, .. } = description;
        let is_value = |value: &Value| self.is_live(value.term()) && self.is_value(value.term());
        let is_trimmed = digits.last() != Some(&0) && denominator.last() != Some(&0);
        match description.form {
            ValueForm::NUMBER => is_trimmed,
            ValueForm::BITS => {
                let used = digits.last().map_or(0, |last| 32 * digits.len() as u64 - u64::from(last.leading_zeros()));
                is_trimmed && used <= description.width.into()
            }
            ValueForm::ENTRIES => {
                parts.len() % 2 == 0 && parts.iter().chain([default]).chain(&length.some()).all(is_value)
            }
            ValueForm::CONSTRUCTED => self.is_live_symbol(description.constructor) && parts.iter().all(is_value),
            _ => true,
        }
    }

    /// What `value` is, according to the owner of its sort.
    pub(crate) fn describe(&mut self, value: Value) -> Option<Description> {
        let slot = self.sort_owner(self.sort(value.term()))?;
        let mut received: Option<Description> = None;
        if let Some(table) = self.combination.slot(slot).first().description_table() {
            let receiver = ValueReceiver { context: (&raw mut received).cast(), receive };
            self.call(slot, |_, host| unsafe { (table.describe)(host, value, &receiver) });
        }
        let Some(description) = received else { return self.describe_by_literal(value) };
        if !self.is_well_formed(&description) {
            self.blame_slot(slot, "it gave an ill-formed description of a value");
            return None;
        }
        Some(description)
    }

    /// The value of `sort` that has this well-formed `description`, if its owner knows one.
    pub(crate) fn compose(&mut self, sort: Sort, description: &Description) -> Option<Value> {
        let slot = self.sort_owner(sort)?;
        let composed = match self.combination.slot(slot).first().description_table() {
            Some(table) => self.call(slot, |_, host| unsafe { (table.compose)(host, sort, &description.view()) }),
            None => Value::NONE,
        };
        if composed == Value::NONE {
            return self.compose_by_literal(sort, description);
        }
        let term = self.vetted(slot, composed.term(), Some(sort))?;
        if !self.is_value(term) {
            self.blame_slot(slot, "it composed a term that is no value");
        }
        self.as_value(term)
    }
}
