//! The rules that every theory with lengths has.

use crate::graph::Read;
use crate::{ADMISSIBLE, Container, OUTSIDE};
use cdsat_plugin_api::{DenseMap, Literal, Pair, Search, Sort, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// A term for the length of each registered container.
#[derive(Default)]
pub struct Lengths {
    of_container: DenseMap<Term, Term>,
    /// For each read, the literal that says its index is admissible.
    guards: DenseMap<Term, Literal>,
    /// The reads that have their lemma for an inadmissible index.
    bounded: FxHashSet<Term>,
    /// The applications of `outside`: in those lemmas, and in what an earlier instance learned from its own.
    pub(crate) outside: Vec<Term>,
}

/// The literal of the shared predicate that says `length` admits `index`.
pub fn admissible(search: &mut Search, index: Term, length: Term) -> Literal {
    let formula = search.apply_named(ADMISSIBLE, &[], &[index, length], None);
    search.literal(formula.expect("the combination gives the predicate no meaning at these sorts"))
}

/// An equality that the owner of its sort hears of at once, as the e-graph does.
pub(crate) fn open_equality(search: &mut Search, left: Term, right: Term) -> Literal {
    let atom = search.raw(Symbol::EQUAL, &[left, right], Sort::BOOL);
    if left != right && search.as_value(left).and(search.as_value(right)).is_none() && search.sort(left) != Sort::BOOL {
        search.literal(atom);
    }
    search.equality(left, right)
}

impl Lengths {
    /// The length of a registered container, in a theory that has lengths.
    pub fn of(&self, container: Term) -> Term {
        self.get(container).expect("a container is registered before the terms over it")
    }

    pub(crate) fn get(&self, container: Term) -> Option<Term> {
        self.of_container.get(container).copied()
    }

    /// Stores often keep the length, so the two branches of an `ite` often have the same one.
    pub(crate) fn add_container(&mut self, search: &mut Search, container: Term, theory: &mut impl Container) {
        let length = match *search.arguments(container) {
            [condition, then, otherwise] if search.symbol(container) == Symbol::ITE => {
                self.get(then).map(|then| search.ite(condition, then, self.of(otherwise)))
            }
            _ => theory.length(search, container, self),
        };
        if let Some(length) = length {
            search.share(length);
            self.of_container.insert(container, length);
        }
    }

    pub(crate) fn add_read<C: Container>(&mut self, search: &mut Search, read: Read) {
        let Some(length) = self.get(read.container) else { return };
        if !C::EVALUATES_ADMISSION {
            let guard = admissible(search, read.index, length);
            // A later scope may wake the read, and only a lemma keeps its guard awake until then.
            search.lemma(&[guard, !guard], OUTSIDE);
            self.guards.insert(read.term, guard);
        }
    }

    pub(crate) fn same(&self, search: &mut Search, Pair(left, right): Pair) -> Option<Literal> {
        let (left, right) = (self.get(left)?, self.get(right)?);
        Some(open_equality(search, left, right))
    }

    pub(crate) fn is_guard_false(&self, search: &Search, read: Term) -> bool {
        self.guards.get(read).is_some_and(|&guard| search.truth(guard) == Some(false))
    }

    /// The points at which the candidate model fixes the function `outside`, each with a term for its
    /// value there. A read gets its lemma only if it gives a point another value than some term does.
    pub(crate) fn outside_points<C: Container>(&mut self, search: &mut Search, reads: &[Read]) -> Vec<(Term, Term)> {
        let (mut points, mut firsts) = (Vec::new(), FxHashMap::default());
        // These have values even when the reads that brought them are admissible.
        for &application in &self.outside {
            let arguments = search.arguments(application).iter();
            let values: Option<Vec<Term>> = arguments.map(|&one| Some(search.model_value(one)?.term())).collect();
            let Some((values, element)) = values.zip(search.model_value(application)) else { continue };
            let (function, elements) = (search.symbol(application), search.sort(application));
            let point = search.raw(function, &values, elements);
            firsts.entry(point).or_insert_with(|| {
                points.push((point, application));
                (None, element)
            });
        }
        for &read in reads {
            let Some(length) = self.get(read.container) else { break };
            let values = [length, read.index, read.term].map(|term| search.model_value(term));
            let [Some(length), Some(index), Some(element)] = values else { continue };
            if C::admits(search, length, index) && !self.is_guard_false(search, read.term) {
                continue;
            }
            let elements = search.sort(read.term);
            let point = C::outside(search, length.term(), index.term(), elements);
            let (first, first_element) = *firsts.entry(point).or_insert_with(|| {
                points.push((point, read.term));
                (Some(read), element)
            });
            if first_element != element {
                first.into_iter().chain([read]).for_each(|read| self.bound::<C>(search, read));
            }
        }
        points
    }

    fn bound<C: Container>(&mut self, search: &mut Search, read: Read) {
        if self.bounded.insert(read.term) {
            let (length, elements) = (self.of(read.container), search.sort(read.term));
            let outside = C::outside(search, length, read.index, elements);
            let clause = [admissible(search, read.index, length), search.equality(read.term, outside)];
            search.lemma(&clause, OUTSIDE);
        }
    }
}
