//! Total functions that agree with the candidate's tables.

use super::candidate::{Candidate, Entry};
use super::macros::Macros;
use super::opened::{Opened, applications_in};
use cdsat_plugin_api::{Term, Terms, Value};
use cdsat_rational::Rational;
use rustc_hash::{FxHashMap, FxHashSet};

/// Macros that use macros may unfold to very many applications. The sub-solver reads the rest as it likes.
const MAX_UNFOLDED: usize = 1000;

pub(super) struct Interpretation<'a> {
    pub(super) candidate: &'a Candidate,
    macros: Macros,
}

impl<'a> Interpretation<'a> {
    pub(super) fn new(terms: &mut Terms, candidate: &'a Candidate, formulas: &[&Opened], takes_guarded: bool) -> Self {
        let macros = terms.beyond_basis(|terms| Macros::find(terms, candidate, formulas, takes_guarded));
        Self { candidate, macros }
    }

    /// Equations that give the `applications` their meaning.
    pub(super) fn constraints(&self, terms: &mut Terms, applications: &[Term]) -> Vec<Term> {
        let (mut pending, mut equations) = (applications.to_vec(), Vec::new());
        let mut seen: FxHashSet<Term> = pending.iter().copied().collect();
        while let Some(application) = pending.pop() {
            let arguments = terms.arguments(application).to_vec();
            let table: Vec<&Entry> = self.candidate.table(terms.symbol(application)).iter().collect();
            let meaning = match self.macros.unfold(terms, application) {
                Some(unfolded) => {
                    if seen.len() < applications.len() + MAX_UNFOLDED {
                        pending
                            .extend(applications_in(terms, unfolded).into_iter().filter(|&inner| seen.insert(inner)));
                    }
                    with_exceptions(terms, &arguments, &table, unfolded)
                }
                None if table.is_empty() => {
                    let value = terms.default_value(terms.sort(application));
                    terms.spell(value)
                }
                None => decision_tree(terms, &arguments, 0, &table),
            };
            equations.push(terms.equal(application, meaning));
        }
        equations
    }
}

/// The `table` where it has an entry for the `arguments`, and `otherwise` elsewhere.
fn with_exceptions(terms: &mut Terms, arguments: &[Term], table: &[&Entry], otherwise: Term) -> Term {
    table.iter().fold(otherwise, |rest, entry| {
        let tests: Vec<Term> =
            arguments.iter().zip(&entry.arguments).map(|(&term, &key)| is(terms, term, key)).collect();
        let (condition, result) = (terms.and(&tests), terms.spell(entry.result));
        terms.ite(condition, result, rest)
    })
}

/// Sends each argument from `place` on to one that the `table`, which is not empty, has: a number to the
/// nearest at or below it, which keeps a monotone table monotone, and anything else to the oldest.
fn decision_tree(terms: &mut Terms, arguments: &[Term], place: usize, table: &[&Entry]) -> Term {
    let Some(&argument) = arguments.get(place) else { return terms.spell(table[0].result) };
    let (mut keys, mut branches) = (Vec::new(), FxHashMap::<Value, Vec<&Entry>>::default());
    for &entry in table {
        let branch = branches.entry(entry.arguments[place]).or_default();
        if branch.is_empty() {
            keys.push(entry.arguments[place]);
        }
        branch.push(entry);
    }
    let are_numbers = keys.iter().all(|&key| terms.as_number(key).is_some());
    if are_numbers {
        keys.sort_by_cached_key(|&key| terms.as_number(key).map(|number| Rational::from(&number)));
    }
    let mut tree = decision_tree(terms, arguments, place + 1, &branches[&keys[0]]);
    for &key in &keys[1..] {
        let reaches = if are_numbers { terms.apply_named(">=", &[], &[argument, key.term()], None) } else { None };
        let condition = reaches.unwrap_or_else(|| is(terms, argument, key));
        let branch = decision_tree(terms, arguments, place + 1, &branches[&key]);
        tree = terms.ite(condition, branch, tree);
    }
    tree
}

fn is(terms: &mut Terms, term: Term, value: Value) -> Term {
    let spelled = terms.spell(value);
    terms.equal(term, spelled)
}
