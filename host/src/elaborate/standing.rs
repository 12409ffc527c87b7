//! What a name already means to the script, for judging an attempt to define it again.

use super::table::{Definition, Meaning};
use super::{Elaborator, Namespace};
use crate::syntax::{Expression, Items, Name, QuotedSymbol, ScriptError};

pub(crate) enum Standing {
    Free,
    /// It has sorts or an arity, and no other meaning.
    Declared,
    Defined,
}

impl Elaborator<'_> {
    pub(crate) fn standing(&mut self, namespace: Namespace, name: Name) -> Standing {
        if namespace == Namespace::Sorts {
            return match self.environment.table.sort(name) {
                None => Standing::Free,
                Some(Definition::Sort(constructor)) if constructor.definition.is_none() => Standing::Declared,
                Some(_) => Standing::Defined,
            };
        }
        let meaning = self.meaning(name);
        let printed = QuotedSymbol(self.names.text(name)).to_string();
        let is_declared = |one: &Meaning| match *one {
            Meaning::Function(_) => true,
            Meaning::Polymorphic(position) => self.environment.table.scheme(position).is_declaration(),
            // An abbreviation may stand for another constant.
            Meaning::Term(term) => self.terms.show_symbol(self.terms.symbol(term)) == printed,
            _ => false,
        };
        match meaning {
            Meaning::Unbound | Meaning::Operator(_) => Standing::Free,
            _ if self.environment.table.alternatives(meaning).iter().all(is_declared) => Standing::Declared,
            _ => Standing::Defined,
        }
    }

    /// Whether `name`, applied to the `variables`, is the very term `body`.
    pub(crate) fn is_defined_as(
        &mut self,
        name: Expression,
        variables: Items,
        range: Expression,
        body: Expression,
    ) -> Result<bool, ScriptError> {
        let parameters = self.parameters(variables)?;
        let range = self.sort(range)?;
        let term = self.term(body)?;
        Ok(self.coerce(term, range, body)? == self.application(name, &parameters)?)
    }
}
