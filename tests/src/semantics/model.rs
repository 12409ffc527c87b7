//! Checking a solver's model, and its `get-value` against that model.

use std::collections::BTreeSet;

use super::evaluate::{Interpretation, Stuck};
use super::value::Value;
use super::{as_sent, definitions, formulas};
use crate::script::{Assignment, BOUNDED, Command, Scope, Sort, Term};
use crate::sexp::Sexp;

/// Sends `get-value` of some terms, and returns the pairs of its reply.
pub(crate) type Oracle<'a> = &'a mut dyn FnMut(&[String]) -> Result<Vec<Sexp>, String>;

/// The terms whose values [`check_model`] needs: what may divide by zero, innermost first, since
/// `get-model` is silent on those that no assertion relies on; then the constants; then the assigned terms; then everything
/// that must hold.
pub(crate) fn model_questions(scope: &Scope, assumptions: &[Term], assignment: &Assignment) -> Vec<Term> {
    let terms = scope.commands().iter().flat_map(Command::terms).chain(assumptions).chain(&assignment.terms);
    let divisions = terms.flat_map(Term::subterms).filter(|term| term.may_divide_by_zero());
    let constants = scope.functions().filter(|function| function.domain.is_empty());
    let constants = constants.map(|constant| constant.call(Vec::new()));
    let required = assignment.terms.iter().chain(formulas(scope, assumptions));
    divisions.cloned().chain(constants).chain(required.cloned()).collect()
}

/// Evaluates `term`, with the solver's word for what a model leaves open about containers.
fn evaluate(interpretation: &mut Interpretation, term: &Sexp, oracle: Oracle<'_>) -> Result<Value, Stuck> {
    loop {
        let questions = match interpretation.evaluate(term) {
            Err(Stuck::Questions(questions)) => questions,
            outcome => return outcome,
        };
        let pairs = oracle(&questions).map_err(Stuck::Malformed)?;
        for (position, question) in questions.into_iter().enumerate() {
            let printed = pairs.get(position).and_then(|pair| pair.items().get(1));
            let answer = evaluate(interpretation, printed.ok_or_else(|| Stuck::Malformed(question.clone()))?, oracle)?;
            interpretation.points.insert((question, Vec::new()), answer);
        }
    }
}

/// How many elements of the bounded sort the replies mention.
fn bounded_elements(model: &Sexp, values: &[Sexp]) -> usize {
    let (prefix, mut unread) = (format!("@{}_", BOUNDED.sort), Vec::from_iter(values.iter().chain([model])));
    let mut elements = BTreeSet::new();
    while let Some(next) = unread.pop() {
        elements.extend(next.atom().filter(|name| name.starts_with(&prefix)));
        unread.extend(next.items());
    }
    elements.len()
}

