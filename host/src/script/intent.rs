//! What a rejected command was meant to do, as far as its text shows.

use crate::syntax::{Expression, Kind, Names, suggestion};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Intent {
    /// To ask something, or to tune the search. No later answer depends on it.
    Ask,
    /// To give a name a sort and nothing more.
    Declare,
    Define,
    /// To give a shared predicate its meaning.
    Share,
    Assert,
    Push,
    Pop,
    Reset,
    /// For all that is known, to constrain the answer: `maximize`, `assert-soft`, `rule` and `include` do.
    Unknown,
}

/// The commands of the standard, ours, and the queries of Z3 and cvc5.
const INTENTS: [(&str, Intent); 36] = [
    ("assert", Intent::Assert),
    ("push", Intent::Push),
    ("pop", Intent::Pop),
    ("reset", Intent::Reset),
    ("reset-assertions", Intent::Reset),
    ("declare-const", Intent::Declare),
    ("declare-fun", Intent::Declare),
    ("declare-sort", Intent::Declare),
    ("declare-sort-parameter", Intent::Declare),
    ("declare-datatype", Intent::Define),
    ("declare-datatypes", Intent::Define),
    ("define-const", Intent::Define),
    ("define-fun", Intent::Define),
    ("define-fun-rec", Intent::Define),
    ("define-funs-rec", Intent::Define),
    ("define-sort", Intent::Define),
    ("define-shared", Intent::Share),
    ("apply", Intent::Ask),
    ("check-sat", Intent::Ask),
    ("check-sat-assuming", Intent::Ask),
    ("check-sat-assuming-model", Intent::Ask),
    ("check-sat-using", Intent::Ask),
    ("display", Intent::Ask),
    ("echo", Intent::Ask),
    ("eval", Intent::Ask),
    ("exit", Intent::Ask),
    ("get-model", Intent::Ask),
    ("get-value", Intent::Ask),
    ("help", Intent::Ask),
    ("help-tactic", Intent::Ask),
    ("labels", Intent::Ask),
    ("query", Intent::Ask),
    ("set-info", Intent::Ask),
    ("set-logic", Intent::Ask),
    ("set-option", Intent::Ask),
    ("simplify", Intent::Ask),
];

impl Intent {
    /// That of the command `word`, if there is one of this very name.
    pub(super) fn of(word: &str) -> Option<Self> {
        let listed = INTENTS.iter().find(|(name, _)| *name == word).map(|&(_, intent)| intent);
        listed.or((word.starts_with("get-") || word.starts_with("set-")).then_some(Self::Ask))
    }

    /// That of the command which `word` is, or is a slip for.
    pub(super) fn guess(word: &str) -> Self {
        let is_near = |(name, _): &&(&str, Self)| !suggestion(word, [*name]).is_empty();
        let nearest = || INTENTS.iter().filter(is_near).min_by_key(|(name, _)| strsim::osa_distance(word, name));
        Self::of(word).or_else(|| nearest().map(|&(_, intent)| intent)).unwrap_or(Self::Unknown)
    }

    /// That of `list`, if it has the look of a command that a missing bracket has put inside another.
    pub(super) fn of_swallowed(list: Expression, names: &Names) -> Option<Self> {
        let mut items = list.items();
        let Kind::Symbol(word) = items.next()?.kind() else { return None };
        let intent = Self::of(names.text(word))?;
        // Stacks and vectors have functions of these names.
        let is_function = matches!(intent, Self::Push | Self::Pop | Self::Reset)
            && items.any(|item| !matches!(item.kind(), Kind::Numeral(_)));
        (!is_function).then_some(intent)
    }

    /// Those of the commands in a string or quoted symbol, which a missing delimiter may have let run on.
    pub(super) fn in_text(text: &str) -> impl Iterator<Item = Self> {
        text.split('(').skip(1).filter_map(|rest| Self::of(rest.split([' ', '\t', '\n', ')']).next()?))
    }

    /// That of a command whose name has fallen apart into `letters`, as UTF-16 does when it is read as bytes.
    pub(super) fn of_letters(letters: &str) -> Option<Self> {
        let starts = INTENTS.iter().filter(|(name, _)| letters.starts_with(name));
        starts.max_by_key(|(name, _)| name.len()).map(|&(_, intent)| intent)
    }
}
