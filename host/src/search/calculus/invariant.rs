//! How a component says that an invariant of its own is broken.

/// The error names the invariant, and where it is broken.
pub(crate) type Checked = Result<(), String>;

/// Returns from a function whose result is [`Checked`], unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}

pub(crate) use ensure;
