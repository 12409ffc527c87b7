//! From terms to circuits. Only the terms under an atom are blasted.

use super::abstraction::{Abstraction, Operation};
use super::range::Range;
use crate::bits::{Bits, width_of};
use crate::circuit::{Circuit, Wire, Word};
use crate::signature::Operator::{self, *};
use cdsat_plugin_api::{DenseMap, Kind, Literal, Search, Sort, Symbol, Term, Terms};
use rustc_hash::FxHashMap;

/// With its clauses, a gate takes about 300 bytes.
const MAX_GATES: usize = 30_000_000;

/// Slices, concatenations and values need no gates, but each of their bits takes 4 bytes.
const MAX_WIRES: usize = 500_000_000;

pub(super) struct Blaster {
    pub(super) circuit: Circuit,
    /// Where the bits of each term are in `wires`. A formula has one.
    words: DenseMap<Term, (u32, u32)>,
    wires: Vec<Wire>,
    /// The ranges that are narrower than the wires of their terms show.
    ranges: FxHashMap<Term, Range>,
    pub(super) abstractions: Vec<Abstraction>,
    /// The premises of the latest instances.
    pub(super) held: Vec<Literal>,
    pub(super) abstract_from: u64,
}

/// The arguments that the bits or the value of `term` are computed from. Other terms are unknowns.
pub(super) fn operands<'a>(terms: &'a Terms, term: Term) -> &'a [Term] {
    match terms.view(term) {
        (Kind::Own(code), arguments) if Operator::from_code(code) != FromInteger => arguments,
        (Kind::Core(Symbol::ITE), arguments) if terms.sort(term) != Sort::BOOL => arguments,
        (Kind::Core(Symbol::EQUAL), arguments) if terms.own_sort_code(terms.sort(arguments[0])).is_some() => arguments,
        _ => &[],
    }
}

/// Says whether a circuit may grow by another row.
pub(super) fn may_grow<'a>(search: &'a mut Search<'_>) -> impl FnMut(&Circuit) -> bool + 'a {
    let mut accounted = None;
    move |circuit| {
        if circuit.size() > MAX_GATES {
            search.give_up("the circuit would have more than 30 million gates");
        }
        let before = accounted.replace(circuit.size()).unwrap_or(circuit.size());
        !search.should_stop(10 + 10 * (circuit.size() - before) as u32)
    }
}

impl Blaster {
    pub(super) fn new(abstract_from: u64) -> Self {
        Self {
            circuit: Circuit::default(),
            words: DenseMap::default(),
            wires: Vec::new(),
            ranges: FxHashMap::default(),
            abstractions: Vec::new(),
            held: Vec::new(),
            abstract_from,
        }
    }

    fn place(&self, term: Term) -> Option<std::ops::Range<usize>> {
        self.words.get(term).map(|&(start, end)| start as usize..end as usize)
    }

    /// The bits of `term`, if it has been blasted.
    pub(super) fn word(&self, term: Term) -> Option<&[Wire]> {
        self.place(term).map(|place| &self.wires[place])
    }

    /// The wire of `atom`. `None` if a limit comes first.
    pub(super) fn blast(&mut self, search: &mut Search, atom: Term) -> Option<Wire> {
        let mut stack = vec![atom];
        while let Some(&term) = stack.last() {
            let height = stack.len();
            if !self.words.contains(term) {
                stack.extend(operands(search, term).iter().rev().filter(|&&operand| !self.words.contains(operand)));
                if stack.len() > height {
                    continue;
                }
                let read: usize = operands(search, term).iter().map(|&operand| self.bits_of(operand).len()).sum();
                if self.wires.len() + read > MAX_WIRES {
                    search.give_up("the terms would have more than 500 million bits");
                    return None;
                }
                let (word, start) = (self.make(search, term)?, self.wires.len() as u32);
                self.wires.extend(&word);
                self.words.insert(term, (start, self.wires.len() as u32));
                (may_grow(search)(&self.circuit) && !search.should_stop(10 * word.len() as u32)).then_some(())?;
            }
            stack.pop();
        }
        self.word(atom).map(|word| word[0])
    }

