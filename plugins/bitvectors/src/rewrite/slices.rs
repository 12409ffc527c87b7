//! `extract`, `concat`, extension and shifts. A `concat` is flat, and no two neighbours in it could be one.

use super::{Arguments, Rewriter};
use crate::bits::Bits;
use crate::signature::Operator::{self, *};
use cdsat_plugin_api::Term;

impl Rewriter<'_, '_> {
    /// `width` bits of `term`, from `low` on.
    pub(super) fn slice(&mut self, term: Term, low: u32, width: u32) -> Term {
        if width == self.width(term) {
            return term;
        }
        if let Some(bits) = self.bits(term) {
            return self.constant(&bits.slice(low, width));
        }
        let (operator, arguments) = self.view(term);
        let inner = match operator {
            Some(Extract) => Some(self.slice(arguments[0], low + self.terms.indices(term)[1], width)),
            Some(Concat) => self.deeper(|this| Some(this.slice_of_parts(&arguments, low, width))),
            Some(SignExtend) => self.deeper(|this| {
                let top = this.width(arguments[0]) - 1;
                let kept = this.slice(arguments[0], low.min(top), (low + width - 1).min(top) - low.min(top) + 1);
                Some(this.sign_extend(kept, width))
            }),
            Some(Not) => {
                let inner = self.slice(arguments[0], low, width);
                Some(self.not(inner))
            }
            Some(operator @ (And | Xor | Add | Multiply)) if low == 0 || matches!(operator, And | Xor) => {
                self.deeper(|this| this.slice_of_operands(operator, &arguments, low, width))
            }
            Some(_) => None,
            None => self.lift(term, |this, branch| this.slice(branch, low, width)),
        };
        inner.unwrap_or_else(|| self.raw_of_width(Extract, &[low + width - 1, low], &[term], width))
    }

    fn slice_of_parts(&mut self, parts: &[Term], low: u32, width: u32) -> Term {
        let (mut pieces, mut start) = (Arguments::new(), 0);
        for &part in parts.iter().rev() {
            let end = start + self.width(part);
            let (from, to) = (low.max(start), (low + width).min(end));
            if from < to {
                pieces.push(self.slice(part, from - start, to - from));
            }
            start = end;
        }
        pieces.reverse();
        self.concat(&pieces)
    }

    /// An operation on extended operands is done at the narrow width, as programs meant it.
    fn slice_of_operands(&mut self, operator: Operator, operands: &[Term], low: u32, width: u32) -> Option<Term> {
        let is_padded = |this: &Self, one: Term| {
            this.is_value(one) || matches!(this.view(one).0, Some(Concat | SignExtend)) || {
                let factors = this.operands(Multiply, one);
                factors.len() == 2
                    && this.is_value(factors[0])
                    && matches!(this.view(factors[1]).0, Some(Concat | SignExtend))
            }
        };
        operands.iter().all(|&one| is_padded(self, one)).then_some(())?;
        let slices: Arguments = operands.iter().map(|&one| self.slice(one, low, width)).collect();
        Some(match operator {
            And => self.and(&slices),
            Xor => self.xor(&slices),
            Add => self.sum(&slices),
            _ => self.product(&slices),
        })
    }

    /// `parts` come with the highest first.
    pub(super) fn concat(&mut self, parts: &[Term]) -> Term {
        let (mut flat, mut width) = (Arguments::new(), 0);
        for &part in parts {
            width += self.width(part);
            for mut piece in self.operands(Concat, part) {
                while let Some(joined) = flat.last().and_then(|&high| self.join(high, piece)) {
                    flat.pop();
                    piece = joined;
                }
                flat.extend(self.operands(Concat, piece));
            }
        }
        if let [only] = flat[..] { only } else { self.raw_of_width(Concat, &[], &flat, width) }
    }

    /// The term that `term` is a slice of, and where that starts.
    fn source(&self, term: Term) -> (Term, u32) {
        self.operand(Extract, term).map_or((term, 0), |whole| (whole, self.terms.indices(term)[1]))
    }

