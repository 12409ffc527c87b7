//! The script's options that are meant for modules. The host keeps them as text, and gives them no meaning.

use super::{Terms, Value};
use std::collections::BTreeMap;

#[derive(Clone, Default)]
pub(super) struct Settings {
    values: BTreeMap<&'static str, String>,
    /// A value is being printed for the client. Any other text, such as a message or what a module
    /// sends to another solver, stays in standard notation.
    is_replying: bool,
}

impl Terms {
    pub(crate) fn set_setting(&mut self, name: &'static str, value: &str) {
        self.settings.values.insert(name, value.to_owned());
    }

    pub(crate) fn setting(&self, name: &str) -> Option<&str> {
        self.settings.values.get(name).map(String::as_str)
    }

    /// A setting that changes how values are written, if the value is for a reply.
    pub(super) fn notation(&self, name: &str) -> Option<&str> {
        self.setting(name).filter(|_| self.settings.is_replying)
    }

    /// [`Self::show_value`], in the notation that the script has asked for.
    pub(crate) fn show_value_in_reply(&mut self, value: Value) -> String {
        self.settings.is_replying = true;
        let text = self.show_value(value);
        self.settings.is_replying = false;
        text
    }
}
