//! Pseudo-division and subresultants (Ducos, "Optimizations of the Subresultant Algorithm").

use crate::{Meter, Outcome, Polynomial, Variable};

/// The coefficients in one variable, the lowest first and the last not zero.
type Dense = Vec<Polynomial>;

fn pseudo_remainder(mut rest: Dense, divisor: &[Polynomial], meter: &mut dyn Meter) -> Outcome<Dense> {
    let (leading, lower) = divisor.split_last().expect("the divisor is not zero");
    while rest.len() > lower.len() {
        let top = rest.pop().expect("it is longer than another");
        let shift = rest.len() - lower.len();
        for (position, coefficient) in rest.iter_mut().enumerate() {
            *coefficient = coefficient.times(leading, meter)?;
            if position >= shift && !top.is_zero() {
                *coefficient = &*coefficient - &top.times(&lower[position - shift], meter)?;
            }
        }
    }
    rest.truncate(rest.iter().rposition(|coefficient| !coefficient.is_zero()).map_or(0, |last| last + 1));
    Ok(rest)
}

impl Polynomial {
    /// The remainder in `variable` of `aᵏ·self`, where `a` is the leading coefficient of `divisor`,
    /// and `k` is one more than the difference of the degrees, or 0 if that is negative.
    pub fn pseudo_remainder(&self, divisor: &Self, variable: Variable, meter: &mut dyn Meter) -> Outcome<Self> {
        let rest = pseudo_remainder(self.coefficients(variable), &divisor.coefficients(variable), meter)?;
        Ok(Self::from_coefficients(variable, &rest))
    }

    /// The principal subresultant coefficients up to sign, from the resultant upwards, for each
    /// index below both degrees. Where a leading coefficient does not vanish, the degree of the
    /// gcd is the index of the first one that does not.
    pub fn subresultants(&self, other: &Self, variable: Variable, meter: &mut dyn Meter) -> Outcome<Vec<Self>> {
        let (mut first, mut upper) = (self.coefficients(variable), other.coefficients(variable));
        if first.len() < upper.len() {
            std::mem::swap(&mut first, &mut upper);
        }
        let mut principal = vec![Self::default(); upper.len() - 1];
        let mut scale = upper[upper.len() - 1].power((first.len() - upper.len()) as u32, meter)?;
        let mut lower = pseudo_remainder(first, &upper, meter)?;
        while let Some(leading) = lower.last() {
            let gap = (upper.len() - lower.len()) as u32;
            // Across a gap in the degrees, the regular subresultant is a multiple of the defective one.
            let mut regular = lower.clone();
            if gap > 1 {
                let (top, bottom) = (leading.power(gap - 1, meter)?, scale.power(gap - 1, meter)?);
                for coefficient in &mut regular {
                    *coefficient = coefficient.times(&top, meter)?.without(&bottom, meter)?;
                }
            }
            let degree = lower.len() - 1;
            principal[degree] = regular[degree].clone();
            if degree == 0 {
                break;
            }
            let divisor = scale.power(gap, meter)?.times(&upper[upper.len() - 1], meter)?;
            let next = pseudo_remainder(upper, &lower, meter)?;
            lower = next.iter().map(|coefficient| coefficient.without(&divisor, meter)).collect::<Outcome<_>>()?;
            (scale, upper) = (regular[degree].clone(), regular);
        }
        Ok(principal)
    }
}
