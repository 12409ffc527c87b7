//! Random scripts: a quick run that needs no peer, and a longer one against Z3.

use std::ops::Range;

use cdsat_tests::command_line::CommandLine;
use cdsat_tests::differential::{Fault, Plan, Tally};
use cdsat_tests::generate::Profile;

use crate::bitvectors::abstracting;
use crate::product::Cdsat;

/// The profiles that the default combination decides.
const PROFILES: [&str; 5] = ["bool", "uf", "lra", "rdl", "uflra"];

/// Those with integers, which `fm` alone does not decide.
const INTEGER_PROFILES: [&str; 3] = ["lia", "lira", "uflia"];

const ARRAY_PROFILES: [&str; 4] = ["ax", "alia", "auflia", "auflira"];

/// Z3 is slow on this one, and brute force decides much of it.
const FINITE_ARRAY_PROFILE: &str = "array-bool";

const CONTAINER_PROFILES: [&str; 9] =
    ["arrayl", "arrayl-abstract", "arrayl-shared", "vector", "set", "map", "map-finite", "nested", "containers"];

const BIT_VECTOR_PROFILES: [&str; 9] =
    ["bv", "bv-8", "bv-32", "bv-wide", "ufbv", "abv", "abv-32", "bvlia", "arrayl-bv"];

/// Those that need the bounds of this config.
const BOUNDED_PROFILES: [&str; 2] = ["bounded", "bounded-arrays"];
const BOUNDED: &str = "tests/bounded.toml";

const MODEL_FIRST: &str = "config/model-first.toml";

/// Fails with the shrunk script, or if one kind of answer or interpolants hardly occurred.
pub fn assert_passes(plan: &Plan, profile: &str, seeds: Range<u64>) -> Tally {
    let report = plan.run(&Profile::named(profile).unwrap(), seeds);
    if let Some(finding) = report.findings.first() {
        panic!("\n{finding}");
    }
    let tally = report.tally;
    assert!(tally.sat > tally.scripts && tally.unsat > tally.scripts, "{profile}: {tally}");
    assert!(4 * tally.interpolants > tally.scripts, "{profile}: {tally}");
    tally
}

fn configurations_agree(profile: &str) -> Tally {
    let (linked, loaded) = (Cdsat::linked(), Cdsat::loaded());
    let (fourier_motzkin, simplex) = (Cdsat::with_config(MODEL_FIRST), Cdsat::linked().model_first());
    let loaded_fourier_motzkin = Cdsat::loaded_fourier_motzkin().model_first();
    let solvers = vec![
        linked.command_line(&[]),
        linked.command_line(&["--audit", "--seed", "1"]),
        loaded.command_line(&["--seed", "2"]),
        fourier_motzkin.command_line(&["--audit"]),
        simplex.command_line(&["--audit"]),
        loaded_fourier_motzkin.command_line(&["--seed", "3"]),
    ];
    assert_passes(&Plan::new(solvers), profile, 0..40)
}

#[test]
fn booleans() {
    let tally = configurations_agree("bool");
    assert!(2 * tally.unsat_brute_forced > tally.unsat, "{tally}");
}

#[test]
fn uninterpreted_functions() {
    let tally = configurations_agree("uf");
    assert!(2 * tally.unsat_brute_forced > tally.unsat, "{tally}");
}

#[test]
fn random_switches_change_no_answer() {
    let linked = Cdsat::linked();
    let plan = Plan { draws_switches: true, ..Plan::new(vec![linked.command_line(&[]); 2]) };
    for profile in ["uf", "uflia", "auflia", "bv"] {
        assert_passes(&plan, profile, 0..25);
    }
}

#[test]
fn linear_real_arithmetic() {
    configurations_agree("lra");
}

#[test]
fn real_difference_logic() {
    configurations_agree("rdl");
}

/// Half of the scripts leave the fragment, and `simplex` takes over.
#[test]
fn difference_logic_sparse_and_dense() {
    let configurations = [Cdsat::linked(), Cdsat::loaded().model_first(), Cdsat::dense()];
    let plan = Plan::new(configurations.iter().map(|cdsat| cdsat.command_line(&["--audit"])).collect());
    for profile in ["idl", "ufidl", "ufrdl", "aufidl"] {
        assert_passes(&plan, profile, 0..40);
    }
}

