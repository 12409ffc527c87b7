//! What a model has chosen where a module's operator has no fixed value, as in a division by zero.
//!
//! The module evaluates such an application to one of an uninterpreted function of its own, which no script
//! can name. So a choice is told by the application that led to it.

use super::Model;
use crate::terms::{Head, Symbol, Term, Terms, Value};
use cdsat_abi::SymbolFlags;
use rustc_hash::FxHashSet;

pub(crate) struct Choice {
    /// An operator applied to values.
    pub(crate) application: Term,
    /// The uninterpreted function that stands in for the operator there.
    pub(crate) stand_in: Symbol,
    pub(crate) value: Value,
}

impl Choice {
    /// Whether a model also shows the stand-in as a total function. Z3's clients know `div0`, `mod0` and `/0`.
    pub(crate) fn shows_stand_in(&self, terms: &Terms) -> bool {
        let operator = terms.plain_name(terms.symbol(self.application));
        terms.plain_name(self.stand_in).strip_suffix('0') == Some(operator) && !terms.is_open(self.stand_in)
    }
}

impl Model {
    /// The choices that evaluation has relied on so far, in the order of their first use.
    pub(crate) fn choices(&self, terms: &mut Terms) -> Vec<Choice> {
        let mut choices = Vec::new();
        let mut seen = FxHashSet::default();
        for &term in &self.known {
            let Some(application) = self.at_values(terms, term) else { continue };
            if !seen.insert(application) {
                continue;
            }
            // A module may also read the table of a stand-in, as it does to fill the gap in a vector.
            terms.take_consulted();
            let point = self.open_point(terms, application);
            if let Some(stand_in) = point.map(|point| terms.symbol(point)).or(terms.take_consulted()) {
                choices.push(Choice { application, stand_in, value: self.values.get(term) });
            }
        }

        // A total function needs the other points that the search has fixed, which a later `get-value` would show.
        let mut stand_ins = FxHashSet::default();
        let examples =
            choices.iter().filter(|choice| choice.shows_stand_in(terms) && stand_ins.insert(choice.stand_in));
        for (example, stand_in) in Vec::from_iter(examples.map(|choice| (choice.application, choice.stand_in))) {
            for fixed in terms.points(stand_in).to_vec() {
                if let Some(application) = self.leading_to(terms, fixed.0, example)
                    && seen.insert(application)
                {
                    choices.push(Choice { application, stand_in, value: Value(fixed.1.0) });
                }
            }
        }
        choices
    }

    /// `term` with values for its arguments, if its operator could leave the result open.
    fn at_values(&self, terms: &mut Terms, term: Term) -> Option<Term> {
        let symbol = terms.symbol(term);
        if !terms.is_shared_relation(symbol) && !may_be_partial(terms, symbol) {
            return None;
        }
        // The search defines points whose arguments were never evaluated.
        let value = |&operand: &Term| terms.as_value(operand).or(self.values.get(operand).some()).map(Value::term);
        let values: Vec<Term> = terms.operands(term).iter().map(value).collect::<Option<_>>()?;
        Some(terms.raw(symbol, &values, terms.sort(term)))
    }

    /// The point of an uninterpreted function that `application` evaluates to, if it does to one.
    fn open_point(&self, terms: &mut Terms, application: Term) -> Option<Term> {
        let Head::Module { slot, .. } = terms.head(terms.symbol(application)) else { return Some(application) };
        let arguments: Vec<Value> = terms.arguments(application).iter().map(|argument| Value(argument.0)).collect();
        let mut result = terms.evaluate(slot, application, &arguments)?;
        while terms.symbol(result) == Symbol::ITE {
            let &[condition, then, otherwise] = terms.arguments(result) else { return None };
            result = if self.values.get(condition).some()? == Value::TRUE { then } else { otherwise };
        }
        terms.is_uninterpreted(result).then_some(result)
    }

    /// An application that evaluates to `point`, and differs from `example` in one argument.
    fn leading_to(&self, terms: &mut Terms, point: Term, example: Term) -> Option<Term> {
        let &[argument] = terms.arguments(point) else { return None };
        (0..terms.arguments(example).len()).find_map(|position| {
            let mut arguments = terms.arguments(example).to_vec();
            if terms.sort(arguments[position]) != terms.sort(argument) {
                return None;
            }
            arguments[position] = argument;
            let application = terms.raw(terms.symbol(example), &arguments, terms.sort(example));
            (self.open_point(terms, application) == Some(point)).then_some(application)
        })
    }
}

/// Whether scripts apply `symbol` by a plain name, and its module has stand-ins. This spares most terms a
/// second evaluation.
fn may_be_partial(terms: &Terms, symbol: Symbol) -> bool {
    let Head::Module { slot, .. } = terms.head(symbol) else { return false };
    let flags = terms.flags(symbol);
    let is_named = match terms.definition_of_symbol(symbol) {
        Some(_) => flags.contains(SymbolFlags::HIDDEN) && terms.is_plainly_defined(symbol),
        None => !flags.contains(SymbolFlags::HIDDEN) && terms.indices(symbol).is_empty(),
    };
    let declared = terms.combination().slot(slot).first().signature().symbols;
    is_named
        && flags.contains(SymbolFlags::CONGRUENT)
        && !flags.contains(SymbolFlags::UNINTERPRETED)
        && declared.iter().any(|other| other.flags.contains(SymbolFlags::UNINTERPRETED))
}
