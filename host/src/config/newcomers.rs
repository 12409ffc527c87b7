//! Leaving out the stock theories that came after the first release, where a config cannot work with them.
//!
//! A file that extends another inherits theories that its author may never have heard of. They must not
//! take its sorts, outgrow its leading theory or fill its last slot.

use std::rc::Rc;

use super::compatibility;
use super::schema::{Settings, TheorySetting};
use super::source::Source;
use crate::modules::{Combination, Slot};

/// Which of `slots`, one for each theory of `settings`, stay in the combination of the file `top`.
pub(super) fn admit(settings: &Settings, slots: &[Slot], top: &Rc<Source>) -> Vec<bool> {
    let works = |stays: &[bool]| {
        let chosen: Vec<Slot> =
            slots.iter().zip(stays).filter(|(_, stays)| **stays).map(|(slot, _)| slot.clone()).collect();
        let leader = settings.leading.as_ref().and_then(|(name, _)| Combination::find_slot(&chosen, name));
        chosen.len() <= Combination::MAX_SLOTS
            && leader.is_some_and(|leader| compatibility::check(&chosen, leader).is_ok())
    };
    let is_required = |(theory, slot): (&TheorySetting, &Slot)| {
        !slot.seniority.is_newcomer || Rc::ptr_eq(&theory.alternatives[0].1.source, top)
    };
    let mut stays: Vec<bool> = settings.theories.iter().zip(slots).map(is_required).collect();
    for position in 0..slots.len() {
        if !stays[position] {
            stays[position] = true;
            stays[position] = works(&stays);
        }
    }
    stays
}
