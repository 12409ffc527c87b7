//! Finding the clauses that define a variable as a function of others.
//!
//! The resolvents among its other clauses follow from those with the definition, so elimination can
//! leave them out (Eén and Biere). Conjunctions of any size are found by their shape, and all
//! functions of three variables by truth tables.

use super::occurrences::Occurrences;
use crate::search::calculus::ClauseRef;
use cdsat_abi::{Literal, Variable};
use smallvec::SmallVec;

/// The truth tables of three inputs.
const COLUMNS: [u8; 3] = [0xAA, 0xCC, 0xF0];

type Inputs = SmallVec<[Variable; 6]>;

/// Moves the clauses that are `chosen` to the front, and counts them.
fn bring_forward(clauses: &mut [ClauseRef], chosen: impl Fn(ClauseRef) -> bool) -> usize {
    let mut count = 0;
    for position in 0..clauses.len() {
        if chosen(clauses[position]) {
            clauses.swap(count, position);
            count += 1;
        }
    }
    count
}

impl Occurrences<'_> {
    /// `sides` has the clauses with `pivot`, and those with its flip. Moves a definition to their
    /// fronts, and returns how many clauses of each it takes.
    pub(super) fn find_definition(&mut self, pivot: Literal, sides: &mut [Vec<ClauseRef>; 2]) -> Option<[usize; 2]> {
        if !self.options.gates {
            return None;
        }
        let [with, without] = sides;
        let conjunction = self.find_conjunction(pivot, with, without).map(|inputs| [1, inputs]);
        conjunction
            .or_else(|| self.find_conjunction(!pivot, without, with).map(|inputs| [inputs, 1]))
            .or_else(|| self.find_table(pivot.variable(), sides))
    }

    /// Looks for a clause among `with` that has `output`, and otherwise only flips of what that implies.
    fn find_conjunction(
        &mut self,
        output: Literal,
        with: &mut [ClauseRef],
        without: &mut [ClauseRef],
    ) -> Option<usize> {
        let arena = &*self.arena;
        let implied = |clause: ClauseRef| match *arena.literals(clause) {
            [one, other] => Some(if one == !output { other } else { one }),
            _ => None,
        };
        without.iter().filter_map(|&clause| implied(clause)).for_each(|input| self.marks[input.index()] = true);
        let fits = |&literal: &Literal| literal == output || self.marks[(!literal).index()];
        let base = with.iter().position(|&clause| arena.literals(clause).iter().all(fits));
        without.iter().filter_map(|&clause| implied(clause)).for_each(|input| self.marks[input.index()] = false);
        with.swap(0, base?);
        let base = arena.literals(with[0]);
        Some(bring_forward(without, |clause| implied(clause).is_some_and(|input| base.contains(&!input))))
    }

    /// Tries the variables of one short clause, or of two, as the inputs.
    fn find_table(&mut self, output: Variable, sides: &mut [Vec<ClauseRef>; 2]) -> Option<[usize; 2]> {
        let short = sides[0].iter().map(|&clause| self.arena.literals(clause)).filter(|clause| clause.len() <= 4);
        let short: SmallVec<[&[Literal]; 12]> = short.take(self.options.gate_tables).collect();
        let pairs = (0..short.len()).flat_map(|first| (first + 1..short.len()).map(move |second| [first, second]));
        let inputs_of = |pair: [usize; 2]| {
            let mut inputs = Inputs::new();
            for variable in pair.iter().flat_map(|&index| short[index]).map(|literal| literal.variable()) {
                if variable != output && !inputs.contains(&variable) {
                    inputs.push(variable);
                }
            }
            (inputs.len() <= COLUMNS.len()).then_some(inputs)
        };
        // The rows in which a clause leaves the output free.
        let table = |clause: ClauseRef, inputs: &Inputs| {
            let mut others = self.arena.literals(clause).iter().filter(|literal| literal.variable() != output);
            others.try_fold(0, |rows: u8, literal| {
                let column = COLUMNS[inputs.iter().position(|&input| input == literal.variable())?];
                Some(rows | if literal.is_positive() { column } else { !column })
            })
        };
        let inputs = pairs.filter_map(inputs_of).take(self.options.gate_tables).find(|inputs| {
            self.ticks += (sides[0].len() + sides[1].len()) as u64 / 2;
            let tables = sides.iter().flatten().filter_map(|&clause| table(clause, inputs));
            tables.fold(u8::MAX, |free, rows| free & rows) == 0
        })?;
        Some(sides.each_mut().map(|side| bring_forward(side, |clause| table(clause, &inputs).is_some())))
    }
}