/// Checks the replies to `get-model` and to `get-value` of the [`model_questions`]. False if the
/// indices of a container cannot be listed.
pub(crate) fn check_model(
    scope: &Scope,
    assumptions: &[Term],
    assignment: &Assignment,
    model: &Sexp,
    values: &[Sexp],
    oracle: Oracle<'_>,
) -> Result<bool, String> {
    if bounded_elements(model, values) > BOUNDED.most {
        return Err(format!("the model has too many elements of {}", BOUNDED.sort));
    }
    let entries = model.items().iter().cloned();
    let mut interpretation = Interpretation::new(entries.chain(definitions(scope)));
    if let Some(missing) = scope.functions().find(|function| !interpretation.defines(&function.name)) {
        return Err(format!("the model leaves out `{}`", missing.name));
    }
    let questions = model_questions(scope, assumptions, assignment);
    if questions.len() != values.len() {
        return Err(format!("get-value gave {} values for {} terms", values.len(), questions.len()));
    }
    let first_formula = questions.len() - formulas(scope, assumptions).count();
    let first_assigned = first_formula - assignment.terms.len();
    for (index, (term, pair)) in questions.iter().zip(values).enumerate() {
        let [_, printed] = pair.items() else { return Err(format!("get-value gave {pair}")) };
        let claimed = match evaluate(&mut interpretation, printed, oracle) {
            Err(Stuck::Unlisted) => return Ok(false),
            outcome => outcome?,
        };
        let actual = match evaluate(&mut interpretation, &as_sent(term), oracle) {
            Err(Stuck::Unlisted) => return Ok(false),
            Err(Stuck::Open(point)) if Some(point.0.as_str()) == term.operator() => {
                // Where the model has `div0`, `mod0` or `/0`, `get-value` must agree with it.
                let chosen = interpretation.call(&format!("{}0", point.0), point.1.clone());
                let chosen = chosen.unwrap_or_else(|_| claimed.clone());
                interpretation.points.insert(point, chosen.clone());
                chosen
            }
            outcome => outcome?,
        };
        if index >= first_formula && actual != Value::Bool(true) {
            return Err(format!("the model falsifies {term}"));
        }
        if (first_assigned..first_formula).contains(&index) {
            let assigned = &assignment.values[index - first_assigned];
            if actual != interpretation.evaluate(&as_sent(assigned))? {
                return Err(format!("the model does not give {term} its assigned value {assigned}"));
            }
        }
        if actual != claimed {
            return Err(format!("get-value gives {printed} for {term}, and the model does not"));
        }
        if matches!(&actual, Value::Number(number) if term.sort == Sort::Int && !number.is_integer()) {
            return Err(format!("the integer {term} is worth {printed}"));
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::script::Function;

    /// Checks a model of `x / 0 < y / 0`.
    fn check(model: &str, values: &str) -> Result<bool, String> {
        let mut scope = Scope::default();
        let quotients = ["x", "y"].map(|name| {
            let constant = Function::constant(name, &Sort::Real);
            scope.run(Command::Declare(constant.clone()));
            let zero = Term::literal("0.0", &Sort::Real);
            Term::apply("/", vec![constant.call(Vec::new()), zero], &Sort::Real)
        });
        scope.run(Command::Assert(Term::formula("<", quotients.into())));
        let pairs: Vec<_> = values.split(' ').map(|value| as_sent(&format!("(t {value})"))).collect();
        check_model(&scope, &[], &Assignment::default(), &as_sent(&model), &pairs, &mut |_| Ok(Vec::new()))
    }

    #[test]
    fn an_assigned_term_must_have_its_very_value() {
        let sort = Sort::Declared("U");
        let constant = Function::constant("x", &sort);
        let mut assignment = Assignment::default();
        assignment.push(constant.call(Vec::new()), Term::literal("(as @U_1 U)", &sort));
        let mut scope = Scope::default();
        scope.run(Command::Declare(constant));
        let check = |value: &str| {
            let model = as_sent(&format!("((define-fun x () U {value}))"));
            check_model(&scope, &[], &assignment, &model, &vec![as_sent(&format!("(x {value})")); 2], &mut |_| {
                Ok(Vec::new())
            })
        };
        assert_eq!(check("(as @U_1 U)"), Ok(true));
        assert!(check("(as @U_0 U)").unwrap_err().contains("assigned value"));
    }

    #[test]
    fn only_a_true_model_passes() {
        let apart = "((define-fun x () Real 1) (define-fun y () Real 2))";
        let together = "((define-fun x () Real 1) (define-fun y () Real 1))";
        assert_eq!(check(apart, "6 5 1 2 true"), Ok(true));
        assert!(check(apart, "5 6 1 2 true").unwrap_err().contains("falsifies"));
        assert!(check(apart, "6 5 1 3 true").unwrap_err().contains("get-value gives 3"));
        assert!(check(together, "6 5 1 1 true").unwrap_err().contains("get-value gives 5"));
        assert!(check("()", "6 5 1 2 true").unwrap_err().contains("leaves out"));
    }
}
