//! The state that modules can read and extend while they are being called.
//!
//! A module cannot be called back while it is itself calling, so what needs other calls (new
//! terms, and the clauses over them) waits in [`Requests`] until it has returned.

use super::audit::Watch;
use super::boolean::{Clauses, Order, Phases, Queue, Stash, Tenure};
use super::combine::Candidate;
use super::egraph::{EGraph, Explanation};
use super::statistics::Counts;
use super::trace::{Observer, Tracer};
use super::trail::{Reason, Trail};
use super::variables::{Depth, Variables};
use super::withheld::Withheld;
use crate::limits::Limits;
use crate::modules::{Inprocessing, Plan, SlotId};
use crate::terms::{Sort, Symbol, Term, Terms};
use cdsat_abi::{Literal, Pair, ProofStep, Variable};
use std::collections::VecDeque;

/// A term is in many atoms of one conflict. With whole bumps, terms would always be decided first.
const RELATED_BUMP: f64 = 0.15;

/// Up to this size, comparing all pairs is the quickest way to find a repeated variable.
const MAX_PLAIN_SIZE: usize = 8;

/// Entries of the trail that cannot all hold.
#[derive(Default)]
pub(super) struct Conflict {
    raised: bool,
    pub(super) entries: Vec<Literal>,
    /// A literal that a module implied against the trail, whose premises complete the entries.
    pub(super) unexplained: Option<(Literal, SlotId, u32)>,
    /// The conclusion that met its flip, if the other entries are its premises.
    pub(super) denied: Option<Literal>,
}

impl Conflict {
    #[inline]
    pub(super) fn is_raised(&self) -> bool {
        self.raised
    }

    /// Only the first conflict counts, until it is solved.
    pub(super) fn raise(&mut self, entries: impl IntoIterator<Item = Literal>) {
        if !std::mem::replace(&mut self.raised, true) {
            self.entries.extend(entries);
        }
    }

    pub(super) fn clear(&mut self) {
        self.entries.clear();
        (self.raised, self.unexplained, self.denied) = (false, None, None);
    }
}

#[derive(Default)]
pub(super) struct Requests {
    /// Terms to encode or wake, and the scope that needs each.
    pub(super) terms: VecDeque<(Term, Depth)>,
    /// Equality atoms to put in the e-graph, whatever their sort.
    pub(super) equalities: Vec<Term>,
    /// Other terms to put there.
    pub(super) shared: Vec<Term>,
    /// The length and tenure of each clause, and their literals end to end.
    pub(super) clauses: VecDeque<(u32, Tenure)>,
    pub(super) literals: VecDeque<Literal>,
    /// New atoms to put to the membership test of their maker's basis.
    pub(super) audits: Vec<(SlotId, Term)>,
    /// A clause has been added without waiting here, which is news all the same.
    pub(super) is_bypassed: bool,
}

impl Requests {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        !self.is_bypassed
            && self.terms.is_empty()
            && self.clauses.is_empty()
            && self.equalities.is_empty()
            && self.shared.is_empty()
    }

    pub(super) fn add_clause(&mut self, literals: &[Literal], tenure: Tenure) {
        self.clauses.push_back((literals.len() as u32, tenure));
        self.literals.extend(literals);
    }
}

