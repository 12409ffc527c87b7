//! What a module infers, and how it steers or ends the search.

use super::literals::watch;
use super::{ensure, serve};
use crate::search::boolean::Tenure;
use crate::terms::{Sort, Term};
use cdsat_abi::{Context, Literal, RSlice, RStr, Rule};

pub(super) extern "C" fn imply(context: Context, literal: Literal, token: u32, rule: Rule) {
    serve(context, (), |mut call| {
        call.boolean(literal)?;
        call.infer(rule, Some(literal))?;
        if call.kernel.audit {
            let rule = call.rule_name(rule);
            call.kernel.note_implied(call.terms, (literal, call.caller.slot, token), rule);
        }
        call.kernel.deduce_lazily(literal, call.caller.slot, token);
        Ok(())
    });
}

pub(super) extern "C" fn deduce(context: Context, literal: Literal, premises: RSlice<Literal>, rule: Rule) {
    serve(context, (), |mut call| {
        call.boolean(literal)?;
        if !call.kernel.conflict.is_raised() {
            call.premises(&premises)?;
            call.infer(rule, Some(literal))?;
            call.claim(rule, false, premises.iter().copied().chain([!literal]));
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
            call.claim(rule, false, premises.iter().copied());
            call.kernel.conflict.raise(premises.iter().copied());
        }
        Ok(())
    });
}

pub(super) extern "C" fn lemma(context: Context, clause: RSlice<Literal>, rule: Rule, forgettable: bool) {
    serve(context, (), |mut call| {
        clause.iter().try_for_each(|&literal| call.boolean(literal))?;
        call.count(rule)?;
        call.claim(rule, true, clause.iter().map(|&literal| !literal));
        if forgettable {
            call.kernel.requests.add_clause(&clause, Tenure::Learned { glue: clause.len() as u32 });
        } else {
            // The module will not say it again, so its atoms must be decided in every scope.
            clause.iter().for_each(|&literal| call.kernel.require(call.kernel.variables.term(literal), 0));
            call.kernel.requests.add_clause(&clause, Tenure::Permanent);
        }
        Ok(())
    });
}

pub(super) extern "C" fn definition(context: Context, clause: RSlice<Literal>, rule: Rule) {
    serve(context, (), |mut call| {
        clause.iter().try_for_each(|&literal| call.boolean(literal))?;
        // It is no claim for the audit: a gate loses the literals that are fixed for good.
        call.count(rule).map(|()| call.kernel.add_definition(&clause))
    });
}

pub(super) extern "C" fn split(context: Context, literal: Literal, rule: Rule) {
    serve(context, (), |mut call| {
        call.literal(literal)?;
        if !call.kernel.trail.is_assigned(literal) {
            call.count(rule)?;
            call.kernel.require(call.kernel.variables.term(literal), call.kernel.variables.innermost_scope());
            call.kernel.phases.save(literal);
            call.kernel.splits.push_back(literal);
        }
        Ok(())
    });
}

pub(super) extern "C" fn decide_first(context: Context, literal: Literal) {
    serve(context, (), |call| {
        call.boolean(literal)?;
        call.kernel.first_decisions.retain(|&(slot, _)| slot != call.caller.slot);
        call.kernel.first_decisions.push((call.caller.slot, literal));
        call.kernel.is_restart_due = true;
        watch(context, literal, false);
        Ok(())
    });
}

pub(super) extern "C" fn restrict(context: Context, formula: Term, rule: Rule) {
    serve(context, (), |mut call| {
        ensure(call.term(formula)? == Sort::BOOL, "it restricted the problem by a term that is no formula")?;
        call.count(rule)?;
        call.kernel.restrictions.as_mut().map(|list| list.push(formula)).ok_or("it restricted a search under way")
    });
}

pub(super) extern "C" fn give_up(context: Context, reason: RStr) {
    serve(context, (), |call| {
        call.kernel.resigned.get_or_insert(call.caller.slot);
        let reason = format!("incomplete: module {} gave up: {reason}", call.caller.name());
        call.kernel.limits.stop(reason.clone());
        call.kernel.resignation = Some(reason);
        Ok(())
    });
}

pub(super) extern "C" fn should_stop(context: Context, ticks: u32) -> bool {
    serve(context, true, |call| {
        call.kernel.stop_if_full();
        Ok(call.kernel.limits.spend_estimate(ticks.into()) || call.terms.has_fault())
    })
}
