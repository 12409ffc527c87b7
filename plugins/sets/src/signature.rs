//! `(Set T)` and its operators, under cvc5's names.

use crate::{Sets, values};
use cdsat_containers::{ADMISSIBLE, Container, Domain, LastWrite, Table, count_functions, last_write};
use cdsat_plugin_api::{
    Application, Cardinality, Description, Kind, LiteralForms, SharedPredicate, Signature, SignatureDeclaration, Sort,
    SortDeclaration, Symbol, SymbolDeclaration, SymbolFlags, Term, Terms, Value,
};

pub(crate) const EMPTY: u32 = 0;
pub(crate) const SINGLETON: u32 = 1;
pub(crate) const INSERT: u32 = 2;
pub(crate) const MEMBER: u32 = 3;
pub(crate) const UNION: u32 = 4;
pub(crate) const INTER: u32 = 5;
pub(crate) const MINUS: u32 = 6;
pub(crate) const SUBSET: u32 = 7;
pub(crate) const REMOVE: u32 = 8;
pub(crate) const DIFF: u32 = 9;

const fn congruent(name: &'static str) -> SymbolDeclaration {
    SymbolDeclaration::new(name).with(SymbolFlags::CONGRUENT)
}

fn update(terms: &Terms, term: Term) -> Option<(Term, Term)> {
    let (Kind::Own(INSERT | REMOVE), &[element, base]) = terms.view(term) else { return None };
    Some((base, element))
}

fn is_empty(terms: &Terms, set: Term) -> bool {
    terms.kind(set) == Kind::Own(EMPTY)
}

fn only_element(terms: &Terms, set: Term) -> Option<Term> {
    let (Kind::Own(INSERT), &[element, base]) = terms.view(set) else { return None };
    is_empty(terms, base).then_some(element)
}

/// Operators with a singleton become updates, which weak equivalence passes in one step.
fn rewrite_pointwise(terms: &mut Terms, code: u32, left: Term, right: Term) -> Term {
    let sort = terms.sort(left);
    match (code, only_element(terms, left), only_element(terms, right)) {
        (MINUS, ..) if left == right => terms.raw_own(EMPTY, &[], sort),
        _ if left == right => left,
        _ if is_empty(terms, left) => {
            if code == UNION {
                right
            } else {
                left
            }
        }
        _ if is_empty(terms, right) => {
            if code == INTER {
                right
            } else {
                left
            }
        }
        (UNION, _, Some(element)) => terms.apply_own(INSERT, &[element, left], sort),
        (UNION, Some(element), _) => terms.apply_own(INSERT, &[element, right], sort),
        (MINUS, _, Some(element)) => terms.apply_own(REMOVE, &[element, left], sort),
        (MINUS, ..) => terms.raw_own(code, &[left, right], sort),
        _ => terms.raw_own(code, &[left.min(right), left.max(right)], sort),
    }
}

