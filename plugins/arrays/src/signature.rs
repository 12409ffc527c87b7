//! `(Array I V)`, `select`, `store` and `(as const (Array I V))`.

use crate::Arrays;
use cdsat_containers::{Container, LastWrite, OVERLOADED, Table, count_functions, last_write};
use cdsat_plugin_api::{
    Application, Cardinality, Description, Kind, LiteralForms, Name, Signature, SignatureDeclaration, Sort,
    SortDeclaration, SymbolDeclaration, SymbolFlags, Term, Terms, Value, name,
};

pub(crate) const SELECT: u32 = 0;
pub(crate) const STORE: u32 = 1;
pub(crate) const CONST: u32 = 2;
pub(crate) const DIFF: u32 = 3;

fn update(terms: &Terms, term: Term) -> Option<(Term, Term)> {
    let (Kind::Own(STORE), &[base, index, _]) = terms.view(term) else { return None };
    Some((base, index))
}

impl Signature for Arrays {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "arrays/1",
        &[SortDeclaration::new("Array", 0, 2)],
        &[
            SymbolDeclaration::new("select").with(OVERLOADED),
            SymbolDeclaration::new("store").with(OVERLOADED),
            SymbolDeclaration::new("const").with(OVERLOADED).with(SymbolFlags::ASCRIBED),
            SymbolDeclaration::new("array-diff").with(SymbolFlags::HIDDEN),
        ],
        LiteralForms::NONE,
    );

    /// Z3's arrays with several indices are arrays with one, which is a tuple.
    const TUPLED_SORTS: &[Name] = &[name("Array")];

    const PREAMBLE: &str = "(declare-datatype @Pair (par (A B) ((@pair (@first A) (@second B)))))";

    fn cardinality(terms: &mut Terms, sort: Sort) -> Cardinality {
        let (indices, elements) = Self::sorts(terms, sort);
        count_functions(terms.cardinality(indices), terms.cardinality(elements))
    }

    fn build(terms: &mut Terms, Application { code, arguments, ascription, .. }: Application) -> Result<Term, String> {
        let sort = match (code, arguments.first()) {
            (CONST, _) => ascription.ok_or("write it ((as const SORT) ...)")?,
            (_, first) => terms.sort(*first.ok_or("")?),
        };
        terms.own_sort_code(sort).ok_or("")?;
        let (indices, elements) = Self::sorts(terms, sort);
        match code {
            SELECT => terms.raw_fitted(code, arguments, &[sort, indices], elements),
            STORE => terms.raw_fitted(code, arguments, &[sort, indices, elements], sort),
            _ => terms.raw_fitted(code, arguments, &[elements], sort),
        }
    }

    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        match terms.view(term) {
            (Kind::Own(SELECT), &[array, index]) => match last_write(terms, array, index, update) {
                LastWrite::At(store) => terms.arguments(store)[2],
                LastWrite::Before(base) if terms.kind(base) == Kind::Own(CONST) => terms.arguments(base)[0],
                LastWrite::Before(base) => Self::read(terms, base, index),
            },
            (Kind::Own(STORE), &[array, index, element]) => match (terms.view(element), update(terms, array)) {
                ((Kind::Own(SELECT), read), _) if read == [array, index] => array,
                (_, Some((base, overwritten))) if overwritten == index => {
                    terms.apply_own(STORE, &[base, index, element], terms.sort(term))
                }
                _ => term,
            },
            _ => term,
        }
    }

    fn invert(terms: &mut Terms, term: Term, position: usize, result: Term) -> Option<Term> {
        let is_read = terms.kind(term) == Kind::Own(SELECT) && position == 0;
        is_read.then(|| terms.raw_own(CONST, &[result], terms.sort(terms.arguments(term)[0])))
    }

    fn invert_together(terms: &mut Terms, term: Term, free: &[bool], position: usize, result: Term) -> Option<Term> {
        (terms.kind(term) == Kind::Own(STORE) && free[0] && free[2]).then_some(())?;
        let index = terms.arguments(term)[1];
        let index = if free[1] { terms.default_value(terms.sort(index)).term() } else { index };
        Some([result, index, Self::read(terms, result, index)][position])
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        let sort = terms.sort(term);
        match *arguments {
            [element] => Self::close(terms, Table::constant(sort, Value::FALSE, element)),
            [array, index] => Table::open(terms, array).get(terms, index),
            _ => {
                let mut table = Table::open(terms, arguments[0]);
                table.set(terms, arguments[1], arguments[2]);
                Self::close(terms, table)
            }
        }
        .term()
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        let elements = Self::sorts(terms, sort).1;
        let table = Table::constant(sort, Value::FALSE, terms.default_value(elements));
        Self::close(terms, table)
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        let (elements, domain) = (Self::sorts(terms, sort).1, Self::domain(terms, sort, Value::FALSE));
        let (first, elements) =
            (Table::constant(sort, Value::FALSE, terms.default_value(elements)), terms.enumerate(elements, wanted));
        let tables = first.variations(terms, domain, &elements, wanted as usize);
        values.extend(tables.into_iter().map(|table| table.close(terms, domain)));
    }

    fn describe(terms: &mut Terms, value: Value) -> Option<Description> {
        cdsat_containers::describe::<Self>(terms, value)
    }

    fn compose(terms: &mut Terms, sort: Sort, description: &Description) -> Option<Value> {
        let table = cdsat_containers::tabulate::<Self>(terms, sort, description)?;
        Some(Self::close(terms, table))
    }

    fn spell(terms: &mut Terms, value: Value) -> Term {
        let (sort, table) = (terms.sort(value.term()), Table::open(terms, value));
        let default = terms.spell(table.default());
        let constant = terms.raw_own(CONST, &[default], sort);
        table.spell_cells(terms, constant, STORE)
    }
}
