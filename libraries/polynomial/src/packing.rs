//! Monomials as numbers, which multiply by addition and compare in one step.

use crate::{Integer, Monomial, Polynomial, Variable};

/// A field of bits for each variable, the greatest variable highest, with a spare bit above each.
pub(crate) struct Packing {
    /// Ascending: the variable, where its field starts, and its width.
    fields: Vec<(Variable, u32, u32)>,
    spare: u128,
}

impl Packing {
    /// One with room for the product of both, if that fits.
    pub(crate) fn for_product(left: &Polynomial, right: &Polynomial) -> Option<Self> {
        let mut variables = [left.variables(), right.variables()].concat();
        variables.sort_unstable();
        variables.dedup();
        let (mut packing, mut start) = (Self { fields: Vec::new(), spare: 0 }, 0);
        for variable in variables {
            let width = (left.degree(variable) + right.degree(variable)).ilog2() + 1;
            packing.fields.push((variable, start, width));
            packing.spare |= 1_u128.checked_shl(start + width)?;
            start += width + 1;
        }
        Some(packing)
    }

    pub(crate) fn pack(&self, polynomial: &Polynomial) -> Vec<(u128, Integer)> {
        let start = |variable| self.fields[self.fields.partition_point(|field| field.0 < variable)].1;
        let key =
            |monomial: &Monomial| monomial.powers().iter().map(|power| u128::from(power.1) << start(power.0)).sum();
        polynomial.terms.iter().map(|(monomial, number)| (key(monomial), number.clone())).collect()
    }

    /// The `terms` are in descending order.
    pub(crate) fn unpack(&self, terms: Vec<(u128, Integer)>) -> Polynomial {
        let monomial = |key: u128| {
            let powers = self
                .fields
                .iter()
                .rev()
                .map(|&(variable, start, width)| (variable, (key >> start) as u32 & ((1 << width) - 1)));
            Monomial(powers.filter(|power| power.1 > 0).collect())
        };
        Polynomial { terms: terms.into_iter().map(|(key, number)| (monomial(key), number)).collect() }
    }

    /// The quotient, unless `key` has outgrown its fields or one of them has to borrow.
    pub(crate) fn over(&self, key: u128, divisor: u128) -> Option<u128> {
        key.checked_sub(divisor).filter(|quotient| (key | quotient) & self.spare == 0)
    }
}
