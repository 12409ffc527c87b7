//! Making a failing problem as small as it will go.

use super::judge::{Judge, Violation};
use super::problem::{Command, Problem};

/// So many smaller problems are tried at most.
const MAX_TRIES: usize = 2000;

/// Any violation will do, since a smaller problem shows the cause more plainly.
pub(super) fn shrink(judge: &Judge, mut problem: Problem, mut violation: Violation) -> (Problem, Violation) {
    let (mut candidates, mut next, mut misses) = (smaller(&problem), 0, 0);
    for _ in 0..MAX_TRIES {
        if misses >= candidates.len() {
            break;
        }
        next %= candidates.len();
        match judge.examine(&candidates[next]) {
            Err(found) => {
                (problem, violation) = (candidates.swap_remove(next), found);
                (candidates, misses) = (smaller(&problem), 0);
            }
            Ok(_) => (next, misses) = (next + 1, misses + 1),
        }
    }
    (problem, violation)
}

/// The problems that are one step smaller, the greatest steps first.
fn smaller(problem: &Problem) -> Vec<Problem> {
    let mut candidates = Vec::new();
    let mut edit = |change: &dyn Fn(&mut Vec<Command>)| {
        candidates.push(problem.clone());
        candidates.last_mut().into_iter().for_each(|candidate| change(&mut candidate.commands));
    };
    for (position, command) in problem.commands.iter().enumerate().rev() {
        edit(&|commands| drop(commands.remove(position)));
        if matches!(command, Command::Check(assumptions) if !assumptions.is_empty()) {
            edit(&|commands| commands[position] = Command::Check(Vec::new()));
        }
    }
    for (position, command) in problem.commands.iter().enumerate() {
        for (index, formula) in command.formulas().iter().enumerate() {
            for (start, node) in formula.0.iter().enumerate().filter(|(_, node)| node.arity > 0) {
                let range = formula.subterm(start);
                let inner = (start + 1..range.end).filter(|&inner| formula.0[inner].sort == node.sort);
                let mut symbols = problem.declared.iter().map(|(symbol, _)| symbol);
                let constant = symbols.find(|symbol| symbol.arity == 0 && symbol.sort == node.sort);
                let parts = inner.map(|inner| &formula.0[formula.subterm(inner)]);
                for part in parts.chain(constant.map(std::slice::from_ref)) {
                    edit(&|commands| {
                        commands[position].formulas_mut()[index].0.splice(range.clone(), part.iter().cloned());
                    });
                }
            }
        }
    }
    candidates
}
