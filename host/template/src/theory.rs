//! The module's part in the search. The host's e-graph deals with equality.

use std::collections::HashMap;

use cdsat_plugin_api::*;

use crate::signature::{EVEN, ODD, Tickets, is_even, ticket};

declare_rules! {
    const RULES = [OPPOSITE = "opposite", NUMBER = "number"];
}

/// All of this stays true after backtracking. What does not belongs in a `TrailedVec`.
#[derive(Default)]
pub struct Parity {
    /// Each ticket under a predicate, with the literal that says it is even.
    tickets: Vec<(Term, Literal)>,
    /// What follows from each literal.
    consequences: HashMap<Literal, Literal>,
}

impl Theory for Parity {
    type Signature = Tickets;

    const DECLARATION: ModuleDeclaration = ModuleDeclaration::new("{{name}}", "Even and odd tickets", RULES)
        .with_basis(Basis::finite(&[name("ticket.even"), name("ticket.odd")]));

    fn new(_: &Setup) -> Self {
        Self::default()
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        let (Kind::Own(code), &[ticket]) = search.view(term) else { return };
        // Whichever of the two atoms is new will be registered in its turn.
        let [even, odd] = [EVEN, ODD].map(|code| {
            let atom = search.raw_own(code, &[ticket], Sort::BOOL);
            search.literal(atom)
        });
        search.watch(if code == EVEN { even } else { odd });
        if code == EVEN {
            self.tickets.push((ticket, even));
        }
        self.consequences.extend([(even, !odd), (!even, odd), (odd, !even), (!odd, even)]);
    }

    /// A ticket is odd exactly if it is not even.
    fn propagate(&mut self, search: &mut Search, entries: &[Literal]) {
        for entry in entries {
            // The token comes back in `explain`, if a conflict ever needs the reason.
            search.imply(self.consequences[entry], entry.0, OPPOSITE);
        }
    }

    fn explain(&mut self, _: &Search, _: Literal, token: u32, premises: &mut Vec<Literal>) {
        premises.push(Literal(token));
    }

    /// A ticket that equals a numbered one has that number's parity.
    fn final_check(&mut self, search: &mut Search) {
        for &(ticket, even) in &self.tickets {
            let Some(value) = search.as_value(search.class(ticket)) else { continue };
            let wrong = even.with(!is_even(search, value));
            if search.truth(wrong) == Some(true) {
                let mut premises = vec![wrong];
                search.explain_equal(ticket, value.term(), &mut premises);
                return search.conflict(&premises, NUMBER);
            }
        }
    }

    /// Each class of equal tickets gets a number of its own, of the right parity.
    fn assign_values(&mut self, search: &mut Search, _: Sort, terms: &[Term], values: &mut Vec<Value>) {
        let odd = self.tickets.iter().filter(|&&(_, even)| search.truth(even) == Some(false));
        let odd: Vec<Term> = odd.map(|&(ticket, _)| search.class(ticket)).collect();
        let mut next = [0, 1];
        let mut unused = |search: &mut Search, is_odd: bool| loop {
            let number = &mut next[usize::from(is_odd)];
            let value = ticket(search, *number);
            *number += 2;
            if search.representative(value.term()).is_none() {
                return value;
            }
        };
        let mut chosen = HashMap::new();
        for &term in terms {
            let class = search.class(term);
            let value = search.as_value(class);
            values.push(
                value.unwrap_or_else(|| *chosen.entry(class).or_insert_with(|| unused(search, odd.contains(&class)))),
            );
        }
    }
}
