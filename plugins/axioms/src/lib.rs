//! Quantified formulas, for cdsat.
//!
//! During the search, the module makes the instances that match, cheapest first. A candidate model that
//! survives them goes to the other strategies in turn. Superposition either refutes it, or shows that it
//! extends to a model of the formulas that it makes true. Model-based instantiation completes its tables,
//! and looks for counterexamples. Enumeration tries the terms at hand.

mod axiom;
mod calculus;
mod clausify;
mod enumeration;
mod formulas;
mod generations;
mod ground;
mod instances;
mod matching;
mod models;
mod profile;
mod queue;
mod saturation;
mod settings;
mod triggers;

use cdsat_plugin_api::{
    Basis, Capabilities, Literal, LiteralForms, ModuleDeclaration, Requirements, Search, Setup, Signature,
    SignatureDeclaration, Statistics, SymbolDeclaration, SymbolFlags, Term, Theory, Value, declare_options,
    declare_rules, export_module, name,
};
use enumeration::Enumeration;
use instances::Instances;
use models::{Models, Outcome};
use saturation::{Saturation, Verdict};
use settings::Settings;

declare_rules! {
    const RULES = [
        SUPERPOSITION = "superposition",
        WITNESS = "witness",
        INSTANCE = "instance",
        ENUMERATION = "enumeration",
        MODEL = "model-instance",
    ];
}

declare_options! {
    struct Options {
        file "file": String = "",
            "An SMT-LIB file of declarations and axioms, which comes before every script";
        effort "effort": u64 (0..=1 << 40) = 20_000,
            "Thousands of ticks for one saturation";
        instances "instances": u64 (0..=1 << 30) = 100_000,
            "The most instances in one check";
        generations "generations": u32 (0..=1 << 20) = 20,
            "The longest chain of instances that feed each other";
        rounds "rounds": u32 (0..=1 << 30) = 300,
            "The most rounds of model-based instantiation in one check";
    }
}

/// While matching has more to offer, a saturation gets one part in this many of its effort.
const FIRST_SHARE: u64 = 4;

/// The sub-solvers of one check get this many times the effort of a saturation.
const MODEL_EFFORTS: u64 = 10;
/// A round of model-based instantiation costs a search for each formula. With more, it comes after all else.
const FEW_FORMULAS: usize = 48;
const ROUNDS_PER_ENUMERATION: u32 = 8;

/// How far superposition has got in this check.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Untried,
    Brief,
    Exhausted,
}

struct Axioms {
    configured: Settings,
    instances: Instances,
    enumeration: Enumeration,
    models: Models,
    max_rounds: u32,
    effort: u64,
    stage: Stage,
    saturation: Saturation,
}

impl Signature for Axioms {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "axioms/1",
        &[],
        &[SymbolDeclaration::new("forall").with(SymbolFlags::HIDDEN.and(SymbolFlags::UNINTERPRETED))],
        LiteralForms::NONE,
    );
}

impl Theory for Axioms {
    type Signature = Self;

    const DECLARATION: ModuleDeclaration =
        ModuleDeclaration::new("axioms", "Quantified formulas, by superposition and by matching", RULES)
            .with(Capabilities::QUANTIFIES.and(Capabilities::SKIPS_IRRELEVANT))
            .with_basis(Basis::infinite(&[name("forall")]).with_declared())
            .with_options(Options::DECLARATIONS);

    const REQUIREMENTS: Requirements = Requirements::NONE.with_extensions(&[name("relevancy/1")]);

    fn new(setup: &Setup) -> Self {
        let options = Options::read(setup);
        let configured = Settings::new(options.instances, options.generations);
        Self {
            configured,
            instances: Instances::new(configured),
            enumeration: Enumeration::default(),
            models: Models::default(),
            max_rounds: options.rounds,
            effort: options.effort * 1000,
            stage: Stage::Untried,
            saturation: Saturation::default(),
        }
    }

    fn inspect(&mut self, search: &mut Search, _: &[Term], _: usize) {
        search.follow_relevancy();
        self.stage = Stage::Untried;
        self.models.start_check(self.effort * MODEL_EFFORTS);
        self.instances.start_check(self.configured.under_script(search));
    }

    fn register(&mut self, search: &mut Search, formula: Term) {
        self.instances.formulas.add(search, formula);
    }

    fn propagate(&mut self, search: &mut Search, _: &[Literal]) {
        self.instances.propagate(search);
    }

    fn backtrack(&mut self, level: u32) {
        self.instances.backtrack(level);
    }

