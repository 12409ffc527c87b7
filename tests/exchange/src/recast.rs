//! `(recast x y)` is the value of the sort of `y` that has the description of `x`, or `y` if there is none.
//! It is only ever evaluated.

use cdsat_plugin_api::*;

struct Recast;

impl Signature for Recast {
    const DECLARATION: SignatureDeclaration =
        SignatureDeclaration::new("recast/1", &[], &[SymbolDeclaration::new("recast")], LiteralForms::NONE);

    fn build(terms: &mut Terms, Application { code, arguments, .. }: Application) -> Result<Term, String> {
        let &[_, fallback] = arguments else { return Err("it takes two arguments".into()) };
        Ok(terms.raw_own(code, arguments, terms.sort(fallback)))
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        let sort = terms.sort(term);
        let composed = terms.describe(arguments[0]).and_then(|description| terms.compose(sort, &description));
        composed.unwrap_or(arguments[1]).term()
    }
}

impl Theory for Recast {
    type Signature = Self;

    const DECLARATION: ModuleDeclaration = ModuleDeclaration::new("recast", "Moves values between sorts", &[]);

    const REQUIREMENTS: Requirements = Requirements::NONE
        .with_signatures(&[name("bags/1")])
        .with_sorts(&[name("Bool"), name("Float32")])
        .with_extensions(&[name("values/1")]);

    fn new(_: &Setup) -> Self {
        Self
    }
}

export_module!("recast", Recast);
