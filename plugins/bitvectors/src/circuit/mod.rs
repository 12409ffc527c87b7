//! A structurally hashed and-inverter graph, in which exclusive or, choice and majority are gates
//! of their own, since they have shorter clauses than the ands that they stand for.

mod arithmetic;
mod clauses;
mod gates;

pub(crate) use arithmetic::Word;
pub(crate) use clauses::Purpose;

use cdsat_plugin_api::{Literal, Term};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// The output of a gate, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Wire(u32);

impl Wire {
    pub(crate) const FALSE: Self = Self(0);
    pub(crate) const TRUE: Self = Self(1);

    fn gate(self) -> usize {
        (self.0 >> 1) as usize
    }

    fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    fn plain(self) -> Self {
        Self(self.0 & !1)
    }

    pub(crate) fn negated_if(self, condition: bool) -> Self {
        Self(self.0 ^ u32::from(condition))
    }

    pub(crate) fn is_constant(self) -> bool {
        self <= Self::TRUE
    }
}

impl From<bool> for Wire {
    fn from(truth: bool) -> Self {
        Self(truth.into())
    }
}

impl std::ops::Not for Wire {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Gate {
    /// A bit of this term, with its index if it is a part of the term's value.
    Input(Term, Option<u32>),
    And([Wire; 2]),
    Xor([Wire; 2]),
    Xor3([Wire; 3]),
    /// The condition comes first.
    Choice([Wire; 3]),
    Majority([Wire; 3]),
}

impl Gate {
    /// The code by which the host tells its function from the others.
    fn code(&self) -> u32 {
        match self {
            Self::Input(..) => 0,
            Self::And(_) => 1,
            Self::Xor(_) => 2,
            Self::Xor3(_) => 3,
            Self::Choice(_) => 4,
            Self::Majority(_) => 5,
        }
    }

    fn inputs(&self) -> &[Wire] {
        match self {
            Self::Input(..) => &[],
            Self::And(inputs) | Self::Xor(inputs) => inputs,
            Self::Xor3(inputs) | Self::Choice(inputs) | Self::Majority(inputs) => inputs,
        }
    }
}

pub(crate) struct Circuit {
    /// Each comes after its inputs. The first is the constant false.
    gates: Vec<Gate>,
    by_structure: HashTable<u32>,
    /// By gate: how many others read it, and its literal once it has clauses.
    readers: Vec<u8>,
    literals: Vec<Literal>,
    pub(crate) clauses: u64,
}

impl Default for Circuit {
    fn default() -> Self {
        let (gates, literals) = (vec![Gate::Input(Term::FALSE, None)], vec![Literal::FALSE]);
        Self { gates, by_structure: HashTable::new(), readers: vec![0], literals, clauses: 0 }
    }
}

impl Circuit {
    pub(crate) fn size(&self) -> usize {
        self.gates.len()
    }

    fn push(&mut self, gate: Gate, literal: Literal) -> Wire {
        gate.inputs()
            .iter()
            .for_each(|input| self.readers[input.gate()] = self.readers[input.gate()].saturating_add(1));
        self.gates.push(gate);
        self.readers.push(0);
        self.literals.push(literal);
        Wire((self.gates.len() as u32 - 1) << 1)
    }

    /// A new unknown, for the bit of `term` at `index`.
    pub(crate) fn bit(&mut self, term: Term, index: usize) -> Wire {
        self.push(Gate::Input(term, Some(index as u32)), Literal::NONE)
    }

    /// A new unknown that is no part of the value of `owner`.
    pub(crate) fn input(&mut self, owner: Term) -> Wire {
        self.push(Gate::Input(owner, None), Literal::NONE)
    }

    /// A new wire that carries a literal of the host.
    pub(crate) fn carrying(&mut self, literal: Literal) -> Wire {
        self.push(Gate::Input(Term::NONE, None), literal)
    }

    fn intern(&mut self, gate: Gate) -> Wire {
        let hash = FxBuildHasher.hash_one(gate);
        if let Some(&known) = self.by_structure.find(hash, |&other| self.gates[other as usize] == gate) {
            return Wire(known << 1);
        }
        let wire = self.push(gate, Literal::NONE);
        self.by_structure.insert_unique(hash, wire.0 >> 1, |&other| FxBuildHasher.hash_one(self.gates[other as usize]));
        wire
    }

    /// The literal of `wire`, if it has one.
    pub(crate) fn literal(&self, wire: Wire) -> Option<Literal> {
        self.literals[wire.gate()].some().map(|literal| literal.with(!wire.is_negated()))
    }

    /// Extends `values`, which are by gate, to the whole circuit. An input with no literal is false.
    pub(crate) fn simulate(&self, values: &mut Vec<bool>, holds: impl Fn(Literal) -> bool) {
        for (gate, literal) in self.gates.iter().zip(&self.literals).skip(values.len()) {
            let of = |wire: Wire| Self::value(values, wire);
            values.push(match *gate {
                Gate::Input(..) => literal.some().is_some_and(&holds),
                Gate::And([a, b]) => of(a) & of(b),
                Gate::Xor([a, b]) => of(a) ^ of(b),
                Gate::Xor3([a, b, c]) => of(a) ^ of(b) ^ of(c),
                Gate::Choice([condition, then, otherwise]) => of(if of(condition) { then } else { otherwise }),
                Gate::Majority([a, b, c]) => of(if of(a) == of(b) { a } else { c }),
            });
        }
    }

    pub(crate) fn value(values: &[bool], wire: Wire) -> bool {
        values[wire.gate()] != wire.is_negated()
    }
}
