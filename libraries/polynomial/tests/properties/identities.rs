//! What must hold whatever the polynomials.

use crate::{X, Y, Z, composite, meter, number, polynomial, times};
use cdsat_polynomial::{Allowance, Monomial, Point, Polynomial, Stopped, Univariate};
use cdsat_rational::Rational;
use fastrand::Rng;

fn for_seeds(count: u64, check: impl Fn(&mut Rng)) {
    (0..count).for_each(|seed| check(&mut Rng::with_seed(seed)));
}

fn dense(coefficients: &[i64]) -> Univariate {
    Univariate::new(coefficients.iter().map(|&number| number.into()).collect())
}

#[test]
fn a_common_factor_divides_the_gcd_which_divides_both() {
    for_seeds(200, |random| {
        let [common, left, right] = [(); 3].map(|()| polynomial(random, &[X, Y, Z], 2));
        let (left, right) = (times(&left, &common), times(&right, &common));
        let gcd = left.gcd(&right, &mut meter()).unwrap();
        for (multiple, divisor) in [(&gcd, &common.primitive()), (&left, &gcd), (&right, &gcd)] {
            assert_eq!(times(&multiple.over(divisor, &mut meter()).unwrap().unwrap(), divisor), *multiple);
        }
    });
}

#[test]
fn factors_multiply_back() {
    for_seeds(200, |random| {
        let (variables, degree) = if random.bool() { (&[X][..], 5) } else { (&[X, Y, Z][..], 2) };
        let whole = composite(random, variables, degree);
        let factors = whole.factors(&mut meter()).unwrap();
        let powers = factors.iter().map(|(factor, count)| factor.power(*count, &mut meter()).unwrap());
        assert_eq!(powers.reduce(|product, next| times(&product, &next)), Some(whole.primitive()));
    });
}

#[test]
fn a_polynomial_that_splits_modulo_every_prime_stays_whole() {
    let swinnerton_dyer = dense(&[576, 0, -960, 0, 352, 0, -40, 0, 1]);
    assert_eq!(swinnerton_dyer.irreducible_factors(&mut meter()), Ok(vec![swinnerton_dyer]));
}

#[test]
fn the_first_subresultant_that_is_not_zero_tells_the_degree_of_the_gcd() {
    for_seeds(200, |random| {
        let [common, left, right] = [(); 3].map(|()| polynomial(random, &[X, Y], 3));
        let (left, right) = (times(&left, &common), times(&right, &common));
        let principal = left.subresultants(&right, X, &mut meter()).unwrap();
        let first = principal.iter().take_while(|coefficient| coefficient.is_zero()).count();
        assert_eq!(first as u32, left.gcd(&right, &mut meter()).unwrap().degree(X));
    });
}

#[test]
fn the_signs_along_a_line_are_those_at_its_points() {
    for_seeds(100, |random| {
        let (surface, mut point) = (polynomial(random, &[X, Y, Z], 3), Point::default());
        point.set(Y, number(random));
        point.set(Z, if random.bool() { point.get(Y).clone() } else { number(random) });
        let line = point.signs_along(&surface, X, &mut meter()).unwrap();
        assert!(line.roots.is_sorted_by(|left, right| left < right));
        let grid = (-20..20).map(|quarters| Rational::new(quarters, 4).into());
        for sample in grid.chain(line.roots.iter().cloned()) {
            let expected = line.roots.binary_search(&sample).map_or_else(|below| line.signs[below], |_| 0);
            point.set(X, sample);
            assert_eq!(point.sign_of(&surface, &mut meter()), Ok(expected));
        }
    });
}

#[test]
fn roots_are_found_where_the_polynomial_vanishes_at_a_conjugate() {
    let [x, y, z] = [X, Y, Z].map(Polynomial::variable);
    let (root_of_two, mut point) = (dense(&[-2, 0, 1]).real_roots(&mut meter()).unwrap().remove(1), Point::default());
    [Y, Z].into_iter().for_each(|variable| point.set(variable, root_of_two.clone()));
    let line = point.signs_along(&times(&(&y + &z), &times(&(&x - &y), &(&x - &z))), X, &mut meter()).unwrap();
    assert_eq!((&line.roots[..], &line.signs[..]), (&[root_of_two][..], &[1, 1][..]));
}

#[test]
fn subtraction_undoes_addition() {
    let [x, y] = [X, Y].map(Polynomial::variable);
    for_seeds(50, |random| {
        let (first, mut point) = (number(random), Point::default());
        point.set(X, first.clone());
        point.set(Y, number(random));
        point.set(X, point.value_of(&(&x + &y), &mut meter()).unwrap());
        let difference = point.value_of(&(&x - &y), &mut meter()).unwrap();
        assert_eq!(difference, first);
        assert_eq!(difference.polynomial(), first.minimal(&mut meter()).unwrap().polynomial());
    });
}

#[test]
fn a_meter_stops_a_resultant_that_would_take_hours() {
    let sum =
        (0..9).map(|index| Polynomial::variable(cdsat_polynomial::Variable(index))).reduce(|sum, next| &sum + &next);
    let power = sum.unwrap().power(6, &mut meter()).unwrap();
    let other = &times(&power, &Polynomial::variable(Y)) + &Polynomial::variable(X).power(9, &mut meter()).unwrap();
    assert_eq!(power.subresultants(&other, X, &mut Allowance(1_000_000)), Err(Stopped));
}

#[test]
fn a_gcd_of_very_high_degree_is_found() {
    let (x, one) = (Polynomial::variable(X), Polynomial::constant(1.into()));
    let high = Polynomial::sum(vec![(Monomial::power(X, 40_000), 1.into())]);
    assert_eq!((&high - &x).gcd(&(&high + &one), &mut meter()), Ok(one));
}

#[test]
fn a_value_has_its_minimal_polynomial_whether_or_not_the_coordinates_are_related() {
    let [x, y] = [X, Y].map(Polynomial::variable);
    let root = |coefficients: &[i64]| {
        let last = dense(coefficients).real_roots(&mut meter()).unwrap().pop().unwrap();
        last.minimal(&mut meter()).unwrap()
    };
    let numbers = [&[-2, 0, 0, 0, 1][..], &[-8, 0, 0, 0, 1], &[-3, 0, 0, 0, 1], &[1, 0, -10, 0, 1], &[-1, -1, 0, 0, 1]];
    let (numbers, mut point) = (numbers.map(root), Point::default());
    for (position, first) in numbers.iter().enumerate() {
        point.set(X, first.clone());
        for second in &numbers[position..] {
            point.set(Y, second.clone());
            for polynomial in [&x + &y, times(&x, &y), times(&x, &x)] {
                let value = point.value_of(&polynomial, &mut meter()).unwrap();
                if let Some(own) = value.polynomial() {
                    assert!(own.degree() > 1);
                    assert_eq!(own.irreducible_factors(&mut meter()), Ok(vec![own.clone()]));
                }
            }
        }
    }
}
