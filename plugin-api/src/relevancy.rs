//! Which terms matter to the current branch, and the e-graph as it changes.
//!
//! The assertions are relevant. A true `or` or a false `and` makes one argument relevant that gives it
//! that value, an `ite` its condition and the branch that it takes, and any other term its arguments.
//! A module that reasons from the terms at hand can pass over the rest.

// As for the rest of `Search`.
#![allow(unsafe_code)]

use crate::{Literal, Pair, Rule, Search, Sort, Symbol, Term};
use cdsat_abi::{FindingTable, RelevancyTable};

/// A change that belongs to [`Search::level`], and that a backjump takes back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A term has become relevant. A formula is reported once it also has a truth value, and a connective never.
    Relevant(Term),
    /// The classes of two terms, relevant or not, have merged.
    Merged(Term, Term),
}

impl Search<'_> {
    /// During [`Theory::inspect`](crate::Theory::inspect): asks for [`Self::events`] in this check, and
    /// for [`Theory::propagate`](crate::Theory::propagate) to be called whenever there are new ones.
    ///
    /// Each check starts from nothing: its first events tell of all the classes that there already are.
    pub fn follow_relevancy(&mut self) {
        unsafe { (self.relevancy().follow)(self.context) }
    }

    /// What has happened since the last call or backjump.
    pub fn events(&mut self) -> impl Iterator<Item = Event> {
        let events = unsafe { (self.relevancy().events)(self.context) }.as_slice();
        events.iter().map(|&Pair(term, other)| match other.some() {
            Some(other) => Event::Merged(term, other),
            None => Event::Relevant(term),
        })
    }

    /// Whether `term` is relevant now. While no module follows relevancy, each needed term is.
    pub fn is_relevant(&mut self, term: Term) -> bool {
        unsafe { (self.relevancy().is_relevant)(self.context, term) }
    }

    /// For a module that follows relevancy: the lemma that `premise`, which is on the trail, implies `formula`.
    ///
    /// The lemma lasts for this check, and `formula` is relevant for this branch. To make it relevant in
    /// another, call this again, which adds no clause.
    pub fn demand(&mut self, premise: Literal, formula: Term, rule: Rule) {
        unsafe { (self.relevancy().demand)(self.context, premise, formula, rule) };
        self.refreshed(());
    }

    /// During a final check: whether it is a partial one, as
    /// [`Capabilities::SKIPS_IRRELEVANT`](crate::Capabilities::SKIPS_IRRELEVANT) allows. If no module
    /// raises anything, a whole one follows.
    pub fn is_partial(&mut self) -> bool {
        unsafe { (self.relevancy().is_partial)(self.context) }
    }

    /// The members of the class of `term`. There are none if it is not in the e-graph.
    pub fn members(&mut self, term: Term) -> &[Term] {
        unsafe { (self.relevancy().members)(self.context, term) }.as_slice()
    }

    /// The applications in the e-graph that have a member of the class of `term` as an argument.
    pub fn parents(&mut self, term: Term) -> &[Term] {
        unsafe { (self.relevancy().parents)(self.context, term) }.as_slice()
    }

    /// An application in the e-graph, of `symbol` and `sort`, whose arguments are in the classes of these.
    pub fn find_application(&mut self, symbol: Symbol, arguments: &[Term], sort: Sort) -> Option<Term> {
        unsafe { (self.relevancy().find_application)(self.context, symbol, arguments.into(), sort) }.some()
    }

    /// Has the host keep `text` for the user, in place of the last one of this `name`.
    pub fn publish(&mut self, name: &str, text: &str) {
        if let Some(table) = self.extension::<FindingTable>(FindingTable::NAME) {
            unsafe { (table.publish)(self.context, name.into(), text.into()) }
        }
    }

    /// Finding a table by its name is too slow to do for each instance.
    fn relevancy(&mut self) -> &'static RelevancyTable {
        let table = self.relevancy.or_else(|| self.extension(RelevancyTable::NAME));
        self.relevancy.insert(table.expect("the host works out relevancy"))
    }
}
