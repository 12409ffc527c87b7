//! The command of the differential tester.

use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::time::Duration;

use cdsat_tests::command_line::CommandLine;
use cdsat_tests::differential::{Plan, axioms};
use cdsat_tests::generate::{Profile, generate};
use clap::Parser;

/// Runs seeded random scripts, checks answers and models, and prints each failure shrunk.
#[derive(Parser)]
struct Arguments {
    /// A solver under test, reading standard input; repeat to compare several [default: the cdsat beside this tool]
    #[arg(long, value_name = "COMMAND")]
    solver: Vec<CommandLine>,
    /// The solver to compare answers with [default: z3]
    #[arg(long, value_name = "COMMAND", conflicts_with = "no_peer")]
    peer: Option<CommandLine>,
    /// Rely on models, brute force and agreement between the solvers alone
    #[arg(long)]
    no_peer: bool,
    /// The theories to draw on; an unknown name lists them all
    #[arg(long, value_delimiter = ',', default_value = "bool,uf,lra,rdl,uflra", value_parser = Profile::named)]
    profile: Vec<Profile>,
    /// Run these profiles of quantified scripts instead; an unknown name lists them all
    #[arg(long, value_delimiter = ',', value_parser = axioms::Profile::named, conflicts_with_all = ["profile", "print"])]
    axioms: Vec<axioms::Profile>,
    /// Let each seed also switch the techniques of each solver under test on or off
    #[arg(long, conflicts_with = "axioms")]
    switches: bool,
    /// The seed of the first script
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Scripts per profile
    #[arg(long, default_value_t = 1000)]
    count: u64,
    /// The limit for one reply
    #[arg(long, value_name = "SECONDS", default_value_t = 10)]
    timeout: u64,
    /// Scripts run at once
    #[arg(long, default_value = "2")]
    jobs: NonZeroUsize,
    /// Leave a profile after this many failures
    #[arg(long, default_value = "1")]
    failures: NonZeroUsize,
    /// Formulas that brute force may evaluate for one check
    #[arg(long, value_name = "BUDGET", default_value_t = 1000)]
    brute_force: u64,
    /// Smaller scripts to try for one failure
    #[arg(long, value_name = "ATTEMPTS", default_value_t = 3000)]
    shrink: usize,
    /// Print the scripts instead of running them
    #[arg(long)]
    print: bool,
}

fn main() -> ExitCode {
    let mut arguments = Arguments::parse();
    let seeds = arguments.seed..arguments.seed.saturating_add(arguments.count);
    if arguments.print {
        for profile in &arguments.profile {
            seeds.clone().for_each(|seed| println!("{}(reset)", generate(profile, seed)));
        }
        return ExitCode::SUCCESS;
    }
    if arguments.solver.is_empty() {
        arguments.solver.push(CommandLine::sibling_cdsat());
    }
    if !arguments.no_peer && arguments.peer.is_none() && !CommandLine::z3().is_on_path() {
        eprintln!("z3 is not on PATH: install it, name another --peer, or pass --no-peer");
        return ExitCode::from(2);
    }
    let plan = Plan {
        solvers: arguments.solver,
        peer: (!arguments.no_peer).then(|| arguments.peer.unwrap_or_else(CommandLine::z3)),
        timeout: Duration::from_secs(arguments.timeout),
        brute_force_budget: arguments.brute_force,
        shrink_attempts: arguments.shrink,
        most_failures: arguments.failures.get(),
        jobs: arguments.jobs.get(),
        draws_switches: arguments.switches,
    };
    let (mut passed, mut failed) = (0, 0);
    for profile in &arguments.axioms {
        let report = plan.run_axioms(profile, seeds.clone());
        report.failures.iter().for_each(|failure| println!("{failure}"));
        println!("{:18}{report}", profile.name);
        (passed, failed) = (passed + report.scripts, failed + report.failures.len());
    }
    for profile in arguments.profile.iter().filter(|_| arguments.axioms.is_empty()) {
        let report = plan.run(profile, seeds.clone());
        report.findings.iter().for_each(|finding| println!("{finding}"));
        println!("{:18}{}", profile.name, report.tally);
        passed += report.tally.scripts;
        failed += report.findings.len();
    }
    println!("{passed} passed, {failed} failed");
    ExitCode::from(u8::from(failed > 0))
}
