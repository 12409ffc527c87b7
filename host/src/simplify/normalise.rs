//! Rewriting from the bottom up, with substitution and flattening.
//!
//! Flattening nested applications one at a time would take quadratic time on a long chain, and
//! copying shared ones could take exponential space. So an application with a single use is never
//! rewritten itself: its parent takes its arguments.

use super::Images;
use super::passes::{FLATTEN, LIFT};
use crate::terms::{Sort, Symbol, Term, TermMap, Terms};
use cdsat_abi::SymbolFlags;

/// What the current call knows of a term.
#[derive(Clone, Copy)]
struct Usage {
    uses: u8,
    /// Its only parent takes the arguments of applications of this symbol.
    wanted: Symbol,
    absorbed: bool,
}

const UNUSED: Usage = Usage { uses: 0, wanted: Symbol::NONE, absorbed: false };

pub(super) struct Normaliser {
    pub(super) known: Images,
    usage: TermMap<Usage>,
    /// The terms with no known normal form, arguments first.
    order: Vec<Term>,
    pub(super) flattened: u64,
    pub(super) lifted: u64,
}

impl Default for Normaliser {
    fn default() -> Self {
        Self { known: Images::default(), usage: TermMap::new(UNUSED), order: Vec::new(), flattened: 0, lifted: 0 }
    }
}

fn dual(symbol: Symbol) -> Option<Symbol> {
    match symbol {
        Symbol::AND => Some(Symbol::OR),
        Symbol::OR => Some(Symbol::AND),
        _ => None,
    }
}

impl Normaliser {
    /// Replaces each of `roots` by its normal form under `solutions`. If they are `already_normal`,
    /// only what the solutions change is rewritten.
    pub(super) fn normalise(
        &mut self,
        terms: &mut Terms,
        solutions: &Images,
        roots: &mut [Term],
        already_normal: bool,
    ) {
        self.count_uses(terms, solutions, roots);
        if FLATTEN.is_on(terms) {
            self.plan_flattening(terms);
        }
        let lifts = LIFT.is_on(terms);
        let (mut arguments, mut stack) = (Vec::new(), Vec::new());
        for position in 0..self.order.len() {
            let term = self.order[position];
            if self.usage.get(term).absorbed {
                self.flattened += 1;
                continue;
            }
            let normal = match solutions.get(term) {
                Some(solution) => self.known.images.get(solution),
                None if terms.is_value(term) || terms.is_constant(term) || terms.spend() => term,
                None => {
                    self.gather_arguments(terms, term, &mut arguments, &mut stack);
                    let (symbol, sort) = (terms.symbol(term), terms.sort(term));
                    if already_normal && arguments == terms.arguments(term) {
                        term
                    } else {
                        let normal = terms.apply(symbol, &arguments, sort);
                        let lifted = if lifts && sort == Sort::BOOL { terms.lift_value_tree(normal) } else { normal };
                        self.lifted += u64::from(lifted != normal);
                        lifted
                    }
                }
            };
            self.known.insert(term, normal);
        }
        self.order.drain(..).for_each(|term| self.usage.set(term, UNUSED));
        roots.iter_mut().for_each(|root| *root = self.known.images.get(*root));
    }

    fn count_uses(&mut self, terms: &Terms, solutions: &Images, roots: &[Term]) {
        let mut stack: Vec<(Term, bool)> = roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((term, finished)) = stack.pop() {
            if finished {
                self.order.push(term);
            } else if self.known.get(term).is_none() {
                let usage = self.usage.get_mut(term);
                usage.uses = usage.uses.saturating_add(1);
                if usage.uses == 1 {
                    stack.push((term, true));
                    let parts = terms.operands(term).iter().rev().copied().chain(solutions.get(term));
                    stack.extend(parts.map(|part| (part, false)));
                }
            }
        }
    }

    fn plan_flattening(&mut self, terms: &Terms) {
        for &term in self.order.iter().rev() {
            let (usage, symbol) = (self.usage.get(term), terms.symbol(term));
            let mut wanted = terms.flags(symbol).contains(SymbolFlags::ASSOCIATIVE).then_some(symbol);
            let mut absorbed = usage.wanted == symbol;
            if symbol == Symbol::NOT {
                // De Morgan: a conjunction takes the arguments of a negated disjunction.
                let inner = terms.arguments(term)[0];
                wanted =
                    dual(usage.wanted).filter(|&dual| terms.symbol(inner) == dual && self.usage.get(inner).uses == 1);
                absorbed = wanted.is_some();
            }
            self.usage.get_mut(term).absorbed = absorbed;
            let Some(wanted) = wanted else { continue };
            for &argument in terms.arguments(term) {
                if self.usage.get(argument).uses == 1 {
                    self.usage.get_mut(argument).wanted = wanted;
                }
            }
        }
    }

    fn gather_arguments(
        &self,
        terms: &mut Terms,
        term: Term,
        arguments: &mut Vec<Term>,
        stack: &mut Vec<(Term, bool)>,
    ) {
        arguments.clear();
        stack.extend(terms.arguments(term).iter().rev().map(|&argument| (argument, true)));
        while let Some((argument, positive)) = stack.pop() {
            if self.usage.get(argument).absorbed {
                let positive = positive != (terms.symbol(argument) == Symbol::NOT);
                stack.extend(terms.arguments(argument).iter().rev().map(|&inner| (inner, positive)));
            } else {
                arguments.push(terms.signed(self.known.images.get(argument), positive));
            }
        }
    }
}
