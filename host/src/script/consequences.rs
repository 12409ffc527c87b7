//! Z3's `get-consequences`: which terms have just one value under some assumptions, and because of which.
//!
//! A first model gives each term a candidate. A check that forbids the candidate either fails, and its core is
//! the reason, or finds another model, which may clear other terms too.

use super::commands::Call;
use super::{Outcome, Reply, Session};
use crate::solver::Answer;
use crate::strategies::Blame;
use crate::terms::{Sort, Symbol, Term, Value};

/// A term that has had one value in every model so far.
struct Candidate {
    /// That it has this value, as a formula and as text.
    formula: Term,
    text: String,
}

impl Session {
    pub(super) fn get_consequences(&mut self, call: Call) -> Outcome {
        let [assumptions, subjects] = call.arguments()?;
        let assumptions = assumptions.list("Boolean terms")?;
        let mut elaborator = self.elaborator(call.names);
        let formulas =
            assumptions.clone().map(|assumption| elaborator.formula(assumption)).collect::<Result<Vec<_>, _>>()?;
        let mut terms = Vec::new();
        for subject in subjects.list("terms")? {
            terms.push((elaborator.term(subject)?, subject.show(call.names)));
        }
        let texts: Vec<String> = assumptions.map(|assumption| assumption.show(call.names)).collect();
        self.add_instances(call.names);

        // Each check may reclaim what is not pinned.
        let mut pinned: Vec<Term> = terms.iter().map(|(term, _)| *term).chain(formulas.iter().copied()).collect();
        pinned.iter().for_each(|&term| self.solver.terms_mut().retain(term));
        let reply = self.consequences(&formulas, &texts, &terms, &mut pinned);
        pinned.iter().for_each(|&term| self.solver.terms_mut().release(term));
        reply.map(Reply::Text).map_err(|cause| call.whole.error(cause))
    }

    /// The answer, and after `sat` a line for each consequence. What it pins goes into `pinned`.
    fn consequences(
        &mut self,
        assumptions: &[Term],
        texts: &[String],
        subjects: &[(Term, String)],
        pinned: &mut Vec<Term>,
    ) -> Result<String, String> {
        match self.check_assuming(assumptions) {
            Answer::Sat => {}
            Answer::Unsat => {
                self.assumptions = texts.to_vec();
                return Ok(Answer::Unsat.to_string());
            }
            unknown => return Ok(unknown.to_string()),
        }
        let mut candidates = Vec::new();
        for (term, text) in subjects.iter().rev() {
            if let Some(candidate) = self.candidate_for(*term, text)? {
                self.solver.terms_mut().retain(candidate.formula);
                pinned.push(candidate.formula);
                candidates.push(candidate);
            }
        }

        let mut lines = String::new();
        while let Some(candidate) = candidates.pop() {
            let denial = self.solver.terms_mut().raw(Symbol::NOT, &[candidate.formula], Sort::BOOL);
            match self.check_assuming(&[assumptions, &[denial]].concat()) {
                Answer::Sat => candidates.retain(|other| self.solver.value(other.formula) != Ok(Value::FALSE)),
                Answer::Unsat => {
                    let core = self.core(Blame::Assumptions, false)?;
                    let reasons: Vec<&str> =
                        core.assumptions.iter().filter_map(|&at| Some(texts.get(at)?.as_str())).collect();
                    let reason = match reasons[..] {
                        [] => "true".to_owned(),
                        [only] => only.to_owned(),
                        _ => format!("(and {})", reasons.join(" ")),
                    };
                    lines += &format!("\n(=> {reason} {})", candidate.text);
                }
                unknown => return Ok(unknown.to_string()),
            }
        }
        // Later commands must find the result of the check that was asked for.
        Ok(match self.check_assuming(assumptions) {
            Answer::Sat => format!("{}{lines}", Answer::Sat),
            other => other.to_string(),
        })
    }

    /// `None` if the value is an element of a declared sort, whose name means nothing in another model.
    fn candidate_for(&mut self, term: Term, text: &str) -> Result<Option<Candidate>, String> {
        let value = self.solver.value(term)?;
        let terms = self.solver.terms_mut();
        if terms.has_element(value.term()) {
            return Ok(None);
        }
        let spelling = terms.spell(value);
        let formula = terms.raw(Symbol::EQUAL, &[term, spelling], Sort::BOOL);
        let text = match value {
            Value::TRUE => text.to_owned(),
            Value::FALSE => format!("(not {text})"),
            _ => format!("(= {text} {})", self.show_value_of(term)?),
        };
        Ok(Some(Candidate { formula, text }))
    }
}
