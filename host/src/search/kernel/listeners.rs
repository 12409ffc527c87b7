//! Those who follow the search without changing it. Each hears of every clause that comes in by the door.

use super::trace::{Observer, Source, Tracer};
use super::view::View;
use super::witness::Witness;
use crate::search::boolean::Arrival;
use crate::terms::Terms;

pub(crate) struct Listeners {
    /// For `--trace`.
    tracer: Option<Box<Tracer>>,
    /// For `--audit`.
    witness: Option<Box<Witness>>,
}

impl Listeners {
    pub(super) fn new(is_audited: bool, observer: Option<Observer>) -> Self {
        Self {
            tracer: observer.map(|observer| Box::new(Tracer::new(observer))),
            witness: is_audited.then(Box::default),
        }
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        #[cfg(test)]
        if super::known_model::is_listening() {
            return false;
        }
        self.tracer.is_none() && self.witness.is_none()
    }

    /// The clause came in since the last transition, so the trail may have grown meanwhile.
    pub(super) fn hear(&mut self, view: View, terms: &mut Terms, arrival: Arrival) {
        #[cfg(test)]
        super::known_model::hear(view, terms, arrival);
        if let Some(tracer) = &self.tracer {
            tracer.hear(view, terms, arrival);
        }
        if let Some(witness) = &mut self.witness {
            witness.hear(view, terms, arrival);
        }
    }

    /// Notes who has raised the conflict.
    #[inline]
    pub(super) fn accuse(&mut self, source: Source) {
        if let Some(tracer) = &mut self.tracer {
            tracer.accuse(source);
        }
    }

    #[inline]
    pub(crate) fn tracer(&self) -> Option<&Tracer> {
        self.tracer.as_deref()
    }

    #[inline]
    pub(crate) fn tracer_mut(&mut self) -> Option<&mut Tracer> {
        self.tracer.as_deref_mut()
    }

    #[inline]
    pub(crate) fn witness(&self) -> Option<&Witness> {
        self.witness.as_deref()
    }

    #[inline]
    pub(crate) fn witness_mut(&mut self) -> Option<&mut Witness> {
        self.witness.as_deref_mut()
    }
}
