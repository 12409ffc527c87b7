//! Which truth value to try: saved phases, target phases and rephasing (Biere and Fleury,
//! "Chasing Target Phases").

use crate::options::DecideOptions;
use cdsat_abi::{Literal, Variable};

/// The longest assignment without a conflict, since it was last reset.
#[derive(Default)]
struct Record {
    phases: Vec<Option<bool>>,
    length: usize,
}

impl Record {
    fn offer(&mut self, consistent: &[Literal]) {
        if consistent.len() > self.length {
            self.length = consistent.len();
            consistent.iter().for_each(|literal| self.phases[literal.variable().index()] = Some(literal.is_positive()));
        }
    }
}

#[derive(Default)]
pub(crate) struct Phases {
    saved: Vec<bool>,
    target: Record,
    best: Record,
    rephasings: u64,
    last_rephasing: u64,
}

impl Phases {
    pub(crate) fn add_variable(&mut self) {
        self.saved.push(false);
        self.target.phases.push(None);
        self.best.phases.push(None);
    }

    #[inline]
    pub(crate) fn save(&mut self, literal: Literal) {
        self.saved[literal.variable().index()] = literal.is_positive();
    }

    #[inline]
    pub(crate) fn saved(&self, variable: Variable) -> bool {
        self.saved[variable.index()]
    }

    #[inline]
    pub(crate) fn target(&self, variable: Variable) -> Option<bool> {
        self.target.phases[variable.index()]
    }

    /// Considers the part of the trail that came before a conflict.
    pub(crate) fn note_consistent(&mut self, consistent: &[Literal]) {
        self.target.offer(consistent);
        self.best.offer(consistent);
    }

    /// Makes either mode follow `model`.
    pub(crate) fn adopt(&mut self, model: &[Literal]) {
        model.iter().for_each(|&literal| self.save(literal));
        self.target.length = 0;
        self.target.offer(model);
    }

    pub(crate) fn is_time_to_rephase(&self, conflicts: u64, options: &DecideOptions) -> bool {
        options.rephase && conflicts - self.last_rephasing >= options.rephase_interval * (self.rephasings + 1)
    }

    /// Goes back to the best phases every other time, and in between to the initial or random ones.
    pub(crate) fn rephase(&mut self, conflicts: u64, random: &mut fastrand::Rng) {
        match self.rephasings % 4 {
            1 => self.saved.fill(false),
            3 => self.saved.fill_with(|| random.bool()),
            _ => {
                self.saved.iter_mut().zip(&self.best.phases).for_each(|(saved, best)| *saved = best.unwrap_or(*saved));
                self.best.length = 0;
            }
        }
        self.target.phases.fill(None);
        self.target.length = 0;
        (self.rephasings, self.last_rephasing) = (self.rephasings + 1, conflicts);
    }
}
