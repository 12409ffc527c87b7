//! Wide products, quotients and remainders start as unknown bits (Niemetz, Preiner and Zohar,
//! "Scalable Bit-Blasting with Abstractions").
//!
//! While the candidate model gets one wrong, it is refined: first by the properties that the model
//! violates, which are linear in size, then by instances at the model's values, and last by its circuit.

use super::blast::{Blaster, may_grow};
use super::properties::properties;
use super::{INSTANCE, PROPERTY, REFINEMENT};
use crate::bits::Bits;
use crate::circuit::{Circuit, Purpose, Wire, Word};
use cdsat_plugin_api::{Literal, Rule, Search, Term};

/// An operation gets one instance for so many of its bits, up to the limit.
const BITS_PER_INSTANCE: usize = 8;
const MAX_INSTANCES: usize = 16;
/// From this one on, four instances of a product cover all powers of two.
const FIRST_SHIFT_INSTANCE: usize = 3;
/// So many of the lowest bits of a product are made exact at first, and then twice as many each time.
const FIRST_EXACT_BITS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Product,
    Quotient,
    Remainder,
}

pub(super) struct Abstraction {
    term: Term,
    operation: Operation,
    left: Word,
    right: Word,
    result: Word,
    /// Made when it is first refined.
    properties: Vec<Wire>,
    instances: usize,
    exact_bits: usize,
}

fn known(word: &[Wire]) -> Option<Bits> {
    word.iter().all(|bit| bit.is_constant()).then(|| Bits::from_bits(word.iter().map(|&bit| bit == Wire::TRUE)))
}

impl Operation {
    fn compute(self, left: &Bits, right: &Bits) -> Bits {
        match self {
            Self::Product => left.times(right),
            Self::Quotient => left.quotient(right),
            Self::Remainder => left.remainder(right),
        }
    }

    /// About twice the number of adder cells in its circuit.
    fn cost(self, left: &[Wire], right: &[Wire]) -> u64 {
        let significant = |word: &[Wire]| word.iter().filter(|&&bit| bit != Wire::FALSE).count() as u64;
        match (self, known(right)) {
            (Self::Product, Some(factor)) => {
                significant(left) * u64::from(factor.xor(&factor.shifted_left(1)).count_ones()) / 2
            }
            (Self::Product, None) => significant(left) * significant(right),
            (_, divisor) => {
                significant(left) * divisor.map_or(significant(left), |one| (one.width() - one.leading_zeros()).into())
            }
        }
    }

    fn circuit(self, circuit: &mut Circuit, search: &mut Search, left: &[Wire], right: &[Wire]) -> Option<Word> {
        let proceed = &mut may_grow(search);
        match (self, known(left).map(|factor| (factor, right)).or(known(right).map(|factor| (factor, left)))) {
            (Self::Product, Some((factor, word))) => {
                let mut product = vec![Wire::FALSE; word.len()];
                circuit.add_multiple(&mut product, word, &factor, proceed).map(|()| product)
            }
            (Self::Product, None) => circuit.multiply(left, right, proceed),
            (Self::Quotient, _) => Some(circuit.divide(left, right, proceed)?.0),
            (Self::Remainder, _) => Some(circuit.divide(left, right, proceed)?.1),
        }
    }
}

impl Blaster {
    /// The result of an `operation` in `term`: its circuit if that is small, else unknown bits.
    pub(super) fn operate(
        &mut self,
        search: &mut Search,
        term: Term,
        operation: Operation,
        left: &[Wire],
        right: &[Wire],
    ) -> Option<Word> {
        if operation.cost(left, right) < self.abstract_from.pow(2) {
            return operation.circuit(&mut self.circuit, search, left, right);
        }
        // The search must assign the operands, or nothing could be said of the result.
        let result = self.circuit.row(left.len(), &mut may_grow(search), |circuit, index| circuit.bit(term, index))?;
        for &wire in [left, right, &result].into_iter().flatten() {
            self.circuit.encode(search, wire, Purpose { owner: term, rule: super::BLAST })?;
        }
        let (left, right) = (left.to_vec(), right.to_vec());
        let abstraction = Abstraction {
            term,
            operation,
            left,
            right,
            result: result.clone(),
            properties: Vec::new(),
            instances: 0,
            exact_bits: 0,
        };
        self.abstractions.push(abstraction);
        Some(result)
    }

    /// Keeps to the values of the latest instances until they are refuted, since there the operations are exact.
    pub(super) fn hold_instances(&mut self, search: &mut Search) {
        self.held.retain(|&premise| search.truth(premise) != Some(false));
        if let Some(&premise) = self.held.iter().find(|&&premise| search.truth(premise).is_none()) {
            search.split(premise, INSTANCE);
        }
    }

    /// Refines each operation that the trail gets wrong.
    pub(super) fn refine(&mut self, search: &mut Search) {
        let mut values = Vec::new();
        for abstraction in &mut self.abstractions {
            if abstraction.exact_bits < abstraction.result.len()
                && search.is_needed(abstraction.term)
                && abstraction.refine(&mut self.circuit, search, &mut values, &mut self.held).is_none()
            {
                return;
            }
        }
    }
}

