//! Looking at terms and sorts.

use super::{is_value, serve};
use crate::terms::{Head, Sort, SortHead, Symbol, Term, Value};
use cdsat_abi::{Bounds, Cardinality, Context, Origin, RSlice, RStr, SortView, SymbolFlags, TermView};

pub(super) extern "C" fn view(context: Context, term: Term) -> TermView<'static> {
    let fallback = TermView {
        arguments: RSlice::EMPTY,
        symbol: Symbol::VALUE,
        sort: Sort::BOOL,
        code: 0,
        origin: Origin::Core,
        uninterpreted: false,
        eliminable: false,
    };
    serve(context, fallback, |terms, caller| {
        let node = terms.graph.nodes.get(term.0)?;
        let data = &terms.symbols.data[node.symbol.0];
        let (origin, code) = match data.head {
            Head::Core => (Origin::Core, 0),
            Head::Declared => (Origin::Declared, 0),
            Head::Module { slot, code } => (caller.origin(slot), code),
        };
        Some(TermView {
            arguments: node.arguments(&terms.graph.arguments).into(),
            symbol: node.symbol,
            sort: node.sort,
            code,
            origin,
            uninterpreted: data.flags.contains(SymbolFlags::UNINTERPRETED),
            eliminable: terms.is_eliminable(term),
        })
    })
}

pub(super) extern "C" fn indices(context: Context, symbol: Symbol) -> RSlice<'static, u32> {
    serve(context, RSlice::EMPTY, |terms, _| Some(terms.symbols.data.get(symbol.0)?.indices[..].into()))
}

pub(super) extern "C" fn words(context: Context, value: Value) -> RSlice<'static, u32> {
    serve(context, RSlice::EMPTY, |terms, _| is_value(terms, value).then(|| terms.words(value).into()))
}

pub(super) extern "C" fn view_sort(context: Context, sort: Sort) -> SortView<'static> {
    let fallback = SortView { indices: RSlice::EMPTY, parameters: RSlice::EMPTY, code: 0, origin: Origin::Core };
    serve(context, fallback, |terms, caller| {
        let data = terms.sorts.data.get(sort.0)?;
        let (origin, code) = match data.head {
            SortHead::Bool => (Origin::Core, 0),
            SortHead::Declared { .. } => (Origin::Declared, 0),
            SortHead::Module { slot, code } => (caller.origin(slot), code),
        };
        Some(SortView { indices: data.indices[..].into(), parameters: data.parameters[..].into(), code, origin })
    })
}

pub(super) extern "C" fn cardinality(context: Context, sort: Sort) -> Cardinality {
    serve(context, Cardinality::UNKNOWN, |terms, _| terms.is_live_sort(sort).then(|| terms.cardinality(sort)))
}

pub(super) extern "C" fn bounds(context: Context, sort: Sort) -> Bounds {
    serve(context, Bounds { least: 1, most: 1 }, |terms, _| terms.is_live_sort(sort).then(|| terms.bounds(sort)))
}

pub(super) extern "C" fn show(context: Context, term: Term) -> RStr<'static> {
    serve(context, RStr::EMPTY, |terms, _| {
        terms.shown = terms.is_live(term).then(|| terms.show(term))?;
        Some(terms.shown.as_str().into())
    })
}

pub(super) extern "C" fn show_sort(context: Context, sort: Sort) -> RStr<'static> {
    serve(context, RStr::EMPTY, |terms, _| {
        terms.shown = terms.is_live_sort(sort).then(|| terms.show_sort(sort))?;
        Some(terms.shown.as_str().into())
    })
}
