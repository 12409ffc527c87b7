//! The sets of flags in declarations. A host ignores a flag that it does not know.

use abi_stable::StableAbi;
use std::ops::BitOr;

macro_rules! flags {
    ($(#[$documentation:meta])* $name:ident { $($(#[$meaning:meta])* $flag:ident = $bit:expr,)* }) => {
        $(#[$documentation])*
        #[repr(transparent)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, StableAbi)]
        pub struct $name(pub u32);

        impl $name {
            /// No flag.
            pub const NONE: Self = Self(0);
            $($(#[$meaning])* pub const $flag: Self = Self(1 << $bit);)*

            /// The flags of both.
            pub const fn and(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }

            /// Whether every flag of `other` is set.
            #[inline]
            pub const fn contains(self, other: Self) -> bool {
                self.0 & other.0 == other.0
            }
        }

        impl BitOr for $name {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                self.and(other)
            }
        }
    };
}

flags! {
    /// How the host treats the applications of a symbol.
    SymbolFlags {
        /// Scripts cannot name it.
        HIDDEN = 0,
        /// Other theories may use the name too, at other sorts, if they also set this flag.
        OVERLOADED = 1,
        /// Its applications and their arguments are in the e-graph.
        CONGRUENT = 2,
        /// It has no fixed meaning, and is treated as a declared function. Implies `CONGRUENT`.
        UNINTERPRETED = 3,
        /// It takes any number of arguments, and nested applications may be flattened.
        ASSOCIATIVE = 4,
        /// Its arguments do not give its sort, so it is written `(as NAME SORT)`.
        ASCRIBED = 5,
        /// Its first index is a [`Definition`](crate::Definition). If it is hidden, commands give it names.
        /// If not, a script writes `(_ NAME X)` for it with the indices of the operator named `X`.
        DEFINED = 6,
        /// `NAME-X` is another spelling of `(_ NAME X)`.
        PREFIX = 7,
    }
}

flags! {
    /// The kinds of token that can spell a value.
    LiteralForms {
        /// `42`.
        NUMERAL = 0,
        /// `4.2`.
        DECIMAL = 1,
        /// `#x2a`, passed on with its prefix.
        HEXADECIMAL = 2,
        /// `#b101010`, passed on with its prefix.
        BINARY = 3,
        /// `"forty-two"`, passed on unescaped and without the quotes.
        STRING = 4,
        /// A name that nothing else binds, perhaps with indices: `-5`, `(_ bv42 8)`.
        SYMBOL = 5,
    }
}

flags! {
    /// What a module does beyond its own symbols.
    Capabilities {
        /// It owns the sorts and functions that scripts declare, and `distinct`.
        OWNS_DECLARED = 0,
        /// It decides equalities over its sorts itself, so the e-graph needs only shared ones.
        DECIDES_EQUALITY = 1,
        /// It can be the leading theory of a combination whose sorts are all its own.
        LEADS = 2,
        /// As a leader, it knows the sorts and shared predicates of every other module.
        KNOWS_EVERY_SORT = 3,
        /// While it is the chosen alternative, the plan is `model-first` whatever the config says.
        NEEDS_MODEL_FIRST = 4,
        /// As a leader, it keeps declared sorts within the bounds that the config gives them.
        HOLDS_BOUNDS = 5,
        /// It gives an `ite` of one of its sorts its meaning, so the host states no equality for it.
        DECIDES_ITE = 6,
        /// It starts a program that its options name, so a config that was only found may not use it.
        STARTS_PROGRAMS = 7,
        /// It sees to the congruence of the operators that it interprets, so they stay out of the e-graph.
        DECIDES_CONGRUENCE = 8,
        /// It takes quantified formulas, as atoms of its first operator. Its final check comes last, once
        /// the candidate model is agreed. A text option `file` names declarations and axioms for the host to read.
        QUANTIFIES = 9,
        /// It can take a partial final check, in which only the relevant terms are needed and the other atoms
        /// may be unassigned. There is none while a running module lacks this. It came with `relevancy/1`.
        SKIPS_IRRELEVANT = 10,
    }
}
