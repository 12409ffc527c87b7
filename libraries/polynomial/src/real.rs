//! Real algebraic numbers: a rational, or a polynomial with an interval that holds one of its roots.

use crate::{Allowance, Integer, Meter, Outcome, Univariate};
use cdsat_rational::Rational;
use num_traits::ToPrimitive;
use std::cell::RefCell;
use std::cmp::Ordering;
use std::sync::Arc;

/// Roots that this many bisections leave together are tested for equality.
const BISECTIONS_BEFORE_GCD: u32 = 6;

/// An exact real algebraic number. Comparisons narrow its interval as they need.
#[derive(Clone, Debug)]
pub struct Real(Form);

#[derive(Clone, Debug)]
enum Form {
    Rational(Rational),
    Root(Box<Root>),
}

#[derive(Clone, Debug)]
struct Root {
    /// Primitive and square-free.
    polynomial: Arc<Univariate>,
    is_minimal: bool,
    sign_below: i64,
    /// Either both ends are the number, or it is the only root between them and neither is one.
    interval: RefCell<(Rational, Rational)>,
}

fn middle(lower: &Rational, upper: &Rational) -> Rational {
    (lower + upper) * Rational::new(1, 2)
}

impl Root {
    /// Whether the intervals show it.
    fn is_before(&self, other: &Self) -> bool {
        self.interval.borrow().1 < other.interval.borrow().0
    }

    fn compare(&self, other: &Rational) -> Ordering {
        let (lower, upper) = &mut *self.interval.borrow_mut();
        if lower == upper {
            return (*lower).cmp(other);
        }
        if other <= lower || other >= upper {
            return if other <= lower { Ordering::Greater } else { Ordering::Less };
        }
        let order = (self.polynomial.sign_at(other) * self.sign_below).cmp(&0);
        if order.is_ge() {
            *lower = other.clone();
        }
        if order.is_le() {
            *upper = other.clone();
        }
        order
    }
}

impl From<Rational> for Real {
    #[inline]
    fn from(number: Rational) -> Self {
        Self(Form::Rational(number))
    }
}

impl Real {
    pub(crate) fn root(polynomial: Arc<Univariate>, lower: Rational, upper: Rational, is_minimal: bool) -> Self {
        let sign_below = polynomial.sign_at(&lower);
        Self(Form::Root(Box::new(Root { polynomial, is_minimal, sign_below, interval: RefCell::new((lower, upper)) })))
    }

    /// The number, if it is held as a rational. After [`Self::minimal`], every rational is.
    #[inline]
    pub fn as_rational(&self) -> Option<&Rational> {
        if let Form::Rational(number) = &self.0 { Some(number) } else { None }
    }

    /// [`Self::as_rational`], by value.
    pub fn to_rational(&self) -> Option<Rational> {
        self.as_rational().cloned()
    }

    /// A polynomial that it is a root of, unless it is held as a rational.
    pub fn polynomial(&self) -> Option<&Univariate> {
        if let Form::Root(root) = &self.0 { Some(&root.polynomial) } else { None }
    }

    /// Two ends that equal it, or that enclose it and no other root of its polynomial.
    pub fn interval(&self) -> (Rational, Rational) {
        match &self.0 {
            Form::Rational(number) => (number.clone(), number.clone()),
            Form::Root(root) => root.interval.borrow().clone(),
        }
    }

    /// Halves the interval.
    pub(crate) fn refine(&self) {
        let (lower, upper) = self.interval();
        self.compare(&middle(&lower, &upper));
    }

    /// How it compares with a rational.
    #[inline]
    pub fn compare(&self, other: &Rational) -> Ordering {
        match &self.0 {
            Form::Rational(number) => number.cmp(other),
            Form::Root(root) => root.compare(other),
        }
    }

    /// The greatest integer that is at most this number.
    pub fn floor(&self) -> Rational {
        if let Some(number) = self.as_rational() {
            return number.floor();
        }
        loop {
            let (lower, upper) = self.interval();
            let next = lower.floor() + Rational::ONE;
            if upper <= next {
                return lower.floor();
            }
            self.compare(&middle(&lower, &upper).floor().max(next));
        }
    }

