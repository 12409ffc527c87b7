//! A module's access to the host's sorts, terms and values.

// Every call is sound for one reason: a `Terms` exists only during a call from the host, and what
// it lends out is tied to a borrow that rules out changing the store.
#![allow(unsafe_code)]

use crate::{Cardinality, LiteralForms, Origin, Sort, Symbol, Term, Value};
use cdsat_abi::{TermHost, TermView};
use std::marker::PhantomData;

/// What a term is, to the asking module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A value of any sort.
    Value(Value),
    /// A connective, an equality, `ite` or `distinct`: one of the constants of [`Symbol`].
    Core(Symbol),
    /// An application of the operator at this position in the module's own signature.
    Own(u32),
    /// A declared or made-up constant, or an application of such a function.
    Declared,
    /// An application of another module's operator.
    Foreign,
}

/// The parts of a sort.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SortView<'a> {
    /// Who defines the constructor.
    pub origin: Origin,
    /// For a module's sort, the position of its constructor in the signature.
    pub code: u32,
    /// The numerals that index it.
    pub indices: &'a [u32],
    /// The sorts that it is built from.
    pub parameters: &'a [Sort],
}

/// The host's term store.
///
/// A handle stays valid for the life of the [`Theory`](crate::Theory) that met it, or for the
/// length of a call to a [`Signature`](crate::Signature). Terms can nest a million deep, so walk
/// them with a stack, never by recursion.
pub struct Terms<'a> {
    pub(crate) host: TermHost,
    call: PhantomData<&'a mut ()>,
}