    /// Later circuits take a blasted `atom` to have this truth value.
    pub(super) fn fix(&mut self, atom: Term, truth: bool) {
        self.place(atom).into_iter().for_each(|place| self.wires[place].fill(truth.into()));
    }

    fn bits_of(&self, operand: Term) -> &[Wire] {
        self.word(operand).expect("operands are blasted first")
    }

    fn range(&self, operand: Term) -> Option<Range> {
        self.ranges.get(&operand).copied().or_else(|| Range::of_word(self.bits_of(operand)))
    }

    /// The range of `term` that follows from those of its operands.
    fn predicted_range(&self, search: &Search, term: Term) -> Option<Range> {
        let (arguments, width) = (operands(search, term), width_of(search, search.sort(term))?);
        match (Operator::view(search, term).0, arguments) {
            (_, []) => None,
            (None, _) => Some(self.range(arguments[1])?.hull(self.range(arguments[2])?)),
            (Some(operator), _) => {
                let operand =
                    |position: usize| (self.range(arguments[position]), self.bits_of(arguments[position]).len());
                let low = if operator == Extract { search.indices(term)[1] } else { 0 };
                Range::of_result(operator, (arguments.len(), operand), low, width as usize)
            }
        }
    }

    fn make(&mut self, search: &mut Search, term: Term) -> Option<Word> {
        let width = width_of(search, search.sort(term)).map_or(1, |width| width as usize);
        let Some(range) = self.predicted_range(search, term) else { return self.make_low_bits(search, term, width) };
        let word = range.extend(self.make_low_bits(search, term, range.bits())?, width);
        let shown = Range::of_word(&word).unwrap_or(range);
        if shown.within(range) != shown {
            self.ranges.insert(term, shown.within(range));
        }
        Some(word)
    }

    /// The result of a comparison, if the ranges of its sides settle it.
    fn settled(&self, operator: Option<Operator>, left: Term, right: Term) -> Option<bool> {
        let (left, right) = (self.range(left)?, self.range(right)?);
        match operator {
            None => (left.most < right.least || right.most < left.least).then_some(false),
            Some(Below) if left.least < 0 || right.least < 0 => None,
            _ => (left.most < right.least || right.most <= left.least).then_some(left.most < right.least),
        }
    }

    /// At least the lowest `bits` of `term`.
    fn make_low_bits(&mut self, search: &mut Search, term: Term, bits: usize) -> Option<Word> {
        let (kind, arguments) = (search.kind(term), operands(search, term).to_vec());
        let operator = match kind {
            _ if arguments.is_empty() => return self.unknown(search, term),
            Kind::Own(code) => Some(Operator::from_code(code)),
            _ => None,
        };
        match operator {
            Some(Add) => return self.sum(search, &arguments, bits),
            Some(Multiply) => return self.product(search, term, &arguments, bits),
            Some(Extract) => {
                let (whole, indices) = (self.word(arguments[0])?, search.indices(term));
                return Some(whole[indices[1] as usize..=indices[0] as usize].to_vec());
            }
            None | Some(Below | SignedBelow) if arguments.len() == 2 => {
                if let Some(truth) = self.settled(operator, arguments[0], arguments[1]) {
                    return Some(vec![truth.into()]);
                }
            }
            _ => {}
        }
        let mut words: Vec<Word> = arguments.iter().map(|&argument| self.bits_of(argument).to_vec()).collect();
        let (circuit, top) = (&mut self.circuit, words[0].len() - 1);
        Some(match operator {
            None if words.len() == 2 => vec![circuit.try_equal(&words[0], &words[1], &mut may_grow(search))?],
            None => circuit.try_choose(words[0][0], [&words[1], &words[2]], &mut may_grow(search))?,
            Some(Concat) => words.into_iter().rev().flatten().collect(),
            Some(SignExtend) => {
                (0..=top + search.indices(term)[0] as usize).map(|bit| words[0][bit.min(top)]).collect()
            }
            Some(Not) => Circuit::not(&words[0]),
            Some(operator @ (And | Xor)) => {
                let (gate, mut proceed) = (if operator == And { Circuit::and } else { Circuit::xor }, may_grow(search));
                words[1..].iter().try_fold(words[0].clone(), |all, next| {
                    proceed(circuit).then_some(())?;
                    circuit.row(all.len(), &mut proceed, |circuit, bit| gate(circuit, all[bit], next[bit]))
                })?
            }
            Some(Quotient) => self.operate(search, term, Operation::Quotient, &words[0], &words[1])?,
            Some(Remainder) => self.operate(search, term, Operation::Remainder, &words[0], &words[1])?,
            Some(ShiftLeft) => {
                words[0].reverse();
                circuit
                    .shift_right(&words[0], &words[1], Wire::FALSE, &mut may_grow(search))?
                    .into_iter()
                    .rev()
                    .collect()
            }
            Some(ShiftRight) => circuit.shift_right(&words[0], &words[1], Wire::FALSE, &mut may_grow(search))?,
            Some(SignedShiftRight) => {
                circuit.shift_right(&words[0], &words[1], words[0][top], &mut may_grow(search))?
            }
            Some(operator @ (Below | SignedBelow)) => {
                words.iter_mut().for_each(|word| word[top] = word[top].negated_if(operator == SignedBelow));
                vec![circuit.try_below(&words[0], &words[1], &mut may_grow(search))?]
            }
            Some(operator) => unreachable!("{operator:?} is not in the normal form"),
        })
    }

