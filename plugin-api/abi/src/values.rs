//! Values in forms that every module understands, whatever encoding their owner has for them.

use crate::{Context, Sort, Symbol, TermHost, Value};
use abi_stable::StableAbi;
use abi_stable::std_types::RSlice;

/// Which fields of a [`ValueView`] count. A form that the receiver does not know is no description.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, StableAbi)]
pub struct ValueForm(pub u32);

impl ValueForm {
    /// A rational number: `is_negative`, `digits` and `denominator`.
    pub const NUMBER: Self = Self(1);
    /// A bit-vector: `width` and `digits`.
    pub const BITS: Self = Self(2);
    /// A container: `length` and `default`, and in `parts` each index followed by its element.
    pub const ENTRIES: Self = Self(3);
    /// A value of a datatype: `constructor`, and its fields in `parts`.
    pub const CONSTRUCTED: Self = Self(4);
}

/// A value, taken apart. A field that its form does not use is zero, empty or `NONE`.
#[repr(C)]
#[derive(Clone, Copy, Debug, StableAbi)]
pub struct ValueView<'a> {
    /// Which of the other fields count.
    pub form: ValueForm,
    /// Whether the number is below zero.
    pub is_negative: bool,
    /// How many bits the bit-vector has.
    pub width: u32,
    /// The numerator's magnitude, or the bits: in base 2³², the lowest digit first, with no zero at the end.
    pub digits: RSlice<'a, u32>,
    /// Digits of the same kind. An integer has none.
    pub denominator: RSlice<'a, u32>,
    /// The container's length, if its theory has lengths.
    pub length: Value,
    /// What the container holds at every index that is not listed.
    pub default: Value,
    /// The operator that makes the value of its fields.
    pub constructor: Symbol,
    /// The values inside it.
    pub parts: RSlice<'a, Value>,
}

impl ValueView<'_> {
    /// A view of this `form` in which no other field is set.
    pub const fn blank(form: ValueForm) -> Self {
        Self {
            form,
            is_negative: false,
            width: 0,
            digits: RSlice::EMPTY,
            denominator: RSlice::EMPTY,
            length: Value::NONE,
            default: Value::NONE,
            constructor: Symbol::NONE,
            parts: RSlice::EMPTY,
        }
    }
}

/// Where a description goes. A signature has no state to lend one from, so it calls back with it.
#[repr(C)]
#[derive(Clone, Copy, StableAbi)]
pub struct ValueReceiver {
    /// The first argument of `receive`.
    pub context: Context,
    /// Copies the view. It is called once, or not at all if there is no description.
    pub receive: unsafe extern "C" fn(Context, &ValueView<'_>),
}

/// How a module takes its own values apart, and puts them together.
#[repr(C)]
#[derive(StableAbi)]
pub struct DescriptionTable {
    /// Describes a value of one of its sorts.
    pub describe: unsafe extern "C" fn(TermHost, Value, &ValueReceiver),
    /// The value of one of its sorts that fits the view, if there is one.
    pub compose: unsafe extern "C" fn(TermHost, Sort, &ValueView<'_>) -> Value,
}

impl DescriptionTable {
    /// What the host asks a module for.
    pub const NAME: &str = "descriptions/1";
}

/// The same for the values of any module. Each call takes the term store's context, and goes to their owner.
#[repr(C)]
#[derive(StableAbi)]
pub struct ValueTable {
    /// Describes a value.
    pub describe: unsafe extern "C" fn(Context, Value, &ValueReceiver),
    /// The value of a sort that fits the view, if there is one.
    pub compose: unsafe extern "C" fn(Context, Sort, &ValueView<'_>) -> Value,
}

impl ValueTable {
    /// What a module asks the host for.
    pub const NAME: &str = "values/1";
}

/// For a module that has several encodings for one element. The host keeps the first that it meets, and
/// gives its handle for the others. Neither function may make a value of the sort that it is asked about.
#[repr(C)]
#[derive(StableAbi)]
pub struct EqualityTable {
    /// A number that all the encodings of one element share.
    pub fingerprint: unsafe extern "C" fn(TermHost, Value) -> u64,
    /// Whether two encodings, of one sort and with one fingerprint, are of the same element.
    pub are_equal: unsafe extern "C" fn(TermHost, Value, Value) -> bool,
}

impl EqualityTable {
    /// What the host asks a module for.
    pub const NAME: &str = "equality/1";
}
