//! The one law behind the lemmas: the sign of a product is the product of the signs.
//!
//! With `t` for `x·y`, the product `(x - a)(y - b)` is linear in `x`, `y` and `t`. At `a = b = 0`
//! the law gives the sign and zero lemmas, at bounds McCormick's envelope, and at the values of `x`
//! and `y` the tangent planes.

use cdsat_arithmetic::{LinearForm, Relation};
use cdsat_plugin_api::{Literal, Rule, Search, Term};
use cdsat_rational::{DeltaRational, Rational};

use super::Role;
use crate::theory::{FACTOR_VALUE, Simplex};
use crate::variable::Variable;

/// Making and registering the atoms of a lemma costs about this much work.
const LEMMA_WORK: u64 = 400;

/// That a form stands in a relation to zero.
pub(super) type Claim = (LinearForm, Relation);

/// Has the sign `direction`, or if not `is_strict` is zero.
pub(super) fn towards(direction: i64, is_strict: bool) -> Relation {
    let relation = if is_strict { Relation::Above } else { Relation::AtLeast };
    if direction > 0 { relation } else { relation.mirrored() }
}

/// The signs of `x - a`, of `y - b` and of what is claimed for their product.
pub(super) fn signs_at([left, right, claimed]: &[DeltaRational; 3], [a, b]: [&Rational; 2]) -> [i64; 3] {
    let mut product = claimed.clone();
    product.add_product(&-b, left);
    product.add_product(&-a, right);
    product.real.add_product(a, b);
    [(left - &a.clone().into()).signum(), (right - &b.clone().into()).signum(), product.signum()]
}

/// Whether two factors point in these `directions`, and their product the wrong way.
pub(super) fn violates([left, right, product]: [i64; 3], directions: [i64; 2]) -> bool {
    left * directions[0] >= 0 && right * directions[1] >= 0 && product * directions[0] * directions[1] < 0
}

impl Simplex {
    /// `variable - point`.
    pub(super) fn offset(&self, search: &Search, variable: Variable, point: &Rational) -> LinearForm {
        let mut form = LinearForm::of(search, self.terms[variable]);
        form.constant -= point;
        form
    }

    /// The forms whose signs [`signs_at`] gives.
    pub(super) fn forms_at(&self, search: &Search, position: usize, [a, b]: [&Rational; 2]) -> [LinearForm; 3] {
        let [x, y] = self.products.list[position].factors;
        let (left, right) = (self.offset(search, x, a), self.offset(search, y, b));
        let mut product = self.products.list[position].form.clone();
        product.add_multiple(&-b, &left);
        product.add_multiple(&-a, &right);
        product.constant -= a * b;
        [left, right, product]
    }

    /// If two factors point in these `directions`, so does their product.
    pub(super) fn sign_lemma(
        &mut self,
        search: &mut Search,
        [left, right, product]: [LinearForm; 3],
        directions: [i64; 2],
        is_strict: bool,
        rule: Rule,
    ) {
        let is_square = !is_strict && directions[0] == directions[1] && left == right;
        let premises = [(left, towards(directions[0], is_strict)), (right, towards(directions[1], is_strict))];
        let conclusion = (product, towards(directions[0] * directions[1], is_strict));
        self.implication(search, premises.into_iter().filter(|_| !is_square), conclusion, rule);
    }

    /// If `factor` is zero, so is `product`.
    pub(super) fn zero_lemmas(&mut self, search: &mut Search, factor: &LinearForm, product: &LinearForm, rule: Rule) {
        for relation in [Relation::AtMost, Relation::AtLeast] {
            let premises = [(factor.clone(), Relation::AtMost), (factor.clone(), Relation::AtLeast)];
            self.implication(search, premises, (product.clone(), relation), rule);
        }
    }

    /// [`Self::add_case`] for all products of `factor`, which saves a final check for each.
    pub(super) fn add_cases(&mut self, search: &mut Search, factor: Variable) {
        if self.products.cases.insert((factor, self.solver.value(factor).real.clone())) {
            for position in self.products.uses[&factor].clone() {
                if self.products.list[position].role == Role::Required {
                    self.add_case(search, position, factor);
                }
            }
        }
    }

    /// The product is linear wherever `factor` has its current value, which has no infinitesimal part.
    pub(super) fn add_case(&mut self, search: &mut Search, position: usize, factor: Variable) {
        let value = &self.solver.value(factor).real;
        let (factors, zero) = (self.products.list[position].factors, &Rational::ZERO);
        let point = factors.map(|other| if other == factor { value } else { zero });
        let forms = self.forms_at(search, position, point);
        self.zero_lemmas(search, &forms[usize::from(factors[0] != factor)], &forms[2], FACTOR_VALUE);
    }

    /// The search decides the premises. Deciding conclusions would fill the tableau with their rows.
    pub(super) fn implication(
        &mut self,
        search: &mut Search,
        premises: impl IntoIterator<Item = Claim>,
        conclusion: Claim,
        rule: Rule,
    ) {
        let mut clause: Vec<_> = premises.into_iter().map(|premise| !self.claim(search, premise, false)).collect();
        let is_open = clause.iter().any(|&literal| search.truth(literal).is_none());
        clause.push(self.claim(search, conclusion, true));
        self.products.work += LEMMA_WORK;
        if !self.products.known.contains(&clause) {
            search.lemma_while_needed(&clause, rule);
            self.products.known.insert(clause);
            self.products.raised += 1;
        } else if is_open {
            // Its atoms were dormant, and are now woken.
            self.products.raised += 1;
        }
    }

    pub(super) fn claim(&mut self, search: &mut Search, (form, relation): Claim, is_optional: bool) -> Literal {
        match form.atom(search, relation) {
            Term::TRUE => Literal::TRUE,
            Term::FALSE => Literal::FALSE,
            atom => self.derived_atom(search, atom, is_optional),
        }
    }
}
