//! Fair, bounded unfolding.
//!
//! A call is unfolded when evaluation would reach it under the trail, so a trail with no such call
//! left describes a model that evaluates. Calls beyond the current depth are ruled out under a
//! literal that is decided first. Only when that is refuted does the depth grow, so no branch of the
//! search can run away (Suter, Köksal and Kuncak, "Satisfiability Modulo Recursive Programs").

use super::integers::equal;
use crate::signature::Function;
use crate::theory::{DEPTH, UNFOLD};
use cdsat_plugin_api::{Definition, Guard, Literal, Search, Sort, Term};
use rustc_hash::{FxHashMap, FxHashSet};

const FIRST_DEPTH: u32 = 2;
/// So many calls are unfolded before the search gets to use them.
const BATCH: usize = 2000;

/// What a call under so many guesses counts for. The other theories relate it to all the calls above
/// it, in every later candidate, so a few deep chains take as long as very many shallow calls.
fn cost(depth: u32) -> u64 {
    1 + u64::from(depth).pow(2) / 32
}

pub(super) struct Unfolding {
    /// The applications in the script, each with its call.
    roots: Vec<(Term, Term)>,
    /// For each call that is unfolded, the calls in its body, each after its guard.
    unfolded: FxHashMap<Term, Vec<(Literal, Term)>>,
    depth: u32,
    /// Says that no call beyond that depth is reached.
    is_shallow: Guard,
    /// Such a call is reached, and nothing says so yet.
    wants_bound: bool,
    spent: u64,
    max_depth: u32,
    budget: u64,
}

/// A call that evaluation reaches.
#[derive(Clone, Copy)]
struct Reached {
    call: Term,
    /// How many guards on the way to it are not facts.
    depth: u32,
    /// The last guard, and the position of the call that has it.
    from: Option<(Literal, usize)>,
}

impl Unfolding {
    pub(super) fn new(max_depth: u32, budget: u64) -> Self {
        let (roots, unfolded) = Default::default();
        Self {
            roots,
            unfolded,
            depth: FIRST_DEPTH.min(max_depth),
            is_shallow: Guard::default(),
            wants_bound: false,
            spent: 0,
            max_depth,
            budget,
        }
    }

    pub(super) fn start_check(&mut self, search: &mut Search) {
        (self.spent, self.depth) = (0, FIRST_DEPTH.min(self.max_depth));
        self.is_shallow.reset(search, DEPTH);
    }

    pub(super) fn add_root(&mut self, application: Term, call: Term) {
        self.roots.push((application, call));
    }

    pub(super) fn assigned(&mut self, search: &mut Search, entry: Literal) {
        if !self.is_shallow.is_refuted_by(entry) {
            return;
        }
        self.is_shallow.widen(search, DEPTH);
        if self.depth == self.max_depth {
            search.give_up(&format!("recursive functions were unfolded to depth {}", self.depth));
        }
        self.depth = (self.depth + 1 + self.depth / 4).min(self.max_depth);
    }

    /// This waits for a candidate model, so that the other modules can first refute what has been unfolded.
    pub(super) fn impose_bound(&mut self, search: &mut Search) {
        if !self.wants_bound {
            return;
        }
        let bound = search.fresh_constant(Sort::BOOL);
        let is_shallow = search.literal(bound);
        search.decide_first(is_shallow);
        self.is_shallow.impose(is_shallow);
    }

    /// Returns whether the budget allows for so many more unfoldings.
    pub(super) fn spend(&mut self, search: &mut Search, cost: u64) -> bool {
        self.spent += cost;
        if self.spent > self.budget {
            search.give_up(&format!("recursive functions used up their {} `unfoldings`", self.budget));
        }
        self.spent <= self.budget
    }

    /// `is_measure` has no answer for a function whose first call is still to be registered.
    pub(super) fn unfold_reached(&mut self, search: &mut Search, is_measure: impl Fn(Definition) -> Option<bool>) {
        self.wants_bound = false;
        let needed = self.roots.iter().filter(|&&(application, _)| search.is_needed(application));
        let mut reached: Vec<Reached> = needed.map(|&(_, call)| Reached { call, depth: 0, from: None }).collect();
        let (mut seen, mut next, limit) = (FxHashSet::default(), 0, self.unfolded.len() + BATCH);
        while let Some(&Reached { call, depth, .. }) = reached.get(next) {
            next += 1;
            if !seen.insert(call) || is_measure(Definition(search.indices(call)[0])) != Some(false) {
                continue;
            }
            if !self.unfolded.contains_key(&call) {
                if depth > self.depth && self.is_shallow.literal().is_none() {
                    self.wants_bound = true;
                    continue;
                }
                if depth > self.depth {
                    self.rule_out(search, &reached, next - 1);
                    continue;
                }
                if self.unfolded.len() >= limit || search.should_stop(100) || !self.spend(search, cost(depth)) {
                    return;
                }
                self.unfolded.insert(call, unfold(search, call));
            }
            for &(guard, inner) in self.unfolded[&call].iter().filter(|&&(guard, _)| search.truth(guard) == Some(true))
            {
                let depth = depth + u32::from(search.level_of(guard) > 0);
                reached.push(Reached { call: inner, depth, from: Some((guard, next - 1)) });
            }
        }
    }

    fn rule_out(&mut self, search: &mut Search, reached: &[Reached], position: usize) {
        let way = std::iter::successors(reached[position].from, |&(_, caller)| reached[caller].from);
        self.is_shallow.restrict(search, way.map(|(guard, _)| !guard), DEPTH);
    }
}

/// States what `call` equals, and returns the calls in that with their guards.
fn unfold(search: &mut Search, call: Term) -> Vec<(Literal, Term)> {
    let (function, arguments) = (Function::of(search, call), search.arguments(call).to_vec());
    let body = search.instantiate(function.body, &function.parameters, &arguments);
    let unfolds = equal(search, call, body);
    search.lemma(&[unfolds], UNFOLD);
    let mut calls = Vec::new();
    for [guard, inner] in function.calls {
        let guard = search.instantiate(guard, &function.parameters, &arguments);
        if guard != Term::FALSE {
            let inner = search.instantiate(inner, &function.parameters, &arguments);
            // Rewriting may have dropped them from the body, but evaluation will not.
            [guard, inner].into_iter().for_each(|term| search.share(term));
            calls.push((search.literal(guard), inner));
        }
    }
    calls
}