    fn unknown(&mut self, search: &mut Search, term: Term) -> Option<Word> {
        if search.sort(term) == Sort::BOOL {
            let literal = search.existing_literal(term).expect("a condition is encoded before its `ite`");
            return Some(vec![self.circuit.carrying(literal)]);
        }
        let width = search.view_sort(search.sort(term)).indices[0];
        match Bits::of_term(search, term) {
            Some(bits) => Some(Circuit::constant(&bits)),
            None => self.circuit.row(width as usize, &mut may_grow(search), |circuit, index| circuit.bit(term, index)),
        }
    }

    fn product(&mut self, search: &mut Search, term: Term, factors: &[Term], bits: usize) -> Option<Word> {
        let mut words: Vec<Word> = factors.iter().map(|&factor| self.bits_of(factor)[..bits].to_vec()).collect();
        // A value comes first among the factors, and is best applied last.
        words.rotate_left(usize::from(search.as_value(factors[0]).is_some()));
        words[1..]
            .iter()
            .try_fold(words[0].clone(), |product, next| self.operate(search, term, Operation::Product, &product, next))
    }

    /// Addends come in one order, so sums that begin alike share their adders. Subtraction comes
    /// after addition, and needs no adder for the negation.
    fn sum(&mut self, search: &mut Search, addends: &[Term], bits: usize) -> Option<Word> {
        let subtrahend = |addend: Term| match Operator::view(search, addend) {
            (Some(Multiply), &[factor, unknown]) => Bits::of_term(search, factor)?.is_ones().then_some(unknown),
            _ => None,
        };
        let row = |&addend: &Term| match subtrahend(addend) {
            Some(subtrahend) => (Circuit::not(&self.bits_of(subtrahend)[..bits]), true),
            None => (self.bits_of(addend)[..bits].to_vec(), false),
        };
        let mut rows: Vec<(Word, bool)> = addends.iter().map(row).collect();
        let is_known = |row: &Word| row.iter().all(|bit| bit.is_constant());
        let starts_with_value = rows.iter().all(|(row, is_subtracted)| *is_subtracted || is_known(row));
        rows.sort_by_key(|(row, is_subtracted)| (is_known(row) != starts_with_value, *is_subtracted));
        let (mut sum, mut proceed) = (vec![Wire::FALSE; bits], may_grow(search));
        for (row, is_subtracted) in rows {
            proceed(&self.circuit).then_some(())?;
            self.circuit.try_add(&mut sum, &row, is_subtracted.into(), &mut proceed)?;
        }
        Some(sum)
    }
}
