//! A script's own names hide those of the core and the modules, which `(_ NAME)` still reaches.

use super::Elaborator;
use super::extensions::Extension;
use super::table::{Definition, Mark};
use crate::syntax::{Expression, Kind, Name};

impl Elaborator<'_> {
    /// Tells the printer of the definition at `position`, if its `name` is one that the printer has a use for.
    pub(super) fn note_hiding(&mut self, name: Name, position: Mark) {
        let text = self.names.text(name);
        let definition = self.environment.table.definition(position);
        if definition.is_sort() {
            if self.terms.sort_constructor(text).is_some() {
                self.terms.hide_sort(text, position.0);
            }
            return;
        }
        // A model has `div0` beside `div`.
        let is_operator =
            [text, text.strip_suffix('0').unwrap_or(text)].iter().any(|&word| self.terms.operator(word).is_some());
        // The standard keeps these for solvers: abstract values, and the variables of printed terms.
        let is_reserved = text.starts_with(['@', '.']);
        // Of the script's names, only constructors occur where the parameters of a model's functions are bound.
        let is_parameter = text.starts_with("x!") && matches!(definition, Definition::Defined(_));
        if is_operator || is_reserved || is_parameter || self.module_form(text).is_some() {
            self.terms.hide_function(text, position.0);
        }
    }

    /// The module's form that `head` names, if it is `(_ NAME)`.
    pub(super) fn unhidden_form(&self, head: Expression) -> Option<Extension> {
        match head.items().exactly()?.map(Expression::kind) {
            [Kind::Reserved(Name::INDEXED), Kind::Symbol(name)] => self.module_form(self.names.text(name)),
            _ => None,
        }
    }
}
