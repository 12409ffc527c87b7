//! Dense polynomials over a prime field, and their factors (Cantor and Zassenhaus, "A New
//! Algorithm for Factoring Polynomials over Finite Fields").

use crate::{Integer, Meter, Outcome};

/// Coefficients, the lowest first and the last not zero.
pub(crate) type Residues = Vec<u64>;

/// The integers modulo an odd prime below 2^24, so that a word holds a long sum of products unreduced.
#[derive(Clone, Copy)]
pub(crate) struct Field(pub(crate) u64);

/// How many products of residues a word can add up.
const MAX_LENGTH: usize = 1 << 15;

pub(crate) fn trimmed(mut residues: Residues) -> Residues {
    residues.truncate(residues.iter().rposition(|&residue| residue != 0).map_or(0, |last| last + 1));
    residues
}

impl Field {
    /// So large that an image seldom has a factor by accident.
    pub(crate) const LARGE: Self = Self((1 << 24) - 3);

    pub(crate) fn image(self, coefficients: &[Integer]) -> Residues {
        trimmed(coefficients.iter().map(|coefficient| coefficient.residue(self.0)).collect())
    }

    pub(crate) fn raise(self, base: u64, exponent: u64) -> u64 {
        let bits = (0..64 - exponent.leading_zeros()).rev();
        bits.fold(1, |power, bit| power * power % self.0 * if exponent >> bit & 1 == 1 { base } else { 1 } % self.0)
    }

    pub(crate) fn monic(self, mut residues: Residues) -> Residues {
        if let Some(&leading) = residues.last().filter(|&&leading| leading != 1) {
            let inverse = self.raise(leading, self.0 - 2);
            residues.iter_mut().for_each(|residue| *residue = *residue * inverse % self.0);
        }
        residues
    }

    fn minus(self, left: &[u64], right: &[u64]) -> Residues {
        let at = |residues: &[u64], position: usize| residues.get(position).copied().unwrap_or(0);
        let positions = 0..left.len().max(right.len());
        trimmed(positions.map(|position| (at(left, position) + self.0 - at(right, position)) % self.0).collect())
    }

    fn reduce(self, sums: &mut [u64]) {
        sums.iter_mut().for_each(|sum| *sum %= self.0);
    }

    pub(crate) fn times(self, left: &[u64], right: &[u64]) -> Residues {
        let mut product = vec![0; left.len() + right.len()];
        for (shift, factor) in left.iter().enumerate() {
            for (sum, other) in product[shift..].iter_mut().zip(right) {
                *sum += factor * other;
            }
            if (shift + 1).is_multiple_of(MAX_LENGTH) {
                self.reduce(&mut product);
            }
        }
        self.reduce(&mut product);
        trimmed(product)
    }

    /// The quotient and the remainder by a monic `divisor`.
    pub(crate) fn divide(self, mut rest: Residues, divisor: &[u64]) -> (Residues, Residues) {
        let degree = divisor.len() - 1;
        for top in (degree..rest.len()).rev() {
            rest[top] %= self.0;
            let factor = self.0 - rest[top];
            for (sum, other) in rest[top - degree..top].iter_mut().zip(divisor) {
                *sum += factor * other;
            }
            if (top + 1).is_multiple_of(MAX_LENGTH) {
                self.reduce(&mut rest);
            }
        }
        rest.iter_mut().take(degree).for_each(|sum| *sum %= self.0);
        (rest.split_off(degree.min(rest.len())), trimmed(rest))
    }

    pub(crate) fn gcd(self, mut left: Residues, mut right: Residues) -> Residues {
        while !right.is_empty() {
            let divisor = self.monic(right);
            (right, left) = (self.divide(left, &divisor).1, divisor);
        }
        self.monic(left)
    }

    /// The inverse of `element` modulo a monic polynomial that is coprime to it.
    pub(crate) fn inverse(self, element: Residues, modulus: &[u64]) -> Residues {
        // In each pair, the second times `element` is congruent to the first.
        let (mut old, mut new) = ((modulus.to_vec(), Vec::new()), (self.divide(element, modulus).1, vec![1]));
        while let Some(&leading) = new.0.last() {
            let scale = [self.raise(leading, self.0 - 2)];
            let monic = (self.times(&new.0, &scale), self.times(&new.1, &scale));
            let (quotient, rest) = self.divide(old.0, &monic.0);
            new = (rest, self.minus(&old.1, &self.times(&quotient, &monic.1)));
            old = monic;
        }
        old.1
    }

    fn power(self, base: &[u64], exponent: u64, modulus: &[u64], meter: &mut dyn Meter) -> Outcome<Residues> {
        let mut power = vec![1];
        for bit in (0..64 - exponent.leading_zeros()).rev() {
            meter.spend(modulus.len().pow(2))?;
            power = self.divide(self.times(&power, &power), modulus).1;
            if exponent >> bit & 1 == 1 {
                power = self.divide(self.times(&power, base), modulus).1;
            }
        }
        Ok(power)
    }

    /// Whether a monic polynomial has a root.
    pub(crate) fn has_root(self, monic: Residues, meter: &mut dyn Meter) -> Outcome<bool> {
        let frobenius = self.power(&[0, 1], self.0, &monic, meter)?;
        Ok(self.gcd(monic, self.minus(&frobenius, &[0, 1])).len() > 1)
    }

    /// The irreducible factors of a monic and square-free polynomial.
    pub(crate) fn factors(self, mut rest: Residues, meter: &mut dyn Meter) -> Outcome<Vec<Residues>> {
        let (mut factors, mut frobenius, mut degree) = (Vec::new(), vec![0, 1], 1);
        while rest.len() > 2 * degree {
            frobenius = self.power(&frobenius, self.0, &rest, meter)?;
            let of_degree = self.gcd(rest.clone(), self.minus(&frobenius, &[0, 1]));
            rest = self.divide(rest, &of_degree).0;
            self.split(of_degree, degree, &mut factors, meter)?;
            degree += 1;
        }
        factors.extend((rest.len() > 1).then_some(rest));
        Ok(factors)
    }

    /// Pushes the factors of `product`, which all have this `degree`.
    fn split(self, product: Residues, degree: usize, into: &mut Vec<Residues>, meter: &mut dyn Meter) -> Outcome<()> {
        let (mut open, mut random) = (vec![product], fastrand::Rng::with_seed(0));
        while let Some(product) = open.pop() {
            if product.len() <= degree + 1 {
                into.extend((product.len() > 1).then_some(product));
                continue;
            }
            // The norm of a random element is a square modulo about half of the factors.
            let mut conjugate = trimmed((1..product.len()).map(|_| random.u64(..self.0)).collect());
            let mut norm = conjugate.clone();
            for _ in 1..degree {
                conjugate = self.power(&conjugate, self.0, &product, meter)?;
                norm = self.divide(self.times(&norm, &conjugate), &product).1;
            }
            let character = self.power(&norm, self.0 / 2, &product, meter)?;
            let part = self.gcd(product.clone(), self.minus(&character, &[1]));
            open.extend([self.divide(product, &part).0, part]);
        }
        Ok(())
    }
}
