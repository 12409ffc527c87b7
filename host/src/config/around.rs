//! The combination in which one library is checked.

use std::path::Path;
use std::rc::Rc;

use cdsat_abi::{Capabilities, ModuleTable};

use super::schema::{Reference, Settings, TheorySetting};
use super::source::{ConfigError, Place};
use super::{Choice, resolve};
use crate::modules::{Combination, Plan, SlotId, loader};

/// The chosen combination with the module of the library at `path`, and the slot that this has to
/// itself: that of the theory with its signature, or else a new one.
pub(crate) fn load_around(
    choice: &Choice,
    path: &Path,
    name: Option<&str>,
) -> Result<(Combination, SlotId), ConfigError> {
    let source = choice.read()?;
    let mut settings = Settings::read(&source)?;
    // The system would look for a bare file name along its library path.
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let (name, table) = find(&settings, &path, name)?;

    let mut position = settings.theories.len();
    for (index, theory) in settings.theories.iter().enumerate() {
        let slot = resolve::slot(theory, &settings, choice)?;
        if slot.first().signature().name == table.signature.declaration.name {
            let replaced = slot.alternatives.iter().map(|configured| configured.module.name());
            let replaced: Vec<_> = replaced.filter(|&other| other != table.declaration.name.as_str()).collect();
            settings.options.retain(|section| !replaced.contains(&section.module.as_str()));
            position = index;
            break;
        }
    }
    let place = Place { source: Rc::clone(&source), offset: 0 };
    if position == settings.theories.len() {
        settings.theories.push(TheorySetting { key: table.declaration.name.to_string(), alternatives: Vec::new() });
    }
    settings.theories[position].alternatives = vec![(Reference::Library { path, name: Some(name) }, place.clone())];
    if table.declaration.capabilities.contains(Capabilities::NEEDS_MODEL_FIRST) {
        settings.host.search.plan = Plan::ModelFirst;
    }
    // Only as the leader would it have anything to do.
    if table.declaration.capabilities.contains(Capabilities::KNOWS_EVERY_SORT) {
        settings.leading = Some((settings.theories[position].key.clone(), place));
    }
    let combination = resolve::combination(&settings, &source, choice)?;
    // A theory before it may have been left out.
    let slot = combination.slots.iter().rposition(|slot| slot.key == settings.theories[position].key);
    Ok((combination, SlotId(slot.expect("what the top file names stays") as u8)))
}

/// The module, and the name that it is exported under: the one given, or one that a config would lead to.
fn find(settings: &Settings, path: &Path, name: Option<&str>) -> Result<(String, &'static ModuleTable), ConfigError> {
    let configured = settings.theories.iter().find_map(|theory| {
        theory.alternatives.iter().find_map(|(reference, _)| match reference {
            Reference::Library { path: other, name } if other.canonicalize().ok()? == path.canonicalize().ok()? => {
                Some(name.clone().map_or_else(|| resolve::likely_names(path, &theory.key), |name| vec![name]))
            }
            _ => None,
        })
    });
    let by_file = || resolve::likely_names(path, "").into_iter().take(1).collect();
    let names: Vec<String> = name.map(|name| vec![name.to_owned()]).or(configured).unwrap_or_else(by_file);
    let exported =
        names.iter().find_map(|name| Some((name.clone(), loader::load(path, std::slice::from_ref(name)).ok()?)));
    exported.map_or_else(|| loader::load(path, &names).map(|table| (names[0].clone(), table)), Ok).map_err(|error| {
        let cure = match error {
            loader::LoadError::Missing => "build the library, or correct the path",
            loader::LoadError::NoEntry(_) => "pass --name with the name that `export_module!` was given",
            _ => error.cure(),
        };
        ConfigError { cause: format!("cannot load {}: {error}", path.display()), cure: cure.to_owned() }
    })
}
