//! The modules in force, as a config names them.

use super::{Module, Seniority};
use crate::options::{Options, Plan};
use cdsat_abi::{Bounds, Capabilities, OptionDeclaration};

/// A position in [`Combination::slots`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SlotId(pub(crate) u8);

impl SlotId {
    pub(crate) fn index(self) -> usize {
        self.0.into()
    }
}

/// The setting of one option: `number` for flags and integers, `text` for text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OptionSetting {
    pub(crate) number: i64,
    pub(crate) text: String,
}

impl From<&OptionDeclaration> for OptionSetting {
    fn from(option: &OptionDeclaration) -> Self {
        Self { number: option.default.number, text: option.default.text.as_str().to_owned() }
    }
}

/// A module with a setting for each of its declared options.
#[derive(Clone)]
pub(crate) struct Configured {
    pub(crate) module: Module,
    pub(crate) options: Vec<OptionSetting>,
}

impl From<Module> for Configured {
    fn from(module: Module) -> Self {
        Self { options: module.declaration().options.iter().map(OptionSetting::from).collect(), module }
    }
}

/// One theory: a key under `[theories]`.
#[derive(Clone)]
pub(crate) struct Slot {
    pub(crate) key: String,
    /// Never empty. All declare one signature, and the first that accepts a problem solves it.
    pub(crate) alternatives: Vec<Configured>,
    /// That of the first alternative.
    pub(crate) seniority: Seniority,
}

impl Slot {
    /// The module whose signature stands for all the alternatives.
    pub(crate) fn first(&self) -> &Module {
        &self.alternatives[0].module
    }

    /// The names of its commands and binding forms, each with whether it is junior.
    pub(crate) fn words(&self) -> impl Iterator<Item = (&'static str, bool)> + use<> {
        let Seniority { commands, forms, .. } = self.seniority;
        let lists = self
            .first()
            .syntax()
            .into_iter()
            .flat_map(move |syntax| [(syntax.commands, commands), (syntax.forms, forms)]);
        lists.flat_map(|(list, seniors)| {
            list.as_slice().iter().enumerate().map(move |(code, word)| (word.as_str(), code >= seniors))
        })
    }
}

/// What the config says a shared predicate means at some sorts. Its terms are still text.
#[derive(Clone)]
pub(crate) struct SharedSetting {
    pub(crate) predicate: String,
    pub(crate) sorts: Vec<String>,
    pub(crate) meaning: SharedMeaning,
    /// The file and line, and the text of that line, for an error.
    pub(crate) place: (String, String),
}

#[derive(Clone)]
pub(crate) enum SharedMeaning {
    /// A key of `[theories]`.
    By(String),
    /// Parameters and a body, as in `define-shared`.
    Definition(String),
}

/// Declarations and axioms that come before every script.
#[derive(Clone)]
pub(crate) struct Prelude {
    pub(crate) path: String,
    pub(crate) text: String,
    /// Where the config names it, as for [`SharedSetting`].
    pub(crate) place: (String, String),
}

/// A combination that the config reader has found workable.
#[derive(Clone)]
pub(crate) struct Combination {
    /// At most [`Self::MAX_SLOTS`], in the order that they propagate and check.
    pub(crate) slots: Vec<Slot>,
    pub(crate) leading: SlotId,
    pub(crate) options: Options,
    /// By the name of a declared sort.
    pub(crate) bounds: Vec<(String, Bounds)>,
    pub(crate) shared: Vec<SharedSetting>,
    pub(crate) prelude: Option<Prelude>,
}

impl Combination {
    /// Whether the config, or one of its alternatives, asks for that plan.
    pub(crate) fn may_be_model_first(&self) -> bool {
        let mut alternatives = self.slots.iter().flat_map(|slot| &slot.alternatives);
        self.options.search.plan == Plan::ModelFirst
            || alternatives.any(|one| one.module.can(Capabilities::NEEDS_MODEL_FIRST))
    }

    /// The search keeps a set of slots in one word for each variable.
    pub(crate) const MAX_SLOTS: usize = 32;

    pub(crate) fn slot(&self, id: SlotId) -> &Slot {
        &self.slots[id.index()]
    }

    pub(crate) fn slot_ids(&self) -> impl Iterator<Item = SlotId> + use<> {
        (0..self.slots.len() as u8).map(SlotId)
    }

    /// The slots in the order that they are offered a literal.
    pub(crate) fn newcomers_last(&self) -> impl Iterator<Item = SlotId> + use<> {
        let is_newcomer = |id: &SlotId| self.slot(*id).seniority.is_newcomer;
        let mut order: smallvec::SmallVec<[SlotId; Self::MAX_SLOTS]> =
            self.slot_ids().filter(|id| !is_newcomer(id)).collect();
        order.extend(self.slot_ids().filter(is_newcomer));
        order.into_iter()
    }

    /// The slot that has `name` as its key, or else as the name of a module.
    pub(crate) fn find_slot(slots: &[Slot], name: &str) -> Option<SlotId> {
        let by_key = slots.iter().position(|slot| slot.key == name);
        let holds = |slot: &Slot| slot.alternatives.iter().any(|configured| configured.module.name() == name);
        by_key.or_else(|| slots.iter().position(holds)).map(|index| SlotId(index as u8))
    }

    /// The slot that takes quantified formulas.
    pub(crate) fn quantifier(&self) -> Option<SlotId> {
        let takes = |module: &Module| module.can(Capabilities::QUANTIFIES) && !module.signature().symbols.is_empty();
        self.slot_ids().find(|&id| takes(self.slot(id).first()))
    }

    /// The one slot that owns declared sorts and functions.
    pub(crate) fn owner_of_declared(&self) -> Option<SlotId> {
        self.slot_ids().find(|&id| self.slot(id).first().can(Capabilities::OWNS_DECLARED))
    }
}
