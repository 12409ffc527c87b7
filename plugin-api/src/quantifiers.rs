//! Quantified formulas, for the module that has [`Capabilities::QUANTIFIES`](crate::Capabilities::QUANTIFIES).
//!
//! Each `forall` is an atom of that module. Its arguments are the largest ground terms inside it,
//! and its head stands for the rest. `exists` is read as `(not (forall … (not …)))`.

// As for the rest of `Terms`.
#![allow(unsafe_code)]

use crate::{Sort, Symbol, Term, Terms, Value};
use cdsat_abi::{HintTable, QuantifierTable};

impl Terms<'_> {
    fn quantifiers(&self) -> &'static QuantifierTable {
        self.extension(QuantifierTable::NAME).expect("a host that reads quantifiers has their table")
    }

    /// The sorts of the variables that a quantified `formula` binds.
    pub fn bound_sorts(&self, formula: Term) -> Vec<Sort> {
        unsafe { (self.quantifiers().bound_sorts)(self.host.context, formula) }.to_vec()
    }

    /// The normal form of the body of `formula`, with the normal `images` for its variables. It may
    /// have any module's symbols, whatever the basis.
    pub fn instance(&mut self, formula: Term, images: &[Term]) -> Term {
        unsafe { (self.quantifiers().instance)(self.host.context, formula, images.into(), true) }
    }

    /// [`Self::instance`], with nothing rewritten.
    pub fn raw_instance(&mut self, formula: Term, images: &[Term]) -> Term {
        unsafe { (self.quantifiers().instance)(self.host.context, formula, images.into(), false) }
    }

    /// The normal terms of each `:pattern` of `formula`, with `images` for its variables.
    pub fn patterns(&mut self, formula: Term, images: &[Term]) -> Vec<Vec<Term>> {
        let call = self.quantifiers().pattern;
        let pattern = |position| unsafe { call(self.host.context, formula, position, images.into()) }.to_vec();
        (0..).map(pattern).take_while(|terms| !terms.is_empty()).collect()
    }

    /// The normal terms of each `:no-pattern` of `formula`, with `images` for its variables.
    pub fn excluded_patterns(&mut self, formula: Term, images: &[Term]) -> Vec<Term> {
        let Some(table) = self.extension::<HintTable>(HintTable::NAME) else { return Vec::new() };
        unsafe { (table.excluded)(self.host.context, formula, images.into()) }.to_vec()
    }

    /// The value of an attribute of `formula`, such as `weight` or `qid`. Without a `:qid`, its line stands for one.
    pub fn attribute(&self, formula: Term, name: &str) -> Option<String> {
        let table: &HintTable = self.extension(HintTable::NAME)?;
        let value = unsafe { (table.attribute)(self.host.context, formula, name.into()) };
        (!value.is_empty()).then(|| value.as_str().to_owned())
    }

    /// During a final check: settles `formula` in the model, where its arguments have these values.
    /// It is false at the `counterexample`, which the host checks. With none, the module vouches
    /// that it is true. The model check accepts no quantified formula on any other ground.
    pub fn vouch(&mut self, formula: Term, arguments: &[Value], counterexample: &[Value]) {
        unsafe { (self.quantifiers().vouch)(self.host.context, formula, arguments.into(), counterexample.into()) }
    }

    /// During a final check: in the model, a declared `function` has no default outside its table.
    pub fn leave_open(&mut self, function: Symbol) {
        unsafe { (self.quantifiers().leave_open)(self.host.context, function) }
    }
}
