//! Which term each variable assigns, who wants to know, and which scope needs it.
//!
//! A term that only closed scopes needed is dormant. Its clauses stay, since they only define it,
//! but it is never decided and has no value in the model.

use super::names::{Name, Names};
use crate::modules::SlotId;
use crate::terms::{Term, TermMap};
use cdsat_abi::{Literal, Variable};
use rustc_hash::FxHashMap;

/// A scope, counted from the base.
pub(crate) type Depth = u32;

const UNNEEDED: Depth = Depth::MAX;

/// What is known of a variable. Only [`Variables`] changes it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Role {
    /// The slots that are handed its assignments, one bit each.
    pub(crate) watchers: u32,
    /// The slot that suggests its phase.
    pub(crate) adviser: Option<SlotId>,
    /// For a first-order variable, the slot that picks its value.
    pub(crate) decider: Option<SlotId>,
    pub(crate) is_awake: bool,
    /// No clause needs it assigned, so only a split decides it.
    pub(crate) is_optional: bool,
    /// It stands for a part of its term, such as a bit.
    pub(crate) is_auxiliary: bool,
    /// It is auxiliary, and no module reads it.
    pub(crate) is_internal: bool,
    /// It was needed again after inprocessing removed it, so now it stays.
    pub(crate) is_pinned: bool,
}

impl Role {
    #[inline]
    pub(crate) fn is_first_order(&self) -> bool {
        self.decider.is_some()
    }

    pub(crate) fn is_watched_by(&self, slot: SlotId) -> bool {
        self.watchers >> slot.0 & 1 == 1
    }
}

pub(crate) struct Variables {
    terms: Vec<Term>,
    roles: Vec<Role>,
    /// For an atom, the first-order variables in it. The list may end early.
    related: Vec<Box<[Variable]>>,
    auxiliary_count: usize,
    names: Names,
    /// How many a module watches.
    watched_count: usize,
    /// Whether any is first-order.
    has_offered: bool,
    /// How many times a variable has gone dormant.
    put_to_sleep: usize,
    of_term: TermMap<Variable>,
    auxiliaries: FxHashMap<Term, Vec<Variable>>,
    /// The outermost scope that needs each term.
    needed_from: TermMap<Depth>,
    /// For each open scope, the terms that it was the outermost to need at some time.
    needed_by: Vec<Vec<Term>>,
}

impl Default for Variables {
    fn default() -> Self {
        Self {
            terms: Vec::new(),
            roles: Vec::new(),
            related: Vec::new(),
            auxiliary_count: 0,
            names: Names::default(),
            watched_count: 0,
            has_offered: false,
            auxiliaries: FxHashMap::default(),
            put_to_sleep: 0,
            of_term: TermMap::new(Variable::NONE),
            needed_from: TermMap::new(UNNEEDED),
            needed_by: vec![Vec::new()],
        }
    }
}

impl Variables {
    pub(super) fn add(&mut self, variable: Variable, term: Term) {
        self.terms.push(term);
        self.roles.push(Role::default());
        self.of_term.set(term, variable);
    }

    pub(super) fn add_auxiliary(&mut self, variable: Variable, owner: Term, is_internal: bool) {
        self.terms.push(owner);
        self.auxiliary_count += 1;
        self.roles.push(Role { is_auxiliary: true, is_internal, ..Role::default() });
        if !self.is_needed(owner, 0) {
            self.auxiliaries.entry(owner).or_default().push(variable);
        }
    }

    /// Names the auxiliary variable that the module of `slot` has just made.
    #[inline]
    pub(crate) fn name(&mut self, literal: Literal, slot: SlotId, code: u32, inputs: &[Literal]) {
        self.names.add(Name { variable: literal.variable(), slot, code, inputs });
    }

    pub(crate) fn names(&self) -> &Names {
        &self.names
    }

    /// The auxiliary variables of `term`, unless the base scope needed it when they were made.
    pub(crate) fn auxiliaries(&self, term: Term) -> &[Variable] {
        self.auxiliaries.get(&term).map_or(&[], Vec::as_slice)
    }

    #[inline]
    pub(crate) fn of_term(&self, term: Term) -> Option<Variable> {
        self.of_term.get(term).some()
    }

