//! A config that was written for the first release means the same, whatever the stock modules have gained since.

#![cfg(all(feature = "blackbox", feature = "floats", feature = "simplex", feature = "datatypes"))]

mod support;

use support::Sandbox;

/// A theory under `key` with these sorts and symbols. No script here checks, so its program is never started.
fn with_theory(key: &str, sorts: &str, symbols: &str) -> String {
    let options = format!("command = 'absent-solver'\nsorts = '{sorts}'\nsymbols = '{symbols}'");
    format!("extends = 'default'\n[theories]\n{key} = 'blackbox'\n[options.blackbox]\n{options}\n")
}

/// The replies to `script`, which must get no error, and the printed config. That must give the same replies.
fn run(config: &str, script: &str) -> (String, String) {
    let sandbox = Sandbox::new();
    sandbox.write("old.toml", config);
    let run = sandbox.run(&["--config", "old.toml"], script);
    assert_eq!(run.status, Some(0), "{}{}", run.output, run.errors);
    let printed = sandbox.run(&["--config", "old.toml", "config"], "").output;
    sandbox.write("printed.toml", &printed);
    assert_eq!(sandbox.run(&["--config", "printed.toml"], script).output, run.output);
    (run.output, printed)
}

#[test]
fn a_theory_keeps_a_sort_that_a_later_module_has() {
    let config = with_theory("mine", "(RoundingMode string)", "(RNE Int RoundingMode)");
    let (replies, printed) = run(&config, r#"(define-const r RoundingMode "up")(display (RNE 1))"#);
    assert_eq!(replies, "(RNE 1)\n");
    assert!(!printed.contains("floats"), "{printed}");
}

#[test]
fn a_theory_keeps_names_that_stock_modules_have_gained() {
    let symbols = "(** Bool Bool) (fp Int Int) (pble Int Bool) (head Int List) (RTZ Int)";
    let script = "(define-const l List (head (fp RTZ)))(display (** (pble 1)))(display RNE)";
    let (replies, _) = run(&with_theory("mine", "(List string)", symbols), script);
    assert_eq!(replies, "(** (pble 1))\nroundNearestTiesToEven\n");
}

#[test]
fn a_theory_keeps_the_key_of_a_later_module_and_its_place() {
    let (_, printed) = run(&with_theory("floats", "(Float32 string)", ""), r#"(define-const x Float32 "1")"#);
    assert!(printed.contains("cardinality = \"cardinality\"\nfloats = \"blackbox\"\n"), "{printed}");
}

#[test]
fn a_later_module_can_be_left_out_and_is_no_guess_for_a_slip() {
    let has_floats = |line| run(&format!("extends = 'default'\n[theories]\n{line}"), "").1.contains("floats =");
    assert!(!has_floats("floats = false"));
    assert!(has_floats("float = false"));
}

#[test]
fn a_file_that_names_both_owners_of_a_sort_is_refused() {
    let sandbox = Sandbox::new();
    let config = with_theory("floats = 'floats'\nmine", "(RoundingMode string)", "");
    sandbox.write("both.toml", &config);
    let run = sandbox.run(&["--config", "both.toml"], "");
    assert!(run.errors.contains("both define the sort `RoundingMode`"), "{}", run.errors);
}
