//! One handle for each element, where a module has several encodings of it.
//!
//! Everything else compares values by handle. So each encoding that such a module makes is compared with the
//! earlier ones, and the first of an element stands for all the others, which nobody else ever sees.

// Each call passes a host that lives for exactly that call.
#![allow(unsafe_code)]

use super::{Sort, Terms, Value};
use crate::modules::{Combination, SlotId};
use cdsat_abi::EqualityTable;
use rustc_hash::FxHashMap;

#[derive(Clone, Default)]
pub(super) struct Synonyms {
    /// By slot. It is `None` where encodings are canonical.
    tables: Vec<Option<&'static EqualityTable>>,
    /// The first encodings, by sort and fingerprint.
    firsts: FxHashMap<(Sort, u64), Vec<Value>>,
}

impl Synonyms {
    pub(super) fn new(combination: &Combination) -> Self {
        let tables = combination.slots.iter().map(|slot| slot.first().equality_table()).collect();
        Self { tables, firsts: FxHashMap::default() }
    }

    /// Forgets the values that do not stay.
    pub(super) fn sweep(&mut self, stays: &[bool]) {
        self.firsts.retain(|_, values| {
            values.retain(|value| stays[value.index()]);
            !values.is_empty()
        });
    }
}

impl Terms {
    /// The handle for the element that the module in `slot` has just encoded as `value`.
    #[inline]
    pub(super) fn first_synonym(&mut self, slot: SlotId, value: Value) -> Value {
        match self.synonyms.tables[slot.index()] {
            Some(table) => self.compare_with_earlier(slot, table, value),
            None => value,
        }
    }

    fn compare_with_earlier(&mut self, slot: SlotId, table: &EqualityTable, value: Value) -> Value {
        let fingerprint = self.call(slot, |_, host| unsafe { (table.fingerprint)(host, value) });
        let key = (self.sort(value.term()), fingerprint);
        let earlier = self.synonyms.firsts.get(&key).cloned().unwrap_or_default();
        if earlier.contains(&value) {
            return value;
        }
        for first in earlier {
            let is_same = self.call(slot, |_, host| unsafe { (table.are_equal)(host, first, value) });
            if self.spend() {
                break;
            }
            if is_same {
                return first;
            }
        }
        // After a fault it may be a synonym after all, but then no use is made of it.
        if !self.has_fault() {
            self.synonyms.firsts.entry(key).or_default().push(value);
        }
        value
    }
}
