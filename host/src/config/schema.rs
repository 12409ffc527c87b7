//! The keys of a config, and how a file overrides the one that it extends.
//!
//! Nothing here looks at a module, so an entry that is overridden need not be available.

use std::path::PathBuf;
use std::rc::Rc;
use std::{fs, io};

use cdsat_abi::{Bounds, ModuleTable};
use toml::de::DeValue;

use super::entry::{Entry, entries, parse};
use super::source::{ConfigError, Place, Source};
use super::{host_options, shared, sorts};
use crate::modules::{SharedSetting, stock};
use crate::options::{Options, sections};
use crate::syntax::suggestion;

/// A module as a config names it.
pub(super) enum Reference {
    Linked(String),
    Registered(&'static ModuleTable),
    Library { path: PathBuf, name: Option<String> },
}

/// One key of `[theories]`, with its alternatives in order. There is at least one.
pub(super) struct TheorySetting {
    pub(super) key: String,
    pub(super) alternatives: Vec<(Reference, Place)>,
}

impl TheorySetting {
    /// Whether it is there only because the default has grown since the first release.
    fn is_new_in_default(&self) -> bool {
        self.alternatives[0].1.source.path.is_none() && !stock::is_first_key(&self.key)
    }

    fn names_linked(&self, test: impl Fn(&str) -> bool) -> bool {
        self.alternatives.iter().any(|(reference, _)| matches!(reference, Reference::Linked(name) if test(name)))
    }
}

/// The value of an option, before it is checked against a declaration.
pub(super) enum Scalar {
    Flag(bool),
    Integer(i64),
    Text(String),
}

/// One key of an `[options.MODULE]` section.
pub(super) struct OptionEntry {
    pub(super) key: String,
    pub(super) value: Scalar,
    pub(super) place: Place,
}

/// One `[options.MODULE]` section.
pub(super) struct OptionSection {
    pub(super) module: String,
    pub(super) settings: Vec<OptionEntry>,
    pub(super) place: Place,
}

/// What a file and those that it extends say together.
#[derive(Default)]
pub(super) struct Settings {
    pub(super) leading: Option<(String, Place)>,
    pub(super) theories: Vec<TheorySetting>,
    /// Later sections override earlier ones.
    pub(super) options: Vec<OptionSection>,
    pub(super) shared: Vec<(SharedSetting, Place)>,
    /// By the name of a declared sort.
    pub(super) bounds: Vec<(String, Bounds, Place)>,
    pub(super) host: Options,
}

impl Settings {
    pub(super) fn read(source: &Rc<Source>) -> Result<Self, ConfigError> {
        let mut settings = Self::default();
        settings.apply(source, &mut Vec::new())?;
        // A build that lists its features has none of the modules that came later.
        let is_absent = |name: &str| stock::find(name).is_none();
        settings.theories.retain(|theory| !(theory.is_new_in_default() && theory.names_linked(is_absent)));
        Ok(settings)
    }

    pub(super) fn register(&mut self, table: &'static ModuleTable, top: &Rc<Source>) {
        let name = table.declaration.name.as_str();
        self.theories.retain(|theory| !(theory.is_new_in_default() && theory.names_linked(|linked| linked == name)));
        let mut references = self.theories.iter_mut().flat_map(|theory| &mut theory.alternatives);
        match references.find(|(reference, _)| matches!(reference, Reference::Linked(linked) if linked == name)) {
            Some((reference, _)) => *reference = Reference::Registered(table),
            None => self.theories.push(TheorySetting {
                key: name.to_owned(),
                alternatives: vec![(Reference::Registered(table), Place { source: Rc::clone(top), offset: 0 })],
            }),
        }
    }

    /// Applies what `source` extends, then `source`. `chain` holds the files on the way here.
    fn apply(&mut self, source: &Rc<Source>, chain: &mut Vec<PathBuf>) -> Result<(), ConfigError> {
        let table = parse(source)?;
        let entries = entries(&table, source);
        if let Some(entry) = entries.iter().find(|entry| entry.key == "extends") {
            self.apply(&extended(entry, chain)?, chain)?;
        }
        for entry in entries {
            match entry.key {
                "extends" => {}
                "leading" => self.leading = Some((entry.string("leading = \"KEY\"")?.to_owned(), entry.place)),
                "theories" => entry.table("[theories]")?.iter().try_for_each(|entry| self.set_theory(entry))?,
                "options" => {
                    for section in entry.table("[options.MODULE]")? {
                        self.options.push(option_section(section)?);
                    }
                }
                "shared" => entry.members().iter().try_for_each(|section| shared::add(&mut self.shared, section))?,
                "sorts" => {
                    entry
                        .table("[sorts.NAME]")?
                        .iter()
                        .try_for_each(|sort| sorts::set_bounds(&mut self.bounds, sort))?;
                }
                key if sections().contains(&key) => host_options::read(&entry, &mut self.host)?,
                _ => {
                    let keys = ["extends", "leading", "theories", "options", "shared", "sorts"];
                    return Err(entry.unknown(&[&keys[..], &sections()].concat()));
                }
            }
        }
        Ok(())
    }

