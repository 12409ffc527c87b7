//! From the host's calls to a [`Signature`].

use super::guarded;
use crate::{Application, Cardinality, LiteralForms, Pair, Signature, Sort, Term, Terms, Token, Value};
use cdsat_abi::{RSlice, RStr, SignatureTable, TermHost};

pub(super) const fn table<S: Signature>() -> SignatureTable {
    SignatureTable {
        declaration: S::DECLARATION,
        literal: literal::<S>,
        check_sort: check_sort::<S>,
        cardinality: cardinality::<S>,
        build: build::<S>,
        coerce: coerce::<S>,
        rewrite: rewrite::<S>,
        solve: solve::<S>,
        invert: invert::<S>,
        invert_together: invert_together::<S>,
        under: under::<S>,
        evaluate: evaluate::<S>,
        default_value: default_value::<S>,
        enumerate: enumerate::<S>,
        spell: spell::<S>,
        interpret: interpret::<S>,
        solutions: solutions::<S>,
        print_value: print_value::<S>,
    }
}

#[inline]
pub(super) fn with_terms<R>(host: TermHost, fallback: R, body: impl FnOnce(&mut Terms) -> R) -> R {
    guarded(host, fallback, || body(&mut Terms::new(host)))
}

#[inline]
fn optional_term(host: TermHost, body: impl FnOnce(&mut Terms) -> Option<Term>) -> Term {
    with_terms(host, None, body).unwrap_or(Term::NONE)
}

extern "C" fn literal<S: Signature>(
    host: TermHost,
    form: LiteralForms,
    text: RStr,
    indices: RSlice<u32>,
    sort: Sort,
) -> Term {
    optional_term(host, |terms| {
        let token = Token { form, text: &text, indices: &indices, ascription: sort.some() };
        let term = S::literal(terms, token);
        if let Some(why) = term.is_none().then(|| S::refusal(token)).flatten() {
            terms.write(&why);
        }
        term
    })
}

extern "C" fn check_sort<S: Signature>(host: TermHost, code: u32, indices: RSlice<u32>, sorts: RSlice<Sort>) -> bool {
    with_terms(host, false, |terms| {
        S::check_sort(terms, code, &indices, &sorts).map_err(|why| terms.write(&why)).is_ok()
    })
}

extern "C" fn cardinality<S: Signature>(host: TermHost, sort: Sort) -> Cardinality {
    with_terms(host, Cardinality::UNKNOWN, |terms| S::cardinality(terms, sort))
}

extern "C" fn build<S: Signature>(
    host: TermHost,
    code: u32,
    indices: RSlice<u32>,
    arguments: RSlice<Term>,
    ascription: Sort,
) -> Term {
    let application = Application { code, indices: &indices, arguments: &arguments, ascription: ascription.some() };
    optional_term(host, |terms| S::build(terms, application).map_err(|why| terms.write(&why)).ok())
}

extern "C" fn coerce<S: Signature>(host: TermHost, term: Term, sort: Sort) -> Term {
    optional_term(host, |terms| S::coerce(terms, term, sort))
}

extern "C" fn rewrite<S: Signature>(host: TermHost, term: Term) -> Term {
    with_terms(host, term, |terms| S::rewrite(terms, term))
}

extern "C" fn solve<S: Signature>(host: TermHost, equality: Term) -> Pair {
    let solved = with_terms(host, None, |terms| S::solve(terms, equality));
    let (constant, solution) = solved.unwrap_or((Term::NONE, Term::NONE));
    Pair(constant, solution)
}

extern "C" fn invert<S: Signature>(host: TermHost, term: Term, position: u32, result: Term) -> Term {
    optional_term(host, |terms| S::invert(terms, term, position as usize, result))
}

extern "C" fn invert_together<S: Signature>(
    host: TermHost,
    term: Term,
    free: RSlice<bool>,
    position: u32,
    result: Term,
) -> Term {
    optional_term(host, |terms| S::invert_together(terms, term, &free, position as usize, result))
}

extern "C" fn under<S: Signature>(host: TermHost, premise: Term, truth: bool, atom: Term) -> Term {
    optional_term(host, |terms| S::under(terms, premise, truth, atom).map(Term::from))
}

extern "C" fn evaluate<S: Signature>(host: TermHost, term: Term, arguments: RSlice<Value>) -> Term {
    with_terms(host, Term::NONE, |terms| S::evaluate(terms, term, &arguments))
}

extern "C" fn default_value<S: Signature>(host: TermHost, sort: Sort) -> Value {
    with_terms(host, Value::NONE, |terms| S::default_value(terms, sort))
}

extern "C" fn print_value<S: Signature>(host: TermHost, value: Value) {
    with_terms(host, (), |terms| {
        let text = S::print_value(terms, value);
        terms.write(&text);
    });
}

extern "C" fn enumerate<S: Signature>(host: TermHost, sort: Sort, wanted: u32) {
    with_terms(host, (), |terms| {
        let mut values = Vec::new();
        S::enumerate(terms, sort, wanted, &mut values);
        terms.emit(&values);
    });
}

extern "C" fn spell<S: Signature>(host: TermHost, value: Value) -> Term {
    with_terms(host, value.term(), |terms| S::spell(terms, value))
}

extern "C" fn interpret<S: Signature>(host: TermHost, predicate: RStr, arguments: RSlice<Term>) -> Term {
    optional_term(host, |terms| S::interpret(terms, &predicate, &arguments))
}

extern "C" fn solutions<S: Signature>(
    host: TermHost,
    predicate: RStr,
    sort: Sort,
    others: RSlice<Value>,
    wanted: u32,
) -> Cardinality {
    with_terms(host, Cardinality::UNKNOWN, |terms| {
        let (count, first) = S::solutions(terms, &predicate, sort, &others, wanted);
        terms.emit(&first);
        count
    })
}
