//! Models, and the evaluator that checks them.
//!
//! It shares no code with the search, nor with the host's rewriter and passes. But it asks each module to
//! `evaluate` its own operators, and modules fold constants with that same function. So a wrong `evaluate` can pass
//! both, and only a test against an independent reference finds it.

mod unspecified;

pub(crate) use unspecified::Choice;

use crate::reason::Reason;
use crate::search::ModelSink;
use crate::simplify::Simplifier;
use crate::terms::{Head, Symbol, Term, TermMap, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

/// How deep a definition may recur.
const MAX_REDUCTIONS: usize = 1 << 19;

enum Progress {
    /// On this quantified formula, which has no value.
    Hangs(Term),
    Needs(Term),
    Settled(Value),
    Ready,
}

#[cold]
fn endless(terms: &mut Terms, term: Term) -> Reason {
    let shown = terms.show_briefly(term);
    Reason::incomplete(format_args!("the evaluation of {shown} recurs too deeply, perhaps without end"))
}

/// The terms without a value, each with the quantified formula that it hangs on. Nobody vouches for a formula
/// that the search found irrelevant.
type Open = FxHashMap<Term, Term>;

/// Values for constants and tables for functions. Whatever it leaves open has a default value.
pub(crate) struct Model {
    /// The constants, the functions applied to values, and every term evaluated so far.
    values: TermMap<Value>,
    known: Vec<Term>,
    /// The point at which the last evaluation stopped, since the model has neither a value nor a default.
    pub(crate) lacking: Option<Term>,
    /// What the search took its quantified formulas to be, where their arguments have given values.
    assumed: FxHashMap<Term, Value>,
    /// The Boolean assignments of the trail.
    assignments: Vec<(Term, bool)>,
    /// It has not passed the check. So it lacks nothing: it believes the search, and has a default for the rest.
    is_candidate: bool,
}

impl Default for Model {
    fn default() -> Self {
        Self {
            values: TermMap::new(Value::NONE),
            known: Vec::new(),
            lacking: None,
            assumed: FxHashMap::default(),
            assignments: Vec::new(),
            is_candidate: false,
        }
    }
}

impl ModelSink for Model {
    fn define(&mut self, terms: &mut Terms, point: Term, value: Value) {
        if terms.is_quantified(point) {
            // The trail alone is no ground for the value of a quantified formula.
            self.assumed.insert(point, value);
        } else if self.values.get(point) == Value::NONE {
            self.set(point, value);
            if !terms.arguments(point).is_empty() {
                terms.fix_point(point, value);
            }
        }
    }

    fn note_assignment(&mut self, formula: Term, truth: bool) {
        self.assignments.push((formula, truth));
    }
}

impl Model {
    pub(crate) fn clear(&mut self) {
        self.lacking = None;
        self.is_candidate = false;
        self.assumed.clear();
        self.assignments.clear();
        self.known.drain(..).for_each(|term| self.values.set(term, Value::NONE));
    }

    /// Keeps it as a candidate, after it has failed the check or a module has given up on it.
    pub(crate) fn demote(&mut self, terms: &mut Terms) {
        self.is_candidate = true;
        terms.forget_verdicts();
        // A formula with no arguments is in no table.
        for &(formula, truth) in &self.assignments {
            if terms.is_quantified(formula) && terms.arguments(formula).is_empty() {
                self.assumed.insert(formula, truth.into());
            }
        }
    }

    pub(crate) fn is_candidate(&self) -> bool {
        self.is_candidate
    }

    /// The simplified formulas that the search assigned, with their truth values.
    pub(crate) fn assignments(&self) -> &[(Term, bool)] {
        &self.assignments
    }

    /// The constants and the points of functions that have values so far.
    pub(crate) fn entries(&self, terms: &Terms) -> Vec<(Term, Value)> {
        let is_entry = |&&term: &&Term| {
            terms.is_uninterpreted(term) && terms.arguments(term).iter().all(|&argument| terms.is_value(argument))
        };
        self.known.iter().filter(is_entry).map(|&term| (term, self.values.get(term))).collect()
    }

    fn set(&mut self, term: Term, value: Value) {
        self.values.set(term, value);
        self.known.push(term);
    }

    /// The value of `root`. Constants that the simplifier removed get theirs from its definitions.
    pub(crate) fn evaluate(&mut self, terms: &mut Terms, simplifier: &Simplifier, root: Term) -> Result<Value, Reason> {
        // Each term under way, and how many of its operands have been looked at.
        let (mut stack, mut arguments) = (vec![(root, 0)], Vec::new());
        self.lacking = None;
        // Terms under way that a module has evaluated to other terms.
        let mut reduced = FxHashMap::default();
        let mut open = Open::default();
        while let Some((term, seen)) = stack.last_mut() {
            let term = *term;
            if self.values.get(term) != Value::NONE || open.contains_key(&term) {
                stack.pop();
                continue;
            }
            let reduction = || reduced.get(&term).copied();
            let result = match simplifier.definition(term).or_else(reduction) {
                Some(instance) if self.values.get(instance) == Value::TRUE && terms.is_quantified(term) => {
                    let shown = terms.show_briefly(term);
                    return Err(Reason::incomplete(format_args!("the model has no counterexample to {shown}")));
                }
                Some(definition) if self.values.get(definition) != Value::NONE => {
                    reduced.remove(&term);
                    Some(self.values.get(definition).term())
                }
                Some(definition) if open.contains_key(&definition) => {
                    open.insert(term, open[&definition]);
                    continue;
                }
                // It has been reached again from its own reduction.
                Some(_) if *seen == 0 && reduced.contains_key(&term) => return Err(endless(terms, term)),
                Some(definition) => {
                    stack.push((definition, 0));
                    continue;
                }
                None => match self.progress(terms, term, seen, &open) {
                    Progress::Hangs(formula) => {
                        open.insert(term, formula);
                        continue;
                    }
                    Progress::Needs(operand) => {
                        stack.push((operand, 0));
                        continue;
                    }
                    Progress::Settled(value) => Some(value.term()),
                    Progress::Ready => {
                        arguments.clear();
                        arguments.extend(terms.operands(term).iter().map(|&operand| self.values.get(operand)));
                        *seen += 1;
                        self.apply(terms, term, &arguments)
                    }
                },
            };
            match result.filter(|_| !terms.spend()) {
                Some(result) if terms.is_value(result) => self.set(term, Value(result.0)),
                Some(_) if reduced.len() > MAX_REDUCTIONS => return Err(endless(terms, root)),
                Some(result) => drop(reduced.insert(term, result)),
                None => match self.lacking.take_if(|point| terms.is_quantified(*point)) {
                    Some(formula) => drop(open.insert(term, formula)),
                    None => break,
                },
            }
        }
        self.lacking = self.lacking.or(open.get(&root).copied());
        let gap = self.lacking.map(|point| format!("the model leaves {} open", terms.show_briefly(point)));
        terms.take_reason().or(gap.map(Reason::Incomplete)).map_or(Ok(self.values.get(root)), Err)
    }

    /// Goes through the operands of `term` from the left, as far as its value depends on them.
    #[inline]
    fn progress(&self, terms: &Terms, term: Term, seen: &mut usize, open: &Open) -> Progress {
        let (symbol, operands) = (terms.symbol(term), terms.operands(term));
        while let Some(&operand) = operands.get(*seen) {
            match (symbol, self.values.get(operand)) {
                (_, Value::NONE) => match open.get(&operand) {
                    None => return Progress::Needs(operand),
                    // A later operand may settle it.
                    Some(_) if matches!(symbol, Symbol::AND | Symbol::OR) => *seen += 1,
                    Some(&formula) => return Progress::Hangs(formula),
                },
                (Symbol::ITE, condition) if *seen == 0 => *seen = if condition == Value::TRUE { 1 } else { 2 },
                (Symbol::ITE, value) | (Symbol::AND, value @ Value::FALSE) | (Symbol::OR, value @ Value::TRUE) => {
                    return Progress::Settled(value);
                }
                _ => *seen += 1,
            }
        }
        operands
            .iter()
            .find_map(|operand| open.get(operand))
            .map_or(Progress::Ready, |&formula| Progress::Hangs(formula))
    }

    /// A value, or another closed term with the value of `term`, which no one operand settles. `None` after
    /// a fault, or if it is lacking.
    fn apply(&mut self, terms: &mut Terms, term: Term, arguments: &[Value]) -> Option<Term> {
        let symbol = terms.symbol(term);
        Some(match (symbol, terms.head(symbol)) {
            (Symbol::VALUE, _) => term,
            (Symbol::NOT, _) => (arguments[0] == Value::FALSE).into(),
            (Symbol::AND | Symbol::OR, _) => (symbol == Symbol::AND).into(),
            (Symbol::EQUAL, _) => (arguments[0] == arguments[1]).into(),
            (Symbol::DISTINCT, _) => (arguments.iter().collect::<FxHashSet<_>>().len() == arguments.len()).into(),
            (_, Head::Module { slot, .. }) if !terms.is_uninterpreted(term) => terms.evaluate(slot, term, arguments)?,
            _ => {
                let arguments: Vec<Term> = arguments.iter().map(|value| value.term()).collect();
                let point = terms.raw(symbol, &arguments, terms.sort(term));
                let known = self.values.get(point).some().map(Value::term).or_else(|| terms.verdict(point));
                if known.is_none() && self.is_candidate && terms.is_quantified(term) {
                    return Some(self.assumed.get(&point).map_or(Term::TRUE, |value| value.term()));
                }
                if known.is_none() && (terms.is_open(symbol) || terms.is_quantified(term)) {
                    self.lacking = Some(point);
                    return None;
                }
                known.unwrap_or_else(|| terms.default_value(terms.sort(term)).term())
            }
        })
    }
}
