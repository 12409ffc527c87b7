//! The relevant terms, and the goals that stand between them and a justified assignment.
//!
//! A *goal* is a list of literals of which one must become true. The first that does is relevant, and
//! meets the goal. A relevant formula that has no value yet is the goal of its two literals.

use super::events::Events;
use crate::search::calculus::Trail;
use crate::search::kernel::variables::Variables;
use crate::terms::{Sort, Symbol, Term, TermMap, Terms};
use cdsat_abi::{Literal, Pair, Variable};
use smallvec::SmallVec;

/// How far down a lemma's new terms may be from the relevant ones that it is about.
const MAX_SUPPORT_DEPTH: u32 = 3;

/// What relevancy reads.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub(crate) terms: &'a Terms,
    pub(crate) trail: &'a Trail,
    pub(crate) variables: &'a Variables,
}

impl Reading<'_> {
    /// A formula that was never encoded has none.
    #[inline]
    pub(crate) fn literal(&self, formula: Term) -> Option<Literal> {
        match self.terms.strip_not(formula) {
            (Term::FALSE, is_positive) => Some(Literal::FALSE.with(is_positive)),
            (atom, is_positive) => Some(self.variables.of_term(atom)?.literal(is_positive)),
        }
    }
}

#[derive(Clone, Copy)]
enum Purpose {
    /// To justify a clause, a true `or` or a false `and`.
    Justify,
    /// To learn the value of this formula, or the branch of this `ite`.
    Settle(Term),
}

struct Goal {
    purpose: Purpose,
    /// Its literals, in `Relevancy::literals`.
    span: (u32, u32),
    is_met: bool,
}

/// The lengths of the stacks when a level was first touched.
#[derive(Clone, Copy)]
struct Mark {
    level: u32,
    relevant: usize,
    goals: usize,
    literals: usize,
    met: usize,
    events: usize,
    first_unmet: usize,
}

pub(crate) struct Relevancy {
    is_relevant: TermMap<bool>,
    relevant: Vec<Term>,
    /// Relevant terms whose arguments have yet to be looked at.
    unopened: Vec<Term>,
    goals: Vec<Goal>,
    literals: Vec<Literal>,
    /// By literal, the goals that it would meet.
    watches: Vec<SmallVec<[u32; 2]>>,
    /// The goals that have been met since they were set.
    met: Vec<u32>,
    /// No goal before this one is unmet.
    first_unmet: usize,
    /// The variables of the goals that have been set since they were last handed over.
    wanted: Vec<Variable>,
    /// How much of the trail has been read.
    head: usize,
    marks: Vec<Mark>,
    events: Events,
}

impl Default for Relevancy {
    fn default() -> Self {
        Self {
            is_relevant: TermMap::new(false),
            relevant: Vec::new(),
            unopened: Vec::new(),
            goals: Vec::new(),
            literals: Vec::new(),
            watches: Vec::new(),
            met: Vec::new(),
            first_unmet: 0,
            wanted: Vec::new(),
            head: 0,
            marks: Vec::new(),
            events: Events::default(),
        }
    }
}

impl Relevancy {
    /// Whether it has been started, and the search has not gone back beyond that.
    #[inline]
    pub(crate) fn is_running(&self) -> bool {
        !self.marks.is_empty()
    }

    /// Starts from nothing, at a positive level.
    pub(crate) fn start(&mut self, trail: &Trail) {
        debug_assert!(trail.level() > 0 && self.relevant.is_empty() && self.goals.is_empty());
        self.head = trail.len();
        self.open_level(trail.level());
    }

    /// The level at which it was started.
    pub(crate) fn base_level(&self) -> Option<u32> {
        self.marks.first().map(|mark| mark.level)
    }

    #[inline]
    pub(crate) fn is_followed(&self) -> bool {
        self.events.is_followed()
    }

    #[inline]
    pub(crate) fn events(&mut self) -> &mut Events {
        &mut self.events
    }

    #[inline]
    pub(crate) fn is_relevant(&self, term: Term) -> bool {
        self.is_relevant.get(term)
    }

