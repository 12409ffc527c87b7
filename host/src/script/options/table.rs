//! Every option that a script or the command line can set, one row each.

use super::Options;
use crate::script::channels::Channel;

/// The form of an option's value.
#[derive(Clone, Copy)]
pub(super) enum Form {
    Flag,
    Numeral,
    /// A numeral or a decimal.
    Number,
}

/// What setting an option does.
#[derive(Clone, Copy)]
pub(super) enum Effect {
    Flag(fn(&mut Options) -> &mut bool),
    Channel(fn(&mut Options) -> &mut Channel),
    Seed,
    Timeout,
    Ticks,
    /// In Z3's unit.
    ResourceLimit,
    Megabytes,
    /// Turns `:print-success` on, and has `echo` keep its quotes.
    Compliance,
    /// Modules read it, through `settings/1`. The text is what holds until it is set.
    ForModules(Form, &'static str),
    /// What it asks for is always so, or costs next to nothing. The text is what `get-option` starts with.
    Needless(Form, &'static str),
    /// A flag that cannot be turned on.
    Lacking,
}

/// Whose option it is. A client that sets one of Z3's expects Z3's words for why a check gave no answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Own,
    Z3,
}

pub(super) struct Row {
    /// Its spellings, as [`normal_name`] gives them. Modules know it by the first.
    pub(super) names: &'static [&'static str],
    pub(super) effect: Effect,
    pub(super) origin: Origin,
}

const fn own(names: &'static [&'static str], effect: Effect) -> Row {
    Row { names, effect, origin: Origin::Own }
}

const fn z3(names: &'static [&'static str], effect: Effect) -> Row {
    Row { names, effect, origin: Origin::Z3 }
}

const ROWS: &[Row] = &[
    own(&["print_success"], Effect::Flag(|options| &mut options.print_success)),
    own(&["global_declarations", "global_decls"], Effect::Flag(|options| &mut options.global_declarations)),
    own(&["produce_unsat_cores", "unsat_core"], Effect::Flag(|options| &mut options.produce_cores)),
    own(
        &["minimal_unsat_cores", "smt.core.minimize", "sat.core.minimize"],
        Effect::Flag(|options| &mut options.minimal_cores),
    ),
    own(&["produce_assertions", "interactive_mode"], Effect::Flag(|options| &mut options.produce_assertions)),
    own(&["regular_output_channel"], Effect::Channel(|options| &mut options.regular)),
    own(&["diagnostic_output_channel"], Effect::Channel(|options| &mut options.diagnostic)),
    own(&["random_seed", "smt.random_seed", "sat.random_seed"], Effect::Seed),
    own(&["timeout", "soft_timeout", "smt.timeout", "smt.soft_timeout", "tlimit_per"], Effect::Timeout),
    own(&["reproducible_resource_limit"], Effect::Ticks),
    own(&["produce_models", "model"], Effect::Needless(Form::Flag, "false")),
    own(&["produce_assignments"], Effect::Needless(Form::Flag, "false")),
    own(&["produce_unsat_assumptions"], Effect::Needless(Form::Flag, "false")),
    own(&["produce_unsat_model_interpolants"], Effect::Needless(Form::Flag, "false")),
    own(&["incremental"], Effect::Needless(Form::Flag, "true")),
    own(&["verbosity", "verbose"], Effect::Needless(Form::Numeral, "0")),
    own(&["produce_proofs", "proof"], Effect::Lacking),
    z3(&["rlimit"], Effect::ResourceLimit),
    z3(&["memory_max_size"], Effect::Megabytes),
    z3(&["smtlib2_compliant"], Effect::Compliance),
    z3(&["dump_models"], Effect::Flag(|options| &mut options.dumps_models)),
    z3(&["model.v2", "model_v2"], Effect::ForModules(Form::Flag, "false")),
    z3(&["model.v1", "model_v1"], Effect::Lacking),
    z3(&["pp.single_line"], Effect::Flag(|options| &mut options.prints_one_line)),
    z3(&["pp.decimal"], Effect::ForModules(Form::Flag, "false")),
    z3(&["pp.decimal_precision"], Effect::ForModules(Form::Numeral, "10")),
    z3(&["pp.bv_literals"], Effect::ForModules(Form::Flag, "true")),
    z3(&["auto_config", "smt.auto_config"], Effect::ForModules(Form::Flag, "true")),
    z3(&["smt.mbqi", "mbqi"], Effect::ForModules(Form::Flag, "true")),
    z3(&["smt.arith.nl", "nl_arith"], Effect::ForModules(Form::Flag, "true")),
    z3(&["smt.ematching", "ematching"], Effect::ForModules(Form::Flag, "true")),
    z3(&["smt.qi.eager_threshold", "qi_eager_threshold"], Effect::ForModules(Form::Number, "10.0")),
    z3(&["smt.qi.lazy_threshold", "qi_lazy_threshold"], Effect::ForModules(Form::Number, "20.0")),
    z3(&["smt.qi.max_instances", "qi_max_instances"], Effect::ForModules(Form::Numeral, "4294967295")),
];

/// The parts of Z3 that have options. One that has no row steers Z3's own search or layout, and is accepted.
const Z3_MODULES: [&str; 21] = [
    "ackermannization",
    "algebraic",
    "combined_solver",
    "fixedpoint",
    "fp",
    "lp",
    "model",
    "model_evaluator",
    "nlsat",
    "nnf",
    "opt",
    "parallel",
    "parser",
    "pi",
    "pp",
    "rewriter",
    "sat",
    "sls",
    "smt",
    "solver",
    "tactic",
];

/// The same for options with no module. Boogie sends the older ones to a solver whose version is below 4.3.
const Z3_GLOBALS: &str = "\
    ctrl_c debug_ref_count encoding memory_high_watermark memory_high_watermark_mb memory_max_alloc_count \
    model_compress model_validate stats trace trace_file_name type_check unicode warning well_sorted_check \
    arith_random_initial_value array_extensional array_weak async_commands bv_reflect case_split delay_units \
    delay_units_threshold model_completion model_hide_unused_partitions model_on_timeout model_partial \
    model_value_completion nnf_sk_hack phase_selection qi_cost relevancy restart_factor restart_strategy sort_and_or";

/// Z3 ignores case, and takes `-` and `_` alike.
pub(super) fn normal_name(keyword: &str) -> String {
    keyword.trim_start_matches(':').to_ascii_lowercase().replace('-', "_")
}

pub(super) fn find(name: &str) -> Option<&'static Row> {
    ROWS.iter().find(|row| row.names.contains(&name))
}

/// Whether it is an option of Z3's that changes nothing here.
pub(super) fn is_z3_tuning(name: &str) -> bool {
    match name.split_once('.') {
        Some((module, _)) => Z3_MODULES.contains(&module),
        None => Z3_GLOBALS.split(' ').any(|known| known == name),
    }
}

#[test]
fn each_spelling_is_normal_and_has_one_row() {
    let mut names: Vec<&str> = ROWS.iter().flat_map(|row| row.names.iter().copied()).collect();
    names.extend(Z3_GLOBALS.split(' '));
    assert!(names.iter().all(|name| !name.is_empty() && normal_name(name) == *name));
    let count = names.len();
    names.sort_unstable();
    names.dedup();
    assert_eq!(names.len(), count);
}