    #[inline]
    pub(crate) fn term(&self, literal: Literal) -> Term {
        self.terms[literal.variable().index()]
    }

    #[inline]
    pub(crate) fn role(&self, literal: Literal) -> &Role {
        &self.roles[literal.variable().index()]
    }

    #[inline]
    fn role_mut(&mut self, literal: Literal) -> &mut Role {
        &mut self.roles[literal.variable().index()]
    }

    /// By variable.
    pub(crate) fn roles(&self) -> &[Role] {
        &self.roles
    }

    #[inline]
    pub(super) fn wake(&mut self, variable: Variable) {
        self.roles[variable.index()].is_awake = true;
    }

    pub(super) fn pin(&mut self, literal: Literal) {
        self.role_mut(literal).is_pinned = true;
    }

    #[inline]
    pub(super) fn set_optional(&mut self, literal: Literal, is_optional: bool) {
        self.role_mut(literal).is_optional = is_optional;
    }

    /// Hands the assignments of a variable to `slot`. The first that `advises` suggests its phase.
    pub(crate) fn watch(&mut self, literal: Literal, slot: SlotId, advises: bool) {
        self.watched_count += usize::from(self.role(literal).watchers == 0);
        let role = self.role_mut(literal);
        role.watchers |= 1 << slot.0;
        if advises {
            role.adviser.get_or_insert(slot);
        }
    }

    pub(super) fn offer(&mut self, assignment: Literal, slot: SlotId) {
        self.watch(assignment, slot, false);
        self.has_offered = true;
        self.role_mut(assignment).decider = Some(slot);
    }

    /// Whether a module watches any variable.
    #[inline]
    pub(crate) fn has_watched(&self) -> bool {
        self.watched_count > 0
    }

    #[inline]
    pub(super) fn watched_count(&self) -> usize {
        self.watched_count
    }

    /// Whether any variable is first-order.
    #[inline]
    pub(crate) fn has_offered(&self) -> bool {
        self.has_offered
    }

    /// Notes the first-order variables in an atom.
    pub(crate) fn relate(&mut self, atom: Variable, variables: Box<[Variable]>) {
        self.related.resize_with(self.related.len().max(atom.index() + 1), Box::default);
        self.related[atom.index()] = variables;
    }

    #[inline]
    pub(super) fn related(&self, atom: Variable) -> &[Variable] {
        self.related.get(atom.index()).map_or(&[], |related| related)
    }

    #[inline]
    pub(super) fn auxiliary_count(&self) -> usize {
        self.auxiliary_count
    }

    /// Whether the dormant ones exceed half of all by `margin`. They are counted only if that can be.
    pub(crate) fn are_mostly_dormant(&mut self, margin: usize) -> bool {
        let many = margin + self.roles.len() / 2;
        if self.put_to_sleep > many {
            self.put_to_sleep = self.roles.iter().filter(|role| !role.is_awake).count();
        }
        self.put_to_sleep > many
    }

    pub(crate) fn innermost_scope(&self) -> Depth {
        self.needed_by.len() as Depth - 1
    }

    pub(crate) fn is_awake(&self, term: Term) -> bool {
        self.needed_from.get(term) != UNNEEDED
    }

    /// Whether `term` lasts at least as long as the scope at `depth`.
    #[inline]
    pub(crate) fn is_needed(&self, term: Term, depth: Depth) -> bool {
        self.needed_from.get(term) <= depth
    }

    pub(crate) fn outermost_to_need(&self, term: Term) -> Depth {
        self.needed_from.get(term)
    }

    pub(crate) fn need(&mut self, term: Term, depth: Depth) {
        self.needed_from.set(term, depth);
        if depth > 0 {
            self.needed_by[depth as usize].push(term);
        }
    }

    pub(crate) fn open_scope(&mut self) {
        self.needed_by.push(Vec::new());
    }

    pub(crate) fn close_scope(&mut self) {
        let depth = self.innermost_scope();
        for term in self.needed_by.pop().into_iter().flatten() {
            if self.needed_from.get(term) == depth {
                self.needed_from.set(term, UNNEEDED);
                for variable in self.auxiliaries.get(&term).into_iter().flatten().copied().chain(self.of_term(term)) {
                    self.roles[variable.index()].is_awake = false;
                    self.put_to_sleep += 1;
                }
            }
        }
    }
}
