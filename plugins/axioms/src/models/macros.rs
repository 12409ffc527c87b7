//! Definitions that formulas suggest for functions: `f(x) = t` does, and so does `f(x) > t`.

use super::candidate::Candidate;
use super::linear;
use super::opened::{Opened, applications_in};
use super::substitution::{mentions, substitute};
use cdsat_plugin_api::{Sort, Symbol, Term, Terms};
use cdsat_rational::Rational;
use rustc_hash::{FxHashMap, FxHashSet};

struct Macro {
    parameters: Vec<Term>,
    /// It has no constant but the parameters.
    body: Term,
}

/// No definition depends on itself.
#[derive(Default)]
pub(super) struct Macros {
    definitions: FxHashMap<Symbol, Macro>,
}

impl Macros {
    pub(super) fn find(terms: &mut Terms, candidate: &Candidate, formulas: &[&Opened], takes_guarded: bool) -> Self {
        let mut hints: Vec<(bool, &Opened, Term)> = Vec::new();
        for &formula in formulas.iter().filter(|formula| !formula.applications.is_empty()) {
            for conjunct in operands(terms, formula.body, Symbol::AND) {
                let literals = operands(terms, conjunct, Symbol::OR);
                let is_guarded = literals.len() > 1;
                if takes_guarded || !is_guarded {
                    hints.extend(literals.into_iter().rev().map(|literal| (is_guarded, formula, literal)));
                }
            }
        }
        hints.sort_by_key(|&(is_guarded, _, literal)| (is_guarded, terms.symbol(literal) != Symbol::EQUAL));
        let mut macros = Self::default();
        for (_, formula, literal) in hints {
            for head in applications_in(terms, literal) {
                if macros.define(terms, candidate, formula, literal, head).is_some() {
                    break;
                }
            }
        }
        macros
    }

    /// Defines the function of `head` so that `literal` is true, if it can.
    fn define(
        &mut self,
        terms: &mut Terms,
        candidate: &Candidate,
        formula: &Opened,
        literal: Term,
        head: Term,
    ) -> Option<()> {
        let (function, parameters) = (terms.symbol(head), terms.arguments(head).to_vec());
        let distinct: FxHashSet<&Term> = parameters.iter().filter(|term| formula.variables.contains(term)).collect();
        if self.definitions.contains_key(&function) || distinct.len() < parameters.len() {
            return None;
        }
        let guesses = guesses(terms, literal, head);
        let body = guesses.into_iter().find(|&guess| substitute(terms, literal, &[(head, guess)]) == Term::TRUE)?;
        let is_loose = |variable: &Term| !distinct.contains(variable) && mentions(terms, body, *variable);
        if formula.variables.iter().any(is_loose) || self.depends_on(terms, body, function) {
            return None;
        }
        let values: Vec<(Term, Term)> =
            formula.proxies.iter().map(|proxy| (proxy.stand_in, candidate.spelling(proxy.argument))).collect();
        self.definitions.insert(function, Macro { parameters, body: substitute(terms, body, &values) });
        Some(())
    }

    /// An inner quantifier hides the functions under it, so it may depend on any.
    fn depends_on(&self, terms: &Terms, term: Term, function: Symbol) -> bool {
        let (mut pending, mut seen) = (vec![term], FxHashSet::default());
        while let Some(next) = pending.pop() {
            for part in terms.subterms(next, |_| false) {
                let symbol = terms.symbol(part);
                let is_opaque = terms.symbol_name(symbol).is_some_and(|name| !is_plain(name.signature));
                if symbol == function || is_opaque {
                    return true;
                }
                pending.extend(self.definitions.get(&symbol).filter(|_| seen.insert(symbol)).map(|known| known.body));
            }
        }
        false
    }

    pub(super) fn unfold(&self, terms: &mut Terms, application: Term) -> Option<Term> {
        let Macro { parameters, body } = self.definitions.get(&terms.symbol(application))?;
        let pairs: Vec<(Term, Term)> = parameters.iter().copied().zip(terms.arguments(application).to_vec()).collect();
        Some(substitute(terms, *body, &pairs))
    }
}

/// Whether no operator of this signature can stand for a term with declared functions, as a recursive function can.
fn is_plain(signature: &str) -> bool {
    matches!(signature, "arithmetic/1" | "bitvectors/1" | "arrays/1")
}

/// The operands of `term` as a conjunction or a disjunction, which it may be under a negation.
fn operands(terms: &mut Terms, term: Term, connective: Symbol) -> Vec<Term> {
    let dual = if connective == Symbol::AND { Symbol::OR } else { Symbol::AND };
    match terms.arguments(term).to_vec()[..] {
        [inner] if terms.symbol(term) == Symbol::NOT && terms.symbol(inner) == dual => {
            terms.arguments(inner).to_vec().into_iter().map(|part| terms.not(part)).collect()
        }
        ref parts if terms.symbol(term) == connective => parts.to_vec(),
        _ => vec![term],
    }
}

/// The terms that might make `literal` true in place of `head`.
fn guesses(terms: &mut Terms, literal: Term, head: Term) -> Vec<Term> {
    let atom = if terms.symbol(literal) == Symbol::NOT { terms.arguments(literal)[0] } else { literal };
    let mut guesses = Vec::new();
    if terms.symbol(atom) == Symbol::EQUAL && terms.arguments(atom).contains(&head) {
        guesses.extend(terms.arguments(atom).iter().filter(|&&side| side != head));
    }
    if terms.sort(head) == Sort::BOOL {
        let negations: Vec<Term> = guesses.iter().map(|&side| terms.not(side)).collect();
        guesses.extend(negations.into_iter().chain([Term::TRUE, Term::FALSE]));
    } else if let Some(root) = linear::root(terms, atom, head) {
        guesses.extend([0, 1, -1].into_iter().filter_map(|step| linear::shift(terms, root, &Rational::new(step, 1))));
    }
    guesses
}
