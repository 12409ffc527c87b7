//! A formula as a sub-solver sees it: with constants for its variables, and stand-ins for its ground terms.

use cdsat_plugin_api::{Kind, Sort, Term, Terms};

pub(super) struct Proxy {
    pub(super) stand_in: Term,
    pub(super) argument: Term,
}

pub(super) struct Opened {
    pub(super) variables: Vec<Term>,
    pub(super) proxies: Vec<Proxy>,
    pub(super) body: Term,
    /// Those of declared functions in the body. The sub-solver may read the ones under an inner quantifier as it likes.
    pub(super) applications: Vec<Term>,
}

impl Opened {
    pub(super) fn new(terms: &mut Terms, formula: Term) -> Self {
        let (mut arguments, mut proxies) = (terms.arguments(formula).to_vec(), Vec::new());
        // A numeral stays, so that a multiple remains linear.
        for argument in &mut arguments {
            if terms.as_value(*argument).is_none() {
                let stand_in = terms.fresh_constant(terms.sort(*argument));
                proxies.push(Proxy { stand_in, argument: std::mem::replace(argument, stand_in) });
            }
        }
        let general = terms.raw(terms.symbol(formula), &arguments, Sort::BOOL);
        let variables: Vec<Term> =
            terms.bound_sorts(formula).into_iter().map(|sort| terms.fresh_constant(sort)).collect();
        let body = terms.instance(general, &variables);
        Self { variables, proxies, body, applications: applications_in(terms, body) }
    }
}

/// The applications of declared functions in `term`, inner ones first.
pub(super) fn applications_in(terms: &Terms, term: Term) -> Vec<Term> {
    let mut found = terms.subterms(term, |_| false);
    found.retain(|&part| is_application(terms, part));
    found
}

pub(super) fn is_application(terms: &Terms, term: Term) -> bool {
    matches!(terms.view(term), (Kind::Declared, [_, ..]))
}