    /// A rational between this number and a greater one, with the least power of 2 as its denominator.
    pub fn rational_before(&self, greater: &Self) -> Rational {
        let mut lower = self.floor();
        let mut upper = &lower + Rational::ONE;
        let mut candidate = upper.clone();
        loop {
            if self.compare(&candidate).is_ge() {
                lower = candidate;
            } else if greater.compare(&candidate).is_le() {
                upper = candidate;
            } else {
                return candidate;
            }
            candidate = middle(&lower, &upper);
        }
    }

    /// The same number as a rational, or else as a root of its minimal polynomial.
    pub fn minimal(self, meter: &mut dyn Meter) -> Outcome<Self> {
        let root = match &self.0 {
            Form::Root(root) if !root.is_minimal => root,
            _ => return Ok(self),
        };
        let (lower, upper) = self.interval();
        if lower == upper {
            return Ok(lower.into());
        }
        let mut factors = root.polynomial.irreducible_factors(meter)?.into_iter();
        let factor = factors.find(|factor| factor.sign_at(&lower) != factor.sign_at(&upper)).expect("one has the root");
        Ok(match factor.coefficients() {
            [constant, linear] => (-constant.to_rational() / linear.to_rational()).into(),
            _ => Self::root(Arc::new(factor), lower, upper, true),
        })
    }

    /// [`Self::minimal`], where the caller knows that its polynomial is irreducible.
    pub fn known_minimal(mut self) -> Self {
        if let Form::Root(root) = &mut self.0 {
            root.is_minimal = true;
        }
        self
    }

    /// Its minimal polynomial, if it is known to be held by that.
    pub(crate) fn minimal_polynomial(&self) -> Option<&Univariate> {
        if let Form::Root(root) = &self.0 { root.is_minimal.then_some(&root.polynomial) } else { None }
    }

    /// Whether it is a root of `other`, which is not zero.
    pub(crate) fn is_root_of(&self, other: &Univariate, meter: &mut dyn Meter) -> Outcome<bool> {
        let (lower, upper) = self.interval();
        let Some(own) = self.polynomial().filter(|_| lower != upper) else { return Ok(other.sign_at(&lower) == 0) };
        if own == other {
            return Ok(true);
        }
        let common = other.gcd(own, meter)?;
        Ok(common.sign_at(&lower) != common.sign_at(&upper))
    }

    /// The number within a relative error of 2^-50, or else NaN.
    pub(crate) fn to_float(&self) -> f64 {
        let of_rational = |number: &Rational| match number.to_small_parts() {
            Some((top, bottom)) => top as f64 / bottom as f64,
            None => number.to_big().to_f64().filter(|float| (1e-30..1e30).contains(&float.abs())).unwrap_or(f64::NAN),
        };
        if let Some(number) = self.as_rational() {
            return of_rational(number);
        }
        self.compare(&Rational::ZERO);
        let scale = (&Integer::ONE << 52).to_rational();
        loop {
            let (lower, upper) = self.interval();
            if (&upper - &lower) * &scale <= lower.abs() {
                return of_rational(&lower);
            }
            (0..8).for_each(|_| self.refine());
        }
    }

    #[cold]
    fn compare_roots(&self, other: &Self, polynomial: &Univariate) -> Ordering {
        let mut is_common = false;
        for round in 0.. {
            let ((lower, upper), (other_lower, other_upper)) = (self.interval(), other.interval());
            if other_lower == other_upper {
                return self.compare(&other_lower);
            } else if lower == upper {
                return other.compare(&lower).reverse();
            } else if self.compare(&other_lower).is_le() {
                return Ordering::Less;
            } else if self.compare(&other_upper).is_ge() {
                return Ordering::Greater;
            }
            // It is inside the other's interval, where the other's polynomial has one root.
            if round == BISECTIONS_BEFORE_GCD || self.polynomial() == Some(polynomial) {
                is_common = self.is_root_of(polynomial, &mut Allowance(usize::MAX)) == Ok(true);
            }
            if is_common {
                break;
            }
            other.refine();
        }
        Ordering::Equal
    }
}

impl Ord for Real {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (_, Form::Rational(number)) => self.compare(number),
            (Form::Rational(number), _) => other.compare(number).reverse(),
            (Form::Root(left), Form::Root(right)) if left.is_before(right) => Ordering::Less,
            (Form::Root(left), Form::Root(right)) if right.is_before(left) => Ordering::Greater,
            (_, Form::Root(root)) => self.compare_roots(other, &root.polynomial),
        }
    }
}

impl PartialOrd for Real {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Real {}
