//! Each module's `evaluate`, against the tester's own evaluator.
//!
//! The solver checks a model with the same function that folds its constants, so a wrong operator would pass both.

mod cases;
mod values;

use std::collections::BTreeMap;

use cdsat_tests::semantics::agree;
use cdsat_tests::sexp::Sexp;
use fastrand::Rng;

use crate::product::{Cdsat, exit_code};
use cases::{CASES, DECLARATIONS};

const SAMPLES: usize = 150;

/// Each term, with one of the same meaning for the tester to evaluate.
fn read(cases: &str) -> Vec<[Sexp; 2]> {
    let mut items = Sexp::parse_all(cases).unwrap().into_iter().peekable();
    let mut pairs = Vec::new();
    while let Some(term) = items.next() {
        let has_meaning = items.next_if(|next| next.atom() == Some("==")).is_some();
        let meaning = if has_meaning { items.next().unwrap() } else { term.clone() };
        pairs.push([term, meaning]);
    }
    pairs
}

fn fill(pattern: &Sexp, values: &BTreeMap<&str, String>) -> Sexp {
    match pattern {
        Sexp::Atom(name) => {
            values.get(name.as_str()).map_or(pattern.clone(), |text| Sexp::parse_all(text).unwrap().remove(0))
        }
        Sexp::List(items) => Sexp::List(items.iter().map(|item| fill(item, values)).collect()),
    }
}

fn mentions(term: &Sexp, name: &str) -> bool {
    term.atom() == Some(name) || term.items().iter().any(|item| mentions(item, name))
}

#[test]
fn every_case_evaluates_as_its_reference_does() {
    let mut random = Rng::with_seed(0);
    let draws: Vec<_> = (0..SAMPLES).map(|_| values::draw(&mut random)).collect();
    for [term, meaning] in CASES.iter().flat_map(|(_, cases)| read(cases)) {
        let questions: String = draws.iter().map(|values| format!("(get-value ({}))\n", fill(&term, values))).collect();
        let run = Cdsat::linked().run(&[], &format!("{DECLARATIONS} (check-sat) {questions}"));
        let replies = Sexp::parse_all(&run.output).unwrap();
        assert_eq!((exit_code(&run), replies.len()), (Some(0), SAMPLES + 1), "{term}: {:.500}", run.output);
        let mut compared = 0;
        for (values, reply) in draws.iter().zip(&replies[1..]) {
            // A division by zero, or a read outside a container, may give anything.
            let verdict = agree(&fill(&meaning, values), &reply.items()[0].items()[1]);
            assert!(matches!(verdict, Ok(Some(true) | None)), "{reply}: {verdict:?}");
            compared += usize::from(verdict == Ok(Some(true)));
        }
        assert!(compared >= SAMPLES / 4, "the reference gives {term} a value only {compared} times");
    }
}

#[test]
fn every_operator_has_a_case() {
    let list = Cdsat::linked().command_line(&[]).command().args(["module", "list"]).output().unwrap();
    let list = String::from_utf8(list.stdout).unwrap();
    let mut checked = 0;
    for module in list.split("\n\n") {
        let row = |label: &str| module.lines().find_map(|line| line.trim_start().strip_prefix(label)).map(str::trim);
        let Some((signature, symbols)) = row("signature ").zip(row("symbols ")) else { continue };
        let cases = CASES.iter().find(|(name, _)| *name == signature).map_or(Vec::new(), |(_, cases)| read(cases));
        for symbol in Sexp::parse_all(symbols).unwrap() {
            let name = symbol.atom().or_else(|| symbol.items()[1].atom()).unwrap();
            assert!(cases.iter().any(|[term, _]| mentions(term, name)), "`{name}` of {signature} has no case");
            checked += 1;
        }
    }
    assert!(checked > 100, "{list}");
}
