//! Real root isolation by Descartes' rule of signs (Collins and Akritas, "Polynomial Real Root
//! Isolation Using Descartes' Rule of Signs").

use crate::{Integer, Meter, Outcome, Real, Univariate};
use cdsat_rational::Rational;
use std::sync::Arc;

/// Replaces `p(x)` by `p(x + 1)`.
fn shift(coefficients: &mut [Integer], meter: &mut dyn Meter) -> Outcome<()> {
    for first in 1..coefficients.len() {
        meter.spend(coefficients.len() * coefficients[first].words())?;
        for position in (first..coefficients.len()).rev() {
            coefficients[position - 1] = &coefficients[position - 1] + &coefficients[position];
        }
    }
    Ok(())
}

fn sign_changes(coefficients: &[Integer]) -> usize {
    let signs = coefficients.iter().map(Integer::signum).filter(|&sign| sign != 0);
    signs.clone().zip(signs.skip(1)).filter(|(left, right)| left != right).count()
}

impl Univariate {
    /// Its distinct real roots in ascending order. Zero is taken to have none.
    pub fn real_roots(&self, meter: &mut dyn Meter) -> Outcome<Vec<Real>> {
        if self.degree() <= 2 {
            return Ok(self.clone().primitive().roots_by_formula());
        }
        let mut rest = self.square_free(meter)?;
        let (mut exact, mut intervals) = (Vec::new(), Vec::new());
        if rest.0[0].is_zero() {
            exact.push(Rational::ZERO);
        }
        for direction in [1, -1] {
            rest.bisect(direction, &mut exact, &mut intervals, meter)?;
        }
        // The ends of an interval must not be roots of its polynomial.
        for root in &exact {
            let (top, bottom) = Integer::parts_of(root);
            rest = rest.over(&Self(vec![-&top, bottom])).expect("a root gives a factor");
        }
        let mut roots: Vec<Real> = exact.into_iter().map(Real::from).collect();
        if rest.degree() <= 2 {
            roots.extend(rest.roots_by_formula());
        } else {
            let rest = Arc::new(rest);
            roots.extend(intervals.into_iter().map(|(lower, upper)| Real::root(rest.clone(), lower, upper, false)));
        }
        roots.sort();
        Ok(roots)
    }

    /// It is primitive, and at most quadratic.
    fn roots_by_formula(self) -> Vec<Real> {
        let [constant, linear, square] = match &self.0[..] {
            [constant, linear] => return vec![(-constant.to_rational() / linear.to_rational()).into()],
            [constant, linear, square] => [constant, linear, square],
            _ => return Vec::new(),
        };
        let discriminant = &(linear * linear) - &(&(square * constant) << 2);
        if discriminant.signum() < 0 {
            return Vec::new();
        }
        let at = |offset: &Integer| (offset - linear).to_rational() / (square << 1).to_rational();
        let below = discriminant.square_root();
        if &below * &below == discriminant {
            let mut roots = vec![at(&-&below).into(), at(&below).into()];
            roots.dedup();
            return roots;
        }
        let above = &below + &Integer::ONE;
        let intervals = [(at(&-&above), at(&-&below)), (at(&below), at(&above))];
        let shared = Arc::new(self);
        intervals.into_iter().map(|(lower, upper)| Real::root(shared.clone(), lower, upper, true)).collect()
    }

    /// Every root is smaller in magnitude than 2 to this power (Fujiwara's bound).
    pub(crate) fn root_bits(&self) -> usize {
        let leading = self.leading().bits();
        let lower = self.0.iter().rev().enumerate().skip(1);
        1 + lower.map(|(gap, number)| (number.bits() + 1).saturating_sub(leading).div_ceil(gap)).max().unwrap_or(0)
    }

    /// Pushes the roots with the sign `direction`: those that it hits, and an interval for each other.
    fn bisect(
        &self,
        direction: i64,
        exact: &mut Vec<Rational>,
        intervals: &mut Vec<(Rational, Rational)>,
        meter: &mut dyn Meter,
    ) -> Outcome<()> {
        let bits = self.root_bits();
        let scale = |(exponent, number): (usize, &Integer)| {
            &(number * &Integer::from(direction.pow(exponent as u32))) << (bits * exponent)
        };
        let scaled: Vec<Integer> = self.0.iter().enumerate().map(scale).collect();
        // The roots of each polynomial in (0, 1) are those of the first between `near` and `far`.
        let mut open = vec![(scaled, Rational::ZERO, (&Integer::from(direction) << bits).to_rational())];
        while let Some((coefficients, near, far)) = open.pop() {
            if sign_changes(&coefficients) == 0 {
                continue;
            }
            let mut mapped: Vec<Integer> = coefficients.iter().rev().cloned().collect();
            shift(&mut mapped, meter)?;
            match sign_changes(&mapped) {
                0 => {}
                1 => intervals.push(if direction > 0 { (near, far) } else { (far, near) }),
                _ => {
                    let middle = (&near + &far) * Rational::new(1, 2);
                    let halved = coefficients.iter().zip((0..coefficients.len()).rev());
                    let first: Vec<Integer> = halved.map(|(number, places)| number << places).collect();
                    let mut second = first.clone();
                    shift(&mut second, meter)?;
                    if second[0].is_zero() {
                        exact.push(middle.clone());
                    }
                    open.extend([(first, near, middle.clone()), (second, middle, far)]);
                }
            }
        }
        Ok(())
    }
}
