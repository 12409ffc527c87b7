//! The differential tester for datatypes, recursive definitions and bags.
//!
//! These scripts declare their own sorts, which the tester's evaluator does not know.
//! So the peer does the evaluating: it must find each `unsat` right, and must be able to extend each
//! model, together with the values that the solver gives the selector terms.

mod declarations;
mod dialect;
mod judge;
mod profile;
mod recursion;
mod script;
mod shrink;
mod sort;
mod terms;

use std::ops::Range;
use std::time::Duration;
use std::{fmt, thread};

pub use dialect::Peer;
use judge::Judge;
pub use profile::Profile;

use crate::command_line::CommandLine;
use crate::differential::Fault;

/// A model can have a list of 250,000 elements, and replies are walked by recursion.
const STACK: usize = 1 << 28;

/// Who is compared, and with how much effort.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The solver under test.
    pub solver: CommandLine,
    /// Who confirms its answers. Without one, the solver gets its own models back.
    pub peer: Option<Peer>,
    /// How long one reply may take.
    pub timeout: Duration,
    /// How many smaller scripts are tried for one failure.
    pub shrink_attempts: usize,
    /// The run stops after this many failures.
    pub most_failures: usize,
}

/// Counts of the scripts that passed, and of the checks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// Scripts.
    pub scripts: usize,
    /// Checks answered `sat`.
    pub sat: usize,
    /// Checks answered `unsat`.
    pub unsat: usize,
    /// Checks answered `unknown`, where the profile allows that.
    pub unknown: usize,
    /// Models that left no way to falsify the script when the solver read them back.
    pub read_back: usize,
    /// Answers that the peer could not read or decide.
    pub unconfirmed: usize,
}

impl Plan {
    /// Tests `solver` against `peer`.
    pub fn new(solver: CommandLine, peer: Option<Peer>) -> Plan {
        Plan { solver, peer, timeout: Duration::from_secs(60), shrink_attempts: 1_000, most_failures: 1 }
    }

    /// Tests the script of each seed. Each failure is a shrunk script that opens with what is wrong.
    pub fn run(&self, profile: &Profile, seeds: Range<u64>) -> (Tally, Vec<String>) {
        let worker = thread::Builder::new().stack_size(STACK);
        thread::scope(|threads| {
            let worker = worker.spawn_scoped(threads, || self.run_here(profile, seeds)).expect("a thread can start");
            worker.join().expect("the worker does not panic")
        })
    }

    fn run_here(&self, profile: &Profile, seeds: Range<u64>) -> (Tally, Vec<String>) {
        let (mut judge, mut findings) = (Judge::new(self, profile), Vec::new());
        for seed in seeds {
            let mut commands = script::generate(profile, seed);
            let Err((fault, mut detail)) = judge.judge(&commands) else { continue };
            let tally = judge.tally;
            // Every successful step would cost a whole time limit.
            if fault != Fault::Timeout {
                shrink::shrink(&mut commands, self.shrink_attempts, |smaller| match judge.judge(smaller) {
                    Err((other, cause)) if other == fault && judge.is_legal(smaller) => {
                        detail = cause;
                        true
                    }
                    _ => false,
                });
            }
            judge.tally = tally;
            let (name, detail, text) = (profile.name, detail.replace('\n', "\n; "), dialect::for_solver(&commands));
            findings.push(format!("; {fault:?}: --profile {name} --seed {seed} --count 1\n; {detail}\n{text}"));
            if findings.len() >= self.most_failures {
                break;
            }
        }
        (judge.tally, findings)
    }
}

/// The script of a profile and a seed, as the solver gets it.
pub fn script(profile: &Profile, seed: u64) -> String {
    dialect::for_solver(&script::generate(profile, seed))
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tally { scripts, sat, unsat, unknown, read_back, unconfirmed } = self;
        write!(out, "{scripts} scripts, {sat} sat, {unsat} unsat, {unknown} unknown; ")?;
        write!(out, "{read_back} models read back, {unconfirmed} answers not confirmed")
    }
}
