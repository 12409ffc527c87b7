//! A module's part in the search.

use crate::{
    Literal, ModuleDeclaration, Pair, Requirements, Search, Signature, SignatureDeclaration, Sort, Term, Terms, Value,
};
use cdsat_abi::Counter;

/// What a new instance is told. [`declare_options!`](crate::declare_options) reads its options by name.
pub struct Setup<'a>(pub(crate) cdsat_abi::Setup<'a>);

impl Setup<'_> {
    /// The setting of the flag at this position among the declared options.
    pub fn flag(&self, option: usize) -> bool {
        self.integer(option) != 0
    }

    /// The setting of the integer at this position among the declared options.
    pub fn integer(&self, option: usize) -> i64 {
        self.0.options[option].number
    }

    /// The setting of the text at this position among the declared options.
    pub fn text(&self, option: usize) -> &str {
        self.0.options[option].text.as_str()
    }

    /// The source of all its randomness, so that runs repeat.
    pub fn seed(&self) -> u64 {
        self.0.seed
    }

    /// Whether the plan is `model-first`.
    pub fn is_model_first(&self) -> bool {
        self.0.model_first
    }
}

/// A module's figures for `--stats`. The host counts its inferences by rule.
#[derive(Default)]
pub struct Statistics {
    counters: Vec<Counter>,
    /// The names that are not fixed. Their text stays in place as the list grows.
    names: Vec<Box<str>>,
}

impl Statistics {
    /// Reports one figure.
    pub fn count(&mut self, name: &'static str, count: u64) {
        self.counters.push(Counter { name: name.into(), count });
    }

    /// Reports the figure of one `member` of a `group`, such as a formula among those that have instances.
    pub fn count_by_name(&mut self, group: &str, member: &str, count: u64) {
        self.names.push(format!("{group}.{member}").into());
        let name = std::ptr::from_ref::<str>(&self.names[self.names.len() - 1]);
        #[allow(unsafe_code)]
        // SAFETY: the text is dropped only with the counters, and the host has read those by then.
        self.count(unsafe { &*name }, count);
    }

    pub(crate) fn counters(&self) -> &[Counter] {
        &self.counters
    }
}

