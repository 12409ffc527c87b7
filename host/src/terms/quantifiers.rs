//! Quantified formulas, as closures.
//!
//! A `forall` is an atom whose arguments are the largest subterms that have none of its variables.
//! The rest is a *template*, which only the atom's head leads to. So no walk ever meets a bound
//! variable, no substitution can capture one, and every constant in the body is in plain sight.

use super::recipe::Recipe;
use super::symbols::SymbolData;
use super::{Head, PostOrder, Sort, Symbol, Term, Terms, Value};
use cdsat_abi::SymbolFlags;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Template {
    pub(super) bound_sorts: Vec<Sort>,
    /// The placeholders for the variables, and then those for the arguments.
    holes: Vec<Term>,
    pub(super) body: Term,
    pub(super) patterns: Vec<Vec<Term>>,
    pub(super) excluded: Vec<Term>,
}

/// What a script says of how to instantiate a formula. It changes no meaning.
#[derive(Default)]
pub(crate) struct Hints {
    pub(crate) patterns: Vec<Vec<Term>>,
    /// The terms of `:no-pattern`.
    pub(crate) excluded: Vec<Term>,
    /// The others, by their names without the colon. The first of a name counts.
    pub(crate) attributes: Vec<(String, String)>,
}

#[derive(Clone, Default)]
pub(super) struct Quantifiers {
    templates: FxHashMap<Symbol, Arc<Template>>,
    heads: FxHashMap<Arc<Template>, Symbol>,
    /// Those of the first formula with this head. They are no part of a template, so that a formula which is
    /// assumed in one place and asserted in another is one atom.
    attributes: FxHashMap<Symbol, Vec<(String, String)>>,
    recipes: FxHashMap<Symbol, Arc<Recipe>>,
    /// All templates share them, so formulas that differ only in their names are one term.
    holes: FxHashMap<(usize, Sort), Term>,
    /// What a module was last lent.
    pub(super) lent: Vec<Term>,
    /// Whether there has ever been one.
    pub(super) are_in_use: bool,
}

/// What the current model says of quantified formulas.
#[derive(Default)]
pub(super) struct Verdicts {
    /// For each formula over values: `true`, or an instance that is said to be false.
    settled: FxHashMap<Term, Term>,
    /// The functions that have no default.
    open: FxHashSet<Symbol>,
}

impl Quantifiers {
    /// The terms that `head` keeps alive.
    pub(super) fn parts(&self, head: Symbol) -> impl Iterator<Item = &Term> {
        let template = self.templates.get(&head).into_iter();
        template.flat_map(|one| {
            one.holes.iter().chain([&one.body]).chain(one.patterns.iter().flatten()).chain(&one.excluded)
        })
    }

    pub(super) fn sweep(&mut self, terms: &[bool], symbols: &[bool]) {
        self.templates.retain(|head, _| symbols[head.index()]);
        self.attributes.retain(|head, _| symbols[head.index()]);
        self.recipes.retain(|head, _| symbols[head.index()]);
        self.heads.retain(|_, head| symbols[head.index()]);
        self.holes.retain(|_, hole| terms[hole.index()]);
    }
}

