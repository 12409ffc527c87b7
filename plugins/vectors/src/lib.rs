//! Vectors: containers over the integers whose length follows their updates.

mod gaps;
mod integers;
mod lengths;
mod signature;
mod values;

use cdsat_containers::{CONSTANT, Container, Domain, Lengths, Module, Picture, Shape, WRITE, admissible};
use cdsat_plugin_api::{
    Basis, Kind, ModuleDeclaration, Requirements, Search, Sort, Term, Terms, Value, export_module, name,
};
use cdsat_rational::Rational;
use integers::{at_most, number, numeral, offset};
use signature::{CONST, DIFF, LEN, OUTSIDE, POP, PUSH, SELECT, STORE};

#[derive(Default)]
struct Vectors {
    floors: lengths::Floors,
    gaps: gaps::Gaps,
}

impl Container for Vectors {
    const MODULE: ModuleDeclaration =
        ModuleDeclaration::new("vectors", "Vectors that grow and shrink", cdsat_containers::RULES_WITH_LENGTHS)
            .with_basis(Basis::finite(&[
                name("select"),
                name("len"),
                name("adm"),
                name("vector-diff"),
                name("vector-outside"),
                name("+"),
                name("<="),
            ]));

    const EVALUATES_ADMISSION: bool = true;

    const REQUIREMENTS: Requirements = Requirements::NONE.with_extensions(&[name("values/1")]);

    fn sorts(terms: &mut Terms, vector: Sort) -> (Sort, Sort) {
        (terms.integer_sort(), terms.view_sort(vector).parameters[0])
    }

    fn length_sort(terms: &mut Terms, _: Sort) -> Option<Sort> {
        Some(terms.integer_sort())
    }

    fn read(terms: &mut Terms, vector: Term, index: Term) -> Term {
        let elements = terms.view_sort(terms.sort(vector)).parameters[0];
        terms.raw_own(SELECT, &[vector, index], elements)
    }

    fn witness(terms: &mut Terms, left: Term, right: Term) -> Term {
        let integers = terms.integer_sort();
        terms.raw_own(DIFF, &[left, right], integers)
    }

    fn shape(terms: &mut Terms, term: Term, lengths: &Lengths) -> Shape {
        match terms.view(term) {
            (Kind::Own(SELECT), &[vector, index]) => Shape::Read(vector, index),
            (Kind::Own(STORE), &[vector, index, _]) => Shape::Update(vector, index),
            (Kind::Own(PUSH), &[vector, _]) => Shape::Update(vector, lengths.of(vector)),
            (Kind::Own(POP), &[vector]) => Shape::Update(vector, offset(terms, lengths.of(vector), -1)),
            (Kind::Own(CONST), &[_, element]) => Shape::Constant(element),
            (Kind::Own(LEN), &[vector]) => Shape::Length(vector),
            _ => Shape::Other,
        }
    }

    fn length(&mut self, search: &mut Search, vector: Term, lengths: &Lengths) -> Option<Term> {
        Some(self.floors.length(search, vector, lengths))
    }

    fn outside(terms: &mut Terms, _: Term, index: Term, elements: Sort) -> Term {
        terms.raw_own(OUTSIDE, &[index], elements)
    }

    /// A popped index is outside the vector, and the rule for such reads covers it.
    fn write(search: &mut Search, update: Term, index: Term, _: &Lengths) {
        let (element, is_natural) = match *search.arguments(update) {
            [_, element] => (element, Term::TRUE),
            [_, _, element] => {
                let zero = numeral(search, &Rational::ZERO);
                (element, at_most(search, zero, index))
            }
            _ => return,
        };
        let read = Self::read(search, update, index);
        let clause = [!search.literal(is_natural), search.equality(read, element)];
        search.lemma(&clause, WRITE);
    }

    fn instantiate(search: &mut Search, constant: Term, index: Term, lengths: &Lengths) {
        let (read, element) = (Self::read(search, constant, index), search.arguments(constant)[1]);
        let clause = [!admissible(search, index, lengths.of(constant)), search.equality(read, element)];
        search.lemma(&clause, CONSTANT);
    }

    fn domain(terms: &mut Terms, _: Sort, length: Value) -> Domain {
        Domain::Admitted(terms.integer_sort(), length)
    }

    fn admits(terms: &mut Terms, length: Value, index: Value) -> bool {
        let index = number(terms, index);
        !index.is_negative() && index < number(terms, length)
    }

    fn resized(terms: &mut Terms, from: Value, to: Value, limit: usize) -> Option<Vec<Value>> {
        let (from, to) = (number(terms, from), number(terms, to));
        let count = (&to - &from).abs().to_i64().filter(|&count| count as usize <= limit)?;
        Some(integers::range(terms, &from.min(to), count))
    }

    fn repair(&mut self, search: &mut Search, picture: &Picture) {
        self.gaps.fill(search, picture);
    }
}

export_module!("vectors", Module<Vectors>);