    fn final_check(&mut self, search: &mut Search) {
        let settings = self.instances.settings;
        if self.instances.serve(search, settings.eager_cost) {
            return;
        }
        self.instances.matcher.merge_equal_values(search);
        self.instances.queue_matches(search);
        if self.instances.serve(search, settings.lazy_cost) {
            return;
        }
        if !settings.seeks_models && self.goes_on_matching(search) {
            return;
        }
        // The host assigns the rest, and asks again.
        if search.is_partial() {
            return;
        }
        let mut held: Vec<Term> = self.instances.held.iter().map(|&id| self.instances.formulas[id].term).collect();
        held.sort_unstable();
        if held.is_empty() || self.extends(search, &held) {
            held.into_iter().for_each(|formula| vouch(search, formula, &[]));
            for &id in self.instances.failed.iter() {
                let formula = &mut self.instances.formulas[id];
                let (term, witness) = (formula.term, formula.witness(search));
                vouch(search, term, &witness.constants);
            }
        }
    }

    fn statistics(&self, statistics: &mut Statistics) {
        statistics.count("saturations", self.saturation.runs);
        statistics.count("given-clauses", self.saturation.given_clauses);
        self.models.report(statistics);
        self.instances.report(statistics);
    }
}

impl Axioms {
    fn goes_on_matching(&mut self, search: &mut Search) -> bool {
        while self.instances.raise_quota() {
            if self.instances.serve(search, self.instances.settings.lazy_cost) {
                return true;
            }
        }
        false
    }

    /// Whether the candidate extends to a model of the `formulas`. If not, it has added a lemma or given up.
    fn extends(&mut self, search: &mut Search, formulas: &[Term]) -> bool {
        if !self.instances.settings.seeks_models {
            self.give_up(search, "`:smt.mbqi` is off");
            return false;
        }
        let mut doubt = self.saturation.obstacle(search, formulas);
        if self.stage == Stage::Untried && doubt.is_none() {
            match self.saturation.run(search, formulas, self.effort / FIRST_SHARE) {
                Verdict::Extends => return true,
                Verdict::Refuted => return false,
                Verdict::Doubtful(_) | Verdict::OutOfBudget => self.stage = Stage::Brief,
            }
        }
        let are_few = formulas.len() <= FEW_FORMULAS;
        let outcome = if are_few { self.seek_model(search) } else { Outcome::Stuck };
        if matches!(outcome, Outcome::Extends) {
            return true;
        }
        if self.goes_on_matching(search) {
            return false;
        }
        if matches!(outcome, Outcome::Instantiated) {
            // Counterexamples may never run out, so enumeration has its turns among them.
            if self.models.rounds.is_multiple_of(ROUNDS_PER_ENUMERATION) {
                self.enumeration.take_turn(search, &mut self.instances);
            }
            return false;
        }
        if self.stage != Stage::Exhausted {
            match self.saturation.run(search, formulas, self.effort) {
                Verdict::Extends => return true,
                Verdict::Refuted => return false,
                Verdict::Doubtful(reason) => doubt = Some(reason),
                Verdict::OutOfBudget => self.stage = Stage::Exhausted,
            }
        }
        if self.enumeration.take_turn(search, &mut self.instances) {
            return false;
        }
        let outcome = if are_few { outcome } else { self.seek_model(search) };
        if matches!(outcome, Outcome::Stuck) {
            self.give_up(search, doubt.as_deref().unwrap_or("saturation used up its `effort`"));
        }
        matches!(outcome, Outcome::Extends)
    }

    fn seek_model(&mut self, search: &mut Search) -> Outcome {
        if self.models.rounds < self.max_rounds {
            self.models.take_turn(search, &mut self.instances)
        } else {
            Outcome::Stuck
        }
    }

    fn give_up(&self, search: &mut Search, doubt: &str) {
        if !search.should_stop(0) {
            let limits = if self.instances.is_cut_short() { " within the limits on their number and cost" } else { "" };
            search.give_up(&format!("{doubt}, and no instance{limits} gave a contradiction"));
        }
    }
}

fn vouch(search: &mut Search, formula: Term, witnesses: &[Term]) {
    // A witness has no value if rewriting has dropped it, and then any will do.
    let mut value = |term: Term| {
        let sort = search.sort(term);
        search.model_value(term).unwrap_or_else(|| search.default_value(sort))
    };
    let counterexample: Vec<Value> = witnesses.iter().map(|&witness| value(witness)).collect();
    let arguments = search.arguments(formula).iter().map(|&argument| search.model_value(argument));
    if let Some(arguments) = arguments.collect::<Option<Vec<Value>>>() {
        search.vouch(formula, &arguments, &counterexample);
    }
}

export_module!("axioms", Axioms);