impl Terms {
    /// Binds `variables`, which come from [`Self::parameter`].
    pub(crate) fn forall(&mut self, variables: &[Term], body: Term, hints: Hints) -> Result<Term, String> {
        let Hints { patterns, excluded, attributes } = hints;
        let slot = self.combination.quantifier().ok_or("no module in the combination provides quantifiers")?;
        let mut holes: Vec<Term> = (0..variables.len()).map(|at| self.hole(at, self.sort(variables[at]))).collect();
        let mut images: FxHashMap<Term, Term> = variables.iter().copied().zip(holes.iter().copied()).collect();
        images.extend([Term::FALSE, Term::TRUE].map(|truth| (truth, truth)));
        let (mut walk, mut free, mut arguments) = (PostOrder::default(), FxHashSet::default(), Vec::new());
        let mut image = |terms: &mut Self, images: &mut FxHashMap<Term, Term>, term: Term| {
            *images.entry(term).or_insert_with(|| {
                arguments.push(term);
                holes.push(terms.hole(holes.len(), terms.sort(term)));
                holes[holes.len() - 1]
            })
        };
        let mut bound: FxHashSet<Term> = variables.iter().copied().collect();
        for &root in [body].iter().chain(patterns.iter().flatten()).chain(&excluded) {
            walk.start(root);
            while let Some(term) =
                walk.next(self, |term| !self.has_parameter(term) || bound.contains(&term) || free.contains(&term))
            {
                if self.spend() {
                    return Err(self.take_fault().unwrap_or_default());
                }
                let mut parts = self.operands(term).to_vec();
                if !parts.iter().any(|part| bound.contains(part)) {
                    free.insert(term);
                    continue;
                }
                if self
                    .definition_of_symbol(self.symbol(term))
                    .is_some_and(|one| self.definitions.recent.contains(&one))
                {
                    return Err("a recursive call may not have a quantified variable in its arguments".into());
                }
                parts.iter_mut().for_each(|part| *part = image(self, &mut images, *part));
                images.insert(term, self.raw(self.symbol(term), &parts, self.sort(term)));
                bound.insert(term);
            }
        }
        let mut close = |&term: &Term| image(self, &mut images, term);
        let body = close(&body);
        let patterns = patterns.iter().map(|one| one.iter().map(&mut close).collect()).collect();
        let excluded = excluded.iter().map(close).collect();
        let bound_sorts = variables.iter().map(|&variable| self.sort(variable)).collect();
        let template = Arc::new(Template { bound_sorts, holes, body, patterns, excluded });
        let head = *self.store.quantifiers.heads.entry(Arc::clone(&template)).or_insert_with(|| {
            let flags = SymbolFlags::HIDDEN | SymbolFlags::UNINTERPRETED | SymbolFlags::CONGRUENT;
            Symbol(self.store.symbols.data.insert(SymbolData::new(Head::Module { slot, code: 0 }, flags)))
        });
        self.quantifiers.templates.insert(head, template);
        self.quantifiers.attributes.entry(head).or_insert(attributes);
        self.quantifiers.are_in_use = true;
        Ok(self.raw(head, &arguments, Sort::BOOL))
    }

    fn hole(&mut self, position: usize, sort: Sort) -> Term {
        self.quantifiers.holes.get(&(position, sort)).copied().unwrap_or_else(|| {
            let hole = self.parameter(sort);
            self.quantifiers.holes.insert((position, sort), hole);
            hole
        })
    }

    pub(crate) fn is_quantified(&self, term: Term) -> bool {
        self.quantifiers.templates.contains_key(&self.symbol(term))
    }

    pub(super) fn template(&self, formula: Term) -> Option<&Arc<Template>> {
        self.quantifiers.templates.get(&self.symbol(formula))
    }

    /// A `part` of the template of `formula`, with `images` for its variables, if they fit.
    pub(super) fn fill(&mut self, formula: Term, part: Term, images: &[Term], normal: bool) -> Option<Term> {
        let (template, fillers) = (Arc::clone(self.template(formula)?), [images, self.arguments(formula)].concat());
        let sorts = |terms: &[Term]| terms.iter().map(|&term| self.sort(term)).collect::<Vec<_>>();
        (sorts(&fillers) == sorts(&template.holes)).then_some(())?;
        let raw = self.instantiate(part, &template.holes, &fillers);
        Some(if normal { self.normalise_over(raw, &fillers) } else { raw })
    }

    /// The conjunction of all instances of `formula`, if it is quantified and they are at most `limit` in every model.
    pub(crate) fn spell_out(&mut self, formula: Term, limit: u64) -> Option<Term> {
        let template = Arc::clone(self.template(formula)?);
        let mut tuples: Vec<Vec<Term>> = vec![Vec::new()];
        for &sort in &template.bound_sorts {
            let count = if sort == Sort::BOOL { 2 } else { self.cardinality_in_every_model(sort).count()? };
            if count > limit / tuples.len() as u64 || self.mentions_bounded_sort(sort) {
                return None;
            }
            let values = self.without_model(|terms| terms.enumerate(sort, count as u32));
            if values.is_empty() || values.len() as u64 != count {
                return None;
            }
            let extend = |value: &Value, tuple: &Vec<Term>| [&tuple[..], &[value.term()]].concat();
            tuples = values.iter().flat_map(|value| tuples.iter().map(move |tuple| extend(value, tuple))).collect();
        }
        let instances: Option<Vec<Term>> =
            tuples.iter().map(|tuple| self.fill(formula, template.body, tuple, false)).collect();
        Some(self.raw(Symbol::AND, &instances?, Sort::BOOL))
    }