impl Terms<'_> {
    #[inline]
    pub(crate) fn new(host: TermHost) -> Self {
        Self { host, call: PhantomData }
    }

    #[inline]
    fn raw_view(&self, term: Term) -> TermView<'_> {
        unsafe { (self.host.table.view)(self.host.context, term) }
    }

    /// What `term` is, and its arguments.
    #[inline]
    pub fn view(&self, term: Term) -> (Kind, &[Term]) {
        let view = self.raw_view(term);
        let kind = match view.origin {
            Origin::Core if view.symbol == Symbol::VALUE => Kind::Value(Value(term.0)),
            Origin::Core => Kind::Core(view.symbol),
            Origin::Own => Kind::Own(view.code),
            Origin::Declared => Kind::Declared,
            Origin::Foreign => Kind::Foreign,
        };
        (kind, view.arguments.as_slice())
    }

    /// What `term` is.
    #[inline]
    pub fn kind(&self, term: Term) -> Kind {
        self.view(term).0
    }

    /// The arguments of `term`, or the parts of a compound value.
    #[inline]
    pub fn arguments(&self, term: Term) -> &[Term] {
        self.view(term).1
    }

    /// The head of `term`.
    #[inline]
    pub fn symbol(&self, term: Term) -> Symbol {
        self.raw_view(term).symbol
    }

    /// The sort of `term`.
    #[inline]
    pub fn sort(&self, term: Term) -> Sort {
        self.raw_view(term).sort
    }

    /// The value that `term` names, if it is one.
    #[inline]
    pub fn as_value(&self, term: Term) -> Option<Value> {
        (self.symbol(term) == Symbol::VALUE).then_some(Value(term.0))
    }

    /// Whether the head of `term` is declared, or flagged as uninterpreted by its module.
    #[inline]
    pub fn is_uninterpreted(&self, term: Term) -> bool {
        self.raw_view(term).uninterpreted
    }

    /// Whether `term` is a constant that [`Signature::solve`](crate::Signature::solve) may solve for.
    #[inline]
    pub fn is_eliminable(&self, term: Term) -> bool {
        self.raw_view(term).eliminable
    }

    /// The numerals that index the head of `term`.
    pub fn indices(&self, term: Term) -> &[u32] {
        self.symbol_indices(self.symbol(term))
    }

    /// The numerals that index `symbol`.
    pub fn symbol_indices(&self, symbol: Symbol) -> &[u32] {
        unsafe { (self.host.table.indices)(self.host.context, symbol) }.as_slice()
    }

    /// The words that [`Self::value`] was given for `value`.
    #[inline]
    pub fn words(&self, value: Value) -> &[u32] {
        unsafe { (self.host.table.words)(self.host.context, value) }.as_slice()
    }

    /// The parts of `sort`.
    #[inline]
    pub fn view_sort(&self, sort: Sort) -> SortView<'_> {
        let view = unsafe { (self.host.table.view_sort)(self.host.context, sort) };
        SortView {
            origin: view.origin,
            code: view.code,
            indices: view.indices.as_slice(),
            parameters: view.parameters.as_slice(),
        }
    }

    /// The position of the constructor of `sort` in the module's own signature, if it is there.
    #[inline]
    pub fn own_sort_code(&self, sort: Sort) -> Option<u32> {
        let view = self.view_sort(sort);
        (view.origin == Origin::Own).then_some(view.code)
    }

    /// How many elements `sort` has.
    pub fn cardinality(&mut self, sort: Sort) -> Cardinality {
        unsafe { (self.host.table.cardinality)(self.host.context, sort) }
    }

    /// The sort built by the constructor at position `code` in the module's own signature.
    #[inline]
    pub fn own_sort(&mut self, code: u32, indices: &[u32], parameters: &[Sort]) -> Sort {
        unsafe { (self.host.table.own_sort)(self.host.context, code, indices.into(), parameters.into()) }
    }

    /// Another module's sort, if the combination has it.
    pub fn named_sort(&mut self, name: &str, indices: &[u32], parameters: &[Sort]) -> Option<Sort> {
        unsafe { (self.host.table.named_sort)(self.host.context, name.into(), indices.into(), parameters.into()) }
            .some()
    }

    /// A new uninterpreted sort, which scripts cannot see.
    pub fn fresh_sort(&mut self) -> Sort {
        unsafe { (self.host.table.fresh_sort)(self.host.context) }
    }

    /// The operator at position `code` in the module's own signature, with these indices.
    #[inline]
    pub fn own_symbol(&mut self, code: u32, indices: &[u32]) -> Symbol {
        unsafe { (self.host.table.own_symbol)(self.host.context, code, indices.into()) }
    }

    /// A new uninterpreted function, which scripts cannot see.
    pub fn fresh_symbol(&mut self, domain: &[Sort], range: Sort) -> Symbol {
        unsafe { (self.host.table.fresh_symbol)(self.host.context, domain.into(), range) }
    }

    /// A new uninterpreted constant, which scripts cannot see.
    pub fn fresh_constant(&mut self, sort: Sort) -> Term {
        let symbol = self.fresh_symbol(&[], sort);
        self.raw(symbol, &[], sort)
    }

    /// The application of `symbol`, exactly as given. The caller vouches for its `sort`.
    #[inline]
    pub fn raw(&mut self, symbol: Symbol, arguments: &[Term], sort: Sort) -> Term {
        unsafe { (self.host.table.apply)(self.host.context, symbol, arguments.into(), sort, false) }
    }

    /// The normal form of the application of `symbol` to normal `arguments`.
    ///
    /// This calls the owner's [`Signature::rewrite`](crate::Signature::rewrite), which must
    /// therefore build its own final result with [`Self::raw`].
    #[inline]
    pub fn apply(&mut self, symbol: Symbol, arguments: &[Term], sort: Sort) -> Term {
        unsafe { (self.host.table.apply)(self.host.context, symbol, arguments.into(), sort, true) }
    }

    /// [`Self::raw`] for one of the module's own operators without indices.
    #[inline]
    pub fn raw_own(&mut self, code: u32, arguments: &[Term], sort: Sort) -> Term {
        let symbol = self.own_symbol(code, &[]);
        self.raw(symbol, arguments, sort)
    }

    /// [`Self::raw_own`] with `arguments` coerced to `domain`, or the error for [`Signature::build`](crate::Signature::build).
    pub fn raw_fitted(&mut self, code: u32, arguments: &[Term], domain: &[Sort], range: Sort) -> Result<Term, String> {
        let fitted: Option<Vec<Term>> =
            arguments.iter().zip(domain).map(|(&term, &sort)| self.coerce(term, sort)).collect();
        if let Some(fitted) = fitted.filter(|_| arguments.len() == domain.len()) {
            return Ok(self.raw_own(code, &fitted, range));
        }
        let wanted: Vec<String> = domain.iter().map(|&sort| self.show_sort(sort)).collect();
        Err(format!("it takes ({})", wanted.join(" ")))
    }

    /// [`Self::apply`] for one of the module's own operators without indices.
    #[inline]
    pub fn apply_own(&mut self, code: u32, arguments: &[Term], sort: Sort) -> Term {
        let symbol = self.own_symbol(code, &[]);
        self.apply(symbol, arguments, sort)
    }

    /// The normal form of another module's operator, applied as a script would apply it, perhaps
    /// with `as`. `None` if the combination has no such operator at these sorts.
    pub fn apply_named(
        &mut self,
        name: &str,
        indices: &[u32],
        arguments: &[Term],
        ascription: Option<Sort>,
    ) -> Option<Term> {
        let (call, sort) = (self.host.table.apply_named, ascription.unwrap_or(Sort::NONE));
        unsafe { call(self.host.context, name.into(), indices.into(), arguments.into(), sort) }.some()
    }

    /// What a script would mean by the token `text` of the one kind `form`.
    pub fn literal_value(&mut self, form: LiteralForms, text: &str) -> Option<Term> {
        unsafe { (self.host.table.literal_value)(self.host.context, form, text.into()) }.some()
    }

    /// `term` itself if it has `sort`, else its coercion by the owner of its sort, if there is one.
    pub fn coerce(&mut self, term: Term, sort: Sort) -> Option<Term> {
        unsafe { (self.host.table.coerce)(self.host.context, term, sort) }.some()
    }

    /// The normal form of `(not formula)`.
    pub fn not(&mut self, formula: Term) -> Term {
        self.apply(Symbol::NOT, &[formula], Sort::BOOL)
    }

    /// The normal form of the conjunction.
    pub fn and(&mut self, formulas: &[Term]) -> Term {
        self.apply(Symbol::AND, formulas, Sort::BOOL)
    }

    /// The normal form of the disjunction.
    pub fn or(&mut self, formulas: &[Term]) -> Term {
        self.apply(Symbol::OR, formulas, Sort::BOOL)
    }

    /// The normal form of `(= left right)`.
    pub fn equal(&mut self, left: Term, right: Term) -> Term {
        self.apply(Symbol::EQUAL, &[left, right], Sort::BOOL)
    }

    /// The normal form of `(ite condition then otherwise)`.
    pub fn ite(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        self.apply(Symbol::ITE, &[condition, then, otherwise], self.sort(then))
    }

    /// Interns a value of one of the module's own sorts, made of `words` and of other values.
    ///
    /// The encoding must be canonical: the host takes different encodings for different elements,
    /// unless [`Signature::HAS_CANONICAL_VALUES`](crate::Signature::HAS_CANONICAL_VALUES) is false.
    #[inline]
    pub fn value(&mut self, sort: Sort, words: &[u32], parts: &[Value]) -> Value {
        unsafe { (self.host.table.value)(self.host.context, sort, words.into(), parts.into()) }
    }

    /// Some value of `sort`, always the same one.
    pub fn default_value(&mut self, sort: Sort) -> Value {
        unsafe { (self.host.table.default_value)(self.host.context, sort) }
    }

    /// `term` in SMT-LIB syntax.
    pub fn show(&mut self, term: Term) -> String {
        unsafe { (self.host.table.show)(self.host.context, term) }.as_str().to_owned()
    }

    /// `sort` in SMT-LIB syntax.
    pub fn show_sort(&mut self, sort: Sort) -> String {
        unsafe { (self.host.table.show_sort)(self.host.context, sort) }.as_str().to_owned()
    }

    pub(crate) fn write(&mut self, text: &str) {
        unsafe { (self.host.table.write)(self.host.context, text.into()) }
    }
}
