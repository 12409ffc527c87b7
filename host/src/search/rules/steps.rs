//! Single transitions, from trails that are laid out entry by entry.
//!
//! Scripts seldom reach these states, and a search that mishandles one usually still finds its answer.

use super::analysis::Analysis;
use super::decide::{decide, reusable_level};
use crate::search::boundary::{Board, Theories};
use crate::search::calculus::Reason;
use crate::search::kernel::Kernel;
use crate::terms::{LiteralForms, Sort, Terms};
use cdsat_abi::Literal;

/// No module is started, so none picks a value or infers anything.
struct Scene {
    terms: Terms,
    board: Board,
    analysis: Analysis,
}

impl Scene {
    fn new(config: &str) -> Self {
        let terms = Terms::for_tests(config);
        let theories = Theories::new(terms.combination(), &[], 0);
        let kernel = Kernel::new(&terms, theories.plan(), false, None);
        Self { terms, board: Board { kernel, theories }, analysis: Analysis::default() }
    }

    fn dormant_atom(&mut self) -> Literal {
        let atom = self.terms.fresh_constant(Sort::BOOL);
        self.board.kernel.bare_literal(&self.terms, atom)
    }

    fn atom(&mut self) -> Literal {
        let atom = self.dormant_atom();
        self.board.kernel.wake(atom.variable());
        atom
    }

    /// The assignment `x <- 1` of a new constant, and its atom `x = 1`. Neither is on the trail.
    fn assignment(&mut self) -> (Literal, Literal) {
        let one = self.terms.literal(LiteralForms::DECIMAL, "1.0", &[], None).unwrap();
        let sort = self.terms.sort(one);
        let constant = self.terms.fresh_constant(sort);
        let kernel = &mut self.board.kernel;
        let assignment = kernel.offer(constant, self.terms.sort_owner(sort).unwrap());
        kernel.trail.set_value(assignment, self.terms.as_value(one).unwrap());
        (assignment, kernel.equality(&mut self.terms, constant, one))
    }

    /// The decision that Decide makes, if it opens a level.
    fn decide(&mut self, is_stable: bool) -> Option<Literal> {
        let level = self.board.kernel.trail.level();
        assert!(decide(&mut self.board, &mut self.terms, is_stable));
        let trail = &self.board.kernel.trail;
        if trail.level() > level { trail.decision(level + 1) } else { None }
    }

    /// Drops the requests that laying out the trail has made, which would count as news.
    fn settle(&mut self) {
        self.board.kernel.requests = Default::default();
    }

    /// Applies UndoClear to the conflict of a `decision` and one entry of a lower level.
    fn undo_clear(&mut self, decision: Literal, lower: Literal) {
        let trail = &self.board.kernel.trail;
        self.analysis.level = trail.level_of(decision);
        self.analysis.latest = trail.entry(lower).position;
        self.analysis.top = vec![decision];
        self.analysis.rest = vec![lower];
        self.analysis.undo_clear(&mut self.board, &mut self.terms, decision, 1);
    }

    /// How often UndoClear, the flip of a decision's atom, and LearnBackjump have applied.
    fn counts(&self) -> [u64; 3] {
        let counts = &self.analysis.counts;
        [counts.undo_clear, counts.unacceptable_decisions, counts.learn_backjump]
    }
}

#[test]
fn decide_takes_a_split_first_and_then_the_most_active_atom_that_needs_a_value() {
    let mut scene = Scene::new("");
    let [idle, active, split] = [(); 3].map(|()| scene.atom());
    let dormant = scene.dormant_atom();
    let formula = scene.terms.fresh_constant(Sort::BOOL);
    let kernel = &mut scene.board.kernel;
    let optional = kernel.optional_literal(&scene.terms, formula);
    kernel.wake(optional.variable());
    kernel.decisions.insert(dormant.variable(), false);
    for atom in [active, dormant, dormant, optional, optional] {
        kernel.bump(atom);
    }
    kernel.decisions.split(split);

    assert_eq!([(); 3].map(|()| scene.decide(false)), [split, !active, !idle].map(Some));
    assert!(!decide(&mut scene.board, &mut scene.terms, false));
    assert_eq!(scene.board.kernel.decisions.made(), 3);
}

#[test]
fn the_stable_mode_alone_prefers_the_target_phase_to_the_saved_one() {
    let cases = [
        ("", false, true),
        ("", true, false),
        ("decide.target-phases = false", true, true),
        ("decide.saved-phases = false", false, false),
    ];
    for (config, is_stable, phase) in cases {
        let mut scene = Scene::new(config);
        let atom = scene.atom();
        scene.board.kernel.phases.note_consistent(&[!atom]);
        scene.board.kernel.phases.save(atom);
        assert_eq!(scene.decide(is_stable), Some(atom.with(phase)), "{config}");
    }
}

