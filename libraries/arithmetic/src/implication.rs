//! What one comparison of a quantity with a number says of another.

use cdsat_plugin_api::{Kind, Symbol, Term, Terms};
use cdsat_rational::Rational;

use crate::{Operator, Relation, number};

fn comparison(terms: &Terms, atom: Term) -> Option<(Relation, Rational)> {
    let relation = match terms.kind(atom) {
        Kind::Core(Symbol::EQUAL) => Relation::Equal,
        _ => Operator::of(terms, atom)?.relation()?,
    };
    Some((relation, number(terms, terms.arguments(atom)[1])?))
}

/// The two limits cut the line into at most five regions, on each of which both atoms are constant.
pub(crate) fn under(terms: &Terms, premise: Term, truth: bool, atom: Term) -> Option<bool> {
    let ((given, given_limit), (asked, asked_limit)) = (comparison(terms, premise)?, comparison(terms, atom)?);
    let order = (&asked_limit - &given_limit).signum();
    // Each region, by the signs of the quantity minus the first limit and minus the second.
    let regions = [(-1, -1), (0, -order), (order, -order), (order, 0), (1, 1)];
    let mut verdicts =
        regions.into_iter().filter(|&(sign, _)| given.holds(sign) == truth).map(|(_, sign)| asked.holds(sign));
    let first = verdicts.next()?;
    verdicts.all(|verdict| verdict == first).then_some(first)
}
