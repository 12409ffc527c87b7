//! Ground instances: a witness for each relevant formula that is false, and for those that are true, the
//! instances that match.
//!
//! An instance stays for the rest of the check, but is relevant only in the branches that match it. So
//! what a dead branch brought feeds no further instance.

use crate::formulas::{FormulaId, Formulas};
use crate::generations::{Birth, Generations};
use crate::matching::{Found, Matcher};
use crate::profile::Profile;
use crate::queue::{Images, Match, Queue};
use crate::settings::Settings;
use crate::{INSTANCE, WITNESS};
use cdsat_plugin_api::{Event, Rule, Search, Statistics, Term, TrailedVec};
use rustc_hash::FxHashMap;

/// The instances that one branch may have before the other theories and strategies get a turn. It grows
/// whenever they have had one in vain.
const FIRST_QUOTA: usize = 2000;
/// Making an instance, and encoding it, is about this much work beyond its terms.
const TICKS_PER_INSTANCE: u32 = 100;

pub(crate) struct Instances {
    pub(crate) formulas: Formulas,
    pub(crate) settings: Settings,
    pub(crate) matcher: Matcher,
    pub(crate) generations: Generations,
    /// The relevant formulas that are true, and those that are false.
    pub(crate) held: TrailedVec<FormulaId>,
    pub(crate) failed: TrailedVec<FormulaId>,
    queue: Queue,
    /// The instances of this check.
    made: FxHashMap<(FormulaId, Images), Term>,
    /// Those that are relevant in this branch.
    in_branch: TrailedVec<Term>,
    quota: usize,
    events: Vec<Event>,
    profile: Profile,
    matches: u64,
}

impl Instances {
    pub(crate) fn new(settings: Settings) -> Self {
        Self {
            formulas: Formulas::default(),
            settings,
            matcher: Matcher::default(),
            generations: Generations::default(),
            held: TrailedVec::default(),
            failed: TrailedVec::default(),
            queue: Queue::default(),
            made: FxHashMap::default(),
            in_branch: TrailedVec::default(),
            quota: FIRST_QUOTA,
            events: Vec::new(),
            profile: Profile::default(),
            matches: 0,
        }
    }

    pub(crate) fn start_check(&mut self, settings: Settings) {
        self.settings = settings;
        self.made.clear();
        self.generations = Generations::default();
        self.quota = FIRST_QUOTA;
        self.matcher.is_cut_short = false;
    }

    /// Takes in what has become relevant or equal, and makes the cheapest instances that are due.
    pub(crate) fn propagate(&mut self, search: &mut Search) {
        self.events.clear();
        self.events.extend(search.events());
        let level = search.level();
        for position in 0..self.events.len() {
            match self.events[position] {
                Event::Merged(left, right) => self.matcher.merge(level, left, right),
                Event::Relevant(term) => match self.formulas.find(term) {
                    Some(formula) => self.meet(search, formula),
                    None => {
                        self.generations.inherit(search, term);
                        self.matcher.add_term(search, level, term);
                    }
                },
            }
        }
        self.queue_matches(search);
        self.serve(search, self.settings.eager_cost);
    }

    /// A formula has become relevant, and has a truth value.
    fn meet(&mut self, search: &mut Search, id: FormulaId) {
        let (formula, level) = (&mut self.formulas[id], search.level());
        let (term, literal) = (formula.term, formula.literal);
        if search.truth(literal) == Some(true) {
            self.held.push(level, id);
            if self.settings.matches {
                let triggers = formula.triggers(search);
                self.matcher.activate(search, level, id, triggers);
            }
        } else {
            self.failed.push(level, id);
            let failure = formula.witness(search).failure;
            let birth = Birth { generation: self.generations.of(term), formula: id, cause: term };
            self.generations.date(search, failure, birth);
            search.demand(!literal, failure, WITNESS);
        }
    }

    pub(crate) fn queue_matches(&mut self, search: &mut Search) {
        let level = search.level();
        self.matcher.find(search, |Found { formula, images, matched }| {
            let causes = [self.formulas[formula].term].into_iter().chain(matched.iter().copied());
            let cause = causes.max_by_key(|&term| self.generations.of(term)).expect("the formula is one");
            let before = self.generations.of(cause);
            let cost = before.saturating_add(self.formulas[formula].weight);
            self.matches += 1;
            self.queue
                .push(level, Match { formula, images: images.into(), cause, generation: cost.max(before + 1), cost });
        });
    }