    /// The normal form of the body of `formula`, with normal `images` for its variables, if they fit.
    pub(super) fn instance(&mut self, formula: Term, images: &[Term]) -> Option<Term> {
        let head = self.symbol(formula);
        let template = self.quantifiers.templates.get(&head)?;
        if !images.iter().map(|&image| self.sort(image)).eq(template.bound_sorts.iter().copied()) {
            return None;
        }
        let recipe = match self.quantifiers.recipes.get(&head) {
            Some(recipe) => Arc::clone(recipe),
            None => {
                let recipe = Arc::new(Recipe::new(self, &template.holes, template.body));
                Arc::clone(self.quantifiers.recipes.entry(head).or_insert(recipe))
            }
        };
        let fillers = [images, self.arguments(formula)].concat();
        Some(recipe.follow(self, fillers))
    }

    pub(super) fn attribute(&self, formula: Term, name: &str) -> Option<&str> {
        let attributes = self.quantifiers.attributes.get(&self.symbol(formula))?;
        attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    /// The start of `formula` as text, and its body over variables that are numbered from `first`.
    pub(super) fn open_for_printing(&mut self, formula: Term, first: &mut usize) -> Option<(String, Term)> {
        let (template, mut list, mut variables) = (Arc::clone(self.template(formula)?), Vec::new(), Vec::new());
        for &sort in &template.bound_sorts {
            let name = self.variable_name(".v", *first);
            let symbol = self.named_symbol(&name, &[], sort);
            variables.push(self.raw(symbol, &[], sort));
            list.push(format!("({name} {})", self.show_sort(sort)));
            *first += 1;
        }
        Some((format!("(forall ({})", list.join(" ")), self.fill(formula, template.body, &variables, false)?))
    }

    /// Records a module's verdict on `formula` where its arguments are these values, if they fit.
    pub(super) fn vouch(&mut self, formula: Term, arguments: &[Term], counterexample: &[Term]) -> Option<()> {
        let (body, point) = (self.template(formula)?.body, self.raw(self.symbol(formula), arguments, Sort::BOOL));
        let verdict = match counterexample {
            [] => Term::TRUE,
            // Only a verdict of true may look like one.
            _ => self.fill(point, body, counterexample, false).map(|at| self.raw(Symbol::AND, &[at], Sort::BOOL))?,
        };
        self.universe.verdicts.settled.insert(point, verdict);
        Some(())
    }

    pub(super) fn leave_open(&mut self, function: Symbol) {
        self.universe.verdicts.open.insert(function);
    }

    /// Drops all that a module has said of the quantified formulas in the current model.
    pub(crate) fn forget_verdicts(&mut self) {
        self.universe.verdicts = Verdicts::default();
    }

    /// Whether there has ever been a quantified formula.
    pub(crate) fn has_quantifiers(&self) -> bool {
        self.quantifiers.are_in_use
    }

    /// For a quantified formula over values: `true`, or an instance that must evaluate to false.
    pub(crate) fn verdict(&self, point: Term) -> Option<Term> {
        self.universe.verdicts.settled.get(&point).copied()
    }

    /// Whether the current model knows `function` only at the points of its table.
    pub(crate) fn is_open(&self, function: Symbol) -> bool {
        self.universe.verdicts.open.contains(&function)
    }

    /// A module speaks of a shared predicate at every element, and takes its default for granted.
    pub(crate) fn has_open_shared_predicate(&self) -> bool {
        let open = &self.universe.verdicts.open;
        !open.is_empty()
            && (self.has_hidden_constraints() || open.iter().any(|&function| self.is_shared_relation(function)))
    }

    /// `term = value`, as a script could say it. The arguments of `term` are values.
    pub(crate) fn spell_entry(&mut self, term: Term, value: Value) -> Term {
        let arguments: Vec<Term> = self.arguments(term).to_vec().iter().map(|part| self.spell(Value(part.0))).collect();
        let sides = [self.raw(self.symbol(term), &arguments, self.sort(term)), self.spell(value)];
        self.raw(Symbol::EQUAL, &sides, Sort::BOOL)
    }
}
