//! Running one script on every solver and comparing what comes back.

use super::conversation::replies_of;
use super::failure::{Failure, Fault};
use super::interpolant::Interpolant;
use super::session::Session;
use super::switches::{Drawn, Switchboard};
use super::{Plan, Tally};
use crate::command_line::CommandLine;
use crate::read_back::read_back;
use crate::reduction::reduce;
use crate::script::{Command, Scope, Script, Sort, Term};
use crate::semantics::brute_force;

/// Holds one process per solver for as long as that process behaves.
pub(super) struct Judge<'a> {
    plan: &'a Plan,
    solvers: Vec<Option<Session>>,
    peer: Option<Session>,
    /// For each solver, if switches are drawn.
    switchboards: Vec<Switchboard>,
    drawn: Vec<Drawn>,
}

impl<'a> Judge<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Judge {
            plan,
            solvers: plan.solvers.iter().map(|_| None).collect(),
            peer: None,
            switchboards: Vec::new(),
            drawn: Vec::new(),
        }
    }

    /// Starts each solver anew under the switches of `seed`, if the plan draws them.
    pub fn draw_switches(&mut self, seed: u64) -> Result<(), Failure> {
        if !self.plan.draws_switches {
            return Ok(());
        }
        self.drawn.clear();
        for (position, solver) in self.plan.solvers.iter().enumerate() {
            let failure = |detail| Failure { fault: Fault::Crash, solver: solver.to_string(), detail };
            if self.switchboards.len() == position {
                self.switchboards.push(Switchboard::of(solver).map_err(failure)?);
            }
            let drawn = self.switchboards[position].draw(seed ^ (position as u64) << 32).map_err(failure)?;
            let session = Session::start(&drawn.solver).map_err(|error| failure(format!("cannot start: {error}")))?;
            self.solvers[position] = Some(session);
            self.drawn.push(drawn);
        }
        Ok(())
    }

    /// A process that has failed is gone, and the next must have the same switches.
    fn restart_drawn(&mut self) {
        for (drawn, session) in self.drawn.iter().zip(&mut self.solvers) {
            if session.is_none() {
                *session = Session::start(&drawn.solver).ok();
            }
        }
    }

    fn with_switches(&self, mut failure: Failure) -> Failure {
        for (solver, drawn) in self.plan.solvers.iter().zip(&self.drawn) {
            failure.detail += &format!("\n--switches gave {solver}: {}", drawn.changes.join(", "));
        }
        failure
    }

    /// A solver may give up on constant containers other than arrays, if it names them as the reason.
    pub fn judge(&mut self, script: &Script) -> Result<Tally, Failure> {
        let has_constants =
            || ["ArrayL", "Vector"].iter().any(|kind| script.to_string().contains(&format!("const ({kind}")));
        self.restart_drawn();
        match self.compare(script) {
            Err(Failure { fault: Fault::Unknown, detail, .. }) if detail.contains("constant") && has_constants() => {
                Ok(Tally { scripts: 1, solver_gave_up: 1, ..Tally::default() })
            }
            Err(failure) if is_excused_by_products(script, &failure) => {
                Ok(Tally { scripts: 1, solver_gave_up: 1, ..Tally::default() })
            }
            outcome => outcome.map_err(|failure| self.with_switches(failure)),
        }
    }

    fn compare(&mut self, script: &Script) -> Result<Tally, Failure> {
        let plan = self.plan;
        let mut tally = Tally { scripts: 1, ..Tally::default() };
        let mut answers = Vec::new();
        let mut interpolants: Vec<(&CommandLine, Interpolant)> = Vec::new();
        let mut irrational = Vec::new();
        for (solver, session) in plan.solvers.iter().zip(&mut self.solvers) {
            let replies = replies_of(solver, session, script, plan.timeout, true)?;
            for (check, replay) in &replies.cores {
                if replies_of(solver, session, replay, plan.timeout, false)?.answers != [false] {
                    let detail = format!("check {check}: the core is satisfiable:\n{replay}");
                    return Err(Failure { fault: Fault::BadCore, solver: solver.to_string(), detail });
                }
            }
            if let (Some(problem), Some(process)) = (&replies.satisfiable, &mut *session) {
                match read_back(process, problem, plan.timeout) {
                    Ok(is_confirmed) => tally.read_back += usize::from(is_confirmed),
                    Err((fault, detail)) => {
                        *session = None;
                        return Err(Failure { fault, solver: solver.to_string(), detail });
                    }
                }
            }
            tally.cores += replies.cores.len();
            answers.push(replies.answers);
            tally.unchecked += replies.unchecked;
            irrational.extend(replies.irrational.into_iter().map(|replay| (solver, replay)));
            for interpolant in replies.interpolants {
                if interpolants.iter().all(|(_, other)| *other != interpolant) {
                    interpolants.push((solver, interpolant));
                }
            }
        }
        let standard = script.without_assignments();
        let is_reduced = script.needs_reduction();
        let by_force = if is_reduced { Vec::new() } else { answers_by_force(&standard, plan.brute_force_budget) };
        tally.brute_forced = by_force.iter().flatten().count();
        tally.sat = answers[0].iter().filter(|&&answer| answer).count();
        tally.unsat = answers[0].len() - tally.sat;
        tally.unsat_brute_forced = by_force.iter().filter(|&&answer| answer == Some(false)).count();

        let mut references = vec![("brute force".to_owned(), by_force)];
        if let Some(peer) = &plan.peer {
            let (standard, kept) =
                if is_reduced { reduce(&standard) } else { (standard, vec![true; answers[0].len()]) };
            tally.unreduced = kept.iter().filter(|&&is_kept| !is_kept).count();
            match replies_of(peer, &mut self.peer, &standard, plan.timeout, false) {
                Ok(replies) => {
                    let mut given = replies.answers.into_iter();
                    let expected = kept.iter().map(|&is_kept| if is_kept { given.next() } else { None });
                    references.push((peer.to_string(), expected.collect()));
                }
                Err(Failure { fault: Fault::Timeout | Fault::Unknown, .. }) => tally.peer_gave_up = 1,
                Err(failure) => return Err(failure),
            }
        }
        references.push((plan.solvers[0].to_string(), answers[0].iter().copied().map(Some).collect()));
        for (source, expected) in &references {
            for (solver, answers) in plan.solvers.iter().zip(&answers) {
                if let Some(detail) = disagreement(answers, expected, source) {
                    return Err(Failure { fault: Fault::Disagreement, solver: solver.to_string(), detail });
                }
            }
        }
        for (author, replay) in &irrational {
            let is_confirmed = !is_reduced && self.confirm_model(author, replay)?;
            *if is_confirmed { &mut tally.irrational } else { &mut tally.unchecked } += 1;
        }
        for (author, interpolant) in &interpolants {
            if self.confirm(author, interpolant, is_reduced)? {
                tally.interpolants += 1;
            } else {
                tally.peer_gave_up = 1;
            }
        }
        Ok(tally)
    }

    /// False if there is no peer, or if it gives up.
    fn confirm_model(&mut self, author: &CommandLine, replay: &Script) -> Result<bool, Failure> {
        let Some(peer) = &self.plan.peer else { return Ok(false) };
        let verdict = match replies_of(peer, &mut self.peer, replay, self.plan.timeout, false) {
            Ok(replies) if replies.answers == [true] => return Ok(true),
            Ok(_) => "unsat".to_owned(),
            Err(Failure { fault: Fault::Error, detail, .. }) => detail,
            Err(_) => return Ok(false),
        };
        let detail = format!("{peer} replies {verdict} to the model:\n{replay}");
        Err(Failure { fault: Fault::BadModel, solver: author.to_string(), detail })
    }

    /// Replays an interpolant once its script is over, so that it disturbs no session. False if the
    /// peer gives up.
    fn confirm(&mut self, author: &CommandLine, interpolant: &Interpolant, is_reduced: bool) -> Result<bool, Failure> {
        let plan = self.plan;
        // The reduction needs sorted terms, and an interpolant is text.
        let peer = plan.peer.as_ref().filter(|_| !is_reduced);
        let (referee, session) = match peer {
            Some(peer) => (peer, &mut self.peer),
            None => (&plan.solvers[0], &mut self.solvers[0]),
        };
        let violation = match replies_of(referee, session, &interpolant.replay, plan.timeout, false) {
            Ok(replies) => interpolant.violation(&replies.answers),
            Err(Failure { fault: Fault::Timeout | Fault::Unknown, .. }) if peer.is_some() => return Ok(false),
            Err(Failure { fault: Fault::Error, detail, .. }) => {
                Some(interpolant.complaint(&format!("is refused with {detail}")))
            }
            Err(failure) => {
                let detail = interpolant.complaint(&format!("is being replayed: {}", failure.detail));
                return Err(Failure { detail, ..failure });
            }
        };
        let Some(violation) = violation else { return Ok(true) };
        let detail = format!("{violation}, according to {referee}");
        Err(Failure { fault: Fault::BadInterpolant, solver: author.to_string(), detail })
    }
}

/// A module may give up on nonlinear arithmetic, and with integers it need not end.
fn is_excused_by_products(script: &Script, failure: &Failure) -> bool {
    let terms = || script.commands.iter().flat_map(Command::terms).flat_map(Term::subterms);
    terms().any(Term::is_nonlinear)
        && match failure.fault {
            Fault::Unknown => failure.detail.contains("gave up"),
            Fault::Timeout => terms().any(|term| term.sort == Sort::Int),
            _ => false,
        }
}

fn disagreement(answers: &[bool], expected: &[Option<bool>], source: &str) -> Option<String> {
    let check = answers.iter().zip(expected).position(|(&answer, &other)| other == Some(!answer))?;
    let (ours, theirs) = if answers[check] { ("sat", "unsat") } else { ("unsat", "sat") };
    Some(format!("check {} is answered {ours}, but {theirs} by {source}", check + 1))
}

fn answers_by_force(script: &Script, budget: u64) -> Vec<Option<bool>> {
    let mut scope = Scope::default();
    let mut answers = Vec::new();
    for command in &script.commands {
        match command {
            Command::Check(assumptions) => answers.push(brute_force(&scope, assumptions, budget)),
            _ => scope.run(command.clone()),
        }
    }
    answers
}
