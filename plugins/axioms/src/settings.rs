//! How eagerly to instantiate: the config's options, and Z3's where the script has set them.

use cdsat_plugin_api::Terms;

/// Whatever the script allows, dearer instances than this wait until the theories have had their say.
const MOST_EAGER: u32 = 10;

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    /// Whether to look for a model once matching is exhausted. A verifier wants its `unknown` at once.
    pub(crate) seeks_models: bool,
    pub(crate) matches: bool,
    /// An instance up to this cost is made as soon as it matches.
    pub(crate) eager_cost: u32,
    /// One up to this cost is made at a final check.
    pub(crate) lazy_cost: u32,
    pub(crate) max_instances: u64,
}

impl Settings {
    pub(crate) fn new(max_instances: u64, max_generation: u32) -> Self {
        let eager_cost = MOST_EAGER.min(max_generation);
        Self { seeks_models: true, matches: true, eager_cost, lazy_cost: max_generation, max_instances }
    }

    /// With what the script has set in their place.
    pub(crate) fn under_script(self, terms: &Terms) -> Self {
        let cost = |name: &str| terms.setting::<f64>(name).map(|cost| cost as u32);
        let eager_cost = cost("smt.qi.eager_threshold").unwrap_or(self.eager_cost);
        let lazy_cost = cost("smt.qi.lazy_threshold").unwrap_or(self.lazy_cost).max(eager_cost);
        let seeks_models = terms.setting("smt.mbqi").unwrap_or(true);
        let max_instances = if seeks_models { self.max_instances } else { u64::MAX };
        Self {
            seeks_models,
            matches: terms.setting("smt.ematching").unwrap_or(true),
            eager_cost: eager_cost.min(MOST_EAGER),
            lazy_cost,
            max_instances: terms.setting("smt.qi.max_instances").unwrap_or(max_instances),
        }
    }
}
