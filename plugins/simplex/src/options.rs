//! The heuristics, as keys under `[options.simplex]`.

cdsat_plugin_api::declare_options! {
    pub(crate) struct Options {
        primal_after "primal-after": u32 = 10,
            "Switch to the primal method once variables have left the basis again this often in one check";
        bland_after "bland-after": u32 = 100,
            "In the primal method, follow Bland's rule after this many steps in a row of length zero";
        idle_limit "idle-limit": u32 = 16,
            "Stop maintaining a row after this many updates without a bound on its variable";
        propagation_length "propagation-length": u32 = 12,
            "Derive bounds from rows of at most this many variables; 0 turns that off";
        propagation_column "propagation-column": u32 = 64,
            "Derive no bounds from a new bound on a variable that is in more rows than this";
        suggest_phases "suggest-phases": bool = true,
            "Decide an atom the way the current assignment has it";
        lazy_disequalities "lazy-disequalities": bool = true,
            "Choose a side for a disequality of integers or beside shared terms only once it has been violated";
        cube_test "cube-test": bool = true,
            "Look for an integer solution at the centre of a unit cube";
        gomory_period "gomory-period": u32 = 4,
            "Try a Gomory cut at one in this many fractional assignments; 0 turns that off";
        proof_period "proof-period": u32 = 4,
            "Try a cut from a proof at one in this many fractional assignments; 0 turns that off";
        cut_growth "cut-growth": u32 = 32,
            "Drop a cut with a coefficient over this many times the greatest of the problem";
        confine_after "confine-after": u32 = 64,
            "Confine an unbounded unknown to a growing box after this many branches on it; 0 turns that off";
        clauses_after "clauses-after": u32 = 8000,
            "Take the constraints that are clauses out of the tableau after this much work, in units of 1,024 entries";
        covers_after "covers-after": u32 = 32,
            "Turn constraints over 0-1 unknowns into clauses after this many fractional assignments";
        product_budget "product-budget": u32 = 1000,
            "Give up on products after this much work in one check, times a factor that grows with the unknowns";
    }
}
