//! Has SymPy confirm results, as assertions in Python.

use crate::{X, Y, Z, composite, meter, polynomial, times};
use cdsat_polynomial::Polynomial;
use fastrand::Rng;
use std::io::Write;
use std::process::{Command, Stdio};

const PRELUDE: &str = "
from sympy import *
from sympy.polys.matrices import DomainMatrix
v = symbols('x y z')
x = v[0]
def same(left, right):
    assert expand(left - right) == 0 or expand(left + right) == 0, (left, right)
def check_gcd(p, q, ours):
    same(Poly(gcd(p, q), *v).primitive()[1].as_expr(), ours)
def check_factors(p, ours):
    assert set(factor_list(p)[1]) == set(ours), (p, ours)
def check_subresultants(p, q, ours):
    p, q = Poly(p, x).all_coeffs(), Poly(q, x).all_coeffs()
    for index, coefficient in enumerate(ours):
        size = len(p) + len(q) - 2 - 2 * index
        rows = [([0] * shift + a + [0] * size)[:size] for a, b in [(p, q), (q, p)] for shift in range(len(b) - 1 - index)]
        matrix = DomainMatrix.from_Matrix(Matrix(rows))
        same(matrix.domain.to_sympy(matrix.det()), coefficient)
def check_roots(p, ours):
    p = Poly(p, x).sqf_part()
    assert p.count_roots() == len(ours), (p, ours)
    for lower, upper in ours:
        ends = 0 if lower == upper else [p.eval(lower), p.eval(upper)].count(0)
        assert p.count_roots(lower, upper) == 1 + ends, (p, lower, upper)
";

fn show(polynomial: &Polynomial) -> String {
    polynomial.terms().iter().fold("S(0)".to_owned(), |sum, (monomial, number)| {
        let powers = monomial.powers().iter().map(|(variable, exponent)| format!("*v[{}]**{exponent}", variable.0));
        format!("{sum}+{}{}", number.to_rational(), powers.collect::<String>())
    })
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(","))
}

fn assertions(random: &mut Rng) -> String {
    let [common, p, q] = [(); 3].map(|()| polynomial(random, &[X, Y, Z], 2));
    let (p, q) = (times(&p, &common), times(&q, &common));
    let mut text = format!("check_gcd({}, {}, {})\n", show(&p), show(&q), show(&p.gcd(&q, &mut meter()).unwrap()));

    let [p, q] = [(); 2].map(|()| times(&polynomial(random, &[X, Y], 3), &polynomial(random, &[X], 2)));
    let principal = p.subresultants(&q, X, &mut meter()).unwrap();
    text += &format!("check_subresultants({}, {}, {})\n", show(&p), show(&q), list(principal.iter().map(show)));

    let p = composite(random, &[X], 6);
    let factors =
        p.factors(&mut meter()).unwrap().into_iter().map(|(factor, count)| format!("({},{count})", show(&factor)));
    text += &format!("check_factors({}, {})\n", show(&p), list(factors));

    let roots = p.to_univariate().real_roots(&mut meter()).unwrap();
    let intervals =
        roots.iter().map(|root| root.interval()).map(|(lower, upper)| format!("(S('{lower}'),S('{upper}'))"));
    text + &format!("check_roots({}, {})\n", show(&p), list(intervals))
}

#[test]
#[ignore = "needs Python with SymPy"]
fn sympy_agrees() {
    let script: String = (0..60).map(|seed| assertions(&mut Rng::with_seed(seed))).collect();
    let mut python = Command::new("python3").stdin(Stdio::piped()).spawn().expect("python3 is on the path");
    python.stdin.take().unwrap().write_all((PRELUDE.to_owned() + &script).as_bytes()).unwrap();
    assert!(python.wait().unwrap().success());
}
