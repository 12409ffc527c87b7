//! The five rounding modes. The one word of a value is its position here.

use cdsat_plugin_api::{Terms, Value};

use crate::signature::ROUNDING_MODE;

/// The short and the long name of each.
const NAMES: [[&str; 2]; 5] = [
    ["RNE", "roundNearestTiesToEven"],
    ["RNA", "roundNearestTiesToAway"],
    ["RTP", "roundTowardPositive"],
    ["RTN", "roundTowardNegative"],
    ["RTZ", "roundTowardZero"],
];

pub(crate) const COUNT: u64 = NAMES.len() as u64;

pub(crate) fn nth(terms: &mut Terms, position: u64) -> Value {
    debug_assert!(position < COUNT);
    let sort = terms.own_sort(ROUNDING_MODE, &[], &[]);
    terms.value(sort, &[position as u32], &[])
}

pub(crate) fn named(terms: &mut Terms, name: &str) -> Option<Value> {
    let position = NAMES.iter().position(|names| names.contains(&name))?;
    Some(nth(terms, position as u64))
}

/// The long name, as Z3 and cvc5 print it.
pub(crate) fn print(terms: &Terms, mode: Value) -> String {
    NAMES[terms.words(mode)[0] as usize][1].to_owned()
}
