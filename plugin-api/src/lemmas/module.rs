//! From a [`LemmaTheory`] to a signature and a theory.

use super::{Call, LemmaTheory, Lemmas, Operator};
use crate::{
    Application, Kind, Literal, LiteralForms, ModuleDeclaration, Requirements, Search, Setup, Signature,
    SignatureDeclaration, Sort, SymbolDeclaration, SymbolFlags, Term, Terms, Theory, Value,
};
use rustc_hash::FxHashSet;
use std::marker::PhantomData;

/// The length of a constant array cannot depend on a type parameter.
const MAX_OPERATORS: usize = 64;

/// The module of a [`LemmaTheory`], for [`export_module!`](crate::export_module).
pub struct OnDemand<T> {
    calls: Vec<Call>,
    stated: FxHashSet<Vec<Literal>>,
    theory: PhantomData<fn() -> T>,
}

impl<T: LemmaTheory> OnDemand<T> {
    const SYMBOLS: &'static [SymbolDeclaration; MAX_OPERATORS] = &declare(T::OPERATORS);
}

const fn declare(operators: &[Operator]) -> [SymbolDeclaration; MAX_OPERATORS] {
    assert!(operators.len() <= MAX_OPERATORS, "a lemma theory has at most 64 operators");
    let (mut symbols, mut code) = ([SymbolDeclaration::new(""); MAX_OPERATORS], 0);
    while code < operators.len() {
        symbols[code] = SymbolDeclaration::new(operators[code].name).with(SymbolFlags::CONGRUENT);
        code += 1;
    }
    symbols
}

fn sort_named(terms: &mut Terms, text: &str) -> Result<Sort, String> {
    let mut words = text.split_whitespace();
    let (name, indices) = (words.next(), words.map(|word| word.parse().ok()).collect::<Option<Vec<u32>>>());
    let sort = match name.zip(indices) {
        Some(("Bool", indices)) if indices.is_empty() => Some(Sort::BOOL),
        Some((name, indices)) => terms.named_sort(name, &indices, &[]),
        None => None,
    };
    sort.ok_or_else(|| format!("it needs the sort `{text}`, which no module provides"))
}

impl<T: LemmaTheory> Signature for OnDemand<T> {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration {
        name: T::MODULE.name,
        ..SignatureDeclaration::new("", &[], Self::SYMBOLS.split_at(T::OPERATORS.len()).0, LiteralForms::NONE)
    };

    fn build(terms: &mut Terms, Application { code, arguments, .. }: Application) -> Result<Term, String> {
        let operator = T::OPERATORS[code as usize];
        let domain = operator.domain.iter().map(|text| sort_named(terms, text)).collect::<Result<Vec<_>, _>>()?;
        let range = sort_named(terms, operator.range)?;
        terms.raw_fitted(code, arguments, &domain, range)
    }

    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        let values: Option<Vec<Value>> = terms.arguments(term).iter().map(|&part| terms.as_value(part)).collect();
        values.map_or(term, |values| Self::evaluate(terms, term, &values))
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        let Kind::Own(code) = terms.kind(term) else { return Term::NONE };
        let result = T::evaluate(terms, code, arguments);
        // An integer may stand for a real, as in a script.
        terms.coerce(result, terms.sort(term)).expect("`evaluate` gave a term of the wrong sort")
    }
}

impl<T: LemmaTheory> Theory for OnDemand<T> {
    type Signature = Self;

    const DECLARATION: ModuleDeclaration = T::MODULE;

    const REQUIREMENTS: Requirements = T::REQUIREMENTS;

    fn new(_: &Setup) -> Self {
        Self { calls: Vec::new(), stated: FxHashSet::default(), theory: PhantomData }
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        let (Kind::Own(code), arguments) = search.view(term) else { return };
        let call = Call { term, code, arguments: arguments.to_vec() };
        T::for_term(&mut Lemmas { search, stated: &mut self.stated }, &call);
        self.calls.push(call);
    }

    fn check_candidate(&mut self, search: &mut Search) {
        for call in &self.calls {
            let arguments: Option<Vec<Value>> = call.arguments.iter().map(|&part| search.model_value(part)).collect();
            let Some((arguments, proposed)) = arguments.zip(search.model_value(call.term)) else { continue };
            let result = Self::evaluate(search, call.term, &arguments);
            let result = search.as_value(result).expect("`evaluate` gave a term that is no value");
            if result != proposed {
                T::for_model(&mut Lemmas { search, stated: &mut self.stated }, call, &arguments, result);
            }
        }
    }
}
