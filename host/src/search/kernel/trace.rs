//! The derivation, one transition at a time.
//!
//! Deductions are not reported as they are made. The trail is read afterwards, before each other
//! transition, so that propagation pays nothing for the existence of traces.

use super::view::View;
use crate::search::boolean::{Arrival, Origin};
use crate::search::calculus::Trail;
use crate::terms::Terms;
use cdsat_abi::{Literal, Variable};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// One transition. Entries of the trail are named by their positions, as in the papers' figures.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub(crate) rule: &'static str,
    /// The level of the new entry, or of the conflict, or the one that the trail is cut back to.
    pub(crate) level: u32,
    pub(crate) module: &'static str,
    pub(crate) inference: &'static str,
    /// The entry that the rule adds, resolves or undoes, and its position. For a lemma, its clause, which has none.
    pub(crate) assignment: Option<(Option<u32>, String)>,
    /// Its justification, or the conflict.
    pub(crate) premises: Vec<u32>,
}

/// Where steps go.
pub(crate) type Observer = Arc<dyn Fn(&Step) + Send + Sync>;

/// A module, and the name of one of its inference rules.
pub(crate) type Source = (&'static str, &'static str);

pub(crate) const BOOLEAN: Source = ("bool", "unit-propagation");
pub(crate) const EQUALITY: Source = ("equality", "congruence-closure");
pub(crate) const NO_SOURCE: Source = ("", "");

pub(crate) struct Tracer {
    observer: Observer,
    /// How much of the trail has been reported.
    reported: usize,
    sources: FxHashMap<Variable, Source>,
    /// Who raised the conflict.
    accuser: Source,
}

impl Tracer {
    pub(super) fn new(observer: Observer) -> Self {
        Self { observer, reported: 1, sources: FxHashMap::default(), accuser: BOOLEAN }
    }

    /// A module has applied a rule, with this conclusion if there is one.
    #[cold]
    pub(crate) fn note(&mut self, source: Source, conclusion: Option<Literal>) {
        self.accuser = source;
        self.sources.extend(conclusion.map(|literal| (literal.variable(), source)));
    }

    pub(super) fn accuse(&mut self, source: Source) {
        self.accuser = source;
    }

    pub(crate) fn accuser(&self) -> Source {
        self.accuser
    }

    /// The entries before `position` need no report.
    pub(crate) fn skip_to(&mut self, position: usize) {
        self.reported = position;
    }

    /// The next entry to report, and the module's rule that concluded it, if one did.
    pub(crate) fn next_unreported(&mut self, trail: &Trail) -> Option<(Literal, Option<Source>)> {
        let entry = *trail.literals().get(self.reported)?;
        self.reported += 1;
        Some((entry, self.sources.remove(&entry.variable())))
    }

    /// Reports a lemma. The other clauses only spell out the input, or follow from transitions that are reported.
    pub(super) fn hear(&self, view: View, terms: &mut Terms, arrival: Arrival) {
        let Origin::Lemma(rule) = arrival.origin else { return };
        let (module, inference) = rule.names();
        let literals: Vec<String> = arrival.literals.iter().map(|&literal| show(view, terms, literal)).collect();
        let clause = match &literals[..] {
            [] => "false".to_owned(),
            [unit] => unit.clone(),
            _ => format!("(or {})", literals.join(" ")),
        };
        let assignment = Some((None, clause));
        (self.observer)(&Step { rule: "Lemma", level: 0, module, inference, assignment, premises: Vec::new() });
    }

    #[cold]
    pub(super) fn report(
        &self,
        view: View,
        terms: &mut Terms,
        (rule, level): (&'static str, u32),
        (module, inference): Source,
        entry: Option<Literal>,
        premises: &[Literal],
    ) {
        let position = |entry: Literal| view.trail.entry(entry).position;
        let assignment = entry.map(|entry| (Some(position(entry)), show(view, terms, entry)));
        // Position 0 is `true`, which goes without saying.
        let mut premises: Vec<u32> = premises.iter().map(|&premise| position(premise)).filter(|&at| at > 0).collect();
        premises.sort_unstable();
        premises.dedup();
        (self.observer)(&Step { rule, level, module, inference, assignment, premises });
    }
}

fn show(View { trail, variables }: View, terms: &mut Terms, literal: Literal) -> String {
    let mut term = terms.show_briefly(variables.term(literal));
    if variables.role(literal).is_auxiliary {
        term = format!("(@part {} {term})", literal.variable().0);
    }
    match trail.last_value(literal) {
        Some(value) => format!("{term} <- {}", terms.show_value(value)),
        None if literal.is_positive() => term,
        None => format!("(not {term})"),
    }
}
