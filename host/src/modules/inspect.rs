//! Checking the tables of a module in C, whose compiler lets a field be left out.
//!
//! A null function or a string that is not UTF-8 is no valid Rust value, so each table is copied as
//! raw memory, and is given its type only once every field has passed. An empty slice may be null,
//! as it is when its field is left out: the copy gets a pointer that Rust accepts.

#![allow(unsafe_code)]

use std::mem::{MaybeUninit, offset_of};
use std::ptr::{self, NonNull};

use cdsat_abi::{
    CareTable, ConfigureTable, ModuleTable, OptionKind, PreambleTable, RSlice, RStr, SignatureDeclaration,
    SignatureTable, SyntaxTable, TheoryTable,
};

/// What is wrong with a field, which it names as the C header does.
type Verdict = Result<(), String>;

/// Requires these functions of the table at a pointer.
macro_rules! require_functions {
    ($table:expr, $type:ty, $prefix:literal: $($field:ident)+) => {
        $(if $table.byte_add(offset_of!($type, $field)).cast::<*const ()>().read().is_null() {
            return Err(format!("the function `{}{}` is null", $prefix, stringify!($field)));
        })+
    };
}

/// A slice or a string, as C has it.
#[repr(C)]
struct Span<T> {
    data: *const T,
    length: usize,
}

/// A copy of `length` items that lives for ever, as the original does.
unsafe fn copy<T>(data: *const T, length: usize, name: &str) -> Result<*mut T, String> {
    if length == 0 {
        return Ok(NonNull::dangling().as_ptr());
    }
    if data.is_null() || !data.is_aligned() {
        return Err(format!("`{name}` is not empty, but its pointer is null or misaligned"));
    }
    // No declaration comes near this, and a length that was never set must not size an allocation.
    if length > 1 << 24 {
        return Err(format!("`{name}` claims a length of {length}"));
    }
    let items: &mut [MaybeUninit<T>] = Box::leak(Box::new_uninit_slice(length));
    unsafe { ptr::copy_nonoverlapping(data, items.as_mut_ptr().cast(), length) };
    Ok(items.as_mut_ptr().cast())
}

unsafe fn text(field: *mut RStr<'static>, name: &str) -> Verdict {
    let span = unsafe { &mut *field.cast::<Span<u8>>() };
    span.data = unsafe { copy(span.data, span.length, name) }?;
    match std::str::from_utf8(unsafe { std::slice::from_raw_parts(span.data, span.length) }) {
        Ok(_) => Ok(()),
        Err(_) => Err(format!("`{name}` is not UTF-8")),
    }
}

/// Puts each item to `check`, with its name.
unsafe fn list<T>(field: *mut RSlice<'static, T>, name: &str, check: impl Fn(*mut T, &str) -> Verdict) -> Verdict {
    let span = unsafe { &mut *field.cast::<Span<T>>() };
    let items = unsafe { copy(span.data, span.length, name) }?;
    span.data = items;
    (0..span.length).try_for_each(|index| check(unsafe { items.add(index) }, &format!("{name}[{index}]")))
}

unsafe fn texts(field: *mut RSlice<'static, RStr<'static>>, name: &str) -> Verdict {
    unsafe { list(field, name, |item, name| text(item, name)) }
}

unsafe fn language(language: *mut SignatureDeclaration, name: &str) -> Verdict {
    unsafe {
        text(&raw mut (*language).name, &format!("{name}.name"))?;
        list(&raw mut (*language).sorts, &format!("{name}.sorts"), |sort, name| {
            text(&raw mut (*sort).name, &format!("{name}.name"))
        })?;
        list(&raw mut (*language).symbols, &format!("{name}.symbols"), |symbol, name| {
            text(&raw mut (*symbol).name, &format!("{name}.name"))
        })?;
        list(&raw mut (*language).shared_predicates, &format!("{name}.shared_predicates"), |predicate, name| {
            text(&raw mut (*predicate).name, &format!("{name}.name"))?;
            text(&raw mut (*predicate).interprets, &format!("{name}.interprets"))
        })
    }
}

