//! Circuits over words. Those with many rows ask `proceed` before each, and give `None` if it says no.
//! A row can have millions of gates, so a long one asks on its way too.

use super::{Circuit, Wire};
use crate::bits::Bits;

/// The bits of a term, the lowest first.
pub(crate) type Word = Vec<Wire>;

/// A row asks whether to proceed once in this many bits.
const PIECE: usize = 1 << 14;

impl Circuit {
    /// The wires that `bit` makes for the positions below `length`, in order.
    pub(crate) fn row(
        &mut self,
        length: usize,
        proceed: &mut impl FnMut(&Self) -> bool,
        mut bit: impl FnMut(&mut Self, usize) -> Wire,
    ) -> Option<Word> {
        let mut word = Word::with_capacity(length);
        for position in 0..length {
            if position % PIECE == PIECE - 1 && !proceed(self) {
                return None;
            }
            word.push(bit(self, position));
        }
        Some(word)
    }

    /// As [`Self::choose`], within the limits.
    pub(crate) fn try_choose(
        &mut self,
        condition: Wire,
        [then, otherwise]: [&[Wire]; 2],
        proceed: &mut impl FnMut(&Self) -> bool,
    ) -> Option<Word> {
        self.row(then.len(), proceed, |circuit, bit| circuit.choice(condition, then[bit], otherwise[bit]))
    }

    /// As [`Self::equal`], within the limits.
    pub(crate) fn try_equal(
        &mut self,
        left: &[Wire],
        right: &[Wire],
        proceed: &mut impl FnMut(&Self) -> bool,
    ) -> Option<Wire> {
        let same = self.row(left.len(), proceed, |circuit, bit| !circuit.xor(left[bit], right[bit]))?;
        self.try_all(&same, proceed)
    }

    fn try_all(&mut self, wires: &[Wire], proceed: &mut impl FnMut(&Self) -> bool) -> Option<Wire> {
        let mut pieces = Word::new();
        for piece in wires.chunks(PIECE) {
            if !pieces.is_empty() && !proceed(self) {
                return None;
            }
            pieces.push(self.all(piece.iter().copied()));
        }
        Some(self.all(pieces))
    }

    /// As [`Self::below`], within the limits.
    pub(crate) fn try_below(
        &mut self,
        left: &[Wire],
        right: &[Wire],
        proceed: &mut impl FnMut(&Self) -> bool,
    ) -> Option<Wire> {
        let mut borrow = Wire::FALSE;
        for (number, (left, right)) in left.chunks(PIECE).zip(right.chunks(PIECE)).enumerate() {
            if number > 0 && !proceed(self) {
                return None;
            }
            borrow = self.borrow(left, right, borrow);
        }
        Some(borrow)
    }

    /// As [`Self::add`], within the limits.
    pub(crate) fn try_add(
        &mut self,
        sum: &mut [Wire],
        addend: &[Wire],
        mut carry: Wire,
        proceed: &mut impl FnMut(&Self) -> bool,
    ) -> Option<Wire> {
        for (number, (sum, addend)) in sum.chunks_mut(PIECE).zip(addend.chunks(PIECE)).enumerate() {
            if number > 0 && !proceed(self) {
                return None;
            }
            carry = self.add(sum, addend, carry);
        }
        Some(carry)
    }

    pub(crate) fn constant(bits: &Bits) -> Word {
        (0..bits.width()).map(|position| bits.bit(position).into()).collect()
    }

    pub(crate) fn not(word: &[Wire]) -> Word {
        word.iter().map(|&bit| !bit).collect()
    }

    pub(crate) fn choose(&mut self, condition: Wire, then: &[Wire], otherwise: &[Wire]) -> Word {
        then.iter().zip(otherwise).map(|(&then, &otherwise)| self.choice(condition, then, otherwise)).collect()
    }

    pub(crate) fn equal(&mut self, left: &[Wire], right: &[Wire]) -> Wire {
        let same: Word = left.iter().zip(right).map(|(&left, &right)| !self.xor(left, right)).collect();
        self.all(same)
    }

    pub(crate) fn is_zero(&mut self, word: &[Wire]) -> Wire {
        self.all(Self::not(word))
    }

    /// It is the borrow of `left - right`, and shares its gates with that.
    pub(crate) fn below(&mut self, left: &[Wire], right: &[Wire]) -> Wire {
        self.borrow(left, right, Wire::FALSE)
    }

    fn borrow(&mut self, left: &[Wire], right: &[Wire], borrow: Wire) -> Wire {
        let mut columns: Vec<_> = left.iter().zip(right).collect();
        // Copies of the sign bits change nothing.
        columns.dedup();
        columns.into_iter().fold(borrow, |borrow, (&left, &right)| self.majority([!left, right, borrow]))
    }

    /// Adds `addend` and `carry` to as many bits of `sum` as it has, and returns the carry out.
    pub(crate) fn add(&mut self, sum: &mut [Wire], addend: &[Wire], mut carry: Wire) -> Wire {
        for (bit, &other) in sum.iter_mut().zip(addend) {
            (*bit, carry) = (self.xor3([*bit, other, carry]), self.majority([*bit, other, carry]));
        }
        carry
    }

