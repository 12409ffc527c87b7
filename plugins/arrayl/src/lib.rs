//! Arrays with an abstract length (Bonacina, Graham-Lengrand and Shankar, "CDSAT for Nondisjoint
//! Theories with Shared Predicates: Arrays With Abstract Length").
//!
//! The module knows nothing of its indices and lengths. It makes atoms of the shared predicate
//! `adm`, and whoever interprets that at these sorts gives them a meaning.

mod signature;
mod values;

use cdsat_containers::{CONSTANT, Container, Domain, Lengths, Module, Shape, WRITE, admissible};
use cdsat_plugin_api::{Basis, Kind, ModuleDeclaration, Rule, Search, Sort, Term, Terms, Value, export_module, name};
use signature::{CONST, DIFF, LEN, OUTSIDE, SELECT, STORE};

#[derive(Default)]
struct ArraysWithLength;

fn length_sort(terms: &Terms, array: Sort) -> Sort {
    terms.view_sort(array).parameters[2]
}

/// `array` holds `element` at `index`, if that is admissible.
fn holds_if_admissible(search: &mut Search, [array, index, element]: [Term; 3], lengths: &Lengths, rule: Rule) {
    let read = ArraysWithLength::read(search, array, index);
    let clause = [!admissible(search, index, lengths.of(array)), search.equality(read, element)];
    search.lemma(&clause, rule);
}

impl Container for ArraysWithLength {
    const MODULE: ModuleDeclaration = ModuleDeclaration::new(
        "arrayl",
        "Arrays with a length, whose admissible indices a shared predicate gives",
        cdsat_containers::RULES_WITH_LENGTHS,
    )
    .with_basis(Basis::finite(&[
        name("select"),
        name("len"),
        name("adm"),
        name("arrayl-diff"),
        name("arrayl-outside"),
    ]));

    fn length_sort(terms: &mut Terms, array: Sort) -> Option<Sort> {
        Some(length_sort(terms, array))
    }

    fn read(terms: &mut Terms, array: Term, index: Term) -> Term {
        let elements = Self::sorts(terms, terms.sort(array)).1;
        terms.raw_own(SELECT, &[array, index], elements)
    }

    fn witness(terms: &mut Terms, left: Term, right: Term) -> Term {
        let indices = Self::sorts(terms, terms.sort(left)).0;
        terms.raw_own(DIFF, &[left, right], indices)
    }

    fn shape(terms: &mut Terms, term: Term, _: &Lengths) -> Shape {
        match terms.view(term) {
            (Kind::Own(SELECT), &[array, index]) => Shape::Read(array, index),
            (Kind::Own(STORE), &[array, index, _]) => Shape::Update(array, index),
            (Kind::Own(CONST), &[_, element]) => Shape::Constant(element),
            (Kind::Own(LEN), &[array]) => Shape::Length(array),
            _ => Shape::Other,
        }
    }

    fn length(&mut self, search: &mut Search, array: Term, lengths: &Lengths) -> Option<Term> {
        Some(match search.view(array) {
            (Kind::Own(STORE), &[base, ..]) => lengths.of(base),
            (Kind::Own(CONST), &[length, _]) => length,
            _ => {
                let sort = length_sort(search, search.sort(array));
                search.raw_own(LEN, &[array], sort)
            }
        })
    }

    fn outside(terms: &mut Terms, length: Term, index: Term, elements: Sort) -> Term {
        terms.raw_own(OUTSIDE, &[length, index], elements)
    }

    fn write(search: &mut Search, store: Term, index: Term, lengths: &Lengths) {
        let element = search.arguments(store)[2];
        holds_if_admissible(search, [store, index, element], lengths, WRITE);
    }

    fn instantiate(search: &mut Search, constant: Term, index: Term, lengths: &Lengths) {
        let element = search.arguments(constant)[1];
        holds_if_admissible(search, [constant, index, element], lengths, CONSTANT);
    }

    fn domain(terms: &mut Terms, sort: Sort, length: Value) -> Domain {
        Domain::Admitted(Self::sorts(terms, sort).0, length)
    }
}

export_module!("arrayl", Module<ArraysWithLength>);
