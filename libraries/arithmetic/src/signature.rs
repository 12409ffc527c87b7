//! The signature, as the host calls it.

use cdsat_plugin_api::{
    Application, Cardinality, Description, LiteralForms, Name, Refused, Script, SharedPredicate, Signature,
    SignatureDeclaration, Sort, Step, Symbol, Term, Terms, Token, Value, name,
};
use cdsat_rational::Rational;

use crate::number::{self, SORTS};
use crate::operator::SYMBOLS;
use crate::{
    Domain, Operator, algebraic, build, decimal, dialect, evaluate, implication, rewrite, root_object, solve, weighted,
};

/// The integers and the reals of SMT-LIB. Numerals are `Int` in every logic, and decimals `Real`.
pub struct Arithmetic;

impl Signature for Arithmetic {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "arithmetic/1",
        SORTS,
        SYMBOLS,
        LiteralForms::NUMERAL.and(LiteralForms::DECIMAL).and(LiteralForms::SYMBOL),
    )
    .sharing(&[SharedPredicate::interpreted("adm", 2, "Int")]);

    const FORMS: &[Name] = &[name("root-obj"), name("^"), name("**"), name("_ pble"), name("_ pbge"), name("_ pbeq")];

    fn form(script: &mut Script, code: u32, read: &[Term]) -> Result<Step, Refused> {
        match code {
            0 => root_object::read(script).map(Step::Done),
            1 => dialect::power(script, read),
            2 => dialect::integer_power(script, read),
            3 => weighted::bound(script, Some(Operator::AtMost), read).map(Step::Done),
            4 => weighted::bound(script, Some(Operator::AtLeast), read).map(Step::Done),
            _ => weighted::bound(script, None, read).map(Step::Done),
        }
    }

    fn literal(terms: &mut Terms, Token { form, text, indices, .. }: Token) -> Option<Term> {
        if !indices.is_empty() || form == LiteralForms::SYMBOL && !text.starts_with('-') {
            return None;
        }
        let (domain, number) = number::parse(text)?;
        Some(number::numeral(terms, domain, &number))
    }

    fn cardinality(_: &mut Terms, _: Sort) -> Cardinality {
        Cardinality::INFINITE
    }

    fn build(terms: &mut Terms, application: Application) -> Result<Term, String> {
        build::build(terms, application)
    }

    fn coerce(terms: &mut Terms, term: Term, sort: Sort) -> Option<Term> {
        (Domain::of(terms, sort) == Some(Domain::Real)).then(|| build::to_real(terms, term))
    }

    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        rewrite::rewrite(terms, term)
    }

    fn solve(terms: &mut Terms, equality: Term) -> Option<(Term, Term)> {
        solve::solve(terms, equality)
    }

    fn invert(terms: &mut Terms, term: Term, position: usize, result: Term) -> Option<Term> {
        solve::invert(terms, term, position, result)
    }

    fn under(terms: &mut Terms, premise: Term, truth: bool, atom: Term) -> Option<bool> {
        implication::under(terms, premise, truth, atom)
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        evaluate::evaluate(terms, term, arguments)
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        number::value(terms, sort, &Rational::ZERO)
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        values.extend((0..i64::from(wanted)).map(|next| number::value(terms, sort, &Rational::from(next))));
    }

    fn describe(terms: &mut Terms, value: Value) -> Option<Description> {
        Some(Description::Number((&number::number(terms, value.term())?).into()))
    }

    fn compose(terms: &mut Terms, sort: Sort, description: &Description) -> Option<Value> {
        let Description::Number(number) = description else { return None };
        let number = Rational::from(number);
        let fits = number.is_integer() || Domain::of(terms, sort) == Some(Domain::Real);
        fits.then(|| number::value(terms, sort, &number))
    }

    /// An index is admissible for a length if `0 ≤ index < length`.
    fn interpret(terms: &mut Terms, _: &str, arguments: &[Term]) -> Option<Term> {
        let &[index, length] = arguments else { return None };
        if arguments.iter().any(|&argument| Domain::of_term(terms, argument) != Some(Domain::Int)) {
            return None;
        }
        let zero = number::numeral(terms, Domain::Int, &Rational::ZERO);
        let ends = [
            Operator::AtMost.raw(terms, &[zero, index], Sort::BOOL),
            Operator::Below.raw(terms, &[index, length], Sort::BOOL),
        ];
        Some(terms.raw(Symbol::AND, &ends, Sort::BOOL))
    }

    fn solutions(terms: &mut Terms, _: &str, sort: Sort, others: &[Value], wanted: u32) -> (Cardinality, Vec<Value>) {
        let length = Rational::decode(terms.words(others[0])).max(Rational::ZERO);
        let count = length.to_i64().map_or(Cardinality::HUGE, |length| Cardinality(length as u64));
        let mut first = Vec::new();
        Self::enumerate(terms, sort, count.0.min(wanted.into()) as u32, &mut first);
        (count, first)
    }

    fn print_value(terms: &mut Terms, value: Value) -> String {
        if terms.notation("pp.decimal") == Some(true) && Domain::of_term(terms, value.term()) == Some(Domain::Real) {
            let precision = terms.notation("pp.decimal_precision").unwrap_or(decimal::DEFAULT_PRECISION);
            return decimal::print(&algebraic::algebraic_number(terms, value), precision);
        }
        if algebraic::is_irrational(terms.words(value)) {
            let (polynomial, index) = algebraic::decode(terms.words(value));
            return root_object::print(&polynomial, index);
        }
        number::print(rewrite::domain_of(terms, value.term()), &Rational::decode(terms.words(value)))
    }
}
