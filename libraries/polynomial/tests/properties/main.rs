//! Seeded random tests: identities that the operations must satisfy, and agreement with SymPy.

mod identities;
mod sympy;

use cdsat_polynomial::{Allowance, Integer, Polynomial, Real, Variable};
use fastrand::Rng;

const X: Variable = Variable(0);
const Y: Variable = Variable(1);
const Z: Variable = Variable(2);

fn meter() -> Allowance {
    Allowance(usize::MAX)
}

fn times(left: &Polynomial, right: &Polynomial) -> Polynomial {
    left.times(right, &mut meter()).unwrap()
}

/// A polynomial that has the first of `variables`, and now and then a coefficient beyond a word.
fn polynomial(random: &mut Rng, variables: &[Variable], degree: u32) -> Polynomial {
    let mut sum = Polynomial::default();
    while sum.degree(variables[0]) == 0 || random.u32(..3) > 0 {
        let mut number = Integer::from(random.i64(-5..=5));
        if random.u32(..20) == 0 {
            number = &number * &random.i64(..).into();
        }
        let factors: Vec<_> = (0..random.u32(..=degree)).map(|_| variables[random.usize(..variables.len())]).collect();
        let term =
            factors.iter().fold(Polynomial::constant(number), |term, &next| times(&term, &Polynomial::variable(next)));
        sum = &sum + &term;
    }
    sum
}

/// A product of small polynomials, some of them repeated.
fn composite(random: &mut Rng, variables: &[Variable], degree: u32) -> Polynomial {
    let mut product = Polynomial::constant(1.into());
    for _ in 0..random.u32(1..=3) {
        let factor = polynomial(random, variables, degree);
        product = times(&product, &factor.power(random.u32(1..=4) / 4 + 1, &mut meter()).unwrap());
    }
    product
}

/// An algebraic number, which is often irrational.
fn number(random: &mut Rng) -> Real {
    loop {
        let mut roots = polynomial(random, &[X], 3).to_univariate().real_roots(&mut meter()).unwrap();
        if !roots.is_empty() {
            return roots.swap_remove(random.usize(..roots.len()));
        }
    }
}