unsafe fn declaration(table: *mut ModuleTable) -> Verdict {
    unsafe {
        let module = &raw mut (*table).declaration;
        text(&raw mut (*module).name, "declaration.name")?;
        text(&raw mut (*module).summary, "declaration.summary")?;
        texts(&raw mut (*module).basis.symbols, "declaration.basis.symbols")?;
        texts(&raw mut (*module).rules, "declaration.rules")?;
        list(&raw mut (*module).options, "declaration.options", |option, name| {
            if (&raw const (*option).kind).cast::<u32>().read() > OptionKind::Text as u32 {
                return Err(format!("`{name}.kind` is no kind of option"));
            }
            text(&raw mut (*option).name, &format!("{name}.name"))?;
            text(&raw mut (*option).help, &format!("{name}.help"))?;
            text(&raw mut (*option).default.text, &format!("{name}.default.text"))
        })
    }
}

unsafe fn functions(table: *const ModuleTable) -> Verdict {
    unsafe {
        require_functions!(&raw const (*table).signature, SignatureTable, "signature.":
            literal check_sort cardinality build coerce rewrite solve invert invert_together under evaluate
            default_value enumerate spell interpret solutions print_value);
        require_functions!(&raw const (*table).theory, TheoryTable, "theory.":
            accepts create destroy inspect define register propagate explain backtrack suggest_phase decide
            restart final_check assign_values finish_model in_basis statistics);
        require_functions!(table, ModuleTable, "": extension);
    }
    Ok(())
}

/// A copy of the extension of this `name`, if the module has it.
unsafe fn extension<T>(table: &ModuleTable, name: &str) -> Result<Option<*mut T>, String> {
    let found = unsafe { (table.extension)(name.into()) }.cast::<T>();
    if found.is_null() { Ok(None) } else { unsafe { copy(found, 1, name) }.map(Some) }
}

unsafe fn extensions(table: &ModuleTable) -> Verdict {
    unsafe {
        if let Some(care) = extension::<CareTable>(table, CareTable::NAME)? {
            require_functions!(care, CareTable, "care/1.": care agree);
        }
        if let Some(configure) = extension::<ConfigureTable>(table, ConfigureTable::NAME)? {
            require_functions!(configure, ConfigureTable, "configure/1.": configure);
        }
        if let Some(syntax) = extension::<SyntaxTable>(table, SyntaxTable::NAME)? {
            require_functions!(syntax, SyntaxTable, "syntax/1.": command form);
            // The host asks for this table each time, so no copy can stand in for it.
            let spans =
                [offset_of!(SyntaxTable, commands), offset_of!(SyntaxTable, forms), offset_of!(SyntaxTable, sample)];
            for (offset, name) in spans.into_iter().zip(["commands", "forms", "sample"]) {
                if syntax.byte_add(offset).cast::<Span<u8>>().read().data.is_null() {
                    return Err(format!("`syntax/1.{name}` has a null pointer"));
                }
            }
            texts(&raw mut (*syntax).commands, "syntax/1.commands")?;
            texts(&raw mut (*syntax).forms, "syntax/1.forms")?;
            text(&raw mut (*syntax).sample, "syntax/1.sample")?;
        }
        if let Some(preamble) = extension::<PreambleTable>(table, PreambleTable::NAME)? {
            // As for the last table.
            let spans = [offset_of!(PreambleTable, text), offset_of!(PreambleTable, tupled_sorts)];
            for (offset, name) in spans.into_iter().zip(["text", "tupled_sorts"]) {
                if preamble.byte_add(offset).cast::<Span<u8>>().read().data.is_null() {
                    return Err(format!("`preamble/1.{name}` has a null pointer"));
                }
            }
            text(&raw mut (*preamble).text, "preamble/1.text")?;
            texts(&raw mut (*preamble).tupled_sorts, "preamble/1.tupled_sorts")?;
        }
    }
    Ok(())
}

/// A valid copy of `table`, or the first fault in it.
///
/// # Safety
///
/// Each pointer that can be reached from `table` is null, misaligned, or leads to as much memory as it claims.
pub(super) unsafe fn module(table: *const ModuleTable) -> Result<&'static ModuleTable, String> {
    unsafe {
        let table = copy(table, 1, "table")?;
        functions(table)?;
        declaration(table)?;
        language(&raw mut (*table).signature.declaration, "signature.declaration")?;
        extensions(&*table)?;
        Ok(&*table)
    }
}

/// The same for the language that a module chooses once it has seen its options.
///
/// # Safety
///
/// As for [`module`].
pub(super) unsafe fn chosen_language(chosen: *const SignatureDeclaration) -> Result<SignatureDeclaration, String> {
    unsafe {
        let chosen = copy(chosen, 1, "language")?;
        language(chosen, "language")?;
        Ok(*chosen)
    }
}
