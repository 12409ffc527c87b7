//! From gates to clauses in the host's store. Only the gates that something depends on get any.

use super::{Circuit, Gate, Wire};
use cdsat_plugin_api::{Literal, Rule, Search, Term};
use smallvec::SmallVec;

type Wires = SmallVec<[Wire; 8]>;

/// For whom clauses are made, and under which rule.
#[derive(Clone, Copy)]
pub(crate) struct Purpose {
    pub(crate) owner: Term,
    pub(crate) rule: Rule,
}

impl Circuit {
    /// The inputs of a gate. An `and` takes those of the `and`s that only it reads, which then need no variable.
    fn gathered_inputs(&self, gate: usize) -> Wires {
        let mut inputs = Wires::from_slice(self.gates[gate].inputs());
        let mut position = 0;
        while matches!(self.gates[gate], Gate::And(_)) && position < inputs.len() {
            let (input, inner) = (inputs[position], inputs[position].gate());
            match self.gates[inner] {
                Gate::And([left, right])
                    if !input.is_negated() && self.readers[inner] == 1 && self.literals[inner] == Literal::NONE =>
                {
                    inputs[position] = left;
                    inputs.push(right);
                }
                _ => position += 1,
            }
        }
        inputs
    }

    /// The literal of `root`, which gets its clauses if need be. `None` if a limit comes first.
    pub(crate) fn encode(&mut self, search: &mut Search, root: Wire, purpose: Purpose) -> Option<Literal> {
        self.encode_as(search, root, None, purpose)
    }

    /// As [`Self::encode`], where a root with no literal yet takes `output`.
    fn encode_as(
        &mut self,
        search: &mut Search,
        root: Wire,
        output: Option<Literal>,
        purpose: Purpose,
    ) -> Option<Literal> {
        let mut stack = vec![root.gate()];
        while let Some(&gate) = stack.last() {
            if self.literals[gate] != Literal::NONE {
                stack.pop();
                continue;
            }
            let (inputs, height) = (self.gathered_inputs(gate), stack.len());
            stack.extend(
                inputs.iter().rev().map(|input| input.gate()).filter(|&input| self.literals[input] == Literal::NONE),
            );
            if stack.len() > height {
                continue;
            }
            (!search.should_stop(20)).then_some(())?;
            let inputs: SmallVec<[Literal; 8]> = inputs.iter().filter_map(|&input| self.literal(input)).collect();
            self.literals[gate] = match (self.gates[gate], output) {
                (Gate::Input(term, Some(index)), _) => search.bit(term, index),
                (Gate::Input(owner, None), _) => search.auxiliary(owner),
                (_, Some(output)) if gate == root.gate() => output.with(!root.is_negated()),
                (function, _) => search.gate(purpose.owner, function.code(), &inputs),
            };
            self.define(search, gate, &inputs, purpose.rule);
        }
        self.literal(root)
    }

    fn define(&mut self, search: &mut Search, gate: usize, inputs: &[Literal], rule: Rule) {
        let output = self.literals[gate];
        let mut add = |clause: &[Literal]| {
            self.clauses += 1;
            search.definition(clause, rule);
        };
        if let Gate::And(_) = self.gates[gate] {
            inputs.iter().for_each(|&input| add(&[!output, input]));
            return add(&inputs.iter().map(|&input| !input).chain([output]).collect::<SmallVec<[Literal; 8]>>());
        }
        for sign in [true, false] {
            let output = output.with(sign);
            match (self.gates[gate], inputs) {
                (Gate::Xor(_), &[a, b]) => {
                    [true, false].into_iter().for_each(|x| add(&[a.with(x), b.with(x != sign), output]))
                }
                (Gate::Xor3(_), &[a, b, c]) => {
                    for (x, y) in [(true, true), (true, false), (false, true), (false, false)] {
                        add(&[a.with(x), b.with(y), c.with(x ^ y ^ !sign), output]);
                    }
                }
                (Gate::Choice(_), &[condition, then, otherwise]) => {
                    add(&[!condition, !then.with(sign), output]);
                    add(&[condition, !otherwise.with(sign), output]);
                }
                (Gate::Majority(_), &[a, b, c]) => {
                    [[a, b], [a, c], [b, c]]
                        .into_iter()
                        .for_each(|[x, y]| add(&[!x.with(sign), !y.with(sign), output]));
                }
                _ => {}
            }
        }
    }

    /// Makes `literal` equivalent to `wire`.
    pub(crate) fn tie(&mut self, search: &mut Search, wire: Wire, literal: Literal, purpose: Purpose) -> Option<()> {
        let own = self.encode_as(search, wire, Some(literal), purpose)?;
        if own != literal {
            [[own, !literal], [!own, literal]].iter().for_each(|clause| search.definition(clause, purpose.rule));
        }
        Some(())
    }

    /// Makes `wire` true for good. The gates at its top become clauses, and get no variable.
    pub(crate) fn assert(&mut self, search: &mut Search, wire: Wire, purpose: Purpose) -> Option<()> {
        let (mut stack, mut seen) = (vec![wire], rustc_hash::FxHashSet::default());
        while let Some(wire) = stack.pop() {
            let clauses: SmallVec<[Wires; 2]> = match self.gates[wire.gate()] {
                _ if self.literal(wire).is_some() => smallvec::smallvec![smallvec::smallvec![wire]],
                Gate::And(inputs) if !wire.is_negated() => {
                    stack.extend(inputs.into_iter().filter(|&input| seen.insert(input)));
                    continue;
                }
                Gate::And(_) => {
                    smallvec::smallvec![self.gathered_inputs(wire.gate()).into_iter().map(|input| !input).collect()]
                }
                Gate::Xor([a, b]) if self.readers[wire.gate()] <= 1 => {
                    let b = b.negated_if(wire.is_negated());
                    smallvec::smallvec![smallvec::smallvec![a, b], smallvec::smallvec![!a, !b]]
                }
                _ => smallvec::smallvec![smallvec::smallvec![wire]],
            };
            for clause in clauses {
                let clause: Option<SmallVec<[Literal; 8]>> =
                    clause.into_iter().map(|one| self.encode(search, one, purpose)).collect();
                self.clauses += 1;
                search.definition(&clause?, purpose.rule);
            }
        }
        Some(())
    }
}
