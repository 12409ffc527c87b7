//! Taking the solver through one script, and having each answer confirmed.

use std::collections::BTreeSet;

use super::dialect::for_solver;
use super::profile::Recursion;
use super::{Plan, Profile, Tally};
use crate::command_line::CommandLine;
use crate::differential::{Fault, Session};
use crate::read_back::read_back;
use crate::sexp::{Sexp, spaced};

/// Deeper models take too long to spell for the peer.
const MAX_DEPTH: usize = 500;

type Verdict<T = ()> = Result<T, (Fault, String)>;

/// A process that is started when it is needed, and again after it has failed.
#[derive(Default)]
struct Process(Option<Session>);

pub(super) struct Judge<'a> {
    plan: &'a Plan,
    profile: &'a Profile,
    solver: Process,
    /// The solver again, to read its own models.
    twin: Process,
    peer: Process,
    pub tally: Tally,
}

impl Process {
    fn ask(&mut self, program: &CommandLine, plan: &Plan, commands: &str) -> Verdict<Vec<Sexp>> {
        self.converse(program, |session| session.ask(commands, plan.timeout))
    }

    fn converse<T>(&mut self, program: &CommandLine, talk: impl FnOnce(&mut Session) -> Verdict<T>) -> Verdict<T> {
        let started = self.0.take().map_or_else(|| Session::start(program), Ok);
        let mut session = started.map_err(|error| (Fault::Crash, format!("cannot start: {error}")))?;
        let replies = talk(&mut session)?;
        self.0 = Some(session);
        Ok(replies)
    }
}

impl<'a> Judge<'a> {
    pub fn new(plan: &'a Plan, profile: &'a Profile) -> Self {
        let [solver, twin, peer] = Default::default();
        Judge { plan, profile, solver, twin, peer, tally: Tally::default() }
    }

    pub fn judge(&mut self, commands: &[Sexp]) -> Verdict {
        let (mut scopes, mut unsent) = (vec![Vec::new()], String::from("(reset)(set-option :produce-models true)"));
        if self.profile.recursion == Recursion::Any {
            unsent += "(set-option :timeout 1000)";
        }
        for command in commands {
            unsent += &for_solver(std::slice::from_ref(command));
            match command.head() {
                Some("push") => scopes.push(Vec::new()),
                Some("pop") => drop(scopes.pop()),
                Some("check-sat" | "check-sat-assuming") => {
                    let assumptions = command.items().get(1).into_iter().flat_map(Sexp::items);
                    let problem = scopes.concat().into_iter().chain(assumptions.map(|one| list("assert", [one])));
                    self.check(&std::mem::take(&mut unsent), &Vec::from_iter(problem))?;
                }
                _ => scopes.last_mut().into_iter().for_each(|scope| scope.push(command.clone())),
            }
        }
        self.tally.scripts += 1;
        Ok(())
    }

    /// Whether the peer can read the script, which shrinking may have left ill-sorted.
    pub fn is_legal(&mut self, commands: &[Sexp]) -> bool {
        let Some(peer) = self.plan.peer else { return true };
        let unchecked = commands.iter().flat_map(|command| match command.items() {
            [head, assumptions] if head.atom() == Some("check-sat-assuming") => {
                assumptions.items().iter().map(|assumption| list("assert", [assumption])).collect()
            }
            _ => Vec::from_iter((command.head() != Some("check-sat")).then(|| command.clone())),
        });
        let text = peer.spell(&Vec::from_iter(unchecked)) + "(reset)";
        self.peer.ask(&peer.command_line(), self.plan, &text).is_ok()
    }

    fn ask(&mut self, commands: &str) -> Verdict<Vec<Sexp>> {
        self.solver.ask(&self.plan.solver, self.plan, commands)
    }

    /// `problem` has the declarations and assertions in force at the check that ends `commands`.
    fn check(&mut self, commands: &str, problem: &[Sexp]) -> Verdict {
        match spaced(self.ask(commands)?).as_str() {
            "sat" => {
                self.tally.sat += 1;
                self.check_model(problem)
            }
            "unsat" => {
                self.tally.unsat += 1;
                self.confirm(problem, false, Fault::Disagreement)
            }
            answer => {
                self.tally.unknown += 1;
                let reason = format!("{answer} {}", spaced(self.ask("(get-info :reason-unknown)")?));
                let is_excused = reason.contains("timeout") || reason.contains("gave up");
                if is_excused && self.profile.recursion == Recursion::Any || reason.contains("a size above") {
                    Ok(())
                } else {
                    Err((Fault::Unknown, reason))
                }
            }
        }
    }

