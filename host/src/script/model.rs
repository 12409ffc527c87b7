//! `get-value`, `eval`, `get-model` and `get-assignment`.

use super::commands::Call;
use super::{Outcome, Reply, Session};
use crate::elaborate::Mark;
use crate::syntax::{QuotedSymbol, ScriptError};
use crate::terms::{Description, Sort, Term};

impl Session {
    pub(super) fn get_value(&mut self, call: Call) -> Outcome {
        let [terms] = call.arguments()?;
        let expressions = terms.list("terms")?;
        self.require_model(call)?;
        let mut pairs = Vec::new();
        for expression in expressions {
            let value = self.show_meaning(expression, call.names)?;
            pairs.push(format!("({} {value})", expression.show(call.names)));
        }
        Ok(Reply::Text(format!("({})", pairs.join(" "))))
    }

    /// Z3's way to ask for one value. Models are always complete here.
    pub(super) fn eval(&mut self, call: Call) -> Outcome {
        let expression = call.argument_before_hints()?;
        self.require_model(call)?;
        self.show_meaning(expression, call.names).map(Reply::Text)
    }

    pub(super) fn get_model(&mut self, call: Call) -> Outcome {
        let [] = call.arguments()?;
        self.require_model(call)?;
        self.show_model().map(Reply::Text).map_err(|cause| call.whole.error(cause))
    }

    pub(super) fn show_model(&mut self) -> Result<String, String> {
        let entries = self.model_entries()?;
        let terms = self.solver.terms_mut();
        if terms.setting("model.v2") == Some("true") {
            return super::arrows::show(&entries, terms);
        }
        let (indent, line_end) = if self.options.prints_one_line { (" ", "") } else { ("  ", "\n") };
        let mut text = format!("({line_end}");
        for entry in entries {
            text.extend([indent, &entry.show(terms)?, line_end]);
        }
        Ok(text + ")")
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
        self.require_model_or_candidate().map_err(|cause| call.whole.error(cause))
    }

    /// The text is in standard notation, whatever the script has asked for.
    pub(crate) fn describe_value_of(&mut self, term: Term) -> Result<(String, Option<Description>), String> {
        let value = self.solver.value(term)?;
        let text = self.solver.terms_mut().show_value(value);
        let description = self.solver.terms_mut().describe(value);
        self.solver.terms_mut().take_fault().map_or(Ok((text, description)), Err)
    }

    pub(super) fn show_value_of(&mut self, term: Term) -> Result<String, String> {
        let value = self.solver.value(term)?;
        let text = self.solver.terms_mut().show_value_in_reply(value);
        self.solver.terms_mut().take_fault().map_or(Ok(text), Err)
    }
}
