//! Operators whose index is the name of another, such as `(_ is cons)` and `is-cons`.

use super::Elaborator;
use super::identifier::starts_with;
use crate::syntax::{Expression, Kind, Name, QuotedSymbol, ScriptError};
use crate::terms::Symbol;

type Candidates = Box<[Symbol]>;

impl Elaborator<'_> {
    /// If `identifier` is `(_ NAME X)`: that name, and the operators that it may mean.
    pub(super) fn indexed_by_name(
        &mut self,
        identifier: Expression,
    ) -> Result<Option<(Name, Candidates)>, ScriptError> {
        let parts = identifier.items().exactly().filter(|_| starts_with(identifier, Name::INDEXED));
        let Some([_, name, index]) = parts else { return Ok(None) };
        // Some programs write the rank of the index beside it.
        let named = index.items().next().filter(|_| index.items().count() == 3).unwrap_or(index);
        let (Kind::Symbol(name), Kind::Symbol(named)) = (name.kind(), named.kind()) else { return Ok(None) };
        let (text, shown) = (self.names.text(name), QuotedSymbol(self.names.text(named)));
        let cause = match self.terms.operator(text) {
            Some(_) => "expected a numeral".to_owned(),
            None => format!("`{shown}` names nothing that can index `{}`", QuotedSymbol(text)),
        };
        Ok(Some((name, self.candidates(text, self.names.text(named), false).ok_or_else(|| index.error(cause))?)))
    }

    /// The operators that an unbound `name` may mean, if it is `NAME-X`.
    pub(super) fn prefixed(&mut self, name: Name) -> Option<Candidates> {
        let (prefix, index) = self.names.text(name).split_once('-')?;
        if prefix.is_empty() { None } else { self.candidates(prefix, index, true) }
    }

    fn candidates(&mut self, name: &str, index: &str, as_prefix: bool) -> Option<Candidates> {
        let own = self.names.find(index);
        let mut defined: Vec<Symbol> = own.into_iter().flat_map(|own| self.environment.table.defined(own)).collect();
        if defined.is_empty() {
            defined = self.environment.preambles.operators(index, self.terms);
        } else {
            defined.extend(self.environment.preambles.known_operators(index));
        }
        let candidates: Candidates =
            defined.into_iter().filter_map(|index| self.terms.indexed_by(name, index, as_prefix)).collect();
        (!candidates.is_empty()).then_some(candidates)
    }
}