#[test]
fn functions_and_arithmetic() {
    configurations_agree("uflra");
}

/// `fm` declines integers, so one run under `model-first` covers that plan.
#[test]
fn integer_arithmetic() {
    let (linked, loaded, model_first) = (Cdsat::linked(), Cdsat::loaded(), Cdsat::with_config(MODEL_FIRST));
    let solvers =
        vec![linked.command_line(&["--audit"]), loaded.command_line(&["--seed", "1"]), model_first.command_line(&[])];
    let plan = Plan::new(solvers);
    for profile in INTEGER_PROFILES {
        assert_passes(&plan, profile, 0..60);
    }
}

/// Runs `first` under `--audit`, and `second` under the other plan.
fn both_plans(first: Cdsat, second: Cdsat, peer: Option<CommandLine>, profiles: &[&str], seeds: Range<u64>) {
    let second = second.model_first();
    let solvers = vec![first.command_line(&["--audit"]), second.command_line(&["--seed", "1"])];
    let plan = Plan { jobs: if peer.is_some() { 2 } else { 1 }, peer, ..Plan::new(solvers) };
    for profile in profiles {
        let tally = assert_passes(&plan, profile, seeds.clone());
        assert!(8 * (tally.peer_gave_up + tally.solver_gave_up) < tally.scripts, "{profile}: {tally}");
        assert!(5 * tally.unreduced < tally.sat + tally.unsat, "{profile}: {tally}");
    }
}

#[test]
fn arrays() {
    both_plans(Cdsat::linked(), Cdsat::loaded(), None, &ARRAY_PROFILES, 0..40);
    both_plans(Cdsat::linked(), Cdsat::loaded(), None, &[FINITE_ARRAY_PROFILE], 0..20);
}

#[test]
fn containers() {
    both_plans(Cdsat::linked(), Cdsat::loaded(), None, &CONTAINER_PROFILES, 0..40);
}

#[test]
fn bit_vectors() {
    both_plans(Cdsat::linked(), Cdsat::loaded(), None, &BIT_VECTOR_PROFILES, 0..30);
    both_plans(abstracting(), abstracting(), None, &BIT_VECTOR_PROFILES, 30..50);
}

#[test]
fn eager_inprocessing() {
    let eager = Cdsat::configured("extends = \"default\"\n[search]\ninprocessing = \"eager\"\n");
    let linked = Cdsat::linked();
    let plan = Plan::new(vec![linked.command_line(&[]), eager.command_line(&["--audit"])]);
    for profile in ["bool", "uflra", "auflia", "bv", "bv-8", "abv"] {
        assert_passes(&plan, profile, 0..30);
    }
}

#[test]
fn all_theories_at_once() {
    both_plans(Cdsat::linked(), Cdsat::loaded(), None, &["mixed", "mixed-containers"], 0..30);
}

#[test]
fn bounded_sorts() {
    both_plans(Cdsat::with_config(BOUNDED), Cdsat::with_config(BOUNDED), None, &BOUNDED_PROFILES, 0..40);
}

#[test]
fn a_solver_that_always_says_unsat_is_caught() {
    let replies = r#"while read -r line; do
        case $line in "(check-sat"*) echo unsat ;; "(get-unsat"*) echo false ;; "(echo"*) echo end-of-reply ;; esac
    done"#;
    let liar = CommandLine::new("sh").with(["-c", replies]);
    let report = Plan::new(vec![liar]).run(&Profile::named("bool").unwrap(), 0..20);
    assert_eq!(report.findings[0].failure.fault, Fault::Disagreement);
    assert_eq!(report.findings[0].script.to_string(), "(check-sat)\n");
}