    fn check_model(&mut self, problem: &[Sexp]) -> Verdict {
        let assertions = problem.iter().filter(|command| command.head() == Some("assert"));
        let (mut questions, mut selections) = (Vec::from_iter(assertions.map(|one| &one.items()[1])), BTreeSet::new());
        let assertions = questions.len();
        questions.iter().for_each(|assertion| collect_selections(assertion, &mut selections));
        questions.extend(selections);
        let get_value = list("get-value", [&Sexp::List(questions.iter().copied().cloned().collect())]);
        let get_value = if questions.is_empty() { String::new() } else { for_solver(&[get_value]) };
        let replies = self.ask(&format!("(get-model)\n{get_value}"))?;
        if replies.iter().any(|reply| depth(reply) > MAX_DEPTH) {
            self.tally.unconfirmed += 1;
            return Ok(());
        }
        let (text, timeout) = (for_solver(problem), self.plan.timeout);
        let is_confirmed = self.twin.converse(&self.plan.solver, |twin| read_back(twin, &text, timeout))?;
        self.tally.read_back += usize::from(is_confirmed);
        let model = replies.first().ok_or((Fault::Error, "there is no model".to_owned()))?;
        let bad = |cause: String| (Fault::BadModel, format!("{cause}\n{}", spaced(&replies)));
        let mut defined = Vec::new();
        for command in problem {
            defined.push(match (command.head(), command.items().get(1)) {
                (Some("declare-const" | "declare-fun"), name) => {
                    let definition = model.items().iter().find(|definition| definition.items().get(1) == name);
                    definition.cloned().ok_or_else(|| bad(format!("the model omits {command}")))?
                }
                _ => command.clone(),
            });
        }
        let values = replies[1..].iter().flat_map(Sexp::items).filter_map(|pair| pair.items().get(1));
        for (position, (&question, value)) in questions.iter().zip(values).enumerate() {
            if position >= assertions {
                defined.push(list("assert", [&list("=", [question, value])]));
            } else if value.atom() != Some("true") {
                return Err(bad(format!("get-value denies {question}")));
            }
        }
        if self.plan.peer.is_some() && !self.profile.overloads {
            return self.confirm(&defined, true, Fault::BadModel).map_err(|(_, cause)| bad(cause));
        }
        // The peer knows overloaded names by other spellings than the model has.
        let replay = format!("(reset)(set-option :timeout 2000){}(check-sat)", for_solver(&defined));
        if spaced(self.twin.ask(&self.plan.solver, self.plan, &replay)?) == "unsat" {
            return Err(bad("the solver refutes its own model".into()));
        }
        self.confirm(problem, true, Fault::Disagreement)
    }

    fn confirm(&mut self, problem: &[Sexp], is_satisfiable: bool, fault: Fault) -> Verdict {
        let Some(peer) = self.plan.peer else { return Ok(()) };
        let text = peer.spell(problem) + "(check-sat)(reset)";
        match self.peer.ask(&peer.command_line(), self.plan, &text).map(spaced).as_deref() {
            Ok(answer @ ("sat" | "unsat")) if (answer == "sat") != is_satisfiable => {
                return Err((fault, format!("{peer:?} says {answer}")));
            }
            Ok("sat" | "unsat") => {}
            _ => self.tally.unconfirmed += 1,
        }
        Ok(())
    }
}

fn depth(term: &Sexp) -> usize {
    1 + term.items().iter().map(depth).max().unwrap_or(0)
}

fn list<const N: usize>(head: &str, arguments: [&Sexp; N]) -> Sexp {
    Sexp::List([Sexp::Atom(head.into())].into_iter().chain(arguments.into_iter().cloned()).collect())
}

/// The applications of selectors that are outside the cases of any `match`, and so are closed.
fn collect_selections<'a>(term: &'a Sexp, selections: &mut BTreeSet<&'a Sexp>) {
    let head = term.head().unwrap_or_default();
    if head.strip_prefix('s').is_some_and(|rest| rest.starts_with(char::is_numeric)) {
        selections.insert(term);
    }
    let closed = if head == "match" { 2 } else { usize::MAX };
    term.items().iter().take(closed).for_each(|part| collect_selections(part, selections));
}
