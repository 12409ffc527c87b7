//! Testing what modules have claimed, with the evaluator: in the model that was found, and under
//! random assignments. A claim that fails is certainly wrong. One that passes is only likely right.

mod assignments;
mod scope;

use crate::model::Model;
use crate::search::Statistics;
use crate::simplify::Simplifier;
use crate::terms::{Claim, Promise, Statement, Term, Terms, Value};
use assignments::Assignments;
use rustc_hash::FxHashSet;
use scope::Scope;

/// About how many terms are evaluated for one check.
const EVALUATIONS: usize = 4096;
/// The work allowed in the model, and again under random assignments. A single irrational value can take it all.
const TICKS: u64 = 1 << 18;
const MAX_ROUNDS: usize = 32;
/// So many first-order inferences are also tested under their own premises.
const MAX_TAILORED: usize = 32;
/// A quantified formula with at most so many instances is evaluated as their conjunction.
const MAX_INSTANCES: u64 = 16;

/// The model of a check, and the simplifier that completes it.
pub(crate) type Found<'a> = (&'a mut Model, &'a Simplifier);

/// The claims that some assignment has confirmed or refuted.
type Judged<'a> = FxHashSet<&'a Claim>;

/// A claim, and the assignment that refutes it.
pub(crate) struct Refuted {
    pub(crate) claim: Claim,
    witness: String,
}

#[derive(Default)]
pub(crate) struct Auditor {
    assignments: Assignments,
}

impl Auditor {
    /// The first of `claims` that is found false. The numbers tested and passed over go to `statistics`.
    pub(crate) fn test(
        &mut self,
        terms: &mut Terms,
        mut claims: Vec<Claim>,
        found: Option<Found>,
        statistics: &mut Statistics,
    ) -> Option<Refuted> {
        // The audit has a budget of its own.
        let limits = std::mem::take(&mut terms.limits);
        terms.limits = limits.aside(TICKS);
        claims.iter_mut().for_each(|claim| spell_out_quantifiers(terms, claim));
        let (mut scope, mut seen, mut judged) = (Scope::default(), FxHashSet::default(), Judged::default());
        let is_settled = terms.modules_interpret_every_predicate();
        let distinct: Vec<&Claim> = claims.iter().filter(|&claim| seen.insert(claim)).collect();
        let mut testable = distinct.clone();
        testable.retain(|claim| is_settled && scope.admit(terms, &parts(&claim.statement)));
        // It must leave no mark on the meaning of the script.
        let shared = terms.shared_mark();
        let in_model = found.and_then(|found| first_refuted(terms, &testable, found, &mut judged));
        terms.limits = limits.aside(TICKS);
        let refuted = in_model
            .or_else(|| terms.without_model(|terms| self.test_at_random(terms, &testable, &scope, &mut judged)));
        terms.restore_shared(shared);
        terms.take_fault();
        terms.limits = limits;
        for claim in distinct {
            let kind = if judged.contains(claim) { claim.promise.name() } else { "untested" };
            statistics.add(&format!("audit.{}.{kind}", claim.module), 1);
        }
        refuted
    }

    fn test_at_random<'a>(
        &mut self,
        terms: &mut Terms,
        claims: &[&'a Claim],
        scope: &Scope,
        judged: &mut Judged<'a>,
    ) -> Option<Refuted> {
        let size = scope.terms().len();
        if size == 0 {
            return None;
        }
        self.assignments.start(terms, scope.terms());
        for _ in 0..(EVALUATIONS / size).clamp(1, MAX_ROUNDS) {
            let found = self.assignments.draw(terms, scope.terms(), &[]);
            if let Some(refuted) = found.and_then(|found| first_refuted(terms, claims, found, judged)) {
                return Some(refuted);
            }
        }
        // Chance would seldom give several terms the very values that premises assign.
        let first_order = claims.iter().filter_map(|&claim| match &claim.statement {
            Statement::Excluded(_, given) if given.iter().any(|(_, value)| value.0 > Value::TRUE.0) => {
                Some((claim, given))
            }
            _ => None,
        });
        first_order.take(MAX_TAILORED).find_map(|(claim, given)| {
            let mut own = Scope::default();
            own.admit(terms, &parts(&claim.statement));
            let found = self.assignments.draw(terms, own.terms(), given)?;
            first_refuted(terms, &[claim], found, judged)
        })
    }
}

/// No assignment gives a value to a quantified formula over a large sort, so a claim that keeps one is passed over.
fn spell_out_quantifiers(terms: &mut Terms, claim: &mut Claim) {
    if let Statement::Excluded(_, assignments) = &mut claim.statement {
        for (term, _) in assignments {
            let instances = terms.spell_out(*term, MAX_INSTANCES);
            *term = instances.filter(|_| !terms.has_fault()).unwrap_or(*term);
        }
    }
}

