//! Watching modules during the search: what they claim goes to the ledger, to be tested afterwards.

use super::view::View;
use crate::modules::SlotId;
use crate::search::boolean::{Arrival, Origin};
use crate::search::calculus::{LazyInference, Trail};
use crate::terms::{PostOrder, Promise, Statement, Term, Terms, Value};
use cdsat_abi::Literal;
use rustc_hash::{FxHashMap, FxHashSet};

/// A decision is compared with so many of the latest entries, if they have at most so many subterms.
const RECENT_ENTRIES: usize = 128;
const SMALL_ATOM: usize = 64;
/// Chance would not satisfy more entries of level 0 than this.
const MAX_FACTS: usize = 32;

#[derive(Default)]
pub(crate) struct Witness {
    /// Sampled inferences with lazy reasons, which no conflict may ever ask for.
    unexplained: Vec<LazyInference>,
    /// The rule by which each literal was last implied.
    rules: FxHashMap<Literal, &'static str>,
    /// By literal: whether backtracking has ever taken it off the trail.
    undone: Vec<bool>,
    /// The subterms of the lemmas that give a term a made-up name. A module may read an atom over them
    /// through that name, and then a decision on them does not settle the atom.
    named: FxHashSet<Term>,
}

impl Witness {
    /// A lemma is a claim. A gate is none: it loses the literals that are fixed for good.
    pub(super) fn hear(&mut self, view: View, terms: &mut Terms, arrival: Arrival) {
        if let Origin::Lemma(rule) = arrival.origin {
            claim_inference(view, terms, rule.names(), None, arrival.literals.iter().map(|&literal| !literal));
            if let [unit] = *arrival.literals
                && !view.variables.role(unit).is_auxiliary
            {
                self.note_names(terms, view.variables.term(unit));
            }
        }
    }

    fn note_names(&mut self, terms: &Terms, lemma: Term) {
        let (mut walk, mut parts) = (PostOrder::default(), FxHashSet::default());
        walk.start(lemma);
        while let Some(term) = walk.next(terms, |term| parts.contains(&term)) {
            parts.insert(term);
        }
        let is_name = |&term: &Term| {
            terms.is_uninterpreted(term)
                && terms.operands(term).is_empty()
                && !terms.is_named_by_script(terms.symbol(term))
        };
        if parts.iter().any(is_name) {
            self.named.extend(parts);
        }
    }

    /// The conclusion of `inference` is about to join the trail, or to meet its flip.
    pub(crate) fn note_implied(&mut self, terms: &mut Terms, inference: LazyInference, rule: &'static str) {
        self.rules.insert(inference.literal, rule);
        if terms.samples(Promise::Explanation) {
            self.unexplained.push(inference);
        }
    }

    pub(crate) fn next_unexplained(&mut self) -> Option<LazyInference> {
        self.unexplained.pop()
    }

    /// The rule by which `literal` was last implied.
    pub(crate) fn rule_of(&self, literal: Literal) -> &'static str {
        self.rules.get(&literal).copied().unwrap_or_default()
    }

    /// The entries above `level` are about to be removed.
    pub(super) fn note_undone(&mut self, trail: &Trail, level: u32) {
        self.unexplained.clear();
        self.undone.resize(trail.truth().len(), false);
        for &entry in &trail.literals()[trail.start_of(level + 1)..] {
            self.undone[entry.index()] |= trail.level_of(entry) > level;
        }
    }

    /// Whether backtracking has ever taken `literal`, which may be any number, off the trail.
    pub(crate) fn was_undone(&self, literal: Literal) -> bool {
        self.undone.get(literal.index()) == Some(&true)
    }
}

/// Records that `module` says the `entries` cannot all hold. A watcher may leave out the entries
/// of level 0 that it has been handed, since they stay for good, so those are added.
pub(crate) fn claim_inference(
    View { trail, variables }: View,
    terms: &mut Terms,
    (module, rule): (&'static str, &'static str),
    watcher: Option<SlotId>,
    entries: impl Iterator<Item = Literal> + Clone,
) {
    // Only the module knows what an auxiliary variable means.
    let is_auxiliary = |entry: Literal| variables.role(entry).is_auxiliary;
    if entries.clone().any(is_auxiliary) || !terms.samples(Promise::Inference) {
        return;
    }
    let mut entries: Vec<Literal> = entries.collect();
    if let Some(slot) = watcher {
        // An inference cannot rest on its own conclusion, or on what came after that.
        let earlier = trail.literals().iter().copied().take_while(|&entry| entries.last() != Some(&!entry));
        let is_fact = |&entry: &Literal| trail.level_of(entry) == 0 && variables.role(entry).is_watched_by(slot);
        let mut facts: Vec<Literal> = earlier.filter(is_fact).take(MAX_FACTS + 1).collect();
        if facts.len() > MAX_FACTS || facts.iter().copied().any(is_auxiliary) {
            return;
        }
        facts.retain(|fact| !entries.contains(fact));
        entries.extend(facts);
    }
    let value = |entry: Literal| trail.last_value(entry).unwrap_or(entry.is_positive().into());
    let assignments = entries.into_iter().map(|entry| (variables.term(entry), value(entry))).collect();
    terms.record(module, Promise::Inference, Statement::Excluded(rule, assignments));
}

/// A decision is acceptable only if it falsifies no entry that its module has been handed.
pub(crate) fn claim_decision(
    witness: &Witness,
    view: View,
    terms: &mut Terms,
    (module, slot): (&'static str, SlotId),
    decision: (Term, Value),
) {
    if !terms.samples(Promise::Decision) {
        return;
    }
    for &entry in view.trail.literals().iter().rev().take(RECENT_ENTRIES) {
        let role = view.variables.role(entry);
        let atom = view.variables.term(entry);
        let is_watched_atom = role.is_watched_by(slot) && !role.is_first_order() && !role.is_auxiliary;
        if is_watched_atom
            && let Some(pairs) = settling(view, terms, atom, decision)
            && !pairs.iter().any(|(term, _)| witness.named.contains(term))
        {
            let closed = terms.replace(atom, &pairs);
            let statement = Statement::Kept { decision, atom, closed, truth: entry.is_positive() };
            terms.record(module, Promise::Decision, statement);
        }
    }
}

/// The values of the offered terms in `atom`, if with the `decision` they settle it.
fn settling(
    View { trail, variables }: View,
    terms: &Terms,
    atom: Term,
    decision: (Term, Value),
) -> Option<Vec<(Term, Term)>> {
    let mut stack = vec![atom];
    let mut seen = FxHashSet::default();
    let mut pairs = Vec::new();
    while let Some(term) = stack.pop() {
        let assignment = variables.of_term(term).map(|variable| variable.literal(true));
        if term == decision.0 {
            pairs.push((term, decision.1.term()));
        } else if let Some(assignment) = assignment
            && variables.role(assignment).is_first_order()
        {
            if !trail.holds(assignment) {
                return None;
            }
            pairs.push((term, trail.last_value(assignment)?.term()));
        } else if terms.is_uninterpreted(term) || seen.len() > SMALL_ATOM {
            return None;
        } else {
            stack.extend(terms.operands(term).iter().filter(|&&operand| seen.insert(operand)));
        }
    }
    seen.contains(&decision.0).then_some(pairs)
}
