//! What one engine hands to the next: learned clauses, activities and phases, in terms of terms.

use super::census::occurring;
use super::circuits::{Circuits, translate};
use crate::search::boolean::{Origin, Tenure};
use crate::search::boundary::Board;
use crate::search::encoding::Scopes;
use crate::search::kernel::Kernel;
use crate::terms::{Sort, Term, Terms};
use cdsat_abi::{Literal, Variable};

/// An atom of the old engine.
#[derive(Clone, Copy)]
enum Atom {
    Term(Term),
    /// The selector of the open scope at this position.
    Selector(usize),
    Forgotten,
}

#[derive(Default)]
pub(crate) struct Memory {
    /// By the old engine's variable, with its activity and saved phase.
    atoms: Vec<(Atom, f64, bool)>,
    /// Over the old engine's variables.
    clauses: Vec<(Vec<Literal>, Tenure)>,
    /// For each slot, the first alternative to try.
    choices: Vec<usize>,
    /// The next engine goes on with the same check and modules, so derived atoms are worth making again.
    keeps_atoms: bool,
    refuted: bool,
    /// Empty, unless another alternative takes over.
    circuits: Circuits,
}

impl Memory {
    pub(crate) fn roots(&self) -> impl Iterator<Item = Term> {
        let atoms =
            self.atoms.iter().filter_map(|(atom, ..)| if let Atom::Term(term) = atom { Some(*term) } else { None });
        atoms.chain(self.circuits.roots())
    }

    /// Scopes beyond `depth` have closed, and others may open in their place.
    pub(crate) fn close_scopes_above(&mut self, depth: usize) {
        for (atom, ..) in &mut self.atoms {
            if matches!(atom, Atom::Selector(position) if *position >= depth) {
                *atom = Atom::Forgotten;
            }
        }
    }

    pub(super) fn choices(&self) -> &[usize] {
        &self.choices
    }

    pub(super) fn is_refuted(&self) -> bool {
        self.refuted
    }

    pub(super) fn with_choices(self, choices: Vec<usize>) -> Self {
        Self { choices, ..self }
    }

    /// What an engine knows at level 0. `is_mid_search` says that the next one goes on with the same check.
    pub(super) fn of(board: &Board, scopes: &Scopes, refuted: bool, is_mid_search: bool) -> Self {
        let Board { kernel, theories } = board;
        let occurs = occurring(kernel);
        let remember = |variable: Variable| {
            let literal = variable.literal(true);
            let role = kernel.variables.role(literal);
            let is_used = occurs[variable.index()] || role.is_first_order() || kernel.trail.is_assigned(literal);
            let is_kept = role.is_awake && is_used && !role.is_auxiliary;
            let atom = if is_kept { Atom::Term(kernel.variables.term(literal)) } else { Atom::Forgotten };
            (atom, kernel.decisions.weight(variable), kernel.phases.saved(variable))
        };
        let mut atoms: Vec<_> = (0..kernel.trail.variables() as u32).map(Variable).map(remember).collect();
        // The scope of a check holds its restrictions, and the next engine may choose others.
        let lasting = scopes.selectors().len().saturating_sub(is_mid_search.into());
        for (position, selector) in scopes.selectors()[..lasting].iter().enumerate() {
            if let Some(selector) = selector {
                atoms[selector.variable().index()].0 = Atom::Selector(position);
            }
        }

        let mut clauses: Vec<_> = kernel.trail.settled().map(|unit| (vec![unit], Tenure::Permanent)).collect();
        kernel.clauses.for_each(|clause, tenure| {
            if tenure != Tenure::Permanent && !clause.iter().any(|&literal| kernel.trail.holds(literal)) {
                let open = clause.iter().copied().filter(|&literal| !kernel.trail.holds(!literal));
                clauses.push((open.collect(), tenure));
            }
        });
        let is_handover = is_mid_search && theories.has_declined();
        let circuits = if is_handover { Circuits::of(board) } else { Circuits::default() };
        Self { atoms, clauses, choices: Vec::new(), keeps_atoms: is_mid_search && !is_handover, refuted, circuits }
    }

    /// Hands over what concerns the assertions, which have been encoded. What is about circuits has to wait
    /// until the modules have made them, and is returned.
    pub(super) fn recall(mut self, kernel: &mut Kernel, scopes: &Scopes, terms: &Terms) -> Option<Remainder> {
        let mut renamed = Vec::with_capacity(self.atoms.len());
        for &(atom, weight, phase) in &self.atoms {
            let literal = match atom {
                Atom::Term(term) if self.keeps_atoms && terms.sort(term) == Sort::BOOL => {
                    let literal = kernel.plain_literal(terms, term);
                    kernel.require(term, kernel.variables.innermost_scope());
                    Some(literal)
                }
                Atom::Term(term) => kernel.variables.of_term(term).map(|variable| variable.literal(true)),
                Atom::Selector(position) => scopes.selectors().get(position).copied().flatten(),
                Atom::Forgotten => None,
            };
            if let Some(literal) = literal {
                kernel.decisions.bump(literal.variable(), kernel.variables.role(literal).is_first_order(), weight);
                kernel.phases.save(literal.with(phase));
            }
            renamed.push(literal);
        }
        self.recall_clauses(kernel, &renamed);
        if self.circuits.is_empty() { None } else { Some(Remainder { memory: self, renamed }) }
    }

    /// Hands over the clauses whose variables are all `renamed`, and keeps the others.
    fn recall_clauses(&mut self, kernel: &mut Kernel, renamed: &[Option<Literal>]) {
        self.clauses.retain(|(clause, tenure)| {
            let clause: Option<Vec<Literal>> = clause.iter().map(|&old| translate(renamed, old)).collect();
            let Some(clause) = clause else { return true };
            kernel.add_clause(&clause, Origin::Recalled, (*tenure).into());
            false
        });
    }
}

/// The part of a memory that is about bits and gates.
pub(super) struct Remainder {
    memory: Memory,
    /// By the old engine's variable.
    renamed: Vec<Option<Literal>>,
}

impl Remainder {
    /// Hands over what concerns the circuits that are on `board` by now. Returns how many clauses that is.
    pub(super) fn recall(self, board: &mut Board) -> u64 {
        let Self { mut memory, mut renamed } = self;
        for old in memory.circuits.rename(board, &mut renamed) {
            let (_, weight, phase) = memory.atoms[old.index()];
            if let Some(literal) = renamed[old.index()] {
                board.kernel.decisions.bump(literal.variable(), false, weight);
                board.kernel.phases.save(literal.with(phase));
            }
        }
        let waiting = memory.clauses.len();
        memory.recall_clauses(&mut board.kernel, &renamed);
        (waiting - memory.clauses.len()) as u64
    }
}
