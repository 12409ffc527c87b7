//! The Rust API, as a program uses and misuses it.

#![cfg(feature = "default")]

mod support;

use cdsat::{Answer, Config, Error, Solver, Term};

fn solver_with(script: &str) -> Solver {
    let mut solver = Solver::new().unwrap();
    assert_eq!(solver.run_script(script.as_bytes(), std::io::sink()).unwrap(), 0);
    solver
}

#[test]
fn a_script_that_breaks_off_leaves_no_sat() {
    let mut solver = Solver::new().unwrap();
    let broken = flate2::read::GzDecoder::new(&b"not gzip at all"[..]);
    let script = std::io::Read::chain(&b"(declare-const p Bool) (assert p)"[..], broken);
    assert!(matches!(solver.run_script(script, std::io::sink()), Err(Error::Input(_))));
    assert!(solver.check().reason().is_some_and(|reason| reason.contains("to its end")));
}

#[test]
fn values_have_types() {
    let mut solver = Solver::new().unwrap();
    assert_eq!(solver.check(), Answer::Sat);
    let mut value = |text: &str| solver.term(text).and_then(|term| solver.value(&term)).unwrap();
    assert_eq!(value("(< 1 2)").boolean(), Some(true));
    assert_eq!(
        (value("(- 3 5)").integer(), value("300").integer::<u8>(), value("0.5").integer::<i32>()),
        (Some(-2), None, None)
    );
    assert_eq!((value("(/ -6 4)").fraction(), value("2.0").fraction()), (Some((-3, 2)), Some((2, 1))));
    assert_eq!((value("#b011").bits(), value("#xfe").unsigned::<u8>()), (Some(vec![true, true, false]), Some(254)));
    assert_eq!(value("(set.singleton 1)").integer::<i32>(), None);
}

#[test]
fn misuse_is_an_error_and_loses_nothing() {
    let (mut solver, mut other) = (solver_with("(declare-const x Int) (assert (> x 4))"), Solver::new().unwrap());
    let (x, stranger) = (solver.term("x").unwrap(), other.term("true").unwrap());
    let integers = solver.sort_of(&x).unwrap();
    assert!(matches!(solver.assert(&stranger), Err(Error::Foreign)));
    let refusals = [
        solver.assert(&x).err(),
        solver.pop().err(),
        solver.value(&x).err(),
        solver.unsat_core().err(),
        solver.interpolant().err(),
        solver.apply("and", &[&x]).err(),
        solver.apply("plus", &[&x]).err(),
        solver.term("x) (x").err(),
        solver.sort("(_ BitVec 0)").err(),
        solver.declare_constant("x", &integers).err(),
        solver.declare_constant("a|b", &integers).err(),
        solver.check_assignment(&[(&x, &x)]).err(),
    ];
    assert!(refusals.iter().all(|refusal| matches!(refusal, Some(Error::Invalid(_)))), "{refusals:#?}");
    assert!(matches!(Config::builder().text("leadng = 1").build(), Err(Error::Config(_))));
    assert_eq!(solver.check(), Answer::Sat);
    assert!(solver.value(&x).unwrap().integer::<i64>().unwrap() > 4);
    solver.run_script("(reset)".as_bytes(), std::io::sink()).unwrap();
    assert!(matches!(solver.show(&x), Err(Error::Foreign)));
}

#[test]
fn a_term_outlives_its_scope_and_dropped_ones_are_reclaimed() {
    let mut solver = Solver::new().unwrap();
    let bytes = solver.sort("(_ BitVec 16)").unwrap();
    let mut kept = None;
    for round in 0..3000 {
        solver.push().unwrap();
        let (x, limit) =
            (solver.declare_constant("x", &bytes).unwrap(), solver.term(&format!("(_ bv{round} 16)")).unwrap());
        let is_limit = solver.apply("=", &[&x, &limit]).unwrap();
        solver.assert(&is_limit).unwrap();
        assert_eq!(solver.check(), Answer::Sat);
        kept = kept.filter(|_| round != 7).or(Some((x, is_limit)));
        solver.pop().unwrap();
    }
    let (x, is_seven) = kept.unwrap();
    assert_eq!(solver.check_assuming(&[&is_seven]).unwrap(), Answer::Sat);
    assert_eq!(solver.value(&x).unwrap().unsigned(), Some(7));
    assert!(solver.statistics().iter().any(|(name, count)| name == "terms" && *count < 2000));
}

#[test]
fn another_thread_interrupts_one_solver_alone() {
    let (mut busy, mut idle) = (solver_with(&format!("(push) {}", support::pigeons(30))), Solver::new().unwrap());
    let interrupter = busy.interrupter();
    let worker = std::thread::spawn(move || (busy.check(), busy));
    interrupter.interrupt();
    assert_eq!(idle.check(), Answer::Sat);
    let (answer, mut busy) = worker.join().unwrap();
    assert_eq!(answer.reason(), Some("interrupted"));
    busy.pop().unwrap();
    assert_eq!(busy.check(), Answer::Sat);
}

