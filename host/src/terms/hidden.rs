//! The names that a script has taken for itself, and that printed text would otherwise use in another sense.
//!
//! A script may define `ite`, `store` or `Int`. Text that means the core's or a module's then says `(_ ite)`,
//! which no script can bind.

use super::Terms;
use rustc_hash::FxHashMap;
use std::borrow::Cow;

#[derive(Clone, Default)]
pub(super) struct Hidden {
    /// Each with the height of the script's definitions at which it was first taken.
    functions: FxHashMap<Box<str>, u32>,
    sorts: FxHashMap<Box<str>, u32>,
    /// None was taken at this height or above.
    height: u32,
}

fn escaped<'a>(name: &'a str, taken: &FxHashMap<Box<str>, u32>) -> Cow<'a, str> {
    if !taken.is_empty() && taken.contains_key(name.trim_matches('|')) {
        format!("(_ {name})").into()
    } else {
        name.into()
    }
}

impl Terms {
    pub(crate) fn hide_function(&mut self, name: &str, height: u32) {
        self.hidden.functions.entry(name.into()).or_insert(height);
        self.hidden.height = height + 1;
    }

    pub(crate) fn hide_sort(&mut self, name: &str, height: u32) {
        self.hidden.sorts.entry(name.into()).or_insert(height);
        self.hidden.height = height + 1;
    }

    /// Frees the names that were taken at `height` or above.
    pub(crate) fn unhide_from(&mut self, height: u32) {
        if height < self.hidden.height {
            self.hidden.functions.retain(|_, taken| *taken < height);
            self.hidden.sorts.retain(|_, taken| *taken < height);
            self.hidden.height = height;
        }
    }

    pub(crate) fn is_hidden(&self, name: &str) -> bool {
        self.hidden.functions.contains_key(name)
    }

    /// How to write the core's or a module's function `name`.
    pub(crate) fn unhidden<'a>(&self, name: &'a str) -> Cow<'a, str> {
        escaped(name, &self.hidden.functions)
    }

    pub(super) fn unhidden_sort<'a>(&self, name: &'a str) -> Cow<'a, str> {
        escaped(name, &self.hidden.sorts)
    }

    /// A name for a bound variable that captures none of the script's: `stem` and `number`, if that is free.
    pub(crate) fn variable_name(&self, stem: &str, number: usize) -> String {
        let mut name = format!("{stem}{number}");
        while self.is_hidden(&name) {
            name.insert(stem.len(), '!');
        }
        name
    }

    /// A module's text for a literal, such as `(- 1)` or `(as @U_0 U)`, with each name as [`Self::unhidden`] has it.
    pub(super) fn unhidden_literal(&self, text: String) -> String {
        if self.hidden.functions.is_empty() {
            return text;
        }
        let mut result = String::new();
        let mut rest = text.as_str();
        let mut previous = "";
        while let Some(start) = rest.find(|character| !matches!(character, '(' | ')' | ' ')) {
            result += &rest[..start];
            rest = &rest[start..];
            let length = match rest.strip_prefix('|') {
                Some(quoted) => quoted.find('|').map_or(rest.len(), |end| end + 2),
                None => rest.find(['(', ')', ' ']).unwrap_or(rest.len()),
            };
            let word = &rest[..length];
            rest = &rest[length..];
            let is_grammar = word == "as" || word == "_";
            let is_head = result.ends_with('(');
            result += &if is_grammar { word.into() } else { self.unhidden(word) };
            // A sort, indices, the inside of a string and that of a module's own form are not terms.
            let opens_form = is_head && word != "as" && self.operator(word).is_none();
            if previous == "as" || word.starts_with('"') || opens_form {
                break;
            }
            previous = word;
        }
        result + rest
    }
}
