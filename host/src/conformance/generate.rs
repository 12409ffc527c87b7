//! Random problems. Each keeps to a few sorts, operators and atoms, so that its parts interact.

use super::problem::{Command, Formula, Node, Problem};
use super::vocabulary::{Operator, Rank, Vocabulary};
use fastrand::Rng;

const BOOL: usize = 0;

struct Generator<'a> {
    vocabulary: &'a Vocabulary,
    random: &'a mut Rng,
    sorts: Vec<usize>,
    ranks: Vec<Rank>,
    declared: Vec<(Node, String)>,
}

/// Problems with consecutive values of `turn` are about consecutive operators.
pub(super) fn problem(vocabulary: &Vocabulary, turn: usize, random: &mut Rng) -> Problem {
    let mut generator = Generator { vocabulary, random, sorts: Vec::new(), ranks: Vec::new(), declared: Vec::new() };
    generator.choose_operators(turn);
    generator.declare_symbols();
    let commands = generator.commands();
    Problem {
        declared: generator.declared,
        sort: vocabulary.declared_sort.clone(),
        sample: vocabulary.sample,
        commands,
    }
}

fn node(head: &str, arity: usize, sort: usize) -> Node {
    Node { head: head.into(), arity, sort }
}

fn connect(connective: &str, parts: Vec<Formula>) -> Formula {
    Formula(
        [node(connective, parts.len(), BOOL)].into_iter().chain(parts.into_iter().flat_map(|part| part.0)).collect(),
    )
}

