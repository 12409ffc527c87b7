//! What modules' symbols and sorts are called.

use super::serve;
use crate::terms::symbols::Indices;
use crate::terms::{Head, Sort, SortHead, Symbol};
use cdsat_abi::{Context, NameTable, NameView, RSlice, RStr, SymbolFlags};

pub(super) static TABLE: NameTable = NameTable { symbol_name, sort_name, named_symbol };

const NAMELESS: NameView = NameView { signature: RStr::EMPTY, name: RStr::EMPTY };

extern "C" fn symbol_name(context: Context, symbol: Symbol) -> NameView {
    serve(context, NAMELESS, |terms, _| {
        let Head::Module { slot, code } = terms.symbols.data.get(symbol.0)?.head else { return Some(NAMELESS) };
        let signature = terms.combination().slot(slot).first().signature();
        Some(NameView { signature: signature.name, name: signature.symbols[code as usize].name })
    })
}

extern "C" fn sort_name(context: Context, sort: Sort) -> NameView {
    serve(context, NAMELESS, |terms, _| {
        let SortHead::Module { slot, code } = terms.sorts.data.get(sort.0)?.head else { return Some(NAMELESS) };
        let signature = terms.combination().slot(slot).first().signature();
        // The code of a sort that a script has defined is beyond the list.
        let name = signature.sorts.get(code as usize).map_or(RStr::EMPTY, |declared| declared.name);
        Some(NameView { signature: signature.name, name })
    })
}

extern "C" fn named_symbol(context: Context, signature: RStr, name: RStr, indices: RSlice<u32>) -> Symbol {
    serve(context, Symbol::NONE, |terms, _| {
        let combination = terms.combination();
        let place = combination.slot_ids().find_map(|slot| {
            let declared = combination.slot(slot).first().signature();
            if declared.name != signature {
                return None;
            }
            let mut symbols = declared.symbols.iter();
            let code = symbols.position(|symbol| symbol.name == name && !symbol.flags.contains(SymbolFlags::HIDDEN))?;
            Some((slot, code as u32))
        });
        let symbol = place.and_then(|(slot, code)| terms.module_symbol(slot, code, &Indices::from_slice(&indices)));
        Some(symbol.unwrap_or(Symbol::NONE))
    })
}
