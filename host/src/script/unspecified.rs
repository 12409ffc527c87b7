//! The entries of a model for operators that have no fixed value at some points, and reading them back.

use rustc_hash::FxHashMap;

use super::commands::Call;
use super::entries::Entry;
use super::{Outcome, Reply, Session};
use crate::elaborate::UNSPECIFIED;
use crate::solver::FunctionTable;
use crate::syntax::{Expression, Kind, Names, QuotedSymbol};
use crate::terms::{Sort, Symbol, Value};

/// The operator whose values a definition of `name` gives, if it is such an entry.
pub(super) fn operator_named<'n>(name: Expression, names: &'n Names) -> Option<&'n str> {
    let Kind::Symbol(name) = name.kind() else { return None };
    names.text(name).strip_prefix(UNSPECIFIED)
}

/// The choices for one operator at one rank.
struct Group {
    operator: Symbol,
    /// The function that is shown beside it, if any.
    stand_in: Option<Symbol>,
    domain: Vec<Sort>,
    range: Sort,
    points: Vec<(Vec<Value>, Value)>,
}

impl Session {
    pub(super) fn unspecified_entries(&mut self) -> Result<Vec<Entry>, String> {
        let mut entries = Vec::new();
        for Group { operator, stand_in, domain, range, points } in self.group_choices()? {
            let terms = self.solver.terms_mut();
            let otherwise = terms.default_value(range);
            let mut add = |name: &str, points| {
                let table = Some(FunctionTable { entries: points, otherwise });
                entries.push(Entry { name: QuotedSymbol(name).to_string(), domain: domain.clone(), range, table });
            };
            let name = terms.plain_name(operator).trim_matches('|');
            if let Some(alias) = stand_in.map(|function| terms.plain_name(function))
                && !terms.is_hidden(alias)
            {
                add(alias, points.iter().filter(|(_, value)| *value != otherwise).cloned().collect());
            }
            add(&format!("{UNSPECIFIED}{name}"), points);
        }
        Ok(entries)
    }

    fn group_choices(&mut self) -> Result<Vec<Group>, String> {
        let choices = self.solver.choices()?;
        let terms = self.solver.terms();
        let mut groups = Vec::new();
        let mut positions = FxHashMap::default();
        for choice in choices {
            let operator = terms.symbol(choice.application);
            let arguments = terms.arguments(choice.application);
            let domain: Vec<Sort> = arguments.iter().map(|&argument| terms.sort(argument)).collect();
            let position = *positions.entry((operator, domain.clone())).or_insert(groups.len());
            if position == groups.len() {
                let range = terms.sort(choice.application);
                let stand_in = choice.shows_stand_in(terms).then_some(choice.stand_in);
                groups.push(Group { operator, stand_in, domain, range, points: Vec::new() });
            }
            groups[position].points.push((arguments.iter().map(|argument| Value(argument.0)).collect(), choice.value));
        }
        Ok(groups)
    }

    /// A `define-fun` that is such an entry. It binds no name, and asserts the values that it lists.
    pub(super) fn assert_unspecified(&mut self, operator: &str, call: Call) -> Outcome {
        let [_, variables, range, body] = call.arguments()?;
        let variables = variables.list("parameters")?;
        let formula = self.elaborator(call.names).unspecified_values(operator, variables, range, body)?;
        self.add_assertion(formula, None, false, None);
        Ok(Reply::Success)
    }
}
