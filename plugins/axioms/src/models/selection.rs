//! From a counterexample to an instance. Its values alone would refute one candidate; terms refute many.
//!
//! A number is placed beside the nearest root of the body's atoms (Loos and Weispfenning, "Applying Linear
//! Quantifier Elimination"; Reynolds, King and Kuncak, "Solving Quantified Linear Arithmetic by
//! Counterexample-Guided Instantiation").

use super::candidate::{Candidate, is_flat};
use super::linear;
use super::opened::Opened;
use super::substitution::{mentions, substitute};
use cdsat_plugin_api::{Origin, Sort, Subsolver, Term, Terms, Value};
use cdsat_rational::Rational;

/// Remainders may call for an integer some steps from its root. No more than these are tried.
const MAX_STEPS: i64 = 8;

/// Terms for the variables of `formula`: first as general as can be found, then with just the solver's values.
pub(super) fn choices(
    terms: &mut Terms,
    solver: &mut Subsolver,
    formula: &Opened,
    candidate: &Candidate,
) -> Option<Vec<Vec<Term>>> {
    let values: Vec<Value> =
        formula.variables.iter().map(|&variable| solver.value(terms, variable)).collect::<Option<_>>()?;
    let plain: Vec<Term> = values.iter().map(|&value| term_for(terms, candidate, value)).collect();
    let (mut body, mut images) = (formula.body, formula.variables.clone());
    for ((&variable, &value), &plain) in formula.variables.iter().zip(&values).zip(&plain) {
        let is_argument =
            formula.applications.iter().any(|&application| terms.arguments(application).contains(&variable));
        let is_at_hand = is_argument && candidate.holder(value).is_some();
        let image = if is_at_hand { None } else { generalise(terms, solver, body, variable, value) };
        // The solver knows no term of the search, so later choices are judged with the value in its place.
        let judged = image.unwrap_or_else(|| terms.spell(value));
        body = substitute(terms, body, &[(variable, judged)]);
        images
            .iter_mut()
            .for_each(|earlier| *earlier = substitute(terms, *earlier, &[(variable, image.unwrap_or(plain))]));
    }
    let arguments: Vec<(Term, Term)> = formula.proxies.iter().map(|proxy| (proxy.stand_in, proxy.argument)).collect();
    let general: Vec<Term> = images.into_iter().map(|image| substitute(terms, image, &arguments)).collect();
    let literal = values
        .iter()
        .zip(&plain)
        .map(|(&value, &term)| if can_spell(terms, value) { terms.spell(value) } else { term });
    let mut choices = vec![general, literal.collect()];
    choices.retain(|images| images.iter().all(|&image| !claims_an_element(terms, image)));
    Some(choices)
}

/// Whether the search may meet `value`, which holds no element of a declared sort.
fn can_spell(terms: &Terms, value: Value) -> bool {
    let (mut pending, mut seen) = (vec![value.term()], rustc_hash::FxHashSet::default());
    while let Some(part) = pending.pop() {
        let sort = terms.sort(part);
        let view = terms.view_sort(sort);
        if view.origin == Origin::Declared || view.parameters.iter().any(|&inner| !is_interpreted(terms, inner)) {
            return false;
        }
        pending.extend(terms.arguments(part).iter().filter(|&&inner| seen.insert(inner)));
    }
    true
}

fn is_interpreted(terms: &Terms, sort: Sort) -> bool {
    is_flat(terms, sort) && terms.view_sort(sort).origin != Origin::Declared
}

/// A value of a declared sort would claim an element that a model may lack.
fn claims_an_element(terms: &Terms, term: Term) -> bool {
    let parts = terms.subterms(term, |_| false);
    let mut leaves = parts.iter().flat_map(|&part| terms.arguments(part)).chain([&term]);
    leaves.any(|&leaf| terms.as_value(leaf).is_some_and(|value| !can_spell(terms, value)))
}

fn term_for(terms: &mut Terms, candidate: &Candidate, value: Value) -> Term {
    let sort = terms.sort(value.term());
    match candidate.holder(value) {
        Some(holder) if sort != Sort::BOOL => holder,
        _ if can_spell(terms, value) => terms.spell(value),
        _ => terms.fresh_constant(sort),
    }
}

/// A term without `variable` that keeps `body` false in its place.
fn generalise(terms: &mut Terms, solver: &mut Subsolver, body: Term, variable: Term, value: Value) -> Option<Term> {
    let parts = terms.subterms(body, |_| false);
    if terms.sort(variable) == Sort::BOOL || !parts.contains(&variable) {
        return None;
    }
    let mut guesses = near_roots(terms, solver, &parts, variable, value).unwrap_or_default();
    let bounds = guesses.len();
    guesses.extend(
        parts.iter().filter(|&&part| terms.sort(part) == terms.sort(variable) && !mentions(terms, part, variable)),
    );
    guesses.into_iter().enumerate().find_map(|(position, guess)| {
        let is_fit = solver.value(terms, guess) == Some(value)
            || position < bounds && {
                let instance = substitute(terms, body, &[(variable, guess)]);
                solver.value(terms, instance) == Some(Value::FALSE)
            };
        is_fit.then_some(guess)
    })
}

/// Points between the same roots of the `atoms` as `value` is, if that is a number.
fn near_roots(
    terms: &mut Terms,
    solver: &mut Subsolver,
    atoms: &[Term],
    variable: Term,
    value: Value,
) -> Option<Vec<Term>> {
    let position = linear::number(terms, value.term())?;
    let mut roots: Vec<(Rational, Term)> = Vec::new();
    for &atom in atoms {
        let Some(root) = linear::root(terms, atom, variable) else { continue };
        let place = solver.value(terms, root).and_then(|place| linear::number(terms, place.term()));
        roots.extend(place.map(|place| (place, root)));
    }
    roots.sort_by(|one, other| one.0.cmp(&other.0));
    let (lower, upper) = roots.split_at(roots.partition_point(|(place, _)| *place <= position));
    let (below, above) = (lower.last(), upper.first());
    let is_integer = linear::is_integer(terms, terms.sort(variable));
    let (root, direction) = match (below, above) {
        (Some((place, root)), _) if *place == position => return Some(vec![*root]),
        (Some((_, low)), Some((_, high))) if !is_integer => return Some(vec![linear::midpoint(terms, *low, *high)?]),
        (Some((_, low)), _) => (*low, 1),
        (None, above) => (above?.1, -1),
    };
    let steps = 1..=if is_integer { MAX_STEPS } else { 1 };
    steps.map(|step| linear::shift(terms, root, &Rational::new(direction * step, 1))).collect()
}