    /// Two values, two adjacent slices of one term, or copies of a sign bit before their term.
    fn join(&mut self, high: Term, low: Term) -> Option<Term> {
        // A long run of values is joined one by one, and each step copies all before it.
        if self.width(high) > crate::signature::WIDE && self.terms.is_stopped() {
            return None;
        }
        if let (Some(high), Some(low)) = (self.bits(high), self.bits(low)) {
            return Some(self.constant(&high.concat(&low)));
        }
        let width = self.width(high) + self.width(low);
        let ((above, from), (below, start)) = (self.source(high), self.source(low));
        if above == below && from == start + self.width(low) {
            return Some(match width == self.width(below) {
                true => below,
                false => self.raw_of_width(Extract, &[start + width - 1, start], &[below], width),
            })
            .filter(|&joined| self.operand(Concat, joined).is_none());
        }
        let sign = self.operand(SignExtend, high).unwrap_or(high);
        let core = self.operand(SignExtend, low).unwrap_or(low);
        let (whole, start) = self.source(core);
        let is_sign = self.width(sign) == 1 && self.source(sign) == (whole, start + self.width(core) - 1);
        is_sign.then(|| self.raw_of_width(SignExtend, &[width - self.width(core)], &[core], width))
    }

    pub(super) fn zero_extend(&mut self, term: Term, width: u32) -> Term {
        let extra = width - self.width(term);
        if extra == 0 {
            return term;
        }
        self.lift(term, |this, branch| this.zero_extend(branch, width)).unwrap_or_else(|| {
            let zeros = self.zero(extra);
            self.concat(&[zeros, term])
        })
    }

    pub(super) fn sign_extend(&mut self, term: Term, width: u32) -> Term {
        let term = if width > self.width(term) { self.operand(SignExtend, term).unwrap_or(term) } else { return term };
        let (extra, parts) = (width - self.width(term), self.operands(Concat, term));
        if let Some(top) = self.bits(parts[0]) {
            let top = self.constant(&top.sign_extended(top.width() + extra));
            return self.concat(&[&[top], &parts[1..]].concat());
        }
        let lifted = self.lift(term, |this, branch| this.sign_extend(branch, width));
        lifted.unwrap_or_else(|| self.raw_of_width(SignExtend, &[extra], &[term], width))
    }

    pub(super) fn rotate_right(&mut self, term: Term, distance: u32) -> Term {
        if distance == 0 {
            return term;
        }
        let parts = [self.slice(term, 0, distance), self.slice(term, distance, self.width(term) - distance)];
        self.concat(&parts)
    }

    pub(super) fn shift(&mut self, operator: Operator, term: Term, distance: Term) -> Term {
        let width = self.width(term);
        if let Some(distance) = self.bits(distance) {
            return self.shift_by(operator, term, distance.at_most(width));
        }
        let operator = if operator == SignedShiftRight && self.leading_zeros(term) > 0 { ShiftRight } else { operator };
        match self.bits(term) {
            Some(bits) if bits.is_zero() || bits.is_ones() && operator == SignedShiftRight => term,
            _ if term == distance && operator == ShiftRight => self.zero(width),
            _ => self.raw(operator, &[term, distance]),
        }
    }

    /// A shift by a number only moves slices.
    pub(super) fn shift_by(&mut self, operator: Operator, term: Term, distance: u32) -> Term {
        let width = self.width(term);
        let distance = if operator == SignedShiftRight { distance.min(width - 1) } else { distance };
        if distance == 0 || distance >= width {
            return if distance == 0 { term } else { self.zero(width) };
        }
        let kept = self.slice(term, if operator == ShiftLeft { 0 } else { distance }, width - distance);
        match operator {
            ShiftLeft => {
                let zeros = self.zero(distance);
                self.concat(&[kept, zeros])
            }
            ShiftRight => self.zero_extend(kept, width),
            _ => self.sign_extend(kept, width),
        }
    }

    /// How many of the highest bits are plainly zero.
    pub(super) fn leading_zeros(&self, term: Term) -> u32 {
        self.bits(self.operand(Concat, term).unwrap_or(term)).as_ref().map_or(0, Bits::leading_zeros)
    }
}