#[test]
fn a_split_on_a_term_goes_to_its_module_which_must_decide_or_have_news() {
    for has_news in [false, true] {
        let mut scene = Scene::new("");
        let (assignment, equality) = scene.assignment();
        scene.settle();
        scene.board.kernel.decisions.split(assignment);
        if has_news {
            scene.board.kernel.decisions.split(equality);
        }
        assert_eq!(scene.decide(false), None);
        assert_eq!(scene.terms.has_fault(), !has_news);
    }
}

#[test]
fn a_restart_keeps_the_boolean_decisions_that_would_come_before_the_next() {
    let on = "restart.reuse-trail = 'on'";
    for (config, is_second_a_value, level) in [(on, false, 2), (on, true, 1), ("", false, 0)] {
        let mut scene = Scene::new(&format!("{config}\nsearch.plan = 'model-first'"));
        let second = if is_second_a_value { scene.assignment().0 } else { scene.atom() };
        let [first, weak, last, next] = [(); 4].map(|()| scene.atom());
        let kernel = &mut scene.board.kernel;
        for (decision, weight) in [(first, 5.0), (second, 4.0), (weak, 1.0), (last, 3.0)] {
            kernel.decisions.bump(decision.variable(), false, weight);
            kernel.open_level(decision);
        }
        kernel.decisions.bump(next.variable(), false, 2.0);
        assert_eq!(reusable_level(kernel, false), level, "{config}");
    }
}

/// Two Boolean decisions, of which the first is in the conflict, before a first-order one at level 3.
fn before_a_value() -> (Scene, Literal, (Literal, Literal)) {
    let mut scene = Scene::new("");
    let [lower, unrelated] = [(); 2].map(|()| scene.atom());
    scene.board.kernel.open_level(lower);
    scene.board.kernel.open_level(unrelated);
    let assignment = scene.assignment();
    (scene, lower, assignment)
}

#[test]
fn undo_clear_takes_back_a_value_that_a_late_entry_excludes() {
    let (mut scene, lower, (decision, equality)) = before_a_value();
    let late = scene.atom();
    scene.board.kernel.open_level(decision);
    scene.board.kernel.trail.assign_from(late, &[lower]);
    scene.undo_clear(decision, late);

    let trail = &scene.board.kernel.trail;
    assert!(trail.level() == 2 && trail.holds(late) && !trail.is_assigned(decision) && !trail.is_assigned(equality));
    assert_eq!(scene.counts(), [1, 0, 0]);
}

#[test]
fn with_no_late_entry_the_atom_of_the_decision_is_flipped() {
    for is_evaluated in [false, true] {
        let (mut scene, lower, (decision, equality)) = before_a_value();
        scene.board.kernel.open_level(decision);
        if is_evaluated {
            scene.board.kernel.trail.assign_from(equality, &[decision]);
        }
        scene.undo_clear(decision, lower);

        let trail = &scene.board.kernel.trail;
        assert!(trail.level() == 1 && trail.holds(!equality));
        assert_eq!(trail.entry(equality).reason, Reason::Binary(lower));
        assert_eq!(scene.counts(), [0, 1, 1]);
    }
}

#[test]
fn a_value_that_was_forced_moves_the_conflict_to_a_lower_level() {
    let (mut scene, lower, (decision, equality)) = before_a_value();
    scene.board.kernel.trail.assign_from(equality, &[lower]);
    scene.board.kernel.open_level(decision);
    scene.undo_clear(decision, lower);

    assert_eq!(scene.board.kernel.conflict.take_entries(), [lower, equality]);
    assert!(scene.board.kernel.trail.level() == 2 && !scene.terms.has_fault());
    assert_eq!(scene.counts(), [1, 0, 0]);
}

#[test]
fn a_module_is_blamed_for_a_value_that_the_trail_excluded_already() {
    let (mut scene, lower, (decision, equality)) = before_a_value();
    scene.board.kernel.trail.assign_from(!equality, &[lower]);
    scene.board.kernel.open_level(decision);
    scene.undo_clear(decision, lower);

    assert!(!scene.board.kernel.conflict.is_raised());
    assert!(scene.terms.take_fault().unwrap().contains("a value that the trail excludes"));
}

#[test]
fn an_atom_that_was_settled_after_the_decision_blames_nobody_and_is_not_flipped() {
    for (truth, level) in [(false, 1), (false, 3), (true, 4)] {
        let (mut scene, lower, (decision, equality)) = before_a_value();
        let higher = scene.atom();
        let kernel = &mut scene.board.kernel;
        kernel.open_level(decision);
        kernel.open_level(higher);
        kernel.trail.assign_from(equality.with(truth), &[kernel.trail.decision(level).unwrap()]);
        scene.undo_clear(decision, lower);

        let kernel = &scene.board.kernel;
        assert!(kernel.trail.level() == 2 && !kernel.conflict.is_raised() && !scene.terms.has_fault(), "{level}");
        assert_eq!(scene.counts(), [1, 0, 0]);
    }
}
