//! Differential tests of quantified scripts.
//!
//! A model of axioms may be infinite, so the tester cannot evaluate it. It asks for the values of some
//! ground formulas instead, and the reference must not refute those.

mod generate;
mod profile;

pub use profile::Profile;

use std::fmt;
use std::ops::Range;

use super::session::Session;
use super::{Fault, Plan};
use crate::command_line::CommandLine;
use generate::{Check, generate};

/// How the checks of one profile were answered.
#[derive(Debug, Default)]
pub struct Report {
    /// Scripts that passed.
    pub scripts: usize,
    /// Answers of `sat` that the reference gave too.
    pub sat: u64,
    /// The same for `unsat`.
    pub unsat: u64,
    /// Answers where the reference had none.
    pub unconfirmed: u64,
    /// Answers of `unknown`, in profiles that allow it.
    pub unknown: u64,
    /// Each failure, as a comment and the script up to there.
    pub failures: Vec<String>,
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { scripts, sat, unsat, unconfirmed, unknown, .. } = self;
        write!(out, "{scripts} scripts: {sat} sat, {unsat} unsat, {unconfirmed} unconfirmed, {unknown} unknown")
    }
}

impl Plan {
    /// Runs the script of each seed on each solver. A profile with no native form needs the peer.
    pub fn run_axioms(&self, profile: &Profile, seeds: Range<u64>) -> Report {
        let mut report = Report::default();
        for solver in &self.solvers {
            let Some(reference) = (if profile.native.is_some() { Some(solver) } else { self.peer.as_ref() }) else {
                report.failures.push(format!("; the profile {} needs a peer", profile.name));
                break;
            };
            let (mut tested, mut reference) = (self.party(solver), self.party(reference));
            for seed in seeds.clone() {
                match compare(profile, &generate(profile, seed), [&mut tested, &mut reference], &mut report) {
                    Ok(()) => report.scripts += 1,
                    Err(cause) => {
                        let flags = format!("--axioms {} --seed {seed} --count 1", profile.name);
                        report.failures.push(format!("; {flags}: {solver}: {cause}\n{}", tested.transcript));
                    }
                }
                if report.failures.len() >= self.most_failures {
                    return report;
                }
            }
        }
        report
    }

    fn party<'a>(&'a self, command: &'a CommandLine) -> Party<'a> {
        Party { plan: self, command, session: None, transcript: String::new() }
    }
}

struct Party<'a> {
    plan: &'a Plan,
    command: &'a CommandLine,
    /// It is dropped after a crash or a time-out.
    session: Option<Session>,
    transcript: String,
}

impl Party<'_> {
    fn start(&mut self, prelude: &str) -> Result<(), String> {
        if self.session.is_none() {
            self.session = Some(Session::start(self.command).map_err(|error| error.to_string())?);
        }
        self.transcript.clear();
        self.ask(&format!("(reset)\n{prelude}")).map(drop)
    }

    fn ask(&mut self, commands: &str) -> Result<String, String> {
        self.transcript.extend([commands, "\n"]);
        let mut session = self.session.take().ok_or("it has ended")?;
        let replies = session.ask(commands, self.plan.timeout);
        self.session = matches!(replies, Ok(_) | Err((Fault::Error, _))).then_some(session);
        replies.map(crate::sexp::spaced).map_err(|(_, detail)| detail)
    }
}

fn compare(
    profile: &Profile,
    checks: &[Check],
    [tested, reference]: [&mut Party; 2],
    report: &mut Report,
) -> Result<(), String> {
    tested.start(profile.prelude)?;
    reference.start(&profile.reference_prelude())?;
    // The peer need not keep to its own time limit.
    let mut refer = |commands: &str| match reference.ask(commands) {
        Err(cause) if profile.native.is_some() || cause.starts_with("(error") && !cause.contains("canceled") => {
            Err(format!("the reference failed: {cause}"))
        }
        reply => Ok(reply.unwrap_or_else(|_| "unknown".into())),
    };
    for Check { commands, probes } in checks {
        let answer = tested.ask(&format!("{commands}(check-sat)"))?;
        // It has no answer to give, so a reply means that it has lost track of the script.
        if !refer(commands)?.is_empty() {
            break;
        }
        if answer == "unknown" {
            let reason = tested.ask("(get-info :reason-unknown)")?;
            if profile.native.is_some() || !(reason.contains("incomplete") || reason.contains("timeout")) {
                return Err(format!("it answered unknown: {reason}"));
            }
            report.unknown += 1;
            continue;
        }
        let mut values = Vec::new();
        for probe in probes.iter().filter(|_| answer == "sat") {
            match tested.ask(&format!("(get-value ({probe}))")) {
                Ok(reply) if reply.ends_with(" true))") => values.push(probe.clone()),
                Ok(_) => values.push(format!("(not {probe})")),
                // Extending the model is a search, which may give up too.
                Err(cause) if profile.native.is_none() && (cause.contains("gave up") || cause.contains("timeout")) => {
                    report.unknown += 1;
                    break;
                }
                Err(cause) => return Err(cause),
            }
        }
        match refer(&format!("(push 1)(assert (and true {}))(check-sat)(pop 1)", values.join(" ")))?.as_str() {
            "unknown" => report.unconfirmed += 1,
            expected if expected != answer => {
                return Err(format!("{answer} with {values:?}, but the reference says {expected}"));
            }
            "sat" => report.sat += 1,
            _ => report.unsat += 1,
        }
    }
    Ok(())
}
