//! Walking and substituting without recursion.

use super::{Sort, Symbol, Term, TermSet, Terms};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Yields subterms, arguments first. The caller may change the store between steps.
#[derive(Default)]
pub(crate) struct PostOrder {
    stack: Vec<(Term, u32)>,
}

impl PostOrder {
    pub(crate) fn start(&mut self, root: Term) {
        self.stack.push((root, 0));
    }

    /// The next term that is not `done` and whose arguments all are. The caller must make it so.
    #[inline]
    pub(crate) fn next(&mut self, terms: &Terms, done: impl Fn(Term) -> bool) -> Option<Term> {
        loop {
            let (term, visited) = self.stack.pop()?;
            if visited == 0 && done(term) {
                continue;
            }
            let rest = &terms.operands(term)[visited as usize..];
            let Some(skipped) = rest.iter().position(|&argument| !done(argument)) else { return Some(term) };
            self.stack.push((term, visited + skipped as u32 + 1));
            self.stack.push((rest[skipped], 0));
        }
    }
}

impl Terms {
    /// Adds the subterms of `roots` to `seen`, arguments first, without entering those already in it.
    pub(crate) fn gather(&self, roots: impl IntoIterator<Item = Term>, seen: &mut TermSet) {
        let mut walk = PostOrder::default();
        for root in roots {
            walk.start(root);
            while let Some(term) = walk.next(self, |term| seen.contains(term)) {
                seen.insert(term);
            }
        }
    }

    /// `body` with `arguments` in place of `parameters`, which come from [`Self::parameter`] and
    /// have the same sorts. Nothing is simplified.
    pub(crate) fn instantiate(&mut self, body: Term, parameters: &[Term], arguments: &[Term]) -> Term {
        let images = parameters.iter().copied().zip(arguments.iter().copied()).collect();
        self.rebuild(body, images, |terms, term| !terms.has_parameter(term), Self::raw)
    }

    /// The normal form of what [`Self::instantiate`] gives, for normal `arguments`.
    pub(super) fn instantiate_normal(&mut self, body: Term, parameters: &[Term], arguments: &[Term]) -> Term {
        let images = parameters.iter().copied().zip(arguments.iter().copied()).collect();
        self.rebuild(body, images, Self::is_value, Self::apply)
    }

    /// `term` with the second of each pair in place of the first. Nothing is simplified.
    pub(crate) fn replace(&mut self, term: Term, pairs: &[(Term, Term)]) -> Term {
        self.rebuild(term, pairs.iter().copied().collect(), Self::is_value, Self::raw)
    }

    /// The largest parts of `body` that mention no parameter.
    pub(crate) fn closed_parts(&self, body: Term) -> Vec<Term> {
        let mut stack = vec![body];
        let mut seen = rustc_hash::FxHashSet::default();
        let mut closed = Vec::new();
        while let Some(term) = stack.pop() {
            if self.has_parameter(term) {
                stack.extend(self.operands(term).iter().filter(|&&argument| seen.insert(argument)));
            } else {
                closed.push(term);
            }
        }
        closed
    }

    /// Whether `term` mentions a symbol with no fixed meaning.
    pub(crate) fn has_uninterpreted(&self, term: Term) -> bool {
        let (mut stack, mut seen) = (vec![term], rustc_hash::FxHashSet::default());
        while let Some(term) = stack.pop() {
            if self.is_uninterpreted(term) {
                return true;
            }
            stack.extend(self.operands(term).iter().filter(|&&argument| seen.insert(argument)));
        }
        false
    }

    /// `term` with each part rewritten, by rules that hold in every model.
    pub(crate) fn rewrite_throughout(&mut self, term: Term) -> Term {
        self.without_model(|terms| terms.normalise_over(term, &[]))
    }

    /// The normal form of `term`, a few symbols on top of the `normal` terms.
    pub(super) fn normalise_over(&mut self, term: Term, normal: &[Term]) -> Term {
        let images = normal.iter().map(|&term| (term, term)).collect();
        self.rebuild(term, images, Self::is_value, Self::apply)
    }

    /// Makes `root` again from the bottom up, with `make`, down to the terms that have `images`
    /// or that stay as they are.
    fn rebuild(
        &mut self,
        root: Term,
        mut images: FxHashMap<Term, Term>,
        stays: impl Fn(&Self, Term) -> bool,
        make: impl Fn(&mut Self, Symbol, &[Term], Sort) -> Term,
    ) -> Term {
        let image = |images: &FxHashMap<Term, Term>, term| images.get(&term).copied().unwrap_or(term);
        let mut walk = PostOrder::default();
        walk.start(root);
        while let Some(term) = walk.next(self, |term| stays(self, term) || images.contains_key(&term)) {
            if self.spend() {
                return root;
            }
            let arguments: SmallVec<[Term; 8]> = self.operands(term).iter().map(|&old| image(&images, old)).collect();
            let (symbol, sort) = (self.symbol(term), self.sort(term));
            images.insert(term, make(self, symbol, &arguments, sort));
        }
        image(&images, root)
    }
}
