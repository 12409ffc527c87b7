//! The theory module: what the host calls.

use crate::constants::Definitions;
use crate::extensionality::Equalities;
use crate::frame::Frames;
use crate::graph::{Graph, Read};
use crate::model::{Facts, Picture};
use crate::sweep::Sweeps;
use crate::uncounted::check_holders;
use crate::{Container, LENGTH, Lengths, Shape};
use cdsat_plugin_api::{
    Kind, Literal, ModuleDeclaration, Pair, Requirements, Search, Setup, Sort, Statistics, Symbol, Term, Terms, Theory,
    Value,
};

/// The module for the containers `C`.
#[derive(Default)]
pub struct Module<C> {
    theory: C,
    containers: Vec<Term>,
    updates: Vec<[Term; 3]>,
    reads: Vec<Read>,
    lengths: Lengths,
    equalities: Equalities,
    definitions: Definitions,
    frames: Frames,
    sweeps: Sweeps,
    picture: Picture,
}

impl<C: Container> Theory for Module<C> {
    type Signature = C;

    const DECLARATION: ModuleDeclaration = C::MODULE;

    const REQUIREMENTS: Requirements = C::REQUIREMENTS;

    fn new(setup: &Setup) -> Self {
        Self { frames: Frames::new(setup.is_model_first()), ..Self::default() }
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        if let (Kind::Core(Symbol::EQUAL), &[left, right]) = search.view(term) {
            return self.equalities.add(search, term, Pair(left, right), &self.lengths);
        }
        if search.own_sort_code(search.sort(term)).is_some() {
            self.containers.push(term);
            self.lengths.add_container(search, term, &mut self.theory);
        }
        match C::shape(search, term, &self.lengths) {
            Shape::Read(container, index) => {
                let read = Read { term, container, index };
                self.reads.push(read);
                self.lengths.add_read::<C>(search, read);
                C::bound(search, term);
            }
            Shape::Update(base, index) => {
                self.updates.push([base, term, index]);
                search.share(index);
                C::write(search, term, index, &self.lengths);
            }
            Shape::Length(container) if self.lengths.of(container) != term => {
                let defined = search.equal(term, self.lengths.of(container));
                search.lemma_of(&[defined], LENGTH);
            }
            shape @ (Shape::Constant(_) | Shape::Pointwise(..)) => self.definitions.add(term, shape),
            Shape::Other if matches!(search.kind(term), Kind::Own(_)) && search.is_uninterpreted(term) => {
                self.lengths.outside.push(term);
            }
            Shape::Length(_) | Shape::Other => {}
        }
    }

    fn propagate(&mut self, search: &mut Search, _: &[Literal]) {
        self.sweeps.probe(search);
    }

    fn final_check(&mut self, search: &mut Search) {
        let graph = Graph::new(search, &self.containers, &self.updates, &self.reads);
        search.should_stop((self.containers.len() + self.reads.len()) as u32);
        let disagreed = self.frames.enforce::<C>(search, &graph);
        if !self.definitions.instantiate::<C>(search, &graph, &self.lengths) && !disagreed {
            self.definitions.compare::<C>(search, &graph);
        }
        self.picture = Picture::new(graph);
    }

    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        let facts = Facts { lengths: &self.lengths, constants: &self.definitions.constants(search) };
        self.picture.paint::<C>(search, sort, &facts);
        values.extend(terms.iter().map(|&container| self.picture.value(search, container)));
    }

    /// Indices matter only within one part of the graph, which is where they can alias.
    fn care(&mut self, search: &mut Search, pairs: &mut Vec<Pair>) {
        pairs.extend(&self.picture.clashes);
        self.sweeps.consider::<C>(search, &self.picture, &self.reads, &self.lengths);
        let has_separated = self.equalities.separate::<C>(search, &self.picture, &self.lengths);
        if pairs.is_empty() {
            self.picture.outside = self.lengths.outside_points::<C>(search, &self.reads);
            self.definitions.cover::<C>(search, &self.picture, &self.lengths);
            self.theory.repair(search, &self.picture);
            if !has_separated {
                check_holders(search, &self.picture.vague);
            }
        }
    }

    fn finish_model(&mut self, search: &mut Search) {
        for &(point, read) in &self.picture.outside {
            let arguments: Vec<Value> = search.arguments(point).iter().map(|value| Value(value.0)).collect();
            let (function, element) = (search.symbol(point), search.model_value(read));
            element.into_iter().for_each(|element| search.define_entry(function, &arguments, element));
        }
    }

    fn restart(&mut self, _: &mut Search) {
        self.sweeps.lose_patience();
    }

    /// New reads are of known containers, at known indices or witnesses, so they are finitely many.
    fn in_basis(&self, terms: &mut Terms, atom: Term) -> bool {
        let sides = terms.arguments(atom).to_vec();
        sides.into_iter().all(|side| {
            let container = terms.arguments(side).iter().find(|&&part| terms.own_sort_code(terms.sort(part)).is_some());
            let is_read = matches!(terms.kind(side), Kind::Own(_)) && terms.own_sort_code(terms.sort(side)).is_none();
            !is_read || container.is_none_or(|container| self.containers.contains(container))
        })
    }

    fn statistics(&self, statistics: &mut Statistics) {
        statistics.count("containers", self.containers.len() as u64);
        statistics.count("reads", self.reads.len() as u64);
    }
}
