//! Choosing, extending and refusing configs, as a user meets them.

#![cfg(all(feature = "uf", feature = "simplex", feature = "cardinality"))]

mod support;

use support::Sandbox;

const WITHOUT_ARITHMETIC: &str = "extends = 'default'\n[theories]\narithmetic = false\n";

#[test]
fn bad_configs_are_refused_with_line_cause_and_cure() {
    let shared = |name, meaning| format!("[[shared]]\npredicate = '{name}'\nsorts = ['Int', 'Int']\n{meaning}\n");
    let cases = [
        ("leading = ", "2: this is not TOML"),
        ("leadng = 'uf'", "2: unknown key `leadng`; did you mean `leading`?"),
        ("leading = 3", "2: `leading` must be a string"),
        ("[simplify]\nsolv = false", "3: unknown key `solv`; did you mean `solve`?"),
        ("[simplify]\nsolve = 0", "3: `solve` must be true or false"),
        ("[simplify]\nrounds = 0", "3: `rounds` must be an integer from 1 to 1000"),
        ("leading = 'nobody'", "2: the leading theory `nobody` is not in the combination"),
        ("leading = 'uf'", "2: "),
        ("[theories]\nuf = 'simplx'", "3: no module `simplx` is built into this command; did you mean `simplex`?"),
        ("[theories]\nuf = []", "3: `uf` lists no module"),
        ("[theories]\narithmetc = false", "3: there is no theory `arithmetc` to leave out"),
        ("[theories]\nagain = 'simplex'", "3: "),
        ("[theories]\narithmetic = ['simplex',\n'uf']", "4: "),
        ("[theories]\nuf = { name = 'uf' }", "3: this library has no `path`"),
        ("[theories]\nuf = { path = 'absent.so' }", "absent.so: there is no such file"),
        ("[theories]\nuf = [{ path = 'bad.toml' }]", "bad.toml: it is not a shared library"),
        ("[options.simplex]\nshoes = 1", "3: the module `simplex` has no option `shoes`"),
        ("[options.simplx]", "2: no module `simplx` is in the combination; did you mean `simplex`?"),
        ("[[shared]]\npredicate = 'adm'", "2: this [[shared]] section does not give one meaning"),
        (&shared("amd", "by = 'arithmetic'"), "5: no module shares a predicate `amd`"),
        (&shared("adm", "by = 'uf'"), "5: `uf` does not interpret `adm` at these sorts"),
        (&shared("adm", "by = 'nobody'"), "5: the theory `nobody` is not in the combination"),
        (&shared("adm", "definition = '((i Int) (n Int)) (< i m)'"), "5: `m` is not declared"),
        (&shared("adm", "definition = '((i Real) (n Int)) true'"), "5: the parameters of the definition"),
        (&shared("adm", "definition = '((i Int) (n Int)) true) (x'"), "5: its brackets do not match"),
        (&shared("adm", "by = 'arithmetic'").repeat(2), "9: `adm` has already been defined at (Int Int)"),
        ("[sorts.S]\nmin = 3\nmax = 2", "2: `S` cannot have at least 3 and at most 2 elements"),
        ("[sorts.S]\nmax = 0", "3: every sort has at least one element"),
        ("[sorts.S]\nmix = 1", "3: unknown key `mix`"),
    ];
    let sandbox = Sandbox::new();
    for (text, expected) in cases {
        sandbox.write("bad.toml", &format!("extends = 'default'\n{text}"));
        let run = sandbox.run(&["--config", "bad.toml"], "(check-sat)");
        assert_eq!((run.status, run.output.as_str()), (Some(2), ""), "{text}");
        for part in ["bad.toml:", expected, "help: "] {
            assert!(run.errors.contains(part), "{text}\n{}", run.errors);
        }
    }
}

#[test]
fn files_extend_files_relative_to_themselves() {
    let sandbox = Sandbox::new();
    sandbox.write("a/top.toml", "extends = 'b/base.toml'");
    sandbox.write("a/b/base.toml", WITHOUT_ARITHMETIC);
    let run = sandbox.run(&["--config", "a/top.toml"], "(declare-const x Real)(check-sat)");
    assert!(run.output.contains("`Real` is not declared") && run.output.ends_with("\nsat\n"), "{}", run.output);

    sandbox.write("a/b/base.toml", "extends = '../top.toml'");
    assert!(sandbox.run(&["--config", "a/top.toml"], "").errors.contains("extends itself"));
}

#[test]
fn the_flag_beats_the_environment_which_beats_a_found_file() {
    let sandbox = Sandbox::new();
    for name in ["cdsat.toml", "variable.toml", "flag.toml"] {
        sandbox.write(name, WITHOUT_ARITHMETIC);
    }
    assert!(sandbox.run(&["config"], "").output.contains("cdsat.toml"));
    for (arguments, expected) in
        [(&["config"][..], "variable.toml"), (&["config", "--config", "flag.toml"], "flag.toml")]
    {
        let end = sandbox.command(arguments).env("CDSAT_CONFIG", "variable.toml").output().unwrap();
        assert!(String::from_utf8_lossy(&end.stdout).contains(expected));
    }
}

#[test]
fn a_found_file_may_not_load_a_library_even_through_another() {
    let sandbox = Sandbox::new();
    sandbox.write("cdsat.toml", "extends = 'other.toml'");
    sandbox.write("other.toml", "extends = 'default'\n[theories]\nuf = { path = 'libuf.so' }");
    let run = sandbox.run(&[], "(check-sat)");
    assert_eq!(run.status, Some(2));
    assert!(run.errors.contains("may not load a library") && run.errors.contains("--config"), "{}", run.errors);
}

#[test]
fn the_printed_config_reads_back() {
    let sandbox = Sandbox::new();
    let shared = "[[shared]]\npredicate = 'adm'\nsorts = ['Int', 'Int']\ndefinition = '((i Int) (n Int)) (<= 1 i n)'";
    sandbox.write("cdsat.toml", &format!("extends = 'default'\n{shared}\n[sorts.'a sort']\nmax = 4"));
    let printed = sandbox.run(&["config"], "").output;
    assert!(printed.contains("(<= 1 i n)") && printed.contains("max = 4"), "{printed}");
    assert!(printed.contains("arithmetic = [\"difference\", \"simplex\", \"nonlinear\"]"), "{printed}");
    sandbox.write("printed.toml", &printed);
    let again = sandbox.run(&["--config", "printed.toml", "config"], "").output;
    assert!(printed.lines().skip(1).eq(again.lines().skip(1)), "{again}");
}

#[test]
fn modules_are_listed_with_their_declarations() {
    let listing = Sandbox::new().run(&["module", "list"], "").output;
    for part in ["uf: ", "difference: ", "simplex: ", "cardinality: ", "built in", "Real"] {
        assert!(listing.contains(part), "{listing}");
    }
}

#[test]
fn bad_calls_exit_with_2() {
    for arguments in [&["absent.smt2"][..], &["."], &["--timeout", "-1"], &["--shoes"], &["--config", "absent.toml"]] {
        let run = Sandbox::new().run(arguments, "");
        assert_eq!((run.status, run.output.as_str()), (Some(2), ""));
        assert!(run.errors.starts_with("error: "), "{}", run.errors);
    }
}
