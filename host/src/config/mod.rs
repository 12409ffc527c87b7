//! From a TOML file to a combination that can work, or to the reason why it cannot.

mod around;
mod compatibility;
mod discovery;
mod entry;
mod host_options;
mod newcomers;
mod options;
mod prelude;
mod print;
mod requirements;
mod resolve;
mod schema;
mod shared;
mod sorts;
mod source;

pub(crate) use around::load_around;
pub(crate) use discovery::Choice;
pub(crate) use options::{show_range, show_setting};
pub(crate) use print::print;
pub(crate) use source::ConfigError;

use crate::modules::Combination;
use cdsat_abi::ModuleTable;

/// Reads the chosen config and loads the libraries that it names. The `registered` modules can be
/// named as built-in ones are, and each that is not becomes a theory of its own.
pub(crate) fn load(choice: &Choice, registered: &[&'static ModuleTable]) -> Result<Combination, ConfigError> {
    tracing::debug!(config = choice.describe(), "reading");
    let source = choice.read()?;
    let mut settings = schema::Settings::read(&source)?;
    registered.iter().for_each(|table| settings.register(table, &source));
    resolve::combination(&settings, &source, choice)
}
