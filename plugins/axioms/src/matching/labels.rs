//! What a step of a pattern asks for: the head of an application, or one ground term.

use cdsat_plugin_api::{Kind, Sort, Symbol, Term, Terms};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Label(u32);

impl Label {
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    /// Its place in a [`LabelSet`], which it shares with others.
    #[inline]
    pub(super) fn bucket(self) -> usize {
        self.index() % LabelSet::BUCKETS
    }
}

/// A set that may seem to have more labels than it does.
#[derive(Clone, Copy, Default)]
pub(super) struct LabelSet(u64);

impl LabelSet {
    pub(super) const BUCKETS: usize = 64;

    #[inline]
    pub(super) fn of(label: Label) -> Self {
        Self(1 << label.bucket())
    }

    #[inline]
    pub(super) fn insert(&mut self, label: Label) {
        self.0 |= 1 << label.bucket();
    }

    #[inline]
    pub(super) fn may_have(self, label: Label) -> bool {
        self.meets(Self::of(label))
    }

    #[inline]
    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub(super) fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub(super) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline]
    pub(super) fn buckets(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let lowest = (self.0 != 0).then(|| self.0.trailing_zeros() as usize);
            self.0 &= self.0.wrapping_sub(1);
            lowest
        })
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Declared(Symbol),
    /// A module's operator may be overloaded, so its sorts are part of its label. A match is then well sorted.
    Operator(Symbol, SmallVec<[Sort; 4]>),
    Ground(Term),
}

#[derive(Default)]
pub(super) struct Labels {
    known: FxHashMap<Key, Label>,
    are_ground: Vec<bool>,
}

impl Labels {
    pub(super) fn of_application(&mut self, terms: &Terms, application: Term) -> Label {
        let symbol = terms.symbol(application);
        self.intern(match terms.view(application) {
            (Kind::Declared, _) => Key::Declared(symbol),
            (_, arguments) => {
                Key::Operator(symbol, arguments.iter().chain([&application]).map(|&part| terms.sort(part)).collect())
            }
        })
    }

    pub(super) fn of_ground(&mut self, term: Term) -> Label {
        self.intern(Key::Ground(term))
    }

    #[inline]
    pub(super) fn is_ground(&self, label: Label) -> bool {
        self.are_ground[label.index()]
    }

    fn intern(&mut self, key: Key) -> Label {
        *self.known.entry(key).or_insert_with_key(|key| {
            self.are_ground.push(matches!(key, Key::Ground(_)));
            Label(self.are_ground.len() as u32 - 1)
        })
    }
}
