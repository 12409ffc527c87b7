//! Who is to reason about a term: the clauses, the e-graph, the modules, or several of them.

use crate::modules::{Plan, SlotId};
use crate::search::boundary::{Board, Theories};
use crate::terms::{Sort, Symbol, Term, Terms};
use cdsat_abi::{Capabilities, SymbolFlags};
use smallvec::SmallVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Route {
    Value,
    /// It has the literal of its argument, flipped.
    Negation,
    /// Clauses define it from the literals of its arguments.
    Connective,
    /// An `ite` of another sort than `Bool`. Clauses equate it with a branch, and modules are told.
    Choice,
    /// An equality that the e-graph decides. Modules are told.
    Equality,
    /// An equality that the owner of its sort decides. It joins the e-graph only if both sides are there.
    OwnersEquality,
    /// An equality that the owner of its sort would decide, but is not told of until a candidate gets it wrong.
    WithheldEquality,
    /// The same, for one that a lemma brought. It has asked for its place in the e-graph already.
    WithheldLemmaEquality,
    /// An application that is subject to congruence. Modules are told.
    Application,
    /// A `distinct` whose members the e-graph keeps apart. Modules are told.
    Group,
    /// Only modules are told.
    Modules,
}

impl Route {
    pub(super) fn leads_to_egraph(self) -> bool {
        matches!(self, Self::Equality | Self::Application | Self::Group)
    }
}

/// The route of `term`. This changes nothing. `uses_egraph` says that some term is in the e-graph, or is about to be.
pub(super) fn route(board: &Board, terms: &Terms, term: Term, uses_egraph: bool) -> Route {
    let is_over_formulas = terms.operands(term).last().is_some_and(|&last| terms.sort(last) == Sort::BOOL);
    match terms.symbol(term) {
        Symbol::VALUE => Route::Value,
        Symbol::NOT => Route::Negation,
        Symbol::AND | Symbol::OR | Symbol::ITE | Symbol::EQUAL if is_over_formulas => Route::Connective,
        Symbol::ITE => Route::Choice,
        Symbol::EQUAL => route_of_equality(board, terms, term, uses_egraph),
        _ if needs_congruence(&board.theories, terms, term) => Route::Application,
        // A group is never taken back, so no merge that it rests on may be.
        Symbol::DISTINCT if board.kernel.trail.level() == 0 && board.kernel.options.search.distinct_groups => {
            Route::Group
        }
        _ => Route::Modules,
    }
}

fn route_of_equality(Board { kernel, theories }: &Board, terms: &Terms, atom: Term, uses_egraph: bool) -> Route {
    if !owner_can(theories, terms, terms.arguments(atom)[0], Capabilities::DECIDES_EQUALITY) {
        return Route::Equality;
    }
    // A module that decides values, as it may under either plan, must respect every equality at once.
    if kernel.plan() != Plan::BooleanFirst || kernel.variables.has_offered() || !kernel.options.search.withhold {
        return Route::OwnersEquality;
    }
    if kernel.withheld.is_proposed(atom) {
        return Route::WithheldLemmaEquality;
    }
    // One in the assertions is withheld too if there are functions, and neither side means anything to the
    // owner of its sort. An owner that sees `ite`s keeps their equalities.
    let owner = terms.interpreter(atom);
    let is_opaque = |&side: &Term| terms.interpreter(side) != owner && !terms.is_value(side);
    let is_for_congruence = kernel.requests.is_loading()
        && uses_egraph
        && !owner.is_some_and(|slot| theories.can(slot, Capabilities::DECIDES_ITE))
        && terms.arguments(atom).iter().all(is_opaque);
    if is_for_congruence { Route::WithheldEquality } else { Route::OwnersEquality }
}

fn needs_congruence(theories: &Theories, terms: &Terms, term: Term) -> bool {
    let is_decided = |slot| theories.can(slot, Capabilities::DECIDES_CONGRUENCE);
    terms.flags(terms.symbol(term)).contains(SymbolFlags::CONGRUENT)
        && !terms.arguments(term).is_empty()
        && (terms.is_uninterpreted(term) || !terms.interpreter(term).is_some_and(is_decided))
}

/// Whether the owner of the sort of `term` has `capability`.
pub(super) fn owner_can(theories: &Theories, terms: &Terms, term: Term, capability: Capabilities) -> bool {
    terms.sort_owner(terms.sort(term)).is_some_and(|slot| theories.can(slot, capability))
}

/// The slots that are told of `term`, its interpreter first.
pub(crate) fn concerned_slots(terms: &Terms, term: Term) -> SmallVec<[SlotId; 4]> {
    let is_function = terms.is_uninterpreted(term) && !terms.arguments(term).is_empty();
    let declared = terms.owner_of_declared().filter(|_| is_function || terms.symbol(term) == Symbol::DISTINCT);
    let mut slots = SmallVec::new();
    for slot in [terms.interpreter(term), declared, terms.sort_owner(terms.sort(term))].into_iter().flatten() {
        if !slots.contains(&slot) && !terms.is_value(term) {
            slots.push(slot);
        }
    }
    slots
}
