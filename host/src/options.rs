//! Every technique and tuning number of the host, as one row of one table.
//!
//! A row gives a field of [`Options`] and a key of the config, with `-` for `_`. Config checking, `cdsat config`,
//! the manual's table and the differential tester's random switches all follow from it. A number states its
//! range after its default, as in `rounds: u32 = 8, 1..=100;`. The comment is the help that users see.

/// The values that an option allows. Each is kept as a number.
#[derive(Clone, Copy)]
pub(crate) enum Domain {
    Flag,
    /// The least and the greatest.
    Integer(i64, i64),
    /// The number is a position among these names.
    Choice(&'static [&'static str]),
}

pub(crate) struct Row {
    pub(crate) section: &'static str,
    field: &'static str,
    help: &'static str,
    pub(crate) domain: Domain,
    pub(crate) get: fn(&Options) -> i64,
    /// The number must be in the domain.
    pub(crate) set: fn(&mut Options, i64),
}

impl Row {
    pub(crate) fn key(&self) -> String {
        self.field.replace('_', "-")
    }

    pub(crate) fn help(&self) -> &'static str {
        self.help.trim()
    }
}

/// A type that an option can have.
trait Setting {
    const DOMAIN: Domain;

    fn from_number(number: i64) -> Self;
}

impl Setting for bool {
    const DOMAIN: Domain = Domain::Flag;

    fn from_number(number: i64) -> Self {
        number != 0
    }
}

macro_rules! integers {
    ($($kind:ty),*) => {$(
        impl Setting for $kind {
            const DOMAIN: Domain = Domain::Integer(0, u32::MAX as i64);

            fn from_number(number: i64) -> Self {
                number as Self
            }
        }
    )*};
}

integers!(u32, u64, usize);

