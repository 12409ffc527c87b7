//! `declare-sort-parameter`, and the declarations, definitions and assertions that mention such a parameter.
//!
//! Modules know only plain sorts. So each of these is kept as a *scheme*, and has an *instance* for each list
//! of sorts that it is used at. That of a declaration is a function of its own. That of a definition or an
//! assertion is its text, read again with those sorts for the parameters, and with each name as it was then.
//!
//! An assertion holds at all sorts, of which a check sees a few. That can show `unsat`, and never `sat`.

use std::mem::{replace, take};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Elaborator;
use super::identifier::Callee;
use super::scheme::{Claim, MAX_INSTANCES, Scheme, Text, Usage};
use super::table::{Definition, Mark, Meaning, Template};
use crate::syntax::{Expression, Items, Name, Position, QuotedSymbol, ScriptError};
use crate::terms::{Sort, Symbol, Term, Terms};

/// An instance is read in the middle of the term that needs it, and so by recursion.
const MAX_DEPTH: usize = 64;
/// Instances of assertions use functions at new sorts, which call for more instances, perhaps without end.
const ROUNDS: usize = 3;
/// What the command under way has to do with sort parameters.
#[derive(Default)]
pub(super) struct Generics {
    are_allowed: bool,
    mentioned: Vec<Sort>,
    usages: Vec<Usage>,
    /// While an instance is read: the parameters of its scheme, each with the sort that stands for it.
    images: Vec<(Sort, Sort)>,
    depth: usize,
}

impl Generics {
    pub(super) fn allow(&mut self) {
        self.are_allowed = true;
    }

    pub(super) fn are_mentioned(&self) -> bool {
        !self.mentioned.is_empty()
    }

    pub(super) fn is_instantiating(&self) -> bool {
        self.depth > 0
    }

    /// The sort that `parameter` stands for here.
    pub(super) fn mention(&mut self, parameter: Sort) -> Result<Sort, String> {
        if let Some(&(_, image)) = self.images.iter().find(|(known, _)| *known == parameter) {
            return Ok(image);
        }
        if !self.are_allowed {
            return Err(
                "only `declare-fun`, `declare-const`, `define-fun`, `define-const` and `assert` take sort parameters"
                    .into(),
            );
        }
        if !self.mentioned.contains(&parameter) {
            self.mentioned.push(parameter);
        }
        Ok(parameter)
    }
}

fn occurs(parameter: Sort, sorts: &[Sort], terms: &Terms) -> bool {
    sorts.iter().any(|&sort| sort == parameter || occurs(parameter, terms.sort_parameters(sort), terms))
}

