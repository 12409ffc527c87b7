//! An interval is its two ends, and arithmetic does the rest.

use cdsat_plugin_api::*;

use crate::signature::{Language, ends};

declare_rules! {
    const RULES = [SAME_ENDS = "same-ends"];
}

pub struct Intervals;

impl Theory for Intervals {
    type Signature = Language;

    const DECLARATION: ModuleDeclaration =
        ModuleDeclaration::new("intervals", "Intervals of integers, which admit their members", RULES)
            .with_basis(Basis::finite(&[name("interval.low"), name("interval.high")]));

    const REQUIREMENTS: Requirements = Requirements::NONE.with_sorts(&[name("Int")]);

    fn new(_: &Setup) -> Self {
        Self
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        if let (Kind::Core(Symbol::EQUAL), &[left, right]) = search.view(term) {
            let (same, left, right) = (search.literal(term), ends(search, left), ends(search, right));
            let [low, high] = [0, 1].map(|end| {
                let equal = search.equal(left[end], right[end]);
                search.literal(equal)
            });
            for clause in [&[!same, low][..], &[!same, high], &[same, !low, !high]] {
                search.lemma(clause, SAME_ENDS);
            }
        } else if search.own_sort_code(search.sort(term)).is_some() {
            // Then every candidate model gives them values.
            ends(search, term).into_iter().for_each(|end| search.share(end));
        }
    }

    /// Where this disagrees with the e-graph, the leading theory makes an equality, which `register` defines.
    fn assign_values(&mut self, search: &mut Search, sort: Sort, terms: &[Term], values: &mut Vec<Value>) {
        for &term in terms {
            let ends = ends(search, term).map(|end| search.model_value(end).expect("the ends are shared"));
            values.push(search.value(sort, &[], &ends));
        }
    }
}
