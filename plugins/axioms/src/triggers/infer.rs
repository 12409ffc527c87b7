//! Choosing patterns for a formula that has none (Detlefs, Nelson and Saxe, "Simplify: A Theorem Prover
//! for Program Checking").
//!
//! The best are the smallest applications that have every variable, since they match most often. But one
//! that matches a larger term of the body would match each of its own instances again, without end.

use super::Triggers;
use cdsat_plugin_api::{Kind, Sort, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

const MAX_SINGLE_PATTERNS: usize = 16;
const MAX_MULTI_PATTERNS: usize = 3;
/// The test for loops compares all pairs of candidates.
const MAX_COMPARED: usize = 300;

/// What a pattern may be made of, from the most reliable to the least.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Material {
    /// Functions and reads, which recur in a problem as they were written.
    Functions,
    /// Those, with any operator among their arguments. A sum matches only one that rewriting leaves alike.
    OperatorsInside,
    /// An operator at the root too.
    Operators,
}

pub(super) fn patterns(terms: &mut Terms, triggers: &mut Triggers, formula: Term) -> Vec<Vec<Term>> {
    let variables = triggers.variables.clone();
    let excluded: FxHashSet<Term> = terms.excluded_patterns(formula, &variables).into_iter().collect();
    let body = terms.instance(formula, &variables);
    let mut subterms = triggers.open_subterms(terms, body);
    let mut opened = 0;
    for material in [Material::Functions, Material::OperatorsInside, Material::Operators] {
        loop {
            let patterns = choose(terms, triggers, &candidates(terms, triggers, &subterms, material, &excluded));
            if !patterns.is_empty() {
                return patterns;
            }
            if !open_inner_formulas(terms, triggers, &mut subterms, &mut opened) {
                break;
            }
        }
    }
    Vec::new()
}

/// Adds the subterms of the quantified formulas from position `opened` on. Returns whether there were any.
fn open_inner_formulas(
    terms: &mut Terms,
    triggers: &mut Triggers,
    subterms: &mut Vec<Term>,
    opened: &mut usize,
) -> bool {
    let end = subterms.len();
    for position in std::mem::replace(opened, end)..end {
        let inner = subterms[position];
        if matches!(terms.kind(inner), Kind::Own(_))
            && let Some(variables) = triggers.add_variables(terms, inner)
        {
            let body = terms.instance(inner, &variables);
            let known: FxHashSet<Term> = subterms.iter().copied().collect();
            subterms.extend(triggers.open_subterms(terms, body).into_iter().filter(|term| !known.contains(term)));
        }
    }
    subterms.len() > end
}

/// The applications among the `subterms` that could be a part of a pattern, arguments first.
fn candidates(
    terms: &Terms,
    triggers: &Triggers,
    subterms: &[Term],
    material: Material,
    excluded: &FxHashSet<Term>,
) -> Vec<Term> {
    let mut fitting: FxHashSet<Term> = triggers.variables.iter().copied().collect();
    let mut candidates = Vec::new();
    for &term in subterms {
        let (Kind::Declared | Kind::Foreign, arguments) = terms.view(term) else { continue };
        let is_function = is_function_like(terms, term);
        let has_fitting_arguments = arguments.iter().all(|part| triggers.is_ground(*part) || fitting.contains(part));
        if !has_fitting_arguments || !is_function && material == Material::Functions {
            continue;
        }
        fitting.insert(term);
        // A comparison would match nearly every one in the problem.
        let may_be_root = is_function || material == Material::Operators && terms.sort(term) != Sort::BOOL;
        let has_own_variable = triggers.mask(&[term]) & triggers.own_variables() != 0;
        if has_own_variable && !excluded.contains(&term) && may_be_root {
            candidates.push(term);
        }
    }
    candidates
}

/// Declared functions, constructors and reads from containers, as opposed to sums and comparisons.
fn is_function_like(terms: &Terms, term: Term) -> bool {
    let is_structured = |sort: Sort| !terms.view_sort(sort).parameters.is_empty();
    let range = terms.sort(term);
    let changes_sort = |&argument: &Term| {
        let sort = terms.sort(argument);
        sort != range && (range != Sort::BOOL || is_structured(sort))
    };
    terms.is_uninterpreted(term) || is_structured(range) || terms.arguments(term).iter().any(changes_sort)
}

