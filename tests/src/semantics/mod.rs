//! What scripts mean, written from the SMT-LIB standard and independently of the solver.

mod bits;
mod brute_force;
mod containers;
mod evaluate;
mod model;
mod operators;
mod value;

pub(crate) use brute_force::brute_force;
pub(crate) use model::{check_model, model_questions};

use crate::script::{Command, Scope, Term};
use crate::sexp::{Sexp, spaced};
use evaluate::{Interpretation, Stuck};

/// The value of `term` for each of `rows`, which gives a literal for each of the `names`.
pub fn tabulate(term: &str, names: &[&str], rows: &[Vec<String>]) -> Result<Vec<String>, String> {
    let parameters = spaced(names.iter().map(|name| format!("({name})")));
    let interpretation = Interpretation::new(Sexp::parse_all(&format!("(define-fun .term ({parameters}) {term})"))?);
    let value = |row: &Vec<String>| {
        let arguments = row.iter().map(|literal| interpretation.evaluate(&Sexp::Atom(literal.clone())));
        Ok(interpretation.call(".term", arguments.collect::<Result<_, _>>()?)?.to_string())
    };
    rows.iter().map(value).collect()
}

/// Whether two closed terms have one value, or `None` if the standard leaves that of the first open.
pub fn agree(term: &Sexp, other: &Sexp) -> Result<Option<bool>, String> {
    let interpretation = Interpretation::default();
    match interpretation.evaluate(term) {
        Ok(value) => Ok(Some(value == interpretation.evaluate(other)?)),
        Err(Stuck::Open(_) | Stuck::Questions(_)) => Ok(None),
        Err(stuck) => Err(stuck.into()),
    }
}

/// The expression that a solver reads when it is sent `item`.
fn as_sent(item: &impl ToString) -> Sexp {
    Sexp::parse_all(&item.to_string()).expect("scripts print balanced text").remove(0)
}

/// Everything that must hold at a check.
fn formulas<'a>(scope: &'a Scope, assumptions: &'a [Term]) -> impl Iterator<Item = &'a Term> {
    scope.assertions().chain(assumptions)
}

/// The `define-fun` and `define-shared` commands in force.
fn definitions(scope: &Scope) -> impl Iterator<Item = Sexp> {
    scope.commands().iter().filter(|command| matches!(command, Command::Define(..) | Command::Share(..))).map(as_sent)
}
