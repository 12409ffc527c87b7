//! Finite sets, as containers of Booleans that are false wherever nothing says otherwise.

mod signature;
mod values;

use cdsat_containers::{CONSTANT, Container, Domain, Lengths, Module, Shape, WRITE};
use cdsat_plugin_api::{
    Basis, Kind, Literal, ModuleDeclaration, Search, Sort, Term, Terms, Value, declare_rules, export_module, name,
};
use signature::{DIFF, EMPTY, INSERT, INTER, MEMBER, MINUS, REMOVE, UNION};

declare_rules! {
    const RULES = cdsat_containers::RULES + [POINTWISE = "pointwise"];
}

#[derive(Default)]
struct Sets;

fn member(search: &mut Search, element: Term, set: Term) -> Literal {
    let atom = Sets::read(search, set, element);
    search.literal(atom)
}

impl Container for Sets {
    const MODULE: ModuleDeclaration = ModuleDeclaration::new("sets", "Finite sets, by lemmas on demand", RULES)
        .with_basis(Basis::finite(&[name("set.member"), name("set-diff")]));

    fn sorts(terms: &mut Terms, set: Sort) -> (Sort, Sort) {
        (terms.view_sort(set).parameters[0], Sort::BOOL)
    }

    fn read(terms: &mut Terms, set: Term, element: Term) -> Term {
        terms.raw_own(MEMBER, &[element, set], Sort::BOOL)
    }

    fn witness(terms: &mut Terms, left: Term, right: Term) -> Term {
        let elements = Self::sorts(terms, terms.sort(left)).0;
        terms.raw_own(DIFF, &[left, right], elements)
    }

    fn shape(terms: &mut Terms, term: Term, _: &Lengths) -> Shape {
        match terms.view(term) {
            (Kind::Own(MEMBER), &[element, set]) => Shape::Read(set, element),
            (Kind::Own(INSERT | REMOVE), &[element, set]) => Shape::Update(set, element),
            (Kind::Own(EMPTY), _) => Shape::Constant(Term::FALSE),
            (Kind::Own(UNION | INTER | MINUS), &[left, right]) => Shape::Pointwise(left, right),
            _ => Shape::Other,
        }
    }

    fn write(search: &mut Search, update: Term, element: Term, _: &Lengths) {
        let written = member(search, element, update).with(search.kind(update) == Kind::Own(INSERT));
        search.lemma(&[written], WRITE);
    }

    fn instantiate(search: &mut Search, set: Term, element: Term, _: &Lengths) {
        let inside = member(search, element, set);
        let (Kind::Own(code), &[left, right]) = search.view(set) else { return search.lemma(&[!inside], CONSTANT) };
        let [left, right] = [left, right].map(|operand| member(search, element, operand));
        // Each operator is a conjunction, up to signs.
        let (both, left, right) = match code {
            UNION => (!inside, !left, !right),
            INTER => (inside, left, right),
            _ => (inside, left, !right),
        };
        for clause in [&[!both, left][..], &[!both, right], &[both, !left, !right]] {
            search.lemma(clause, POINTWISE);
        }
    }

    fn domain(_: &mut Terms, _: Sort, _: Value) -> Domain {
        Domain::Sparse
    }
}

export_module!("sets", Module<Sets>);
