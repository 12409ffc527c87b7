//! `cdsat module list`: where each module comes from and what it declares.

use std::io::{self, Write};

use cdsat_abi::{Capabilities, LiteralForms, ModuleDeclaration, SymbolFlags};

use crate::config::{show_range, show_setting};
use crate::modules::{Combination, Module, ModuleOrigin, stock};

const CAPABILITIES: [(Capabilities, &str); 10] = [
    (Capabilities::OWNS_DECLARED, "owns declared sorts and functions"),
    (Capabilities::DECIDES_EQUALITY, "decides its own equalities"),
    (Capabilities::LEADS, "can lead"),
    (Capabilities::KNOWS_EVERY_SORT, "knows every sort"),
    (Capabilities::NEEDS_MODEL_FIRST, "needs the plan model-first"),
    (Capabilities::DECIDES_CONGRUENCE, "decides congruence"),
    (Capabilities::HOLDS_BOUNDS, "holds bounds on sorts"),
    (Capabilities::DECIDES_ITE, "decides ite"),
    (Capabilities::STARTS_PROGRAMS, "starts a program"),
    (Capabilities::QUANTIFIES, "takes quantifiers"),
];

const LITERAL_FORMS: [(LiteralForms, &str); 6] = [
    (LiteralForms::NUMERAL, "numeral"),
    (LiteralForms::DECIMAL, "decimal"),
    (LiteralForms::HEXADECIMAL, "hexadecimal"),
    (LiteralForms::BINARY, "binary"),
    (LiteralForms::STRING, "string"),
    (LiteralForms::SYMBOL, "symbol"),
];

/// Lists the modules of `combination`, then the linked ones that it does not use.
pub(super) fn list(combination: &Combination, out: &mut impl Write) -> io::Result<()> {
    let mut unused: Vec<_> = stock::all().map(|table| Module { table, origin: ModuleOrigin::Linked }).collect();
    for id in combination.slot_ids() {
        let slot = combination.slot(id);
        let role = format!("{}{}", slot.key, if id == combination.leading { " (leading)" } else { "" });
        for module in slot.alternatives.iter().map(|configured| &configured.module) {
            unused.retain(|other| (other.name(), &other.origin) != (module.name(), &module.origin));
            describe(module, &role, out)?;
        }
    }
    unused.iter().try_for_each(|module| describe(module, "none: not in the combination", out))
}

fn describe(module: &Module, role: &str, out: &mut impl Write) -> io::Result<()> {
    let (declaration, signature) = (module.declaration(), module.signature());
    let origin = match &module.origin {
        ModuleOrigin::Linked => "built in".to_owned(),
        ModuleOrigin::Library(path) => path.display().to_string(),
    };
    let sorts = signature.sorts.iter().map(|sort| shape(sort.name.as_str(), sort.indices, sort.parameters));
    let sorts = sorts.chain(module.sort_aliases().iter().map(|alias| alias.name.to_string()));
    let symbols = signature.symbols.iter().filter(|symbol| !symbol.flags.contains(SymbolFlags::HIDDEN));
    let literals = LITERAL_FORMS.iter().filter(|(form, _)| signature.literals.contains(*form));
    let capabilities = CAPABILITIES.iter().filter(|(capability, _)| module.can(*capability));
    let shared = signature.shared_predicates.iter().map(|predicate| match predicate.interprets.as_str() {
        "" => format!("{} (uses)", predicate.name),
        sort => format!("{} (interprets over {sort})", predicate.name),
    });
    let required = module.requirements();
    let rows = [
        ("origin", origin),
        ("theory", role.to_owned()),
        ("signature", signature.name.to_string()),
        ("sorts", joined(sorts, " ")),
        ("symbols", joined(symbols.map(|symbol| shape(symbol.name.as_str(), symbol.indices, 0)), " ")),
        ("literals", joined(literals.map(|(_, name)| name), ", ")),
        ("shared", joined(shared, ", ")),
        ("abilities", joined(capabilities.map(|(_, name)| name), ", ")),
        (
            "requires",
            joined(required.signatures.iter().chain(required.sorts.iter()).chain(required.extensions.iter()), ", "),
        ),
        ("basis", basis(declaration)),
        ("rules", joined(declaration.rules.iter(), ", ")),
    ];
    writeln!(out, "{}: {}", declaration.name, declaration.summary)?;
    for (label, text) in rows.iter().filter(|(_, text)| !text.is_empty()) {
        writeln!(out, "  {label:11}{text}")?;
    }
    for option in declaration.options.iter() {
        let default = show_setting(option, &option.into());
        writeln!(out, "  {:11}{} = {default} ({}): {}", "option", option.name, show_range(option), option.help)?;
    }
    writeln!(out)
}

fn basis(declaration: &ModuleDeclaration) -> String {
    let basis = &declaration.basis;
    let extent = if basis.finite { "finite" } else { "infinite, so termination is not promised" };
    let symbols: String = basis.symbols.iter().map(|name| format!(" {name}")).collect();
    format!("{extent}; over ={symbols}{}", if basis.declared { " and declared symbols" } else { "" })
}

/// A name as scripts write it, with `n` for each index and `S` for each sort that it takes.
fn shape(name: &str, indices: u32, parameters: u32) -> String {
    let head = if indices == 0 { name.to_owned() } else { format!("(_ {name}{})", " n".repeat(indices as usize)) };
    if parameters == 0 { head } else { format!("({head}{})", " S".repeat(parameters as usize)) }
}

fn joined(parts: impl Iterator<Item = impl ToString>, separator: &str) -> String {
    parts.map(|part| part.to_string()).collect::<Vec<_>>().join(separator)
}