fn choose(terms: &Terms, triggers: &Triggers, candidates: &[Term]) -> Vec<Vec<Term>> {
    let own = triggers.own_variables();
    let variables_of = |term: Term| triggers.mask(&[term]) & own;
    let compared = &candidates[..candidates.len().min(MAX_COMPARED)];
    let loops = |pattern: Term| compared.iter().any(|&term| feeds(terms, triggers, pattern, term));
    let safe: Vec<Term> = candidates.iter().copied().filter(|&candidate| !loops(candidate)).collect();
    for pool in [&safe[..], candidates] {
        let minimal = minimal(terms, triggers, pool);
        let whole = minimal.iter().filter(|&&term| variables_of(term) == own && triggers.is_usable(terms, &[term]));
        let singles: Vec<Vec<Term>> = whole.take(MAX_SINGLE_PATTERNS).map(|&term| vec![term]).collect();
        if !singles.is_empty() {
            return singles;
        }
        let mut lists = covers(triggers, minimal);
        lists.retain(|list| triggers.is_usable(terms, list));
        if !lists.is_empty() {
            return lists;
        }
    }
    Vec::new()
}

/// Those of the `pool` that have no other inside them with the same variables.
fn minimal(terms: &Terms, triggers: &Triggers, pool: &[Term]) -> Vec<Term> {
    let members: FxHashSet<Term> = pool.iter().copied().collect();
    let variables_of = |term: Term| triggers.mask(&[term]) & triggers.own_variables();
    let has_smaller = |root: Term| {
        let inside = terms.subterms(root, |term| variables_of(term) != variables_of(root));
        inside.iter().any(|term| *term != root && members.contains(term))
    };
    pool.iter().copied().filter(|&term| !has_smaller(term)).collect()
}

/// Some lists of `parts` that have all the variables. Each starts from a part that no earlier one has, and
/// then prefers parts that add many variables and share one, so that matching is no cross product.
fn covers(triggers: &Triggers, mut parts: Vec<Term>) -> Vec<Vec<Term>> {
    let own = triggers.own_variables();
    let variables_of = |term: Term| triggers.mask(&[term]) & own;
    parts.sort_by_key(|&part| Reverse(variables_of(part).count_ones()));
    let mut lists: Vec<Vec<Term>> = Vec::new();
    for &first in &parts {
        if lists.len() == MAX_MULTI_PATTERNS || lists.iter().any(|list| list.contains(&first)) {
            continue;
        }
        let (mut list, mut covered) = (vec![first], variables_of(first));
        while covered != own {
            let gain = |part: Term| ((variables_of(part) & !covered).count_ones(), variables_of(part) & covered != 0);
            let best = parts.iter().copied().min_by_key(|&part| Reverse(gain(part)));
            let Some(best) = best.filter(|&best| gain(best).0 > 0) else { return lists };
            covered |= variables_of(best);
            list.push(best);
        }
        lists.push(list);
    }
    lists
}

/// Whether `term` is an instance of `pattern` in which some variable stands for a larger open term.
fn feeds(terms: &Terms, triggers: &Triggers, pattern: Term, term: Term) -> bool {
    if pattern == term || terms.symbol(pattern) != terms.symbol(term) {
        return false;
    }
    let mut images: FxHashMap<Term, Term> = FxHashMap::default();
    let mut pending = vec![(pattern, term)];
    for _ in 0..super::MAX_PLACES {
        let Some((pattern, term)) = pending.pop() else {
            return images.values().any(|&image| !triggers.is_ground(image) && !terms.arguments(image).is_empty());
        };
        let (parts, arguments) = (terms.arguments(pattern), terms.arguments(term));
        let fits = if triggers.is_ground(pattern) {
            pattern == term
        } else if parts.is_empty() {
            *images.entry(pattern).or_insert(term) == term
        } else {
            pending.extend(parts.iter().copied().zip(arguments.iter().copied()));
            terms.symbol(pattern) == terms.symbol(term) && parts.len() == arguments.len()
        };
        if !fits {
            return false;
        }
    }
    false
}
