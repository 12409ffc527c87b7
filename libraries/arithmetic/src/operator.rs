//! The operators, and their declarations.

use cdsat_plugin_api::{Kind, Sort, SymbolDeclaration, SymbolFlags, Term, Terms};

use crate::{Relation, number};

const UNSPECIFIED: SymbolFlags = SymbolFlags::HIDDEN.and(SymbolFlags::UNINTERPRETED).and(SymbolFlags::CONGRUENT);

const fn symbol(name: &'static str) -> SymbolDeclaration {
    SymbolDeclaration::new(name)
}

/// Derives the enumeration and the declarations from one table, so that their codes agree.
macro_rules! operators {
    ($($(#[$meaning:meta])* $operator:ident = $declaration:expr,)*) => {
        /// An operator of the signature. Its discriminant is its code.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operator {
            $($(#[$meaning])* $operator,)*
        }

        const OPERATORS: &[Operator] = &[$(Operator::$operator),*];
        pub(crate) const SYMBOLS: &[SymbolDeclaration] = &[$($declaration),*];
    };
}

operators! {
    /// `+`.
    Add = symbol("+").with(SymbolFlags::ASSOCIATIVE),
    /// `-`, with one argument or more.
    Subtract = symbol("-"),
    /// `*`. In normal form it is a number times an unknown.
    Multiply = symbol("*"),
    /// `/`.
    Divide = symbol("/").with(SymbolFlags::CONGRUENT),
    /// `<`.
    Below = symbol("<"),
    /// `<=`.
    AtMost = symbol("<="),
    /// `>`.
    Above = symbol(">"),
    /// `>=`.
    AtLeast = symbol(">="),
    /// `div`.
    Quotient = symbol("div").with(SymbolFlags::CONGRUENT),
    /// `mod`.
    Remainder = symbol("mod").with(SymbolFlags::CONGRUENT),
    /// `abs`.
    Absolute = symbol("abs"),
    /// `(_ divisible n)`.
    Divisible = symbol("divisible").indexed(1),
    /// `to_real`.
    ToReal = symbol("to_real"),
    /// `to_int`.
    ToInt = symbol("to_int"),
    /// `is_int`.
    IsInt = symbol("is_int"),
    /// A product of terms that are not numbers. It is apart from `*` so that linear terms stay out
    /// of the e-graph.
    Product = symbol("*").with(SymbolFlags::HIDDEN.and(SymbolFlags::CONGRUENT)),
    /// `(/ x 0)` as a function of `x`.
    DivideByZero = symbol("/0").with(UNSPECIFIED),
    /// `(div x 0)` as a function of `x`.
    QuotientByZero = symbol("div0").with(UNSPECIFIED),
    /// `(mod x 0)` as a function of `x`.
    RemainderByZero = symbol("mod0").with(UNSPECIFIED),
    /// Its one argument, an irrational value. Modules are not told of values, and most must decline these.
    Irrational = symbol("+").with(SymbolFlags::HIDDEN),
    /// `((_ root-atom k s) x p)`: the polynomial `p` has more than `k` real roots in `x`, and the sign
    /// of `x` minus the one after the first `k` is `s - 1`. Only a search makes these, and no model gives them a value.
    RootAtom = symbol("root-atom").indexed(2).with(SymbolFlags::HIDDEN),
    /// Z3's `rem`. It and the operators below are spelt out as they are read, so no term has them.
    SignedRemainder = symbol("rem"),
    /// Z3's `(_ at-most k)`.
    CountAtMost = symbol("at-most").indexed(1),
    /// Z3's `(_ at-least k)`.
    CountAtLeast = symbol("at-least").indexed(1),
}

impl Operator {
    /// The operator with this position in the signature.
    #[inline]
    pub(crate) fn from_code(code: u32) -> Self {
        OPERATORS[code as usize]
    }

    /// The head of `term`, if it is arithmetic.
    #[inline]
    pub fn of(terms: &Terms, term: Term) -> Option<Self> {
        match terms.kind(term) {
            Kind::Own(code) => Some(Self::from_code(code)),
            _ => None,
        }
    }

    /// The application, exactly as given.
    #[inline]
    pub fn raw(self, terms: &mut Terms, arguments: &[Term], sort: Sort) -> Term {
        terms.raw_own(self as u32, arguments, sort)
    }

    /// What a comparison says of its left side minus its right side.
    pub fn relation(self) -> Option<Relation> {
        match self {
            Self::Below => Some(Relation::Below),
            Self::AtMost => Some(Relation::AtMost),
            Self::Above => Some(Relation::Above),
            Self::AtLeast => Some(Relation::AtLeast),
            _ => None,
        }
    }

    /// The function that stands for this division when the divisor is zero.
    pub fn by_zero(self) -> Self {
        match self {
            Self::Divide => Self::DivideByZero,
            Self::Quotient => Self::QuotientByZero,
            Self::Remainder => Self::RemainderByZero,
            _ => unreachable!("{self:?} does not divide"),
        }
    }
}

/// Whether the head of the normal `term` multiplies or divides by something other than a number, or is irrational.
pub fn is_nonlinear(terms: &Terms, term: Term) -> bool {
    match Operator::of(terms, term) {
        Some(Operator::Product | Operator::Divide | Operator::Remainder) => true,
        Some(Operator::Irrational | Operator::RootAtom) => true,
        Some(Operator::Quotient) => number(terms, terms.arguments(term)[1]).is_none(),
        _ => false,
    }
}