    fn set_theory(&mut self, entry: &Entry) -> Result<(), ConfigError> {
        let was_inherited = self.theories.iter().any(|theory| theory.key == entry.key);
        // The file may be older than the default's use of this key, and then it counts on coming last.
        self.theories.retain(|theory| !(theory.key == entry.key && theory.is_new_in_default()));
        let existing = self.theories.iter().position(|theory| theory.key == entry.key);
        if entry.value.as_bool() == Some(false) {
            // Leaving out what is not there is harmless, unless it is a slip for what is.
            let known = self.theories.iter().filter(|theory| !theory.is_new_in_default());
            let guess = suggestion(entry.key, known.map(|theory| theory.key.as_str()));
            if !was_inherited && !guess.is_empty() {
                let cause = format!("there is no theory `{}` to leave out{guess}", entry.key);
                return Err(entry.place.error(cause, "correct the key, or remove the line"));
            }
            self.theories.retain(|theory| theory.key != entry.key);
            return Ok(());
        }
        let members = entry.members().into_iter();
        let alternatives = members.map(|member| Ok((reference(&member)?, member.place)));
        let theory = TheorySetting {
            key: entry.key.to_owned(),
            alternatives: alternatives.collect::<Result<_, ConfigError>>()?,
        };
        if theory.alternatives.is_empty() {
            let cause = format!("`{}` lists no module", entry.key);
            return Err(entry.place.error(cause, "name one, or write false to leave the theory out"));
        }
        match existing {
            Some(index) => self.theories[index] = theory,
            None => self.theories.push(theory),
        }
        Ok(())
    }
}

fn extended(entry: &Entry, chain: &mut Vec<PathBuf>) -> Result<Rc<Source>, ConfigError> {
    let name = entry.string("extends = \"default\"")?;
    if name == "default" {
        return Ok(Source::embedded());
    }
    let path = entry.place.source.resolve(name);
    let unreadable = |error: io::Error| {
        let cause = format!("cannot read {}: {error}", path.display());
        entry.place.error(cause, "extend \"default\", or a file whose path is relative to this one")
    };
    let identity = fs::canonicalize(&path).map_err(unreadable)?;
    if !identity.is_file() {
        return Err(unreadable(io::Error::other("it is not a regular file")));
    }
    if chain.contains(&identity) {
        let cause = format!("{} extends itself", path.display());
        return Err(entry.place.error(cause, "end the chain with \"default\", or with a file that extends nothing"));
    }
    chain.push(identity);
    Source::read(&path).map_err(unreadable)
}

fn reference(entry: &Entry) -> Result<Reference, ConfigError> {
    const LIBRARY: &str = "{ path = \"libmodule.so\" }";
    let fields = match entry.value {
        DeValue::String(name) => return Ok(Reference::Linked(name.to_string())),
        DeValue::Table(_) => entry.table(LIBRARY)?,
        _ => {
            let expected = "a module's name, a library, a list of those, or false";
            return Err(entry.mismatch(expected, &format!("\"NAME\" or {LIBRARY}")));
        }
    };
    let (mut path, mut name) = (None, None);
    for field in fields {
        match field.key {
            "path" => path = Some(field.place.source.resolve(field.string(LIBRARY)?)),
            "name" => name = Some(field.string("name = \"NAME\"")?.to_owned()),
            _ => return Err(field.unknown(&["path", "name"])),
        }
    }
    let path =
        path.ok_or_else(|| entry.place.error("this library has no `path`", format!("write it like {LIBRARY}")))?;
    Ok(Reference::Library { path, name })
}

fn option_section(section: Entry) -> Result<OptionSection, ConfigError> {
    let mut settings = Vec::new();
    for entry in section.table("[options.MODULE]")? {
        let value = match entry.value {
            DeValue::Boolean(flag) => Scalar::Flag(*flag),
            DeValue::String(text) => Scalar::Text(text.to_string()),
            DeValue::Integer(_) => Scalar::Integer(entry.integer("1")?),
            _ => return Err(entry.mismatch("a Boolean, an integer or a string", "its default in `cdsat module list`")),
        };
        settings.push(OptionEntry { key: entry.key.to_owned(), value, place: entry.place });
    }
    Ok(OptionSection { module: section.key.to_owned(), settings, place: section.place })
}