fn parts(statement: &Statement) -> Vec<Term> {
    match *statement {
        Statement::Excluded(_, ref assignments) => assignments.iter().map(|&(term, _)| term).collect(),
        Statement::Same(left, right) => vec![left, right],
        Statement::Kept { closed, .. } => vec![closed],
    }
}

/// Whether `statement` is true, unless it needs a `value` that is not known.
fn holds(statement: &Statement, mut value: impl FnMut(Term) -> Option<Value>) -> Option<bool> {
    match *statement {
        Statement::Excluded(_, ref given) => {
            for &(term, excluded) in given {
                if value(term)? != excluded {
                    return Some(true);
                }
            }
            Some(false)
        }
        Statement::Same(left, right) => Some(value(left)? == value(right)?),
        Statement::Kept { closed, truth, .. } => Some(value(closed)? == truth.into()),
    }
}

fn first_refuted<'a>(
    terms: &mut Terms,
    claims: &[&'a Claim],
    (model, simplifier): Found,
    judged: &mut Judged<'a>,
) -> Option<Refuted> {
    // An evaluator may refuse a value that is too large for it, or run out of work, and then nothing is known.
    let mut value = |terms: &mut Terms, term| model.evaluate(terms, simplifier, term).ok();
    let claim = claims.iter().copied().find(|&claim| {
        let verdict = holds(&claim.statement, |term| value(terms, term));
        judged.extend(verdict.map(|_| claim));
        verdict == Some(false)
    })?;
    let mut scope = Scope::default();
    scope.admit(terms, &parts(&claim.statement));
    let mut witness = Vec::new();
    for &term in scope.terms() {
        if let Some(value) = terms.is_uninterpreted(term).then(|| value(terms, term)).flatten() {
            witness.push(format!("{} is {}", terms.show_briefly(term), terms.show_briefly(value.term())));
        }
    }
    Some(Refuted { claim: claim.clone(), witness: abridged(witness, ", ") })
}

fn abridged(mut items: Vec<String>, separator: &str) -> String {
    const SHOWN: usize = 12;
    if items.len() > SHOWN {
        items.splice(SHOWN.., ["...".to_owned()]);
    }
    items.join(separator)
}

/// An assignment, as the formula that says so.
fn show_assignment(terms: &mut Terms, (term, value): (Term, Value)) -> String {
    let shown = terms.show_briefly(term);
    match value {
        Value::TRUE => shown,
        Value::FALSE => format!("(not {shown})"),
        _ => format!("(= {shown} {})", terms.show_briefly(value.term())),
    }
}

impl Refuted {
    /// What the module said, and why that is wrong.
    pub(crate) fn cause(&self, terms: &mut Terms) -> String {
        let when = if self.witness.is_empty() { String::new() } else { format!(" when {}", self.witness) };
        let cause = match self.claim.statement {
            Statement::Excluded(..) if self.claim.promise == Promise::Refutation => {
                format!("the answer was to be unsat, but every assertion and assumption holds{when}")
            }
            Statement::Excluded(rule, ref given) => {
                let given = abridged(given.iter().map(|&one| show_assignment(terms, one)).collect(), " ");
                format!("its inference `{rule}` excludes (and {given}), which evaluates to true{when}")
            }
            Statement::Same(left, right) => {
                let [left, right] = [left, right].map(|term| terms.show_briefly(term));
                format!("it replaced {left} by {right}, which evaluates differently{when}")
            }
            Statement::Kept { decision, atom, truth, .. } => {
                let [decision, entry] = [decision, (atom, truth.into())].map(|one| show_assignment(terms, one));
                format!("it decided {decision} while {entry} was on the trail")
            }
        };
        terms.take_fault();
        cause
    }
}

#[cfg(all(test, feature = "axioms"))]
mod tests {
    use super::*;
    use crate::config::{self, Choice};
    use crate::terms::{Sort, Symbol};

    #[test]
    fn a_false_instance_of_a_quantified_formula_is_refuted() {
        let mut terms = Terms::new(config::load(&Choice::discover(None), &[]).unwrap().into());
        let symbol = terms.declare_function("p", &[], Sort::BOOL).unwrap();
        let constant = terms.raw(symbol, &[], Sort::BOOL);
        let variable = terms.parameter(Sort::BOOL);
        let body = terms.raw(Symbol::OR, &[variable, constant], Sort::BOOL);
        let formula = terms.forall(&[variable], body, Default::default()).unwrap();
        let mut is_refuted = |excluded: Value| {
            let statement = Statement::Excluded("instance", vec![(formula, Value::TRUE), (constant, excluded)]);
            let claims = vec![Claim { module: "axioms", promise: Promise::Inference, statement }];
            Auditor::default().test(&mut terms, claims, None, &mut Statistics::default()).is_some()
        };
        // The formula implies `p`, and not its negation.
        assert!(!is_refuted(Value::FALSE));
        assert!(is_refuted(Value::TRUE));
    }
}
