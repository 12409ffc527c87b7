//! DIMACS files: answers, format errors and dumps.

mod support;

use support::{Run, Sandbox};

fn solve(text: &str, options: &[&str]) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write("problem.cnf", text);
    sandbox.run(&[options, &["problem.cnf"]].concat(), "")
}

#[test]
fn answers_have_the_format_and_status_of_the_competitions() {
    let cases = [
        ("c two units\r\np cnf 2 2\r\n1 0 -2\r\nc inside a clause\r\n0\r\n", "s SATISFIABLE\nv 1 -2 0\n", 10),
        ("c old line ends\rp cnf 1 1\r-1 0\r", "s SATISFIABLE\nv -1 0\n", 10),
        ("p cnf 0 0", "s SATISFIABLE\nv 0\n", 10),
        ("p cnf 1 1\n1 1 0\n%\n0\n", "s SATISFIABLE\nv 1 0\n", 10),
        ("p cnf 2147483647 2\n-2147483647 0\n7 0\n", "s SATISFIABLE\nv 7 -2147483647 0\n", 10),
        ("p cnf 1 2\n1 0\n-1 0\n", "s UNSATISFIABLE\n", 20),
        ("p cnf 0 1\n0\n", "s UNSATISFIABLE\n", 20),
    ];
    for (text, output, status) in cases {
        let run = solve(text, &[]);
        assert_eq!((&run.output[..], &run.errors[..], run.status), (output, "", Some(status)), "{text}");
    }
}

#[test]
fn a_file_may_be_in_utf16() {
    let bytes: Vec<u8> = "\u{FEFF}p cnf 1 1\r\n-1 0\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let sandbox = Sandbox::new();
    std::fs::write(sandbox.path("problem.cnf"), bytes).unwrap();
    assert_eq!(sandbox.run(&["problem.cnf"], "").output, "s SATISFIABLE\nv -1 0\n");
}

#[test]
fn the_first_lines_show_the_format() {
    let sandbox = Sandbox::new();
    for text in ["p cnf 1 1\n-1 0\n", "\u{FEFF}\r\nc (a comment)\r\ncomment\r\n p\tcnf 1 1\r\n-1\u{A0}0\r\n"] {
        sandbox.write("problem.txt", text);
        for run in [sandbox.run(&[], text), sandbox.run(&["problem.txt"], "")] {
            assert_eq!((&run.output[..], run.status), ("s SATISFIABLE\nv -1 0\n", Some(10)), "{text}");
        }
    }
    for text in ["check-sat\np cnf 1 1", "c\n(exit)", "push 1"] {
        assert!(sandbox.run(&[], text).output.starts_with("(error"), "{text}");
    }
    assert_eq!(sandbox.run(&["-dimacs", "-in"], "comment\np cnf 0 1\n0\n").status, Some(20));
    assert!(sandbox.run(&["-dimacs"], "(check-sat)").errors.contains("standard input, line 1: expected the header"));
}

#[test]
fn a_time_limit_gives_unknown() {
    let chain: String = (1..20_000).map(|variable| format!("{variable} {} 0\n", variable + 1)).collect();
    let run = solve(&format!("p cnf 20000 19999\n{chain}"), &["--timeout", "0.000000001", "--stats"]);
    assert_eq!((&run.output[..], run.status), ("c timeout\ns UNKNOWN\n", Some(0)));
    assert!(run.errors.contains("rule.decide "));
}

#[test]
fn format_errors_give_the_line_and_the_cause() {
    let cases = [
        ("", "line 1: expected the header"),
        ("c\n1 2 0\n", "line 2: expected the header"),
        ("p cnf 1\n", "line 1: expected the header"),
        ("p cnf -1 1\n", "line 1: expected the header"),
        ("p cnf 99999999999999999999999 1\n", "line 1: there must be fewer than 2^31 variables"),
        ("p cnf 2 1\n1 x 0\n", "line 2: expected a literal or 0, but found `x`"),
        ("p cnf 2 1\n1 -0\n", "line 2: expected a literal or 0, but found `-0`"),
        ("p cnf 2 1\np cnf 2 1\n", "line 2: expected a literal or 0, but found `p`"),
        ("p cnf 2 1\n\n-3 0\n", "line 3: `-3` is beyond the header's 2 variables"),
        ("p cnf 2 1\n1 0\n2 0\n", "line 3: there are more clauses than the header's 1"),
        ("p cnf 2 999999999999\n1 0\n", "line 2: the file ends after 1 of the header's 999999999999 clauses"),
        ("p cnf 2 1\n1 2", "line 2: the last clause does not end in 0"),
    ];
    for (text, message) in cases {
        let run = solve(text, &[]);
        assert_eq!((&run.output[..], run.status), ("", Some(1)), "{text}");
        assert!(run.errors.starts_with(&format!("error: problem.cnf, {message}")), "{}", run.errors);
    }
}

#[cfg(feature = "bitvectors")]
#[test]
fn a_dump_reads_back_with_the_same_answer() {
    let factors = "(declare-const x (_ BitVec 8)) (declare-const y (_ BitVec 8)) (push) (assert (bvult x #x10))
        (assert (bvult y #x10))";
    let cases = [
        ("(check-sat-assuming ((= (bvmul x y) #x8f))) (assert false) (check-sat)", "sat\nunsat\n", 10),
        ("(check-sat-assuming ((= (bvmul x y) #x83))) (reset) (check-sat)", "unsat\nsat\n", 20),
        ("(pop) (assert false) (check-sat)", "unsat\n", 20),
    ];
    for (checks, answers, status) in cases {
        let sandbox = Sandbox::new();
        assert_eq!(sandbox.run(&["--dump-dimacs", "dump.cnf"], &format!("{factors} {checks}")).output, answers);
        assert_eq!(sandbox.run(&["dump.cnf"], "").status, Some(status), "{checks}");
    }
}

#[test]
fn a_dump_that_is_not_written_is_a_failure() {
    for (path, script) in [("absent/dump.cnf", "(check-sat)"), ("dump.cnf", "(assert true)")] {
        let run = Sandbox::new().run(&["--dump-dimacs", path], script);
        assert_eq!(run.status, Some(2));
        assert!(run.errors.starts_with(&format!("error: cannot write {path}: ")), "{}", run.errors);
    }
}
