//! The sort, its operators, and the meaning of `adm`. A value has its two ends as parts.
//!
//! The sort takes `Int` as a parameter, because the host assigns values to parameters first.

use cdsat_plugin_api::*;

const INTERVAL: u32 = 0;
const LOW: u32 = 1;
const HIGH: u32 = 2;
const CONTAINS: u32 = 3;

pub struct Language;

fn integers(terms: &mut Terms) -> Option<Sort> {
    terms.named_sort("Int", &[], &[])
}

fn parts(terms: &Terms, interval: Value) -> [Term; 2] {
    [0, 1].map(|position| terms.arguments(interval.term())[position])
}

/// The normal forms of the two ends of a normal term.
pub fn ends(terms: &mut Terms, interval: Term) -> [Term; 2] {
    let integers = terms.view_sort(terms.sort(interval)).parameters[0];
    [LOW, HIGH].map(|code| terms.apply_own(code, &[interval], integers))
}

fn contains(terms: &mut Terms, interval: Term, index: Term) -> Term {
    let [low, high] = ends(terms, interval);
    let bounds = [terms.call("<=", &[low, index]), terms.call("<", &[index, high])];
    terms.and(&bounds)
}

fn from_zero(terms: &mut Terms, sort: Sort, high: u32) -> Value {
    let ends = [0, high.into()].map(|end| Value(terms.integer(end).0));
    terms.value(sort, &[], &ends)
}

impl Signature for Language {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "intervals/1",
        &[SortDeclaration::new("Interval", 0, 1)],
        &[
            SymbolDeclaration::new("interval"),
            SymbolDeclaration::new("interval.low"),
            SymbolDeclaration::new("interval.high"),
            SymbolDeclaration::new("interval.contains"),
        ],
        LiteralForms::NONE,
    )
    .sharing(&[SharedPredicate::interpreted("adm", 2, "Interval")]);

    fn check_sort(terms: &mut Terms, _: u32, _: &[u32], parameters: &[Sort]) -> Result<(), String> {
        if integers(terms) == Some(parameters[0]) { Ok(()) } else { Err("its ends must be of sort Int".into()) }
    }

    /// An interval is made of two integers.
    fn prerequisites(terms: &mut Terms, _: Sort) -> Vec<Sort> {
        vec![terms.integer_sort()]
    }

    fn build(terms: &mut Terms, Application { code, arguments, .. }: Application) -> Result<Term, String> {
        let integers = integers(terms).ok_or("it needs a module for Int")?;
        let intervals = terms.own_sort(0, &[], &[integers]);
        match code {
            INTERVAL => terms.raw_fitted(code, arguments, &[integers, integers], intervals),
            CONTAINS => terms.raw_fitted(code, arguments, &[intervals, integers], Sort::BOOL),
            _ => terms.raw_fitted(code, arguments, &[intervals], integers),
        }
    }

    /// Membership becomes arithmetic, so the search never meets it.
    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        match terms.view(term) {
            (Kind::Own(CONTAINS), &[interval, index]) => contains(terms, interval, index),
            (Kind::Own(code @ (LOW | HIGH)), &[interval]) => match terms.view(interval) {
                (Kind::Own(INTERVAL) | Kind::Value(_), ends) => ends[(code - LOW) as usize],
                _ => term,
            },
            _ => term,
        }
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        match terms.kind(term) {
            Kind::Own(INTERVAL) => terms.value(terms.sort(term), &[], arguments).term(),
            Kind::Own(LOW) => parts(terms, arguments[0])[0],
            Kind::Own(HIGH) => parts(terms, arguments[0])[1],
            _ => contains(terms, arguments[0].term(), arguments[1].term()),
        }
    }

    fn cardinality(_: &mut Terms, _: Sort) -> Cardinality {
        Cardinality::INFINITE
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        from_zero(terms, sort, 0)
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        values.extend((0..wanted).map(|high| from_zero(terms, sort, high)));
    }

    fn spell(terms: &mut Terms, value: Value) -> Term {
        let ends = parts(terms, value);
        terms.raw_own(INTERVAL, &ends, terms.sort(value.term()))
    }

    fn interpret(terms: &mut Terms, _: &str, arguments: &[Term]) -> Option<Term> {
        let &[index, interval] = arguments else { return None };
        let fits = terms.own_sort_code(terms.sort(interval)).is_some() && integers(terms) == Some(terms.sort(index));
        fits.then(|| terms.raw_own(CONTAINS, &[interval, index], Sort::BOOL))
    }

    /// `arrayl` needs the admissible indices to tell when two arrays are the same.
    fn solutions(terms: &mut Terms, _: &str, _: Sort, others: &[Value], wanted: u32) -> (Cardinality, Vec<Value>) {
        let [low, high] = parts(terms, others[0]);
        if terms.call("<=", &[high, low]) == Term::TRUE {
            return (Cardinality(0), Vec::new());
        }
        let width = Value(terms.call("-", &[high, low]).0);
        let count = terms.as_integer(width).map_or(Cardinality::HUGE, |width| Cardinality(width as u64));
        let first = (0..count.0.min(wanted.into())).map(|offset| {
            let offset = terms.integer(offset as i64);
            Value(terms.call("+", &[low, offset]).0)
        });
        (count, first.collect())
    }
}
