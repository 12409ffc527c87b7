//! `get-value`, `eval`, `get-model` and `get-assignment`.

use super::commands::Call;
use super::{Outcome, Reply, Session};
use crate::elaborate::Mark;
use crate::solver::Answer;
use crate::syntax::{QuotedSymbol, ScriptError};
use crate::terms::{Sort, Term};

impl Session {
    pub(super) fn get_value(&mut self, call: Call) -> Outcome {
        let [terms] = call.arguments()?;
        let expressions = terms.list("terms")?;
        self.require_model(call)?;
        let mut pairs = Vec::new();
        for expression in expressions {
            let term = self.elaborator(call.names).term(expression)?;
            let value = self.show_value_of(term).map_err(|cause| expression.error(cause))?;
            pairs.push(format!("({} {value})", expression.show(call.names)));
        }
        Ok(Reply::Text(format!("({})", pairs.join(" "))))
    }

    /// Z3's way to ask for one value. Models are always complete here.
    pub(super) fn eval(&mut self, call: Call) -> Outcome {
        let expression = call.argument_before_hints()?;
        self.require_model(call)?;
        let term = self.elaborator(call.names).term(expression)?;
        self.show_value_of(term).map(Reply::Text).map_err(|cause| expression.error(cause))
    }

    pub(super) fn get_model(&mut self, call: Call) -> Outcome {
        let [] = call.arguments()?;
        self.require_model(call)?;
        let mut text = "(\n".to_owned();
        for entry in self.model_entries().map_err(|cause| call.whole.error(cause))? {
            let definition = entry.show(self.solver.terms_mut()).map_err(|cause| call.whole.error(cause))?;
            text.extend(["  ", &definition, "\n"]);
        }
        Ok(Reply::Text(text + ")"))
    }

    pub(super) fn get_assignment(&mut self, call: Call) -> Outcome {
        let [] = call.arguments()?;
        self.require_model(call)?;
        let mut pairs = Vec::new();
        for (name, term) in self.environment.table.named_since(Mark::default()).collect::<Vec<_>>() {
            if self.solver.terms().sort(term) == Sort::BOOL {
                let value = self.show_value_of(term).map_err(|cause| call.whole.error(cause))?;
                pairs.push(format!("({} {value})", QuotedSymbol(call.names.text(name))));
            }
        }
        Ok(Reply::Text(format!("({})", pairs.join(" "))))
    }

    fn require_model(&self, call: Call) -> Result<(), ScriptError> {
        self.require(&Answer::Sat, "model").map_err(|cause| call.whole.error(cause))
    }

    pub(crate) fn show_value_of(&mut self, term: Term) -> Result<String, String> {
        let value = self.solver.value(term)?;
        let text = self.solver.terms_mut().show_value(value);
        self.solver.terms_mut().take_fault().map_or(Ok(text), Err)
    }
}