impl Signature for Sets {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "sets/1",
        &[SortDeclaration::new("Set", 0, 1)],
        &[
            SymbolDeclaration::new("set.empty").with(SymbolFlags::ASCRIBED),
            congruent("set.singleton"),
            congruent("set.insert"),
            congruent("set.member"),
            congruent("set.union"),
            congruent("set.inter"),
            congruent("set.minus"),
            SymbolDeclaration::new("set.subset"),
            congruent("set-remove").with(SymbolFlags::HIDDEN),
            SymbolDeclaration::new("set-diff").with(SymbolFlags::HIDDEN),
        ],
        LiteralForms::NONE,
    )
    .sharing(&[SharedPredicate::interpreted(ADMISSIBLE, 2, "Set")]);

    fn cardinality(terms: &mut Terms, sort: Sort) -> Cardinality {
        let elements = Self::sorts(terms, sort).0;
        count_functions(terms.cardinality(elements), Cardinality(2))
    }

    fn build(terms: &mut Terms, Application { code, arguments, ascription, .. }: Application) -> Result<Term, String> {
        let sort = match (code, arguments) {
            // Without a sort it is a set of Booleans, as in cvc5.
            (EMPTY, _) => ascription.unwrap_or_else(|| terms.own_sort(0, &[], &[Sort::BOOL])),
            (SINGLETON, &[element]) => terms.own_sort(0, &[], &[terms.sort(element)]),
            (SINGLETON, _) => return Err("it takes one argument".into()),
            (_, [.., _, last]) => terms.sort(*last),
            _ => return Err("it takes at least two arguments".into()),
        };
        terms.own_sort_code(sort).ok_or(if code == EMPTY {
            "its sort must be a set"
        } else {
            "the last must be a set"
        })?;
        let elements = Self::sorts(terms, sort).0;
        match (code, arguments) {
            (EMPTY, _) => terms.raw_fitted(code, arguments, &[], sort),
            (SINGLETON, _) => Ok(terms.raw_own(code, arguments, sort)),
            (MEMBER, _) => terms.raw_fitted(code, arguments, &[elements, sort], Sort::BOOL),
            (SUBSET, _) => terms.raw_fitted(code, arguments, &[sort, sort], Sort::BOOL),
            (INSERT, [inserted @ .., set]) => inserted
                .iter()
                .try_rfold(*set, |set, &element| terms.raw_fitted(code, &[element, set], &[elements, sort], sort)),
            _ => arguments[1..]
                .iter()
                .try_fold(arguments[0], |left, &right| terms.raw_fitted(code, &[left, right], &[sort, sort], sort)),
        }
    }

    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        let sort = terms.sort(term);
        match terms.view(term) {
            (Kind::Own(SINGLETON), &[element]) => {
                let empty = terms.raw_own(EMPTY, &[], sort);
                terms.raw_own(INSERT, &[element, empty], sort)
            }
            (Kind::Own(MEMBER), &[element, set]) => match last_write(terms, set, element, update) {
                LastWrite::At(update) => (terms.kind(update) == Kind::Own(INSERT)).into(),
                LastWrite::Before(base) if is_empty(terms, base) => Term::FALSE,
                LastWrite::Before(base) => match only_element(terms, base) {
                    Some(only) => terms.equal(element, only),
                    None => Self::read(terms, base, element),
                },
            },
            (Kind::Own(REMOVE), &[_, set]) if is_empty(terms, set) => set,
            (Kind::Own(code @ (INSERT | REMOVE)), &[element, set]) => match update(terms, set) {
                Some((base, overwritten)) if overwritten == element => terms.apply_own(code, &[element, base], sort),
                _ => term,
            },
            (Kind::Own(code @ (UNION | INTER | MINUS)), &[left, right]) => rewrite_pointwise(terms, code, left, right),
            (Kind::Own(SUBSET), &[left, right]) => {
                if let Some(element) = only_element(terms, left) {
                    return terms.apply_own(MEMBER, &[element, right], sort);
                }
                let sets = terms.sort(left);
                let (surplus, empty) = (terms.apply_own(MINUS, &[left, right], sets), terms.raw_own(EMPTY, &[], sets));
                terms.apply(Symbol::EQUAL, &[surplus, empty], sort)
            }
            _ => term,
        }
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        values::evaluate(terms, term, arguments)
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        Self::close(terms, values::empty(sort))
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        let elements = Domain::Total(Self::sorts(terms, sort).0);
        let tables = values::empty(sort).variations(terms, elements, &[Value::TRUE], wanted as usize);
        values.extend(tables.into_iter().map(|table| Self::close(terms, table)));
    }

    fn describe(terms: &mut Terms, value: Value) -> Option<Description> {
        cdsat_containers::describe::<Self>(terms, value)
    }

    fn compose(terms: &mut Terms, sort: Sort, description: &Description) -> Option<Value> {
        let table = cdsat_containers::tabulate::<Self>(terms, sort, description)?;
        (table.default() == Value::FALSE).then(|| Self::close(terms, table))
    }

    fn spell(terms: &mut Terms, value: Value) -> Term {
        let sort = terms.sort(value.term());
        let empty = terms.raw_own(EMPTY, &[], sort);
        values::members(terms, value).into_iter().fold(empty, |set, element| {
            let element = terms.spell(element);
            terms.raw_own(INSERT, &[element, set], sort)
        })
    }

    /// A set admits its members.
    fn interpret(terms: &mut Terms, _: &str, arguments: &[Term]) -> Option<Term> {
        let &[element, set] = arguments else { return None };
        terms.own_sort_code(terms.sort(set))?;
        (Self::sorts(terms, terms.sort(set)).0 == terms.sort(element)).then(|| Self::read(terms, set, element))
    }

    fn solutions(terms: &mut Terms, _: &str, _: Sort, others: &[Value], wanted: u32) -> (Cardinality, Vec<Value>) {
        let mut members = if wanted > 0 { values::members(terms, others[0]) } else { Vec::new() };
        members.truncate(wanted as usize);
        (Cardinality(Table::open(terms, others[0]).cell_count(terms)), members)
    }
}
