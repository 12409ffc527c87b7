//! A value for every class of a group of sorts, different from all the others.
//!
//! A class with a constructor waits for its arguments. A class without one takes a value that is no
//! part of any value so far, so whatever is then built on it is new as well. If it has a size, it takes
//! an unused value of that size instead, and smaller classes go first.
//!
//! A class that holds a container of the group comes last, and may meet such a new value. Splitting
//! would make one more container and start over, so that value is shunned from then on instead.

use super::Classes;
use super::classes::Group;
use crate::bridging::{Measures, Shortage, Supply};
use crate::shape::{Constructor, constructors};
use cdsat_plugin_api::{Pair, Search, Sort, Term, Value};
use rustc_hash::{FxHashMap, FxHashSet};

struct Class {
    member: Term,
    head: Option<Term>,
    /// How many of its arguments have no value yet. Containers of its own group count as one.
    waiting: usize,
    parents: Vec<usize>,
    value: Option<Value>,
}

#[derive(Default)]
pub(super) struct Model {
    classes: Vec<Class>,
    positions: FxHashMap<Term, usize>,
    owners: FxHashMap<Value, usize>,
    /// The values of classes, and all their parts.
    covered: FxHashSet<Term>,
    /// For each sort, values that may be unused, the smallest last, and how many were asked for.
    pools: FxHashMap<Sort, (Vec<Value>, usize)>,
    /// The values that classes without a constructor or a size have taken.
    invented: FxHashSet<Value>,
    shunned: FxHashSet<Value>,
    /// Terms of other sorts that have one value, and so give two classes one.
    pub(super) pairs: Vec<Pair>,
    /// Terms that no value was left for.
    pub(super) unlabelled: Vec<Term>,
    pub(super) shortages: Vec<Shortage>,
}

impl Model {
    /// Starts afresh, but for what is shunned, so that the rounds over containers come to rest.
    pub(super) fn rebuild(&mut self, search: &mut Search, classes: &Classes, group: &Group, measures: &Measures) {
        loop {
            let known = self.shunned.len();
            *self = Self::build(search, classes, group, measures, std::mem::take(&mut self.shunned));
            if self.shunned.len() == known {
                return;
            }
        }
    }

    fn build(
        search: &mut Search,
        classes: &Classes,
        group: &Group,
        measures: &Measures,
        shunned: FxHashSet<Value>,
    ) -> Self {
        let mut model = Self { shunned, ..Self::default() };
        model.gather(search, classes, group);
        let nested = model.link(search, group);
        let all = 0..model.classes.len();
        let (open, built): (Vec<usize>, Vec<usize>) = all.partition(|&class| model.classes[class].head.is_none());
        let ready = built.into_iter().filter(|&class| model.classes[class].waiting == 0).collect();
        model.complete(search, ready);

        let mut supply = Supply::new(search, measures, &group.datatypes);
        let mut open: Vec<_> =
            open.into_iter().map(|class| (supply.size(search, model.classes[class].member), class)).collect();
        open.sort_by_key(|&(size, _)| size.unwrap_or(u64::MAX));
        for (size, class) in open {
            let (member, sort) = (model.classes[class].member, search.sort(model.classes[class].member));
            let value = match size {
                Some(size) => {
                    let holder = |value| model.owners.get(&value).map(|&owner| model.classes[owner].member);
                    supply.take(search, member, size, holder).map_err(|shortage| model.shortages.push(shortage)).ok()
                }
                None => model.fresh(search, sort).ok_or_else(|| model.unlabelled.push(member)).ok(),
            };
            let value = value.unwrap_or_else(|| search.default_value(sort));
            let ready = model.settle(search, class, value);
            model.complete(search, ready);
        }
        // These go last, so that the values which the others choose do not depend on containers.
        let ready = nested.into_iter().filter(|&class| model.release(class)).collect();
        model.complete(search, ready);
        if model.is_lending() {
            model.pairs.clear();
        }
        model
    }

    pub(super) fn value(&self, search: &Search, term: Term) -> Option<Value> {
        self.classes[*self.positions.get(&search.representative(term)?)?].value
    }

    /// Whether some class has a value that was only lent to it. Equal values then mean nothing.
    fn is_lending(&self) -> bool {
        !self.unlabelled.is_empty() || !self.shortages.is_empty()
    }