    pub(crate) fn negate(&mut self, word: &[Wire]) -> Word {
        let mut negated = vec![Wire::FALSE; word.len()];
        self.add(&mut negated, &Self::not(word), Wire::TRUE);
        negated
    }

    /// Whether `word` is a power of two, and if so, its exponent.
    pub(crate) fn logarithm(&mut self, word: &[Wire]) -> (Wire, Word) {
        let (mut once, mut twice) = (Wire::FALSE, Wire::FALSE);
        for &bit in word {
            let again = self.and(once, bit);
            (once, twice) = (self.or(once, bit), self.or(twice, again));
        }
        let digit = |digit: u32| !self.all((0..word.len()).filter(|bit| bit >> digit & 1 == 1).map(|bit| !word[bit]));
        let exponent = (0..word.len().next_power_of_two().ilog2()).map(digit).collect();
        (self.and(once, !twice), exponent)
    }

    /// Adds `factor` times `word` to `sum`. A run of ones in the factor costs one addition and one subtraction.
    pub(crate) fn add_multiple(
        &mut self,
        sum: &mut [Wire],
        word: &[Wire],
        factor: &Bits,
        proceed: &mut impl FnMut(&Self) -> bool,
    ) -> Option<()> {
        let (mut carry, negated) = (false, Self::not(word));
        for position in 0..factor.width() {
            if factor.bit(position) != carry {
                proceed(self).then_some(())?;
                carry = position + 1 < factor.width() && factor.bit(position + 1);
                self.try_add(
                    &mut sum[position as usize..],
                    if carry { &negated } else { word },
                    carry.into(),
                    proceed,
                )?;
            }
        }
        Some(())
    }

    pub(crate) fn multiply(
        &mut self,
        left: &[Wire],
        right: &[Wire],
        proceed: &mut impl FnMut(&Self) -> bool,
    ) -> Option<Word> {
        // The operand with more known bits picks the rows. The choice must not depend on their order.
        let key = |word: &'_ [Wire]| (word.iter().filter(|bit| bit.is_constant()).count(), word.to_vec());
        let (word, rows) = if key(left) < key(right) { (left, right) } else { (right, left) };
        let mut product = vec![Wire::FALSE; word.len()];
        for (position, &row) in rows.iter().enumerate().filter(|(_, row)| **row != Wire::FALSE) {
            proceed(self).then_some(())?;
            let partial = self.row(word.len() - position, proceed, |circuit, bit| circuit.and(word[bit], row))?;
            self.try_add(&mut product[position..], &partial, Wire::FALSE, proceed)?;
        }
        Some(product)
    }

    /// The quotient and the remainder, by long division. After `n` steps the remainder has `n` bits,
    /// so the rows form a triangle. Dividing by zero comes out as SMT-LIB wants it.
    pub(crate) fn divide(
        &mut self,
        dividend: &[Wire],
        divisor: &[Wire],
        proceed: &mut impl FnMut(&Self) -> bool,
    ) -> Option<(Word, Word)> {
        let width = dividend.len();
        // For each number of bits, whether the divisor fits in them.
        let mut fits = vec![Wire::TRUE; width + 1];
        (0..width).rev().for_each(|position| fits[position] = self.and(fits[position + 1], !divisor[position]));
        // A remainder is below a divisor that is not zero, so it has no more bits than that.
        let is_nonzero = divisor.contains(&Wire::TRUE);
        let longest = fits.iter().position(|&fit| fit == Wire::TRUE).filter(|_| is_nonzero).unwrap_or(width);
        let (mut quotient, mut remainder, negated) = (vec![Wire::FALSE; width], Word::new(), Self::not(divisor));
        for position in (0..width).rev() {
            proceed(self).then_some(())?;
            remainder.insert(0, dividend[position]);
            let mut difference = remainder.clone();
            let is_enough = self.add(&mut difference, &negated, Wire::TRUE);
            quotient[position] = self.and(is_enough, fits[remainder.len()]);
            remainder = self.choose(quotient[position], &difference, &remainder);
            remainder.truncate(longest);
        }
        remainder.resize(width, Wire::FALSE);
        Some((quotient, remainder))
    }

    /// A barrel shifter towards the low end, which shifts in `filler`.
    pub(crate) fn shift_right(
        &mut self,
        word: &[Wire],
        distance: &[Wire],
        filler: Wire,
        proceed: &mut impl FnMut(&Self) -> bool,
    ) -> Option<Word> {
        let stages = word.len().next_power_of_two().ilog2() as usize;
        let mut word = word.to_vec();
        for (stage, &is_shifted) in distance[..stages].iter().enumerate() {
            proceed(self).then_some(())?;
            let shifted: Word =
                (0..word.len()).map(|bit| word.get(bit + (1 << stage)).copied().unwrap_or(filler)).collect();
            word = self.try_choose(is_shifted, [&shifted, &word], proceed)?;
        }
        let is_near = self.try_all(&Self::not(&distance[stages..]), proceed)?;
        self.try_choose(is_near, [&word, &vec![filler; word.len()]], proceed)
    }
}
