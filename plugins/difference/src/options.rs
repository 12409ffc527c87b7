//! The heuristics, as keys under `[options.difference]`.

cdsat_plugin_api::declare_options! {
    pub(crate) struct Options {
        dense_limit "dense-limit": usize (0..=10_000) = 600,
            "Keep the distances between all pairs of unknowns only if there are at most this many";
        dense_after "dense-after": u64 (0..=u32::MAX as u64) = 50,
            "Start keeping those distances once a check has met this many negative cycles, and few other conflicts";
        suggest_phases "suggest-phases": bool = true,
            "Without those distances, decide an atom the way the current solution has it";
    }
}
