//! Tables of rules and of options, so that no module counts their positions by hand.

use crate::{Name, name};

/// Declares a module's inference rules: a [`Rule`](crate::Rule) for each, and the list of their names
/// for its [`ModuleDeclaration`](crate::ModuleDeclaration).
///
/// A list may continue another, such as that of a library which makes inferences of its own.
///
/// ```
/// use cdsat_plugin_api::{Rule, declare_rules};
///
/// declare_rules! {
///     const SHARED_RULES = [
///         /// Edges that lead back to their start.
///         CYCLE = "cycle",
///         PATH = "path",
///     ];
/// }
///
/// declare_rules! {
///     const RULES = SHARED_RULES + [SHORTCUT = "shortcut"];
/// }
///
/// assert_eq!(RULES[PATH.index()].as_str(), "path");
/// assert_eq!(RULES[SHORTCUT.index()].as_str(), "shortcut");
/// ```
#[macro_export]
macro_rules! declare_rules {
    (@number $visibility:vis [$position:expr]) => {};
    (@number $visibility:vis [$position:expr] $(#[$meaning:meta])* $rule:ident $($rest:tt)*) => {
        $(#[$meaning])*
        $visibility const $rule: $crate::Rule = $crate::Rule($position);
        $crate::declare_rules!(@number $visibility [$position + 1] $($rest)*);
    };
    (
        $(#[$documentation:meta])*
        $visibility:vis const $list:ident =
            $($($earlier:ident)::+ +)? [$($(#[$meaning:meta])* $rule:ident = $name:literal),* $(,)?];
    ) => {
        $(#[$documentation])*
        $visibility const $list: &[$crate::Name] = {
            const PARTS: &[&[$crate::Name]] = &[$($($earlier)::+,)? &[$($crate::name($name)),*]];
            const COUNT: usize = $($($earlier)::+.len() +)? PARTS[PARTS.len() - 1].len();
            &$crate::glue::joined_names::<COUNT>(PARTS)
        };
        $crate::declare_rules!(@number $visibility [$($($earlier)::+.len() as u32 +)? 0] $($(#[$meaning])* $rule)*);
    };
}

/// Declares a module's options: a struct with a field for each.
///
/// A row has the field, the key in configs, the type, the default and one line of help. The type is `bool`,
/// `String`, or an integer type with a range. `u32` may go without one. The struct gets:
///
/// | Item | Use |
/// |---|---|
/// | `DECLARATIONS` | For [`ModuleDeclaration::with_options`](crate::ModuleDeclaration::with_options) |
/// | `read(&Setup)` | The settings of a config |
/// | `default()` | The settings of a config that has none |
/// | `position(key)` | For an error of [`Theory::configure`](crate::Theory::configure) |
///
/// ```
/// cdsat_plugin_api::declare_options! {
///     struct Options {
///         is_eager "eager": bool = true, "State every lemma at once";
///         period "period": u32 = 4, "Look for a cycle at one in this many checks";
///         depth "depth": usize (1..=1000) = 20, "The longest path to follow";
///         file "file": String = "", "Where the edges are listed";
///     }
/// }
///
/// assert_eq!(Options::default().depth, 20);
/// assert_eq!(Options::DECLARATIONS[Options::position("depth")].maximum, 1000);
/// ```
#[macro_export]
macro_rules! declare_options {
    (@declare $key:literal, $default:expr, $help:literal, bool) => {
        $crate::OptionDeclaration::flag($key, $default, $help)
    };
    (@declare $key:literal, $default:expr, $help:literal, String) => {
        $crate::OptionDeclaration::text($key, $default, $help)
    };
    (@declare $key:literal, $default:expr, $help:literal, u32) => {
        $crate::declare_options!(@declare $key, $default, $help, u32, 0..=u32::MAX)
    };
    (@declare $key:literal, $default:expr, $help:literal, $kind:ident, $range:expr) => {{
        let (default, range): ($kind, ::std::ops::RangeInclusive<$kind>) = ($default, $range);
        assert!(*range.start() <= default && default <= *range.end(), "a default is outside its range");
        $crate::OptionDeclaration::integer($key, default as i64, (*range.start() as i64, *range.end() as i64), $help)
    }};
    (@read $setup:ident, $position:expr, bool) => { $setup.flag($position) };
    (@read $setup:ident, $position:expr, String) => { $setup.text($position).to_owned() };
    (@read $setup:ident, $position:expr, $kind:ident) => { $setup.integer($position) as $kind };
    (@default $default:expr, String) => { String::from($default) };
    (@default $default:expr, $kind:ident) => { $default };
    (
        $(#[$documentation:meta])*
        $visibility:vis struct $options:ident {
            $($field:ident $key:literal: $kind:ident $(($range:expr))? = $default:expr, $help:literal;)*
        }
    ) => {
        $(#[$documentation])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        $visibility struct $options {
            $(#[doc = $help] $visibility $field: $kind,)*
        }

        impl $options {
            /// The keys, for the module's declaration.
            $visibility const DECLARATIONS: &[$crate::OptionDeclaration] =
                &[$($crate::declare_options!(@declare $key, $default, $help, $kind $(, $range)?)),*];

            /// The settings that a config gives them.
            $visibility fn read(setup: &$crate::Setup) -> Self {
                Self { $($field: $crate::declare_options!(@read setup, const { Self::position($key) }, $kind),)* }
            }

            /// Where `key`, which must be one of them, is among the declarations.
            $visibility const fn position(key: &str) -> usize {
                $crate::glue::position_of(&[$($key),*], key)
            }
        }

        impl Default for $options {
            fn default() -> Self {
                Self { $($field: $crate::declare_options!(@default $default, $kind),)* }
            }
        }
    };
}

/// The names in all the `parts`, which are `COUNT` together.
pub const fn joined_names<const COUNT: usize>(parts: &[&[Name]]) -> [Name; COUNT] {
    let mut names = [name(""); COUNT];
    let mut filled = 0;
    let mut part = 0;
    while part < parts.len() {
        let mut position = 0;
        while position < parts[part].len() {
            names[filled + position] = parts[part][position];
            position += 1;
        }
        filled += position;
        part += 1;
    }
    names
}

/// Where `key` is among the `keys`.
pub const fn position_of(keys: &[&str], key: &str) -> usize {
    let mut position = 0;
    while position < keys.len() {
        if are_same(keys[position].as_bytes(), key.as_bytes()) {
            return position;
        }
        position += 1;
    }
    panic!("no option has this key")
}

/// `==`, which is not constant.
const fn are_same(left: &[u8], right: &[u8]) -> bool {
    match (left, right) {
        ([], []) => true,
        ([one, left @ ..], [other, right @ ..]) => *one == *other && are_same(left, right),
        _ => false,
    }
}
