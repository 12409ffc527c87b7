//! Seeded random clauses, simplified under random switches, against all assignments.

use super::{Formula, Progress};
use crate::limits::Limits;
use crate::options::InprocessOptions;
use crate::search::boolean::arena::Tenure;
use crate::search::boolean::clauses::Clauses;
use crate::search::boolean::door::Door;
use crate::search::boolean::stash::{Extension, Stash};
use crate::search::calculus::{Reason, Trail};
use cdsat_abi::{Literal, Variable};
use fastrand::Rng;

const VARIABLES: u32 = 9;

type Clause = Vec<Literal>;

/// An assignment has a bit for each variable.
fn satisfies(assignment: u32, clause: &[Literal]) -> bool {
    clause.iter().any(|literal| (assignment >> literal.variable().0 & 1 == 1) == literal.is_positive())
}

fn models_of(clauses: &[Clause]) -> Vec<u32> {
    (0..1 << VARIABLES).filter(|&assignment| clauses.iter().all(|clause| satisfies(assignment, clause))).collect()
}

fn random_literal(random: &mut Rng) -> Literal {
    Literal(random.u32(..2 * VARIABLES))
}

/// Equivalences and gates, among plain clauses.
fn random_clauses(random: &mut Rng) -> Vec<Clause> {
    let mut clauses = Vec::new();
    for _ in 0..random.u32(4..24) {
        let [a, b, c, d] = [(); 4].map(|()| random_literal(random));
        match random.u32(..20) {
            0 => clauses.extend([vec![a, !b], vec![!a, b]]),
            1 | 2 => clauses.extend([vec![!a, b], vec![!a, c], vec![a, !b, !c]]),
            3 | 4 => clauses.extend([vec![a, b, c], vec![a, !b, !c], vec![!a, b, !c], vec![!a, !b, c]]),
            5 => clauses.extend([vec![!a, !b, d], vec![!a, b, !d], vec![a, !c, d], vec![a, c, !d]]),
            6..10 => clauses.push(vec![a, b, c, d]),
            _ => clauses.push(vec![a, b, c]),
        }
    }
    clauses
}

fn random_options(random: &mut Rng) -> InprocessOptions {
    let [vivify, substitute, subsume, eliminate, gates] = [(); 5].map(|()| random.u32(..5) > 0);
    InprocessOptions { vivify, substitute, subsume, eliminate, gates, ..InprocessOptions::default() }
}

struct Core {
    clauses: Clauses,
    trail: Trail,
    stash: Stash,
    door: Door,
}

impl Core {
    fn new() -> Self {
        let mut core = Self {
            clauses: Clauses::default(),
            trail: Trail::default(),
            stash: Stash::default(),
            door: Door::new(true),
        };
        for _ in 0..VARIABLES {
            core.clauses.add_variable();
            core.trail.add_variable();
        }
        core
    }

    fn add(&mut self, clause: &[Literal], tenure: Tenure) -> bool {
        self.clauses.add(&mut self.trail, &mut clause.to_vec(), tenure, Reason::Unit) && self.propagate()
    }

    fn propagate(&mut self) -> bool {
        self.clauses.propagate(&mut self.trail, &mut Vec::new())
    }

    /// Returns `false` if that refutes the clauses.
    fn simplify(&mut self, random: &mut Rng, spared: u32, progress: &mut Progress) -> bool {
        let is_removable = |variable: u32| {
            let literal = Variable(variable).literal(true);
            spared >> variable & 1 == 0 && !self.trail.is_assigned(literal) && !self.stash.has(literal)
        };
        let removable = (0..VARIABLES).map(is_removable).collect();
        let Self { clauses, trail, stash, door } = self;
        let formula = Formula { clauses, trail, stash, door };
        // A small budget ends a technique halfway.
        let ticks = 1 << random.u32(4..20);
        super::run(formula, removable, &random_options(random), progress, &mut Limits::default(), ticks).is_ok()
            && self.propagate()
    }

    /// The units, and the clauses that no reduction may drop.
    fn permanent(&self) -> Vec<Clause> {
        let mut permanent: Vec<Clause> = self.trail.literals().iter().map(|&unit| vec![unit]).collect();
        self.clauses.for_each(|clause, tenure| {
            if tenure == Tenure::Permanent {
                permanent.push(clause.to_vec());
            }
        });
        permanent
    }

    /// `assignment`, with the values that the stash gives its variables.
    fn extend(&mut self, assignment: u32) -> u32 {
        let mut trail = Trail::default();
        for variable in (0..VARIABLES).map(Variable) {
            trail.add_variable();
            let literal = variable.literal(assignment >> variable.0 & 1 == 1);
            if !self.stash.has(literal) {
                trail.open_level(Some(literal));
            }
        }
        self.stash.rewind(0);
        while let Some(extension) = self.stash.next_extension(&trail) {
            let Extension::Decide(literal) = extension else { panic!("the stash cannot extend {assignment:b}") };
            trail.open_level(Some(literal));
        }
        trail.literals().iter().map(|literal| u32::from(literal.is_positive()) << literal.variable().0).sum()
    }
}

#[test]
fn a_round_loses_no_model_and_the_stash_completes_each_that_it_leaves() {
    let mut progress = Progress::default();
    for seed in 0..1500 {
        let random = &mut Rng::with_seed(seed);
        let original = random_clauses(random);
        let models = models_of(&original);
        let follows = |clause: &[Literal]| models.iter().all(|&model| satisfies(model, clause));

        let mut core = Core::new();
        let mut is_consistent = original.iter().all(|clause| core.add(clause, Tenure::Permanent));
        for _ in 0..20 {
            let clause = [(); 4].map(|()| random_literal(random));
            if is_consistent && follows(&clause) {
                is_consistent = core.add(&clause, Tenure::Learned { glue: random.u32(1..5) });
            }
        }
        let spared = random.u32(..) & random.u32(..);
        progress.elimination = Default::default();
        is_consistent = is_consistent && (0..3).all(|_| core.simplify(random, spared, &mut progress));
        core.door.read_log(|arrival| assert!(follows(arrival.literals), "seed {seed}"));
        if !is_consistent {
            assert!(models.is_empty(), "seed {seed}");
            continue;
        }

        assert_eq!(core.trail.check().and(core.clauses.check(&core.trail)), Ok(()), "seed {seed}");
        let is_stashed = |variable: u32| core.stash.has(Variable(variable).literal(true));
        assert!((0..VARIABLES).all(|variable| spared >> variable & 1 == 0 || !is_stashed(variable)), "seed {seed}");
        core.clauses.for_each(|clause, _| {
            assert!(follows(clause) && !clause.iter().any(|&literal| core.stash.has(literal)), "seed {seed}");
        });
        assert!(core.trail.literals().iter().all(|&unit| follows(&[unit])), "seed {seed}");
        for assignment in models_of(&core.permanent()) {
            assert!(models.binary_search(&core.extend(assignment)).is_ok(), "seed {seed}");
        }
    }
    let gains = progress.gains;
    let counts = [gains.eliminated, gains.substituted, gains.subsumed, gains.strengthened, gains.vivified];
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}
