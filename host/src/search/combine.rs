//! The final check, and combining the modules' models into one.
//!
//! When everything is assigned, the owner of each sort proposes values for its shared terms. Each
//! module then names the pairs that it cannot leave to those values (its care function), and the
//! leading theory settles them on the trail. A candidate that raises nothing is the model.

use super::Engine;
use super::encode::concerned_slots;
use crate::modules::SlotId;
use crate::simplify::Simplifier;
use crate::terms::{Sort, Term, TermMap, Terms, Value};

/// Where a model goes.
pub(crate) trait ModelSink {
    /// Fixes a constant, or a function applied to values.
    fn define(&mut self, terms: &mut Terms, point: Term, value: Value);

    /// Notes the truth value that the trail gave a simplified formula.
    fn note_assignment(&mut self, formula: Term, truth: bool);
}

pub(super) struct Candidate {
    values: TermMap<Value>,
    valued: Vec<Term>,
    /// Functions applied to values, with their results.
    pub(super) entries: Vec<(Term, Value)>,
    /// The declared sorts that are to have no elements but the values of terms.
    pub(super) closed: Vec<Sort>,
}

impl Default for Candidate {
    fn default() -> Self {
        Self { values: TermMap::new(Value::NONE), valued: Vec::new(), entries: Vec::new(), closed: Vec::new() }
    }
}

impl Candidate {
    #[inline]
    pub(super) fn value(&self, terms: &Terms, term: Term) -> Option<Value> {
        self.values.get(term).some().or_else(|| terms.as_value(term))
    }

    fn set(&mut self, term: Term, value: Value) {
        self.values.set(term, value);
        self.valued.push(term);
    }

    fn clear(&mut self) {
        self.valued.drain(..).for_each(|term| self.values.set(term, Value::NONE));
        self.entries.clear();
        self.closed.clear();
    }
}

impl Engine {
    /// Returns whether the trail describes a model, up to a doubt. If not, there is more to propagate or decide.
    pub(super) fn final_check(&mut self, terms: &mut Terms) -> bool {
        self.kernel.counts.final_checks += 1;
        self.kernel.candidate.clear();
        self.doubt = None;
        let (length, quantifier) = (self.kernel.trail.literals.len(), terms.combination().quantifier());
        let mut is_model = self.seek_agreement(terms, quantifier).is_some();
        // Instances never run out, so they must not hide a conflict among the ground theories.
        if let Some(slot) = quantifier.filter(|_| is_model) {
            self.final_check_of(terms, slot);
            is_model = !self.kernel.has_news_since(length) && !terms.has_fault();
        }
        if !is_model {
            terms.forget_model();
        }
        is_model
    }

    /// A module that gives up here, with no alternative left, does not end the search. The others may
    /// still refute the assignment, and if none does, it is worth keeping as a candidate.
    fn final_check_of(&mut self, terms: &mut Terms, slot: SlotId) {
        self.theories.final_check(&mut self.kernel, terms, slot);
        let has_given_up = self.kernel.resigned == Some(slot) && self.theories.is_last_choice(slot);
        if has_given_up && self.kernel.limits.reason() == self.kernel.resignation.as_deref() {
            self.kernel.resigned = None;
            let reason = self.kernel.limits.resume();
            self.doubt = self.doubt.take().or(reason);
        }
    }

    /// Stops at the first step that raises something.
    fn seek_agreement(&mut self, terms: &mut Terms, left_out: Option<SlotId>) -> Option<()> {
        let length = self.kernel.trail.literals.len();
        let quiet =
            |engine: &Self, terms: &Terms| (!engine.kernel.has_news_since(length) && !terms.has_fault()).then_some(());
        let (leading, has_shared_terms) = (terms.combination().leading, !self.kernel.egraph.terms().is_empty());
        for slot in terms.combination().slot_ids().filter(|&slot| Some(slot) != left_out) {
            self.final_check_of(terms, slot);
            quiet(self, terms)?;
        }
        self.build_candidate(terms);
        if !has_shared_terms {
            quiet(self, terms)?;
            self.theories.check_candidate(&mut self.kernel, terms);
            return quiet(self, terms);
        }
        if self.disclose_violated(terms) {
            return None;
        }
        if !terms.combination().options.search.care {
            self.split_all_pairs(terms);
        }
        quiet(self, terms)?;
        let pairs = self.theories.care(&mut self.kernel, terms);
        self.kernel.counts.cared_pairs += pairs.len() as u64;
        quiet(self, terms)?;
        self.theories.agree(&mut self.kernel, terms, leading, &pairs);
        quiet(self, terms)
    }

    /// Equality sharing without care functions: every two shared terms of a module's sort get an atom.
    fn split_all_pairs(&mut self, terms: &mut Terms) {
        let is_interpreted = |sort: Sort| sort != Sort::BOOL && !terms.is_declared_sort(sort);
        let mut shared = self.kernel.egraph.terms().to_vec();
        shared.retain(|&term| self.kernel.variables.is_awake(term) && is_interpreted(terms.sort(term)));
        for (position, &left) in shared.iter().enumerate() {
            if self.kernel.limits.spend(position as u64) {
                return;
            }
            for &right in &shared[..position] {
                if terms.sort(left) == terms.sort(right) {
                    let equal = self.kernel.equality(terms, left, right);
                    self.kernel.counts.cared_pairs += u64::from(!self.kernel.trail.is_assigned(equal));
                }
            }
        }
    }

