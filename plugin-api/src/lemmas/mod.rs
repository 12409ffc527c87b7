//! Theories that are lemmas on demand: what their authors write.

mod module;

use crate::{Literal, ModuleDeclaration, Requirements, Rule, Search, Term, Terms, Value};
use rustc_hash::FxHashSet;
use std::ops::{Deref, DerefMut};

pub use module::OnDemand;

/// A theory of functions and predicates over other modules' sorts, given by lemmas.
///
/// It has no state and nothing to undo. [`OnDemand`] makes a module of it, which checks sorts,
/// folds constants, has the host apply congruence, and compares each candidate model with
/// [`Self::evaluate`]. A theory with sorts of its own implements [`Theory`](crate::Theory) instead.
///
/// ```
/// use cdsat_plugin_api::*;
///
/// declare_rules! {
///     const RULES = [MONTH = "month", NO_MONTH = "no-month"];
/// }
///
/// const DAYS: [i64; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
///
/// /// `(days-in m)` is the length of month `m` in a common year, or 0 if there is no such month.
/// struct Calendar;
///
/// impl LemmaTheory for Calendar {
///     const MODULE: ModuleDeclaration =
///         ModuleDeclaration::new("calendar", "The lengths of months", RULES).with_basis(Basis::finite(&[name("<=")]));
///
///     const REQUIREMENTS: Requirements = Requirements::NONE.with_sorts(&[name("Int")]);
///
///     const OPERATORS: &[Operator] = &[Operator::new("days-in", &["Int"], "Int")];
///
///     fn evaluate(terms: &mut Terms, _code: u32, arguments: &[Value]) -> Term {
///         let month = terms.as_integer(arguments[0]).filter(|month| (1..=12).contains(month));
///         terms.integer(month.map_or(0, |month| DAYS[month as usize - 1]))
///     }
///
///     // One lemma settles all the numbers that are no month.
///     fn for_term(lemmas: &mut Lemmas, call: &Call) {
///         let [zero, first, last] = [0, 1, 12].map(|number| lemmas.integer(number));
///         let is_month = lemmas.call("<=", &[first, call.arguments[0], last]);
///         let has_no_days = lemmas.equal(call.term, zero);
///         lemmas.add(NO_MONTH, &[is_month, has_no_days]);
///     }
///
///     // Each of the twelve others waits until a candidate model gets it wrong.
///     fn for_model(lemmas: &mut Lemmas, call: &Call, arguments: &[Value], result: Value) {
///         lemmas.add_point(MONTH, call, arguments, result);
///     }
/// }
///
/// export_module!("calendar", OnDemand<Calendar>);
/// ```
#[allow(unused_variables)]
pub trait LemmaTheory: 'static {
    /// Its name and rules, and as its basis the operators that its lemmas apply.
    const MODULE: ModuleDeclaration;

    /// Its symbols, 64 at most. The position of each is its code.
    const OPERATORS: &'static [Operator];

    /// The theories that it cannot work without, as for [`Theory::REQUIREMENTS`](crate::Theory::REQUIREMENTS).
    const REQUIREMENTS: Requirements = Requirements::NONE;

    /// The value of the operator `code` at these `arguments`. This is what the operator means.
    fn evaluate(terms: &mut Terms, code: u32, arguments: &[Value]) -> Term;

    /// Adds the lemmas that an application calls for as soon as it is met.
    fn for_term(lemmas: &mut Lemmas, call: &Call) {}

    /// A candidate model gives `call` these `arguments`, but not the `result` that they evaluate to.
    /// Adds a lemma that is false in that model: [`Lemmas::add_point`] always is, and a more general
    /// one saves rounds. With no new lemma, the model fails the host's check and the answer is `unknown`.
    fn for_model(lemmas: &mut Lemmas, call: &Call, arguments: &[Value], result: Value) {}
}

/// A symbol of a [`LemmaTheory`], with its sorts.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    name: &'static str,
    domain: &'static [&'static str],
    range: &'static str,
}

impl Operator {
    /// Each sort is a name followed by any indices: `"Bool"`, `"Int"`, `"BitVec 8"`.
    pub const fn new(name: &'static str, domain: &'static [&'static str], range: &'static str) -> Self {
        Self { name, domain, range }
    }
}

/// An application of an [`Operator`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Call {
    /// The whole application.
    pub term: Term,
    /// The operator's position in [`LemmaTheory::OPERATORS`].
    pub code: u32,
    /// Its arguments.
    pub arguments: Vec<Term>,
}

/// Where lemmas go. It dereferences to the term store, which builds their formulas.
pub struct Lemmas<'a, 'call> {
    search: &'a mut Search<'call>,
    stated: &'a mut FxHashSet<Vec<Literal>>,
}

impl Lemmas<'_, '_> {
    /// States that one of `formulas` holds, in every model of the theory.
    pub fn add(&mut self, rule: Rule, formulas: &[Term]) {
        let clause: Vec<Literal> = formulas.iter().map(|&formula| self.search.literal(formula)).collect();
        // The host takes any lemma for progress, so a repeated one would keep it going for ever.
        if self.stated.insert(clause.clone()) {
            self.search.lemma(&clause, rule);
        }
    }

    /// States that `call` equals `result` if its arguments have the values `arguments`.
    pub fn add_point(&mut self, rule: Rule, call: &Call, arguments: &[Value], result: Value) {
        let mut formulas = vec![self.has_value(call.term, result)];
        for (&argument, &value) in call.arguments.iter().zip(arguments) {
            let is_here = self.has_value(argument, value);
            formulas.push(self.not(is_here));
        }
        self.add(rule, &formulas);
    }

    fn has_value(&mut self, term: Term, value: Value) -> Term {
        let spelling = self.spell(value);
        self.equal(term, spelling)
    }
}

impl<'call> Deref for Lemmas<'_, 'call> {
    type Target = Terms<'call>;

    fn deref(&self) -> &Terms<'call> {
        self.search
    }
}

impl DerefMut for Lemmas<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.search
    }
}
