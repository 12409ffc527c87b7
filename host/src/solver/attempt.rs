//! One attempt at a query: simplify what is new, search, and check the model.

use super::{Conclusion, Query, Solver};
use crate::limits::Limits;
use crate::reason::Reason;
use crate::search::{Engine, Given, Outcome};
use crate::terms::{Term, Value};

impl Solver {
    /// Ends the last check and tries `query`. Its model, candidate or refutation stays until the next change.
    pub(crate) fn attempt(&mut self, query: Query, limits: Limits) -> Conclusion {
        self.terms.limits = limits.clone();
        self.close_check();
        self.query = query;
        self.model.clear();
        if self.terms.take_lemmas_about_elements() {
            self.forget_search();
        }
        if let Some(reason) = limits.reached() {
            return Conclusion::unknown(reason.clone());
        }
        self.garbage += self.terms.size().saturating_sub(self.settled_size);
        self.reclaim_if_due();

        self.terms.ledger = self.settings.audit.then(Box::default);
        self.look_for_quantifiers();
        self.simplify_new_assertions();
        self.simplifier.open_scope();
        self.check_is_open = true;
        let naming = self.survey_query();
        let givens = self.query.givens(&mut self.terms, &mut self.simplifier);
        let conclusion = match self.terms.take_reason() {
            Some(fault) => {
                // After a fault in a rewrite, no simplified formula can be trusted.
                self.start_afresh();
                Conclusion::unknown(fault)
            }
            None => self.search(&givens, limits),
        };
        // The search takes it as a fact that a sort has the elements which these name.
        if let Some(refutation) = &mut self.refutation
            && !naming.is_empty()
            && self.terms.may_bound_declared_sorts()
        {
            refutation.givens.extend(naming);
        }
        self.terms.ledger = None;
        self.terms.limits.settle();
        tracing::debug!(?conclusion, terms = self.terms.len(), "checked");
        self.has_model = conclusion.has_values();
        self.settled_size = self.terms.size();
        conclusion
    }

    /// Tells the simplifier of the first quantified formula, before it simplifies anything beside it.
    fn look_for_quantifiers(&mut self) {
        if !self.terms.has_quantifiers() || self.simplifier.has_quantifiers() {
            return;
        }
        let roots =
            [&self.assertions[self.simplified..], &self.query.assumptions, &self.terms.shared_bodies()].concat();
        if self.survey.finds_quantifier(&self.terms, roots) && self.simplifier.expect_quantifiers() {
            self.start_afresh();
        }
    }

    fn simplify_new_assertions(&mut self) {
        loop {
            let next_frame = self.frames.get(self.simplifier.depth() + 1);
            let end = next_frame.map_or(self.assertions.len(), |frame| frame.first_assertion);
            self.simplifier.assert(&mut self.terms, &self.assertions[self.simplified..end]);
            self.survey.read(&mut self.terms, &mut self.simplifier, &self.assertions[self.simplified..end]);
            self.simplified = end;
            if next_frame.is_none() {
                return;
            }
            self.simplifier.open_scope();
        }
    }

    /// Returns the positions of the assumptions that name an element which nothing before them does.
    fn survey_query(&mut self) -> Vec<usize> {
        let bodies = self.terms.shared_bodies();
        let mut read = |roots: &[Term]| self.survey.read(&mut self.terms, &mut self.simplifier, roots);
        read(&bodies);
        let assumptions = &self.query.assumptions;
        (self.query.trackers..assumptions.len()).filter(|&position| read(&assumptions[position..=position])).collect()
    }

    fn search(&mut self, givens: &[Given], limits: Limits) -> Conclusion {
        loop {
            let engine = self.engine.get_or_insert_with(|| {
                let (seed, audit) = (self.settings.seed, self.settings.audit);
                Engine::new(
                    &mut self.terms,
                    seed,
                    audit,
                    self.settings.observer.clone(),
                    std::mem::take(&mut self.memory),
                )
            });
            engine.send_snapshot_to(self.settings.dump.clone());
            let outcome = engine.solve(&mut self.terms, &self.simplifier, givens, limits.clone(), &mut self.model);
            self.settings.dump.take_if(|_| !matches!(outcome, Outcome::Declined));
            if let Some(fault) = self.terms.take_reason() {
                let is_limit = self.terms.limits.reason().is_some();
                let doubt = engine.doubt().filter(|_| !is_limit).map(|doubt| Reason::Incomplete(doubt.to_owned()));
                self.forget_search();
                return Conclusion::unknown(doubt.unwrap_or(fault));
            }
            if let Some(fault) = self.audit(&outcome) {
                // It may have been a rewrite, on which the simplified assertions rest.
                self.start_afresh();
                return Conclusion::unknown(Reason::Fault(fault));
            }
            match outcome {
                Outcome::Satisfiable => {
                    return match self.check_model(givens) {
                        Ok(()) => Conclusion::Sat,
                        Err(reason) if self.terms.limits.reached().is_some() => Conclusion::unknown(reason),
                        Err(reason) => self.keep_candidate(reason),
                    };
                }
                Outcome::Doubtful(reason) => {
                    self.terms.fill_bounded_sorts();
                    return self.keep_candidate(Reason::Incomplete(reason));
                }
                Outcome::Unsatisfiable(refutation) => {
                    self.refutation = Some(refutation);
                    return Conclusion::Unsat;
                }
                Outcome::Unknown(reason) => return Conclusion::unknown(Reason::of_stop(reason)),
                Outcome::Declined => self.drop_engine(true),
                Outcome::Crowded => self.reclaim(&givens.iter().map(|given| given.formula).collect::<Vec<_>>(), true),
            }
            self.terms.ledger = self.settings.audit.then(Box::default);
        }
    }

    fn keep_candidate(&mut self, reason: Reason) -> Conclusion {
        self.model.demote(&mut self.terms);
        Conclusion::Unknown { reason, has_candidate: true }
    }

    /// `sat` only if every assertion and assumption, as the user gave it, is true in the model.
    fn check_model(&mut self, givens: &[Given]) -> Result<(), Reason> {
        self.terms.fill_bounded_sorts();
        if self.terms.has_open_shared_predicate() {
            return Err(Reason::incomplete("the axioms may constrain a shared predicate"));
        }
        for (position, &formula) in self.assertions.iter().chain(&self.query.assumptions).enumerate() {
            match self.model.evaluate(&mut self.terms, &self.simplifier, formula) {
                Ok(Value::TRUE) => {}
                Ok(_) => {
                    let (kind, number) = match position.checked_sub(self.assertions.len()) {
                        Some(position) => ("assumption", (position + 1).saturating_sub(self.query.trackers)),
                        None => ("assertion", position + 1),
                    };
                    let shown = self.terms.show_briefly(formula);
                    let failure = format!("the model fails {kind} {number}, {shown}");
                    let givens: Vec<Term> = givens.iter().map(|given| given.formula).collect();
                    return Err(self.explain_wrong_model(formula, &givens, &failure));
                }
                Err(gap) if self.model.lacking.is_some() => return Err(Reason::incomplete(gap.as_str())),
                Err(fault) => return Err(fault),
            }
        }
        Ok(())
    }
}
