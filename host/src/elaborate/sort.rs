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
        let (text, table) = (self.names.text(name), &self.environment.table);
        let miscount = |wanted: usize| Err(format!("it takes {wanted} sorts, not {}", parameters.len()));
        let is_plain = head.kind() != Kind::List;
        let (variable, definition) = match is_plain {
            true => (self.environment.sort_variables.get(name), table.sort(name)),
            false => (None, None),
        };
        let built = match (variable, definition) {
            (Some(sort), _) if parameters.is_empty() => Ok(sort),
            (Some(_), None) => miscount(0),
            (_, Some(Definition::Sort(constructor))) => self.terms.make_sort(constructor, &[], parameters),
            (_, Some(Definition::SortMacro(template))) => match template.parameters.len() {
                wanted if wanted != parameters.len() => miscount(wanted),
                0 => Ok(template.body),
                _ => self.terms.instantiate_sort(template.body, &template.parameters, parameters),
            },
            _ => match self.terms.sort_constructor(text) {
                Some(_) if is_plain && self.environment.refused.contains(Namespace::Sorts, name) => {
                    return Err(refused::error(head, name, self.names));
                }
                Some(constructor) => self.terms.make_sort(&constructor, &indices, parameters),
                None => return Err(head.error(self.unknown_sort(text))),
            },
        };
        built.map_err(|cause| {
            let cause = self.terms.take_fault().unwrap_or(cause);
            head.error(format_args!("cannot make the sort `{}`: {cause}", QuotedSymbol(text)))
        })
    }

    fn unknown_sort(&self, text: &str) -> String {
        let declared = self.environment.table.recent_names(true).map(|name| self.names.text(name));
        let provided = self.terms.combination().slots.iter().flat_map(|slot| slot.first().signature().sorts.as_slice());
        let guess = suggestion(text, declared.chain(provided.map(|sort| sort.name.as_str())).chain(["Bool"]));
        format!("the sort `{}` is not declared, and no module provides it{guess}", QuotedSymbol(text))
    }
}
