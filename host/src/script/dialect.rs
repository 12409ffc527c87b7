//! Where Z3 departs from the standard, and the words in which its clients expect to hear of `unknown`.

use super::Session;
use crate::limits::{INTERRUPTED, MEMOUT, RESOURCE_LIMIT, TIMEOUT};

/// Whose replies to give where they differ.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Dialect {
    /// The SMT-LIB standard's
    #[default]
    Standard,
    /// Z3's
    Z3,
}

/// Z3's word for the limit that is the `reason` for `unknown`, if a limit is.
pub(super) fn z3_word_for_limit(reason: &str) -> Option<&'static str> {
    match reason {
        TIMEOUT => Some("timeout"),
        MEMOUT => Some("memout"),
        INTERRUPTED => Some("canceled"),
        RESOURCE_LIMIT => Some("max. resource limit exceeded"),
        _ => None,
    }
}

impl Session {
    pub(super) fn set_dialect(&mut self, dialect: Dialect) {
        self.dialect = dialect;
        if dialect == Dialect::Z3 {
            self.options.expects_z3 = true;
            self.solver.terms_mut().set_setting("dialect", "z3");
        }
    }

    /// What `:reason-unknown` says of `reason`. Z3's clients compare the whole text, so they get no detail.
    pub(super) fn reason_for_client(&self, reason: &str) -> String {
        match (z3_word_for_limit(reason), self.options.expects_z3) {
            (Some(word), true) => word.to_owned(),
            (None, true) if self.solver.terms().has_quantifiers() => "(incomplete quantifiers)".to_owned(),
            (None, true) => "incomplete".to_owned(),
            (_, false) => reason.to_owned(),
        }
    }
}
