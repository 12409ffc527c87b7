//! What the order of the numbers says of atoms over the same terms. Each of these clauses would
//! otherwise take a conflict for every bit.

use super::ORDER;
use crate::bits::Bits;
use crate::signature::Operator::{self, *};
use cdsat_plugin_api::{Literal, Search, Term};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

#[derive(Default)]
pub(super) struct Order {
    /// The atoms over two terms, by their operator's code or `None` for an equality, and their sides.
    atoms: FxHashMap<(Option<u32>, Term, Term), Literal>,
    /// For a term and a comparison, the literals that say it is below a number.
    bounds: FxHashMap<(Term, u32), BTreeMap<Bits, Literal>>,
}

impl Order {
    pub(super) fn add(&mut self, search: &mut Search, atom: Term, literal: Literal) {
        let (operator, &[left, right]) = Operator::view(search, atom) else { return };
        self.atoms.insert((operator.map(|operator| operator as u32), left, right), literal);
        let find = |code, left, right| self.atoms.get(&(code, left, right)).copied();
        let equal = find(None, left, right).or(find(None, right, left));
        for comparison in [Below, SignedBelow].into_iter().filter(|&one| operator.is_none_or(|own| own == one)) {
            let cases = [find(Some(comparison as u32), left, right), find(Some(comparison as u32), right, left), equal];
            for other in cases.into_iter().flatten().filter(|&other| other != literal) {
                search.lemma_while_needed(&[!literal, !other], ORDER);
            }
            if let [Some(below), Some(above), Some(equal)] = cases {
                search.lemma_while_needed(&[below, above, equal], ORDER);
            }
        }
        match (operator, Bits::of_term(search, left), Bits::of_term(search, right)) {
            (Some(comparison), None, Some(limit)) => self.add_bound(search, (left, comparison), limit, literal),
            (Some(comparison), Some(limit), None) => {
                let is_greatest = if comparison == Below {
                    limit.is_ones()
                } else {
                    limit.not().logarithm() == Some(limit.width() - 1)
                };
                if !is_greatest {
                    self.add_bound(search, (right, comparison), limit.plus(&Bits::one(limit.width())), !literal);
                }
            }
            _ => {}
        }
    }

    fn add_bound(&mut self, search: &mut Search, (term, comparison): (Term, Operator), limit: Bits, literal: Literal) {
        let sign = Bits::power_of_two(limit.width(), limit.width() - 1);
        let limit = if comparison == SignedBelow { limit.xor(&sign) } else { limit };
        let bounds = self.bounds.entry((term, comparison as u32)).or_default();
        if let Some((_, &tighter)) = bounds.range(..=&limit).next_back() {
            search.lemma_while_needed(&[!tighter, literal], ORDER);
        }
        if let Some(&looser) = bounds.range(&limit..).next().map(|(_, looser)| looser) {
            search.lemma_while_needed(&[!literal, looser], ORDER);
        }
        bounds.insert(limit, literal);
    }
}
