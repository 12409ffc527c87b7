//! A small real theory, once sound and then broken against each rule of `cdsat module check`.
//!
//! A `Ticket` is a natural number, and each is either `even` or `odd`.

use std::hash::{BuildHasher, RandomState};

use cdsat_plugin_api::{
    Application, Basis, Cardinality, Kind, Literal, LiteralForms, ModuleDeclaration, Rule, Search, Setup, Signature,
    SignatureDeclaration, Sort, SortDeclaration, SymbolDeclaration, Term, Terms, Theory, Value, name,
};

const EVEN: u32 = 0;
const ODD: u32 = 1;
const NEVER_BUILT: u32 = 2;

const OPPOSITE: Rule = Rule(0);
const CLASH: Rule = Rule(1);

/// Exports the theory under each name, with the fault that the constant stands for.
macro_rules! variants {
    ($($(#[$meaning:meta])* $module:ident $name:literal: $fault:ident = $number:literal,)*) => {
        const NAMES: &[&str] = &[$($name),*];
        $(
            const $fault: usize = $number;
            $(#[$meaning])*
            pub mod $module {
                cdsat_plugin_api::export_module!($name, super::Tickets<{ super::$fault }>);
            }
        )*
    };
}

variants! {
    /// Keeps the contract.
    sound "sound": SOUND = 0,
    /// Explains an inference by itself.
    circular "circular": CIRCULAR = 1,
    /// Explains an inference by the flip of its premise.
    contrary "contrary": CONTRARY = 2,
    /// Leaves the premise out of an explanation.
    terse "terse": TERSE = 3,
    /// Leaves the equalities out of a conflict.
    hasty "hasty": HASTY = 4,
    /// Has a lemma that every ticket is even.
    biased "biased": BIASED = 5,
    /// Says the same through an auxiliary variable, which no evaluator can read.
    covert "covert": COVERT = 6,
    /// Rewrites `odd` to `even`.
    garbling "garbling": GARBLING = 7,
    /// Makes atoms that fail its own membership test.
    roaming "roaming": ROAMING = 8,
    /// Keeps its facts when the search backtracks.
    clinging "clinging": CLINGING = 9,
    /// Decides values of the wrong parity.
    reckless "reckless": RECKLESS = 10,
    /// Puts values of the wrong parity in its model.
    careless "careless": CARELESS = 11,
    /// Has other models in each run.
    erratic "erratic": ERRATIC = 12,
    /// Passes a term that does not exist.
    stale "stale": STALE = 13,
    /// Equates a ticket with a formula.
    confused "confused": CONFUSED = 14,
    /// Says that every ticket is even, in a lemma that keeps no atom decided.
    fleeting "fleeting": FLEETING = 15,
}

#[derive(Clone, Copy)]
struct Fact {
    level: u32,
    entry: Literal,
    ticket: Term,
    parity: u32,
}

#[derive(Default)]
struct Tickets<const FAULT: usize> {
    facts: Vec<Fact>,
}

impl<const FAULT: usize> Signature for Tickets<FAULT> {
    const DECLARATION: SignatureDeclaration = SignatureDeclaration::new(
        "tickets/1",
        &[SortDeclaration::new("Ticket", 0, 0)],
        &[SymbolDeclaration::new("even"), SymbolDeclaration::new("odd"), SymbolDeclaration::new("never-built")],
        LiteralForms::NONE,
    );

    fn cardinality(_: &mut Terms, _: Sort) -> Cardinality {
        Cardinality::INFINITE
    }

    fn build(terms: &mut Terms, Application { code, arguments, .. }: Application) -> Result<Term, String> {
        if code == NEVER_BUILT {
            return Err("it applies to nothing".into());
        }
        let tickets = terms.own_sort(0, &[], &[]);
        terms.raw_fitted(code, arguments, &[tickets], Sort::BOOL)
    }

    fn rewrite(terms: &mut Terms, term: Term) -> Term {
        match terms.view(term) {
            (Kind::Own(ODD), &[ticket]) if FAULT == GARBLING => terms.raw_own(EVEN, &[ticket], Sort::BOOL),
            _ => term,
        }
    }

    fn evaluate(terms: &mut Terms, term: Term, arguments: &[Value]) -> Term {
        (terms.kind(term) == Kind::Own(terms.words(arguments[0])[0] % 2)).into()
    }

    fn default_value(terms: &mut Terms, sort: Sort) -> Value {
        terms.value(sort, &[0], &[])
    }

    fn enumerate(terms: &mut Terms, sort: Sort, wanted: u32, values: &mut Vec<Value>) {
        values.extend((0..wanted).map(|number| terms.value(sort, &[number], &[])));
    }

    fn print_value(terms: &mut Terms, value: Value) -> String {
        format!("ticket{}", terms.words(value)[0])
    }
}

/// The literal that gives the ticket of `atom` the other parity, with that ticket and the parity of `atom`.
fn opposite(search: &mut Search, atom: Term) -> Option<(Literal, Term, u32)> {
    let (Kind::Own(code), &[ticket]) = search.view(atom) else { return None };
    let other = search.raw_own(EVEN + ODD - code, &[ticket], Sort::BOOL);
    Some((search.literal(other), ticket, code))
}

impl<const FAULT: usize> Tickets<FAULT> {
    fn first_fact(&self, search: &Search, ticket: Term) -> Option<Fact> {
        self.facts.iter().copied().find(|fact| search.class(fact.ticket) == search.class(ticket))
    }

    /// A value that no other class has.
    fn value(&self, search: &mut Search, ticket: Term, is_wrong: bool) -> Value {
        let parity = self.first_fact(search, ticket).map_or(EVEN, |fact| fact.parity) ^ u32::from(is_wrong);
        let noise = if FAULT == ERRATIC { (RandomState::new().hash_one(()) as u32) << 16 } else { 0 };
        let (sort, number) = (search.sort(ticket), search.class(ticket).0 * 2 + parity);
        search.value(sort, &[number + noise], &[])
    }
}

impl<const FAULT: usize> Theory for Tickets<FAULT> {
    type Signature = Self;
    const DECLARATION: ModuleDeclaration =
        ModuleDeclaration::new(NAMES[FAULT], "Tickets that are even or odd", &[name("opposite"), name("clash")])
            .with_basis(Basis::finite(&[name("even"), name("odd")]));

    fn new(_: &Setup) -> Self {
        Self::default()
    }

    fn register(&mut self, search: &mut Search, term: Term) {
        let Some((_, ticket, code)) = opposite(search, term) else { return };
        let literal = search.literal(term);
        search.watch(literal);
        search.share(ticket);
        match FAULT {
            BIASED => search.lemma(&[literal.with(code == EVEN)], OPPOSITE),
            FLEETING => search.lemma_while_needed(&[literal.with(code == EVEN)], OPPOSITE),
            COVERT => {
                let secret = search.auxiliary(term);
                search.lemma(&[secret], OPPOSITE);
                search.lemma(&[!secret, literal.with(code == EVEN)], OPPOSITE);
            }
            RECKLESS => _ = search.offer(ticket),
            STALE => search.share(Term(1 << 30)),
            CONFUSED => _ = search.equality(ticket, term),
            _ => {}
        }
    }

    fn propagate(&mut self, search: &mut Search, entries: &[Literal]) {
        for &entry in entries {
            let atom = search.term_of(entry);
            let Some((other, ticket, code)) = opposite(search, atom) else { continue };
            let parity = code ^ u32::from(!entry.is_positive());
            self.facts.push(Fact { level: search.level(), entry, ticket, parity });
            search.imply(other.with(!entry.is_positive()), entry.0, OPPOSITE);
        }
    }

    fn explain(&mut self, _: &Search, literal: Literal, token: u32, premises: &mut Vec<Literal>) {
        premises.push(match FAULT {
            CIRCULAR => literal,
            CONTRARY => !Literal(token),
            TERSE => Literal::TRUE,
            _ => Literal(token),
        });
    }

    fn backtrack(&mut self, level: u32) {
        self.facts.retain(|fact| fact.level <= level || FAULT == CLINGING);
    }

    fn decide(&mut self, search: &mut Search, ticket: Term, _: Option<Value>) -> Option<Value> {
        Some(self.value(search, ticket, true))
    }

    fn final_check(&mut self, search: &mut Search) {
        for fact in &self.facts {
            if let Some(first) = self.first_fact(search, fact.ticket).filter(|first| first.parity != fact.parity) {
                let mut premises = vec![first.entry, fact.entry];
                if FAULT != HASTY {
                    search.explain_equal(first.ticket, fact.ticket, &mut premises);
                }
                return search.conflict(&premises, CLASH);
            }
        }
    }

    fn assign_values(&mut self, search: &mut Search, _: Sort, tickets: &[Term], values: &mut Vec<Value>) {
        values.extend(tickets.iter().map(|&ticket| self.value(search, ticket, FAULT == CARELESS)));
    }

    fn in_basis(&self, _: &mut Terms, _: Term) -> bool {
        FAULT != ROAMING
    }
}
