//! The two sorts, and numbers as values of the host.

use cdsat_plugin_api::{Sort, SortDeclaration, Term, Terms, Value};
use cdsat_rational::Rational;
use smallvec::SmallVec;

use crate::algebraic::is_irrational;
use crate::size;

pub(crate) const SORTS: &[SortDeclaration] = &[SortDeclaration::new("Int", 0, 0), SortDeclaration::new("Real", 0, 0)];

/// A sort of the signature. Its discriminant is its code, and the greater one includes the lesser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Domain {
    /// The integers.
    Int,
    /// The reals.
    Real,
}

impl Domain {
    /// Which of the two `sort` is, if either.
    #[inline]
    pub fn of(terms: &Terms, sort: Sort) -> Option<Self> {
        terms.own_sort_code(sort).map(|code| if code == Self::Int as u32 { Self::Int } else { Self::Real })
    }

    /// Which of the two the sort of `term` is, if either.
    #[inline]
    pub fn of_term(terms: &Terms, term: Term) -> Option<Self> {
        Self::of(terms, terms.sort(term))
    }

    /// The host's handle for the sort.
    #[inline]
    pub fn sort(self, terms: &mut Terms) -> Sort {
        terms.own_sort(self as u32, &[], &[])
    }
}

/// The number that `term` is, if it is a rational value of sort `Int` or `Real`.
#[inline]
pub fn number(terms: &Terms, term: Term) -> Option<Rational> {
    let value = terms.as_value(term)?;
    Domain::of_term(terms, term)?;
    let words = terms.words(value);
    (!is_irrational(words)).then(|| Rational::decode(words))
}

/// `number` as a value of `sort`, which is `Int` or `Real` and must hold it.
pub fn value(terms: &mut Terms, sort: Sort, number: &Rational) -> Value {
    debug_assert!(number.is_integer() || Domain::of(terms, sort) == Some(Domain::Real));
    let mut words = SmallVec::<[u32; 8]>::new();
    number.encode(&mut words);
    // After a refusal the host makes no use of the value.
    size::allows(terms, number);
    terms.value(sort, &words, &[])
}

/// The term for `number` in `domain`, which must hold it.
pub fn numeral(terms: &mut Terms, domain: Domain, number: &Rational) -> Term {
    let sort = domain.sort(terms);
    value(terms, sort, number).term()
}

/// Reads a numeral or a decimal, with an optional minus sign.
pub(crate) fn parse(text: &str) -> Option<(Domain, Rational)> {
    // A name such as `1/2` is not a number in SMT-LIB.
    let number = text.parse().ok().filter(|_| !text.contains('/'))?;
    Some((if text.contains('.') { Domain::Real } else { Domain::Int }, number))
}

/// SMT-LIB syntax that has the same sort in every logic.
pub(crate) fn print(domain: Domain, number: &Rational) -> String {
    let magnitude = number.abs();
    let unsigned = match domain {
        Domain::Int => magnitude.to_string(),
        Domain::Real if magnitude.is_integer() => format!("{magnitude}.0"),
        Domain::Real => format!("(/ {}.0 {}.0)", magnitude.numerator(), magnitude.denominator()),
    };
    if number.is_negative() { format!("(- {unsigned})") } else { unsigned }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_spelling_of_a_literal_gives_its_sort() {
        assert_eq!(parse("-5"), Some((Domain::Int, Rational::from(-5))));
        assert_eq!(parse("-5.0"), Some((Domain::Real, Rational::from(-5))));
        assert_eq!(["1/2", "-", "-x", "x1"].map(parse), [None, None, None, None]);
    }

    #[test]
    fn values_print_in_standard_syntax() {
        assert_eq!(print(Domain::Int, &Rational::from(-3)), "(- 3)");
        assert_eq!(print(Domain::Real, &Rational::from(2)), "2.0");
        assert_eq!(print(Domain::Real, &Rational::new(-1, 3)), "(- (/ 1.0 3.0))");
    }
}
