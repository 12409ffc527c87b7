//! Any SMT-LIB solver process as a theory of cdsat: the black-box module of Bonacina,
//! Graham-Lengrand and Shankar, "Conflict-Driven Satisfiability for Theory Combination".
//!
//! When everything is assigned, the process gets the module's view of the trail. Its unsat core is a
//! conflict, and its model gives the values of the declared sorts.

mod integers;
mod language;
mod literals;
mod options;
mod oracle;
mod problem;
mod process;
mod signature;
mod text;

use cdsat_plugin_api::{
    Basis, Capabilities, Kind, ModuleDeclaration, Requirements, Search, Setup, SignatureDeclaration, Sort, Statistics,
    Symbol, Term, Terms, Theory, Value, declare_rules, export_module, name,
};
use language::Domain;
use options::Settings;
use oracle::Verdict;
use problem::Problem;
use rustc_hash::{FxHashMap, FxHashSet};

declare_rules! {
    const RULES = [CORE = "core", SHARED_EQUALITY = "shared-equality", SHARED_VALUE = "shared-value"];
}

/// What a moment's wait for the process counts as. It is enough to have the host read the clock.
const TICKS_PER_WAIT: u32 = 10_000;

#[derive(Default)]
struct BlackBox {
    /// The applications of its symbols, and the other terms of its sorts.
    registered: Vec<Term>,
    /// The atoms that are arguments of its symbols.
    conditions: FxHashSet<Term>,
    /// The last model of the process.
    model: FxHashMap<Term, Value>,
    /// The shared integers in that model.
    integers: Vec<Term>,
    problems: u64,
}

impl BlackBox {
    fn consult(&mut self, search: &mut Search) -> Result<(), String> {
        let Settings { language, oracle, .. } = Settings::of(search);
        let mut problem = Problem::of_trail(search, language, &self.conditions);
        self.integers = search.shared_terms().to_vec();
        self.integers.retain(|&term| search.is_needed(term) && problem.domain(search, term) == Some(Domain::Int));
        let own = self.registered.iter().filter(|&&term| search.own_sort_code(search.sort(term)).is_some());
        let wanted: Vec<Term> = own.chain(&self.integers).copied().filter(|&term| search.is_needed(term)).collect();
        let names: Vec<String> = wanted.iter().map(|&term| problem.mention(search, term)).collect();
        self.problems += 1;
        match oracle.ask(&problem.text, &names, &mut || search.should_stop(TICKS_PER_WAIT))? {
            Verdict::Core(names) if names.is_empty() => return Err(oracle.blame("gave an empty core")),
            Verdict::Core(names) => {
                let premises = problem.premises(search, &names);
                search.conflict(&premises.ok_or_else(|| oracle.blame("gave a core with a name of its own"))?, CORE);
            }
            Verdict::Model(literals) => {
                for (term, literal) in wanted.into_iter().zip(literals) {
                    let sort = search.sort(term);
                    let value = language.value(search, sort, &literal);
                    let value = value.ok_or_else(|| oracle.blame(&format!("gave {literal:.200} as a value")))?;
                    self.model.insert(term, value);
                }
            }
        }
        Ok(())
    }
}

impl Theory for BlackBox {
    type Signature = signature::Declared;

    const DECLARATION: ModuleDeclaration = ModuleDeclaration::new(
        "blackbox",
        "The sorts and symbols that its options declare, decided by another solver's process",
        RULES,
    )
    .with(Capabilities::STARTS_PROGRAMS)
    .with_basis(Basis::infinite(&[]))
    .with_options(options::Options::DECLARATIONS);

    const REQUIREMENTS: Requirements =
        Requirements::NONE.with_extensions(&[name("call/1"), name("configure/1"), name("names/1")]);

    fn configure(setup: &Setup) -> Result<Option<&'static SignatureDeclaration>, (usize, String)> {
        Ok(Settings::read(setup)?.map(|settings| &settings.declaration))
    }

    fn new(_: &Setup) -> Self {
        Self::default()
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        self.registered.push(term);
        let (Kind::Own(_), arguments) = search.view(term) else { return };
        for &argument in arguments.iter().filter(|&&argument| search.sort(argument) == Sort::BOOL) {
            self.conditions.insert(match search.view(argument) {
                (Kind::Core(Symbol::NOT), &[atom]) => atom,
                _ => argument,
            });
        }
        // The host shares only applications that have arguments.
        if arguments.is_empty() && search.sort(term) != Sort::BOOL {
            search.share(term);
        }
    }

    fn final_check(&mut self, search: &mut Search) {
        self.model.clear();
        self.integers.clear();
        if self.registered.iter().any(|&term| search.is_needed(term))
            && let Err(cause) = self.consult(search)
            && !search.should_stop(0)
        {
            search.give_up(&cause);
        }
    }

    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        values.extend(
            terms.iter().map(|term| self.model.get(term).copied().unwrap_or_else(|| search.default_value(sort))),
        );
    }

    /// The values of its own sorts are the process's, so only integers can be in dispute.
    fn check_candidate(&mut self, search: &mut Search) {
        let mut touched = FxHashSet::default();
        for &term in &self.registered {
            if let (Kind::Own(_), arguments) = search.view(term)
                && search.is_needed(term)
            {
                touched.extend(arguments.iter().chain([&term]));
            }
        }
        let shared: Vec<_> = self.integers.iter().filter_map(|term| Some((*term, *self.model.get(term)?))).collect();
        integers::reconcile(search, &shared, &touched);
    }

    fn in_basis(&self, terms: &mut Terms, atom: Term) -> bool {
        terms.kind(atom) == Kind::Core(Symbol::EQUAL)
    }

    fn statistics(&self, statistics: &mut Statistics) {
        statistics.count("problems", self.problems);
    }
}

export_module!("blackbox", BlackBox);
