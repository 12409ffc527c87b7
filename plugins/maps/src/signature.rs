//! `(Map K V)`, `select`, `store`, `len`, `map.remove` and `map.empty`.

use crate::{Maps, key_set_sort, no_keys, values};
use cdsat_containers::{ADMISSIBLE, Container, LastWrite, OVERLOADED, Table, count_functions, last_write};
use cdsat_plugin_api::{
    Application, Cardinality, Description, Kind, LiteralForms, SharedPredicate, Signature, SignatureDeclaration, Sort,
    SortDeclaration, SymbolDeclaration, SymbolFlags, Term, Terms, Value,
};

pub(crate) const SELECT: u32 = 0;
pub(crate) const STORE: u32 = 1;
pub(crate) const LEN: u32 = 2;
pub(crate) const REMOVE: u32 = 3;
pub(crate) const EMPTY: u32 = 4;
pub(crate) const DIFF: u32 = 5;
pub(crate) const OUTSIDE: u32 = 6;
pub(crate) const FROM_PARTS: u32 = 7;

fn update(terms: &Terms, term: Term) -> Option<(Term, Term)> {
    let (Kind::Own(STORE | REMOVE), &[base, key, ..]) = terms.view(term) else { return None };
    Some((base, key))
}

impl Signature for Maps {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "maps/1",
        &[SortDeclaration::new("Map", 0, 2)],
        &[
            SymbolDeclaration::new("select").with(OVERLOADED),
            SymbolDeclaration::new("store").with(OVERLOADED),
            SymbolDeclaration::new("len").with(OVERLOADED),
            SymbolDeclaration::new("map.remove").with(SymbolFlags::CONGRUENT),
            SymbolDeclaration::new("map.empty").with(SymbolFlags::ASCRIBED),
            SymbolDeclaration::new("map-diff").with(SymbolFlags::HIDDEN),
            SymbolDeclaration::new("map-outside").with(SymbolFlags::HIDDEN).with(SymbolFlags::UNINTERPRETED),
            SymbolDeclaration::new("map-from-parts").with(SymbolFlags::HIDDEN),
        ],
        LiteralForms::NONE,
    )
    .sharing(&[SharedPredicate::used(ADMISSIBLE, 2)]);

    fn check_sort(terms: &mut Terms, _: u32, _: &[u32], parameters: &[Sort]) -> Result<(), String> {
        let keys = terms.named_sort("Set", &[], &parameters[..1]).ok_or("maps need a theory of sets")?;
        match terms.interpreter(ADMISSIBLE, &[parameters[0], keys]) {
            "sets/1" => Ok(()),
            _ => Err("maps need `adm` to mean membership of their keys, and it has been given another meaning".into()),
        }
    }

    /// Each key is absent, or has one of the elements.
    fn cardinality(terms: &mut Terms, sort: Sort) -> Cardinality {
        let (keys, elements) = Self::sorts(terms, sort);
        let elements = terms.cardinality(elements);
        count_functions(terms.cardinality(keys), elements.count().map_or(elements, |count| Cardinality(count + 1)))
    }

    fn prerequisites(terms: &mut Terms, sort: Sort) -> Vec<Sort> {
        vec![key_set_sort(terms, sort)]
    }

    fn build(terms: &mut Terms, Application { code, arguments, ascription, .. }: Application) -> Result<Term, String> {
        let sort = if code == EMPTY { ascription } else { arguments.first().map(|&first| terms.sort(first)) };
        let sort = sort.filter(|&sort| terms.own_sort_code(sort).is_some()).ok_or(match code {
            EMPTY => "write it (as map.empty (Map KEY ELEMENT))",
            REMOVE => "it takes a map and a key",
            _ => "",
        })?;
        let ((keys, elements), key_sets) = (Self::sorts(terms, sort), key_set_sort(terms, sort));
        match code {
            SELECT => terms.raw_fitted(code, arguments, &[sort, keys], elements),
            STORE => terms.raw_fitted(code, arguments, &[sort, keys, elements], sort),
            LEN => terms.raw_fitted(code, arguments, &[sort], key_sets),
            REMOVE => terms.raw_fitted(code, arguments, &[sort, keys], sort),
            _ => terms.raw_fitted(code, arguments, &[], sort),
        }
    }

    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        match terms.view(term) {
            (Kind::Own(SELECT), &[map, key]) => match last_write(terms, map, key, update) {
                LastWrite::At(store) if terms.kind(store) == Kind::Own(STORE) => terms.arguments(store)[2],
                LastWrite::At(source) | LastWrite::Before(source) => Self::read(terms, source, key),
            },
            (Kind::Own(REMOVE), &[map, _]) if terms.kind(map) == Kind::Own(EMPTY) => map,
            (Kind::Own(code @ (STORE | REMOVE)), &[map, key, ..]) => match update(terms, map) {
                Some((base, overwritten)) if overwritten == key => {
                    let arguments = [&[base], &terms.arguments(term)[1..]].concat();
                    terms.apply_own(code, &arguments, terms.sort(term))
                }
                _ => term,
            },
            (Kind::Own(LEN), &[map]) if terms.kind(map) == Kind::Own(EMPTY) => no_keys(terms, terms.sort(map)),
            _ => term,
        }
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        values::evaluate(terms, term, arguments)
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        let key_sets = key_set_sort(terms, sort);
        let keys = terms.default_value(key_sets);
        let table = values::blank(terms, sort, keys);
        Self::close(terms, table)
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        let (elements, key_sets) = (Self::sorts(terms, sort).1, key_set_sort(terms, sort));
        let elements = terms.enumerate(elements, wanted);
        for keys in terms.enumerate(key_sets, wanted) {
            let (domain, missing) = (values::keys(terms, sort, keys), wanted as usize - values.len());
            let tables = values::blank(terms, sort, keys).variations(terms, domain, &elements, missing);
            values.extend(tables.into_iter().map(|table| Self::close(terms, table)));
        }
    }

    fn describe(terms: &mut Terms, value: Value) -> Option<Description> {
        cdsat_containers::describe::<Self>(terms, value)
    }

    fn compose(terms: &mut Terms, sort: Sort, description: &Description) -> Option<Value> {
        let table = cdsat_containers::tabulate::<Self>(terms, sort, description)?;
        Some(values::with_usual_default(terms, table))
    }

    fn spell(terms: &mut Terms, value: Value) -> Term {
        let (sort, table) = (terms.sort(value.term()), Table::open(terms, value));
        let empty = terms.raw_own(EMPTY, &[], sort);
        values::keys(terms, sort, table.length).members(terms, u32::MAX).1.into_iter().fold(empty, |map, key| {
            let arguments = [map, terms.spell(key), terms.spell(table.get(terms, key))];
            terms.raw_own(STORE, &arguments, sort)
        })
    }
}
