//! Instances from the terms at hand, for formulas that matching has not refuted (Reynolds, Barbosa and
//! Fontaine, "Revisiting Enumerative Instantiation").
//!
//! Terms are ranked by age. Each turn, each formula gets a few new tuples whose latest term is earliest.

use crate::ENUMERATION;
use crate::formulas::FormulaId;
use crate::instances::Instances;
use cdsat_plugin_api::{Origin, Search, Sort, Term};
use rustc_hash::FxHashMap;

/// The most tuples to look at for one formula in one turn.
const MAX_TUPLES: usize = 20_000;
/// The instances of one turn, shared among the formulas.
const INSTANCES_PER_TURN: usize = 64;
/// No later term is tried, so that the enumeration ends.
const MAX_GENERATION: u32 = 2;

#[derive(Default)]
pub(crate) struct Enumeration {
    /// A term for each sort, since none is empty.
    inhabitants: FxHashMap<Sort, Term>,
    turns: usize,
}

impl Enumeration {
    /// Returns whether it made an instance.
    pub(crate) fn take_turn(&mut self, search: &mut Search, instances: &mut Instances) -> bool {
        let mut formulas: Vec<FormulaId> = instances.held.to_vec();
        formulas.retain(|&id| !instances.formulas[id].triggers(search).are_given);
        self.turns += 1;
        let share = 1 + (INSTANCES_PER_TURN + self.turns * self.turns) / formulas.len().max(1);
        let mut pools: FxHashMap<Sort, Vec<Term>> = FxHashMap::default();
        let mut has_made = false;
        for formula in formulas {
            let sorts = search.bound_sorts(instances.formulas[formula].term);
            for &sort in &sorts {
                pools.entry(sort).or_insert_with(|| self.pool(search, instances, sort));
            }
            let choices: Vec<&[Term]> = sorts.iter().map(|sort| &pools[sort][..]).collect();
            let mut made = 0;
            for images in Tuples::new(&choices).take(MAX_TUPLES) {
                if made == share || instances.is_at_limit() || search.should_stop(images.len() as u32) {
                    break;
                }
                made += usize::from(instances.add(search, formula, &images, ENUMERATION));
            }
            has_made |= made > 0;
        }
        has_made
    }

    fn pool(&mut self, search: &mut Search, instances: &Instances, sort: Sort) -> Vec<Term> {
        if sort == Sort::BOOL {
            return vec![Term::FALSE, Term::TRUE];
        }
        let mut pool = instances.matcher.representatives(search, sort);
        pool.retain(|&term| instances.generations.of(term) <= MAX_GENERATION);
        pool.sort_by_key(|&term| instances.generations.of(term));
        if pool.is_empty() || search.view_sort(sort).origin != Origin::Declared {
            let inhabitant = *self.inhabitants.entry(sort).or_insert_with(|| inhabitant(search, sort));
            pool.insert(pool.partition_point(|&term| instances.generations.of(term) == 0), inhabitant);
        }
        pool
    }
}

/// A value of a declared sort would claim an element that a model may lack, and so would one built from it.
fn inhabitant(search: &mut Search, sort: Sort) -> Term {
    let view = search.view_sort(sort);
    if view.origin == Origin::Declared || !view.parameters.is_empty() {
        return search.fresh_constant(sort);
    }
    let value = search.default_value(sort);
    if search.arguments(value.term()).is_empty() { search.spell(value) } else { search.fresh_constant(sort) }
}

/// One term from each list of choices, in the order of the greatest position that a tuple takes.
struct Tuples<'a> {
    choices: &'a [&'a [Term]],
    /// That greatest position, and the first place that has it. Earlier places stay below it.
    reach: usize,
    pivot: usize,
    positions: Option<Vec<usize>>,
}

impl<'a> Tuples<'a> {
    fn new(choices: &'a [&'a [Term]]) -> Self {
        Self { choices, reach: 0, pivot: 0, positions: Some(vec![0; choices.len()]) }
    }

    /// Counts up in the places other than the pivot, or else moves on to the next pivot.
    fn successor(&mut self, mut positions: Vec<usize>) -> Option<Vec<usize>> {
        for place in (0..positions.len()).filter(|&place| place != self.pivot) {
            let end = self.choices[place].len().min(self.reach + usize::from(place > self.pivot));
            if positions[place] + 1 < end {
                positions[place] += 1;
                return Some(positions);
            }
            positions[place] = 0;
        }
        let can_reach =
            |reach: usize, from: usize| (from..positions.len()).find(|&place| reach < self.choices[place].len());
        (self.reach, self.pivot) = match can_reach(self.reach, self.pivot + 1) {
            Some(pivot) if self.reach > 0 => (self.reach, pivot),
            _ => (self.reach + 1, can_reach(self.reach + 1, 0)?),
        };
        positions.fill(0);
        positions[self.pivot] = self.reach;
        Some(positions)
    }
}

impl Iterator for Tuples<'_> {
    type Item = Vec<Term>;

    fn next(&mut self) -> Option<Vec<Term>> {
        let positions = self.positions.take()?;
        let tuple = positions.iter().zip(self.choices).map(|(&position, choices)| choices[position]).collect();
        self.positions = self.successor(positions);
        Some(tuple)
    }
}

#[test]
fn every_tuple_comes_once_and_early_terms_come_first() {
    let terms: Vec<Term> = (0..4).map(Term).collect();
    let choices = [&terms[..2], &terms[..4], &terms[..1], &terms[..3]];
    let mut tuples: Vec<Vec<Term>> = Tuples::new(&choices).collect();
    assert!(tuples.is_sorted_by_key(|tuple| tuple.iter().max().copied()));
    assert_eq!(tuples.len(), 24);
    tuples.sort();
    tuples.dedup();
    assert_eq!(tuples.len(), 24);
}
