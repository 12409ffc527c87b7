//! The sorts, operators and values that problems are made of, found from a module's declarations.

use std::rc::Rc;
use std::sync::Arc;

use super::judge::{Judge, Violation};
use super::probe::{self, Application};
use crate::modules::SlotId;
use crate::script::Interpreter;
use crate::solver::Settings;
use crate::terms::{Sort, Term, Terms};
use cdsat_abi::{SignatureDeclaration, SortDeclaration, SymbolFlags};

/// How many instances of one of the module's sort constructors are used, and how many values of a sort.
const INSTANCES: usize = 6;
const VALUES: u32 = 4;

/// A result, or a fault that was met on the way, with a script that shows it.
pub(super) type Finding<T> = Result<T, (Violation, String)>;

/// An operator at sorts that it accepts, which are positions in [`Vocabulary::sorts`].
#[derive(Clone)]
pub(super) struct Rank {
    pub(super) head: Rc<str>,
    pub(super) domain: Vec<usize>,
    pub(super) range: usize,
}

pub(super) struct Operator {
    pub(super) name: Rc<str>,
    pub(super) ranks: Vec<Rank>,
}

pub(super) struct SortWords {
    pub(super) name: String,
    pub(super) values: Vec<Rc<str>>,
}

#[derive(Default)]
pub(super) struct Vocabulary {
    /// `Bool` is first.
    pub(super) sorts: Vec<SortWords>,
    /// The sorts that the module has values for.
    pub(super) own_sorts: Vec<usize>,
    /// Its operators that scripts can name, even if they have no rank.
    pub(super) own: Vec<Operator>,
    /// The operators of the theories that it works with.
    pub(super) foreign: Vec<Operator>,
    /// Its sort constructors that accepted nothing.
    pub(super) missing_sorts: Vec<&'static str>,
    /// The name of a declared sort and its declaration, both empty if scripts can declare none.
    pub(super) declared_sort: (String, String),
    /// The module's own commands, which every problem starts with.
    pub(super) sample: &'static str,
}

/// It takes the name of a sort that the config bounds, if there is one.
pub(super) fn declaration_of_sort(terms: &Terms) -> (String, String) {
    let name = terms.combination().bounds.first().map_or("Thing", |(name, _)| name);
    terms.owner_of_declared().map(|_| (name.to_owned(), format!("(declare-sort {name} 0)\n"))).unwrap_or_default()
}

struct Explorer {
    terms: Terms,
    slot: SlotId,
    /// In the order of [`Vocabulary::sorts`].
    sorts: Vec<Sort>,
    sample: &'static str,
}

/// A store with what `commands` define.
fn terms_after(judge: &Judge, commands: &str) -> Terms {
    let mut terms = Terms::new(Arc::clone(judge.combination()));
    if let Ok(mut interpreter) = Interpreter::new(Arc::clone(judge.combination()), Settings::default())
        && interpreter.run(&mut commands.as_bytes(), &mut std::io::sink()).is_ok()
    {
        std::mem::swap(&mut terms, interpreter.session.solver.terms_mut());
    }
    terms
}

impl Vocabulary {
    pub(super) fn discover(judge: &Judge, slot: SlotId) -> Finding<Self> {
        let sample = judge.combination().slot(slot).first().syntax().map_or("", |syntax| syntax.sample.as_str());
        judge.run(&[sample.to_owned()]).map_err(|violation| (violation, sample.to_owned()))?;
        let terms = terms_after(judge, sample);
        let mut vocabulary = Self { declared_sort: declaration_of_sort(&terms), sample, ..Self::default() };
        let mut explorer = Explorer { terms, slot, sorts: vec![Sort::BOOL], sample };
        let candidates = explorer.candidate_sorts(&mut vocabulary)?;
        for &sort in &candidates {
            if explorer.terms.sort_owner(sort) == Some(slot) {
                vocabulary.own_sorts.push(explorer.position(sort));
            }
        }
        vocabulary.own = explorer.operators(slot, &candidates)?;
        let partners = explorer.add_predicates(&candidates, &mut vocabulary)?;
        // A module with no symbol works on those of the others.
        if vocabulary.own.is_empty() {
            candidates.iter().for_each(|&sort| _ = explorer.position(sort));
        }
        let sorts = explorer.sorts.clone();
        for other in judge.combination().slot_ids().filter(|&other| other != slot) {
            if partners.contains(&other) || sorts.iter().any(|&sort| explorer.terms.sort_owner(sort) == Some(other)) {
                let operators = explorer.operators(other, &sorts)?;
                vocabulary.foreign.extend(operators.into_iter().filter(|operator| !operator.ranks.is_empty()));
            }
        }
        for sort in explorer.sorts.clone() {
            vocabulary.sorts.push(explorer.words(judge, sort)?);
        }
        Ok(vocabulary)
    }
}

