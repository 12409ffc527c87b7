//! Declaring and defining sorts and functions.

use smallvec::SmallVec;

use super::Elaborator;
use super::table::{Definition, Template};
use crate::syntax::{Expression, Items, QuotedSymbol, ScriptError};
use crate::terms::{Sort, Symbol, Term};

const REPEATED: &str = "an earlier parameter has this name";

impl Elaborator<'_> {
    pub(crate) fn declare_sort(&mut self, name: Expression, arity: u32) -> Result<(), ScriptError> {
        let printed = self.sort_name(name)?;
        let constructor = self.terms.declare_sort(&printed, arity as usize).map_err(|cause| name.error(cause))?;
        self.define(name, Definition::Sort(Box::new(constructor)))
    }

    pub(crate) fn define_sort(
        &mut self,
        name: Expression,
        variables: Items,
        body: Expression,
    ) -> Result<(), ScriptError> {
        self.sort_name(name)?;
        let parameters = variables.map(|variable| self.bind_sort(variable, None)).collect::<Result<_, _>>()?;
        let body = self.sort(body)?;
        self.define(name, Definition::SortMacro(Box::new(Template { parameters, body })))
    }

    /// Has `variable` stand for `sort`, or else for a new placeholder.
    pub(super) fn bind_sort(&mut self, variable: Expression, sort: Option<Sort>) -> Result<Sort, ScriptError> {
        let sort = match sort {
            Some(sort) => sort,
            None => {
                let placeholder = self.terms.sort_placeholder(&self.printed(variable)?, 0);
                self.terms.make_sort(&placeholder, &[], &[]).map_err(|cause| variable.error(cause))?
            }
        };
        if self.environment.sort_variables.bind(variable.symbol()?, sort) {
            Ok(sort)
        } else {
            Err(variable.error(REPEATED))
        }
    }

    pub(crate) fn declare_function(
        &mut self,
        name: Expression,
        domain: Items,
        range: Expression,
    ) -> Result<(), ScriptError> {
        self.environment.generics.allow();
        let rank = domain.chain([range]).map(|sort| self.sort(sort)).collect::<Result<SmallVec<[Sort; 4]>, _>>();
        let rank = rank.inspect_err(|_| self.dispute(name))?;
        if self.environment.generics.are_mentioned() {
            return self.declare_polymorphic(name, &rank);
        }
        self.declare_ranked(name, &rank[..rank.len() - 1], rank[rank.len() - 1]).map(drop)
    }

    /// As [`Self::declare_function`], with sorts that have been made already.
    pub(crate) fn declare_ranked(
        &mut self,
        name: Expression,
        domain: &[Sort],
        range: Sort,
    ) -> Result<Symbol, ScriptError> {
        let printed = self.printed(name)?;
        let function = self.terms.declare_function(&printed, domain, range).map_err(|cause| name.error(cause))?;
        let definition = match domain.is_empty() {
            true => Definition::Constant(self.terms.raw(function, &[], range)),
            false => Definition::Function(function),
        };
        self.define(name, definition).map(|()| function)
    }

    /// The body is checked once, here, over placeholders that each use then replaces.
    pub(crate) fn define_function(
        &mut self,
        name: Expression,
        variables: Items,
        range: Expression,
        body: Expression,
    ) -> Result<(), ScriptError> {
        self.environment.generics.allow();
        let before = self.environment.table.mark();
        let template = self.function_body(variables.clone(), range, body).inspect_err(|_| self.dispute(name))?;
        if self.environment.generics.are_mentioned() {
            return self.define_polymorphic(name, variables, body, &template, before);
        }
        let definition = match template.parameters.is_empty() {
            true => Definition::Abbreviation(template.body),
            false => Definition::Macro(Box::new(template)),
        };
        self.define(name, definition)
    }

    fn function_body(
        &mut self,
        variables: Items,
        range: Expression,
        body: Expression,
    ) -> Result<Template<Term>, ScriptError> {
        let parameters = self.parameters(variables)?;
        let range = self.sort(range)?;
        Ok(Template { parameters, body: self.term_of_sort(body, range)? })
    }

    /// A failed definition of `name` may have been meant to overload it.
    fn dispute(&mut self, name: Expression) {
        if let Ok(name) = name.symbol() {
            self.environment.table.dispute(name);
        }
    }

    /// Reads a formula over the parameters `((NAME SORT) ...)`.
    pub(crate) fn predicate(&mut self, variables: Items, body: Expression) -> Result<(Vec<Term>, Term), ScriptError> {
        Ok((self.parameters(variables)?, self.formula(body)?))
    }

    pub(super) fn parameters(&mut self, variables: Items) -> Result<Vec<Term>, ScriptError> {
        let mut parameters = Vec::new();
        for pair in variables {
            let [variable, sort] =
                pair.items().exactly().ok_or_else(|| pair.error("expected a parameter (NAME SORT)"))?;
            let sort = self.sort(sort)?;
            let parameter = self.terms.parameter(sort);
            if !self.environment.variables.bind(variable.symbol()?, parameter) {
                return Err(variable.error(REPEATED));
            }
            parameters.push(parameter);
        }
        Ok(parameters)
    }

    pub(super) fn define(&mut self, name: Expression, definition: Definition) -> Result<(), ScriptError> {
        let position = self.environment.table.mark();
        if self.environment.table.define(name.symbol()?, definition, self.terms) {
            if !self.environment.preambles.is_inner {
                self.note_hiding(name.symbol()?, position);
            }
            return Ok(());
        }
        Err(name.error(format_args!("`{}` is already declared", self.printed(name)?)))
    }

    pub(super) fn printed(&self, name: Expression) -> Result<String, ScriptError> {
        Ok(QuotedSymbol(self.names.text(name.symbol()?)).to_string())
    }

    /// A script may hide a module's sort, but every formula needs `Bool`.
    pub(super) fn sort_name(&self, name: Expression) -> Result<String, ScriptError> {
        let printed = self.printed(name)?;
        if printed == "Bool" { Err(name.error("`Bool` is already declared")) } else { Ok(printed) }
    }
}