macro_rules! choice {
    ($(#[$about:meta])* $kind:ident { $($(#[$help:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $kind {
            $($(#[$help])* $variant,)*
        }

        impl $kind {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];
            const NAMES: &[&str] = &[$($name),*];
        }

        impl Setting for $kind {
            const DOMAIN: Domain = Domain::Choice(Self::NAMES);

            fn from_number(number: i64) -> Self {
                Self::ALL[number as usize]
            }
        }
    };
}

macro_rules! table {
    (@domain $kind:ty) => { <$kind as Setting>::DOMAIN };
    (@domain $kind:ty, $least:literal, $most:literal) => { Domain::Integer($least, $most) };
    ($($section:ident: $group:ident {
        $($(#[doc = $help:literal])+ $field:ident: $kind:ty = $default:expr $(, $least:literal..=$most:literal)?;)*
    })*) => {
        /// The setting of each row, by section.
        #[derive(Clone, Copy, Debug, Default)]
        pub(crate) struct Options {
            $(pub(crate) $section: $group,)*
        }

        $(
            #[derive(Clone, Copy, Debug)]
            pub(crate) struct $group {
                $($(#[doc = $help])+ pub(crate) $field: $kind,)*
            }

            impl Default for $group {
                fn default() -> Self {
                    Self { $($field: $default,)* }
                }
            }
        )*

        /// The rows of a section are together.
        pub(crate) const ROWS: &[Row] = &[$($(
            Row {
                section: stringify!($section),
                field: stringify!($field),
                help: concat!($($help),+),
                domain: table!(@domain $kind $(, $least, $most)?),
                get: |options| options.$section.$field as i64,
                set: |options, number| options.$section.$field = Setting::from_number(number),
            },
        )*)*];
    };
}

choice! {
    /// How the search orders its decisions.
    Plan {
        /// Formulas are decided before any first-order term.
        BooleanFirst = "boolean-first",
        /// Terms of every sort compete in one order.
        ModelFirst = "model-first",
    }
}

impl Plan {
    /// The name in configs.
    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

choice! {
    /// When the search simplifies its clauses.
    Inprocessing {
        /// Where the clauses do most of the work, and the search has earned it.
        Auto = "auto",
        /// On any problem, once the search has earned it.
        On = "on",
        /// On any problem, at once and often. This is for testing.
        Eager = "eager",
        Off = "off",
    }
}

choice! {
    /// The switch of a technique that suits only some problems.
    When {
        Auto = "auto",
        On = "on",
        Off = "off",
    }
}

impl When {
    /// Whether to use the technique on a problem that it `suits`, or does not.
    #[inline]
    pub(crate) fn applies(self, suits: bool) -> bool {
        match self {
            Self::Auto => suits,
            Self::On => true,
            Self::Off => false,
        }
    }
}

table! {
    simplify: SimplifyOptions {
        /// Flatten nested applications of an associative symbol in one step.
        flatten: bool = true;
        /// Turn the comparison of a value with an `ite` tree of values into a formula over the tree's conditions.
        lift: bool = true;
        /// Solve asserted equalities for constants, and substitute the solutions.
        solve: bool = true;
        /// Use what one assertion says of a formula or a term inside all the others.
        facts: bool = true;
        /// Replace a term by a new constant, if a constant that occurs only there can give it any value.
        unconstrained: bool = true;
        /// How often new assertions are rewritten at most, as `solve` and `facts` change them.
        rounds: u32 = 8, 1..=1000;
    }
    search: SearchOptions {
        /// Whether formulas are decided before first-order terms, or all compete in one order.
        plan: Plan = Plan::BooleanFirst;
        /// Combine theories by splitting only on the pairs of shared terms that a module cares about. Splitting on
        /// every pair is much slower.
        care: bool = true;
        /// When clauses are simplified: in long searches over circuits or nearly propositional problems; in any long
        /// search; on every problem, at once and often, which is slow and meant for testing; or never.
        inprocessing: Inprocessing = Inprocessing::Auto;
        /// A problem is a circuit if more than this share of its variables are bits, gates or those of a DIMACS file.
        circuit_percent: usize = 50, 0..=100;
        /// A problem is nearly propositional if modules and the e-graph read at most this share of its variables.
        theory_percent: usize = 2, 0..=100;
        /// Keep an equality that only congruence is likely to need from the owner of its sort, until a candidate
        /// model gets it wrong.
        withhold: bool = true;
        /// Explain an equality by a derived atom that holds, in place of the path that it spans.
        shortcuts: bool = true;
        /// Have the e-graph keep the members of a large `distinct` apart.
        distinct_groups: bool = true;
        /// Start afresh, with what was learned, when most variables are derived atoms that no clause needs.
        forget_atoms: bool = true;
        /// Below this many variables, those that are unneeded or of closed scopes cause no fresh start.
        census_from: usize = 10_000, 100..=1_000_000_000;
        /// Before each decision, check the invariants of the trail, the watches and congruence, and panic if one is
        /// broken. That is very slow. `auto` is off in a release build, and checks within a budget in a debug build.
        check_invariants: When = When::Auto;
    }
    decide: DecideOptions {
        /// In the focused mode, decide from a move-to-front queue and not by activity. `auto` is for circuits. A
        /// search that decides first-order terms has no queue.
        queue: When = When::Auto;
        /// How much of its activity a variable keeps at each conflict of the focused mode.
        focused_decay_percent: u32 = 92, 50..=100;
        /// The same in the stable mode.
        stable_decay_percent: u32 = 95, 50..=100;
        /// The share of an atom's bump that goes to each of its terms. With whole bumps, terms always come first.
        term_bump_percent: u32 = 15, 0..=100;
        /// Decide the truth value that an atom's module suggests.
        advice: bool = true;
        /// In the stable mode, follow the longest assignment that had no conflict.
        target_phases: bool = true;
        /// Otherwise decide the truth value that a variable had last, and not `false`.
        saved_phases: bool = true;
        /// In the stable mode, reset the saved phases now and then: to the best, the initial or random ones.
        rephase: bool = true;
        /// The conflicts before the first reset. Each waits that much longer than the last.
        rephase_interval: u64 = 1000, 1..=1_000_000;
        /// Try all zeros and all ones, once in a check. `auto` is for circuits.
        lucky: When = When::Auto;
        /// Those trials wait until the search has done the work of this many passes over the clauses.
        lucky_after: u64 = 1, 0..=1000;
        /// A trial gives up after this many assignments for each variable.
        lucky_effort: u64 = 3, 1..=1000;
    }
    learn: LearnOptions {
        /// Drop the literals of a learned clause that the others imply.
        minimise: bool = true;
        /// How many reasons deep that looks.
        minimise_depth: u32 = 200, 0..=1000;
        /// Replace the literals of each level by one that they follow from. `auto` is for circuits.
        shrink: When = When::Auto;
        /// Undo one level and propagate late, in place of a far backjump. `auto` is for circuits.
        chronological: When = When::Auto;
        /// A far backjump skips more than this many levels.
        far_levels: u32 = 100, 0..=1_000_000;
        /// It also undoes more than this many times the entries of the conflict's own level.
        far_ratio: usize = 2, 0..=1000;
        /// No backjump is far during so many first conflicts, whose decisions are blind and not worth keeping.
        far_after: u64 = 100, 0..=1_000_000;
    }
    restart: RestartOptions {
        /// Take the decisions back now and then.
        enabled: bool = true;
        /// Keep the levels that would only be built again. `auto` is for circuits.
        reuse_trail: When = When::Auto;
        /// Alternate the focused mode, which restarts often, with the stable one.
        alternate: bool = true;
        /// Measure the modes in assignments and not in conflicts. `auto` is for circuits.
        modes_by_work: When = When::Auto;
        /// The conflicts of the first mode. Later ones grow with the square of their number.
        first_mode: u64 = 1000, 1..=1_000_000;
        /// Measured in assignments, the first mode ends sooner, once it has assigned all variables this often.
        first_mode_descents: u64 = 20, 1..=1_000_000;
        /// Even then it has this many conflicts.
        first_mode_least: u64 = 10, 1..=1_000_000;
        /// The fewest conflicts between two focused restarts.
        focused_interval: u64 = 5, 1..=1_000_000;
        /// A focused restart waits for this many times the work of building the trail again.
        focused_descents: u64 = 10, 0..=1000;
        /// It also waits until the recent glue exceeds this share of the usual one.
        focused_margin_percent: u32 = 110, 100..=1000;
        /// The recent glue is the average of about this many conflicts.
        recent_window: u32 = 33, 1..=1_000_000;
        /// The usual glue is the average of about this many.
        usual_window: u32 = 10_000, 1..=1_000_000;
        /// The conflicts between two stable restarts, as the unit of Luby's sequence.
        stable_interval: u64 = 512, 1..=1_000_000;
    }
    reduce: ReduceOptions {
        /// Forget idle learned clauses, and all that are satisfied for good.
        enabled: bool = true;
        /// The conflicts between two reductions, which grow with the square root of their number.
        interval: u64 = 1000, 1..=1_000_000;
        /// A learned clause of at most this glue stays for good.
        core_glue: u32 = 2, 1..=1000;
        /// One of at most this glue may be idle for one reduction longer than others.
        middle_glue: u32 = 6, 1..=1000;
        /// The share of the idle clauses that goes, worst first.
        forgotten_percent: usize = 75, 0..=100;
    }
    inprocess: InprocessOptions {
        /// The conflicts before the first round. Each round waits that much longer than the last.
        interval: u64 = 2000, 1..=1_000_000;
        /// The least work of the search between two rounds, in passes over the clauses.
        passes: u64 = 6, 0..=1000;
        /// After this many passes, a round does not wait for conflicts. They grow as the interval does.
        overdue_passes: u64 = 30, 1..=1000;
        /// For that, the clauses count as this many words larger, so that a small problem is not overdue at once.
        overdue_size: u64 = 100_000, 0..=1_000_000_000;
        /// Shorten learned clauses by falsifying their literals one by one.
        vivify: bool = true;
        /// Its effort on the clauses of core glue, as a share of the search's.
        vivify_core_percent: u64 = 4, 0..=1000;
        /// The same for those of middle glue.
        vivify_middle_percent: u64 = 7, 0..=1000;
        /// It takes no more clauses than it has this many ticks for.
        vivify_ticks: u64 = 50, 1..=1_000_000;
        /// Replace the literals on a cycle of binary clauses by one of them.
        substitute: bool = true;
        /// Remove the clauses that others subsume, and strengthen those that they nearly do.
        subsume: bool = true;
        /// A clause subsumes nothing if each of its variables is in more clauses than this.
        subsume_occurrences: usize = 1000, 1..=1_000_000;
        /// Replace the clauses of a variable by their resolvents, if those are hardly more.
        eliminate: bool = true;
        /// The effort of elimination and subsumption, as a share of the search's.
        eliminate_percent: u64 = 50, 0..=1000;
        /// Their most passes over the variables in one round.
        eliminate_passes: u32 = 3, 1..=1000;
        /// A variable stays if one of its literals is in more clauses than this.
        eliminate_occurrences: usize = 200, 1..=10_000;
        /// It also stays if a resolvent would have more literals than this.
        resolvent_size: usize = 100, 1..=1_000_000;
        /// The most clauses that one elimination may add. The allowance starts at none, and doubles up to this.
        allowance: usize = 16, 0..=1_000_000;
        /// The allowance doubles after a pass that needs this many tries for each success.
        tries_per_success: u64 = 20, 1..=1_000_000;
        /// Leave out the resolvents that follow from those with a variable's definition as a gate.
        gates: bool = true;
        /// How many truth tables are tried to find that definition.
        gate_tables: usize = 12, 0..=100;
    }
}

/// The names of the sections, in order.
pub(crate) fn sections() -> Vec<&'static str> {
    let mut sections: Vec<_> = ROWS.iter().map(|row| row.section).collect();
    sections.dedup();
    sections
}

pub(crate) fn rows_of(section: &str) -> impl Iterator<Item = &'static Row> {
    ROWS.iter().filter(move |row| row.section == section)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_row_has_its_default_in_range_and_keeps_both_ends_of_it() {
        for row in ROWS {
            let (least, most) = match row.domain {
                Domain::Flag => (0, 1),
                Domain::Integer(least, most) => (least, most),
                Domain::Choice(names) => (0, names.len() as i64 - 1),
            };
            let mut options = Options::default();
            assert!((least..=most).contains(&(row.get)(&options)), "{}", row.key());
            for number in [least, most] {
                (row.set)(&mut options, number);
                assert_eq!((row.get)(&options), number, "{}", row.key());
            }
        }
    }
}
