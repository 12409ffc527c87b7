//! Making sorts, symbols and terms, within the local basis.

use super::{Caller, as_maker, live_sorts, live_terms, serve};
use crate::terms::{Head, LiteralForms, Promise, Sort, Symbol, Term, Terms};
use cdsat_abi::{Context, RSlice, RStr};

/// Blames the caller unless its basis has the operator `name`, or declared symbols for `None`.
fn enforce_basis(terms: &mut Terms, caller: Caller, name: Option<&str>) {
    let basis = &caller.module.declaration.basis;
    let allowed = name.map_or(basis.declared, |name| basis.symbols.iter().any(|listed| listed.as_str() == name));
    if caller.bound_by_basis && !allowed {
        let symbol = name.unwrap_or("a declared symbol");
        let cause = format!("it made a term with {symbol}, which is outside its declared basis");
        terms.blame_for(caller.name(), Promise::Basis, &cause);
    }
}

/// Whether the sorts fit, as far as the host knows the symbol.
fn well_sorted(terms: &Terms, symbol: Symbol, arguments: &[Term], sort: Sort) -> bool {
    let all_of = |part: &[Term], sort: Sort| part.iter().all(|&argument| terms.sort(argument) == sort);
    match symbol {
        Symbol::VALUE => false,
        Symbol::NOT => arguments.len() == 1 && sort == Sort::BOOL && all_of(arguments, sort),
        Symbol::AND | Symbol::OR => sort == Sort::BOOL && all_of(arguments, sort),
        Symbol::EQUAL => arguments.len() == 2 && sort == Sort::BOOL && all_of(arguments, terms.sort(arguments[0])),
        Symbol::DISTINCT => !arguments.is_empty() && sort == Sort::BOOL && all_of(arguments, terms.sort(arguments[0])),
        Symbol::ITE => arguments.len() == 3 && all_of(&arguments[..1], Sort::BOOL) && all_of(&arguments[1..], sort),
        _ if terms.head(symbol) == Head::Declared => {
            let (domain, range) = terms.rank(symbol);
            range == sort && domain.iter().copied().eq(arguments.iter().map(|&argument| terms.sort(argument)))
        }
        _ => true,
    }
}

pub(super) extern "C" fn own_sort(context: Context, code: u32, indices: RSlice<u32>, parameters: RSlice<Sort>) -> Sort {
    serve(context, Sort::BOOL, |terms, caller| {
        terms.module_sort(caller.slot, code, &indices, &live_sorts(terms, &parameters)?)
    })
}

pub(super) extern "C" fn named_sort(
    context: Context,
    name: RStr,
    indices: RSlice<u32>,
    parameters: RSlice<Sort>,
) -> Sort {
    serve(context, Sort::NONE, |terms, _| {
        let parameters = live_sorts(terms, &parameters)?;
        let made = match terms.sort_constructor(&name) {
            Some(constructor) => Some(terms.make_sort(&constructor, &indices, &parameters)),
            None => terms.aliased_sort(&name, &indices, &parameters),
        };
        Some(made.and_then(Result::ok).unwrap_or(Sort::NONE))
    })
}

pub(super) extern "C" fn fresh_sort(context: Context) -> Sort {
    serve(context, Sort::BOOL, |terms, _| {
        let constructor = terms.declare_sort("@Fresh", 0).ok()?;
        terms.make_sort(&constructor, &[], &[]).ok()
    })
}

pub(super) extern "C" fn own_symbol(context: Context, code: u32, indices: RSlice<u32>) -> Symbol {
    serve(context, Symbol::NONE, |terms, caller| terms.module_symbol(caller.slot, code, &indices))
}

pub(super) extern "C" fn fresh_symbol(context: Context, domain: RSlice<Sort>, range: Sort) -> Symbol {
    serve(context, Symbol::NONE, |terms, _| {
        let domain = live_sorts(terms, &domain)?;
        terms.is_live_sort(range).then(|| terms.fresh_symbol(&domain, range))
    })
}

pub(super) extern "C" fn apply(
    context: Context,
    symbol: Symbol,
    arguments: RSlice<Term>,
    sort: Sort,
    normal: bool,
) -> Term {
    serve(context, Term::FALSE, |terms, caller| {
        let caller = as_maker(context, caller);
        let arguments = live_terms(terms, &arguments)?;
        if !(terms.is_live_symbol(symbol) && terms.is_live_sort(sort) && well_sorted(terms, symbol, &arguments, sort)) {
            return None;
        }
        match terms.head(symbol) {
            Head::Declared => enforce_basis(terms, caller, None),
            Head::Module { slot, code } if caller.bound_by_basis => {
                let declared = terms.combination.slot(slot).first().signature().symbols.as_slice();
                enforce_basis(terms, caller, Some(declared[code as usize].name.as_str()));
            }
            _ => {}
        }
        Some(if normal { terms.apply(symbol, &arguments, sort) } else { terms.raw(symbol, &arguments, sort) })
    })
}

pub(super) extern "C" fn apply_named(
    context: Context,
    name: RStr,
    indices: RSlice<u32>,
    arguments: RSlice<Term>,
    sort: Sort,
) -> Term {
    serve(context, Term::NONE, |terms, caller| {
        let caller = as_maker(context, caller);
        let arguments = live_terms(terms, &arguments)?;
        if sort.some().is_some_and(|sort| !terms.is_live_sort(sort)) {
            return None;
        }
        // Building reports faults as its own error, and an earlier one must not get lost that way.
        let earlier = terms.take_reason();
        let built = terms.operator(&name).and_then(|found| terms.build(found, &indices, &arguments, sort.some()).ok());
        terms.fault = earlier.or(terms.fault.take());
        enforce_basis(terms, caller, Some(&name));
        Some(built.map_or(Term::NONE, |built| terms.normalise_over(built, &arguments)))
    })
}

pub(super) extern "C" fn literal_value(context: Context, form: LiteralForms, text: RStr) -> Term {
    serve(context, Term::NONE, |terms, _| Some(terms.literal(form, &text, &[], None).unwrap_or(Term::NONE)))
}

pub(super) extern "C" fn coerce(context: Context, term: Term, sort: Sort) -> Term {
    serve(context, Term::NONE, |terms, _| {
        (terms.is_live(term) && terms.is_live_sort(sort)).then(|| terms.coerce(term, sort).unwrap_or(Term::NONE))
    })
}
