//! Signs, values and roots of polynomials where their variables have algebraic values.

use crate::elimination::Coordinates;
use crate::{Integer, Meter, Outcome, Polynomial, Real, Univariate, Variable};
use cdsat_rational::Rational;
use smallvec::{SmallVec, smallvec};

/// More than the relative error of a coordinate's float and of one operation with it.
const FLOAT_ERROR: f64 = 1.0 / (1_u64 << 48) as f64;
/// Floats compute exactly with integers below this.
const FLOAT_EXACT: f64 = (1_u64 << 52) as f64;
/// A float above this can take one more factor without underflow.
const FLOAT_FLOOR: f64 = 1e-250;
/// From this exponent on, even the power of a single word is long enough to count.
const HIGH_EXPONENT: u32 = 1 << 10;

/// A value for each variable that has been set, and for all before it.
#[derive(Default)]
pub struct Point {
    values: Vec<Real>,
    /// Each value roughly, and whether it is an integer.
    floats: Vec<(f64, bool)>,
}

/// The signs of a polynomial as one variable runs over the reals.
pub struct Line {
    /// The roots in ascending order. It has none if it vanishes everywhere.
    pub roots: SmallVec<[Real; 2]>,
    /// The sign before each root, and after the last.
    pub signs: SmallVec<[i64; 3]>,
}

/// A rational before each of `roots`, and one after the last.
fn samples(roots: &[Real]) -> Vec<Rational> {
    let (Some(first), Some(last)) = (roots.first(), roots.last()) else { return vec![Rational::ZERO] };
    let mut samples = vec![first.floor() - Rational::ONE];
    samples.extend(roots.windows(2).map(|pair| pair[0].rational_before(&pair[1])));
    samples.push(last.floor() + Rational::ONE);
    samples
}

/// `polynomial` with the rationals that `value` has for its variables put in, times the positive
/// integer that is returned with it.
fn substitute<'a>(
    polynomial: &Polynomial,
    value: impl Fn(Variable) -> Option<&'a Rational>,
    meter: &mut dyn Meter,
) -> Outcome<(Polynomial, Integer)> {
    let (mut terms, mut scale) = (polynomial.terms().to_vec(), Integer::ONE);
    for variable in polynomial.variables() {
        let Some(number) = value(variable) else { continue };
        let ((top, bottom), degree) = (Integer::parts_of(number), polynomial.degree(variable));
        let powers: Vec<_> = (0..=degree).map(|power| &top.power(power) * &bottom.power(degree - power)).collect();
        meter.spend(terms.len() * powers[0].words().max(powers[degree as usize].words()))?;
        terms.iter_mut().for_each(|term| term.1 = &term.1 * &powers[term.0.degree(variable) as usize]);
        scale = &scale * &powers[0];
    }
    terms.iter_mut().for_each(|term| term.0 = term.0.only(|variable| value(variable).is_none()));
    Ok((Polynomial::sum(terms), scale))
}

impl Point {
    /// Gives `variable` a value. Earlier variables that have none become 0.
    pub fn set(&mut self, variable: Variable, value: Real) {
        let count = self.values.len().max(variable.index() + 1);
        self.values.resize(count, Rational::ZERO.into());
        self.floats.resize(count, (0.0, true));
        self.floats[variable.index()] = (value.to_float(), value.as_rational().is_some_and(Rational::is_integer));
        self.values[variable.index()] = value;
    }

    /// The value of `variable`.
    #[inline]
    pub fn get(&self, variable: Variable) -> &Real {
        &self.values[variable.index()]
    }

    /// The sign, if floating point leaves no doubt.
    fn float_sign(&self, polynomial: &Polynomial) -> Option<i64> {
        let (mut sum, mut magnitude, mut operations, mut is_integer) = (0.0, 0.0, 0, true);
        for (monomial, number) in polynomial.terms() {
            let mut term = number.to_float();
            for &(variable, exponent) in monomial.powers() {
                let (float, is_own_integer) = self.floats[variable.index()];
                is_integer &= is_own_integer;
                for _ in 0..exponent {
                    term *= float;
                    if term != 0.0 && term.abs() < FLOAT_FLOOR {
                        return None;
                    }
                }
                operations += u64::from(exponent);
            }
            (sum, magnitude, operations) = (sum + term, magnitude + term.abs(), operations + 2);
        }
        let is_exact = magnitude == 0.0 || is_integer && magnitude < FLOAT_EXACT;
        let is_clear = is_exact || f64::abs(sum) > magnitude * FLOAT_ERROR * operations as f64;
        is_clear.then_some(i64::from(sum > 0.0) - i64::from(sum < 0.0))
    }

    /// The coefficients in `free`, if all other variables have rational values.
    fn rational_coefficients(
        &self,
        polynomial: &Polynomial,
        free: Option<Variable>,
        meter: &mut dyn Meter,
    ) -> Outcome<Option<SmallVec<[Rational; 4]>>> {
        let mut coefficients: SmallVec<[Rational; 4]> = smallvec![Rational::ZERO];
        for (monomial, number) in polynomial.terms() {
            let (mut term, mut degree) = (number.to_rational(), 0);
            for &(variable, exponent) in monomial.powers() {
                if Some(variable) == free {
                    degree = exponent as usize;
                } else if !term.is_zero() {
                    let Some(value) = self.get(variable).as_rational() else { return Ok(None) };
                    // Powers of powers can make values of any length.
                    let words = if value.to_small_parts().is_some() {
                        usize::from(exponent >= HIGH_EXPONENT)
                    } else {
                        let (top, bottom) = Integer::parts_of(value);
                        top.words().max(bottom.words())
                    };
                    for _ in 0..exponent {
                        if words > 0 {
                            meter.spend(words * exponent as usize)?;
                        }
                        term *= value;
                    }
                }
            }
            if !term.is_zero() {
                if degree >= coefficients.len() {
                    coefficients.resize(degree + 1, Rational::ZERO);
                }
                coefficients[degree] += term;
            }
        }
        Ok(Some(coefficients))
    }