/// What the tester says of a solver that answers rightly, but replies `forged` to each command that starts with `start`.
fn complaint(start: &str, forged: &str, fault: Fault) -> String {
    let pipeline = r#"start=$1; forged=$2; shift 2
    while read -r line; do
        case $line in "$start"*) echo '(echo "forged")' ;; *) echo "$line" ;; esac
    done | "$@" | while read -r line; do
        case $line in *forged*) echo "$forged" ;; *) echo "$line" ;; esac
    done"#;
    let cdsat = Cdsat::linked();
    let honest = cdsat.command_line(&[]).command();
    let words = [honest.get_program()].into_iter().chain(honest.get_args()).map(|word| word.to_str().unwrap());
    let forger = CommandLine::new("sh").with(["-c", pipeline, "forger", start, forged]).with(words);
    let plan = Plan { shrink_attempts: 0, ..Plan::new(vec![forger]) };
    let failure = plan.run(&Profile::named("bool").unwrap(), 0..50).findings.remove(0).failure;
    assert_eq!(failure.fault, fault, "{}", failure.detail);
    failure.detail
}

#[test]
fn wrong_interpolants_are_caught() {
    assert!(complaint("(get-unsat-model", "false", Fault::BadInterpolant).contains("not implied by the assertions"));
    assert!(complaint("(get-unsat-model", "true", Fault::BadInterpolant).contains("not falsified by the assignment"));
}

#[test]
fn wrong_cores_are_caught() {
    for command in ["(get-unsat-core", "(get-unsat-assumptions"] {
        assert!(complaint(command, "()", Fault::BadCore).contains("the core is satisfiable"));
    }
}

#[test]
#[ignore = "needs z3 on PATH"]
fn answers_agree_with_z3() {
    let configurations = [
        Cdsat::linked(),
        Cdsat::with_config(MODEL_FIRST),
        Cdsat::linked().model_first(),
        Cdsat::loaded_fourier_motzkin().model_first(),
    ];
    for profile in PROFILES.into_iter().chain(INTEGER_PROFILES) {
        let able = &configurations[..configurations.len() - usize::from(INTEGER_PROFILES.contains(&profile))];
        let solvers = able.iter().map(|cdsat| cdsat.command_line(&["--audit"])).collect();
        let plan = Plan { peer: Some(CommandLine::z3()), brute_force_budget: 0, jobs: 2, ..Plan::new(solvers) };
        let tally = assert_passes(&plan, profile, 1_100..1_140);
        assert!(10 * tally.peer_gave_up < tally.scripts, "{profile}: {tally}");
    }
}

#[test]
#[ignore = "needs z3 on PATH"]
fn arrays_and_containers_agree_with_z3() {
    let profiles = [&ARRAY_PROFILES[..], &CONTAINER_PROFILES, &BOUNDED_PROFILES].concat();
    both_plans(
        Cdsat::with_config(BOUNDED),
        Cdsat::with_config(BOUNDED),
        Some(CommandLine::z3()),
        &profiles,
        1_000..1_020,
    );
}

#[test]
#[ignore = "needs z3 on PATH"]
fn bit_vectors_agree_with_z3() {
    both_plans(Cdsat::linked(), abstracting(), Some(CommandLine::z3()), &BIT_VECTOR_PROFILES, 1_000..1_030);
}

fn nonlinear_plan() -> ([Cdsat; 2], Plan) {
    let alone = Cdsat::configured("extends = \"default\"\n[theories]\narithmetic = \"nonlinear\"\n");
    let configurations = [Cdsat::linked(), alone];
    let plan = Plan::new(configurations.iter().map(|cdsat| cdsat.command_line(&[])).collect());
    (configurations, Plan { timeout: std::time::Duration::from_secs(5), ..plan })
}

#[test]
fn nonlinear_arithmetic() {
    let (_configurations, plan) = nonlinear_plan();
    for profile in ["nra", "nia", "ufnra", "aufnia"] {
        assert_passes(&plan, profile, 0..20);
    }
}

#[test]
#[ignore = "needs z3 on PATH"]
fn nonlinear_answers_agree_with_z3() {
    let (_configurations, plan) = nonlinear_plan();
    let plan = Plan { peer: Some(CommandLine::z3()), brute_force_budget: 0, jobs: 2, ..plan };
    let profiles = ["nra", "nia", "nira", "ufnra", "ufnia", "anra", "aufnia", "containers-nia", "containers-nra"];
    let irrational: usize = profiles.iter().map(|profile| assert_passes(&plan, profile, 0..25).irrational).sum();
    assert!(irrational > 0);
}
