//! Telling the user where the instances went: how many each formula had, and which formulas feed each other.

use crate::formulas::{FormulaId, Formulas};
use crate::generations::{Birth, Generations};
use cdsat_plugin_api::{Search, Statistics, Term, Terms};
use rustc_hash::FxHashMap;

/// A shorter chain of instances is no sign of a loop.
const SUSPECT_GENERATION: u32 = 8;
/// How often the same formulas must come round.
const LEAST_ROUNDS: usize = 3;
const SHOWN_LINKS: usize = 8;
const SHOWN_CHARACTERS: usize = 160;

#[derive(Default)]
pub(crate) struct Profile {
    /// By name, since the formulas that instances bring have the name of the one that was written.
    accounts: Vec<(String, u64)>,
    positions: FxHashMap<String, usize>,
    instances: u64,
    latest_generation: u32,
    /// The generation that the last loop to be reported had reached.
    reported_generation: u32,
}

impl Profile {
    pub(crate) fn count(
        &mut self,
        search: &mut Search,
        formulas: &mut Formulas,
        generations: &Generations,
        birth: Birth,
    ) {
        let account = self.account(search, formulas, birth.formula);
        self.accounts[account].1 += 1;
        self.instances += 1;
        if birth.generation > self.latest_generation {
            self.latest_generation = birth.generation;
            // Terms grow along a loop, so showing one at each generation would take long.
            if birth.generation >= SUSPECT_GENERATION.max(2 * self.reported_generation) {
                self.look_for_loop(search, formulas, generations, birth);
            }
        }
    }

    fn account(&mut self, terms: &Terms, formulas: &mut Formulas, id: FormulaId) -> usize {
        let formula = &mut formulas[id];
        *formula.account.get_or_insert_with(|| {
            let name = terms.attribute(formula.term, "qid").unwrap_or_default().replace(char::is_whitespace, "_");
            *self.positions.entry(name).or_insert_with_key(|name| {
                self.accounts.push((name.clone(), 0));
                self.accounts.len() - 1
            })
        })
    }

    /// Follows the chain of instances that led to `birth`, and reports it if its formulas repeat.
    fn look_for_loop(&mut self, search: &mut Search, formulas: &mut Formulas, generations: &Generations, birth: Birth) {
        let chain = std::iter::successors(Some(birth), |link| generations.birth(link.cause));
        let chain: Vec<Birth> = chain.take(4 * birth.generation as usize).collect();
        let names: Vec<usize> = chain.iter().map(|link| self.account(search, formulas, link.formula)).collect();
        let repeats = |&period: &usize| (period..LEAST_ROUNDS * period).all(|at| names[at] == names[at - period]);
        let Some(period) = (1..=names.len() / LEAST_ROUNDS).find(repeats) else { return };
        self.reported_generation = birth.generation;

        let name = |account: &usize| self.accounts[*account].0.as_str();
        let cycle: Vec<&str> = names[..period].iter().rev().map(name).collect();
        let mut text =
            format!("a matching loop of {}, which reached generation {}:", cycle.join(", "), birth.generation);
        // The start of the loop has the smallest terms, and shows best how they grow.
        let length = (period..names.len()).find(|&at| names[at] != names[at - period]).unwrap_or(names.len());
        for (link, account) in chain[..length].iter().zip(&names[..length]).rev().take(SHOWN_LINKS) {
            text += &format!("\n  {} matched {}", name(account), brief(search, link.cause));
        }
        search.publish("matching-loop", &text);
    }

    pub(crate) fn report(&self, statistics: &mut Statistics) {
        statistics.count("instances", self.instances);
        for (name, count) in self.accounts.iter().filter(|(_, count)| *count > 0) {
            statistics.count_by_name("instances-of", name, *count);
        }
    }
}

fn brief(terms: &mut Terms, term: Term) -> String {
    let text = terms.show(term);
    match text.char_indices().nth(SHOWN_CHARACTERS) {
        Some((end, _)) => format!("{} ...", &text[..end]),
        None => text,
    }
}
