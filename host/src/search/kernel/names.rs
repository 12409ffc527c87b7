//! Names for auxiliary variables, which mean the same in every engine.
//!
//! A bit is named by its term and its index, and a gate by its function and its inputs. The order of
//! their making would not do: which gates a module makes depends on what is known at the time.

use crate::modules::SlotId;
use cdsat_abi::{Literal, Variable};

/// A bit of its variable's term if it has no inputs, and otherwise a gate.
#[derive(Clone, Copy)]
pub(crate) struct Name<'a> {
    pub(crate) variable: Variable,
    pub(crate) slot: SlotId,
    /// The index of a bit, or the function of a gate.
    pub(crate) code: u32,
    pub(crate) inputs: &'a [Literal],
}

#[derive(Clone, Default)]
pub(crate) struct Names {
    /// Each with its slot, its code and the number of its inputs.
    variables: Vec<(Variable, SlotId, u32, u32)>,
    /// Those inputs, end to end.
    inputs: Vec<Literal>,
}

impl Names {
    #[inline]
    pub(super) fn add(&mut self, Name { variable, slot, code, inputs }: Name) {
        debug_assert!(inputs.iter().all(|input| input.variable() < variable));
        self.variables.push((variable, slot, code, inputs.len() as u32));
        self.inputs.extend_from_slice(inputs);
    }

    /// A gate comes after its inputs.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Name<'_>> {
        let mut rest = &self.inputs[..];
        self.variables.iter().map(move |&(variable, slot, code, count)| {
            let (inputs, later) = rest.split_at(count as usize);
            rest = later;
            Name { variable, slot, code, inputs }
        })
    }
}