pub(super) struct Kernel {
    pub(super) trail: Trail,
    pub(super) clauses: Clauses,
    pub(super) egraph: EGraph,
    pub(super) variables: Variables,
    /// The second order holds first-order variables, under a plan that keeps them for last.
    pub(super) orders: [Order; 2],
    /// While it is in use, it orders all decisions, and the other orders are left to go stale.
    pub(super) queue: Queue,
    pub(super) uses_queue: bool,
    pub(super) phases: Phases,
    pub(super) stash: Stash,
    /// The level after which the variables in the stash were decided, if they have been.
    pub(super) extended_from: Option<u32>,
    pub(super) conflict: Conflict,
    pub(super) requests: Requests,
    /// Clauses that will be unit once their first literal leaves the trail.
    pub(super) missed: Vec<Box<[Literal]>>,
    /// Decisions that modules have asked for.
    pub(super) splits: VecDeque<Literal>,
    /// For some modules, the literal to decide before any other.
    pub(super) first_decisions: Vec<(SlotId, Literal)>,
    /// There is a new one, so the search must start again.
    pub(super) is_restart_due: bool,
    /// Formulas that hold for this check alone. `None` when it is too late to add one.
    pub(super) restrictions: Option<Vec<Term>>,
    pub(super) candidate: Candidate,
    pub(super) withheld: Withheld,
    pub(super) limits: Limits,
    /// The slot of a module that has just given up. Its next alternative, if any, is to take over.
    pub(super) resigned: Option<SlotId>,
    /// Why a module last gave up. It may have left a term out, and then its later models can fail.
    pub(super) resignation: Option<String>,
    pub(super) counts: Counts,
    /// By slot and rule.
    pub(super) inferences: Vec<Vec<u64>>,
    /// What the module being called was last lent.
    pub(super) lent_literals: Vec<Literal>,
    pub(super) lent_pairs: Vec<Pair>,
    pub(super) lent_steps: Vec<ProofStep>,
    pub(super) plan: Plan,
    pub(super) inprocessing: Inprocessing,
    pub(super) audit: bool,
    pub(super) watch: Watch,
    pub(super) tracer: Option<Box<Tracer>>,
}

impl Kernel {
    pub(super) fn new(terms: &Terms, plan: Plan, audit: bool, observer: Option<Observer>) -> Self {
        let mut kernel = Self {
            trail: Trail::default(),
            clauses: Clauses::default(),
            egraph: EGraph::new(terms),
            variables: Variables::default(),
            orders: Default::default(),
            queue: Queue::default(),
            uses_queue: false,
            phases: Phases::default(),
            stash: Stash::default(),
            extended_from: None,
            conflict: Conflict::default(),
            requests: Requests::default(),
            missed: Vec::new(),
            splits: VecDeque::new(),
            first_decisions: Vec::new(),
            is_restart_due: false,
            lent_pairs: Vec::new(),
            restrictions: None,
            candidate: Candidate::default(),
            withheld: Withheld::default(),
            limits: Limits::default(),
            resigned: None,
            resignation: None,
            counts: Counts::default(),
            inferences: vec![Vec::new(); terms.combination().slots.len()],
            lent_literals: Vec::new(),
            lent_steps: Vec::new(),
            plan,
            inprocessing: terms.combination().options.search.inprocessing,
            audit,
            watch: Watch::default(),
            tracer: observer.map(|observer| Box::new(Tracer::new(observer))),
        };
        kernel.variable(Term::TRUE);
        kernel.trail.assign(Literal::TRUE, 0, Reason::Input);
        kernel
    }

    /// The variable of `term`, which is made, dormant, if need be.
    #[inline]
    pub(super) fn variable(&mut self, term: Term) -> Variable {
        self.variables.of_term(term).unwrap_or_else(|| {
            let variable = self.new_variable();
            self.variables.add(variable, term);
            variable
        })
    }

    fn new_variable(&mut self) -> Variable {
        self.clauses.add_variable();
        self.orders.iter_mut().for_each(Order::add_variable);
        self.phases.add_variable();
        self.trail.add_variable()
    }

    /// A new variable with no term of its own, which is awake whenever `owner` is.
    pub(super) fn auxiliary(&mut self, owner: Term, is_internal: bool) -> Literal {
        let variable = self.new_variable();
        self.variables.add_auxiliary(variable, owner, is_internal);
        if self.variables.is_awake(owner) {
            self.wake(variable);
        }
        variable.literal(true)
    }

