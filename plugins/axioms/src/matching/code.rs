//! Code trees, and the machine that runs them.
//!
//! The programs of all patterns with one head share their common beginnings, so an application is
//! taken apart once however many patterns ask about it.

use super::classes::{Classes, Node};
use super::labels::{Label, LabelSet};
use super::pattern::{Edge, Instruction, Join, Program, Register};
use crate::formulas::FormulaId;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub(super) struct Tree(u32);

/// All the `Bind`s on one register that can come next.
struct Switch {
    register: Register,
    labels: LabelSet,
    cases: FxHashMap<Label, Tree>,
}

/// What can come next, after some instructions.
#[derive(Default)]
struct Branches {
    switches: Vec<Switch>,
    compares: Vec<(Register, Register, Tree)>,
    joins: Vec<(Join, Tree)>,
    matches: Vec<(FormulaId, Box<[Register]>)>,
}

#[derive(Default)]
pub(super) struct Code(Vec<Branches>);

impl Code {
    pub(super) fn new_tree(&mut self) -> Tree {
        self.0.push(Branches::default());
        Tree(self.0.len() as u32 - 1)
    }

    pub(super) fn insert(&mut self, mut tree: Tree, program: Program, formula: FormulaId) {
        for instruction in program.instructions {
            let fresh = Tree(self.0.len() as u32);
            tree = self.0[tree.0 as usize].follow(instruction, fresh);
            if tree.0 == fresh.0 {
                self.new_tree();
            }
        }
        self.0[tree.0 as usize].matches.push((formula, program.bindings));
    }
}

impl Branches {
    /// The subtree after `instruction`, which is `fresh` if there was none.
    fn follow(&mut self, instruction: Instruction, fresh: Tree) -> Tree {
        match instruction {
            Instruction::Bind(register, label) => {
                let known = self.switches.iter().position(|switch| switch.register == register);
                let position = known.unwrap_or_else(|| {
                    self.switches.push(Switch { register, labels: LabelSet::default(), cases: FxHashMap::default() });
                    self.switches.len() - 1
                });
                let switch = &mut self.switches[position];
                switch.labels.insert(label);
                *switch.cases.entry(label).or_insert(fresh)
            }
            Instruction::Compare(left, right) => {
                let known = self.compares.iter().find(|compare| (compare.0, compare.1) == (left, right));
                known.map(|compare| compare.2).unwrap_or_else(|| {
                    self.compares.push((left, right, fresh));
                    fresh
                })
            }
            Instruction::Join(join) => {
                let known = self.joins.iter().find(|(known, _)| *known == join);
                known.map(|(_, tree)| *tree).unwrap_or_else(|| {
                    self.joins.push((join, fresh));
                    fresh
                })
            }
        }
    }
}

/// One way in which a pattern matches.
pub(super) struct Match<'a> {
    pub(super) formula: FormulaId,
    pub(super) registers: &'a [Node],
    pub(super) bindings: &'a [Register],
    /// The applications that it took.
    pub(super) taken: &'a [Node],
}

/// It recurs once for each instruction, and a pattern has a bounded number of places.
pub(super) struct Machine<'a, Report> {
    code: &'a Code,
    classes: &'a Classes,
    report: Report,
    registers: Vec<Node>,
    taken: Vec<Node>,
    /// The steps that it may still take. Without any, it drops the matches that are left.
    pub(super) allowance: u64,
}

impl<'a, Report: FnMut(Match)> Machine<'a, Report> {
    pub(super) fn new(code: &'a Code, classes: &'a Classes, report: Report) -> Self {
        Self { code, classes, report, registers: Vec::new(), taken: Vec::new(), allowance: 0 }
    }

    /// Runs `tree` with the arguments of `application` pushed.
    pub(super) fn take(&mut self, tree: Tree, application: Node) {
        if self.classes.is_redundant(application) {
            return;
        }
        let height = self.registers.len();
        self.registers.extend_from_slice(self.classes.arguments(application));
        self.taken.push(application);
        self.run(tree);
        self.taken.pop();
        self.registers.truncate(height);
    }

    fn spend(&mut self, steps: usize) {
        self.allowance = self.allowance.saturating_sub(steps as u64);
    }

    fn run(&mut self, tree: Tree) {
        if self.allowance == 0 {
            return;
        }
        let (branches, classes) = (&self.code.0[tree.0 as usize], self.classes);
        self.spend(1 + 4 * branches.matches.len());
        for (formula, bindings) in &branches.matches {
            (self.report)(Match { formula: *formula, registers: &self.registers, bindings, taken: &self.taken });
        }
        for &(left, right, next) in &branches.compares {
            if classes.root(self.registers[left as usize]) == classes.root(self.registers[right as usize]) {
                self.run(next);
            }
        }
        for switch in &branches.switches {
            let class = classes.class(self.registers[switch.register as usize]);
            if !class.labels.meets(switch.labels) {
                continue;
            }
            self.spend(class.members.len() / 4);
            for member in class.members.iter().filter(|member| switch.labels.may_have(member.label)) {
                match switch.cases.get(&member.label) {
                    Some(&next) if classes.labels.is_ground(member.label) => self.run(next),
                    Some(&next) => self.take(next, member.node),
                    None => {}
                }
            }
        }
        for (join, next) in &branches.joins {
            match join {
                Join::Any(label) => classes.applications(*label).iter().for_each(|&node| self.take(*next, node)),
                Join::Above(register, path) => self.climb(self.registers[*register as usize], path, *next),
            }
        }
    }

    /// Takes each application that `path` leads to from the class of `node`.
    fn climb(&mut self, node: Node, path: &[Edge], next: Tree) {
        let Some((edge, rest)) = path.split_first() else { return self.take(next, node) };
        let classes = self.classes;
        let (root, class) = (classes.root(node), classes.class(node));
        if !class.parent_labels.may_have(edge.label) || self.allowance == 0 {
            return;
        }
        self.spend(1 + class.parents.len() / 4);
        for parent in class.parents.iter().filter(|parent| parent.label == edge.label) {
            if classes.has_argument_in(parent.node, edge.position, root) {
                self.climb(parent.node, rest, next);
            }
        }
    }
}
