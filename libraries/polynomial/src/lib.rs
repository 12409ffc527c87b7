//! Integer polynomials and exact real algebraic numbers: what a cylindrical decomposition needs.
//!
//! An operation that can take long spends from a [`Meter`], which may stop it.
//!
//! ```
//! use cdsat_polynomial::{Allowance, Point, Polynomial, Variable};
//!
//! let meter = &mut Allowance(1_000_000);
//! let (x, mut point) = (Variable(0), Point::default());
//! let square = Polynomial::variable(x).power(2, meter)?;
//! let line = point.signs_along(&(&square - &Polynomial::constant(2.into())), x, meter)?;
//! point.set(x, line.roots[1].clone());
//! assert_eq!(point.value_of(&square, meter)?.to_rational(), Some(2.into()));
//! # Ok::<(), cdsat_polynomial::Stopped>(())
//! ```

mod elimination;
mod factor;
mod gcd;
mod integer;
mod isolate;
mod meter;
mod modular;
mod monomial;
mod packing;
mod point;
mod polynomial;
mod product;
mod real;
mod subresultant;
mod univariate;

pub use integer::Integer;
pub use meter::{Allowance, Meter, Outcome, Stopped};
pub use monomial::{Monomial, Variable};
pub use point::{Line, Point};
pub use polynomial::Polynomial;
pub use real::Real;
pub use univariate::Univariate;
