//! Replacing subterms.

use cdsat_plugin_api::{Term, Terms};
use rustc_hash::FxHashMap;

/// The normal form of `term` with the second of each pair in place of the first, all at once.
pub(super) fn substitute(terms: &mut Terms, term: Term, pairs: &[(Term, Term)]) -> Term {
    let mut images: FxHashMap<Term, Term> = pairs.iter().copied().collect();
    for part in terms.subterms(term, |part| images.contains_key(&part)) {
        let image = |argument: &Term| *images.get(argument).unwrap_or(argument);
        let arguments: Vec<Term> = terms.arguments(part).iter().map(image).collect();
        if arguments != terms.arguments(part) {
            images.insert(part, terms.apply(terms.symbol(part), &arguments, terms.sort(part)));
        }
    }
    *images.get(&term).unwrap_or(&term)
}

pub(super) fn mentions(terms: &Terms, term: Term, part: Term) -> bool {
    terms.subterms(term, |_| false).contains(&part)
}
