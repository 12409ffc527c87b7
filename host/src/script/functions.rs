//! The value of a function, for `get-value` and `eval`. It is written as a `lambda`.

use super::Session;
use super::entries::{name_parameters, show_table};
use crate::elaborate::Function;
use crate::syntax::{Expression, Names, ScriptError};
use crate::terms::{Sort, Symbol, Term};

impl Session {
    /// The value of a term, or of the function that `expression` names.
    pub(super) fn show_meaning(&mut self, expression: Expression, names: &Names) -> Result<String, ScriptError> {
        let shown = match self.elaborator(names).function(expression)? {
            Some(Function::Declared(function)) => self.show_declared_function(function),
            Some(Function::Defined { parameters, body }) => self.show_defined_function(&parameters, body),
            None => {
                let term = self.elaborator(names).term(expression)?;
                self.show_value_of(term)
            }
        };
        shown.map_err(|cause| expression.error(cause))
    }

    fn show_declared_function(&mut self, function: Symbol) -> Result<String, String> {
        if self.solver.terms().is_open(function) {
            return Err("axioms constrain this function at infinitely many points, so ask for its applications".into());
        }
        let table = self.solver.function_table(function)?;
        let terms = self.solver.terms_mut();
        let (names, sorted) = name_parameters(terms.rank(function).0, terms);
        let body = show_table(&table, &names, terms);
        terms.take_fault().map_or(Ok(format!("(lambda {sorted} {body})")), Err)
    }

    /// The parts of `body` that have no parameter are evaluated.
    fn show_defined_function(&mut self, parameters: &[Term], body: Term) -> Result<String, String> {
        let domain: Vec<Sort> = parameters.iter().map(|&parameter| self.solver.terms().sort(parameter)).collect();
        let mut images = Vec::new();
        for part in self.solver.terms().closed_parts(body) {
            images.push((part, self.solver.value(part)?.term()));
        }
        let terms = self.solver.terms_mut();
        let (names, sorted) = name_parameters(&domain, terms);
        for (index, &parameter) in parameters.iter().enumerate() {
            let variable = terms.declare_function(&names[index], &[], domain[index])?;
            images.push((parameter, terms.raw(variable, &[], domain[index])));
        }
        let body = terms.replace(body, &images);
        let body = terms.show(body);
        terms.take_fault().map_or(Ok(format!("(lambda {sorted} {body})")), Err)
    }
}
