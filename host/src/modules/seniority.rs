//! Which names give way, so that a config keeps its meaning as the stock modules grow.
//!
//! What a stock module has gained since the first release is *junior*. A config may have given that name
//! to a theory of its own before then, so a junior name never clashes with another, and loses to it.

/// How many of a signature's sorts, symbols, commands and forms are senior. They come first in their lists.
#[derive(Clone, Copy)]
pub(crate) struct Seniority {
    pub(crate) sorts: usize,
    pub(crate) symbols: usize,
    pub(crate) commands: usize,
    pub(crate) forms: usize,
    /// Whether the whole module came later, so that its literals are junior too.
    pub(crate) is_newcomer: bool,
}

impl Seniority {
    /// That of any module that is not a stock one.
    pub(super) const FULL: Self =
        Self { sorts: usize::MAX, symbols: usize::MAX, commands: usize::MAX, forms: usize::MAX, is_newcomer: false };

    pub(super) const NEWCOMER: Self = Self { sorts: 0, symbols: 0, commands: 0, forms: 0, is_newcomer: true };
}
