//! Ground instances: a witness for each quantified formula that is false, and for those that are
//! true, the instances that match (Detlefs, Nelson and Saxe, "Simplify: A Theorem Prover for Program
//! Checking"). The earliest generation goes first, so a pattern that feeds itself starves no other.

mod graph;
mod triggers;

use crate::{INSTANCE, WITNESS};
use cdsat_plugin_api::{Origin, Search, Sort, Symbol, Term};
use graph::{Generations, Graph, Match, class};
use rustc_hash::{FxHashMap, FxHashSet};
use triggers::Triggers;

/// The steps of one round, shared out among the formulas, and the least that one gets.
const STEPS: usize = 200_000;
const MIN_STEPS: usize = 2000;
/// A large instance counts as one more for each so many subterms.
const TERMS_PER_INSTANCE: usize = 100;
/// Blind instances use no term later than this.
const MAX_BLIND_GENERATION: u32 = 1;

/// Where the terms for the variables come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    Patterns,
    /// Any terms of the right sorts, for formulas with no `:pattern`.
    Blind,
}

#[derive(Default)]
pub(crate) struct Instances {
    max_instances: usize,
    max_generation: u32,
    triggers: FxHashMap<Term, Triggers>,
    witnesses: FxHashMap<Term, (Vec<Term>, Term)>,
    /// A term for each sort, since none is empty.
    inhabitants: FxHashMap<Sort, Term>,
    /// The clauses so far. They outlive a check, but their atoms go dormant.
    stated: FxHashSet<[Term; 2]>,
    /// The instances of this check.
    made: Vec<(Term, Vec<Term>)>,
    /// What they count for against the limit.
    spent: usize,
    generations: Generations,
    /// A limit has held back an instance in this check.
    pub(crate) is_cut_short: bool,
}

impl Instances {
    pub(crate) fn new(max_instances: usize, max_generation: u32) -> Self {
        Self { max_instances, max_generation, ..Self::default() }
    }

    pub(crate) fn start_check(&mut self) {
        self.made.clear();
        self.generations.clear();
        (self.spent, self.is_cut_short) = (0, false);
    }

    /// Says that `formula` fails at some new constants if it fails at all. Returns whether that is news.
    pub(crate) fn witness(&mut self, search: &mut Search, formula: Term) -> bool {
        let &mut (_, instance) = self.witnesses.entry(formula).or_insert_with(|| {
            let constants: Vec<Term> =
                search.bound_sorts(formula).into_iter().map(|sort| search.fresh_constant(sort)).collect();
            let instance = search.instance(formula, &constants);
            (constants, instance)
        });
        let generation = self.generation(formula);
        self.state(search, (formula, false), instance, generation)
    }

    /// The constants that [`Self::witness`] made.
    pub(crate) fn witnesses(&self, formula: Term) -> &[Term] {
        &self.witnesses[&formula].0
    }

    /// Makes one generation of instances of the true `formulas`. Returns whether there was any.
    pub(crate) fn extend(&mut self, search: &mut Search, formulas: &[Term], source: Source) -> bool {
        let mut found = self.find(search, formulas, source);
        found.sort_by_key(|(_, (generation, _))| *generation);
        let mut fruitful = None;
        for (formula, (generation, images)) in found {
            if fruitful.is_some_and(|earlier| earlier < generation) || search.should_stop(1) {
                break;
            }
            if generation >= self.max_generation || self.spent >= self.max_instances {
                self.is_cut_short = true;
                break;
            }
            let instance = search.instance(formula, &images);
            self.spent += 1 + self.triggers[&formula].size / TERMS_PER_INSTANCE;
            self.made.push((formula, images));
            if self.state(search, (formula, true), instance, generation + 1) {
                fruitful = Some(generation);
            }
        }
        fruitful.is_some()
    }

    /// The matches that differ, in the candidate model, from each other and from the instances so far.
    fn find(&mut self, search: &mut Search, formulas: &[Term], source: Source) -> Vec<(Term, Match)> {
        let graph = Graph::new(search, &self.generations);
        let key = |search: &Search, formula: Term, images: &[Term]| {
            (formula, images.iter().map(|&image| class(search, image)).collect::<Vec<_>>())
        };
        let mut seen: FxHashSet<_> = self.made.iter().map(|(formula, images)| key(search, *formula, images)).collect();
        let mut found = Vec::new();
        for &formula in formulas {
            let (steps, mut matches) = (MIN_STEPS.max(STEPS / formulas.len()), Vec::new());
            let mut allowance = steps;
            let triggers = &*self.triggers.entry(formula).or_insert_with(|| Triggers::of(search, formula));
            if source == Source::Patterns {
                for pattern in &triggers.patterns {
                    graph.matches(search, (triggers, pattern), &mut allowance, |one| matches.push(one));
                }
            } else if !triggers.are_given {
                matches = self.tuples(search, &graph, formula, steps.min(self.max_instances));
            }
            self.is_cut_short |= allowance == 0;
            if search.should_stop((steps - allowance + matches.len()) as u32) {
                break;
            }
            matches.sort_by_key(|one| one.0);
            matches.retain(|(_, images)| seen.insert(key(search, formula, images)));
            let own = self.generation(formula);
            found.extend(matches.into_iter().map(|(generation, images)| (formula, (generation.max(own), images))));
        }
        found
    }

    /// Up to `limit` ways to give the variables early terms of their sorts.
    fn tuples(&mut self, search: &mut Search, graph: &Graph, formula: Term, limit: usize) -> Vec<Match> {
        let mut tuples = vec![(0, Vec::new())];
        for sort in search.bound_sorts(formula) {
            // Each variable copies every tuple so far, and there can be thousands of both.
            if search.should_stop(tuples.len() as u32) {
                return Vec::new();
            }
            let mut images = graph.classes.get(&sort).cloned().unwrap_or_default();
            images.retain(|image| image.0 <= MAX_BLIND_GENERATION);
            match search.view_sort(sort).origin {
                Origin::Core => images = vec![(0, Term::FALSE), (0, Term::TRUE)],
                Origin::Declared if !images.is_empty() => {}
                _ => images.push((0, *self.inhabitants.entry(sort).or_insert_with(|| inhabitant(search, sort)))),
            }
            let longer = images.iter().flat_map(|&(late, image)| {
                tuples
                    .iter()
                    .map(move |(generation, start): &Match| (late.max(*generation), [start, &[image][..]].concat()))
            });
            tuples = longer.take(limit).collect();
        }
        tuples
    }

    fn generation(&self, term: Term) -> u32 {
        self.generations.get(&term).map_or(0, |&known| known)
    }

    /// Says that if `formula` has this `truth` value, so has `instance`. Returns whether that is news.
    fn state(&mut self, search: &mut Search, (formula, truth): (Term, bool), instance: Term, generation: u32) -> bool {
        if instance == Term::from(truth) {
            return false;
        }
        let atom = if search.symbol(instance) == Symbol::NOT { search.arguments(instance)[0] } else { instance };
        let new = search.subterms(atom, |term| search.is_needed(term));
        for &term in &new {
            self.generations.entry(term).or_insert(generation);
        }
        let clause = [search.literal(formula).with(!truth), search.literal(instance).with(truth)];
        let premise = if truth { formula } else { search.not(formula) };
        let is_new = self.stated.insert([premise, instance]);
        if is_new {
            search.definition(&clause, if truth { INSTANCE } else { WITNESS });
        }
        is_new || !new.is_empty()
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
