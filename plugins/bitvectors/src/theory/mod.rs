//! The module's part in the search. It propagates nothing itself: the clauses of its circuits do.

mod abstraction;
mod blast;
mod integers;
mod model;
mod numbering;
mod order;
mod properties;
mod range;

use crate::circuit::Purpose;
use crate::rewrite::MAX_FLATTENED;
use crate::signature::{Language, MAX_WIDTH, Operator};
use blast::Blaster;
use cdsat_plugin_api::{
    Basis, Capabilities, Kind, Literal, ModuleDeclaration, Requirements, Search, Setup, Sort, Statistics, Symbol, Term,
    Theory, Value, declare_options, declare_rules, name,
};

declare_rules! {
    const RULES = [
        BLAST = "blast",
        PROPERTY = "property",
        INSTANCE = "instance",
        REFINEMENT = "refinement",
        CONVERSION = "conversion",
        ORDER = "order",
        REGROUPING = "regrouping",
    ];
}

declare_options! {
    struct Options {
        abstract_from "abstract-from": u64 (2..=MAX_WIDTH as u64 + 1) = 24,
            "The width from which products, quotients and remainders start abstract";
    }
}

pub(crate) struct BitVectors {
    blaster: Blaster,
    /// The atoms that have no clauses yet, the next one last.
    pending: Vec<(Term, Literal)>,
    arrived: Vec<(Term, Literal)>,
    /// Atoms whose scope closed before a limit let them be blasted.
    dormant: Vec<(Term, Literal)>,
    order: order::Order,
    /// There is one once a sum is too long for the normal form to flatten.
    numbering: Option<numbering::Numbering>,
    candidate: model::Candidate,
}

impl Theory for BitVectors {
    type Signature = Language;

    const DECLARATION: ModuleDeclaration =
        ModuleDeclaration::new("bitvectors", "Fixed-width bit-vectors, by rewriting and bit-blasting", RULES)
            .with(Capabilities::DECIDES_EQUALITY.and(Capabilities::DECIDES_ITE))
            .with_basis(Basis::finite(&[name("extract"), name("+"), name("*"), name("mod"), name("<=")]))
            .with_options(Options::DECLARATIONS);

    const REQUIREMENTS: Requirements = Requirements::NONE.with_extensions(&[name("values/1")]);

    fn new(setup: &Setup) -> Self {
        let blaster = Blaster::new(Options::read(setup).abstract_from);
        Self {
            blaster,
            pending: Vec::new(),
            arrived: Vec::new(),
            dormant: Vec::new(),
            order: order::Order::default(),
            numbering: None,
            candidate: model::Candidate::default(),
        }
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        match Operator::view(search, term).0 {
            Some(Operator::ToNatural | Operator::FromInteger) => integers::define(search, term),
            Some(Operator::Add) if search.arguments(term).len() > MAX_FLATTENED => {
                self.numbering.get_or_insert_default();
            }
            _ if search.sort(term) == Sort::BOOL => {
                let literal = search.existing_literal(term).expect("a registered atom has a literal");
                self.order.add(search, term, literal);
                self.arrived.push((term, literal));
            }
            _ => {}
        }
    }

    /// Blasting waits until now, when an atom may be known for good and then needs half the clauses.
    fn propagate(&mut self, search: &mut Search, _: &[Literal]) {
        self.pending.extend(self.arrived.drain(..).rev());
        while let Some(&(atom, literal)) = self.pending.last() {
            if !search.is_needed(atom) {
                self.dormant.extend(self.pending.pop());
                continue;
            }
            if let (Some(numbering), (Kind::Core(Symbol::EQUAL), &[left, right])) =
                (&mut self.numbering, search.view(atom))
                && numbering.number(search, left) == numbering.number(search, right)
            {
                search.lemma_while_needed(&[literal], REGROUPING);
                self.pending.pop();
                continue;
            }
            let Some(wire) = self.blaster.blast(search, atom) else { return };
            let (circuit, purpose) = (&mut self.blaster.circuit, Purpose { owner: atom, rule: BLAST });
            let done = match search.truth(literal).filter(|_| search.level_of(literal) == 0) {
                Some(truth) => {
                    circuit.assert(search, wire.negated_if(!truth), purpose).map(|()| self.blaster.fix(atom, truth))
                }
                None => circuit.tie(search, wire, literal, purpose),
            };
            if done.is_none() {
                return;
            }
            self.pending.pop();
        }
        self.blaster.hold_instances(search);
    }

    fn final_check(&mut self, search: &mut Search) {
        self.candidate.clear();
        self.blaster.held.clear();
        self.pending.append(&mut self.dormant);
        self.propagate(search, &[]);
        self.blaster.refine(search);
    }

    fn assign_values(&mut self, search: &mut Search, _: Sort, terms: &[Term], values: &mut Vec<Value>) {
        values.extend(terms.iter().map(|&term| self.candidate.value(search, &self.blaster, term).value(search)));
    }

    fn statistics(&self, statistics: &mut Statistics) {
        statistics.count("gates", self.blaster.circuit.size() as u64);
        statistics.count("clauses", self.blaster.circuit.clauses);
        statistics.count("abstractions", self.blaster.abstractions.len() as u64);
    }
}
