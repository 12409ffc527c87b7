//! What modules can learn of each other's values, and what they can require.

use crate::product::{Cdsat, entry, exit_code, library};

fn with_modules(other_entries: &str) -> Cdsat {
    let entries = ["recast", "ratios"].map(|name| entry(name, &library("exchange"), name)).concat();
    Cdsat::configured(&format!("extends = 'default'\n[theories]\n{entries}{other_entries}"))
}

const DECLARATIONS: &str = "
    (declare-datatypes ((Row 0) (Light 0)) (((end) (link (front Int) (rest Row))) ((off) (on (level Int) (row Row)))))
    (declare-sort U 0) (declare-const u U) (declare-const w U)
    (define-sort Table () (Array Int Int))
    (define-const zeros Table ((as const Table) 0))
    (define-const no-bag (Bag Int) (as bag.empty (Bag Int)))
    (define-const no-set (Set Int) (as set.empty (Set Int)))
    (define-const no-map (Map Int Int) (as map.empty (Map Int Int)))
    (define-const no-vector (Vector Int) (as vec.empty (Vector Int)))
    (define-const no-array (ArrayL Int Int Int) ((as const (ArrayL Int Int Int)) 0 0))
    (assert (distinct u w))";

/// Each row is a term, another of the sort to move its value to, and what that must give.
fn assert_recast(rows: &[[&str; 3]]) {
    let ask = |[from, to, result]: &[&str; 3]| format!("(get-value ((= (recast {from} {to}) {result})))\n");
    let questions: String = rows.iter().map(ask).collect();
    let run = with_modules("").run(&[], &format!("{DECLARATIONS} (check-sat) {questions}"));
    assert_eq!((exit_code(&run), run.output.lines().count()), (Some(0), rows.len() + 1), "{run:?}");
    for reply in run.output.lines().skip(1) {
        assert!(reply.ends_with(" true))"), "{reply}");
    }
}

#[test]
fn each_form_of_value_is_put_together_again() {
    let values = [
        ["(- 340282366920938463463374607431768211457)", "0"],
        ["(/ (- 5) 18446744073709551617)", "0.0"],
        ["#b101", "#b000"],
        ["(_ bv18446744073709551617 70)", "(_ bv0 70)"],
        ["(store (store ((as const Table) 7) 1 2) 3 4)", "zeros"],
        ["(store ((as const (ArrayL Int Int Int)) 4 7) 3 1)", "no-array"],
        ["(vec.push (vec.push no-vector 5) 6)", "no-vector"],
        ["(store (store no-map 1 0) 2 3)", "no-map"],
        ["(set.insert 1 2 no-set)", "no-set"],
        ["(bag.union_disjoint (bag 1 2) (bag 3 4))", "no-bag"],
        ["(link 1 (link 2 end))", "end"],
        ["end", "(link 1 end)"],
    ];
    assert_recast(&values.map(|[value, other]| [value, other, value]));
}

#[test]
fn a_value_moves_to_another_sort_that_has_it() {
    assert_recast(&[
        ["4.0", "0", "4"],
        ["(_ ratio 6 4)", "0.0", "1.5"],
        ["(store zeros 1 2)", "no-bag", "(bag 1 2)"],
        [
            "(set.singleton 3)",
            "((as const (Array Int Bool)) true)",
            "(store ((as const (Array Int Bool)) false) 3 true)",
        ],
        ["((as const (ArrayL Int Int Int)) 1 5)", "no-vector", "(vec.push no-vector 5)"],
        ["((as const (ArrayL Int Int (Set Int))) (set.singleton 2) 5)", "no-map", "(store no-map 2 5)"],
    ]);
}

#[test]
fn no_value_is_made_that_its_sort_lacks() {
    let misfits = [
        ["1.5", "0"],
        ["#b101", "#b0000"],
        ["5", "#b000"],
        ["true", "false"],
        ["u", "w"],
        ["(store zeros 1 (- 2))", "no-bag"],
        ["((as const Table) 1)", "no-bag"],
        ["((as const (Array Int Bool)) true)", "no-set"],
        ["(store zeros 1 2)", "no-set"],
        ["(store zeros 1 2)", "no-vector"],
        ["((as const (ArrayL Int Int Int)) (- 1) 0)", "(vec.push no-vector 1)"],
        ["(link 1 end)", "off"],
    ];
    assert_recast(&misfits.map(|[value, other]| [value, other, other]));
}

#[test]
fn two_encodings_of_one_element_are_equal() {
    let mut script = "(declare-fun f (Ratio) Int) (declare-const x Ratio)
        (check-sat-assuming ((distinct (f (_ ratio 1 2)) (f (_ ratio 2 4)))))
        (check-sat-assuming ((distinct (f (_ ratio 1 2)) (f (_ ratio 1 3)))))
        (check-sat-assuming ((= x (_ ratio 3 6)) (= x (_ ratio 4 8))))
        (check-sat-assuming ((distinct (f x) (f (_ ratio 0 5)) (f (_ ratio 3 3)))))"
        .to_owned();
    let mut expected = "unsat\nsat\nsat\nsat\n".to_owned();
    // So many values come and go that the store is swept, and their handles are used again.
    for round in 1..=60 {
        let equality = |n| format!("(= (f (_ ratio {n} {round})) (f (_ ratio {} {})))", 2 * n, 2 * round);
        let all: String = (1000 * round..1000 * round + 500).map(equality).collect();
        script += &format!("(push 1) (assert (not (and {all}))) (check-sat) (pop 1)");
        expected += "unsat\n";
    }
    let run = with_modules("").run(&[], &script);
    assert_eq!(run.output, expected, "{}", run.errors);
}

#[test]
fn a_config_that_lacks_a_requirement_is_refused() {
    for (left_out, lack) in [("bags", "the signature bags/1"), ("floats", "the sort `Float32`")] {
        let run = with_modules(&format!("{left_out} = false\n")).run(&[], "(check-sat)");
        assert_eq!((exit_code(&run), run.output.as_str()), (Some(2), ""), "{run:?}");
        assert!(run.errors.contains(&format!("the module `recast` requires {lack}")), "{}", run.errors);
    }
}
