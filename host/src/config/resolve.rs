//! Finding the modules that the settings name.

use std::path::Path;
use std::rc::Rc;

use cdsat_abi::Capabilities;

use super::schema::{Reference, Settings, TheorySetting};
use super::source::{ConfigError, Place, Source};
use super::{Choice, compatibility, newcomers, options};
use crate::modules::{Combination, Configured, Module, ModuleOrigin, Slot, SlotId, loader, stock};
use crate::syntax::suggestion;

/// The combination that `settings` describe. They were read from `top` and what it extends.
pub(super) fn combination(settings: &Settings, top: &Rc<Source>, choice: &Choice) -> Result<Combination, ConfigError> {
    let slots = settings.theories.iter().map(|theory| slot(theory, settings, choice));
    let slots = slots.collect::<Result<Vec<_>, _>>()?;
    let stays = newcomers::admit(settings, &slots, top);
    let admitted = settings.theories.iter().zip(slots).zip(stays).filter(|(_, stays)| *stays);
    let (theories, mut slots): (Vec<_>, Vec<_>) = admitted.map(|(pair, _)| pair).unzip();
    if let Some(excess) = theories.get(Combination::MAX_SLOTS) {
        let cause = format!("a combination may have at most {} theories", Combination::MAX_SLOTS);
        return Err(excess.alternatives[0].1.error(cause, "leave some out"));
    }
    refuse_stray_options(settings, &slots, top)?;

    let Some((name, place)) = &settings.leading else {
        return Err(Place { source: Rc::clone(top), offset: 0 }.error(
            "the config names no leading theory",
            "before the first section, add extends = \"default\", or leading = \"KEY\" with a key of [theories]",
        ));
    };
    let leading = leading(&slots, name, place)?;
    let combination = Combination {
        prelude: super::prelude::read(&mut slots, &settings.options)?,
        slots,
        leading,
        options: settings.host,
        bounds: settings.bounds.iter().map(|(name, bounds, _)| (name.clone(), *bounds)).collect(),
        shared: settings.shared.iter().map(|(setting, _)| setting.clone()).collect(),
    };
    compatibility::check(&combination.slots, leading).map_err(|clash| {
        let at = |&(slot, alternative): &(usize, usize)| &theories[slot].alternatives[alternative].1;
        // The line to change is one that the user wrote.
        let mut places = clash.involves_leading.then_some(place).into_iter().chain(clash.modules.iter().map(at));
        let first = places.clone().next().unwrap_or(place);
        places.find(|place| place.source.path.is_some()).unwrap_or(first).error(&clash.cause, clash.cure)
    })?;
    let holds_bounds = |configured: &Configured| configured.module.can(Capabilities::HOLDS_BOUNDS);
    if let Some((.., place)) = settings.bounds.first()
        && !combination.slot(leading).alternatives.iter().all(holds_bounds)
    {
        let cause = format!("the leading theory `{name}` does not hold bounds on sorts");
        return Err(place.error(cause, "set `leading` to one that does, such as `cardinality`, or remove the section"));
    }
    Ok(combination)
}

pub(super) fn slot(theory: &TheorySetting, settings: &Settings, choice: &Choice) -> Result<Slot, ConfigError> {
    let alternatives = theory.alternatives.iter().map(|(reference, place)| {
        let module = match (reference, choice) {
            (Reference::Linked(name), _) => linked(name, place)?,
            (&Reference::Registered(table), _) => Module { table, origin: ModuleOrigin::Linked },
            (Reference::Library { .. }, Choice::Found(found)) => {
                return Err(place.error(
                    "a config that was only found may not load a library, since that runs the library's code",
                    format_args!("if you trust it, pass --config {}", found.display()),
                ));
            }
            (Reference::Library { path, name }, _) => {
                let names = name.clone().map_or_else(|| likely_names(path, &theory.key), |name| vec![name]);
                let table = loader::load(path, &names).map_err(|error| {
                    place.error(format_args!("cannot load {}: {error}", path.display()), error.cure())
                })?;
                Module { table, origin: ModuleOrigin::Library(path.clone()) }
            }
        };
        if let (Choice::Found(found), true) = (choice, module.can(Capabilities::STARTS_PROGRAMS)) {
            return Err(place.error(
                format_args!("a config that was only found may not use `{}`, which starts a program", module.name()),
                format_args!("if you trust it, pass --config {}", found.display()),
            ));
        }
        options::configure(module, &settings.options, place)
    });
    let alternatives: Vec<Configured> = alternatives.collect::<Result<_, _>>()?;
    Ok(Slot { key: theory.key.clone(), seniority: stock::seniority(alternatives[0].module.table), alternatives })
}

fn linked(name: &str, place: &Place) -> Result<Module, ConfigError> {
    stock::find(name).map(|table| Module { table, origin: ModuleOrigin::Linked }).ok_or_else(|| {
        let known: Vec<_> = stock::all().map(|table| table.declaration.name.as_str()).collect();
        let guess = suggestion(name, known.iter().copied());
        let known = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
        place.error(
            format_args!("no module `{name}` is built into this command{guess}"),
            format_args!(
                "in a file given to --config, name a built-in module ({known}), load one with {{ path = \"FILE\" }}, \
                 or leave the theory out with false"
            ),
        )
    })
}

/// What the module in the library at `path` may be called, when the config does not say.
pub(super) fn likely_names(path: &Path, key: &str) -> Vec<String> {
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    let stem = file.split('.').next().unwrap_or_default();
    let stem = stem.strip_prefix("lib").unwrap_or(stem);
    let mut names = vec![stem.strip_prefix("cdsat_").unwrap_or(stem).to_owned(), key.to_owned()];
    names.dedup();
    names
}

/// A file may drop a module that the one it extends has options for, but not its own.
fn refuse_stray_options(settings: &Settings, slots: &[Slot], top: &Rc<Source>) -> Result<(), ConfigError> {
    let present = slots.iter().flat_map(|slot| &slot.alternatives);
    let names: Vec<_> = present.map(|configured| configured.module.name()).collect();
    let seniors = slots.iter().filter(|slot| !slot.seniority.is_newcomer).flat_map(|slot| &slot.alternatives);
    let seniors: Vec<_> = seniors.map(|configured| configured.module.name()).collect();
    for section in &settings.options {
        let is_slip = !suggestion(&section.module, seniors.iter().copied()).is_empty();
        let guess = suggestion(&section.module, names.iter().copied());
        let is_mistake = Rc::ptr_eq(&section.place.source, top) || is_slip;
        if is_mistake && !names.contains(&section.module.as_str()) {
            return Err(section.place.error(
                format_args!("no module `{}` is in the combination{guess}", section.module),
                format_args!("remove the section, or name one of: {}", names.join(", ")),
            ));
        }
    }
    Ok(())
}

fn leading(slots: &[Slot], name: &str, place: &Place) -> Result<SlotId, ConfigError> {
    Combination::find_slot(slots, name).ok_or_else(|| {
        let guess = suggestion(name, slots.iter().map(|slot| slot.key.as_str()));
        place.error(
            format_args!("the leading theory `{name}` is not in the combination{guess}"),
            "add it under [theories], or set `leading` to one of the keys there",
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_library_is_searched_by_its_stem_and_then_by_its_key() {
        assert_eq!(likely_names(Path::new("a.b/libcdsat_fast.so.1"), "maps"), ["fast", "maps"]);
        assert_eq!(likely_names(Path::new("maps.dll"), "maps"), ["maps"]);
    }
}
