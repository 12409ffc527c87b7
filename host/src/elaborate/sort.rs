//! Reading sorts.

use smallvec::SmallVec;

use super::Elaborator;
use super::identifier::starts_with;
use super::refused::{self, Namespace};
use super::table::Definition;
use crate::syntax::{Expression, Items, Kind, Name, QuotedSymbol, ScriptError, suggestion};
use crate::terms::Sort;

impl Elaborator<'_> {
    pub(crate) fn sort(&mut self, mut expression: Expression) -> Result<Sort, ScriptError> {
        // Each constructor under way, with its unread parameters and where its read ones start.
        let mut open: Vec<(Expression, Items, usize)> = Vec::new();
        let mut parameters: SmallVec<[Sort; 4]> = SmallVec::new();
        loop {
            if expression.kind() == Kind::List && !starts_with(expression, Name::INDEXED) {
                // F* puts a sort in brackets of its own.
                if let Some([inner]) = expression.items().exactly() {
                    expression = inner;
                    continue;
                }
                let mut items = expression.items();
                let (Some(head), Some(first)) = (items.next(), items.next()) else {
                    return Err(expression.error("expected a sort: NAME, (_ NAME INDEX ...) or (NAME SORT ...)"));
                };
                open.push((head, items, parameters.len()));
                expression = first;
                continue;
            }
            let mut sort = self.construct(expression, &[])?;
            expression = loop {
                let Some((head, rest, base)) = open.last_mut() else { return Ok(sort) };
                parameters.push(sort);
                if let Some(next) = rest.next() {
                    break next;
                }
                sort = self.construct(*head, &parameters[*base..])?;
                parameters.truncate(*base);
                open.pop();
            };
        }
    }

    /// Applies the constructor in `head` to sorts that have been made already.
    pub(crate) fn construct(&mut self, head: Expression, parameters: &[Sort]) -> Result<Sort, ScriptError> {
        let (name, indices) = self.identifier(head)?;
        let text = self.names.text(name);
        let is_plain = head.kind() != Kind::List;
        let (variable, definition) = match is_plain {
            true => (self.environment.sort_variables.get(name), self.environment.table.sort(name)),
            false => (None, None),
        };
        let built = match (variable, definition) {
            (Some(sort), _) if parameters.is_empty() => Ok(sort),
            (Some(_), None) => Err(format!("it takes 0 sorts, not {}", parameters.len())),
            (_, Some(&Definition::SortParameter(parameter))) if parameters.is_empty() => {
                self.environment.generics.mention(parameter)
            }
            (_, Some(definition)) => definition.construct(parameters, self.terms),
            (None, None) => {
                let provided = self.provided_sort(text, &indices, parameters);
                let provided = provided.ok_or_else(|| head.error(self.unknown_sort(text)))?;
                if is_plain && self.environment.refused.contains(Namespace::Sorts, name) {
                    return Err(refused::error(head, name, self.names));
                }
                provided
            }
        };
        built.map_err(|cause| {
            let cause = self.terms.take_fault().unwrap_or(cause);
            head.error(format_args!("cannot make the sort `{}`: {cause}", QuotedSymbol(text)))
        })
    }

    /// `None` if no module has a sort of this name.
    fn provided_sort(&mut self, text: &str, indices: &[u32], parameters: &[Sort]) -> Option<Result<Sort, String>> {
        let preambles = &mut self.environment.preambles;
        match self.terms.sort_constructor(text) {
            Some(constructor) if parameters.len() > constructor.parameters && self.terms.takes_tuples(&constructor) => {
                Some(preambles.tupled_sort(&constructor, indices, parameters, self.terms))
            }
            Some(constructor) => Some(self.terms.make_sort(&constructor, indices, parameters)),
            // An alias is the last resort, so that it takes no name from another module.
            None if indices.is_empty() => {
                preambles.sort(text, parameters, self.terms).or_else(|| self.terms.aliased_sort(text, &[], parameters))
            }
            None => self.terms.aliased_sort(text, indices, parameters),
        }
    }

    fn unknown_sort(&self, text: &str) -> String {
        let declared = self.environment.table.recent_names(true).map(|name| self.names.text(name));
        let provided = self.terms.combination().slots.iter().flat_map(|slot| slot.first().signature().sorts.as_slice());
        let guess = suggestion(text, declared.chain(provided.map(|sort| sort.name.as_str())).chain(["Bool"]));
        format!("the sort `{}` is not declared, and no module provides it{guess}", QuotedSymbol(text))
    }
}
