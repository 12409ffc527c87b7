//! Taking any module's values apart, and putting them together. Their owner does the work.

// As for the rest of `Terms`. A receiver's context is a variable of the function that passes it.
#![allow(unsafe_code)]

use crate::{BitString, Number, Sort, Symbol, Terms, Value};
use cdsat_abi::{Context, ValueForm, ValueReceiver, ValueTable, ValueView};

/// A value, in a form that does not depend on its owner's encoding.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Description {
    /// An integer or a rational.
    Number(Number),
    /// A bit-vector.
    Bits(BitString),
    /// An array, a set, or another container.
    Entries(Entries),
    /// A value of a datatype: its constructor, and its fields.
    Constructed(Symbol, Vec<Value>),
}

/// A container, as a function from indices to elements. A set maps its members to `true`, and a bag to their counts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entries {
    /// Its length, if its theory has lengths. That of a map is the set of its keys.
    pub length: Option<Value>,
    /// What it holds at every index that its length admits and `cells` does not list.
    pub default: Value,
    /// Indices with their elements. If an index comes twice, the later element counts.
    pub cells: Vec<(Value, Value)>,
}

impl Description {
    /// `None` for a form of a later release.
    pub(crate) fn read(view: &ValueView) -> Option<Self> {
        Some(match view.form {
            ValueForm::NUMBER if view.denominator.is_empty() => {
                Self::Number(Number::integer(view.is_negative, &view.digits))
            }
            ValueForm::NUMBER => Self::Number(Number::fraction(view.is_negative, &view.digits, &view.denominator)),
            ValueForm::BITS => Self::Bits(BitString::new(view.width, &view.digits)),
            ValueForm::ENTRIES => {
                let cells = view.parts.chunks_exact(2).map(|cell| (cell[0], cell[1])).collect();
                Self::Entries(Entries { length: view.length.some(), default: view.default, cells })
            }
            ValueForm::CONSTRUCTED => Self::Constructed(view.constructor, view.parts.to_vec()),
            _ => return None,
        })
    }

    /// Lends `body` the form that crosses the boundary.
    pub(crate) fn with_view<R>(&self, body: impl FnOnce(&ValueView) -> R) -> R {
        match self {
            Self::Number(number) => {
                let denominator = if number.is_integer() { &[] } else { number.denominator() };
                body(&ValueView {
                    is_negative: number.is_negative(),
                    digits: number.numerator().into(),
                    denominator: denominator.into(),
                    ..ValueView::blank(ValueForm::NUMBER)
                })
            }
            Self::Bits(bits) => body(&ValueView {
                width: bits.width(),
                digits: bits.digits().into(),
                ..ValueView::blank(ValueForm::BITS)
            }),
            Self::Entries(entries) => {
                let parts: Vec<Value> = entries.cells.iter().flat_map(|&(index, element)| [index, element]).collect();
                body(&ValueView {
                    length: entries.length.unwrap_or(Value::NONE),
                    default: entries.default,
                    parts: parts[..].into(),
                    ..ValueView::blank(ValueForm::ENTRIES)
                })
            }
            Self::Constructed(constructor, fields) => body(&ValueView {
                constructor: *constructor,
                parts: fields[..].into(),
                ..ValueView::blank(ValueForm::CONSTRUCTED)
            }),
        }
    }
}

unsafe extern "C" fn receive(context: Context, view: &ValueView) {
    unsafe { *context.cast::<Option<Description>>() = Description::read(view) };
}

/// Each gives `None` in a host that lacks `values/1`.
impl Terms<'_> {
    fn value_table(&self) -> Option<&'static ValueTable> {
        self.extension(ValueTable::NAME)
    }

    /// What `value` is. Booleans, elements of declared sorts and irrational numbers have no description.
    pub fn describe(&mut self, value: Value) -> Option<Description> {
        let mut description: Option<Description> = None;
        let receiver = ValueReceiver { context: (&raw mut description).cast(), receive };
        unsafe { (self.value_table()?.describe)(self.host.context, value, &receiver) };
        description
    }

    /// The value of `sort` that has this `description`, if there is one.
    pub fn compose(&mut self, sort: Sort, description: &Description) -> Option<Value> {
        let call = self.value_table()?.compose;
        description.with_view(|view| unsafe { call(self.host.context, sort, view) }).some()
    }

    /// The rational number that `value` is, if it is one.
    pub fn as_number(&mut self, value: Value) -> Option<Number> {
        match self.describe(value)? {
            Description::Number(number) => Some(number),
            _ => None,
        }
    }

    /// `number` as a value of `sort`, if that holds it.
    pub fn number_value(&mut self, sort: Sort, number: impl Into<Number>) -> Option<Value> {
        self.compose(sort, &Description::Number(number.into()))
    }

    /// The bit-vector that `value` is, if it is one.
    pub fn as_bits(&mut self, value: Value) -> Option<BitString> {
        match self.describe(value)? {
            Description::Bits(bits) => Some(bits),
            _ => None,
        }
    }
}