    #[inline]
    pub(crate) fn is_up_to_date(&self, trail: &Trail) -> bool {
        !self.is_running() || self.head == trail.len() && self.unopened.is_empty() && self.wanted.is_empty()
    }

    #[inline]
    fn open_level(&mut self, level: u32) {
        if self.marks.last().is_none_or(|mark| mark.level < level) {
            self.marks.push(Mark {
                level,
                relevant: self.relevant.len(),
                goals: self.goals.len(),
                literals: self.literals.len(),
                met: self.met.len(),
                events: self.events.len(),
                first_unmet: self.first_unmet,
            });
        }
    }

    pub(crate) fn note_merges(&mut self, level: u32, merges: impl Iterator<Item = Pair>) {
        self.open_level(level);
        self.events.note_merges(merges);
    }

    /// Makes `term` relevant. What follows from that waits for [`Self::propagate`].
    pub(crate) fn require(&mut self, level: u32, term: Term) {
        self.open_level(level);
        self.mark(term);
    }

    /// Has one literal of a `clause` be true and relevant.
    pub(crate) fn require_one_of(&mut self, reading: Reading, clause: &[Literal]) {
        self.open_level(reading.trail.level());
        self.justify(reading, clause);
    }

    #[inline]
    fn mark(&mut self, term: Term) {
        if !std::mem::replace(self.is_relevant.get_mut(term), true) {
            self.relevant.push(term);
            self.unopened.push(term);
        }
    }

    /// Reads the trail, and marks all that follows. `want` gets each variable that is now worth deciding.
    pub(crate) fn propagate(&mut self, reading: Reading, want: impl FnMut(Variable)) {
        self.open_level(reading.trail.level());
        while let Some(&entry) = reading.trail.literals().get(self.head) {
            self.head += 1;
            for position in 0..self.watches.get(entry.index()).map_or(0, SmallVec::len) {
                self.meet(reading, self.watches[entry.index()][position], entry);
            }
        }
        // Breadth first, so that goals are set from the outside in and from left to right.
        let mut next = 0;
        while let Some(&term) = self.unopened.get(next) {
            next += 1;
            self.open(reading, term);
        }
        self.unopened.clear();
        self.wanted.drain(..).for_each(want);
    }

    fn meet(&mut self, reading: Reading, position: u32, entry: Literal) {
        let goal = &mut self.goals[position as usize];
        if std::mem::replace(&mut goal.is_met, true) {
            return;
        }
        self.met.push(position);
        match goal.purpose {
            Purpose::Justify => self.mark(reading.variables.term(entry)),
            Purpose::Settle(term) => self.unopened.push(term),
        }
    }

    /// Marks the arguments of a relevant `term`, or sets the goal that must be met first.
    fn open(&mut self, reading: Reading, term: Term) {
        let Reading { terms, trail, .. } = reading;
        let (symbol, arguments) = (terms.symbol(term), terms.operands(term));
        if symbol == Symbol::NOT {
            return self.mark(arguments[0]);
        }
        let own = if terms.sort(term) == Sort::BOOL { reading.literal(term) } else { None };
        let condition = if symbol == Symbol::ITE { reading.literal(arguments[0]) } else { None };
        if let Some(open) = own.into_iter().chain(condition).find(|&literal| !trail.is_assigned(literal)) {
            return self.set_goal(Purpose::Settle(term), &[!open, open]);
        }
        match (symbol, own, condition) {
            (Symbol::AND | Symbol::OR, Some(own), _) if trail.holds(own) == (symbol == Symbol::OR) => {
                let parts = arguments.iter().filter_map(|&part| reading.literal(part));
                let wanted: SmallVec<[Literal; 8]> = parts.map(|part| part.with(symbol == Symbol::OR)).collect();
                self.justify(reading, &wanted);
            }
            (Symbol::AND | Symbol::OR | Symbol::EQUAL, ..) => arguments.iter().for_each(|&part| self.mark(part)),
            (Symbol::ITE, _, Some(condition)) => {
                self.mark(arguments[0]);
                self.mark(arguments[if trail.holds(condition) { 1 } else { 2 }]);
                if own.is_none() {
                    self.events.note_relevant(term);
                }
            }
            // Its arguments are parts of its body, and matter once an instance has them.
            _ if own.is_some() && terms.is_quantified(term) => self.events.note_relevant(term),
            _ => {
                arguments.iter().for_each(|&part| self.mark(part));
                self.events.note_relevant(term);
            }
        }
    }

