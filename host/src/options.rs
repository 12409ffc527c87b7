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
        /// On any problem, at once and often. This is for testing.
        Eager = "eager",
        Off = "off",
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
        /// When clauses are simplified: in long searches over bit-blasted terms or DIMACS; on every problem, at once
        /// and often, which is slow and meant for testing; or never.
        inprocessing: Inprocessing = Inprocessing::Auto;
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
