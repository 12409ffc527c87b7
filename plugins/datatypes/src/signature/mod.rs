//! The language of datatypes and recursive functions.

mod build;
mod declare;
mod define;
mod matching;
mod operator;
mod rewrite;

pub(crate) use define::Function;
pub(crate) use operator::Operator;

use crate::shape::Constructor;
use crate::values;
use cdsat_plugin_api::{
    Application, Cardinality, Description, LiteralForms, Name, Refused, Script, Signature, SignatureDeclaration, Sort,
    Step, Symbol, Term, Terms, Value, name,
};

pub(crate) struct Language;

impl Signature for Language {
    const DECLARATION: SignatureDeclaration =
        SignatureDeclaration::new("datatypes/1", &[], operator::SYMBOLS, LiteralForms::NONE);

    const COMMANDS: &[Name] =
        &[name("declare-datatype"), name("declare-datatypes"), name("define-fun-rec"), name("define-funs-rec")];

    const FORMS: &[Name] = &[name("match")];

    /// Z3's lists.
    const PREAMBLE: &str = "(declare-datatype List (par (T) ((nil) (insert (head T) (tail (List T))))))";

    const SAMPLE: &str = "\
(declare-datatype Colour ((red) (green) (blue)))
(declare-datatype Lamp ((lamp (colour Colour) (lit Bool))))
(declare-datatype Row ((end) (link (front Bool) (rest Row))))
(declare-datatype Tree ((bare) (leaf (mark Int)) (fork (left Tree) (right Tree))))
(define-fun-rec length ((r Row)) Int (match r ((end 0) ((link _ s) (+ 1 (length s))))))
(define-fun-rec sum ((t Tree)) Int (match t ((bare 0) ((leaf n) n) ((fork l r) (+ (sum l) (sum r))))))
";

    fn command(script: &mut Script, code: u32) -> Result<(), Refused> {
        [declare::one, declare::several, define::one, define::several][code as usize](script)
    }

    fn form(script: &mut Script, _: u32, read: &[Term]) -> Result<Step, Refused> {
        matching::step(script, read)
    }

    fn cardinality(terms: &mut Terms, sort: Sort) -> Cardinality {
        values::cardinality(terms, sort)
    }

    fn build(terms: &mut Terms, application: Application) -> Result<Term, String> {
        build::build(terms, application)
    }

    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        rewrite::rewrite(terms, term)
    }

    fn solve(terms: &mut Terms, equality: Term) -> Option<(Term, Term)> {
        rewrite::solve(terms, equality)
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        let operator = Operator::of(terms, term).expect("the host evaluates other symbols itself");
        let closed: Vec<Term> = arguments.iter().map(|value| value.term()).collect();
        let fits = |terms: &Terms| Constructor::at_head(terms, closed[0]) == Some(Constructor::behind(terms, term));
        match operator {
            Operator::Construct => {
                Constructor::at_head(terms, term).map_or(Term::NONE, |head| head.value(terms, arguments).term())
            }
            Operator::Is => fits(terms).into(),
            Operator::Select if fits(terms) => terms.arguments(closed[0])[terms.indices(term)[2] as usize],
            Operator::Select => Operator::Unspecified.like(terms, term, &closed),
            Operator::Apply | Operator::Call => {
                let function = Function::of(terms, term);
                let body = terms.instantiate_raw(function.body, &function.parameters, &closed);
                // The host must see a call of itself as a step, to report that it has no end.
                if body == term { terms.raw(Symbol::ITE, &[Term::TRUE, body, body], function.range) } else { body }
            }
            Operator::Update | Operator::UpdateField | Operator::Unspecified => Term::NONE,
        }
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        values::least(terms, sort)
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        values.append(&mut values::enumerate(terms, sort, wanted as usize));
    }

    fn spell(terms: &mut Terms, value: Value) -> Term {
        values::spell(terms, value)
    }

    fn describe(terms: &mut Terms, value: Value) -> Option<Description> {
        let constructor = Constructor::at_head(terms, value.term())?.symbol(terms);
        let fields = terms.arguments(value.term()).iter().map(|field| Value(field.0)).collect();
        Some(Description::Constructed(constructor, fields))
    }

    fn compose(terms: &mut Terms, sort: Sort, description: &Description) -> Option<Value> {
        let Description::Constructed(symbol, fields) = description else { return None };
        let constructor = Constructor::of_symbol(terms, *symbol, sort)?;
        let fits = constructor.fields(terms).into_iter().eq(fields.iter().map(|field| terms.sort(field.term())));
        fits.then(|| constructor.value(terms, fields))
    }

    fn print_value(terms: &mut Terms, value: Value) -> String {
        let named = Constructor::at_head(terms, value.term()).map(|head| head.raw(terms, &[]));
        named.map_or_else(String::new, |named| terms.show(named))
    }
}