    /// One that is relevant already costs nothing. Otherwise the earliest is the likeliest to stay true.
    fn justify(&mut self, reading: Reading, literals: &[Literal]) {
        let cost =
            |literal: &Literal| (!self.is_relevant(reading.variables.term(*literal)), reading.trail.level_of(*literal));
        match literals.iter().copied().filter(|&literal| reading.trail.holds(literal)).min_by_key(cost) {
            Some(literal) => self.mark(reading.variables.term(literal)),
            None => self.set_goal(Purpose::Justify, literals),
        }
    }

    fn set_goal(&mut self, purpose: Purpose, literals: &[Literal]) {
        let start = self.literals.len() as u32;
        for &literal in literals {
            if self.watches.len() <= literal.index() {
                self.watches.resize_with(literal.index() + 1, SmallVec::new);
            }
            self.watches[literal.index()].push(self.goals.len() as u32);
            self.wanted.push(literal.variable());
        }
        self.literals.extend_from_slice(literals);
        self.goals.push(Goal { purpose, span: (start, self.literals.len() as u32), is_met: false });
    }

    /// Whether `literal` would meet a goal that is unmet.
    #[inline]
    pub(crate) fn is_wanted(&self, literal: Literal) -> bool {
        let goals = self.watches.get(literal.index());
        goals.is_some_and(|goals| goals.iter().any(|&goal| !self.goals[goal as usize].is_met))
    }

    /// The literals of the oldest unmet goal that has one which `is_open`.
    pub(crate) fn oldest_goal(&mut self, level: u32, is_open: impl Fn(Literal) -> bool) -> Option<&[Literal]> {
        self.open_level(level);
        while let Some(goal) = self.goals.get(self.first_unmet) {
            let literals = &self.literals[goal.span.0 as usize..goal.span.1 as usize];
            if !goal.is_met && literals.iter().any(|&literal| is_open(literal)) {
                return Some(literals);
            }
            self.first_unmet += 1;
        }
        None
    }

    /// Whether a lemma's `term` is about relevant ones alone, and so may matter too.
    pub(crate) fn supports(&self, terms: &Terms, term: Term) -> bool {
        let mut pending: SmallVec<[(Term, u32); 8]> = smallvec::smallvec![(term, 0)];
        while let Some((term, depth)) = pending.pop() {
            if self.is_relevant(term) || terms.is_value(term) {
                continue;
            }
            if depth > MAX_SUPPORT_DEPTH || terms.is_constant(term) && terms.is_named_by_script(terms.symbol(term)) {
                return false;
            }
            pending.extend(terms.operands(term).iter().map(|&part| (part, depth + 1)));
        }
        true
    }

    /// Undoes the levels above `level`, and reads the trail again from `position`.
    pub(crate) fn backtrack(&mut self, level: u32, position: usize) {
        self.head = self.head.min(position);
        let kept = self.marks.partition_point(|mark| mark.level <= level);
        let Some(&mark) = self.marks.get(kept) else { return };
        self.marks.truncate(kept);
        self.unopened.clear();
        self.wanted.clear();
        self.met.drain(mark.met..).for_each(|goal| self.goals[goal as usize].is_met = false);
        self.relevant.drain(mark.relevant..).for_each(|term| self.is_relevant.set(term, false));
        for literal in self.literals.drain(mark.literals..) {
            self.watches[literal.index()].pop();
        }
        self.goals.truncate(mark.goals);
        self.events.truncate(mark.events);
        self.first_unmet = mark.first_unmet;
    }
}
