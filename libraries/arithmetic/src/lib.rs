//! The signature that the arithmetic modules of cdsat share, and the helpers that they all need.
//!
//! # Normal forms
//!
//! An *unknown* is a term of sort `Int` or `Real` that is not a number, a sum, a multiple or a
//! `to_real`. A module meets only these shapes:
//!
//! | Shape | Normal form |
//! |---|---|
//! | Term | `(+ m … c)`: monomials `x` or `(* k x)` in the order of their unknowns, then a nonzero constant. `to_real` applies to unknowns only. |
//! | Bound | `(<= p c)` or `(>= p c)`, perhaps negated. `p` has coprime integer coefficients, the first positive, and no constant. If all its unknowns are integers, so are `p` and `c`, and only `<=` is used. |
//! | Equality | `(= x y)`, or `(= p c)` with `p` as in a bound. |
//! | Rounding | `(to_int t)`, and `(div t k)` with `k` at least 2. These also express `mod` by a constant, `divisible` and `is_int`. |
//! | Nonlinear | [`Operator::Product`], and `/`, `div` and `mod` by a term that is not a number. |
//! | Irrational | [`Operator::Irrational`] of the value. It counts as an unknown, and as nonlinear. |
//! | Division by zero | An uninterpreted function of the dividend, one for each of `/`, `div` and `mod`. |

mod algebraic;
mod atom;
mod build;
mod decimal;
mod dialect;
mod effort;
mod evaluate;
mod implication;
mod linear_form;
mod number;
mod operator;
mod rewrite;
mod root_object;
mod rounding;
mod signature;
mod size;
mod solve;
mod weighted;

pub use algebraic::{algebraic_number, algebraic_value};
pub use atom::Relation;
pub use linear_form::LinearForm;
pub use number::{Domain, number, numeral, value};
pub use operator::{Operator, is_nonlinear};
pub use rounding::rounding_axioms;
pub use signature::Arithmetic;
