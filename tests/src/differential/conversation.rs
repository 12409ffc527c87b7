//! Taking one solver through one script, and questioning it after each answer.

use std::time::Duration;

use super::cores;
use super::failure::{Failure, Fault};
use super::interpolant::Interpolant;
use super::irrational::{is_irrational, replay};
use super::session::Session;
use crate::command_line::CommandLine;
use crate::script::{Assignment, Command, Scope, Script, Term};
use crate::semantics::{check_model, model_questions};
use crate::sexp::{Sexp, spaced};

const EVIDENCE_OPTIONS: &str = "(set-option :produce-models true)\n(set-option :produce-unsat-model-interpolants true)\n(set-option :produce-unsat-cores true)\n";

/// What a solver said of a script.
#[derive(Default)]
pub(super) struct Replies {
    /// Whether each check is satisfiable.
    pub answers: Vec<bool>,
    pub interpolants: Vec<Interpolant>,
    /// How many models had a container whose indices cannot be listed.
    pub unchecked: usize,
    /// For each model with irrational numbers, a script that must be satisfiable.
    pub irrational: Vec<Script>,
    /// The problem of the last check that is satisfiable, in commands with no scopes or assumptions.
    pub satisfiable: Option<String>,
    /// For each core, the number of its check and a script that must be unsatisfiable.
    pub cores: Vec<(usize, Script)>,
}

/// With `evidence`, models are checked, and interpolants and cores collected. A process that fails is not kept.
pub(super) fn replies_of(
    solver: &CommandLine,
    kept: &mut Option<Session>,
    script: &Script,
    timeout: Duration,
    evidence: bool,
) -> Result<Replies, Failure> {
    let failure = |(fault, detail)| Failure { fault, solver: solver.to_string(), detail };
    let started = kept.take().map_or_else(|| Session::start(solver), Ok);
    let mut session = started.map_err(|error| failure((Fault::Crash, format!("cannot start: {error}"))))?;
    let replies = converse(&mut session, script, timeout, evidence).map_err(failure)?;
    *kept = Some(session);
    Ok(replies)
}

fn converse(
    session: &mut Session,
    script: &Script,
    timeout: Duration,
    evidence: bool,
) -> Result<Replies, (Fault, String)> {
    let mut scope = Scope::default();
    let mut replies = Replies::default();
    let mut unsent = if evidence { EVIDENCE_OPTIONS } else { "(set-option :produce-models false)\n" }.to_owned();
    // A named assertion is simplified less, so most scripts have none.
    let has_names = evidence && script.commands.len().is_multiple_of(4);
    for command in &script.commands {
        unsent += &match command {
            Command::Assert(term) if has_names => {
                format!("(assert (! {term} :named {}))\n", cores::name(scope.commands().len()))
            }
            _ => format!("{command}\n"),
        };
        let (assumptions, assignment) = match command {
            Command::Check(assumptions) => (assumptions.as_slice(), &Assignment::default()),
            Command::CheckAssignment(assignment) => ([].as_slice(), assignment),
            _ => {
                scope.run(command.clone());
                continue;
            }
        };
        let number = replies.answers.len() + 1;
        let located = |(fault, detail)| (fault, format!("check {number}: {detail}"));
        let answer = check(session, &std::mem::take(&mut unsent), timeout).map_err(located)?;
        if evidence && answer {
            let assumed = assumptions.iter().cloned().chain(assignment.assumptions()).map(Command::Assert);
            replies.satisfiable = Some(spaced(scope.commands().iter().cloned().chain(assumed)));
            examine_model(session, &scope, assumptions, assignment, timeout, &mut replies).map_err(located)?;
        } else if evidence && matches!(command, Command::CheckAssignment(_)) {
            let formula = ask_one(session, "(get-unsat-model-interpolant)", timeout).map_err(located)?;
            let interpolant = Interpolant::new(number, &scope, assignment, &formula);
            replies.interpolants.push(interpolant.map_err(|cause| located((Fault::BadInterpolant, cause)))?);
        } else if evidence && (has_names || !assumptions.is_empty()) {
            let mut ask = |command| ask_one(session, command, timeout).map_err(located);
            let (blamed, names) =
                (ask("(get-unsat-assumptions)")?, has_names.then(|| ask("(get-unsat-core)")).transpose()?);
            replies
                .cores
                .extend(cores::replay(&scope, assumptions, &blamed, names.as_ref()).map(|replay| (number, replay)));
        }
        replies.answers.push(answer);
    }
    session.ask(&(unsent + "(reset)"), timeout)?;
    Ok(replies)
}

fn ask_one(session: &mut Session, command: &str, timeout: Duration) -> Result<Sexp, (Fault, String)> {
    match <[Sexp; 1]>::try_from(session.ask(command, timeout)?) {
        Ok([formula]) => Ok(formula),
        Err(replies) => Err((Fault::Error, format!("expected one reply, got `{}`", spaced(replies)))),
    }
}

fn check(session: &mut Session, commands: &str, timeout: Duration) -> Result<bool, (Fault, String)> {
    match spaced(session.ask(commands, timeout)?).as_str() {
        "sat" => Ok(true),
        "unsat" => Ok(false),
        "unknown" => {
            let reason = session.ask("(get-info :reason-unknown)", timeout);
            Err((Fault::Unknown, reason.map_or_else(|(_, detail)| detail, spaced)))
        }
        other => Err((Fault::Error, format!("expected an answer, got `{other}`"))),
    }
}

fn examine_model(
    session: &mut Session,
    scope: &Scope,
    assumptions: &[Term],
    assignment: &Assignment,
    timeout: Duration,
    record: &mut Replies,
) -> Result<(), (Fault, String)> {
    let questions = model_questions(scope, assumptions, assignment);
    if questions.is_empty() {
        return Ok(());
    }
    let replies = session.ask(&format!("(get-model)\n(get-value ({}))", spaced(questions)), timeout)?;
    let [model, Sexp::List(values)] = replies.as_slice() else {
        return Err((Fault::Error, format!("expected a model and values, got `{}`", spaced(replies))));
    };
    let bad_model = |cause| (Fault::BadModel, format!("{cause}\n{model}"));
    if replies.iter().any(is_irrational) {
        record.irrational.push(replay(scope, assumptions, assignment, model, values).map_err(bad_model)?);
        return Ok(());
    }
    let mut oracle = |terms: &[String]| match session.ask(&format!("(get-value ({}))", spaced(terms)), timeout) {
        Ok(replies) => Ok(replies.iter().flat_map(Sexp::items).cloned().collect()),
        Err((_, detail)) => Err(format!("{}: {detail}", spaced(terms))),
    };
    let is_checked = check_model(scope, assumptions, assignment, model, values, &mut oracle).map_err(bad_model)?;
    record.unchecked += usize::from(!is_checked);
    Ok(())
}
