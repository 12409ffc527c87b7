//! The numbers and names that both sides agree on, which layouts do not record.

use cdsat_abi::*;

/// `SymbolFlags::HIDDEN` is `CDSAT_SYMBOL_FLAGS_HIDDEN`.
fn c_name(owner: &str, member: &str) -> String {
    let (mut name, mut previous) = (String::new(), '_');
    for letter in format!("CDSAT_{owner}_{member}").chars() {
        if letter.is_uppercase() && previous.is_lowercase() {
            name.push('_');
        }
        name.push(letter.to_ascii_uppercase());
        previous = letter;
    }
    name
}

/// Read from the source, so that a new flag cannot be forgotten.
fn flags() -> Vec<(String, String)> {
    let mut flags = Vec::new();
    for block in include_str!("../../src/flags.rs").split("\nflags! {").skip(1) {
        let mut lines = block.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"));
        let owner = lines.next().unwrap().trim_end_matches(" {");
        for line in lines.take_while(|&line| line != "}") {
            let (flag, bit) = line.trim_end_matches(',').split_once(" = ").unwrap();
            flags.push((c_name(owner, flag), format!("(1u << {bit})")));
        }
    }
    flags
}

/// Each name in C, with its value.
pub fn all() -> Vec<(String, String)> {
    let mut all = vec![
        ("CDSAT_MAGIC".to_owned(), format!("{MAGIC:#x}u")),
        ("CDSAT_ABI_VERSION".to_owned(), format!("{ABI_VERSION}u")),
        ("CDSAT_ENTRY(name)".to_owned(), format!("{ENTRY_PREFIX}##name")),
        ("CDSAT_NONE".to_owned(), format!("{:#x}u", Term::NONE.0)),
    ];
    macro_rules! add {
        ($number:expr, $owner:ident: $($member:ident)*) => {
            $(all.push((c_name(stringify!($owner), stringify!($member)), format!("{:#x}u", $number($owner::$member))));)*
        };
    }
    add!(Term::index, Term: FALSE TRUE);
    add!(Value::index, Value: FALSE TRUE);
    add!(Literal::index, Literal: TRUE FALSE);
    add!(Sort::index, Sort: BOOL);
    add!(Symbol::index, Symbol: VALUE NOT AND OR EQUAL ITE DISTINCT);
    add!(|count: Cardinality| count.0, Cardinality: UNKNOWN HUGE INFINITE);
    add!(|origin| origin as u8, Origin: Core Declared Own Foreign);
    add!(|kind| kind as u32, OptionKind: Flag Integer Text);
    add!(|kind| kind as u32, NodeKind: List Symbol Reserved Keyword Numeral Literal);
    add!(|answer| answer as u32, Satisfiability: Unknown Sat Unsat OutOfBudget);
    add!(|depth| depth, SubsolverTable: MAX_DEPTH);
    add!(|code| code, Definition: SORT_CODE);
    add!(|form: ValueForm| form.0, ValueForm: NUMBER BITS ENTRIES CONSTRUCTED);
    all.extend(flags());
    all.extend(crate::EXTENSIONS.iter().map(|(name, layout)| (c_name(layout.name(), "NAME"), format!("{name:?}"))));
    all
}
