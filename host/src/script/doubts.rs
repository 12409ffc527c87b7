//! The ways in which the solver's state may differ from what the script meant, and the answers that this spoils.

use std::fmt::Display;

use crate::solver::Answer;
use crate::syntax::Position;

/// Which answers cannot be trusted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spoils {
    /// The solver may hold less than was meant. What contradicts a part contradicts the whole.
    Sat,
    /// It may hold more. A model of the whole is one of each part.
    Unsat,
    /// It may hold something else.
    Both,
}

struct Doubt {
    spoils: Spoils,
    /// It lasts while the stack is at least this deep.
    depth: u64,
    reason: String,
}

#[derive(Default)]
pub(super) struct Doubts {
    lasting: Vec<Doubt>,
    /// Why the command under way may mean something else than it says.
    pub(super) about_command: Option<String>,
    /// The depth and place of the innermost `push` that did not happen.
    lost_push: Option<(u64, Position)>,
}

impl Doubts {
    pub(super) fn add(&mut self, spoils: Spoils, depth: u64, reason: impl Display) {
        if !self.lasting.iter().any(|doubt| doubt.spoils == spoils && doubt.depth <= depth) {
            self.lasting.push(Doubt { spoils, depth, reason: reason.to_string() });
        }
    }

    /// The assertions stay as they were meant until a `pop` comes for this `push`.
    pub(super) fn lose_push(&mut self, depth: u64, position: Position) {
        self.lost_push = Some((depth, position));
    }

    /// Acts on a `pop` down to `depth`, or on one that was refused if that is `None`.
    pub(super) fn pop(&mut self, depth: Option<u64>) {
        if let Some(depth) = depth {
            self.lasting.retain(|doubt| doubt.depth <= depth);
        }
        // From here on, each `pop` closes another scope than was meant.
        if let Some((_, position)) = self.lost_push.take_if(|(level, _)| depth < Some(*level)) {
            self.add(Spoils::Both, 0, format_args!("the push at {position} was rejected"));
        }
    }

    pub(super) fn exist(&self) -> bool {
        !self.lasting.is_empty()
    }

    /// `answer`, if it holds of what the script meant too, and otherwise `unknown`.
    pub(super) fn weaken(&self, answer: Answer) -> Answer {
        let applies = |doubt: &&Doubt| match doubt.spoils {
            Spoils::Sat => answer == Answer::Sat,
            Spoils::Unsat => answer == Answer::Unsat,
            Spoils::Both => true,
        };
        let lasting = self.lasting.iter().find(applies).map(|doubt| &doubt.reason);
        lasting
            .or(self.about_command.as_ref())
            .map_or(answer, |reason| Answer::Unknown(format!("incomplete: {reason}")))
    }
}
