//! Where theory modules come from, and which of them work together.

mod combination;
mod configure;
mod image;
mod inspect;
pub(crate) mod loader;
mod module;
mod seniority;
pub(crate) mod stock;

pub(crate) use crate::options::Plan;
pub(crate) use combination::{
    Combination, Configured, OptionSetting, Prelude, SharedMeaning, SharedSetting, Slot, SlotId,
};
pub(crate) use module::{Module, ModuleOrigin};
pub(crate) use seniority::Seniority;
