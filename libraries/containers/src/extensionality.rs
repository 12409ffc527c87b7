//! Containers that must differ get a witness, but only if the candidate model cannot tell them apart.

use crate::{Container, EXTENSIONALITY, LENGTH, Lengths, Picture, admissible};
use cdsat_plugin_api::{Literal, Pair, Search, Term};

/// The equalities between containers that have no witness yet.
#[derive(Default)]
pub(crate) struct Equalities(Vec<(Literal, Pair)>);

impl Equalities {
    /// The length of an update is a term over that of its base, so congruence does not reach it.
    pub(crate) fn add(&mut self, search: &mut Search, atom: Term, sides: Pair, lengths: &Lengths) {
        let equal = search.literal(atom);
        self.0.push((equal, sides));
        if let Some(same_length) = lengths.same(search, sides).filter(|&same| same != Literal::TRUE) {
            search.lemma(&[!equal, same_length], LENGTH);
        }
    }

    /// Returns whether there was anything to settle.
    pub(crate) fn separate<C: Container>(&mut self, search: &mut Search, picture: &Picture, lengths: &Lengths) -> bool {
        let (mut has_split, known) = (false, self.0.len());
        for &Pair(left, right) in &picture.look_alikes {
            let equal = search.equality(left, right);
            has_split |= search.truth(equal).is_none();
            search.split(!equal, EXTENSIONALITY);
        }
        let is_violated = |&mut (equal, sides @ Pair(left, right)): &mut (Literal, Pair)| {
            let is_same = || search.model_value(left).is_some_and(|value| search.model_value(right) == Some(value));
            search.truth(equal) == Some(false)
                && (is_same() || picture.look_alikes.contains(&sides))
                && !picture.unsettled.contains(&search.sort(left))
        };
        for (equal, sides @ Pair(left, right)) in self.0.extract_if(.., is_violated).collect::<Vec<_>>() {
            let witness = C::witness(search, left, right);
            let reads = [left, right].map(|side| C::read(search, side, witness));
            let (agree, same_length) = (search.equality(reads[0], reads[1]), lengths.same(search, sides));
            search.lemma(&[equal, !same_length.unwrap_or(Literal::TRUE), !agree], EXTENSIONALITY);
            if let Some(same_length) = same_length {
                let is_admitted = admissible(search, witness, lengths.of(left));
                search.lemma(&[equal, !same_length, is_admitted], EXTENSIONALITY);
            }
        }
        has_split || self.0.len() < known
    }
}
