//! Searching within a bound that widens each time it is refuted.

use crate::{Literal, Rule, Search};

/// A restriction that the search may refute without refuting the problem: guard, refute and widen.
///
/// Where the search could run away, as among unbounded integers or recursive calls, a module makes a new literal,
/// has it decided early, and states the bound as clauses that hold only under it. A model within the bound is a
/// model. If there is none, the search flips the literal, and the module tries a wider bound under a new one. No clause
/// has such a literal positively, so an `unsat` never rests on a bound.
///
/// ```
/// use cdsat_plugin_api::{Guard, Literal, Rule, Search, Term};
///
/// /// Keeps `term` below a power of two, which doubles whenever one of the `entries` refutes it.
/// fn confine(guard: &mut Guard, search: &mut Search, entries: &[Literal], term: Term, rule: Rule) {
///     if entries.iter().any(|&entry| guard.is_refuted_by(entry)) {
///         guard.widen(search, rule);
///     }
///     if guard.literal().is_none() {
///         let literal = search.auxiliary(term);
///         guard.impose(literal);
///         search.decide_first(literal);
///         let bound = search.integer(1 << guard.widenings().min(62));
///         let is_within = search.call("<=", &[term, bound]);
///         let is_within = search.literal(is_within);
///         guard.restrict(search, [is_within], rule);
///     }
/// }
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Guard {
    literal: Option<Literal>,
    widenings: u32,
}

impl Guard {
    /// The literal that stands for the current bound, if there is one.
    pub fn literal(&self) -> Option<Literal> {
        self.literal
    }

    /// How many bounds have been given up since the last [`Self::reset`].
    pub fn widenings(&self) -> u32 {
        self.widenings
    }

    /// Starts a bound under `literal`, which must be new. The module has it decided, by [`Search::decide_first`]
    /// or by [`Search::split`].
    pub fn impose(&mut self, literal: Literal) {
        self.literal = Some(literal);
    }

    /// States that within the bound, one of the `choices` holds.
    ///
    /// # Panics
    /// If there is no bound.
    pub fn restrict(&self, search: &mut Search, choices: impl IntoIterator<Item = Literal>, rule: Rule) {
        let literal = self.literal.expect("a restriction needs a bound");
        let clause: Vec<Literal> = choices.into_iter().chain([!literal]).collect();
        search.definition(&clause, rule);
    }

    /// Whether the trail says that the bound is too tight.
    pub fn is_refuted(&self, search: &Search) -> bool {
        self.literal.is_some_and(|literal| search.truth(literal) == Some(false))
    }

    /// Whether this `entry` of the trail says so.
    pub fn is_refuted_by(&self, entry: Literal) -> bool {
        self.literal == Some(!entry)
    }

    /// Gives up the bound, if there is one, so that a wider one can be imposed.
    pub fn widen(&mut self, search: &mut Search, rule: Rule) {
        if self.literal.is_some() {
            // This satisfies all its clauses for good, so that the host can drop them.
            self.restrict(search, [], rule);
            self.literal = None;
            self.widenings += 1;
        }
    }

    /// Gives up the bound, and starts again from the narrowest.
    pub fn reset(&mut self, search: &mut Search, rule: Rule) {
        self.widen(search, rule);
        self.widenings = 0;
    }
}