    /// The values of the variables of `polynomial` other than `free`.
    fn coordinates(&self, polynomial: &Polynomial, free: Option<Variable>) -> Coordinates<'_> {
        let variables = polynomial.variables().into_iter().filter(|&variable| Some(variable) != free);
        Coordinates(variables.map(|variable| (variable, self.get(variable))).collect())
    }

    /// The sign of `polynomial`.
    pub fn sign_of(&self, polynomial: &Polynomial, meter: &mut dyn Meter) -> Outcome<i64> {
        if let Some(sign) = self.float_sign(polynomial) {
            return Ok(sign);
        }
        meter.spend(4 * polynomial.terms().len())?;
        if let Some(value) = self.rational_coefficients(polynomial, None, meter)? {
            return Ok(value[0].signum());
        }
        let (rest, _) = substitute(polynomial, |variable| self.get(variable).as_rational(), meter)?;
        self.coordinates(&rest, None).sign(&rest, meter)
    }

    /// The value of `polynomial`, in the form that [`Real::minimal`] gives.
    pub fn value_of(&self, polynomial: &Polynomial, meter: &mut dyn Meter) -> Outcome<Real> {
        self.value_of_quotient(polynomial, &Integer::ONE, meter)
    }

    /// [`Self::value_of`], divided by a positive `denominator`.
    pub fn value_of_quotient(
        &self,
        polynomial: &Polynomial,
        denominator: &Integer,
        meter: &mut dyn Meter,
    ) -> Outcome<Real> {
        if let Some(value) = self.rational_coefficients(polynomial, None, meter)? {
            return Ok((&value[0] / denominator.to_rational()).into());
        }
        let (rest, scale) = substitute(polynomial, |variable| self.get(variable).as_rational(), meter)?;
        self.coordinates(&rest, None).value(&rest, &(&scale * denominator), meter)
    }

    /// The signs of `polynomial` as `free` varies and the other variables keep their values.
    pub fn signs_along(&self, polynomial: &Polynomial, free: Variable, meter: &mut dyn Meter) -> Outcome<Line> {
        meter.spend(4 * polynomial.terms().len())?;
        let Some(coefficients) = self.rational_coefficients(polynomial, Some(free), meter)? else {
            return self.signs_along_irrational(polynomial, free, meter);
        };
        let degree = coefficients.iter().rposition(|number| !number.is_zero()).unwrap_or(0);
        let last = coefficients[degree].signum();
        if degree == 0 {
            return Ok(Line { roots: SmallVec::new(), signs: smallvec![last] });
        } else if degree == 1 {
            let root = -(&coefficients[0] / &coefficients[1]);
            return Ok(Line { roots: smallvec![root.into()], signs: smallvec![-last, last] });
        }
        let dense = Univariate::from_rationals(&coefficients);
        let roots = dense.real_roots(meter)?;
        let signs = if roots.len() == degree {
            (0..=degree).rev().map(|later| if later % 2 == 0 { last } else { -last }).collect()
        } else {
            samples(&roots).iter().map(|sample| dense.sign_at(sample)).collect()
        };
        Ok(Line { roots: roots.into(), signs })
    }

    fn signs_along_irrational(&self, polynomial: &Polynomial, free: Variable, meter: &mut dyn Meter) -> Outcome<Line> {
        let others = |variable| (variable != free).then(|| self.get(variable).as_rational()).flatten();
        let mut coefficients = substitute(polynomial, others, meter)?.0.coefficients(free);
        while let Some(leading) = coefficients.last()
            && self.sign_of(leading, meter)? == 0
        {
            coefficients.pop();
        }
        let rest = Polynomial::from_coefficients(free, &coefficients);
        if coefficients.len() <= 1 {
            return Ok(Line { roots: SmallVec::new(), signs: smallvec![self.sign_of(&rest, meter)?] });
        }
        let candidates = self.coordinates(&rest, Some(free)).candidate_roots(&rest, meter)?;
        let mut signs = Vec::new();
        for sample in samples(&candidates) {
            let (at_sample, _) = substitute(&rest, |variable| (variable == free).then_some(&sample), meter)?;
            signs.push(self.sign_of(&at_sample, meter)?);
        }
        let mut line = Line { roots: SmallVec::new(), signs: smallvec![signs[0]] };
        // A root at which the sign stays is a double one, for which the degree must leave room.
        let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        for (candidate, pair) in candidates.into_iter().zip(signs.windows(2)) {
            if pair[0] != pair[1]
                || changes + 2 < coefficients.len() && self.vanishes(&rest, free, &candidate, meter)?
            {
                line.roots.push(candidate);
                line.signs.push(pair[1]);
            }
        }
        Ok(line)
    }

    /// Whether `polynomial`, which has no rational coordinate, is zero where `free` has this value.
    fn vanishes(&self, polynomial: &Polynomial, free: Variable, value: &Real, meter: &mut dyn Meter) -> Outcome<bool> {
        let (rest, _) = substitute(polynomial, |variable| value.as_rational().filter(|_| variable == free), meter)?;
        let mut coordinates = self.coordinates(&rest, Some(free));
        coordinates.0.extend(value.polynomial().map(|_| (free, value)));
        Ok(coordinates.sign(&rest, meter)? == 0)
    }
}