impl Elaborator<'_> {
    pub(crate) fn declare_sort_parameter(&mut self, name: Expression) -> Result<(), ScriptError> {
        let printed = self.sort_name(name)?;
        let sort =
            self.terms.declare_sort(&printed, 0).and_then(|constructor| self.terms.make_sort(&constructor, &[], &[]));
        self.define(name, Definition::SortParameter(sort.map_err(|cause| name.error(cause))?))
    }

    /// The scheme of the command under way.
    fn scheme(&mut self, rank: Vec<Sort>, text: Option<(Vec<Name>, Expression)>) -> Box<Scheme> {
        let Generics { mentioned: parameters, usages, .. } = take(&mut self.environment.generics);
        let text = text.map(|(variables, body)| {
            let body = body.to_tree();
            let names: FxHashSet<Name> = body.names().collect();
            let entries = names.into_iter().map(|name| (name, self.environment.table.entry(name))).collect();
            Arc::new(Text { variables, body, entries, usages })
        });
        Box::new(Scheme { parameters, rank, text, functions: FxHashMap::default(), claim: None })
    }

    pub(super) fn declare_polymorphic(&mut self, name: Expression, rank: &[Sort]) -> Result<(), ScriptError> {
        let mut scheme = self.scheme(rank.to_vec(), None);
        // A defined sort may drop a parameter.
        scheme.parameters.retain(|&parameter| occurs(parameter, rank, self.terms));
        self.define(name, Definition::Polymorphic(scheme))
    }

    /// `template` is the definition over the placeholders. It was read since the table was at `before`.
    pub(super) fn define_polymorphic(
        &mut self,
        name: Expression,
        variables: Items,
        body: Expression,
        template: &Template<Term>,
        before: Mark,
    ) -> Result<(), ScriptError> {
        if self.environment.table.named_since(before).next().is_some() {
            return Err(body.error("a term in a polymorphic definition cannot be named"));
        }
        let rank = template.parameters.iter().chain([&template.body]).map(|&term| self.terms.sort(term)).collect();
        let variables = variables.filter_map(|pair| pair.items().next()?.symbol().ok()).collect();
        let scheme = self.scheme(rank, Some((variables, body)));
        if scheme.parameters.iter().any(|&parameter| !occurs(parameter, &scheme.rank, self.terms)) {
            return Err(body.error("a sort parameter in the body must occur in the sorts of the function too"));
        }
        self.define(name, Definition::Polymorphic(scheme))
    }

    /// Reads the argument of `assert`. Returns the formula as written, and the one to assert.
    pub(crate) fn assertion(&mut self, expression: Expression) -> Result<(Term, Term), ScriptError> {
        self.environment.generics.allow();
        let before = self.environment.table.mark();
        let written = self.formula(expression)?;
        if !self.environment.generics.are_mentioned() {
            return Ok((written, written));
        }
        // The name of a part would stand for one instance of it within all the others.
        if self.environment.table.named_since(before).any(|(_, named)| named != written) {
            return Err(expression.error("a polymorphic assertion can be named only as a whole"));
        }
        // A placeholder is a declared sort like any other, so what was read is the first instance.
        let guard = self.terms.fresh_constant(Sort::BOOL);
        let formula = self.terms.raw(Symbol::AND, &[guard, written], Sort::BOOL);
        let has_names = self.environment.table.named_since(before).next().is_some();
        let mut scheme = self.scheme(vec![Sort::BOOL], Some((Vec::new(), expression)));
        scheme.claim = Some(Claim { guard, formula, has_names });
        self.environment.table.push(Name::FORALL, Definition::Axiom(scheme), self.terms);
        Ok((written, formula))
    }

    /// Applies the polymorphic function at `position` to the operands from `base` on.
    #[cold]
    pub(super) fn build_instance(&mut self, callee: &Callee, position: Mark, base: usize) -> Result<Term, String> {
        let scheme = self.environment.table.scheme(position);
        let sorts = scheme.sorts_for(&self.environment.operands[base..], callee.ascription, self.terms);
        let sorts =
            sorts.map_err(|cause| format!("cannot apply {}: {cause}", QuotedSymbol(self.names.text(callee.name))))?;
        // A use at the wrong sorts must not leave an instance for models to show.
        let rank = self.instance_rank(position, &sorts)?;
        let name = QuotedSymbol(self.names.text(callee.name)).to_string();
        self.terms.fit_arguments(&name, &rank[..rank.len() - 1], &self.environment.operands[base..])?;
        let meaning = self.instance(callee.name, position, &sorts)?;
        self.note_usage(position, sorts)?;
        self.build_plain(callee, meaning, base)
    }

    /// Notes that a scheme which is being read uses the function at `position`, and what that uses in turn.
    fn note_usage(&mut self, position: Mark, sorts: Vec<Sort>) -> Result<(), String> {
        if self.environment.generics.is_instantiating() || !self.environment.table.is_generic(&sorts, self.terms) {
            return Ok(());
        }
        let scheme = self.environment.table.scheme(position);
        let mut usages = Vec::new();
        for (function, patterns) in scheme.usages() {
            let images =
                patterns.iter().map(|&pattern| self.terms.instantiate_sort(pattern, &scheme.parameters, &sorts));
            usages.push((*function, images.collect::<Result<_, _>>()?));
        }
        for usage in usages.into_iter().chain([(position, sorts)]) {
            let known = &mut self.environment.generics.usages;
            if known.len() < MAX_INSTANCES && !known.contains(&usage) {
                known.push(usage);
            }
        }
        Ok(())
    }

    fn instance_rank(&mut self, position: Mark, sorts: &[Sort]) -> Result<Vec<Sort>, String> {
        let scheme = self.environment.table.scheme(position);
        scheme.rank.iter().map(|&sort| self.terms.instantiate_sort(sort, &scheme.parameters, sorts)).collect()
    }

    /// What the scheme at `position` is at these `sorts`: a function or a macro.
    fn instance(&mut self, name: Name, position: Mark, sorts: &[Sort]) -> Result<Meaning, String> {
        if let Some(meaning) = self.environment.table.instance(position, sorts) {
            return Ok(meaning);
        }
        let rank = self.instance_rank(position, sorts)?;
        let scheme = self.environment.table.scheme(position);
        let definition = match scheme.text.clone() {
            Some(text) => {
                let images = scheme.parameters.iter().copied().zip(sorts.iter().copied()).collect();
                Definition::Macro(Box::new(self.read_again(&text, images, &rank)?))
            }
            None => {
                let printed = QuotedSymbol(self.names.text(name)).to_string();
                Definition::Function(
                    self.environment.table.declared_instance(position, sorts, &rank, &printed, self.terms)?,
                )
            }
        };
        let instance = Definition::Instance(Box::new((position, sorts.to_vec(), definition)));
        Ok(self.environment.table.push(name, instance, self.terms))
    }

    fn read_again(&mut self, text: &Text, images: Vec<(Sort, Sort)>, rank: &[Sort]) -> Result<Template<Term>, String> {
        let depth = self.environment.generics.depth + 1;
        if depth > MAX_DEPTH {
            return Err(format!("polymorphic definitions may use each other at most {MAX_DEPTH} deep"));
        }
        // Nothing that is bound at the place of use, or that has been declared since, may show in the body.
        let environment = &mut *self.environment;
        let generics = replace(&mut environment.generics, Generics { images, depth, ..Generics::default() });
        let variables = take(&mut environment.variables);
        let sort_variables = take(&mut environment.sort_variables);
        let refused = take(&mut environment.refused);
        let operands = take(&mut environment.operands);
        let mut entries = text.entries.clone();
        environment.table.swap_entries(&mut entries);

        let parameters: Vec<Term> = rank[..rank.len() - 1].iter().map(|&sort| self.terms.parameter(sort)).collect();
        for (&variable, &parameter) in text.variables.iter().zip(&parameters) {
            self.environment.variables.bind(variable, parameter);
        }
        let body = self.term_of_sort(text.body.root(), rank[rank.len() - 1]);

        let environment = &mut *self.environment;
        environment.table.swap_entries(&mut entries);
        environment.generics = generics;
        environment.variables = variables;
        environment.sort_variables = sort_variables;
        environment.refused = refused;
        environment.operands = operands;
        Ok(Template { parameters, body: body.map_err(|error| error.cause().to_owned())? })
    }

    /// What the polymorphic ones among the `assertions` say at the sorts that their functions are used at, less
    /// what is asserted already.
    pub(crate) fn missing_instances(&mut self, assertions: &[Term]) -> Vec<Term> {
        let mut asserted: FxHashSet<Term> = assertions.iter().copied().collect();
        let mut missing = Vec::new();
        for _ in 0..ROUNDS {
            let mut in_use = self.environment.table.instances();
            in_use.retain(|(_, sorts)| !self.environment.table.is_generic(sorts, self.terms));
            for position in self.environment.table.axioms().to_vec() {
                let scheme = self.environment.table.scheme(position);
                let Some(claim) = scheme.claim.as_ref().filter(|claim| asserted.contains(&claim.formula)) else {
                    continue;
                };
                let unguarded = self.terms.raw(Symbol::NOT, &[claim.guard], Sort::BOOL);
                for sorts in scheme.matches(&in_use, self.terms) {
                    // Leaving out an instance that cannot be made loses no more than leaving out any other.
                    let Ok(Meaning::Macro(instance)) = self.instance(Name::FORALL, position, &sorts) else { continue };
                    let body = self.environment.table.template(instance).body;
                    let formula = self.terms.raw(Symbol::OR, &[unguarded, body], Sort::BOOL);
                    if asserted.insert(formula) {
                        missing.push(formula);
                    }
                }
            }
        }
        missing
    }
}

impl super::SymbolTable {
    pub(crate) fn has_axioms(&self) -> bool {
        !self.axioms().is_empty()
    }

    /// The place of a polymorphic assertion that may be in force beside these `assertions`.
    pub(crate) fn polymorphic_assertion(&self, assertions: &[Term]) -> Option<Position> {
        self.axioms().iter().find_map(|&position| {
            let scheme = self.scheme(position);
            let claim = scheme.claim.as_ref()?;
            let place = scheme.text.as_ref()?.body.root().position();
            (claim.has_names || assertions.contains(&claim.formula)).then_some(place)
        })
    }
}
