//! Computing with maps. Only the theory of sets can compute with their keys, so most results are
//! terms for the host to finish.

use crate::signature::{EMPTY, FROM_PARTS, LEN, OUTSIDE, SELECT};
use crate::{Maps, NEEDS_SETS, keys_after};
use cdsat_containers::{ADMISSIBLE, Container, Domain, Table};
use cdsat_plugin_api::{Kind, Signature, Sort, Symbol, Term, Terms, Value};

/// The map with these keys that holds the default element.
pub(crate) fn blank(terms: &mut Terms, sort: Sort, keys: Value) -> Table {
    let elements = Maps::sorts(terms, sort).1;
    Table::constant(sort, keys, terms.default_value(elements))
}

pub(crate) fn keys(terms: &mut Terms, sort: Sort, keys: Value) -> Domain {
    Domain::Admitted(Maps::sorts(terms, sort).0, keys)
}

/// The canonical value of a `table` that may have any default.
pub(crate) fn with_usual_default(terms: &mut Terms, table: Table) -> Value {
    let mut map = blank(terms, table.sort(), table.length);
    let keys = keys(terms, table.sort(), table.length);
    for key in keys.members(terms, u32::MAX).1 {
        map.set(terms, key, table.get(terms, key));
    }
    Maps::close(terms, map)
}

pub(crate) fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
    let (Kind::Own(code), sort) = (terms.kind(term), terms.sort(term)) else { return Term::NONE };
    if code == EMPTY {
        return Maps::default_value(terms, sort).term();
    }
    let mut table = Table::open(terms, arguments[0]);
    let keys = table.length.term();
    match code {
        LEN => keys,
        SELECT => {
            let key = arguments[1].term();
            let is_present = terms.apply_named(ADMISSIBLE, &[], &[key, keys], None).expect(NEEDS_SETS);
            let branches = [table.get(terms, arguments[1]).term(), terms.raw_own(OUTSIDE, &[key], sort)];
            terms.raw(Symbol::ITE, &[is_present, branches[0], branches[1]], sort)
        }
        // The cells of one map, with other keys.
        FROM_PARTS => {
            table.length = arguments[1];
            Maps::close(terms, table).term()
        }
        _ => {
            table.set(terms, arguments[1], arguments.get(2).copied().unwrap_or(table.default()));
            let parts = [Maps::close(terms, table).term(), keys_after(terms, code, keys, arguments[1].term())];
            terms.raw_own(FROM_PARTS, &parts, sort)
        }
    }
}
