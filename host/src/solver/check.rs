//! One check: simplify what is new, search, and check the model.

use super::assignment::Query;
use super::{Answer, Solver};
use crate::limits::{Limits, MEMOUT, return_free_memory};
use crate::search::{Engine, Given, Outcome};
use crate::terms::{Term, Value};

impl Solver {
    /// Whether the assertions have a model in which the `assumptions` hold.
    pub(crate) fn check(&mut self, assumptions: &[Term]) -> Answer {
        self.answer(Query::assuming(&self.all_trackers(), assumptions))
    }

    pub(super) fn answer(&mut self, query: Query) -> Answer {
        let budget = self.settings.budget.clone();
        let answer = Limits::around(&budget, |limits| self.answer_in_full(query, limits), Answer::reason);
        self.start_limits();
        if answer.reason() == Some(MEMOUT) {
            self.start_afresh();
            self.reclaim(&[], false);
            return_free_memory();
        }
        answer
    }

    pub(super) fn answer_within(&mut self, query: Query, limits: Limits) -> Answer {
        self.terms.limits = limits.clone();
        self.close_check();
        self.query = query;
        self.model.clear();
        if self.terms.take_lemmas_about_elements() {
            self.forget_search();
        }
        if let Some(reason) = limits.reason() {
            return Answer::Unknown(reason.into());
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
        let answer = match self.terms.take_fault() {
            Some(fault) => {
                // After a fault in a rewrite, no simplified formula can be trusted.
                self.start_afresh();
                Answer::Unknown(fault)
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
        tracing::debug!(?answer, terms = self.terms.len(), "checked");
        self.has_model = answer == Answer::Sat || self.model.is_candidate();
        self.settled_size = self.terms.size();
        answer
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

    fn search(&mut self, givens: &[Given], limits: Limits) -> Answer {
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
            if let Some(fault) = self.terms.take_fault() {
                let is_limit = self.terms.limits.reason().is_some();
                let doubt = engine.doubt().filter(|_| !is_limit).map(str::to_owned);
                self.forget_search();
                return Answer::Unknown(doubt.unwrap_or(fault));
            }
            if let Some(fault) = self.audit(&outcome) {
                // It may have been a rewrite, on which the simplified assertions rest.
                self.start_afresh();
                return Answer::Unknown(fault);
            }
            match outcome {
                Outcome::Satisfiable => {
                    let answer = self.check_model(givens);
                    if answer != Answer::Sat && self.terms.limits.reason().is_none() {
                        self.model.demote(&mut self.terms);
                    }
                    return answer;
                }
                Outcome::Doubtful(reason) => {
                    self.terms.fill_bounded_sorts();
                    self.model.demote(&mut self.terms);
                    return Answer::Unknown(reason);
                }
                Outcome::Unsatisfiable(refutation) => {
                    self.refutation = Some(refutation);
                    return Answer::Unsat;
                }
                Outcome::Unknown(reason) => return Answer::Unknown(reason),
                Outcome::Declined => self.drop_engine(true),
                Outcome::Crowded => self.reclaim(&givens.iter().map(|given| given.formula).collect::<Vec<_>>(), true),
            }
            self.terms.ledger = self.settings.audit.then(Box::default);
        }
    }

    /// `sat` only if every assertion and assumption, as the user gave it, is true in the model.
    fn check_model(&mut self, givens: &[Given]) -> Answer {
        self.terms.fill_bounded_sorts();
        if self.terms.has_open_shared_predicate() {
            return Answer::Unknown("incomplete: the axioms may constrain a shared predicate".into());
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
                    return Answer::Unknown(self.explain_wrong_model(formula, &givens, &failure));
                }
                Err(gap) if self.model.lacking.is_some() => return Answer::Unknown(format!("incomplete: {gap}")),
                Err(fault) => return Answer::Unknown(fault),
            }
        }
        Answer::Sat
    }
}