    /// Adds a permanent clause. Most clauses of a circuit imply nothing yet, and need not wait.
    #[inline]
    pub(super) fn add_definition(&mut self, literals: &[Literal]) {
        let is_plain = |(position, &literal): (usize, &Literal)| {
            let is_repeated = literals[..position].iter().any(|other| other.variable() == literal.variable());
            !is_repeated && !self.trail.is_assigned(literal) && !self.stash.has(literal)
        };
        if (2..=MAX_PLAIN_SIZE).contains(&literals.len()) && literals.iter().enumerate().all(is_plain) {
            self.clauses.attach(literals, Tenure::Permanent);
            self.requests.is_bypassed = true;
        } else {
            self.requests.add_clause(literals, Tenure::Permanent);
        }
    }

    /// Ends the check before the clauses outgrow their handles, whatever memory the machine has.
    #[inline]
    pub(super) fn stop_if_full(&mut self) {
        if self.clauses.is_nearly_full() {
            self.limits.stop(crate::limits::MEMOUT.into());
        }
    }

    /// Whether the clauses do most of the work, as they do for bit-blasted terms.
    #[inline]
    pub(super) fn is_circuit(&self) -> bool {
        2 * self.variables.auxiliary_count > self.trail.variables() && !self.variables.has_offered
    }

    /// The literal of `formula`, without asking for the formula to be encoded.
    #[inline]
    pub(super) fn bare_literal(&mut self, terms: &Terms, formula: Term) -> Literal {
        let literal = self.plain_literal(terms, formula);
        let role = self.variables.role_mut(literal);
        if std::mem::take(&mut role.is_optional) && role.is_awake {
            self.wake(literal.variable());
        }
        literal
    }

    /// [`Self::bare_literal`], but an optional literal stays so.
    #[inline]
    pub(super) fn plain_literal(&mut self, terms: &Terms, formula: Term) -> Literal {
        match terms.strip_not(formula) {
            (Term::FALSE, positive) => Literal::FALSE.with(positive),
            (atom, positive) => self.variable(atom).literal(positive),
        }
    }

    /// [`Self::plain_literal`], which is optional if it is new.
    pub(super) fn optional_literal(&mut self, terms: &Terms, formula: Term) -> Literal {
        let known = self.trail.variables();
        let literal = self.plain_literal(terms, formula);
        self.variables.role_mut(literal).is_optional |= literal.variable().index() >= known;
        literal
    }

    /// Asks for `term` to be encoded, and kept awake for as long as the scope at `depth` is open.
    #[inline]
    pub(super) fn require(&mut self, term: Term, depth: Depth) {
        if !self.variables.is_needed(term, depth) {
            self.requests.terms.push_back((term, depth));
        }
    }

    /// The literal of `formula`, which the innermost scope needs.
    pub(super) fn literal(&mut self, terms: &Terms, formula: Term) -> Literal {
        let literal = self.bare_literal(terms, formula);
        self.require(self.variables.term(literal), self.variables.innermost_scope());
        literal
    }

    /// The literal of `left = right` as it stands, which will be in the e-graph.
    pub(super) fn equality(&mut self, terms: &mut Terms, left: Term, right: Term) -> Literal {
        if left == right || terms.sort(left) == Sort::BOOL || terms.is_value(left) && terms.is_value(right) {
            let formula = terms.equal(left, right);
            return self.literal(terms, formula);
        }
        let atom = terms.raw(Symbol::EQUAL, &[left, right], Sort::BOOL);
        let literal = self.literal(terms, atom);
        if !self.egraph.has_equality(literal) {
            self.requests.equalities.push(atom);
        }
        literal
    }

    #[inline]
    pub(super) fn order_of(&mut self, variable: Variable) -> &mut Order {
        let waits = self.plan == Plan::BooleanFirst && self.variables.roles[variable.index()].decider.is_some();
        &mut self.orders[usize::from(waits)]
    }

    /// Raises the activity of an entry's variable, and of the terms that it is about.
    #[inline]
    pub(super) fn bump(&mut self, entry: Literal) {
        self.order_of(entry.variable()).bump(entry.variable(), 1.0);
        if let Some(related) = self.variables.related.get(entry.variable().index()) {
            let order = &mut self.orders[usize::from(self.plan == Plan::BooleanFirst)];
            related.iter().for_each(|&variable| order.bump(variable, RELATED_BUMP));
        }
    }