    fn gather(&mut self, search: &mut Search, classes: &Classes, group: &Group) {
        for &sort in &group.datatypes {
            let mut members: Vec<Term> =
                classes.members(sort).iter().copied().filter(|&term| search.is_needed(term)).collect();
            for constructor in constructors(search, sort) {
                members.extend((constructor.arity(search) == 0).then(|| constructor.apply(search, &[])));
            }
            for member in members {
                let Some(class) = search.representative(member) else { continue };
                self.positions.entry(class).or_insert_with(|| {
                    let head = classes.head(search, class);
                    self.classes.push(Class { member, head, waiting: 0, parents: Vec::new(), value: None });
                    self.classes.len() - 1
                });
            }
        }
    }

    /// Returns the classes that hold a container of the group.
    fn link(&mut self, search: &Search, group: &Group) -> Vec<usize> {
        let mut nested = Vec::new();
        for class in 0..self.classes.len() {
            let arguments = self.classes[class].head.map_or(&[][..], |head| search.arguments(head));
            for &argument in arguments {
                if let Some(&part) = search.representative(argument).and_then(|part| self.positions.get(&part)) {
                    self.classes[part].parents.push(class);
                    self.classes[class].waiting += 1;
                }
            }
            if arguments.iter().any(|&argument| group.containers.contains(&search.sort(argument))) {
                self.classes[class].waiting += 1;
                nested.push(class);
            }
        }
        nested
    }

    fn release(&mut self, class: usize) -> bool {
        self.classes[class].waiting -= 1;
        self.classes[class].waiting == 0
    }

    fn complete(&mut self, search: &mut Search, mut ready: Vec<usize>) {
        while let Some(class) = ready.pop() {
            let head = self.classes[class].head.expect("only a constructor waits for arguments");
            let arguments = search.arguments(head).to_vec();
            let value_of = |&argument: &Term| {
                let value = self.value(search, argument).or_else(|| search.model_value(argument));
                // In a partial check, a relevant class may have a head that is not.
                let sort = search.sort(argument);
                value.or_else(|| search.is_partial().then(|| search.default_value(sort)))
            };
            let parts: Option<Vec<Value>> = arguments.iter().map(value_of).collect();
            let (constructor, parts) = Constructor::at_head(search, head).zip(parts).expect("its arguments are shared");
            let value = constructor.value(search, &parts);
            ready.extend(self.settle(search, class, value));
        }
    }

    /// Gives `class` its value, and returns the classes that waited only for that.
    fn settle(&mut self, search: &Search, class: usize, value: Value) -> Vec<usize> {
        self.classes[class].value = Some(value);
        let owner = *self.owners.entry(value).or_insert(class);
        match (self.classes[owner].head, self.classes[class].head) {
            _ if owner == class => {}
            (Some(left), Some(right)) => {
                let sides = search.arguments(left).iter().zip(search.arguments(right));
                self.pairs.extend(sides.filter(|(left, right)| left != right).map(|(&left, &right)| Pair(left, right)));
            }
            (None, Some(_)) if self.invented.contains(&value) && self.is_lending() => {}
            (None, Some(_)) if self.invented.contains(&value) => drop(self.shunned.insert(value)),
            (None, Some(_)) if self.shortages.is_empty() => self.unlabelled.push(self.classes[owner].member),
            _ => {}
        }
        let mut parts = vec![value.term()];
        while let Some(part) = parts.pop() {
            if search.definition_of(search.sort(part)).is_some() && self.covered.insert(part) {
                parts.extend(search.arguments(part));
            }
        }
        std::mem::take(&mut self.classes[class].parents).into_iter().filter(|&parent| self.release(parent)).collect()
    }

    fn fresh(&mut self, search: &mut Search, sort: Sort) -> Option<Value> {
        // Of this many, one is not covered. Containers of the sort itself can make a list fall short, though.
        let enough = 64 * (self.covered.len() + self.shunned.len() + 1);
        let (pool, asked) = self.pools.entry(sort).or_default();
        loop {
            let is_new = |value: &Value| !self.covered.contains(&value.term()) && !self.shunned.contains(value);
            if let Some(value) = std::iter::from_fn(|| pool.pop()).find(is_new) {
                self.invented.insert(value);
                return Some(value);
            }
            if *asked >= enough || search.cardinality(sort).count().is_some_and(|size| size <= *asked as u64) {
                return None;
            }
            *asked = 2 * *asked + 4;
            *pool = search.enumerate(sort, *asked as u32);
            pool.reverse();
        }
    }
}
