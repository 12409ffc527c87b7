//! Checking the tables of a module in C, whose compiler lets a field be left out.
//!
//! A null function or a string that is not UTF-8 is no valid Rust value, so each table is copied as
//! raw memory, and is given its type only once every field has passed. An empty slice may be null,
//! as it is when its field is left out: the copy gets a pointer that Rust accepts.

#![allow(unsafe_code)]

use std::mem::{MaybeUninit, offset_of};
use std::ptr::{self, NonNull};

use cdsat_abi::{
    CandidateTable, CareTable, ConfigureTable, DescriptionTable, EqualityTable, ModuleTable, OptionKind, PreambleTable,
    RSlice, RStr, Requirements, SignatureDeclaration, SignatureTable, SortAlias, SortTable, SyntaxTable, TheoryTable,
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

/// Requires that these slices and strings are not null, even if they are empty. The host asks for an
/// extension each time that it needs it, so no copy can stand in for one.
macro_rules! require_pointers {
    ($table:expr, $type:ty, $prefix:literal: $($field:ident)+) => {
        $(if $table.byte_add(offset_of!($type, $field)).cast::<Span<u8>>().read().data.is_null() {
            return Err(format!("`{}{}` has a null pointer", $prefix, stringify!($field)));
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
            require_pointers!(syntax, SyntaxTable, "syntax/1.": commands forms sample);
            texts(&raw mut (*syntax).commands, "syntax/1.commands")?;
            texts(&raw mut (*syntax).forms, "syntax/1.forms")?;
            text(&raw mut (*syntax).sample, "syntax/1.sample")?;
        }
        if let Some(preamble) = extension::<PreambleTable>(table, PreambleTable::NAME)? {
            require_pointers!(preamble, PreambleTable, "preamble/1.": text tupled_sorts);
            text(&raw mut (*preamble).text, "preamble/1.text")?;
            texts(&raw mut (*preamble).tupled_sorts, "preamble/1.tupled_sorts")?;
        }
        if let Some(candidate) = extension::<CandidateTable>(table, CandidateTable::NAME)? {
            require_functions!(candidate, CandidateTable, "candidate/1.": check_candidate);
        }
        if let Some(descriptions) = extension::<DescriptionTable>(table, DescriptionTable::NAME)? {
            require_functions!(descriptions, DescriptionTable, "descriptions/1.": describe compose);
        }
        if let Some(equality) = extension::<EqualityTable>(table, EqualityTable::NAME)? {
            require_functions!(equality, EqualityTable, "equality/1.": fingerprint are_equal);
        }
        if let Some(sorts) = extension::<SortTable>(table, SortTable::NAME)? {
            require_functions!(sorts, SortTable, "sorts/1.": prerequisite);
            require_pointers!(sorts, SortTable, "sorts/1.": aliases);
            list(&raw mut (*sorts).aliases, "sorts/1.aliases", |alias, name| {
                require_pointers!(alias, SortAlias, "sorts/1.aliases[].": name sort indices);
                text(&raw mut (*alias).name, &format!("{name}.name"))?;
                text(&raw mut (*alias).sort, &format!("{name}.sort"))?;
                list(&raw mut (*alias).indices, &format!("{name}.indices"), |_, _| Ok(()))
            })?;
        }
        if let Some(requirements) = extension::<Requirements>(table, Requirements::NAME)? {
            require_pointers!(requirements, Requirements, "requirements/1.": signatures sorts extensions);
            texts(&raw mut (*requirements).signatures, "requirements/1.signatures")?;
            texts(&raw mut (*requirements).sorts, "requirements/1.sorts")?;
            texts(&raw mut (*requirements).extensions, "requirements/1.extensions")?;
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
