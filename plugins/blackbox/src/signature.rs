//! The declared language, as the host calls it.

use cdsat_plugin_api::{
    Application, BitString, Cardinality, Description, Kind, LiteralForms, Signature, SignatureDeclaration, Sort,
    Symbol, Term, Terms, Token, Value,
};

use crate::language::{Domain, Language, Rank, Repetition};
use crate::literals::Literals;
use crate::options::Settings;
use crate::oracle::Verdict;
use crate::text;

pub(crate) struct Declared;

fn literals(terms: &Terms, sort: Sort) -> Literals {
    let language = Settings::of(terms).language;
    language.sorts[language.own_position(terms, sort).expect("the sort was checked")].literals
}

/// The application at `rank`, if its arguments fit that.
fn apply(terms: &mut Terms, language: &Language, rank: &Rank, arguments: &[Term]) -> Option<Term> {
    let (symbol, result) = (terms.own_symbol(rank.code, &rank.indices), language.sort(terms, rank.result)?);
    let domain: Vec<Sort> = rank.arguments.iter().map(|&domain| language.sort(terms, domain)).collect::<Option<_>>()?;
    let mut once = |arguments: &[Term]| {
        let fits = arguments.iter().map(|&argument| terms.sort(argument)).eq(domain.iter().copied());
        fits.then(|| terms.raw(symbol, arguments, result))
    };
    match (rank.repetition, arguments) {
        (Repetition::LeftAssociative, [first, rest @ ..]) if !rest.is_empty() => {
            rest.iter().try_fold(*first, |left, &right| once(&[left, right]))
        }
        (Repetition::Chainable, [_, _, _, ..]) => {
            let links: Vec<Term> = arguments.windows(2).map(once).collect::<Option<_>>()?;
            Some(terms.raw(Symbol::AND, &links, Sort::BOOL))
        }
        _ => once(arguments),
    }
}

fn ask_value(terms: &mut Terms, code: u32, term: Term, arguments: &[Value]) -> Result<Value, String> {
    let Settings { language, oracle, .. } = Settings::of(terms);
    let arguments: Vec<String> = arguments.iter().map(|argument| terms.show(argument.term())).collect();
    let point = text::application(&language.head(terms, code, term), &arguments);
    let Verdict::Model(values) = oracle.ask("", std::slice::from_ref(&point), &mut || terms.is_stopped())? else {
        return Err(oracle.blame("finds the prelude contradictory"));
    };
    let sort = terms.sort(term);
    language.value(terms, sort, &values[0]).ok_or_else(|| oracle.blame(&format!("has no value for {point:.200}")))
}

impl Signature for Declared {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new("blackbox/1", &[], &[], LiteralForms::NONE);

    fn literal(terms: &mut Terms, token: Token) -> Option<Term> {
        let language = Settings::find(terms)?.language;
        let literal = match token.form {
            LiteralForms::STRING => format!("\"{}\"", token.text.replace('"', "\"\"")),
            LiteralForms::SYMBOL if token.indices.is_empty() => return None,
            _ => text::indexed(token.text, token.indices),
        };
        (0..language.sorts.len()).find_map(|position| {
            let sort = language.sort(terms, Domain::Own(position))?;
            language.value(terms, sort, &literal).map(Value::term)
        })
    }

    fn refusal(token: Token) -> Option<String> {
        let cause = "a string may hold only ASCII; write other characters as \\u{HEX}";
        (token.form == LiteralForms::STRING).then(|| cause.to_owned())
    }

    fn check_sort(terms: &mut Terms, code: u32, indices: &[u32], _: &[Sort]) -> Result<(), String> {
        let found = Settings::of(terms).language.find_sort(code, indices);
        found.map(drop).ok_or("[options.blackbox] does not declare it with this index".into())
    }

    fn cardinality(terms: &mut Terms, sort: Sort) -> Cardinality {
        literals(terms, sort).cardinality()
    }

    fn build(terms: &mut Terms, Application { code, indices, arguments, .. }: Application) -> Result<Term, String> {
        let language = Settings::of(terms).language;
        let mut wanted = Vec::new();
        for rank in language.ranks.iter().filter(|rank| rank.code == code && rank.indices == indices) {
            if let Some(term) = apply(terms, language, rank, arguments) {
                return Ok(term);
            }
            if language.sort(terms, rank.result).is_none() {
                return Err("its result is an Int, and no module provides that sort".into());
            }
            let sorts: Vec<_> = rank.arguments.iter().map(|&domain| language.spelling(domain)).collect();
            wanted.push(format!("({})", sorts.join(" ")));
        }
        if wanted.is_empty() {
            return Err("[options.blackbox] does not declare it with these indices".into());
        }
        Err(format!("it takes {}", wanted.join(" or ")))
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        let Kind::Own(code) = terms.kind(term) else { return Term::NONE };
        ask_value(terms, code, term, arguments).map_err(|cause| terms.fail(&cause)).map_or(Term::NONE, Value::term)
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        let words = literals(terms, sort).element(0);
        terms.value(sort, &words, &[])
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        let literals = literals(terms, sort);
        let count = literals.cardinality().0.min(wanted.into()) as u32;
        values.extend((0..count).map(|position| terms.value(sort, &literals.element(position), &[])));
    }

    fn describe(terms: &mut Terms, value: Value) -> Option<Description> {
        let Literals::Bits(width) = literals(terms, terms.sort(value.term())) else { return None };
        Some(Description::Bits(BitString::new(width, terms.words(value))))
    }

    fn compose(terms: &mut Terms, sort: Sort, description: &Description) -> Option<Value> {
        let Description::Bits(bits) = description else { return None };
        (literals(terms, sort) == Literals::Bits(bits.width())).then(|| terms.value(sort, bits.digits(), &[]))
    }

    fn print_value(terms: &mut Terms, value: Value) -> String {
        literals(terms, terms.sort(value.term())).print(terms.words(value))
    }
}
