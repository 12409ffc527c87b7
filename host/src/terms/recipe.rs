//! A term with holes as a list of steps, for a body that is to be filled in thousands of times.
//!
//! Following the steps needs no walk and no table, and makes only normal terms. Nested conjunctions and
//! disjunctions are flattened here, once, since each would cost the search a variable.

use super::{PostOrder, Sort, Symbol, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// The result of an earlier step or the filler of a hole, and whether to take it as it is or to negate it.
type Operand = (u32, bool);

struct Step {
    symbol: Symbol,
    sort: Sort,
    operands: Box<[Operand]>,
}

pub(super) struct Recipe {
    /// The results start with the fillers and the two truth values. Each step adds one.
    steps: Vec<Step>,
    result: Operand,
}

impl Recipe {
    /// Every leaf of `body` must be one of the `holes`, or a truth value.
    pub(super) fn new(terms: &Terms, holes: &[Term], body: Term) -> Self {
        let mut positions: FxHashMap<Term, u32> =
            holes.iter().chain(&[Term::FALSE, Term::TRUE]).copied().zip(0..).collect();
        let (order, uses) = subterms(terms, body, &positions);
        let mut absorbed = FxHashSet::default();
        let mut operands_of: FxHashMap<Term, Vec<(Term, bool)>> = FxHashMap::default();
        for &term in order.iter().rev() {
            if absorbed.contains(&term) || terms.symbol(term) == Symbol::NOT {
                continue;
            }
            let symbol = terms.symbol(term);
            let mut operands = Vec::new();
            let mut pending: Vec<(Term, bool)> = terms.arguments(term).iter().rev().map(|&part| (part, true)).collect();
            while let Some((part, sign)) = pending.pop() {
                let (inner, is_positive) = terms.strip_not(part);
                let sign = sign == is_positive;
                let is_same_junction = match (symbol, terms.symbol(inner)) {
                    (Symbol::AND, Symbol::AND) | (Symbol::OR, Symbol::OR) => sign,
                    (Symbol::AND, Symbol::OR) | (Symbol::OR, Symbol::AND) => !sign,
                    _ => false,
                };
                if is_same_junction && uses[&inner] == 1 {
                    absorbed.insert(inner);
                    pending.extend(terms.arguments(inner).iter().rev().map(|&part| (part, sign)));
                } else {
                    operands.push((inner, sign));
                }
            }
            operands_of.insert(term, operands);
        }
        let mut steps = Vec::new();
        for term in order {
            let Some(operands) = operands_of.get(&term) else { continue };
            let operands = operands.iter().map(|(operand, sign)| (positions[operand], *sign)).collect();
            steps.push(Step { symbol: terms.symbol(term), sort: terms.sort(term), operands });
            positions.insert(term, (holes.len() + 1 + steps.len()) as u32);
        }
        let (root, sign) = terms.strip_not(body);
        Self { steps, result: (positions[&root], sign) }
    }

    /// The normal form of the body, with the normal `fillers` in its holes. After a fault it is a placeholder.
    pub(super) fn follow(&self, terms: &mut Terms, fillers: Vec<Term>) -> Term {
        let mut results = fillers;
        results.reserve(2 + self.steps.len());
        results.extend([Term::FALSE, Term::TRUE]);
        for step in &self.steps {
            if terms.spend() {
                return Term::TRUE;
            }
            let operand = |&(position, sign): &Operand| terms.signed(results[position as usize], sign);
            let arguments: SmallVec<[Term; 8]> = step.operands.iter().map(operand).collect();
            results.push(terms.apply(step.symbol, &arguments, step.sort));
        }
        terms.signed(results[self.result.0 as usize], self.result.1)
    }
}

/// The subterms of `body` above the `leaves`, arguments first, and how often each is used, negated or not.
fn subterms(terms: &Terms, body: Term, leaves: &FxHashMap<Term, u32>) -> (Vec<Term>, FxHashMap<Term, u32>) {
    let mut uses: FxHashMap<Term, u32> = leaves.keys().map(|&leaf| (leaf, 0)).collect();
    let mut order = Vec::new();
    let mut walk = PostOrder::default();
    walk.start(body);
    while let Some(term) = walk.next(terms, |term| uses.contains_key(&term)) {
        uses.insert(term, 0);
        order.push(term);
        if terms.symbol(term) != Symbol::NOT {
            terms.arguments(term).iter().for_each(|&part| *uses.entry(terms.strip_not(part).0).or_default() += 1);
        }
    }
    (order, uses)
}
