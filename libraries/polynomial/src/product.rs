//! Multiplication and exact division.

use crate::packing::Packing;
use crate::{Integer, Meter, Monomial, Outcome, Polynomial};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// What one product of terms costs, apart from its coefficients.
const TERM_TICKS: usize = 8;
/// Up to this many products of terms, packing the monomials does not pay.
const MAX_UNPACKED: usize = 48;

type Terms<Key> = Vec<(Key, Integer)>;

/// What multiplying `terms` by a term with this coefficient costs.
fn row_ticks<Key>(terms: &[(Key, Integer)], coefficient: &Integer) -> usize {
    terms.len() * (TERM_TICKS + coefficient.words() * terms.first().map_or(0, |term| term.1.words()))
}

impl Polynomial {
    /// The product.
    pub fn times(&self, other: &Self, meter: &mut dyn Meter) -> Outcome<Self> {
        let (short, long) = if self.terms.len() <= other.terms.len() { (self, other) } else { (other, self) };
        let is_large = short.terms.len() > 2 && short.terms.len() * long.terms.len() > MAX_UNPACKED;
        if let Some(packing) = is_large.then(|| Packing::for_product(short, long)).flatten() {
            return Ok(packing.unpack(multiply(&packing.pack(short), &packing.pack(long), meter)?));
        }
        let mut terms = Vec::new();
        for (monomial, number) in &short.terms {
            meter.spend(row_ticks(&long.terms, number))?;
            terms.extend(long.terms.iter().map(|term| (monomial.times(&term.0), number * &term.1)));
        }
        Ok(if short.terms.len() == 1 { Self { terms } } else { Self::sum(terms) })
    }

    /// The product of `exponent` copies.
    pub fn power(&self, exponent: u32, meter: &mut dyn Meter) -> Outcome<Self> {
        (0..exponent).try_fold(Self::constant(Integer::ONE), |power, _| power.times(self, meter))
    }

    /// The quotient, if it has integer coefficients and leaves no remainder. `divisor` is not zero.
    pub fn over(&self, divisor: &Self, meter: &mut dyn Meter) -> Outcome<Option<Self>> {
        meter.spend(row_ticks(&self.terms, &divisor.terms[0].1))?;
        if let [(monomial, number)] = &divisor.terms[..] {
            let terms = self.terms.iter().map(|term| Some((term.0.over(monomial)?, term.1.over(number)?)));
            return Ok(terms.collect::<Option<_>>().map(|terms| Self { terms }));
        }
        let Some(packing) = Packing::for_product(self, divisor) else {
            let terms = divide(self.terms.clone(), &divisor.terms, Monomial::times, Monomial::over, meter)?;
            return Ok(terms.map(|terms| Self { terms }));
        };
        let (times, over) =
            (|left: &u128, right: &u128| left + right, |left: &u128, right: &u128| packing.over(*left, *right));
        Ok(divide(packing.pack(self), &packing.pack(divisor), times, over, meter)?.map(|terms| packing.unpack(terms)))
    }

    /// The quotient by what is known to be a divisor.
    pub(crate) fn without(&self, factor: &Self, meter: &mut dyn Meter) -> Outcome<Self> {
        Ok(self.over(factor, meter)?.expect("a factor divides"))
    }
}

fn multiply(short: &[(u128, Integer)], long: &[(u128, Integer)], meter: &mut dyn Meter) -> Outcome<Terms<u128>> {
    let mut sums = FxHashMap::with_capacity_and_hasher(4 * long.len(), Default::default());
    for (key, number) in short {
        meter.spend(row_ticks(long, number))?;
        for term in long {
            sums.entry(key + term.0).or_insert(Integer::ZERO).add_product(number, &term.1);
        }
    }
    let mut terms: Vec<_> = sums.into_iter().filter(|term| !term.1.is_zero()).collect();
    terms.sort_unstable_by_key(|term| Reverse(term.0));
    Ok(terms)
}

fn divide<Key: Ord>(
    dividend: Terms<Key>,
    divisor: &[(Key, Integer)],
    times: impl Fn(&Key, &Key) -> Key,
    over: impl Fn(&Key, &Key) -> Option<Key>,
    meter: &mut dyn Meter,
) -> Outcome<Option<Terms<Key>>> {
    let (mut rest, mut quotient) = (dividend.into_iter().collect::<BTreeMap<_, _>>(), Vec::new());
    while let Some((key, number)) = rest.pop_last() {
        if number.is_zero() {
            continue;
        }
        let Some((key, number)) = over(&key, &divisor[0].0).zip(number.over(&divisor[0].1)) else { return Ok(None) };
        meter.spend(row_ticks(divisor, &number))?;
        let negated = -&number;
        for term in &divisor[1..] {
            rest.entry(times(&key, &term.0)).or_insert(Integer::ZERO).add_product(&negated, &term.1);
        }
        quotient.push((key, number));
    }
    Ok(Some(quotient))
}
