//! A combination as a config file that stands alone.

use std::io::{self, Write};

use super::{Choice, host_options, show_setting};
use crate::modules::{Combination, Module, ModuleOrigin, SharedMeaning};

/// Writes `combination` with every option spelled out. Read back, it gives the same combination.
pub(crate) fn print(combination: &Combination, choice: &Choice, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "# From {}.", choice.describe())?;
    writeln!(out, "leading = {}\n\n[theories]", string(&combination.slot(combination.leading).key))?;
    for slot in &combination.slots {
        let references: Vec<_> = slot.alternatives.iter().map(|configured| reference(&configured.module)).collect();
        match references.as_slice() {
            [only] => writeln!(out, "{} = {only}", key(&slot.key))?,
            _ => writeln!(out, "{} = [{}]", key(&slot.key), references.join(", "))?,
        }
    }
    let mut printed = Vec::new();
    for configured in combination.slots.iter().flat_map(|slot| &slot.alternatives) {
        let name = configured.module.name();
        if configured.options.is_empty() || printed.contains(&name) {
            continue;
        }
        printed.push(name);
        writeln!(out, "\n[options.{}]", key(name))?;
        for (option, setting) in configured.module.declaration().options.iter().zip(&configured.options) {
            writeln!(out, "{} = {}", key(option.name.as_str()), show_setting(option, setting))?;
        }
    }
    for setting in &combination.shared {
        let sorts: Vec<_> = setting.sorts.iter().map(|sort| string(sort)).collect();
        writeln!(out, "\n[[shared]]\npredicate = {}\nsorts = [{}]", string(&setting.predicate), sorts.join(", "))?;
        match &setting.meaning {
            SharedMeaning::By(theory) => writeln!(out, "by = {}", string(theory))?,
            SharedMeaning::Definition(text) => writeln!(out, "definition = {}", string(text))?,
        }
    }
    for (name, bounds) in &combination.bounds {
        writeln!(out, "\n[sorts.{}]\nmin = {}", key(name), bounds.least)?;
        cdsat_abi::Cardinality(bounds.most).count().map_or(Ok(()), |most| writeln!(out, "max = {most}"))?;
    }
    host_options::print(&combination.options, out)
}

fn reference(module: &Module) -> String {
    let name = string(module.name());
    match &module.origin {
        ModuleOrigin::Linked => name,
        ModuleOrigin::Library(path) => format!("{{ path = {}, name = {name} }}", string(&path.to_string_lossy())),
    }
}

fn string(text: &str) -> String {
    toml::Value::from(text).to_string()
}

fn key(text: &str) -> String {
    let bare = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
    if bare { text.to_owned() } else { string(text) }
}