    /// Lets `variable` be decided.
    pub(super) fn wake(&mut self, variable: Variable) {
        self.variables.roles[variable.index()].is_awake = true;
        self.reconsider(variable);
    }

    /// Puts `variable` back in the order of decisions.
    #[inline]
    pub(super) fn reconsider(&mut self, variable: Variable) {
        if self.uses_queue { self.queue.insert(variable) } else { self.order_of(variable).insert(variable) }
    }

    /// Switches between the queue and the orders by activity.
    pub(super) fn use_queue(&mut self, uses_queue: bool) {
        if std::mem::replace(&mut self.uses_queue, uses_queue) == uses_queue {
            return;
        }
        if uses_queue {
            return self.queue.grow_to(self.trail.variables());
        }
        for variable in (0..self.trail.variables() as u32).map(Variable) {
            if self.variables.roles[variable.index()].is_awake && !self.stash.has(variable.literal(true)) {
                self.reconsider(variable);
            }
        }
    }

    /// Returns the position from which the trail must be read again.
    pub(super) fn backtrack(&mut self, level: u32) -> usize {
        if self.audit {
            self.note_undone(level);
        }
        let keeps_terms_apart = self.plan == Plan::BooleanFirst;
        let position = self.trail.restrict_to(level, |literal| {
            self.phases.save(literal);
            if self.uses_queue {
                return self.queue.insert(literal.variable());
            }
            let role = self.variables.role(literal);
            if role.is_awake && !role.is_optional {
                self.orders[usize::from(keeps_terms_apart && role.decider.is_some())].insert(literal.variable());
            }
        });
        self.stash.rewind();
        self.extended_from.take_if(|from| *from >= level);
        self.clauses.rewind(position);
        self.egraph.backtrack(level, position);
        self.splits.clear();
        self.recover_missed();
        if let Some(tracer) = &mut self.tracer {
            tracer.reported = self.trail.literals.len();
        }
        position
    }

    /// Puts the evaluations of `explanation` on the trail, making their atoms, and returns all its
    /// entries. If one contradicts the trail, that is the conflict.
    pub(super) fn materialise(&mut self, terms: &mut Terms, explanation: Explanation) -> Vec<Literal> {
        let mut entries = explanation.literals;
        for evaluation in explanation.evaluations {
            let literal = self.equality(terms, evaluation.sides[0], evaluation.sides[1]).with(evaluation.truth);
            self.deduce(literal, &evaluation.premises);
            entries.push(literal);
        }
        entries
    }

    /// Makes `term` a first-order variable, whose values the module of `slot` picks.
    pub(super) fn offer(&mut self, term: Term, slot: SlotId) -> Literal {
        self.use_queue(false);
        (self.variables.has_watched, self.variables.has_offered) = (true, true);
        let assignment = self.variable(term).literal(true);
        let role = self.variables.role_mut(assignment);
        role.decider = Some(slot);
        role.watchers |= 1 << slot.0;
        if self.variables.is_awake(term) {
            self.wake(assignment.variable());
        }
        self.require(term, self.variables.innermost_scope());
        if self.egraph.contains(term) {
            self.egraph.attach_literal(term, assignment);
        }
        assignment
    }

    /// Whether `literal`, which may be any number, is on the trail.
    #[inline]
    pub(super) fn is_entry(&self, literal: Literal) -> bool {
        self.trail.truth.get(literal.index()).is_some_and(|&truth| truth > 0)
    }

    /// Whether there is something to propagate, or a conflict, since the trail had `length` entries.
    #[inline]
    pub(super) fn has_work_since(&self, length: usize) -> bool {
        self.trail.literals.len() > length || self.conflict.is_raised() || !self.requests.is_empty()
    }

    /// As [`Self::has_work_since`], or something to decide, or a reason to stop.
    pub(super) fn has_news_since(&self, length: usize) -> bool {
        self.has_work_since(length) || !self.splits.is_empty() || self.is_restart_due || self.limits.reason().is_some()
    }
}
