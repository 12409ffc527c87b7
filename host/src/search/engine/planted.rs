//! Seeded random problems with a planted model, which no derived clause may falsify.

use super::{Cnf, Engine, Memory, Outcome};
use crate::limits::Limits;
use crate::search::kernel::{KnownModel, Verdicts};
use crate::terms::Terms;
use fastrand::Rng;

/// Every technique, early and often.
const RESTLESS: &str = "
    [search]
    inprocessing = 'eager'
    check-invariants = 'on'
    [decide]
    queue = 'on'
    lucky = 'on'
    [learn]
    shrink = 'on'
    chronological = 'on'
    far-levels = 0
    far-ratio = 0
    far-after = 0
    [restart]
    reuse-trail = 'on'
    first-mode = 5
    stable-interval = 2
    focused-interval = 1
    focused-descents = 0
    [reduce]
    interval = 5
";

/// Clauses of three literals that both `model` and its flip satisfy, so that no count of signs gives it away.
fn plant_clauses(random: &mut Rng, model: &[bool]) -> Cnf {
    let mut literals = Vec::new();
    while literals.len() < 4 * 5 * model.len() {
        let clause = [(); 3].map(|()| random.i32(1..=model.len() as i32) * if random.bool() { 1 } else { -1 });
        let truths = clause.map(|literal| model[literal.unsigned_abs() as usize - 1] == (literal > 0));
        if truths.contains(&true) && truths.contains(&false) {
            literals.extend(clause.into_iter().chain([0]));
        }
    }
    Cnf { variables: model.len(), literals }
}

fn solve_clauses(terms: &mut Terms, cnf: &Cnf, model: Vec<bool>) -> Verdicts {
    KnownModel::Variables(model).listen_to(|| {
        let mut engine = Engine::new(terms, 0, false, None, Memory::default());
        let (outcome, _) = engine.solve_cnf(terms, cnf, Limits::default());
        assert!(matches!(outcome, Outcome::Satisfiable), "{outcome:?}");
    })
}

#[test]
fn no_clause_that_is_derived_from_clauses_excludes_their_model() {
    let mut learned = 0;
    let mut inprocessed = 0;
    for config in ["", RESTLESS] {
        let terms = &mut Terms::for_tests(config);
        for seed in 0..40 {
            let random = &mut Rng::with_seed(seed);
            let model: Vec<bool> = (0..random.usize(20..100)).map(|_| random.bool()).collect();
            let verdicts = solve_clauses(terms, &plant_clauses(random, &model), model);
            assert!(verdicts.falsified.is_empty(), "seed {seed}: {verdicts:?}");
            learned += verdicts.learned;
            inprocessed += verdicts.inprocessed;
        }
    }
    assert!(learned > 1000 && inprocessed > 1000, "{learned} learned, {inprocessed} by inprocessing");
}

#[test]
fn a_clause_that_excludes_the_known_model_is_reported() {
    let terms = &mut Terms::for_tests("");
    let is_reported = |seed| {
        let random = &mut Rng::with_seed(seed);
        let model: Vec<bool> = (0..100).map(|_| random.bool()).collect();
        !solve_clauses(terms, &plant_clauses(random, &model), vec![true; 100]).falsified.is_empty()
    };
    assert!((0..10).any(is_reported));
}

#[cfg(all(feature = "simplex", feature = "fm", feature = "uf"))]
mod with_theories {
    use super::*;
    use crate::script::Interpreter;
    use crate::solver::Settings;
    use crate::terms::{LiteralForms, PostOrder, Sort, Term};
    use rustc_hash::FxHashMap;
    use std::sync::Arc;

    const CONSTANTS: usize = 6;

    /// A term and its value. The function `first` gives its first argument, though no assertion says so.
    fn plant_term(random: &mut Rng, model: &[u32], depth: u32) -> (String, u32) {
        if depth == 0 || random.bool() {
            let index = random.usize(..model.len());
            return (format!("x{index}"), model[index]);
        }
        let [(left, one), (right, other)] = [(); 2].map(|()| plant_term(random, model, depth - 1));
        match random.u32(..3) {
            0 => (format!("(first {left} {right})"), one),
            1 => (format!("(+ {left} {right})"), one + other),
            _ => (format!("(+ {left} 1)"), one + 1),
        }
    }

