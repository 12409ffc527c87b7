//! Exact rationals in two machine words, spilling to big numbers.
//!
//! Nearly every number that a solver meets is a small integer, so that case is inlined, small
//! fractions take one call, and big numbers are kept out of the way.
//!
//! ```
//! use cdsat_rational::Rational;
//!
//! let third: Rational = "1/3".parse().unwrap();
//! let huge = Rational::from(i64::MAX) * Rational::from(6);
//! assert_eq!(&huge * &third / Rational::from(i64::MAX), Rational::from(2));
//! ```

mod big;
mod delta;
mod encoding;
mod exchange;
mod gcd;
mod integer;
mod operators;
mod rational;
mod small;
#[cfg(test)]
mod tests;

pub use delta::DeltaRational;
pub use encoding::ParseRationalError;
pub use gcd::{gcd_double_word, gcd_word};
pub use rational::Rational;
