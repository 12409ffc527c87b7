//! Finite maps: containers whose length is the set of their keys.
//!
//! The module makes set terms and atoms of `adm`, and leaves their meaning to a theory of sets.

mod signature;
mod values;

use cdsat_containers::{Container, Domain, Lengths, Module, Shape, WRITE};
use cdsat_plugin_api::{Basis, Kind, ModuleDeclaration, Search, Sort, Term, Terms, Value, export_module, name};
use signature::{DIFF, EMPTY, LEN, OUTSIDE, REMOVE, SELECT, STORE};

const NEEDS_SETS: &str = "a map sort exists only beside a theory of sets";

#[derive(Default)]
struct Maps;

fn key_set_sort(terms: &mut Terms, map: Sort) -> Sort {
    let keys = Maps::sorts(terms, map).0;
    terms.named_sort("Set", &[], &[keys]).expect(NEEDS_SETS)
}

fn no_keys(terms: &mut Terms, map: Sort) -> Term {
    let sort = key_set_sort(terms, map);
    terms.apply_named("set.empty", &[], &[], Some(sort)).expect(NEEDS_SETS)
}

/// `keys` after the update `code` at `key`.
fn keys_after(terms: &mut Terms, code: u32, keys: Term, key: Term) -> Term {
    let mut apply = |operator, arguments: &[Term]| terms.apply_named(operator, &[], arguments, None).expect(NEEDS_SETS);
    if code == STORE {
        return apply("set.insert", &[key, keys]);
    }
    let removed = apply("set.singleton", &[key]);
    apply("set.minus", &[keys, removed])
}

impl Container for Maps {
    const MODULE: ModuleDeclaration = ModuleDeclaration::new(
        "maps",
        "Finite maps, whose length is the set of their keys",
        cdsat_containers::RULES_WITH_LENGTHS,
    )
    .with_basis(Basis::finite(&[
        name("select"),
        name("len"),
        name("adm"),
        name("map-diff"),
        name("map-outside"),
        name("set.empty"),
        name("set.insert"),
        name("set.singleton"),
        name("set.minus"),
    ]));

    fn length_sort(terms: &mut Terms, map: Sort) -> Option<Sort> {
        Some(key_set_sort(terms, map))
    }

    fn read(terms: &mut Terms, map: Term, key: Term) -> Term {
        let elements = Self::sorts(terms, terms.sort(map)).1;
        terms.raw_own(SELECT, &[map, key], elements)
    }

    fn witness(terms: &mut Terms, left: Term, right: Term) -> Term {
        let keys = Self::sorts(terms, terms.sort(left)).0;
        terms.raw_own(DIFF, &[left, right], keys)
    }

    fn shape(terms: &mut Terms, term: Term, _: &Lengths) -> Shape {
        match terms.view(term) {
            (Kind::Own(SELECT), &[map, key]) => Shape::Read(map, key),
            (Kind::Own(STORE | REMOVE), &[map, key, ..]) => Shape::Update(map, key),
            (Kind::Own(LEN), &[map]) => Shape::Length(map),
            _ => Shape::Other,
        }
    }

    fn length(&mut self, search: &mut Search, map: Term, lengths: &Lengths) -> Option<Term> {
        let sort = search.sort(map);
        Some(match search.view(map) {
            (Kind::Own(code @ (STORE | REMOVE)), &[base, key, ..]) => keys_after(search, code, lengths.of(base), key),
            (Kind::Own(EMPTY), _) => no_keys(search, sort),
            _ => {
                let keys = key_set_sort(search, sort);
                search.raw_own(LEN, &[map], keys)
            }
        })
    }

    fn outside(terms: &mut Terms, _: Term, key: Term, elements: Sort) -> Term {
        terms.raw_own(OUTSIDE, &[key], elements)
    }

    /// A removed key is outside the map, and the rule for such reads covers it.
    fn write(search: &mut Search, update: Term, key: Term, _: &Lengths) {
        if let &[_, _, element] = search.arguments(update) {
            let read = Self::read(search, update, key);
            let written = search.equality(read, element);
            search.lemma(&[written], WRITE);
        }
    }

    fn domain(_: &mut Terms, _: Sort, _: Value) -> Domain {
        Domain::Sparse
    }
}

export_module!("maps", Module<Maps>);
