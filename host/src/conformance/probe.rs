//! Finding out at which sorts an operator applies. A signature does not say, so `build` is asked.

use std::rc::Rc;

use super::judge::Violation;
use super::vocabulary::{Finding, declaration_of_sort};
use crate::modules::SlotId;
use crate::terms::{Sort, Symbol, Term, Terms};
use cdsat_abi::{SymbolDeclaration, SymbolFlags};

/// The numerals that are tried as indices.
const INDICES: [u32; 6] = [1, 2, 3, 4, 0, 8];
const MAX_ARITY: usize = 6;
/// So many tuples of one length are tried at most.
const MAX_TUPLES: usize = 20_000;

/// An operator at sorts that it accepts.
#[derive(Clone)]
pub(super) struct Application {
    /// As a script writes it, with its indices and ascription.
    pub(super) head: Rc<str>,
    pub(super) domain: Vec<Sort>,
    pub(super) range: Sort,
}

/// The tuples of this `length` over `items`, or as many of them as are affordable.
pub(super) fn tuples<T: Copy>(items: &[T], length: usize) -> impl Iterator<Item = Vec<T>> {
    // The items that come first matter most.
    let fits = |&base: &usize| base.checked_pow(length as u32).is_some_and(|count| count <= MAX_TUPLES);
    let base = (0..=items.len()).rev().find(fits).unwrap_or(0);
    (0..base.pow(length as u32))
        .map(move |number| (0..length).map(|place| items[number / base.pow(place as u32) % base]).collect())
}

pub(super) fn index_tuples(length: u32) -> impl Iterator<Item = Vec<u32>> {
    tuples(&INDICES, length as usize).take(INDICES.len().pow(2))
}

/// The applications of the operator at `code` to `constants`, which have different sorts.
pub(super) fn applications(
    terms: &mut Terms,
    (slot, code, symbol): (SlotId, u32, &SymbolDeclaration),
    constants: &[Term],
) -> Finding<Vec<Application>> {
    let own =
        constants.iter().map(|&constant| terms.sort(constant)).filter(|&sort| terms.sort_owner(sort) == Some(slot));
    let ascriptions: Vec<Option<Sort>> =
        if symbol.flags.contains(SymbolFlags::ASCRIBED) { own.map(Some).collect() } else { vec![None] };
    let mut found = Vec::new();
    for arity in 0..=MAX_ARITY {
        // Long lists are tried in full only for an operator that takes no short one.
        let lists: Vec<Vec<Term>> = match arity {
            _ if found.is_empty() || arity <= 2 && symbol.indices == 0 => tuples(constants, arity).collect(),
            ..=3 => constants.iter().map(|&constant| vec![constant; arity]).collect(),
            _ => break,
        };
        for (indices, &ascription) in
            index_tuples(symbol.indices).flat_map(|indices| ascriptions.iter().map(move |one| (indices.clone(), one)))
        {
            for arguments in &lists {
                let built = terms.build_in(slot, code, &indices, arguments, ascription).ok();
                let fault = terms.take_fault().and_then(|fault| Violation::reported_in(&fault));
                if built.is_none() && fault.is_none() {
                    continue;
                }
                let head = head(terms, symbol.name.as_str(), &indices, ascription);
                let domain: Vec<Sort> = arguments.iter().map(|&argument| terms.sort(argument)).collect();
                if let Some(violation) = fault {
                    return Err((violation, script(terms, &head, &domain)));
                }
                let range =
                    built.map(|built| terms.sort(built)).filter(|&range| ascription.is_none_or(|one| one == range));
                found.extend(range.map(|range| Application { head: head.into(), domain, range }));
            }
        }
    }
    Ok(found)
}

/// The same for an operator that a script has defined. Its shortest lists of arguments are enough.
pub(super) fn defined_applications(terms: &mut Terms, symbol: Symbol, constants: &[Term]) -> Vec<Application> {
    let head: Rc<str> = terms.show_symbol(symbol).into();
    let mut apply = |arguments: Vec<Term>| {
        let built = terms.build_defined(symbol, &arguments, None).ok()?;
        let domain = arguments.iter().map(|&argument| terms.sort(argument)).collect();
        Some(Application { head: head.clone(), domain, range: terms.sort(built) })
    };
    let mut found = (0..=MAX_ARITY).map(|arity| tuples(constants, arity).filter_map(&mut apply).collect::<Vec<_>>());
    found.find(|found| !found.is_empty()).unwrap_or_default()
}

fn head(terms: &Terms, name: &str, indices: &[u32], ascription: Option<Sort>) -> String {
    let numerals: String = indices.iter().map(|index| format!(" {index}")).collect();
    let name = if indices.is_empty() { name.to_owned() } else { format!("(_ {name}{numerals})") };
    ascription.map_or(name.clone(), |sort| format!("(as {name} {})", terms.show_sort(sort)))
}

/// A script that applies `head` to constants of these sorts.
fn script(terms: &Terms, head: &str, domain: &[Sort]) -> String {
    let (mut script, mut term) = (declaration_of_sort(terms).1, head.to_owned());
    for (position, &sort) in domain.iter().enumerate() {
        script += &format!("(declare-const x{position} {})\n", terms.show_sort(sort));
        term += &format!(" x{position}");
    }
    let term = if domain.is_empty() { term } else { format!("({term})") };
    format!("{script}(assert (= {term} {term}))\n")
}
