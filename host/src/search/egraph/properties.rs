//! Seeded random decisions, backjumps and late additions, against a congruence closure that compares all pairs.

use super::forest::Explanation;
use super::graph::EGraph;
use super::node::{Edge, NodeId};
use crate::search::calculus::{Reason, Trail};
use crate::terms::{Sort, Symbol, Term, Terms};
use cdsat_abi::Literal;
use fastrand::Rng;

#[derive(Clone, Copy)]
enum Atom {
    Equality(Term, Term),
    Predicate(Term),
}

struct World {
    terms: Terms,
    graph: EGraph,
    trail: Trail,
    /// Unary, binary, and a predicate.
    functions: [Symbol; 3],
    /// The terms of the declared sort that have nodes.
    pool: Vec<Term>,
    /// By variable.
    atoms: Vec<Atom>,
}

impl World {
    fn new() -> Self {
        let mut terms = Terms::for_tests("");
        let constructor = terms.declare_sort("U", 0).unwrap();
        let sort = terms.make_sort(&constructor, &[], &[]).unwrap();
        let ranks: [(&str, &[Sort], Sort); 3] =
            [("f", &[sort], sort), ("g", &[sort, sort], sort), ("p", &[sort], Sort::BOOL)];
        let functions = ranks.map(|(name, domain, range)| terms.declare_function(name, domain, range).unwrap());
        let pool = (0..4).map(|_| terms.fresh_constant(sort)).collect();
        let mut world =
            Self { graph: EGraph::new(&terms), terms, trail: Trail::default(), functions, pool, atoms: Vec::new() };
        world.reset();
        world
    }

    /// Leaves only the constants.
    fn reset(&mut self) {
        self.graph = EGraph::new(&self.terms);
        self.trail = Trail::default();
        self.atoms.clear();
        self.pool.truncate(4);
        for &constant in &self.pool {
            self.graph.add_leaf(&self.terms, constant);
        }
    }

    fn apply(&mut self, function: usize, arguments: &[Term]) -> Term {
        let term = self.terms.build_declared(self.functions[function], arguments).unwrap();
        if !self.graph.contains(term) {
            self.graph.add_leaf(&self.terms, term);
            self.graph.add_application(&self.terms, term, false);
            if self.terms.sort(term) == Sort::BOOL {
                self.atoms.push(Atom::Predicate(term));
                self.graph.attach_literal(term, self.trail.add_variable().literal(true));
            } else {
                self.pool.push(term);
            }
        }
        term
    }

    fn equate(&mut self, left: Term, right: Term, is_shortcut: bool) -> Literal {
        let literal = self.trail.add_variable().literal(true);
        self.atoms.push(Atom::Equality(left, right));
        self.graph.attach_equality(left, right, literal, is_shortcut);
        literal
    }

    fn grow(&mut self, random: &mut Rng) {
        let [left, right] = [(); 2].map(|()| self.pool[random.usize(..self.pool.len())]);
        match random.u32(..8) {
            0 | 1 => _ = self.apply(0, &[left]),
            2 => _ = self.apply(1, &[left, right]),
            3 => _ = self.apply(2, &[left]),
            _ if left != right => _ = self.equate(left, right, random.bool()),
            _ => {}
        }
    }

    fn propagate(&mut self) -> Result<(), Vec<Literal>> {
        while !self.graph.is_up_to_date(&self.trail) {
            let mut conflict = Explanation::default();
            if !self.graph.propagate(&self.terms, &mut self.trail, &mut conflict) {
                return Err(conflict.literals);
            }
        }
        Ok(())
    }

    fn backtrack(&mut self, level: u32) {
        let position = self.trail.restrict_to(level, |_| {});
        self.graph.backtrack(level, position);
    }

    /// By node, a number for its class under the `entries`. `None` if they are contradictory.
    fn closure(&self, entries: &[Literal]) -> Option<Vec<usize>> {
        let nodes = &self.graph.terms;
        let index = |term: Term| nodes.iter().position(|&node| node == term).unwrap();
        let mut equal = Vec::new();
        let mut distinct = vec![(index(Term::TRUE), index(Term::FALSE))];
        for entry in entries {
            match self.atoms[entry.variable().index()] {
                Atom::Equality(left, right) if entry.is_positive() => equal.push((index(left), index(right))),
                Atom::Equality(left, right) => distinct.push((index(left), index(right))),
                Atom::Predicate(term) => equal.push((index(term), index(entry.is_positive().into()))),
            }
        }
        let arguments = |&term: &Term| self.terms.operands(term).iter().map(|&argument| index(argument)).collect();
        let arguments: Vec<Vec<usize>> = nodes.iter().map(arguments).collect();
        let mut classes: Vec<usize> = (0..nodes.len()).collect();
        while !equal.is_empty() {
            for (left, right) in equal.drain(..) {
                let (old, new) = (classes[left], classes[right]);
                classes.iter_mut().filter(|class| **class == old).for_each(|class| *class = new);
            }
            for left in (0..nodes.len()).filter(|&left| !arguments[left].is_empty()) {
                for right in (0..left).filter(|&right| classes[left] != classes[right]) {
                    if self.terms.symbol(nodes[left]) == self.terms.symbol(nodes[right])
                        && arguments[left]
                            .iter()
                            .zip(&arguments[right])
                            .all(|(&one, &other)| classes[one] == classes[other])
                    {
                        equal.push((left, right));
                    }
                }
            }
        }
        distinct.iter().all(|&(left, right)| classes[left] != classes[right]).then_some(classes)
    }

