//! Irreducible factors in one variable: factor modulo a prime, lift, and recombine (Zassenhaus,
//! "On Hensel Factorization I").

use crate::modular::{Field, Residues};
use crate::{Integer, Meter, Outcome, Univariate};

const FIRST_PRIME: u64 = 1009;
/// Of this many primes, the one with the fewest factors is used.
const PRIMES_TRIED: usize = 3;
/// For unrelated numbers, about one prime in the product of their degrees shows that they are.
const PRIMES_PER_DEGREE: usize = 8;
/// What a product of big numbers and its reduction cost, apart from their length.
const STEP_TICKS: usize = 100;

fn fields() -> impl Iterator<Item = Field> {
    let is_prime = |&odd: &u64| (3..=odd.isqrt()).all(|divisor| !odd.is_multiple_of(divisor));
    (FIRST_PRIME..).step_by(2).filter(is_prime).map(Field)
}

impl Univariate {
    /// Its distinct irreducible factors, each primitive with a positive leading coefficient.
    pub fn irreducible_factors(&self, meter: &mut dyn Meter) -> Outcome<Vec<Self>> {
        if self.degree() == 0 {
            return Ok(Vec::new());
        }
        let whole = self.square_free(meter)?;
        let (field, images) = whole.modular_factors(meter)?;
        if images.len() == 1 {
            return Ok(vec![whole]);
        }
        let (lifted, modulus) = whole.lift(field, &images, meter)?;
        whole.recombine(lifted, &modulus, meter)
    }

    /// Whether some prime shows that it stays irreducible once a root of the irreducible `other` is adjoined.
    ///
    /// A simple root of `other` modulo a prime lifts to the p-adic numbers, and what is irreducible
    /// modulo that prime is so over all of those.
    pub(crate) fn stays_irreducible(&self, other: &Self, meter: &mut dyn Meter) -> Outcome<bool> {
        for field in fields().take(PRIMES_PER_DEGREE * self.degree() * other.degree()) {
            if let Some(own) = self.faithful_image(field, meter)?
                && field.factors(own, meter)?.len() == 1
                && let Some(image) = other.faithful_image(field, meter)?
                && field.has_root(image, meter)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Its monic image, if that has the same degree and is square-free.
    fn faithful_image(&self, field: Field, meter: &mut dyn Meter) -> Outcome<Option<Residues>> {
        meter.spend(self.ticks())?;
        let image = field.image(&self.0);
        let is_faithful =
            image.len() == self.0.len() && field.gcd(image.clone(), field.image(&self.derivative().0)).len() == 1;
        Ok(is_faithful.then(|| field.monic(image)))
    }

    fn modular_factors(&self, meter: &mut dyn Meter) -> Outcome<(Field, Vec<Residues>)> {
        let mut found = Vec::new();
        for field in fields() {
            let Some(image) = self.faithful_image(field, meter)? else { continue };
            let factors = field.factors(image, meter)?;
            let is_enough = factors.len() <= 3 || found.len() + 1 == PRIMES_TRIED;
            found.push((field, factors));
            if is_enough {
                break;
            }
        }
        Ok(found.into_iter().min_by_key(|(_, factors)| factors.len()).expect("few primes divide a discriminant"))
    }

    /// Monic factors modulo a power of the prime that exceeds Mignotte's bound, and that power.
    fn lift(&self, field: Field, images: &[Residues], meter: &mut dyn Meter) -> Outcome<(Vec<Self>, Integer)> {
        let whole = field.image(&self.0);
        let inverses: Vec<_> =
            images.iter().map(|image| field.inverse(field.divide(whole.clone(), image).0, image)).collect();
        let integers = |residues: &[u64]| Self(residues.iter().map(|&residue| (residue as i64).into()).collect());
        let mut lifted: Vec<Self> = images.iter().map(|image| integers(image)).collect();
        let prime = Integer::from(field.0 as i64);
        let enough = self.bits() + self.leading().bits() + 2 * self.degree() + 2;
        let mut modulus = prime.clone();
        while modulus.bits() <= enough {
            meter.spend((self.0.len() * modulus.words()).pow(2))?;
            let product = lifted.iter().fold(Self(vec![self.leading().clone()]), |product, next| product.times(next));
            let error: Vec<_> = self.0.iter().zip(&product.0).map(|(wanted, got)| &(wanted - got) / &modulus).collect();
            let error = field.image(&error);
            for ((factor, image), inverse) in lifted.iter_mut().zip(images).zip(&inverses) {
                let correction = integers(&field.divide(field.times(&error, inverse), image).1);
                factor.0.iter_mut().zip(&correction.0).for_each(|(sum, digit)| *sum = &*sum + &(digit * &modulus));
            }
            modulus = &modulus * &prime;
        }
        Ok((lifted, modulus))
    }

    /// Tries the products of the `lifted` factors as divisors, those of few factors first.
    fn recombine(mut self, mut lifted: Vec<Self>, modulus: &Integer, meter: &mut dyn Meter) -> Outcome<Vec<Self>> {
        let (mut factors, mut chosen) = (Vec::new(), vec![0]);
        while 2 * chosen.len() <= lifted.len() {
            let members = chosen.iter().map(|&position| &lifted[position]);
            if let Some((candidate, rest)) = self.split_by(members, modulus, meter)? {
                chosen.iter().rev().for_each(|&position| drop(lifted.remove(position)));
                factors.push(candidate);
                (self, chosen) = (rest, (0..chosen.len()).collect());
            } else {
                next_subset(&mut chosen, lifted.len());
            }
        }
        factors.push(self);
        Ok(factors)
    }

    /// The factor that is the product of `members` modulo `modulus`, if there is one, and its cofactor.
    fn split_by<'a>(
        &self,
        members: impl ExactSizeIterator<Item = &'a Self> + Clone,
        modulus: &Integer,
        meter: &mut dyn Meter,
    ) -> Outcome<Option<(Self, Self)>> {
        meter.spend(members.len() * (STEP_TICKS + modulus.words().pow(2)))?;
        // The constant terms alone rule out nearly every product.
        let constant =
            members.clone().fold(self.leading().clone(), |product, next| (&product * &next.0[0]).centred(modulus));
        let multiple = self.leading() * &self.0[0];
        if !multiple.is_zero() && (constant.is_zero() || multiple.over(&constant).is_none()) {
            return Ok(None);
        }
        meter.spend(self.ticks() * modulus.words() * members.len())?;
        let product = members.fold(Self(vec![self.leading().clone()]), |product, next| {
            Self(product.times(next).0.iter().map(|sum| sum.centred(modulus)).collect())
        });
        let candidate = product.primitive();
        Ok(self.over(&candidate).map(|rest| (candidate, rest)))
    }
}

/// Steps through the subsets of `0..count`, by size and then in lexicographic order.
fn next_subset(chosen: &mut Vec<usize>, count: usize) {
    let size = chosen.len();
    match (0..size).rfind(|&place| chosen[place] + size - place < count) {
        Some(place) => {
            let first = chosen[place] + 1;
            chosen[place..].iter_mut().zip(first..).for_each(|(member, next)| *member = next);
        }
        None => *chosen = (0..=size).collect(),
    }
}
