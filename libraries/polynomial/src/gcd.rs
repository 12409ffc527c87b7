//! Greatest common divisors in many variables, and the factors that they reveal.
//!
//! Nearly all pairs are coprime, which one image modulo a prime proves. The others pay for a
//! sequence of primitive remainders.

use crate::meter::attempt;
use crate::modular::{Field, Residues, trimmed};
use crate::{Integer, Meter, Monomial, Outcome, Polynomial, Variable};

/// The work that looking for one factor is worth.
const SPLIT_TICKS: usize = 2_000_000;

impl Polynomial {
    fn one() -> Self {
        Self::constant(Integer::ONE)
    }

    /// The greatest monomial that divides it.
    fn monomial_content(&self) -> Monomial {
        let mut content = self.terms.last().map(|term| term.0.clone()).unwrap_or_default();
        for (monomial, _) in &self.terms {
            if content.powers().is_empty() {
                break;
            }
            content = content.gcd(monomial);
        }
        content
    }

    /// Its image modulo a prime, with arbitrary but fixed numbers for all but `variable`.
    fn image(&self, variable: Variable) -> Residues {
        let field = Field::LARGE;
        let mut image = vec![0; self.degree(variable) as usize + 1];
        for (monomial, number) in &self.terms {
            let others = monomial.powers().iter().filter(|power| power.0 != variable);
            let value = others.fold(number.residue(field.0), |product, &(other, exponent)| {
                product * field.raise(fastrand::Rng::with_seed(other.0.into()).u64(..field.0), exponent.into())
                    % field.0
            });
            let sum = &mut image[monomial.degree(variable) as usize];
            *sum = (*sum + value) % field.0;
        }
        trimmed(image)
    }

    /// A bound on the degree in `variable` of its gcd with `other`.
    fn common_degree(&self, other: &Self, variable: Variable) -> u32 {
        let (image, degree) = (self.image(variable), self.degree(variable));
        if image.len() <= degree as usize {
            return degree.min(other.degree(variable));
        }
        Field::LARGE.gcd(image, other.image(variable)).len() as u32 - 1
    }

    /// The primitive gcd of `start` and of its coefficients in `variable`.
    fn content_with(&self, start: Self, variable: Variable, meter: &mut dyn Meter) -> Outcome<Self> {
        let mut coefficients = self.coefficients(variable);
        coefficients.sort_by_key(|coefficient| coefficient.terms.len());
        coefficients.iter().try_fold(start, |content, coefficient| content.gcd(coefficient, meter))
    }

    fn without_content(&self, variable: Variable, meter: &mut dyn Meter) -> Outcome<Self> {
        Ok(self.without(&self.content_with(Self::default(), variable, meter)?, meter)?.primitive())
    }

    /// The primitive greatest common divisor.
    pub fn gcd(&self, other: &Self, meter: &mut dyn Meter) -> Outcome<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).primitive());
        }
        if self.terms.len() == 1 || other.terms.len() == 1 {
            return Ok(Self { terms: vec![(self.monomial_content().gcd(&other.monomial_content()), Integer::ONE)] });
        }
        let (mut shared, others) = (self.variables(), other.variables());
        shared.retain(|variable| others.binary_search(variable).is_ok());
        let (mut main, mut absent) = (None, None);
        for &variable in &shared {
            meter.spend(8 * (self.terms.len() + other.terms.len()))?;
            let cost = self.degree(variable).min(other.degree(variable));
            match self.common_degree(other, variable) {
                0 => absent = Some(variable),
                degree if main.is_none_or(|(least, _)| cost - degree < least) => main = Some((cost - degree, variable)),
                _ => {}
            }
        }
        let Some((_, variable)) = main else { return Ok(Self::one()) };
        let is_private = |variable: &Variable| shared.binary_search(variable).is_err();
        if let Some(absent) = absent.or_else(|| self.variables().into_iter().chain(others).find(is_private)) {
            let (mut coefficients, content) = (self.coefficients(absent), Self::default());
            coefficients.extend(other.coefficients(absent));
            coefficients.sort_by_key(|coefficient| coefficient.terms.len());
            return coefficients.iter().try_fold(content, |content, coefficient| content.gcd(coefficient, meter));
        }
        let content = other.content_with(self.content_with(Self::default(), variable, meter)?, variable, meter)?;
        let (low, high) = if self.degree(variable) <= other.degree(variable) { (self, other) } else { (other, self) };
        let (mut dividend, mut divisor) = (high.clone(), low.without_content(variable, meter)?);
        loop {
            let rest = dividend.pseudo_remainder(&divisor, variable, meter)?;
            if rest.is_zero() {
                return divisor.times(&content, meter);
            }
            (dividend, divisor) = (divisor, rest.without_content(variable, meter)?);
        }
    }

    /// A proper divisor, if a content, a repeated factor or a single variable reveals one.
    fn divisor(&self, meter: &mut dyn Meter) -> Outcome<Option<Self>> {
        let mut variables = self.variables();
        variables.sort_by_cached_key(|&variable| self.degree(variable));
        let first = variables[0];
        if variables.len() == 1 && self.degree(first) > 1 {
            let factor = self.to_univariate().irreducible_factors(meter)?.swap_remove(0);
            return Ok(Some(Self::from_univariate(&factor, first)).filter(|factor| factor != self));
        }
        for &variable in &variables {
            let content = self.content_with(Self::default(), variable, meter)?;
            if !content.is_constant() {
                return Ok(Some(content));
            }
            if self.degree(variable) == 1 {
                return Ok(None);
            }
        }
        Ok(Some(self.gcd(&self.derivative(first), meter)?).filter(|repeated| !repeated.is_constant()))
    }

    /// Distinct primitive factors with their multiplicities, whose product is its primitive part.
    ///
    /// Unless finding that out costs too much, each is square-free, has no factor that lacks one
    /// of its variables, and is irreducible if it has just one.
    pub fn factors(&self, meter: &mut dyn Meter) -> Outcome<Vec<(Self, u32)>> {
        let content = self.monomial_content();
        let mut factors: Vec<_> = content.powers().iter().map(|power| (Self::variable(power.0), power.1)).collect();
        let mut open = vec![self.without(&Self { terms: vec![(content, Integer::ONE)] }, meter)?.primitive()];
        while let Some(part) = open.pop() {
            if part.is_constant() {
                continue;
            }
            if let Some(known) = factors.iter_mut().find(|known| known.0 == part) {
                known.1 += 1;
            } else if let Some(divisor) = attempt(meter, SPLIT_TICKS, |meter| part.divisor(meter))?.flatten() {
                open.extend([part.without(&divisor, meter)?, divisor]);
            } else {
                factors.push((part, 1));
            }
        }
        Ok(factors)
    }
}