    /// Makes the instances of the least cost, if that is at most `max_cost`, as far as the quota allows.
    /// Returns whether there was any. What they imply is propagated before dearer ones are made.
    pub(crate) fn serve(&mut self, search: &mut Search, max_cost: u32) -> bool {
        let mut has_served = false;
        while !has_served && self.has_room() {
            let Some(cost) = self.queue.cheapest().filter(|&cost| cost <= max_cost) else { break };
            while self.has_room()
                && let Some(next) = self.queue.pop(search.level(), cost)
            {
                has_served |= self.instantiate(search, next, INSTANCE);
                if search.should_stop(1) {
                    return true;
                }
            }
        }
        has_served
    }

    fn has_room(&self) -> bool {
        self.in_branch.len() < self.quota && !self.is_at_limit()
    }

    pub(crate) fn is_at_limit(&self) -> bool {
        self.made.len() as u64 >= self.settings.max_instances
    }

    /// Lets the branch have more, if the quota is all that holds some back.
    pub(crate) fn raise_quota(&mut self) -> bool {
        let is_waiting = self.queue.cheapest().is_some_and(|cost| cost <= self.settings.lazy_cost);
        let is_raised = is_waiting && !self.is_at_limit();
        if is_raised {
            self.quota += self.quota / 2;
        }
        is_raised
    }

    /// Whether a limit has held back an instance in this branch.
    pub(crate) fn is_cut_short(&self) -> bool {
        self.matcher.is_cut_short || self.queue.cheapest().is_some() || self.is_at_limit()
    }

    /// Makes an instance that another strategy has found. Returns whether this branch lacked it.
    pub(crate) fn add(&mut self, search: &mut Search, formula: FormulaId, images: &[Term], rule: Rule) -> bool {
        self.matcher.claim(search.level(), formula, images) && self.add_unclaimed(search, formula, images, rule)
    }

    /// Like [`Self::add`], though the branch may have an instance with terms that are equal to these.
    pub(crate) fn add_exactly(&mut self, search: &mut Search, formula: FormulaId, images: &[Term], rule: Rule) -> bool {
        let made = self.made.get(&(formula, images.into()));
        let is_in_branch = made.is_some_and(|instance| self.in_branch.contains(instance));
        !is_in_branch && self.add_unclaimed(search, formula, images, rule)
    }

    fn add_unclaimed(&mut self, search: &mut Search, formula: FormulaId, images: &[Term], rule: Rule) -> bool {
        let causes = [self.formulas[formula].term].into_iter().chain(images.iter().copied());
        let cause = causes.max_by_key(|&term| self.generations.of(term)).expect("the formula is one");
        let generation = self.generations.of(cause) + 1;
        self.instantiate(search, Match { formula, images: images.into(), cause, generation, cost: 0 }, rule)
    }

    /// Returns `false` if the instance is true as it stands.
    fn instantiate(&mut self, search: &mut Search, found: Match, rule: Rule) -> bool {
        let Match { formula, images, cause, generation, .. } = found;
        let birth = Birth { generation, formula, cause };
        let instance = *self.made.entry((formula, images)).or_insert_with_key(|(_, images)| {
            search.should_stop(TICKS_PER_INSTANCE);
            self.profile.count(search, &mut self.formulas, &self.generations, birth);
            search.instance(self.formulas[formula].term, images)
        });
        if instance == Term::TRUE {
            return false;
        }
        self.generations.date(search, instance, birth);
        self.in_branch.push(search.level(), instance);
        search.demand(self.formulas[formula].literal, instance, rule);
        true
    }

    pub(crate) fn backtrack(&mut self, level: u32) {
        self.matcher.backtrack(level);
        self.queue.backtrack(level);
        self.held.truncate(level);
        self.failed.truncate(level);
        self.in_branch.truncate(level);
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.count("matches", self.matches);
        statistics.count("matching-steps", self.matcher.steps);
        self.profile.report(statistics);
    }
}
