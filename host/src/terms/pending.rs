//! Terms whose sort only their context gives, such as a bare `nil` or a name with several results.
//!
//! Such a term is read as a placeholder of the sort `?`. Whatever takes it as an argument coerces it to the
//! sort that it wants, and that picks the meaning. An `ite` of placeholders has the sort `?` too. None may
//! remain in a finished term, which the sort checker sees to with [`Terms::unsettled_cause`].

use super::{Sort, Symbol, Term, Terms};
use cdsat_abi::SymbolFlags;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Settling a term settles its arguments through their module, and so by recursion.
const MAX_DEPTH: u32 = 100;

/// What a placeholder may turn out to be.
struct Choice {
    /// The meanings that fit its arguments.
    built: Vec<Term>,
    /// The constructors that may fit them, once their sort is known.
    constructors: Vec<Symbol>,
    arguments: Vec<Term>,
    /// What to say if no context settles it.
    cause: String,
}

#[derive(Clone, Default)]
pub(super) struct Pending {
    /// The sort `?`, which is pinned.
    sort: Option<Sort>,
    /// Those of the command under way.
    choices: FxHashMap<Term, Arc<Choice>>,
    settled: FxHashMap<(Term, Sort), Option<Term>>,
    depth: u32,
}

impl Pending {
    pub(super) fn clear(&mut self) {
        self.choices.clear();
        self.settled.clear();
    }
}

impl Terms {
    #[inline]
    pub(crate) fn is_pending(&self, term: Term) -> bool {
        !self.pending.choices.is_empty() && self.pending.sort == Some(self.sort(term))
    }

    /// Whether `symbol` makes values of a sort with parameters, which its arguments may leave open.
    pub(crate) fn is_generic_constructor(&self, symbol: Symbol) -> bool {
        let sort = self.definition_of_symbol(symbol).and_then(|found| self.definitions.data[found.0].sort.as_ref());
        self.flags(symbol).contains(SymbolFlags::ASCRIBED) && sort.is_some_and(|&(_, parameters)| parameters > 0)
    }

    /// A placeholder for one of the terms that are `built`, or for one of `constructors` applied to `arguments`.
    pub(crate) fn postpone(
        &mut self,
        built: Vec<Term>,
        constructors: Vec<Symbol>,
        arguments: &[Term],
        cause: String,
    ) -> Term {
        let sort = self.pending.sort.unwrap_or_else(|| {
            let constructor = self.sort_placeholder("?", 0);
            let sort = self.make_sort(&constructor, &[], &[]).expect("a plain sort can be made");
            self.retain(sort);
            *self.pending.sort.insert(sort)
        });
        let placeholder = self.fresh_constant(sort);
        let choice = Choice { built, constructors, arguments: arguments.to_vec(), cause };
        self.pending.choices.insert(placeholder, Arc::new(choice));
        placeholder
    }

    /// The one meaning of the pending `term` that has `sort`.
    #[cold]
    pub(super) fn settle(&mut self, term: Term, sort: Sort) -> Option<Term> {
        if let Some(&known) = self.pending.settled.get(&(term, sort)) {
            return known;
        }
        if self.pending.depth == MAX_DEPTH || self.spend() {
            return None;
        }
        self.pending.depth += 1;
        let settled = match self.pending.choices.get(&term).cloned() {
            Some(choice) => self.choose(&choice, sort),
            None => self.settle_branches(term, sort),
        };
        self.pending.depth -= 1;
        self.pending.settled.insert((term, sort), settled);
        settled
    }

    /// `term` if it is a formula, or its meaning as one if it is pending.
    pub(super) fn settled_formula(&mut self, term: Term) -> Option<Term> {
        if self.is_pending(term) {
            return self.settle(term, Sort::BOOL);
        }
        (self.sort(term) == Sort::BOOL).then_some(term)
    }

    fn choose(&mut self, choice: &Choice, sort: Sort) -> Option<Term> {
        let mut fitting: Vec<Term> = choice.built.iter().copied().filter(|&term| self.sort(term) == sort).collect();
        for &constructor in &choice.constructors {
            if self.definition_of_symbol(constructor) == self.definition_of_sort(sort) {
                // Building reports a fault as its own error, which must not get lost here.
                match self.build_defined(constructor, &choice.arguments, Some(sort)) {
                    Ok(term) => fitting.push(term),
                    Err(_) if self.spend() => return None,
                    Err(_) => {}
                }
            }
        }
        if let [only] = fitting[..] { Some(only) } else { None }
    }

    fn settle_branches(&mut self, term: Term, sort: Sort) -> Option<Term> {
        let (Symbol::ITE, &[condition, then, otherwise]) = (self.symbol(term), self.arguments(term)) else {
            return None;
        };
        let then = self.settle(then, sort)?;
        let otherwise = self.settle(otherwise, sort)?;
        Some(self.raw(Symbol::ITE, &[condition, then, otherwise], sort))
    }

    /// Why the sort of `term` is not known, if it is pending.
    pub(crate) fn pending_cause(&self, mut term: Term) -> Option<&str> {
        while self.is_pending(term) {
            match self.pending.choices.get(&term) {
                Some(choice) => return Some(&choice.cause),
                None => term = *self.arguments(term).last()?,
            }
        }
        None
    }

    /// If `result` was made of `arguments` and has taken one that is pending as it is: why that has no sort.
    /// An `ite` that is pending itself may do so.
    pub(crate) fn unsettled_cause(&self, result: Term, arguments: &[Term]) -> Option<String> {
        if !arguments.iter().any(|&argument| self.is_pending(argument)) {
            return None;
        }
        let mut seen: FxHashSet<Term> = arguments.iter().copied().collect();
        let mut stack = if seen.contains(&result) { Vec::new() } else { vec![result] };
        while let Some(term) = stack.pop() {
            let is_choice = self.symbol(term) == Symbol::ITE && self.is_pending(term);
            for &part in self.operands(term) {
                if self.is_pending(part) && !is_choice {
                    return Some(self.pending_cause(part).unwrap_or("its sort is not known").to_owned());
                }
                if seen.insert(part) {
                    stack.push(part);
                }
            }
        }
        None
    }
}