    fn build_candidate(&mut self, terms: &mut Terms) {
        let mut wanted = Vec::new();
        for &term in self.encoder.encoded.members() {
            let is_wanted = terms.is_constant(term) || self.kernel.egraph.contains(term) && !terms.is_value(term);
            if !is_wanted || !self.kernel.variables.is_awake(term) {
                continue;
            }
            if terms.sort(term) == Sort::BOOL {
                let literal = self.kernel.bare_literal(terms, term);
                self.kernel.candidate.set(term, self.kernel.trail.holds(literal).into());
            } else {
                wanted.push(term);
            }
        }
        self.kernel.candidate.closed.iter().for_each(|&sort| terms.close_sort(sort, &[]));
        // The values of a sort can be made of those of lower rank.
        let mut ranked: Vec<_> =
            wanted.into_iter().map(|term| (terms.sort_rank(terms.sort(term)).unwrap_or(0), term)).collect();
        ranked.sort_by_key(|&(rank, term)| (rank, terms.sort(term)));
        for peers in ranked.chunk_by(|left, right| left.0 == right.0) {
            let peers: Vec<Term> = peers.iter().map(|&(_, term)| term).collect();
            if self.assign_rank(terms, &peers).is_none() {
                return;
            }
        }
    }

    /// Sorts of different modules can be made of each other, as a tree with an array of subtrees is.
    /// Their values are then improved in rounds, each of which settles one more level of nesting.
    fn assign_rank(&mut self, terms: &mut Terms, peers: &[Term]) -> Option<()> {
        let groups: Vec<&[Term]> = peers.chunk_by(|&left, &right| terms.sort(left) == terms.sort(right)).collect();
        let sorts: Vec<Sort> = groups.iter().map(|group| terms.sort(group[0])).collect();
        let is_tangled = sorts.iter().any(|&sort| terms.is_made_of_foreign_peer(sort));
        for &term in peers.iter().filter(|_| is_tangled) {
            self.kernel.candidate.set(term, terms.default_value(terms.sort(term)));
        }
        for _ in 0..if is_tangled { peers.len() + 1 } else { 1 } {
            let mut has_changed = false;
            for (&sort, group) in sorts.iter().zip(&groups) {
                has_changed |= self.assign_sort(terms, sort, group)?;
            }
            if !has_changed {
                break;
            }
        }
        Some(())
    }

    /// Returns whether a value has changed, or nothing if the owner gave none.
    fn assign_sort(&mut self, terms: &mut Terms, sort: Sort, group: &[Term]) -> Option<bool> {
        let values = self.theories.assign_values(&mut self.kernel, terms, sort, group);
        if values.len() < group.len() {
            return None;
        }
        if self.kernel.candidate.closed.contains(&sort) {
            let is_named = |&&term: &&Term| terms.sort(term) == sort && self.kernel.variables.is_awake(term);
            let named = self.kernel.egraph.terms().iter().filter(is_named);
            let elements: Vec<Value> =
                named.filter_map(|&term| terms.as_value(term)).chain(values.iter().copied()).collect();
            terms.close_sort(sort, &elements);
        }
        let candidate = &mut self.kernel.candidate;
        let has_changed = group.iter().zip(&values).any(|(&term, &value)| candidate.values.get(term) != value);
        group.iter().zip(values).for_each(|(&term, value)| candidate.set(term, value));
        Some(has_changed)
    }

    pub(super) fn export_model(&mut self, terms: &mut Terms, simplifier: &Simplifier, model: &mut impl ModelSink) {
        self.theories.finish_model(&mut self.kernel, terms);
        let candidate = &self.kernel.candidate;
        // A lemma can keep a constant awake after its scope has closed, and a later one eliminate it.
        let is_free = |&term: &Term| terms.is_constant(term) && simplifier.definition(term).is_none();
        let constants = candidate.valued.iter().copied().filter(is_free).map(|term| (term, candidate.values.get(term)));
        for (point, value) in constants.chain(candidate.entries.iter().copied()).collect::<Vec<_>>() {
            model.define(terms, point, value);
        }
        let formulas = self.encoder.encoded.members().iter().filter(|&&term| terms.sort(term) == Sort::BOOL);
        for &formula in formulas.filter(|&&formula| self.kernel.variables.is_awake(formula)) {
            let literal = self.kernel.variables.of_term(formula).map(|variable| variable.literal(true));
            if let Some(literal) = literal.filter(|&literal| self.kernel.trail.is_assigned(literal)) {
                model.note_assignment(formula, self.kernel.trail.holds(literal));
            }
        }
    }

    /// Names a term that the module in charge of it does not accept, or else a module that has given up.
    pub(crate) fn beyond_every_module(&self, terms: &mut Terms) -> Option<String> {
        let awake = self.encoder.encoded.members().iter().filter(|&&term| self.kernel.variables.is_awake(term));
        let refusal = awake.copied().find_map(|term| {
            let slot =
                concerned_slots(terms, term).into_iter().find(|&slot| !self.theories.accepts(terms, slot, term))?;
            Some(format!("incomplete: module {} cannot decide {}", self.theories.name(slot), terms.show_briefly(term)))
        });
        refusal.or_else(|| self.kernel.resignation.clone())
    }
}
