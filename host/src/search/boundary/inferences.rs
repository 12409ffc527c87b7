//! What a module infers, and how it steers or ends the search.

use super::call::{ensure, serve};
use crate::search::boolean::{Lifetime, Origin};
use crate::search::calculus::LazyInference;
use crate::terms::{Sort, Term};
use cdsat_abi::{Context, Literal, RSlice, RStr, Rule};

pub(super) extern "C" fn imply(context: Context, literal: Literal, token: u32, rule: Rule) {
    serve(context, (), |mut call| {
        call.boolean(literal)?;
        call.infer(rule, Some(literal))?;
        let inference = LazyInference { literal, slot: call.caller.slot, token };
        let rule = call.rule(rule);
        if let Some(witness) = call.kernel.listeners.witness_mut()
            && !call.kernel.trail.holds(literal)
            && !call.kernel.conflict.is_raised()
        {
            witness.note_implied(call.terms, inference, rule.names().1);
        }
        call.kernel.deduce_lazily(inference);
        Ok(())
    });
}

pub(super) extern "C" fn deduce(context: Context, literal: Literal, premises: RSlice<Literal>, rule: Rule) {
    serve(context, (), |mut call| {
        call.boolean(literal)?;
        if !call.kernel.conflict.is_raised() {
            call.premises(&premises)?;
            call.infer(rule, Some(literal))?;
            call.claim(rule, premises.iter().copied().chain([!literal]));
            call.kernel.deduce(literal, &premises);
        }
        Ok(())
    });
}

pub(super) extern "C" fn conflict(context: Context, premises: RSlice<Literal>, rule: Rule) {
    serve(context, (), |mut call| {
        if !call.kernel.conflict.is_raised() {
            call.premises(&premises)?;
            call.infer(rule, None)?;
            call.claim(rule, premises.iter().copied());
            call.kernel.conflict.raise(premises.iter().copied());
        }
        Ok(())
    });
}

pub(super) extern "C" fn lemma(context: Context, clause: RSlice<Literal>, rule: Rule, forgettable: bool) {
    serve(context, (), |mut call| {
        clause.iter().try_for_each(|&literal| call.boolean(literal))?;
        call.count(rule)?;
        // The module will not say a lasting one again, so its atoms must be decided in every scope.
        let lifetime = if forgettable { Lifetime::forgettable(&clause) } else { Lifetime::Forever };
        call.kernel.add_clause(&clause, Origin::Lemma(call.rule(rule)), lifetime);
        Ok(())
    });
}

pub(super) extern "C" fn lemma_while_needed(context: Context, clause: RSlice<Literal>, rule: Rule) {
    serve(context, (), |mut call| {
        clause.iter().try_for_each(|&literal| call.boolean(literal))?;
        call.count(rule)?;
        call.kernel.add_clause(&clause, Origin::Lemma(call.rule(rule)), Lifetime::WhileNeeded);
        Ok(())
    });
}

pub(super) extern "C" fn definition(context: Context, clause: RSlice<Literal>, rule: Rule) {
    serve(context, (), |mut call| {
        clause.iter().try_for_each(|&literal| call.boolean(literal))?;
        call.count(rule)?;
        call.kernel.add_clause(&clause, Origin::Gate, Lifetime::WhileNeeded);
        Ok(())
    });
}

pub(super) extern "C" fn split(context: Context, literal: Literal, rule: Rule) {
    serve(context, (), |mut call| {
        call.literal(literal)?;
        if !call.kernel.trail.is_assigned(literal) {
            call.count(rule)?;
            call.kernel.require(call.kernel.variables.term(literal), call.kernel.variables.innermost_scope());
            call.kernel.phases.save(literal);
            call.kernel.decisions.split(literal);
        }
        Ok(())
    });
}

pub(super) extern "C" fn decide_first(context: Context, literal: Literal) {
    serve(context, (), |call| {
        call.boolean(literal)?;
        call.kernel.decisions.put_first(call.caller.slot, literal);
        call.kernel.variables.watch(literal, call.caller.slot, false);
        Ok(())
    });
}

pub(super) extern "C" fn restrict(context: Context, formula: Term, rule: Rule) {
    serve(context, (), |mut call| {
        ensure(call.term(formula)? == Sort::BOOL, "it restricted the problem by a term that is no formula")?;
        call.count(rule)?;
        ensure(call.kernel.requests.restrict(formula), "it restricted a search under way")
    });
}

pub(super) extern "C" fn give_up(context: Context, reason: RStr) {
    serve(context, (), |call| {
        call.desk.resigned.get_or_insert(call.caller.slot);
        let reason = format!("incomplete: module {} gave up: {reason}", call.caller.name());
        call.kernel.limits.stop(reason.clone());
        call.desk.resignation = Some(reason);
        Ok(())
    });
}

pub(super) extern "C" fn should_stop(context: Context, ticks: u32) -> bool {
    serve(context, true, |call| {
        call.kernel.stop_if_full();
        Ok(call.kernel.limits.spend_estimate(ticks.into()) || call.terms.has_fault())
    })
}
