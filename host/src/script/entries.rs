//! A model as a list of entries, and the text of each.

use super::Session;
use crate::solver::FunctionTable;
use crate::terms::{Sort, Symbol, Terms};

/// What a model says of one name.
pub(super) struct Entry {
    /// As it is printed.
    pub(super) name: String,
    pub(super) domain: Vec<Sort>,
    pub(super) range: Sort,
    /// That of a constant has no points. There is none if axioms constrain the function at infinitely
    /// many, so that no table would be true.
    pub(super) table: Option<FunctionTable>,
}

impl Session {
    /// The declared symbols, oldest first, and then what has been chosen for the modules' operators.
    pub(super) fn model_entries(&mut self) -> Result<Vec<Entry>, String> {
        let declared = self.environment.table.declared(self.solver.terms());
        let entries = declared.into_iter().map(|function| self.declared_entry(function));
        let mut entries = entries.collect::<Result<Vec<_>, _>>()?;
        entries.append(&mut self.unspecified_entries()?);
        Ok(entries)
    }

    fn declared_entry(&mut self, function: Symbol) -> Result<Entry, String> {
        let terms = self.solver.terms();
        let name = terms.show_symbol(function);
        let (domain, range) = terms.rank(function);
        let domain = domain.to_vec();
        let table = if terms.is_open(function) {
            None
        } else if domain.is_empty() {
            let constant = self.solver.terms_mut().raw(function, &[], range);
            Some(FunctionTable { entries: Vec::new(), otherwise: self.solver.value(constant)? })
        } else {
            Some(self.solver.function_table(function)?)
        };
        Ok(Entry { name, domain, range, table })
    }
}

impl Entry {
    /// The command that gives the name this meaning.
    pub(super) fn show(&self, terms: &mut Terms) -> Result<String, String> {
        let Self { name, domain, range, table } = self;
        let range = terms.show_sort(*range);
        let Some(table) = table else {
            let domain: Vec<String> = domain.iter().map(|&sort| terms.show_sort(sort)).collect();
            return Ok(format!("(declare-fun {name} ({}) {range})", domain.join(" ")));
        };
        let (parameters, sorted) = name_parameters(domain, terms);
        let body = show_table(table, &parameters, terms);
        let text = format!("(define-fun {name} {sorted} {range} {body})");
        terms.spend();
        terms.take_fault().map_or(Ok(text), Err)
    }
}

/// A name for each parameter, and the list that binds them. Clients expect `x!0`, `x!1` and so on.
pub(super) fn name_parameters(domain: &[Sort], terms: &Terms) -> (Vec<String>, String) {
    let names: Vec<String> = (0..domain.len()).map(|index| terms.variable_name("x!", index)).collect();
    let sorted: Vec<String> =
        names.iter().zip(domain).map(|(name, &sort)| format!("({name} {})", terms.show_sort(sort))).collect();
    (names, format!("({})", sorted.join(" ")))
}

/// A chain of `ite`s over the `parameters`.
pub(super) fn show_table(table: &FunctionTable, parameters: &[String], terms: &mut Terms) -> String {
    let [ite, and, equal] = ["ite", "and", "="].map(|name| terms.unhidden(name));
    let mut text = String::new();
    for (point, result) in &table.entries {
        let test = |(parameter, &value)| format!("({equal} {parameter} {})", terms.show_value_in_reply(value));
        let tests = parameters.iter().zip(point).map(test).collect::<Vec<_>>().join(" ");
        let condition = if point.len() == 1 { tests } else { format!("({and} {tests})") };
        text += &format!("({ite} {condition} {} ", terms.show_value_in_reply(*result));
    }
    text + &terms.show_value_in_reply(table.otherwise) + &")".repeat(table.entries.len())
}