    fn assert_has_the_classes_of_the_closure(&self) {
        let classes = self.closure(self.trail.literals()).expect("no conflict is missed");
        for (left, left_root) in self.graph.roots.iter().enumerate() {
            for (right, right_root) in self.graph.roots.iter().enumerate() {
                assert_eq!(left_root == right_root, classes[left] == classes[right]);
            }
        }
    }

    /// Returns how many deductions there are.
    fn assert_explains_its_deductions(&mut self) -> usize {
        let mut count = 0;
        for (position, entry) in self.trail.literals().to_vec().into_iter().enumerate() {
            if let Reason::Equality(token) = self.trail.entry(entry).reason {
                let mut premises = Vec::new();
                self.graph.explain(token, &self.trail, position as u32, false, &mut premises);
                for &premise in &premises {
                    assert_eq!(self.trail.check_premise(entry, premise), Ok(()));
                }
                premises.push(!entry);
                assert!(self.closure(&premises).is_none(), "the premises imply the entry");
                count += 1;
            }
        }
        count
    }
}

#[test]
fn classes_conflicts_and_explanations_are_those_of_the_naive_closure() {
    let mut world = World::new();
    let mut conflicts = 0;
    let mut deductions = 0;
    for seed in 0..150 {
        let random = &mut Rng::with_seed(seed);
        world.reset();
        for _ in 0..40 {
            world.grow(random);
        }
        for _ in 0..50 {
            if let Err(conflict) = world.propagate() {
                assert!(conflict.iter().all(|&entry| world.trail.holds(entry)), "seed {seed}");
                assert!(world.closure(&conflict).is_none(), "seed {seed}");
                conflicts += 1;
                world.backtrack(random.u32(..world.trail.level_of_all(&conflict)));
                continue;
            }
            assert_eq!(world.graph.check(&world.trail), Ok(()), "seed {seed}");
            world.assert_has_the_classes_of_the_closure();
            match random.u32(..12) {
                0 if world.trail.level() > 0 => {
                    deductions += world.assert_explains_its_deductions();
                    world.backtrack(random.u32(..world.trail.level()));
                }
                1 | 2 => world.grow(random),
                // Several entries at once, as unit propagation makes them. One decision alone seldom conflicts.
                _ => {
                    for _ in 0..random.u32(1..4) {
                        let literal = Literal(random.u32(..2 * world.atoms.len() as u32));
                        if world.trail.is_assigned(literal) {
                            continue;
                        }
                        if world.graph.is_up_to_date(&world.trail) {
                            world.trail.open_level(Some(literal));
                        } else {
                            let decision = world.trail.decision(world.trail.level()).unwrap();
                            world.trail.assign_from(literal, &[decision]);
                        }
                    }
                }
            }
        }
    }
    assert!(conflicts > 100 && deductions > 1000, "{conflicts} conflicts, {deductions} deductions");
}

#[test]
fn an_explanation_takes_a_shortcut_only_if_that_came_first() {
    let mut world = World::new();
    let [a, b, c, d] = world.pool[..].try_into().unwrap();
    let path = [(a, b), (b, c), (c, d)].map(|(left, right)| world.equate(left, right, false));
    let shortcut = world.equate(a, c, true);
    for literal in path {
        world.trail.open_level(Some(literal));
        world.propagate().unwrap();
    }
    let mut explanation = Explanation::default();
    assert!(world.graph.explain_equal(a, d, &world.trail, &mut explanation));
    assert_eq!(explanation.literals, [shortcut, path[2]]);
    assert_eq!(world.assert_explains_its_deductions(), 1);
}

#[test]
fn the_check_notices_each_kind_of_damage() {
    // After the truth values come the nodes of `a`, `b`, `c`, `d`, `f(a)`, `f(b)`, `f(c)` and `p(a)`.
    type Damage = fn(&mut World);
    let damages: [(Damage, &str); 9] = [
        (|world| world.graph.head = 0, "has not read"),
        (|world| world.graph.roots[4] = NodeId(5), "ring"),
        (|world| world.graph.nodes[2..4].iter_mut().for_each(|node| node.is_value = true), "no representative"),
        (|world| world.graph.forest.link(NodeId(4), NodeId(5), Edge::Congruence), "leaves its class"),
        (|world| _ = world.trail.restrict_to(0, |_| world.graph.head -= 1), "no grounds"),
        (|world| world.graph.forest.unlink(NodeId(2), NodeId(3)), "not one tree"),
        (|world| world.graph.nodes[8].arguments = world.graph.nodes[6].arguments, "congruent"),
        (|world| world.graph.attachments[0].sides[1] = NodeId(4), "disagree"),
        (
            |world| {
                world.trail.open_level(Some(world.graph.nodes[9].literal));
                world.graph.head += 1;
            },
            "class of its value",
        ),
    ];
    let mut world = World::new();
    for (damage, complaint) in damages {
        world.reset();
        let [a, b, c, _] = world.pool[..].try_into().unwrap();
        let equality = world.equate(a, b, false);
        for (function, argument) in [(0, a), (0, b), (0, c), (2, a)] {
            world.apply(function, &[argument]);
        }
        world.propagate().unwrap();
        world.trail.open_level(Some(equality));
        world.propagate().unwrap();
        assert_eq!(world.graph.check(&world.trail), Ok(()));
        damage(&mut world);
        let outcome = world.graph.check(&world.trail);
        assert!(outcome.as_ref().is_err_and(|error| error.contains(complaint)), "{complaint}: {outcome:?}");
    }
}
