//! A printed model, read back in place of the declarations, must satisfy the script.
//!
//! That the assertions can then still be true would show little, since a model that says nothing allows
//! that too. So the solver must also find that they cannot be false.

mod names;

use std::hash::BuildHasher;
use std::time::Duration;

use fastrand::Rng;
use rustc_hash::FxBuildHasher;

use crate::differential::{Fault, Session};
use crate::sexp::{Sexp, spaced};

/// Other names send the search down other paths, some of them long.
const START: &str = "(reset)(set-option :produce-models true)(set-option :timeout 2000)";
/// Longer models take long to read, and show nothing more.
const MAX_LENGTH: usize = 100_000;

/// Solves `problem` under awkward names, and reads the model back. False if the solver does not decide
/// one of the checks.
pub(crate) fn read_back(session: &mut Session, problem: &str, timeout: Duration) -> Result<bool, (Fault, String)> {
    let commands = Sexp::parse_verbatim(problem).map_err(|cause| (Fault::Error, cause))?;
    let commands = names::rename(&commands, &mut Rng::with_seed(FxBuildHasher.hash_one(problem)));
    let verdict = solve_and_read_back(session, &commands, timeout);
    let verdict =
        verdict.map_err(|(fault, cause)| (fault, format!("{cause}\nunder other names:\n{}", lines(&commands))))?;
    session.ask("(reset)", timeout)?;
    Ok(verdict)
}

fn solve_and_read_back(session: &mut Session, commands: &[Sexp], timeout: Duration) -> Result<bool, (Fault, String)> {
    match spaced(session.ask(&format!("{START}{}(check-sat)", lines(commands)), timeout)?).as_str() {
        "sat" => {}
        "unsat" => return Err((Fault::Disagreement, "a satisfiable problem is answered unsat".into())),
        _ => return Ok(false),
    }
    let replies = session.ask_verbatim("(get-model)", timeout)?;
    let [model] = &replies[..] else {
        return Err((Fault::Error, format!("expected a model, got {}", spaced(replies))));
    };
    if model.to_string().len() > MAX_LENGTH {
        return Ok(false);
    }
    let bad = |cause: &str| (Fault::BadModel, format!("{cause}:\n{}", lines(model.items())));

    let definitions = with_definitions(commands, model).ok_or_else(|| bad("the model omits a symbol"))?;
    let assertions = commands.iter().filter(|command| command.head() == Some("assert"));
    let [and, not, truth] = ["and", "not", "true"].map(names::unhidden);
    let all = format!("({and} {truth} {})", spaced(assertions.map(|assertion| &assertion.items()[1])));
    let checks = format!("(check-sat-assuming ({all}))(check-sat-assuming (({not} {all})))");
    let replies = session.ask(&format!("{START}{}{checks}", lines(&definitions)), timeout);
    let replies = replies.map_err(|(_, cause)| bad(&format!("the model cannot be read back, {cause}")))?;
    match Vec::from_iter(replies.iter().filter_map(Sexp::atom))[..] {
        ["unsat", _] => Err(bad("the model, read back, falsifies the script")),
        ["sat", "unsat"] => Ok(true),
        [_, "sat"] if depends_on_sizes(commands) => Ok(false),
        [_, "sat"] => Err(bad("the model, read back, does not settle the script")),
        _ => Ok(false),
    }
}

/// The `commands` without their assertions, and with the entries of `model` for their declarations. Each
/// entry waits until it is needed, since a `define-shared` must come before the values that it gives a meaning.
fn with_definitions(commands: &[Sexp], model: &Sexp) -> Option<Vec<Sexp>> {
    let mut entries = model.items().iter().cloned();
    let mut waiting = Vec::new();
    let mut result = Vec::new();
    for command in commands {
        match command.head() {
            Some("assert") => {}
            // The model follows the order of the declarations.
            Some("declare-const" | "declare-fun") => waiting.push(entries.next()?),
            Some("define-shared") => {
                result.extend(waiting.extract_if(.., |entry| mentions(command, &entry.items()[1])));
                result.push(command.clone());
            }
            _ => result.extend(waiting.drain(..).chain([command.clone()])),
        }
    }
    result.extend(waiting.into_iter().chain(entries));
    Some(result)
}

/// Whether an array has indices of a sort that the script declares. Whether two such arrays are equal can
/// depend on how many elements that has, which no model states.
fn depends_on_sizes(commands: &[Sexp]) -> bool {
    fn has_index(term: &Sexp, sorts: &[&Sexp]) -> bool {
        let is_array =
            |head: &Sexp| matches!(head.atom(), Some("Array" | "ArrayL")) || *head == names::unhidden("Array");
        matches!(term.items(), [head, index, _, ..] if is_array(head) && sorts.iter().any(|sort| mentions(index, sort)))
            || term.items().iter().any(|part| has_index(part, sorts))
    }
    let sorts: Vec<&Sexp> = commands.iter().flat_map(|command| names::subjects(command).0).collect();
    commands.iter().any(|command| has_index(command, &sorts))
}

fn mentions(term: &Sexp, name: &Sexp) -> bool {
    term == name || term.head() != Some("_") && term.items().iter().any(|part| mentions(part, name))
}

fn lines(commands: &[Sexp]) -> String {
    commands.iter().map(|command| format!("{command}\n")).collect()
}
