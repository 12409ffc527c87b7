//! The differential tester.
//!
//! Each random script goes to every solver under test. A `sat` must come with a model that the
//! tester's own evaluator accepts. Every answer must agree with brute force where that finishes,
//! with the peer if there is one, and with the other solvers. Each interpolant is replayed to the
//! peer, or else to the first solver, and each core to the solver that gave it.

pub mod axioms;
mod conversation;
mod cores;
mod failure;
mod interpolant;
mod irrational;
mod judge;
mod session;
mod shrink;
mod switches;

use std::ops::{AddAssign, Range};
use std::sync::Mutex;
use std::time::Duration;
use std::{fmt, thread};

pub use failure::{Failure, Fault, Finding};
use judge::Judge;
pub(crate) use session::Session;

use crate::command_line::CommandLine;
use crate::generate::{Profile, generate};
use crate::script::Script;

/// Who is compared, and with how much effort.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The solvers under test, at least one. Each reads SMT-LIB from standard input.
    pub solvers: Vec<CommandLine>,
    /// A solver that is asked for answers only, and may time out or say `unknown`.
    pub peer: Option<CommandLine>,
    /// How long one reply may take.
    pub timeout: Duration,
    /// How many formulas brute force may evaluate for one check.
    pub brute_force_budget: u64,
    /// How many smaller scripts are tried for one failure.
    pub shrink_attempts: usize,
    /// The run stops after this many failures.
    pub most_failures: usize,
    /// How many scripts run at once.
    pub jobs: usize,
    /// Whether the seed of a script also draws the switches of each solver under test, which must be a `cdsat`.
    pub draws_switches: bool,
}

/// Counts over the scripts that passed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// Scripts.
    pub scripts: usize,
    /// Checks answered `sat`, each with a checked model.
    pub sat: usize,
    /// Checks answered `unsat`.
    pub unsat: usize,
    /// Checks that brute force decided too.
    pub brute_forced: usize,
    /// Those of them that are unsatisfiable, for which no model can vouch.
    pub unsat_brute_forced: usize,
    /// Interpolants with both properties confirmed. Solvers that give the same one count once.
    pub interpolants: usize,
    /// Cores that leave something out, and are unsatisfiable by themselves.
    pub cores: usize,
    /// Models that left no way to falsify the script when the solver read them back.
    pub read_back: usize,
    /// Scripts on which the peer timed out or said `unknown`.
    pub peer_gave_up: usize,
    /// Scripts on which a solver gave up, for constant containers or nonlinear arithmetic.
    pub solver_gave_up: usize,
    /// Models with irrational numbers that the peer confirmed.
    pub irrational: usize,
    /// Models with a container whose indices cannot be listed, or irrational ones that no peer judged.
    pub unchecked: usize,
    /// Checks that the peer did not get, because their reduction is too large.
    pub unreduced: usize,
}

/// The result of a run.
#[derive(Debug, Default)]
pub struct Report {
    /// What passed.
    pub tally: Tally,
    /// What failed, in order of seed.
    pub findings: Vec<Finding>,
}

impl Plan {
    /// Compares `solvers` with each other and with brute force.
    pub fn new(solvers: Vec<CommandLine>) -> Plan {
        Plan {
            solvers,
            peer: None,
            timeout: Duration::from_secs(60),
            brute_force_budget: 5_000,
            shrink_attempts: 3_000,
            most_failures: 1,
            jobs: 1,
            draws_switches: false,
        }
    }

    /// Tests the script of each seed.
    pub fn run(&self, profile: &Profile, seeds: Range<u64>) -> Report {
        let state = Mutex::new((seeds, Report::default()));
        let locked = || state.lock().expect("no worker panics");
        let next_seed = || {
            let (seeds, report) = &mut *locked();
            seeds.next().filter(|_| report.findings.len() < self.most_failures)
        };
        let work = || {
            let mut judge = Judge::new(self);
            while let Some(seed) = next_seed() {
                let script = generate(profile, seed);
                match judge.draw_switches(seed).and_then(|()| judge.judge(&script)) {
                    Ok(tally) => locked().1.tally += tally,
                    Err(failure) => {
                        let profile = profile.name;
                        locked().1.findings.push(Finding { profile, seed, failure, script });
                    }
                }
            }
        };
        thread::scope(|threads| (0..self.jobs).for_each(|_| drop(threads.spawn(work))));
        let (_, mut report) = state.into_inner().expect("no worker panics");
        report.findings.sort_by_key(|finding| finding.seed);
        report.findings.truncate(self.most_failures);
        report.findings.iter_mut().for_each(|finding| self.shrink(finding));
        report
    }

    fn shrink(&self, finding: &mut Finding) {
        let Finding { failure, script, seed, .. } = finding;
        // Every successful step would cost a whole time limit.
        if failure.fault == Fault::Timeout {
            return;
        }
        let mut judge = Judge::new(self);
        if judge.draw_switches(*seed).is_err() {
            return;
        }
        if judge.judge(script).is_ok() {
            failure.detail += "\nIt passes in a new process: state survives (reset).";
            return;
        }
        let fails_alike = |candidate: &Script| match judge.judge(candidate) {
            Err(other) if other.fault == failure.fault && other.solver == failure.solver => {
                *failure = other;
                true
            }
            _ => false,
        };
        *script = shrink::shrink(script.clone(), self.shrink_attempts, fails_alike);
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        self.scripts += other.scripts;
        self.sat += other.sat;
        self.unsat += other.unsat;
        self.brute_forced += other.brute_forced;
        self.unsat_brute_forced += other.unsat_brute_forced;
        self.interpolants += other.interpolants;
        self.cores += other.cores;
        self.read_back += other.read_back;
        self.peer_gave_up += other.peer_gave_up;
        self.solver_gave_up += other.solver_gave_up;
        self.irrational += other.irrational;
        self.unchecked += other.unchecked;
        self.unreduced += other.unreduced;
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tally { scripts, sat, unsat, brute_forced, unsat_brute_forced, interpolants, peer_gave_up, .. } = self;
        write!(
            out,
            "{scripts} scripts, {sat} sat, {unsat} unsat, {interpolants} interpolants, {} cores, {} models read back; ",
            self.cores, self.read_back
        )?;
        write!(out, "brute force decided {brute_forced} ({unsat_brute_forced} unsat)")?;
        if *peer_gave_up > 0 {
            write!(out, "; the peer gave up on {peer_gave_up} scripts")?;
        }
        if self.solver_gave_up > 0 {
            write!(out, "; a solver gave up on {} scripts", self.solver_gave_up)?;
        }
        if self.irrational > 0 {
            write!(out, "; the peer confirmed {} irrational models", self.irrational)?;
        }
        if self.unchecked > 0 {
            write!(out, "; {} models could not be checked", self.unchecked)?;
        }
        if self.unreduced > 0 {
            write!(out, "; {} checks were too large to reduce", self.unreduced)?;
        }
        Ok(())
    }
}
