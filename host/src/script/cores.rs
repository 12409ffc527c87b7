//! `get-unsat-core`, `get-unsat-assumptions` and `get-assertions`.

use super::commands::Call;
use super::{Dialect, Outcome, Reply, Session};
use crate::solver::Answer;
use crate::strategies::{Blame, Core};

fn list<'a>(items: impl IntoIterator<Item = &'a str>, separator: &str) -> Reply {
    Reply::Text(format!("({})", items.into_iter().collect::<Vec<_>>().join(separator)))
}

impl Session {
    pub(crate) fn core(&mut self, half: Blame, is_minimal: bool) -> Result<Core, String> {
        self.require(&Answer::Unsat, "core")?;
        self.solver.core(is_minimal.then_some(half)).ok_or_else(|| "there is no core: check again".to_owned())
    }

    pub(crate) fn core_names(&mut self, is_minimal: bool) -> Result<Vec<&str>, String> {
        let core = self.core(Blame::Assertions, is_minimal)?;
        Ok(self.names_in(&core))
    }

    /// A named assertion that is not tracked may be needed, for all that is known.
    fn names_in(&self, core: &Core) -> Vec<&str> {
        let needed = self
            .records
            .iter()
            .filter(|record| !record.is_tracked || core.assertions.binary_search(&record.position).is_ok());
        needed.filter_map(|record| record.name.as_deref()).collect()
    }

    /// Z3's clients ask this for their assumptions, so those stand in where nothing is named.
    pub(super) fn get_unsat_core(&mut self, call: Call) -> Outcome {
        if self.records.iter().all(|record| record.name.is_none()) {
            return self.get_unsat_assumptions(call);
        }
        let [] = call.arguments()?;
        if !self.options.produce_cores && self.records.iter().all(|record| !record.is_tracked) {
            return Err(call.whole.error("there is no core: set :produce-unsat-cores to true before the assertions"));
        }
        if self.dialect == Dialect::Z3 {
            return self.whole_core().map_err(|cause| call.whole.error(cause));
        }
        let names = self.core_names(self.options.minimal_cores).map_err(|cause| call.whole.error(cause))?;
        Ok(list(names, " "))
    }

    /// Z3 lists the assumptions beside the names.
    fn whole_core(&mut self) -> Result<Reply, String> {
        let core = self.core(Blame::Assertions, self.options.minimal_cores)?;
        let assumptions = core.assumptions.iter().filter_map(|&position| self.assumptions.get(position));
        Ok(list(self.names_in(&core).into_iter().chain(assumptions.map(String::as_str)), " "))
    }

    pub(super) fn get_unsat_assumptions(&mut self, call: Call) -> Outcome {
        let [] = call.arguments()?;
        let core =
            self.core(Blame::Assumptions, self.options.minimal_cores).map_err(|cause| call.whole.error(cause))?;
        Ok(list(core.assumptions.iter().filter_map(|&position| Some(self.assumptions.get(position)?.as_str())), " "))
    }

    /// An assertion whose text was not kept is printed from its term.
    pub(super) fn get_assertions(&mut self, call: Call) -> Outcome {
        let [] = call.arguments()?;
        let (mut records, mut texts) = (self.records.iter().peekable(), Vec::new());
        for (position, formula) in self.solver.assertions().into_iter().enumerate() {
            let text = records.next_if(|record| record.position == position).and_then(|record| record.text.clone());
            texts.push(text.unwrap_or_else(|| self.solver.terms_mut().show(formula)));
        }
        // An instance of a polymorphic assertion has an empty text.
        texts.retain(|text| !text.is_empty());
        Ok(list(texts.iter().map(String::as_str), "\n "))
    }
}
