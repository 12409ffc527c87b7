//! `(ArrayL I V L)`, `select`, `store`, `len` and `(as const (ArrayL I V L))`.

use crate::{ArraysWithLength, length_sort, values};
use cdsat_containers::{ADMISSIBLE, Container, LastWrite, OVERLOADED, Table, last_write};
use cdsat_plugin_api::{
    Application, Cardinality, Description, Kind, LiteralForms, SharedPredicate, Signature, SignatureDeclaration, Sort,
    SortDeclaration, SymbolDeclaration, SymbolFlags, Term, Terms, Value,
};

pub(crate) const SELECT: u32 = 0;
pub(crate) const STORE: u32 = 1;
pub(crate) const CONST: u32 = 2;
pub(crate) const LEN: u32 = 3;
pub(crate) const DIFF: u32 = 4;
pub(crate) const OUTSIDE: u32 = 5;

fn update(terms: &Terms, term: Term) -> Option<(Term, Term)> {
    let (Kind::Own(STORE), &[base, index, _]) = terms.view(term) else { return None };
    Some((base, index))
}

impl Signature for ArraysWithLength {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "arrayl/1",
        &[SortDeclaration::new("ArrayL", 0, 3)],
        &[
            SymbolDeclaration::new("select").with(OVERLOADED),
            SymbolDeclaration::new("store").with(OVERLOADED),
            SymbolDeclaration::new("const").with(OVERLOADED).with(SymbolFlags::ASCRIBED),
            SymbolDeclaration::new("len").with(OVERLOADED),
            SymbolDeclaration::new("arrayl-diff").with(SymbolFlags::HIDDEN),
            SymbolDeclaration::new("arrayl-outside").with(SymbolFlags::HIDDEN).with(SymbolFlags::UNINTERPRETED),
        ],
        LiteralForms::NONE,
    )
    .sharing(&[SharedPredicate::used(ADMISSIBLE, 2)]);

    fn cardinality(terms: &mut Terms, sort: Sort) -> Cardinality {
        values::count(terms, sort)
    }

    fn build(terms: &mut Terms, Application { code, arguments, ascription, .. }: Application) -> Result<Term, String> {
        let sort = if code == CONST { ascription } else { arguments.first().map(|&first| terms.sort(first)) };
        let sort = sort.filter(|&sort| terms.own_sort_code(sort).is_some()).ok_or("")?;
        let ((indices, elements), lengths) = (Self::sorts(terms, sort), length_sort(terms, sort));
        // From here on the meaning of the predicate must not change.
        terms.interpreter(ADMISSIBLE, &[indices, lengths]);
        match code {
            SELECT => terms.raw_fitted(code, arguments, &[sort, indices], elements),
            STORE => terms.raw_fitted(code, arguments, &[sort, indices, elements], sort),
            CONST => terms.raw_fitted(code, arguments, &[lengths, elements], sort),
            _ => terms.raw_fitted(code, arguments, &[sort], lengths),
        }
    }

    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        match terms.view(term) {
            (Kind::Own(SELECT), &[array, index]) => {
                let (LastWrite::At(source) | LastWrite::Before(source)) = last_write(terms, array, index, update);
                Self::read(terms, source, index)
            }
            (Kind::Own(STORE), &[array, index, element]) => match (terms.view(element), update(terms, array)) {
                ((Kind::Own(SELECT), read), _) if read == [array, index] => array,
                (_, Some((base, overwritten))) if overwritten == index => {
                    terms.apply_own(STORE, &[base, index, element], terms.sort(term))
                }
                _ => term,
            },
            (Kind::Own(LEN), &[array]) if terms.kind(array) == Kind::Own(CONST) => terms.arguments(array)[0],
            _ => term,
        }
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        values::evaluate(terms, term, arguments)
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        let length = terms.default_value(length_sort(terms, sort));
        let table = values::blank(terms, sort, length);
        Self::close(terms, table)
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        let (elements, lengths) = (Self::sorts(terms, sort).1, length_sort(terms, sort));
        let elements = terms.enumerate(elements, wanted);
        for length in terms.enumerate(lengths, wanted) {
            let (domain, missing) = (Self::domain(terms, sort, length), wanted as usize - values.len());
            let tables = values::blank(terms, sort, length).variations(terms, domain, &elements, missing);
            values.extend(tables.into_iter().map(|table| table.close(terms, domain)));
        }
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
        let parts = [table.length, table.default()].map(|part| terms.spell(part));
        let constant = terms.raw_own(CONST, &parts, sort);
        table.spell_cells(terms, constant, STORE)
    }
}