impl Explorer {
    fn signature(&self, slot: SlotId) -> &'static SignatureDeclaration {
        self.terms.combination().slot(slot).first().signature()
    }

    fn position(&mut self, sort: Sort) -> usize {
        self.sorts.iter().position(|&known| known == sort).unwrap_or_else(|| {
            self.sorts.push(sort);
            self.sorts.len() - 1
        })
    }

    fn rank(&mut self, Application { head, domain, range }: Application) -> Rank {
        Rank { head, domain: domain.iter().map(|&sort| self.position(sort)).collect(), range: self.position(range) }
    }

    /// The fault of the last calls, if any, which `command` repeats.
    fn vet(&mut self, command: impl FnOnce(&Terms) -> String) -> Finding<()> {
        let violation = self.terms.take_fault().and_then(|fault| Violation::reported_in(&fault));
        violation.map_or(Ok(()), |violation| {
            Err((violation, declaration_of_sort(&self.terms).1 + self.sample + &command(&self.terms)))
        })
    }

    fn instance(&mut self, sort: &SortDeclaration, indices: &[u32], parameters: &[Sort]) -> Finding<Option<Sort>> {
        let constructor = self.terms.sort_constructor(sort.name.as_str());
        let made = constructor.and_then(|constructor| self.terms.make_sort(&constructor, indices, parameters).ok());
        self.vet(|terms| {
            let numerals: String = indices.iter().map(|index| format!(" {index}")).collect();
            let parts: String = parameters.iter().map(|&part| format!(" {}", terms.show_sort(part))).collect();
            let head = if indices.is_empty() { sort.name.to_string() } else { format!("(_ {}{numerals})", sort.name) };
            format!("(declare-const x {})\n", if parts.is_empty() { head } else { format!("({head}{parts})") })
        })?;
        Ok(made)
    }

    /// Several instances of each of the module's constructors, and one of every other.
    fn candidate_sorts(&mut self, vocabulary: &mut Vocabulary) -> Finding<Vec<Sort>> {
        let slots = self.terms.combination().slot_ids();
        let constructors: Vec<(SlotId, &SortDeclaration)> =
            slots.flat_map(|slot| self.signature(slot).sorts.as_slice().iter().map(move |sort| (slot, sort))).collect();
        let mut plain = Vec::new();
        for &(_, sort) in constructors.iter().filter(|(_, sort)| sort.indices + sort.parameters == 0) {
            plain.extend(self.instance(sort, &[], &[])?);
        }
        let declared = self.terms.declare_sort(&vocabulary.declared_sort.0, 0);
        plain.extend(declared.and_then(|constructor| self.terms.make_sort(&constructor, &[], &[])));
        plain.push(Sort::BOOL);

        let (mut own, mut foreign, mut random) = (Vec::new(), Vec::new(), fastrand::Rng::with_seed(0));
        for (slot, sort) in constructors {
            let (wanted, mut instances) = (if slot == self.slot { INSTANCES } else { 1 }, Vec::new());
            let mut lists: Vec<Vec<Sort>> = probe::tuples(&plain, sort.parameters as usize).collect();
            // The first list repeats one sort, which suits most constructors.
            random.shuffle(lists.get_mut(1..).unwrap_or_default());
            // Shared predicates are likeliest to have a meaning between sorts that are alike.
            lists.sort_by_key(|list| list.len() > 2 && (list[0] != plain[0] || list.last() != list.first()));
            for (parameters, indices) in
                lists.iter().flat_map(|list| probe::index_tuples(sort.indices).map(move |indices| (list, indices)))
            {
                if instances.len() < wanted {
                    instances.extend(self.instance(sort, &indices, parameters)?);
                }
            }
            vocabulary.missing_sorts.extend((instances.is_empty() && slot == self.slot).then_some(sort.name.as_str()));
            (if slot == self.slot { &mut own } else { &mut foreign }).extend(instances);
        }
        let mut candidates = Vec::new();
        for sort in [self.terms.defined_by(self.slot).0, own, plain, foreign].concat() {
            candidates.extend((!candidates.contains(&sort)).then_some(sort));
        }
        Ok(candidates)
    }

    fn operators(&mut self, slot: SlotId, sorts: &[Sort]) -> Finding<Vec<Operator>> {
        let constants: Vec<Term> = sorts.iter().map(|&sort| self.terms.fresh_constant(sort)).collect();
        let mut operators = Vec::new();
        for (code, symbol) in (0..).zip(self.signature(slot).symbols.as_slice()) {
            if !symbol.flags.contains(SymbolFlags::HIDDEN) && !symbol.flags.contains(SymbolFlags::DEFINED) {
                let mut found = probe::applications(&mut self.terms, (slot, code, symbol), &constants)?;
                // Another theory is there to serve this one's sorts, not to bring more.
                found.retain(|application| slot == self.slot || sorts.contains(&application.range));
                let ranks = found.into_iter().map(|application| self.rank(application)).collect();
                operators.push(Operator { name: symbol.name.as_str().into(), ranks });
            }
        }
        for symbol in self.terms.defined_by(slot).1 {
            let found = probe::defined_applications(&mut self.terms, symbol, &constants);
            let ranks = found.into_iter().map(|application| self.rank(application)).collect();
            operators.push(Operator { name: self.terms.show_symbol(symbol).into(), ranks });
        }
        Ok(operators)
    }

    /// Adds the shared predicates that the module interprets, and sorts of the theories that use
    /// them, over the sorts at which it does. Returns those theories.
    fn add_predicates(&mut self, sorts: &[Sort], vocabulary: &mut Vocabulary) -> Finding<Vec<SlotId>> {
        let mut partners = Vec::new();
        let predicates = self.signature(self.slot).shared_predicates.as_slice().iter();
        for predicate in predicates.filter(|predicate| !predicate.interprets.is_empty() && predicate.arity > 0) {
            let name = predicate.name.as_str();
            let mut domains: Vec<Vec<Sort>> = probe::tuples(sorts, predicate.arity as usize).collect();
            domains.retain(|domain| self.terms.interprets(self.slot, name, domain));
            self.vet(|_| format!("; Apply `{name}` to constants of other sorts than it is meant for.\n"))?;
            let uses = |&slot: &SlotId| {
                self.signature(slot).shared_predicates.iter().any(|one| one.name == name && one.interprets.is_empty())
            };
            for user in self.terms.combination().slot_ids().filter(uses).collect::<Vec<_>>() {
                partners.push(user);
                // Only a constructor with a parameter to spare can take all the sorts of the predicate.
                let constructors = self.signature(user).sorts.as_slice().iter();
                for sort in constructors.filter(|sort| sort.parameters > predicate.arity) {
                    for domain in domains.iter().take(2) {
                        let spare = vec![domain[0]; sort.parameters as usize - domain.len()];
                        let instance = self.instance(sort, &[], &[&spare[..], domain].concat())?;
                        instance.into_iter().for_each(|instance| _ = self.position(instance));
                    }
                }
            }
            let application = |domain| Application { head: name.into(), domain, range: Sort::BOOL };
            let ranks = domains.into_iter().map(|domain| self.rank(application(domain))).collect();
            vocabulary.own.push(Operator { name: name.into(), ranks });
        }
        Ok(partners)
    }

    /// A value is used only if a script can write it.
    fn words(&mut self, judge: &Judge, sort: Sort) -> Finding<SortWords> {
        let (name, mut values) = (self.terms.show_sort(sort), Vec::new());
        if sort != Sort::BOOL && !self.terms.is_declared_sort(sort) {
            let mut listed = self.terms.enumerate(sort, VALUES);
            listed.push(self.terms.default_value(sort));
            for value in listed {
                let text: Rc<str> = self.terms.show_value(value).into();
                self.vet(|_| format!("(declare-const x {name})\n(check-sat)\n(get-model)\n"))?;
                let script =
                    format!("{}{}(define-const x {name} {text})\n", declaration_of_sort(&self.terms).1, self.sample);
                let run = judge.run(std::slice::from_ref(&script)).map_err(|violation| (violation, script))?;
                values.extend((run.refusal.is_none() && !values.contains(&text)).then_some(text));
            }
        }
        Ok(SortWords { name, values })
    }
}
