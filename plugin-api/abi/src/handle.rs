//! The 32-bit names of what the host stores.

use abi_stable::StableAbi;
use std::ops::Not;

macro_rules! handle {
    ($(#[$documentation:meta])* $name:ident) => {
        $(#[$documentation])*
        #[repr(transparent)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, StableAbi)]
        pub struct $name(pub u32);

        impl $name {
            /// Stands for "no such thing" in the tables, and in dense maps.
            pub const NONE: Self = Self(u32::MAX);

            /// A small number, fit to index a vector.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The handle, unless it is [`Self::NONE`].
            #[inline]
            pub fn some(self) -> Option<Self> {
                (self != Self::NONE).then_some(self)
            }
        }
    };
}

handle! {
    /// A hash-consed term. Handles are reused, so their order says nothing about age or nesting.
    Term
}
handle! {
    /// A hash-consed sort.
    Sort
}
handle! {
    /// A function symbol with its indices: the head of a term.
    Symbol
}
handle! {
    /// A value. Two values are equal exactly when their handles are.
    Value
}
handle! {
    /// Something that the trail can assign: a formula, or a term offered for first-order decisions.
    Variable
}
handle! {
    /// A singleton assignment: a formula with a truth value, which `!` flips.
    ///
    /// A first-order assignment `t ← c` is named by the positive literal of the variable of `t`.
    /// It has no flip: it can be a premise, but not part of a clause.
    Literal
}
handle! {
    /// A solver that a module has opened. Handles are not reused.
    SubsolverId
}
handle! {
    /// An inference rule: a position in the module's declared list of rules.
    Rule
}

impl Term {
    /// The formula `false`.
    pub const FALSE: Self = Self(0);
    /// The formula `true`.
    pub const TRUE: Self = Self(1);
}

impl From<bool> for Term {
    #[inline]
    fn from(truth: bool) -> Self {
        Self(truth.into())
    }
}

impl Value {
    /// The Boolean value `false`.
    pub const FALSE: Self = Self(0);
    /// The Boolean value `true`.
    pub const TRUE: Self = Self(1);

    /// The constant that names this value.
    #[inline]
    pub const fn term(self) -> Term {
        Term(self.0)
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(truth: bool) -> Self {
        Self(truth.into())
    }
}

impl Sort {
    /// The sort of formulas.
    pub const BOOL: Self = Self(0);
}

impl Symbol {
    /// The head of every value.
    pub const VALUE: Self = Self(0);
    /// Negation.
    pub const NOT: Self = Self(1);
    /// Conjunction of any number of formulas.
    pub const AND: Self = Self(2);
    /// Disjunction of any number of formulas.
    pub const OR: Self = Self(3);
    /// Equality of two terms of one sort.
    pub const EQUAL: Self = Self(4);
    /// If-then-else, at any sort.
    pub const ITE: Self = Self(5);
    /// Pairwise difference of any number of terms of one sort.
    pub const DISTINCT: Self = Self(6);
}

impl Variable {
    /// The assignment of `truth` to this variable.
    #[inline]
    pub const fn literal(self, truth: bool) -> Literal {
        Literal(self.0 << 1 | !truth as u32)
    }
}

impl Literal {
    /// Always on the trail.
    pub const TRUE: Self = Self(0);
    /// Never on the trail.
    pub const FALSE: Self = Self(1);

    /// What is assigned.
    #[inline]
    pub const fn variable(self) -> Variable {
        Variable(self.0 >> 1)
    }

    /// Whether the variable is assigned `true`.
    #[inline]
    pub const fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// This literal if `truth`, else its flip.
    #[inline]
    pub const fn with(self, truth: bool) -> Self {
        Self(self.0 ^ !truth as u32)
    }
}

impl Not for Literal {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}
