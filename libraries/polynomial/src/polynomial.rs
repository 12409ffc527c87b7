//! Sparse polynomials in many variables, and the operations that take linear time.

use crate::{Integer, Monomial, Univariate, Variable};
use std::ops::{Add, Neg, Sub};

/// A polynomial with integer coefficients. Each has one representation.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    /// The greatest monomial comes first, and no coefficient is zero.
    pub(crate) terms: Vec<(Monomial, Integer)>,
}

impl Polynomial {
    /// The sum of `terms`, in any order.
    pub fn sum(mut terms: Vec<(Monomial, Integer)>) -> Self {
        // The stable sort merges the runs that sums and products leave.
        terms.sort_by(|left, right| right.0.cmp(&left.0));
        terms.dedup_by(|later, kept| {
            let is_alike = later.0 == kept.0;
            if is_alike {
                kept.1 = &kept.1 + &later.1;
            }
            is_alike
        });
        terms.retain(|term| !term.1.is_zero());
        Self { terms }
    }

    /// A number.
    pub fn constant(number: Integer) -> Self {
        Self::sum(vec![(Monomial::default(), number)])
    }

    /// A variable.
    pub fn variable(variable: Variable) -> Self {
        Self { terms: vec![(Monomial::power(variable, 1), Integer::ONE)] }
    }

    /// Its monomials with their nonzero coefficients, the greatest first.
    #[inline]
    pub fn terms(&self) -> &[(Monomial, Integer)] {
        &self.terms
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether it has no variable.
    pub fn is_constant(&self) -> bool {
        self.terms.first().is_none_or(|term| term.0.powers().is_empty())
    }

    /// Whether it has no other variable than this.
    pub fn is_only_in(&self, variable: Variable) -> bool {
        self.terms.iter().all(|term| term.0.powers().iter().all(|power| power.0 == variable))
    }

    /// Its variables, in ascending order.
    pub fn variables(&self) -> Vec<Variable> {
        let mut variables: Vec<_> = self.terms.iter().flat_map(|term| term.0.powers()).map(|power| power.0).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// The greatest exponent of `variable`.
    pub fn degree(&self, variable: Variable) -> u32 {
        self.terms.iter().map(|term| term.0.degree(variable)).max().unwrap_or(0)
    }

    /// The greatest sum of the exponents in a monomial.
    pub fn total_degree(&self) -> u32 {
        self.terms.iter().map(|term| term.0.powers().iter().map(|power| power.1).sum()).max().unwrap_or(0)
    }

    /// What multiplies this power of `variable`.
    pub fn coefficient(&self, variable: Variable, exponent: u32) -> Self {
        let terms = self.terms.iter().filter(|term| term.0.degree(variable) == exponent);
        Self { terms: terms.map(|term| (term.0.only(|other| other != variable), term.1.clone())).collect() }
    }

    /// What multiplies each power of `variable`, the lowest first. Zero has none.
    pub(crate) fn coefficients(&self, variable: Variable) -> Vec<Self> {
        let mut coefficients = vec![Self::default(); self.degree(variable) as usize + usize::from(!self.is_zero())];
        for (monomial, number) in &self.terms {
            let rest = monomial.only(|other| other != variable);
            coefficients[monomial.degree(variable) as usize].terms.push((rest, number.clone()));
        }
        coefficients
    }

    pub(crate) fn from_coefficients(variable: Variable, coefficients: &[Self]) -> Self {
        let raised = (0..).zip(coefficients).flat_map(|(exponent, coefficient)| {
            let power = Monomial::power(variable, exponent);
            coefficient.terms.iter().map(move |term| (term.0.times(&power), term.1.clone()))
        });
        Self::sum(raised.collect())
    }

    /// The terms in which `variable` has an exponent below this one.
    pub fn truncated(&self, variable: Variable, exponent: u32) -> Self {
        Self { terms: self.terms.iter().filter(|term| term.0.degree(variable) < exponent).cloned().collect() }
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: Variable) -> Self {
        let power = Monomial::power(variable, 1);
        let lowered = self.terms.iter().filter_map(|(monomial, number)| {
            Some((monomial.over(&power)?, number * &i64::from(monomial.degree(variable)).into()))
        });
        Self { terms: lowered.collect() }
    }

    /// The product with a number.
    pub fn scaled(&self, factor: &Integer) -> Self {
        let terms = self.terms.iter().filter(|_| !factor.is_zero());
        Self { terms: terms.map(|term| (term.0.clone(), &term.1 * factor)).collect() }
    }

    /// The sign of the first coefficient.
    pub fn leading_sign(&self) -> i64 {
        self.terms.first().map_or(0, |term| term.1.signum())
    }

    /// The multiple whose coefficients are coprime, and the first positive.
    pub fn primitive(mut self) -> Self {
        let content = &Integer::content(self.terms.iter().map(|term| &term.1)) * &self.leading_sign().into();
        if !content.is_one() {
            self.terms.iter_mut().for_each(|term| term.1 = &term.1 / &content);
        }
        self
    }

    /// The same in dense form. It must have at most one variable.
    pub fn to_univariate(&self) -> Univariate {
        let mut coefficients = vec![Integer::ZERO; self.total_degree() as usize + 1];
        for (monomial, number) in &self.terms {
            coefficients[monomial.powers().first().map_or(0, |power| power.1 as usize)] = number.clone();
        }
        Univariate::new(coefficients)
    }

    /// `dense`, in `variable`.
    pub fn from_univariate(dense: &Univariate, variable: Variable) -> Self {
        let terms = (0..).zip(dense.coefficients());
        Self::sum(terms.map(|(exponent, number)| (Monomial::power(variable, exponent), number.clone())).collect())
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        Polynomial::sum([&self.terms[..], &other.terms].concat())
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        let negated = other.terms.iter().map(|term| (term.0.clone(), -&term.1));
        Polynomial::sum(self.terms.iter().cloned().chain(negated).collect())
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self.scaled(&(-1).into())
    }
}