    fn plant_script(random: &mut Rng, model: &[u32], sort: &str) -> String {
        let mut script = format!("(declare-fun first ({sort} {sort}) {sort})\n");
        script.extend((0..model.len()).map(|index| format!("(declare-const x{index} {sort})\n")));
        let mut atom = || {
            let [(left, one), (right, other)] = [(); 2].map(|()| plant_term(random, model, 1));
            let (relation, holds) = if random.bool() { ("=", one == other) } else { ("<", one < other) };
            (format!("({relation} {left} {right})"), holds)
        };
        let atoms: Vec<(String, bool)> = (0..30).map(|_| atom()).collect();
        let truths: Vec<bool> = atoms.iter().map(|&(_, holds)| holds).collect();
        for clause in plant_clauses(random, &truths).clauses().take(90) {
            let show = |&literal: &i32| {
                let atom = &atoms[literal.unsigned_abs() as usize - 1].0;
                if literal > 0 { atom.clone() } else { format!("(not {atom})") }
            };
            script += &format!("(assert (or {}))\n", clause.iter().map(show).collect::<Vec<_>>().join(" "));
        }
        script + "(check-sat)\n"
    }

    /// Folds `formula` with the values of `model` for its constants.
    fn evaluate(terms: &mut Terms, formula: Term, model: &[u32]) -> Option<bool> {
        let mut values = FxHashMap::<Term, Term>::default();
        let mut walk = PostOrder::default();
        walk.start(formula);
        while let Some(term) = walk.next(terms, |term| values.contains_key(&term)) {
            let arguments: Vec<Term> = terms.operands(term).iter().map(|operand| values[operand]).collect();
            let sort = terms.sort(term);
            let value = if terms.is_value(term) {
                term
            } else if !terms.is_uninterpreted(term) {
                terms.apply(terms.symbol(term), &arguments, sort)
            } else if let Some(&first) = arguments.first() {
                first
            } else {
                let index: usize = terms.show(term).strip_prefix('x')?.parse().ok()?;
                let number = terms.literal(LiteralForms::NUMERAL, &model[index].to_string(), &[], None).unwrap();
                terms.expect_sort(number, sort).unwrap()
            };
            values.insert(term, value);
        }
        let value = values[&formula];
        assert!(terms.is_value(value) && terms.sort(value) == Sort::BOOL, "{}", terms.show(value));
        Some(value == Term::TRUE)
    }

    fn solve_script(config: &str, script: &str, model: Vec<u32>) -> Verdicts {
        let combination = Arc::clone(Terms::for_tests(config).combination());
        KnownModel::Formulas(Box::new(move |terms, formula| evaluate(terms, formula, &model))).listen_to(|| {
            let mut output = Vec::new();
            let mut interpreter = Interpreter::new(combination, Settings::default()).unwrap();
            assert!(interpreter.run(&mut script.as_bytes(), &mut output).is_ok());
            assert_eq!(String::from_utf8_lossy(&output), "sat\n", "{script}");
        })
    }

    #[test]
    fn no_lemma_or_learned_clause_excludes_the_model_of_a_script() {
        let model_first = "[theories]\narithmetic = 'fm'\n[search]\nplan = 'model-first'";
        let mut lemmas = 0;
        for (config, sort) in [("", "Int"), (RESTLESS, "Int"), (RESTLESS, "Real"), (model_first, "Real")] {
            let mut learned = 0;
            for seed in 0..25 {
                let random = &mut Rng::with_seed(seed);
                let model: Vec<u32> = (0..CONSTANTS).map(|_| random.u32(..4)).collect();
                let script = plant_script(random, &model, sort);
                let verdicts = solve_script(config, &script, model);
                assert!(verdicts.falsified.is_empty(), "{config}\n{script}{verdicts:?}");
                learned += verdicts.learned;
                lemmas += verdicts.lemmas;
            }
            assert!(learned > 50, "{config}: {learned} learned");
        }
        assert!(lemmas > 0);
    }

    #[test]
    fn a_clause_that_excludes_the_known_values_is_reported() {
        let is_reported = |seed| {
            let script = plant_script(&mut Rng::with_seed(seed), &[0, 1, 2, 3, 2, 1], "Int");
            !solve_script("", &script, vec![3, 2, 1, 0, 0, 3]).falsified.is_empty()
        };
        assert!((0..10).any(is_reported));
    }
}