impl Abstraction {
    fn refine(
        &mut self,
        circuit: &mut Circuit,
        search: &mut Search,
        values: &mut Vec<bool>,
        held: &mut Vec<Literal>,
    ) -> Option<()> {
        let simulate = |circuit: &Circuit, search: &Search, values: &mut Vec<bool>| {
            circuit.simulate(values, |literal| search.truth(literal) == Some(true));
        };
        simulate(circuit, search, values);
        let [left, right, result] = [&self.left, &self.right, &self.result]
            .map(|word| Bits::from_bits(word.iter().map(|&bit| Circuit::value(values, bit))));
        let exact = self.operation.compute(&left, &right);
        if exact == result {
            return Some(());
        }
        if self.properties.is_empty() {
            self.properties = properties(circuit, self.operation, [&self.left, &self.right, &self.result]);
            simulate(circuit, search, values);
        }
        if let Some(&property) = self.properties.iter().find(|&&property| !Circuit::value(values, property)) {
            return self.assert(circuit, search, property, PROPERTY);
        }
        if self.instances < (self.result.len() / BITS_PER_INSTANCE).min(MAX_INSTANCES) {
            self.instances += 1;
            let (premise, conclusion) = match self.instances.checked_sub(FIRST_SHIFT_INSTANCE) {
                Some(case @ 0..4) if self.operation == Operation::Product => {
                    self.shift_instance(circuit, search, case % 2 == 1, case >= 2)?
                }
                _ => self.instance(circuit, search, [left, right, exact])?,
            };
            let purpose = Purpose { owner: self.term, rule: INSTANCE };
            let switch = circuit.input(self.term);
            let switch = circuit.encode(search, switch, purpose)?;
            circuit.tie(search, premise, switch, purpose)?;
            held.push(switch);
            let instance = circuit.or(!premise, conclusion);
            return circuit.assert(search, instance, purpose);
        }
        let first_wrong = exact.xor(&result).trailing_zeros() as usize;
        let bits = match self.operation {
            Operation::Product => (first_wrong + 1).next_power_of_two().max(FIRST_EXACT_BITS).min(self.result.len()),
            _ => self.result.len(),
        };
        let word = self.operation.circuit(circuit, search, &self.left[..bits], &self.right[..bits])?;
        let is_exact = circuit.equal(&word[self.exact_bits..], &self.result[self.exact_bits..bits]);
        self.assert(circuit, search, is_exact, REFINEMENT).map(|()| self.exact_bits = bits)
    }

    fn assert(&self, circuit: &mut Circuit, search: &mut Search, wire: Wire, rule: Rule) -> Option<()> {
        circuit.assert(search, wire, Purpose { owner: self.term, rule })
    }

    /// Where an operand has its present value, what the result is. If that value makes the operation a
    /// shift, the other operand is left free.
    fn instance(
        &self,
        circuit: &mut Circuit,
        search: &mut Search,
        [left, right, exact]: [Bits; 3],
    ) -> Option<(Wire, Wire)> {
        let is_sparse = |factor: &Bits| factor.xor(&factor.shifted_left(1)).count_ones() <= 4;
        let [fixed_left, fixed_right] = [&left, &right].map(Circuit::constant);
        let [has_left, has_right] =
            [(&self.left, &fixed_left), (&self.right, &fixed_right)].map(|(word, fixed)| circuit.equal(word, fixed));
        let (premise, mut word) = match (self.operation, right.logarithm().map(|distance| distance as usize)) {
            (Operation::Product, _) if is_sparse(&right) => {
                (has_right, self.operation.circuit(circuit, search, &self.left, &fixed_right)?)
            }
            (Operation::Product, _) if is_sparse(&left) => {
                (has_left, self.operation.circuit(circuit, search, &fixed_left, &self.right)?)
            }
            (Operation::Quotient, Some(distance)) => (has_right, self.left[distance..].to_vec()),
            (Operation::Remainder, Some(distance)) => (has_right, self.left[..distance].to_vec()),
            _ => (circuit.and(has_left, has_right), Circuit::constant(&exact)),
        };
        word.resize(self.result.len(), Wire::FALSE);
        Some((premise, circuit.equal(&self.result, &word)))
    }

    /// Where a factor is any power of two, or the negation of one, a product is a shift.
    fn shift_instance(
        &self,
        circuit: &mut Circuit,
        search: &mut Search,
        is_left: bool,
        is_negated: bool,
    ) -> Option<(Wire, Wire)> {
        let factors = if is_left { [&self.left, &self.right] } else { [&self.right, &self.left] };
        let [power, mut other] = factors.map(|factor| if is_negated { circuit.negate(factor) } else { factor.clone() });
        let (is_power, distance) = circuit.logarithm(&power);
        other.reverse();
        let mut shifted = circuit.shift_right(&other, &distance, Wire::FALSE, &mut may_grow(search))?;
        shifted.reverse();
        Some((is_power, circuit.equal(&self.result, &shifted)))
    }
}
