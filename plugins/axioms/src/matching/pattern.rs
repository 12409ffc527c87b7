//! A pattern as a list of places, free of the host's terms, and the program that matches it.

use super::labels::{Label, Labels};
use crate::triggers::Triggers;
use cdsat_plugin_api::{Term, Terms};
use smallvec::SmallVec;
use std::collections::VecDeque;

/// A step up from a term to an application that has it as the argument at `position`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Edge {
    pub(super) label: Label,
    pub(super) position: u16,
}

/// The way from a place up to the root of its part of the pattern.
pub(super) type Path = SmallVec<[Edge; 2]>;

/// The machine's registers are a stack: each application that it takes pushes its arguments.
pub(super) type Register = u16;

#[derive(Clone, Copy)]
pub(super) enum Content {
    Variable(usize),
    /// An application, or a ground term, which has no children.
    Label(Label),
}

pub(super) struct Place {
    pub(super) content: Content,
    parent: Option<(usize, Edge)>,
    children: Vec<usize>,
}

pub(super) enum Instruction {
    /// Takes each member of the register's class that has this label.
    Bind(Register, Label),
    /// Goes on if the two are in one class.
    Compare(Register, Register),
    Join(Join),
}

/// Takes each application that could match the next part of a multi-pattern.
#[derive(PartialEq, Eq)]
pub(super) enum Join {
    Any(Label),
    /// Those that are reached from the class of a variable that is already bound.
    Above(Register, Path),
}

pub(super) struct Program {
    pub(super) root: Label,
    pub(super) instructions: Vec<Instruction>,
    /// The register of each variable that the formula binds.
    pub(super) bindings: Box<[Register]>,
}

pub(super) struct Pattern {
    pub(super) places: Vec<Place>,
    /// The places of its parts, which must all match.
    pub(super) roots: Vec<usize>,
    pub(super) ground_terms: Vec<Term>,
    bound_variables: usize,
    all_variables: usize,
}

impl Pattern {
    pub(super) fn new(terms: &Terms, labels: &mut Labels, triggers: &Triggers, parts: &[Term]) -> Self {
        let mut pattern = Self {
            places: Vec::new(),
            roots: Vec::new(),
            ground_terms: Vec::new(),
            bound_variables: triggers.bound,
            all_variables: triggers.variables.len(),
        };
        let mut pending: VecDeque<(Term, Option<(usize, Edge)>)> = parts.iter().map(|&part| (part, None)).collect();
        while let Some((term, parent)) = pending.pop_front() {
            let place = pattern.places.len();
            let content = if let Some(variable) = triggers.variables.iter().position(|&variable| variable == term) {
                Content::Variable(variable)
            } else if triggers.is_ground(term) {
                pattern.ground_terms.push(term);
                Content::Label(labels.of_ground(term))
            } else {
                let label = labels.of_application(terms, term);
                let edge = |position| Some((place, Edge { label, position }));
                pending.extend(terms.arguments(term).iter().zip(0..).map(|(&part, position)| (part, edge(position))));
                Content::Label(label)
            };
            match parent {
                Some((parent, _)) => pattern.places[parent].children.push(place),
                None => pattern.roots.push(place),
            }
            pattern.places.push(Place { content, parent, children: Vec::new() });
        }
        pattern
    }

    /// The heads of the applications below its roots.
    pub(super) fn inner_labels(&self) -> impl Iterator<Item = Label> {
        let inner = self.places.iter().filter(|place| place.parent.is_some() && !place.children.is_empty());
        inner.filter_map(|place| if let Content::Label(label) = place.content { Some(label) } else { None })
    }

    /// The path from `place`, and the root that it leads to.
    pub(super) fn ascend(&self, mut place: usize) -> (Path, usize) {
        let mut path = Path::new();
        while let Some((parent, edge)) = self.places[place].parent {
            path.push(edge);
            place = parent;
        }
        (path, place)
    }

    fn label(&self, root: usize) -> Label {
        let Content::Label(label) = self.places[root].content else { unreachable!("a part is an application") };
        label
    }

    /// The program that starts from an application for the part at `first`.
    pub(super) fn compile(&self, first: usize) -> Program {
        let mut compiler =
            Compiler { pattern: self, instructions: Vec::new(), bound: vec![None; self.all_variables], registers: 0 };
        compiler.match_below(first);
        let mut others: Vec<usize> = self.roots.iter().copied().filter(|&root| root != first).collect();
        while !others.is_empty() {
            let (root, join) = compiler.cheapest_join(&others);
            others.retain(|&other| other != root);
            compiler.instructions.push(Instruction::Join(join));
            compiler.match_below(root);
        }
        let register = |variable: &Option<Register>| variable.expect("a pattern has every variable");
        let bindings = compiler.bound[..self.bound_variables].iter().map(register).collect();
        Program { root: self.label(first), instructions: compiler.instructions, bindings }
    }
}

struct Compiler<'a> {
    pattern: &'a Pattern,
    instructions: Vec<Instruction>,
    /// By variable, the register of its first occurrence.
    bound: Vec<Option<Register>>,
    registers: Register,
}

impl Compiler<'_> {
    /// The arguments of an application for `root` have just been pushed. Tests that cannot branch go first.
    fn match_below(&mut self, root: usize) {
        let mut unbound = VecDeque::new();
        let mut taken = root;
        loop {
            for &child in &self.pattern.places[taken].children {
                let (place, register) = (&self.pattern.places[child], self.registers);
                self.registers += 1;
                match place.content {
                    Content::Variable(variable) => match self.bound[variable] {
                        Some(first) => self.instructions.push(Instruction::Compare(first, register)),
                        None => self.bound[variable] = Some(register),
                    },
                    Content::Label(label) if place.children.is_empty() => unbound.push_front((child, register, label)),
                    Content::Label(label) => unbound.push_back((child, register, label)),
                }
            }
            let Some((next, register, label)) = unbound.pop_front() else { return };
            self.instructions.push(Instruction::Bind(register, label));
            taken = next;
        }
    }

    /// The one of the `roots` that is nearest to a bound variable, and how to find its candidates.
    fn cheapest_join(&self, roots: &[usize]) -> (usize, Join) {
        // Places are in breadth-first order, so the first that fits has the shortest path.
        let anchored = self.pattern.places.iter().enumerate().find_map(|(index, place)| {
            let Content::Variable(variable) = place.content else { return None };
            let register = self.bound[variable]?;
            let (path, root) = self.pattern.ascend(index);
            roots.contains(&root).then_some((root, Join::Above(register, path)))
        });
        anchored.unwrap_or_else(|| (roots[0], Join::Any(self.pattern.label(roots[0]))))
    }
}
