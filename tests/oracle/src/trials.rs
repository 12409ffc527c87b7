//! What each predicate does with its argument.

use crate::Oracle;
use cdsat_plugin_api::Satisfiability::{OutOfBudget, Sat, Unknown, Unsat};
use cdsat_plugin_api::{Search, Sort, Subsolver, Term};

const AMPLE: u64 = u64::MAX;

fn open(search: &mut Search) -> Subsolver {
    Subsolver::open(search).expect("there is a sub-solver")
}

fn compare(search: &mut Search, left: Term, relation: &str, number: i64) -> Term {
    search.beyond_basis(|terms| {
        let right = terms.integer(number);
        terms.call(relation, &[left, right])
    })
}

fn integer_in(solver: &mut Subsolver, search: &mut Search, term: Term) -> Option<i64> {
    let value = solver.value(search, term)?;
    search.as_integer(value)
}

/// There is one pigeon too many.
fn pigeons(search: &mut Search, holes: usize) -> Subsolver {
    let mut solver = open(search);
    let mut sitters: Vec<Vec<Term>> = vec![Vec::new(); holes];
    for _ in 0..=holes {
        let places: Vec<Term> =
            (0..holes).map(|_| search.beyond_basis(|terms| terms.fresh_constant(Sort::BOOL))).collect();
        let sits = search.or(&places);
        solver.assert(search, sits);
        for (others, &place) in sitters.iter_mut().zip(&places) {
            for &other in others.iter() {
                let both = search.and(&[place, other]);
                let apart = search.not(both);
                solver.assert(search, apart);
            }
            others.push(place);
        }
    }
    solver
}

/// Scopes, assumptions, values and cores, over an integer of which the outer problem may say anything.
pub(crate) fn scopes(_: &mut Oracle, search: &mut Search, x: Term) {
    let [above, below, seven, positive] =
        [(">", 5), ("<", 7), ("=", 7), (">", 0)].map(|(relation, number)| compare(search, x, relation, number));
    let mut solver = open(search);
    assert_eq!(solver.value(search, x), None);
    assert!(solver.reason(search).contains("there is no model"));
    solver.assert(search, above);
    solver.push(search);
    solver.assert(search, below);
    assert_eq!(solver.check(search, &[], AMPLE), Sat);
    assert_eq!(integer_in(&mut solver, search, x), Some(6));
    assert_eq!(solver.check(search, &[positive, seven], AMPLE), Unsat);
    assert_eq!(solver.core(search), [seven]);
    assert_eq!(solver.value(search, x), None);
    solver.pop(search, 9);
    assert_eq!(solver.core(search), []);
    assert_eq!(solver.check(search, &[seven], AMPLE), Sat);
    assert_eq!(integer_in(&mut solver, search, x), Some(7));
    solver.close(search);
}

/// The `formula` has no model, though its negation has.
pub(crate) fn refutable(_: &mut Oracle, search: &mut Search, formula: Term) {
    let mut solver = open(search);
    let denial = search.not(formula);
    assert_eq!(solver.check(search, &[denial], AMPLE), Sat, "{}", solver.reason(search));
    solver.assert(search, formula);
    assert_eq!(solver.check(search, &[], AMPLE), Unsat, "{}", solver.reason(search));
    solver.close(search);
}

/// One sub-solver serves every call, and makes enough garbage for a solver of its own to collect.
pub(crate) fn kept(oracle: &mut Oracle, search: &mut Search, x: Term) {
    let held = compare(search, x, ">", 123_456);
    let shown = search.show(held);
    let solver = oracle.kept.get_or_insert_with(|| open(search));
    for round in 0..3 {
        solver.push(search);
        for bound in 0..1000 {
            let above = compare(search, x, ">", 1000 * round + bound);
            solver.assert(search, above);
        }
        assert_eq!(solver.check(search, &[], AMPLE), Sat);
        assert!(integer_in(solver, search, x) >= Some(1000 * round + 1000));
        solver.pop(search, 1);
    }
    assert_eq!(search.show(held), shown);
}

/// Thousands of small problems, each in a sub-solver of its own.
pub(crate) fn many(_: &mut Oracle, search: &mut Search, x: Term) {
    for number in 0..2500 {
        let mut solver = open(search);
        for (relation, bound) in [(">", number - 1), ("<", number + 1)] {
            let formula = compare(search, x, relation, bound);
            solver.assert(search, formula);
        }
        assert_eq!(solver.check(search, &[], AMPLE), Sat);
        assert_eq!(integer_in(&mut solver, search, x), Some(number));
        solver.close(search);
    }
}

pub(crate) fn budget(_: &mut Oracle, search: &mut Search, _: Term) {
    let mut solver = pigeons(search, 7);
    assert_eq!(solver.check(search, &[], 20_000), OutOfBudget);
    assert!((20_000..50_000).contains(&solver.ticks(search)), "{}", solver.ticks(search));
    assert_eq!(solver.check(search, &[], AMPLE), Unsat);
    solver.close(search);
}

/// Only a limit of the outer check ends it. The module then acts as if all were well.
pub(crate) fn endless(_: &mut Oracle, search: &mut Search, _: Term) {
    let mut solver = pigeons(search, 20);
    assert_eq!(solver.check(search, &[], AMPLE), Unknown);
}

/// A module panics in the sub-solver, which can still be used after that.
pub(crate) fn survive(_: &mut Oracle, search: &mut Search, argument: Term) {
    let boom = search.beyond_basis(|terms| terms.call("boom", &[argument]));
    let mut solver = open(search);
    solver.push(search);
    solver.assert(search, boom);
    assert_eq!(solver.check(search, &[], AMPLE), Unknown);
    assert!(solver.reason(search).starts_with("module oracle failed: it panicked: boom"));
    solver.pop(search, 1);
    assert_eq!(solver.check(search, &[], AMPLE), Sat);
    solver.close(search);
}

pub(crate) fn boom(_: &mut Oracle, _: &mut Search, _: Term) {
    panic!("boom");
}

/// The argument is the `depth` of this solver.
pub(crate) fn nest(_: &mut Oracle, search: &mut Search, depth: Term) {
    let depth = search.as_value(depth).and_then(|value| search.as_integer(value)).expect("it is a numeral");
    let solver = Subsolver::open(search);
    assert_eq!(solver.is_some(), depth < Subsolver::MAX_DEPTH.into());
    let Some(mut solver) = solver else { return };
    let deeper = search.beyond_basis(|terms| {
        let next = terms.integer(depth + 1);
        terms.call("nest", &[next])
    });
    assert_eq!(solver.check(search, &[deeper], AMPLE), Sat, "{}", solver.reason(search));
    solver.close(search);
}

/// The basis holds again once it is no longer lifted.
pub(crate) fn stray(_: &mut Oracle, search: &mut Search, x: Term) {
    compare(search, x, ">", 0);
    search.call(">", &[x, x]);
}

pub(crate) fn ill_sorted(_: &mut Oracle, search: &mut Search, x: Term) {
    open(search).assert(search, x);
}
