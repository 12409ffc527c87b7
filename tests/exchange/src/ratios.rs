//! The sort `Ratio`, whose values `(_ ratio N D)` are not kept in lowest terms. As in the first release, they
//! have no description, and other modules go by how they print.

use cdsat_plugin_api::*;
use std::collections::{BTreeMap, BTreeSet};

struct Ratios;

fn parts(terms: &Terms, value: Value) -> [u64; 2] {
    [0, 1].map(|position| terms.words(value)[position].into())
}

impl Signature for Ratios {
    const DECLARATION: SignatureDeclaration =
        SignatureDeclaration::new("ratios/1", &[SortDeclaration::new("Ratio", 0, 0)], &[], LiteralForms::SYMBOL);

    const HAS_CANONICAL_VALUES: bool = false;

    fn literal(terms: &mut Terms, token: Token) -> Option<Term> {
        let ("ratio", &[_, 1..=u32::MAX]) = (token.text, token.indices) else { return None };
        let sort = terms.own_sort(0, &[], &[]);
        Some(terms.value(sort, token.indices, &[]).term())
    }

    fn cardinality(_: &mut Terms, _: Sort) -> Cardinality {
        Cardinality::INFINITE
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        terms.value(sort, &[0, 1], &[])
    }

    fn print_value(terms: &mut Terms, value: Value) -> String {
        let [numerator, denominator] = parts(terms, value);
        format!("(/ {numerator} {denominator})")
    }

    fn fingerprint(terms: &mut Terms, value: Value) -> u64 {
        let [numerator, denominator] = parts(terms, value);
        numerator / denominator
    }

    fn are_equal(terms: &mut Terms, left: Value, right: Value) -> bool {
        let [left, right] = [left, right].map(|value| parts(terms, value));
        left[0] * right[1] == right[0] * left[1]
    }
}

impl Theory for Ratios {
    type Signature = Self;

    const DECLARATION: ModuleDeclaration = ModuleDeclaration::new("ratios", "Ratios that are not reduced", &[]);

    const REQUIREMENTS: Requirements = Requirements::NONE.with_extensions(&[name("equality/1")]);

    fn new(_: &Setup) -> Self {
        Self
    }

    /// Each class without a value gets a whole number that no other has.
    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        let mut taken: BTreeSet<Value> =
            search.shared_terms().iter().filter_map(|&term| search.as_value(term)).collect();
        let mut chosen = BTreeMap::new();
        for &term in terms {
            let class = search.class(term);
            let value = chosen.entry(class).or_insert_with(|| {
                search.as_value(class).unwrap_or_else(|| {
                    let mut wholes = (0..).map(|whole| search.value(sort, &[7 * whole, 7], &[]));
                    wholes.find(|&value| taken.insert(value)).expect("the whole numbers have no end")
                })
            });
            values.push(*value);
        }
    }
}

export_module!("ratios", Ratios);