#[test]
fn a_module_of_the_program_joins_the_combination() {
    let builder = Config::builder().text("leading = 'cardinality'\n[theories]\ncardinality = 'cardinality'");
    assert!(Solver::with_config(&builder.build().unwrap()).sort("Real").is_err());
    let mut solver = Solver::with_config(&builder.module(&cdsat_fm::MODULE).build().unwrap());
    solver.run_script("(declare-const x Real) (assert (< x (* 2 x) 0))".as_bytes(), std::io::sink()).unwrap();
    assert_eq!(solver.check(), Answer::Unsat);
}

/// Equalities that the simplifier would solve, and bounds, over a few unknowns.
fn random_formula(random: &mut fastrand::Rng, solver: &mut Solver) -> Term {
    let mut atom = || {
        let [left, right] = [(); 2].map(|()| random.choice(["a", "b", "c", "(f a)", "(f b)", "0"]).unwrap());
        format!("({} {left} (+ {right} {}))", random.choice(["=", "=", "<", "distinct"]).unwrap(), random.u32(..2))
    };
    let (first, second) = (atom(), atom());
    solver.term(&if random.bool() { first } else { format!("(or {first} {second})") }).unwrap()
}

#[test]
fn cores_are_unsatisfiable_and_minimal_ones_have_no_spare_member() {
    const PREAMBLE: &str =
        "(declare-const a Int) (declare-const b Int) (declare-const c Int) (declare-fun f (Int) Int)";
    let is_satisfiable = |texts: &[&String]| {
        let assertions: String = texts.iter().map(|text| format!("(assert {text})")).collect();
        solver_with(&format!("{PREAMBLE} {assertions}")).check() == Answer::Sat
    };
    let (mut random, mut refuted) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..300 {
        let (mut solver, is_minimal) = (solver_with(PREAMBLE), round % 2 == 0);
        solver.set_minimal_cores(is_minimal);
        let formulas: Vec<Term> = (0..12).map(|_| random_formula(&mut random, &mut solver)).collect();
        let texts: Vec<String> = formulas.iter().map(|formula| solver.show(formula).unwrap()).collect();
        solver.assert(&formulas[0]).unwrap();
        for (position, formula) in formulas.iter().enumerate().take(8).skip(1) {
            solver.push().unwrap();
            solver.assert_named(formula, &position.to_string()).unwrap();
            solver.check();
        }
        if solver.check_assuming(&formulas[8..].iter().collect::<Vec<_>>()).unwrap() == Answer::Sat {
            continue;
        }
        refuted += 1;
        let named: Vec<usize> = solver.unsat_core().unwrap().iter().map(|name| name.parse().unwrap()).collect();
        let assumed = solver.unsat_assumptions().unwrap();
        let assumed: Vec<usize> =
            assumed.iter().map(|one| formulas.iter().rposition(|other| other == one).unwrap()).collect();
        for (core, given) in [(named, [0, 8, 9, 10, 11].to_vec()), (assumed, (0..8).collect())] {
            let without = |spared: Option<usize>| {
                let members = core.iter().enumerate().filter(|&(at, _)| Some(at) != spared).map(|(_, member)| member);
                members.chain(&given).map(|&position| &texts[position]).collect::<Vec<_>>()
            };
            assert!(!is_satisfiable(&without(None)), "round {round}");
            assert!(
                !is_minimal || (0..core.len()).all(|spared| is_satisfiable(&without(Some(spared)))),
                "round {round}"
            );
        }
    }
    assert!(refuted > 100, "{refuted}");
}

#[test]
fn any_bytes_get_replies_that_read_back() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/scripts");
    let mut samples: Vec<Vec<u8>> =
        std::fs::read_dir(folder).unwrap().map(|entry| std::fs::read(entry.unwrap().path()).unwrap()).collect();
    samples.sort();
    let (mut random, config) = (fastrand::Rng::with_seed(2), Config::builder().build().unwrap());
    for _ in 0..2000 {
        let mut bytes = random.choice(&samples).unwrap().clone();
        for _ in 0..random.usize(1..20) {
            let (at, from) = (random.usize(..bytes.len()), random.usize(..bytes.len()));
            match random.u32(..3) {
                0 => bytes[at] = random.u8(..),
                1 => bytes[at] = bytes[from],
                _ => drop(bytes.splice(at..at, bytes[from..bytes.len().min(from + 30)].to_vec())),
            }
        }
        let mut replies = Vec::new();
        Solver::with_config(&config).run_script(&bytes[..], &mut replies).unwrap();
        // An attribute may have any well-formed value.
        let quoted = format!("(set-info :replies ({}))", String::from_utf8(replies).unwrap());
        assert_eq!(Solver::with_config(&config).run_script(quoted.as_bytes(), std::io::sink()).unwrap(), 0, "{quoted}");
    }
}