/// A theory module: the state of one theory in one search.
///
/// The host makes an instance when a problem first has a term for it. An instance never removes
/// a term and knows nothing of `push` and `pop`: to reclaim terms, the host drops it and registers
/// the live ones with a new instance. Until then the atoms of popped assertions stay unassigned,
/// unless something implies them.
#[allow(unused_variables)]
pub trait Theory: Send + Sized + 'static {
    /// Its language.
    type Signature: Signature;

    /// Its name, rules, basis and options.
    const DECLARATION: ModuleDeclaration;

    /// The theories and extensions that it cannot work without. A config that lacks one is refused as it is read.
    const REQUIREMENTS: Requirements = Requirements::NONE;

    /// The language that its options ask for, if that is not the declared one. It is called as a
    /// config is read, when only the options of `setup` are known. Different languages need
    /// different names, by which [`Terms::language`] tells later calls apart.
    ///
    /// The error has the position of the option at fault, and the cause.
    fn configure(setup: &Setup) -> Result<Option<&'static SignatureDeclaration>, (usize, String)> {
        Ok(None)
    }

    /// Whether the module is complete for a term that [`Self::register`] would get.
    ///
    /// Of the alternatives in the config, the first that accepts every term runs. If none does,
    /// the last runs anyway: it must stay sound, and the host's model check guards `sat`.
    fn accepts(terms: &mut Terms, term: Term) -> bool {
        true
    }

    /// An instance that knows no term.
    fn new(setup: &Setup) -> Self;

    /// Looks at the whole simplified problem as a check begins, at level 0. The `formulas` are
    /// the assertions; those from `first_new` on were not in the last check.
    fn inspect(&mut self, search: &mut Search, formulas: &[Term], first_new: usize) {}

    /// A formula that is equivalent to `atom`, which the host then encodes in its place. `atom` is
    /// one that [`Self::register`] would otherwise get. It must not occur in the formula.
    fn define(&mut self, search: &mut Search, atom: Term) -> Option<Term> {
        None
    }

    /// Meets a term, once, after its arguments, at any level. These are the applications of its
    /// symbols, all other terms of its sorts except values, and the equalities over its sorts,
    /// which need not be normal.
    ///
    /// The host states what an `ite` equals, so to most modules it is a constant. To be handed an
    /// atom's assignments, [`Search::watch`] its [`Search::literal`] here.
    fn register(&mut self, search: &mut Search, term: Term) {}

    /// Takes in the new trail `entries` that it watches, in trail order, its own inferences
    /// included, and then propagates and checks as far as it cares to.
    ///
    /// It is called when clauses and the e-graph have nothing more to propagate, and also, perhaps
    /// with no entries, after backtracking or registering. What it does belongs to
    /// [`Search::level`]. It may skip entries after a conflict, but not after
    /// [`Search::should_stop`].
    fn propagate(&mut self, search: &mut Search, entries: &[Literal]) {}

    /// Gives the premises of `literal`, which it passed to [`Search::imply`] with `token`. They
    /// were on the trail at that time.
    fn explain(&mut self, search: &Search, literal: Literal, token: u32, premises: &mut Vec<Literal>) {
        panic!("the module implied a literal that it cannot explain");
    }

    /// Undoes what it did at levels above `level`. Registered terms stay.
    fn backtrack(&mut self, level: u32) {}

    /// Whether its own model makes `literal` true, for a variable given to
    /// [`Search::watch_and_advise`].
    fn suggest_phase(&mut self, literal: Literal) -> Option<bool> {
        None
    }

    /// Decide: an acceptable value for a term given to [`Search::offer`], preferably `saved`, the
    /// one that it had last. With none, the module must make an inference or ask for a split instead.
    fn decide(&mut self, search: &mut Search, term: Term, saved: Option<Value>) -> Option<Value> {
        None
    }

    /// The search has restarted: a good time for lemmas that only speed it.
    fn restart(&mut self, search: &mut Search) {}

    /// Everything is assigned and propagated. Unless its part of the trail has a model, the
    /// module must raise a conflict, add a lemma or an entry, ask for a split, or give up.
    fn final_check(&mut self, search: &mut Search) {}

    /// After every final check has passed: pushes its model's value for each of `terms`, which
    /// are the constants and shared terms of one of its sorts, but no values.
    ///
    /// The sorts that `sort` is built from, and its [`Signature::prerequisites`], have been assigned, and
    /// [`Search::model_value`] knows them. The fewer terms share a value by accident, the less the theories have to agree on.
    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {}

    /// The candidate model is ready: [`Search::model_value`] knows the values of every sort. If they do not
    /// suit the module, it adds a lemma or asks for a split, as in [`Self::final_check`].
    fn check_candidate(&mut self, search: &mut Search) {}

    /// The care function: pushes pairs of shared terms whose equality it needs on the trail before
    /// it can adopt the candidate model. With none, the module vouches for that model.
    fn care(&mut self, search: &mut Search, pairs: &mut Vec<Pair>) {}

    /// For the leading theory: makes the modules agree on the `pairs` that they care about, and
    /// the candidate model with the e-graph. If it infers nothing, the candidate is the model.
    fn agree(&mut self, search: &mut Search, pairs: &[Pair]) {}

    /// The candidate is the model: defines the functions that it is responsible for.
    fn finish_model(&mut self, search: &mut Search) {}

    /// The membership test of its local basis, which `--audit` puts each of its new atoms to.
    fn in_basis(&self, terms: &mut Terms, atom: Term) -> bool {
        true
    }

    /// Reports its figures.
    fn statistics(&self, statistics: &mut Statistics) {}
}
