//! Finite multisets, as containers of natural numbers that are 0 wherever nothing says otherwise.
//!
//! Each operator acts on the counts of one element at a time, which reduces it to arithmetic at the
//! elements that are mentioned (Zarba, "Combining Multisets with Integers").

mod counts;
mod integers;
mod rewrite;
mod signature;
mod values;

use cdsat_containers::{Container, Domain, Lengths, Module, Shape};
use cdsat_plugin_api::{
    Basis, Kind, ModuleDeclaration, Requirements, Search, Sort, Term, Terms, Value, export_module, name,
};
use cdsat_rational::Rational;
use integers::numeral;
use signature::{COUNT, DIFF, EMPTY, INTER_MIN, MAKE, REMOVE, SETOF, SUBTRACT, UNION_DISJOINT, UNION_MAX};

#[derive(Default)]
struct Bags;

/// The base and the element, if `bag` can differ from one of its operands at one literal alone.
///
/// Updates at unknown elements would have the search try each way in which those can coincide,
/// where sums of counts simply cancel.
fn update(terms: &Terms, bag: Term) -> Option<(Term, Term)> {
    let with = |base, other| match terms.view(other) {
        (Kind::Own(MAKE), &[element, _]) => terms.as_value(element).map(|_| (base, element)),
        _ => None,
    };
    match terms.view(bag) {
        (Kind::Own(UNION_DISJOINT | UNION_MAX), &[left, right]) => with(left, right).or_else(|| with(right, left)),
        (Kind::Own(SUBTRACT | REMOVE), &[left, right]) => with(left, right),
        _ => None,
    }
}

fn empty_like(terms: &mut Terms, bag: Term) -> Term {
    terms.raw_own(EMPTY, &[], terms.sort(bag))
}

impl Container for Bags {
    const MODULE: ModuleDeclaration =
        ModuleDeclaration::new("bags", "Finite multisets, by lemmas on demand", counts::RULES).with_basis(
            Basis::finite(&[
                name("bag.count"),
                name("bag.empty"),
                name("bag-diff"),
                name("+"),
                name("-"),
                name("*"),
                name("<="),
            ]),
        );

    const REQUIREMENTS: Requirements = Requirements::NONE.with_extensions(&[name("values/1")]);

    fn sorts(terms: &mut Terms, bag: Sort) -> (Sort, Sort) {
        (terms.view_sort(bag).parameters[0], terms.integer_sort())
    }

    fn read(terms: &mut Terms, bag: Term, element: Term) -> Term {
        let integers = terms.integer_sort();
        terms.raw_own(COUNT, &[element, bag], integers)
    }

    fn witness(terms: &mut Terms, left: Term, right: Term) -> Term {
        let elements = Self::sorts(terms, terms.sort(left)).0;
        terms.raw_own(DIFF, &[left, right], elements)
    }

    fn shape(terms: &mut Terms, term: Term, _: &Lengths) -> Shape {
        if let Some((base, element)) = update(terms, term) {
            return Shape::Update(base, element);
        }
        match terms.view(term) {
            (Kind::Own(COUNT), &[element, bag]) => Shape::Read(bag, element),
            (Kind::Own(EMPTY), _) => Shape::Constant(numeral(terms, &Rational::ZERO)),
            (Kind::Own(MAKE), &[element, _]) => Shape::Update(empty_like(terms, term), element),
            (Kind::Own(SETOF), &[bag]) => Shape::Pointwise(bag, bag),
            (Kind::Own(UNION_DISJOINT | UNION_MAX | INTER_MIN | SUBTRACT | REMOVE), &[left, right]) => {
                Shape::Pointwise(left, right)
            }
            _ => Shape::Other,
        }
    }

    fn bound(search: &mut Search, count: Term) {
        counts::bound(search, count);
    }

    fn write(search: &mut Search, update: Term, element: Term, _: &Lengths) {
        if search.kind(update) == Kind::Own(MAKE) {
            // Its base is none of its arguments, so the search may not have it yet.
            let base = empty_like(search, update);
            search.share(base);
        }
        counts::define(search, update, element);
    }

    fn instantiate(search: &mut Search, bag: Term, element: Term, _: &Lengths) {
        counts::define(search, bag, element);
    }

    fn domain(_: &mut Terms, _: Sort, _: Value) -> Domain {
        Domain::Sparse
    }
}

export_module!("bags", Module<Bags>);