impl Generator<'_> {
    fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        self.random.choice(items)
    }

    fn add_sort(&mut self, sort: usize) {
        if sort != BOOL && !self.sorts.contains(&sort) {
            self.sorts.push(sort);
        }
    }

    fn add(&mut self, rank: &Rank) {
        rank.domain.iter().chain([&rank.range]).for_each(|&sort| self.add_sort(sort));
        self.ranks.push(rank.clone());
    }

    /// Adds up to `count` of `operators`, at sorts of which at most `novelty` are new to the problem.
    fn add_related(&mut self, operators: &[Operator], count: usize, novelty: usize) {
        let fits = |rank: &&Rank| {
            let sorts = rank.domain.iter().chain([&rank.range]).filter(|&&sort| sort != BOOL);
            let new = sorts.clone().filter(|sort| !self.sorts.contains(sort)).count();
            new <= novelty && (new == 0 || new < sorts.count())
        };
        let mut fitting: Vec<Vec<&Rank>> =
            operators.iter().map(|one| one.ranks.iter().filter(fits).collect()).collect();
        fitting.retain(|ranks| !ranks.is_empty());
        self.random.shuffle(&mut fitting);
        for ranks in fitting.iter().take(count) {
            self.pick(ranks).into_iter().for_each(|rank| self.add(rank));
        }
    }

    fn choose_operators(&mut self, turn: usize) {
        let Vocabulary { own, foreign, own_sorts, sorts, .. } = self.vocabulary;
        let applicable: Vec<&Operator> = own.iter().filter(|operator| !operator.ranks.is_empty()).collect();
        if applicable.is_empty() {
            let sort = self.pick(own_sorts).copied().unwrap_or(turn % sorts.len());
            self.add_sort(sort);
            let other = self.random.usize(..sorts.len());
            self.add_sort(if turn.is_multiple_of(2) { other } else { sort });
        } else {
            self.pick(&applicable[turn % applicable.len()].ranks).into_iter().for_each(|rank| self.add(rank));
        }
        let (count, is_mixed) = (self.random.usize(2..6), applicable.is_empty() || self.random.u8(..3) == 0);
        self.add_related(own, 1, usize::from(is_mixed));
        self.add_related(own, count, 0);
        // Without its predicates, a theory would be asked about little but equality.
        let is_predicate = |operator: &&&Operator| operator.ranks.iter().all(|rank| rank.range == BOOL);
        let predicates = applicable.iter().filter(is_predicate);
        let predicates: Vec<_> =
            predicates.map(|one| Operator { name: one.name.clone(), ranks: one.ranks.clone() }).collect();
        self.add_related(&predicates, 2, 0);
        if is_mixed {
            self.add_related(foreign, 1, 2);
            self.add_related(foreign, 2, 0);
        }
    }

    fn declare_symbols(&mut self) {
        let Vocabulary { sorts, own, declared_sort, .. } = self.vocabulary;
        let all = [&self.sorts[..], &[BOOL]].concat();
        for &sort in &all {
            for _ in 0..self.random.usize(3..6) {
                let name = format!("x{}", self.declared.len());
                self.declared.push((node(&name, 0, sort), format!("(declare-const {name} {})\n", sorts[sort].name)));
            }
        }
        let has_functions = !declared_sort.0.is_empty() && (own.is_empty() || self.random.u8(..3) == 0);
        for number in 0..if has_functions { 2 } else { 0 } {
            let (name, range) = (format!("f{number}"), all[self.random.usize(..all.len())]);
            let domain: Vec<usize> = (0..=number).map(|_| all[self.random.usize(..self.sorts.len().max(1))]).collect();
            let names: Vec<&str> = domain.iter().map(|&sort| sorts[sort].name.as_str()).collect();
            let declaration = format!("(declare-fun {name} ({}) {})\n", names.join(" "), sorts[range].name);
            self.declared.push((node(&name, domain.len(), range), declaration));
            self.ranks.push(Rank { head: name.into(), domain, range });
        }
    }

    fn leaf(&mut self, sort: usize) -> Node {
        let values = &self.vocabulary.sorts[sort].values;
        if let Some(value) = self.pick(values).filter(|_| self.random.u8(..4) == 0) {
            return node(value, 0, sort);
        }
        let constants = self.declared.iter().filter(|(symbol, _)| symbol.arity == 0 && symbol.sort == sort);
        self.random.choice(constants.collect::<Vec<_>>()).expect("every sort has constants").0.clone()
    }

    /// An application of `root`, whose arguments nest at most `depth` deep.
    fn application(&mut self, root: &Rank, depth: usize) -> Formula {
        let mut nodes = vec![node(&root.head, root.domain.len(), root.range)];
        let mut wanted: Vec<(usize, usize)> = root.domain.iter().rev().map(|&sort| (sort, depth)).collect();
        while let Some((sort, depth)) = wanted.pop() {
            let nests = depth > 0 && self.random.u8(..5) < 3;
            let ranks: Vec<&Rank> = self.ranks.iter().filter(|rank| nests && rank.range == sort).collect();
            if nests && self.random.u8(..16) == 0 {
                nodes.push(node("ite", 3, sort));
                wanted.extend([(sort, depth - 1), (sort, 0), (BOOL, 0)]);
            } else if let Some(rank) = self.random.choice(ranks) {
                nodes.push(node(&rank.head, rank.domain.len(), sort));
                wanted.extend(rank.domain.iter().rev().map(|&sort| (sort, depth - 1)));
            } else {
                nodes.push(self.leaf(sort));
            }
        }
        Formula(nodes)
    }

    fn atom(&mut self, depth: usize) -> Formula {
        let predicates: Vec<&Rank> = self.ranks.iter().filter(|rank| rank.range == BOOL).collect();
        let predicate = self.random.choice(predicates).filter(|_| self.random.u8(..3) > 0).cloned();
        let root = predicate.unwrap_or_else(|| {
            let sort = self.random.choice(&self.sorts).copied().unwrap_or(BOOL);
            let (head, arity) = if self.random.u8(..8) == 0 { ("distinct", 3) } else { ("=", 2) };
            Rank { head: head.into(), domain: vec![sort; arity], range: BOOL }
        });
        self.application(&root, depth)
    }

    /// An application of `subject`, or an equality with one if that is no formula.
    fn atom_with(&mut self, subject: &Rank, depth: usize) -> Formula {
        let application = self.application(subject, depth);
        if subject.range == BOOL {
            return application;
        }
        connect("=", vec![application, Formula(vec![self.leaf(subject.range)])])
    }

    fn literals(&mut self, atoms: &[Formula], count: usize) -> Vec<Formula> {
        let literal = |_| {
            let atom = atoms[self.random.usize(..atoms.len())].clone();
            if self.random.bool() { atom } else { connect("not", vec![atom]) }
        };
        (0..count).map(literal).collect()
    }

    /// Two chains of equalities between the same ends, of which one holds.
    fn diamond(&mut self, sort: usize) -> Formula {
        let [first, upper, lower, last] = [(); 4].map(|()| self.leaf(sort));
        let equal = |left: &Node, right: &Node| Formula(vec![node("=", 2, BOOL), left.clone(), right.clone()]);
        let chains = [upper, lower].map(|middle| connect("and", vec![equal(&first, &middle), equal(&middle, &last)]));
        connect("or", chains.into())
    }

    fn commands(&mut self) -> Vec<Command> {
        let depth = [0, 1, 1, 2][self.random.usize(..4)];
        let mut atoms: Vec<Formula> = (0..self.random.usize(5..14)).map(|_| self.atom(depth)).collect();
        // Chance alone would leave out an operator that few others can take as an argument.
        if let Some(subject) = self.ranks.first().cloned()
            && !atoms.iter().flat_map(|atom| &atom.0).any(|node| node.head == subject.head)
        {
            atoms.push(self.atom_with(&subject, depth));
        }
        if let Some(&sort) = self.sorts.first().filter(|_| self.random.u8(..3) == 0) {
            atoms.push(self.diamond(sort));
        }
        let (mut commands, mut scopes) = (Vec::new(), 0);
        for _ in 0..self.random.usize(2..5) {
            if scopes > 0 && self.random.u8(..3) > 0 {
                commands.push(Command::Pop);
                scopes -= 1;
            }
            // A contradiction outside every scope would settle all later checks.
            if self.random.u8(..4) > 0 {
                commands.push(Command::Push);
                scopes += 1;
            }
            for _ in 0..self.random.usize(1..6) {
                let width = [1, 2, 2, 3][self.random.usize(..4)];
                let mut literals = self.literals(&atoms, width);
                commands.push(Command::Assert(if width == 1 { literals.remove(0) } else { connect("or", literals) }));
            }
            let assumptions = self.random.usize(..6).saturating_sub(2);
            commands.push(Command::Check(self.literals(&atoms, assumptions)));
        }
        commands
    }
}
