//! The extensional arrays of SMT-LIB, with constant arrays.

mod signature;

use cdsat_containers::{CONSTANT, Container, Domain, Lengths, Module, Shape, WRITE};
use cdsat_plugin_api::{
    Basis, Capabilities, Kind, ModuleDeclaration, Search, Sort, Term, Terms, Value, export_module, name,
};
use signature::{CONST, DIFF, SELECT, STORE};

#[derive(Default)]
struct Arrays;

impl Container for Arrays {
    const MODULE: ModuleDeclaration = ModuleDeclaration::new(
        "arrays",
        "Extensional arrays, by lemmas on demand over weak equivalence",
        cdsat_containers::RULES,
    )
    .with(Capabilities::SKIPS_IRRELEVANT)
    .with_basis(Basis::finite(&[name("select"), name("array-diff")]));

    const HAS_FREE_DEFAULT: bool = true;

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
            (Kind::Own(CONST), &[element]) => Shape::Constant(element),
            _ => Shape::Other,
        }
    }

    fn write(search: &mut Search, store: Term, index: Term, _: &Lengths) {
        let (read, element) = (Self::read(search, store, index), search.arguments(store)[2]);
        let written = search.equality(read, element);
        search.lemma(&[written], WRITE);
    }

    fn instantiate(search: &mut Search, constant: Term, index: Term, _: &Lengths) {
        let (read, element) = (Self::read(search, constant, index), search.arguments(constant)[0]);
        let holds = search.equality(read, element);
        search.lemma(&[holds], CONSTANT);
    }

    fn domain(terms: &mut Terms, sort: Sort, _: Value) -> Domain {
        Domain::Total(Self::sorts(terms, sort).0)
    }
}

export_module!("arrays", Module<Arrays>);
