//! `set-option` and `get-option`.

mod table;

use std::collections::BTreeMap;
use std::time::Duration;

use super::channels::Channel;
use super::commands::Call;
use super::{Outcome, Reply, Session};
use crate::syntax::{Kind, QuotedString};
use table::{Effect, Form, Origin, Row};

/// One unit of Z3's `:rlimit`, in ticks. `docs/clients.md` has the measurement.
pub(super) const TICKS_PER_RLIMIT: u64 = 20;

/// The options that the front end acts on. The seed and the limits are the solver's.
pub(super) struct Options {
    pub(super) print_success: bool,
    pub(super) global_declarations: bool,
    pub(super) produce_cores: bool,
    pub(super) minimal_cores: bool,
    pub(super) produce_assertions: bool,
    pub(super) is_compliant: bool,
    pub(super) dumps_models: bool,
    pub(super) prints_one_line: bool,
    /// The client has set an option that only Z3 has.
    pub(super) expects_z3: bool,
    pub(super) regular: Channel,
    diagnostic: Channel,
    /// The value that each option was last given, and how many settings came before that.
    given: BTreeMap<String, (u64, String)>,
    settings: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            print_success: false,
            global_declarations: false,
            produce_cores: false,
            minimal_cores: false,
            produce_assertions: false,
            is_compliant: false,
            dumps_models: false,
            prints_one_line: false,
            expects_z3: false,
            regular: Channel::standard("stdout"),
            diagnostic: Channel::standard("stderr"),
            given: BTreeMap::new(),
            settings: 0,
        }
    }
}

impl Options {
    fn remember(&mut self, name: &str, value: &str) {
        self.settings += 1;
        self.given.insert(name.to_owned(), (self.settings, value.to_owned()));
    }

    fn last_given(&self, name: &str) -> Option<&str> {
        self.given.get(name).map(|(_, value)| value.as_str())
    }

    /// The settings that would bring other options to this state. Order matters, as some options set others.
    pub(super) fn history(&self) -> Vec<(String, String)> {
        let mut history: Vec<_> = self.given.iter().collect();
        history.sort_by_key(|(_, (order, _))| *order);
        history.into_iter().map(|(name, (_, value))| (name.clone(), value.clone())).collect()
    }
}

impl Session {
    pub(super) fn set_option(&mut self, call: Call) -> Outcome {
        // An option with no value is another solver's, or else gets the error for a wrong value.
        let [keyword, value] = match call.arguments() {
            Ok([keyword]) => [keyword; 2],
            Err(_) => call.arguments()?,
        };
        let keyword = call.keyword(keyword)?;
        let is_channel = |row: &Row| matches!(row.effect, Effect::Channel(_));
        let wants_string = table::find(&table::normal_name(keyword)).is_some_and(is_channel);
        let text = match value.kind() {
            Kind::String(name) if wants_string => call.names.text(name).to_owned(),
            _ if wants_string => return Err(value.error("expected a string")),
            Kind::Symbol(name) => call.names.text(name).to_owned(),
            _ => value.show(call.names),
        };
        let is_supported = self.apply_option(keyword, &text).map_err(|cause| value.error(cause))?;
        Ok(if is_supported { Reply::Success } else { Reply::Ignored })
    }

    /// Returns whether the option, with this value, is supported.
    pub(super) fn apply_option(&mut self, keyword: &str, value: &str) -> Result<bool, String> {
        let name = table::normal_name(keyword);
        let Some(row) = table::find(&name) else {
            let is_tuning = table::is_z3_tuning(&name);
            if is_tuning {
                self.options.expects_z3 = true;
                self.options.remember(&name, value);
            }
            return Ok(is_tuning);
        };
        let budget = &mut self.solver.settings_mut().budget;
        match row.effect {
            Effect::Flag(flag) => *flag(&mut self.options) = truth(value)?,
            Effect::Channel(channel) => *channel(&mut self.options) = Channel::open(value, self.allows_files)?,
            Effect::Seed => self.solver.set_seed(numeral(value)?),
            Effect::Timeout => budget.timeout = limit(value)?.map(Duration::from_millis),
            Effect::Ticks => budget.ticks = limit(value)?,
            Effect::ResourceLimit => budget.ticks = limit(value)?.map(|units| units.saturating_mul(TICKS_PER_RLIMIT)),
            // A script may tighten the limit of the command line, but not lift it.
            Effect::Megabytes => {
                let bytes = limit(value)?.map(|megabytes| megabytes.saturating_mul(1 << 20));
                budget.resident_bytes = bytes.into_iter().chain(budget.resident_bytes).min();
            }
            Effect::Compliance => {
                self.options.is_compliant = truth(value)?;
                self.options.print_success |= self.options.is_compliant;
            }
            Effect::ForModules(form, _) => {
                check(form, value)?;
                self.solver.terms_mut().set_setting(row.names[0], value);
            }
            Effect::Needless(form, _) => check(form, value)?,
            Effect::Lacking if truth(value)? => return Ok(false),
            Effect::Lacking => {}
        }
        self.options.expects_z3 |= row.origin == Origin::Z3;
        self.options.remember(row.names[0], value);
        Ok(true)
    }

    pub(super) fn get_option(&mut self, call: Call) -> Outcome {
        let [keyword] = call.arguments()?;
        let name = table::normal_name(call.keyword(keyword)?);
        let (settings, options) = (self.solver.settings_mut(), &mut self.options);
        let Some(row) = table::find(&name) else {
            return Ok(Reply::Text(options.last_given(&name).unwrap_or("unsupported").to_owned()));
        };
        Ok(Reply::Text(match row.effect {
            Effect::Flag(flag) => flag(options).to_string(),
            Effect::Channel(channel) => QuotedString(&channel(options).name).to_string(),
            Effect::Seed => settings.seed.to_string(),
            Effect::Timeout => settings.budget.timeout.unwrap_or_default().as_millis().to_string(),
            Effect::Ticks => settings.budget.ticks.unwrap_or(0).to_string(),
            Effect::ResourceLimit => settings.budget.ticks.unwrap_or(0).div_ceil(TICKS_PER_RLIMIT).to_string(),
            Effect::Megabytes => (settings.budget.resident_bytes.unwrap_or(0) >> 20).to_string(),
            Effect::Compliance => options.is_compliant.to_string(),
            Effect::ForModules(_, default) | Effect::Needless(_, default) => {
                options.last_given(row.names[0]).unwrap_or(default).to_owned()
            }
            Effect::Lacking => false.to_string(),
        }))
    }
}

fn truth(value: &str) -> Result<bool, String> {
    value.parse().map_err(|_| "expected true or false".to_owned())
}

fn numeral(value: &str) -> Result<u64, String> {
    if value.is_empty() || !value.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("expected a numeral".into());
    }
    value.parse().map_err(|_| "the numeral is too large: it must be below 2^64".to_owned())
}

/// A limit of 0 is none.
fn limit(value: &str) -> Result<Option<u64>, String> {
    numeral(value).map(|limit| (limit > 0).then_some(limit))
}

fn check(form: Form, value: &str) -> Result<(), String> {
    match form {
        Form::Flag => truth(value).map(drop),
        Form::Numeral => numeral(value).map(drop),
        Form::Number if value.parse::<f64>().is_ok_and(f64::is_finite) => Ok(()),
        Form::Number => Err("expected a number".into()),
    }
}
