//! The options that a script has set with `set-option`, or the command line with `NAME=VALUE`.
//!
//! A name is in lower case, with `_` for `-` and no colon. A config's options come through
//! [`Setup`](crate::Setup) instead.

// As for the rest of `Terms`.
#![allow(unsafe_code)]

use crate::Terms;
use cdsat_abi::SettingTable;
use std::str::FromStr;

impl Terms<'_> {
    /// The value of an option that steers the search, such as `smt.mbqi`, if it is set and is a `T`.
    /// It can change between checks, so read it in [`Theory::inspect`](crate::Theory::inspect).
    pub fn setting<T: FromStr>(&self, name: &str) -> Option<T> {
        let table: &SettingTable = self.extension(SettingTable::NAME)?;
        parse(unsafe { (table.setting)(self.host.context, name.into()) }.as_str())
    }

    /// For [`Signature::print_value`](crate::Signature::print_value): the value of an option such as
    /// `pp.decimal`, if it is set and the text is for a reply. Any other text must be readable as input.
    pub fn notation<T: FromStr>(&self, name: &str) -> Option<T> {
        let table: &SettingTable = self.extension(SettingTable::NAME)?;
        parse(unsafe { (table.notation)(self.host.context, name.into()) }.as_str())
    }
}

fn parse<T: FromStr>(text: &str) -> Option<T> {
    if text.is_empty() { None } else { text.parse().ok() }
}
