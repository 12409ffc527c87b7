//! Testing each derived clause against a model that is known beforehand, as CaDiCaL does.
//!
//! What follows from the problem is true in every model of it. So the first clause that the known model
//! falsifies is the unsound step, even if the search goes on to find another model and answer rightly.

use super::view::View;
use crate::search::boolean::{Arrival, Origin};
use crate::terms::{Term, Terms};
use cdsat_abi::Variable;
use std::cell::RefCell;

type Evaluator = dyn Fn(&mut Terms, Term) -> Option<bool>;

/// Each gives `None` for what the model says nothing of, such as a gate or a constant that the solver made up.
pub(crate) enum KnownModel {
    /// The truth values of the engine's variables, from the one after that of `true`.
    Variables(Vec<bool>),
    Formulas(Box<Evaluator>),
}

/// What became of the derived clauses.
#[derive(Debug, Default)]
pub(crate) struct Verdicts {
    /// How many the model satisfies, by origin.
    pub(crate) learned: u64,
    pub(crate) lemmas: u64,
    pub(crate) inprocessed: u64,
    pub(crate) falsified: Vec<String>,
}

thread_local! {
    static TRIAL: RefCell<Option<(KnownModel, Verdicts)>> = const { RefCell::new(None) };
}

impl KnownModel {
    /// Listens to each engine that `solve` makes on this thread.
    pub(crate) fn listen_to(self, solve: impl FnOnce()) -> Verdicts {
        TRIAL.set(Some((self, Verdicts::default())));
        solve();
        TRIAL.take().expect("trials do not nest").1
    }

    fn truth(&self, view: View, terms: &mut Terms, variable: Variable) -> Option<bool> {
        let literal = variable.literal(true);
        match self {
            Self::Variables(values) => variable.index().checked_sub(1).map_or(Some(true), |at| values.get(at).copied()),
            Self::Formulas(_) if view.variables.role(literal).is_auxiliary => None,
            Self::Formulas(evaluate) => evaluate(terms, view.variables.term(literal)),
        }
    }
}

pub(super) fn is_listening() -> bool {
    TRIAL.with_borrow(Option::is_some)
}

pub(super) fn hear(view: View, terms: &mut Terms, Arrival { literals, origin, .. }: Arrival) {
    TRIAL.with_borrow_mut(|trial| {
        let Some((model, verdicts)) = trial else { return };
        let satisfied = match origin {
            Origin::Learned => &mut verdicts.learned,
            Origin::Lemma(_) => &mut verdicts.lemmas,
            Origin::Inprocessing => &mut verdicts.inprocessed,
            _ => return,
        };
        let truth =
            |literal: &cdsat_abi::Literal| Some(model.truth(view, terms, literal.variable())? == literal.is_positive());
        let truths: Vec<Option<bool>> = literals.iter().map(truth).collect();
        if truths.contains(&Some(true)) {
            *satisfied += 1;
        } else if !truths.contains(&None) {
            let atoms: Vec<String> = literals.iter().map(|&literal| terms.show(view.variables.term(literal))).collect();
            verdicts.falsified.push(format!("{literals:?} over {atoms:?}"));
        }
    });
}
