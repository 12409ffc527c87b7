//! Whether each module has what it says that it needs.

use super::compatibility::Clash;
use crate::modules::{Module, Slot};

/// What is lacking, and what the user can do about it.
type Lack = (String, &'static str);

pub(super) fn check(slots: &[Slot]) -> Result<(), Clash> {
    for (index, slot) in slots.iter().enumerate() {
        for (alternative, configured) in slot.alternatives.iter().enumerate() {
            let module = &configured.module;
            if let Some((lack, cure)) = missing_requirement(module, slots).or_else(|| dangling_alias(module)) {
                let cause = format!("the module `{}` {lack}", module.name());
                return Err(Clash { cause, cure, modules: vec![(index, alternative)], involves_leading: false });
            }
        }
    }
    Ok(())
}

fn missing_requirement(module: &Module, slots: &[Slot]) -> Option<Lack> {
    const ADD: &str = "add a theory that has it; `cdsat module list` shows which do";
    let required = module.requirements();
    let modules = || slots.iter().map(Slot::first);
    for extension in required.extensions.iter() {
        if !cdsat_abi::EXTENSIONS.contains(&extension.as_str()) {
            let lack = format!("requires the extension {extension}, which this release does not have");
            return Some((lack, "use a later release of cdsat, or an earlier one of the module"));
        }
    }
    for &signature in required.signatures.iter() {
        if modules().all(|other| other.signature().name != signature) {
            return Some((format!("requires the signature {signature}, which no theory of the config has"), ADD));
        }
    }
    for &sort in required.sorts.iter() {
        let has_it = |other: &Module| {
            other.signature().sorts.iter().any(|declared| declared.name == sort)
                || other.sort_aliases().iter().any(|alias| alias.name == sort)
        };
        if sort != "Bool" && !modules().any(has_it) {
            return Some((format!("requires the sort `{sort}`, which no theory of the config has"), ADD));
        }
    }
    None
}

fn dangling_alias(module: &Module) -> Option<Lack> {
    let sorts = module.signature().sorts;
    let alias = module.sort_aliases().iter().find(|alias| {
        let shape = (alias.sort, alias.indices.len(), 0);
        sorts.iter().all(|sort| (sort.name, sort.indices as usize, sort.parameters) != shape)
    })?;
    let (name, sort, count) = (alias.name, alias.sort, alias.indices.len());
    let lack = format!("has the alias `{name}`, but no sort `{sort}` that takes {count} indices and no sorts");
    Some((lack, "correct the alias, and rebuild the module"))
}
