//! Products of variables.

use smallvec::SmallVec;

/// A variable, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(pub u32);

impl Variable {
    /// Its number, as a position in a table.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A product of powers. The greatest variable comes first, so the derived order is lexicographic.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(pub(crate) SmallVec<[(Variable, u32); 4]>);

impl Clone for Monomial {
    #[inline]
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

impl Monomial {
    /// One variable, raised to `exponent`.
    pub fn power(variable: Variable, exponent: u32) -> Self {
        Self((exponent > 0).then_some((variable, exponent)).into_iter().collect())
    }

    /// Each variable with its positive exponent.
    #[inline]
    pub fn powers(&self) -> &[(Variable, u32)] {
        &self.0
    }

    #[inline]
    pub(crate) fn degree(&self, variable: Variable) -> u32 {
        self.0.iter().find(|power| power.0 == variable).map_or(0, |power| power.1)
    }

    /// The powers of the variables that `keep` selects.
    #[inline]
    pub(crate) fn only(&self, keep: impl Fn(Variable) -> bool) -> Self {
        Self(self.0.iter().copied().filter(|power| keep(power.0)).collect())
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let (mut product, mut rest) = (SmallVec::new(), &other.0[..]);
        for &(variable, mut exponent) in &self.0 {
            while let [first, later @ ..] = rest
                && first.0 >= variable
            {
                if first.0 == variable {
                    exponent += first.1
                } else {
                    product.push(*first)
                }
                rest = later;
            }
            product.push((variable, exponent));
        }
        product.extend_from_slice(rest);
        Self(product)
    }

    /// The quotient, if it is a monomial.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        let divides = divisor.0.iter().all(|&(variable, exponent)| self.degree(variable) >= exponent);
        let lowered = self.0.iter().map(|&(variable, exponent)| (variable, exponent - divisor.degree(variable)));
        divides.then(|| Self(lowered.filter(|power| power.1 > 0).collect()))
    }

    pub(crate) fn gcd(&self, other: &Self) -> Self {
        let least = self.0.iter().map(|&(variable, exponent)| (variable, exponent.min(other.degree(variable))));
        Self(least.filter(|power| power.1 > 0).collect())
    }
}
