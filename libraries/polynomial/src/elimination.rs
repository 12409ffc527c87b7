//! Polynomials at irrational coordinates. Intervals settle most questions. For the rest, resultants
//! with the coordinates' polynomials give a polynomial in one variable that the answer is a root of.

use crate::{Integer, Meter, Outcome, Polynomial, Real, Univariate, Variable};
use cdsat_rational::Rational;

/// Stands for the value of a polynomial.
const RESULT: Variable = Variable(u32::MAX);
/// The rounds of narrowing after which a value is suspected to be zero.
const ROUNDS_BEFORE_EXACT: u32 = 2;
/// Below this degree, factoring is always quick.
const COSTLY_DEGREE: usize = 16;

/// Values for variables, none of which is held as a rational.
pub(crate) struct Coordinates<'a>(pub(crate) Vec<(Variable, &'a Real)>);

type Interval = (Rational, Rational);

fn product(left: &Interval, right: &Interval) -> Interval {
    let mut corners = [&left.0 * &right.0, &left.0 * &right.1, &left.1 * &right.0, &left.1 * &right.1];
    corners.sort();
    let [least, _, _, greatest] = corners;
    (least, greatest)
}

impl Coordinates<'_> {
    fn enclose(&self, polynomial: &Polynomial, meter: &mut dyn Meter) -> Outcome<Interval> {
        let intervals: Vec<Interval> = self.0.iter().map(|(_, value)| value.interval()).collect();
        let mut sum = (Rational::ZERO, Rational::ZERO);
        for (monomial, number) in polynomial.terms() {
            let mut term = (number.to_rational(), number.to_rational());
            for ((variable, _), interval) in self.0.iter().zip(&intervals) {
                for _ in 0..monomial.degree(*variable) {
                    meter.spend(200)?;
                    term = product(&term, interval);
                }
            }
            sum = (sum.0 + term.0, sum.1 + term.1);
        }
        Ok(sum)
    }

    fn narrow(&self, round: u32, meter: &mut dyn Meter) -> Outcome<()> {
        for (_, value) in &self.0 {
            for _ in 0..8_u32 << round.min(6) {
                meter.spend(value.polynomial().map_or(0, Univariate::ticks) << round.min(10))?;
                value.refine();
            }
        }
        Ok(())
    }

    /// The product of `polynomial` over all conjugates of the coordinates, up to a constant.
    fn norm(&self, mut polynomial: Polynomial, meter: &mut dyn Meter) -> Outcome<Polynomial> {
        for &(variable, value) in &self.0 {
            if let Some(own) = value.polynomial().filter(|_| polynomial.degree(variable) > 0) {
                let own = Polynomial::from_univariate(own, variable);
                polynomial = polynomial.subresultants(&own, variable, meter)?.swap_remove(0).primitive();
            }
        }
        Ok(polynomial)
    }

    /// A polynomial in [`RESULT`] that vanishes at the value of `polynomial / denominator`.
    fn annihilator(
        &self,
        polynomial: &Polynomial,
        denominator: &Integer,
        meter: &mut dyn Meter,
    ) -> Outcome<Polynomial> {
        self.norm(&Polynomial::variable(RESULT).scaled(denominator) - polynomial, meter)
    }

    pub(crate) fn sign(&self, polynomial: &Polynomial, meter: &mut dyn Meter) -> Outcome<i64> {
        // A value that is nearer to zero than this is zero.
        let (mut gap, mut round) = (Rational::ZERO, 0);
        loop {
            let (lower, upper) = self.enclose(polynomial, meter)?;
            if lower.signum() == upper.signum() {
                return Ok(lower.signum());
            }
            if round == ROUNDS_BEFORE_EXACT {
                if let [(_, only)] = self.0[..] {
                    if only.is_root_of(&polynomial.to_univariate(), meter)? {
                        return Ok(0);
                    }
                } else {
                    // The roots of the reversed polynomial are the reciprocals of the nonzero ones.
                    let mut reversed = self.annihilator(polynomial, &Integer::ONE, meter)?.to_univariate().0;
                    reversed.reverse();
                    gap = (&Integer::ONE << Univariate::new(reversed).root_bits()).to_rational().reciprocal();
                }
            }
            if -lower < gap && upper < gap {
                return Ok(0);
            }
            self.narrow(round, meter)?;
            round += 1;
        }
    }

    /// The value of `polynomial / denominator`, where that is positive.
    pub(crate) fn value(&self, polynomial: &Polynomial, denominator: &Integer, meter: &mut dyn Meter) -> Outcome<Real> {
        let mut roots = self.annihilator(polynomial, denominator, meter)?.to_univariate().real_roots(meter)?;
        let mut round = 0;
        while roots.len() > 1 {
            let (lower, upper) = self.enclose(polynomial, meter)?;
            let (lower, upper) = (lower / denominator.to_rational(), upper / denominator.to_rational());
            roots.retain(|root| root.compare(&lower).is_ge() && root.compare(&upper).is_le());
            self.narrow(round, meter)?;
            round += 1;
        }
        let value = roots.pop().expect("the value is a root");
        if self.are_unrelated(meter)? { Ok(value.known_minimal()) } else { value.minimal(meter) }
    }

    /// Whether all combinations of the coordinates' conjugates are known to be conjugate. An annihilator is
    /// then a power of a minimal polynomial. That spares factoring, which is exponential for sums of square roots.
    fn are_unrelated(&self, meter: &mut dyn Meter) -> Outcome<bool> {
        let mut minimal: Vec<_> = self.0.iter().map(|(_, value)| value.minimal_polynomial()).collect();
        minimal.sort_by_key(|polynomial| polynomial.map(Univariate::degree));
        match minimal[..] {
            [Some(_)] => Ok(true),
            [Some(low), Some(high)] if low != high && low.degree() * high.degree() >= COSTLY_DEGREE => {
                low.stays_irreducible(high, meter)
            }
            _ => Ok(false),
        }
    }

    /// Numbers among which are the roots of `polynomial` in its one other variable. It must not
    /// vanish for every value of that.
    pub(crate) fn candidate_roots(&self, polynomial: &Polynomial, meter: &mut dyn Meter) -> Outcome<Vec<Real>> {
        let mut norm = self.norm(polynomial.clone(), meter)?;
        if norm.is_zero() {
            // It vanishes at some conjugates. The lowest coefficient is the product over the others.
            let mut coefficients = self.annihilator(polynomial, &Integer::ONE, meter)?.coefficients(RESULT).into_iter();
            norm = coefficients.find(|coefficient| !coefficient.is_zero()).expect("an annihilator is not zero");
        }
        norm.to_univariate().real_roots(meter)
    }
}
