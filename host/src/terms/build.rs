//! Sort-checked application, as scripts write it. Nothing is simplified here.

use super::{Head, Sort, Symbol, Term, Terms};
use crate::modules::{Combination, Slot, SlotId};
use cdsat_abi::{LiteralForms, SymbolDeclaration, SymbolFlags};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A name that the core or some modules define. It stays valid for the life of the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operator(u32);

#[derive(Clone, Copy)]
enum Connective {
    Constant(bool),
    Not,
    Junction(Symbol),
    Xor,
    Implies,
    Equal,
    Distinct,
    Ite,
}

#[derive(Clone)]
enum Meaning {
    Core(Connective),
    Shared,
    /// Slots and codes, tried in turn.
    Overloads(SmallVec<[(SlotId, u32); 2]>),
}

#[derive(Clone, Default)]
pub(super) struct Operators {
    by_name: FxHashMap<&'static str, Operator>,
    meanings: Vec<(&'static str, Meaning)>,
    /// From here on, no senior symbol has the name.
    first_junior: u32,
}

type Arguments = SmallVec<[Term; 8]>;

impl Operators {
    pub(super) fn new(combination: &Combination) -> Self {
        let core = [
            ("true", Connective::Constant(true)),
            ("false", Connective::Constant(false)),
            ("not", Connective::Not),
            ("and", Connective::Junction(Symbol::AND)),
            ("or", Connective::Junction(Symbol::OR)),
            ("xor", Connective::Xor),
            ("=>", Connective::Implies),
            ("implies", Connective::Implies),
            ("=", Connective::Equal),
            ("distinct", Connective::Distinct),
            ("ite", Connective::Ite),
        ];
        let mut meanings: Vec<_> = core.into_iter().map(|(name, core)| (name, Meaning::Core(core))).collect();
        let mut by_name: FxHashMap<_, _> = (0..).zip(&meanings).map(|(at, (name, _))| (*name, Operator(at))).collect();
        let mut juniors = Vec::new();
        for slot in combination.slot_ids() {
            for predicate in combination.slot(slot).first().signature().shared_predicates.as_slice() {
                by_name.entry(predicate.name.as_str()).or_insert_with(|| {
                    meanings.push((predicate.name.as_str(), Meaning::Shared));
                    Operator(meanings.len() as u32 - 1)
                });
            }
            for (code, symbol) in (0..).zip(combination.slot(slot).first().signature().symbols.as_slice()) {
                if symbol.flags.contains(SymbolFlags::HIDDEN) || symbol.flags.contains(SymbolFlags::DEFINED) {
                    continue;
                }
                if code as usize >= combination.slot(slot).seniority.symbols {
                    juniors.push((slot, code, symbol));
                    continue;
                }
                let operator = *by_name.entry(symbol.name.as_str()).or_insert_with(|| {
                    meanings.push((symbol.name.as_str(), Meaning::Overloads(SmallVec::new())));
                    Operator(meanings.len() as u32 - 1)
                });
                if let Meaning::Overloads(overloads) = &mut meanings[operator.0 as usize].1 {
                    overloads.push((slot, code));
                }
            }
        }
        // Z3's spellings give way to a module that has these names.
        for (name, core) in [("iff", Connective::Equal), ("if", Connective::Ite)] {
            by_name.entry(name).or_insert_with(|| {
                meanings.push((name, Meaning::Core(core)));
                Operator(meanings.len() as u32 - 1)
            });
        }
        let mut operators = Self { by_name, first_junior: meanings.len() as u32, meanings };
        juniors.into_iter().for_each(|(slot, code, symbol)| operators.add_junior(combination, slot, code, symbol));
        operators
    }

    /// A junior symbol gets a name that is free, or the last turn at one that all its users agree to overload.
    fn add_junior(&mut self, combination: &Combination, slot: SlotId, code: u32, symbol: &SymbolDeclaration) {
        let name = symbol.name.as_str();
        let Some(operator) = self.by_name.get(name) else {
            let mut words = combination.slots.iter().flat_map(Slot::words);
            if !words.any(|(word, is_junior)| word == name && !is_junior) {
                self.by_name.insert(name, Operator(self.meanings.len() as u32));
                self.meanings.push((name, Meaning::Overloads(smallvec::smallvec![(slot, code)])));
            }
            return;
        };
        let is_tolerant = |&(owner, position): &(SlotId, u32)| {
            let flags = combination.slot(owner).first().signature().symbols[position as usize].flags;
            flags.contains(SymbolFlags::OVERLOADED)
        };
        if let Meaning::Overloads(overloads) = &mut self.meanings[operator.0 as usize].1
            && overloads.iter().chain([&(slot, code)]).all(is_tolerant)
        {
            overloads.push((slot, code));
        }
    }
}

impl Terms {
    /// The operator of this name: a connective, `true`, `false`, `=`, `distinct`, `ite` or a module's.
    #[inline]
    pub(crate) fn operator(&self, name: &str) -> Option<Operator> {
        self.operators.by_name.get(name).copied()
    }

    /// The names that [`Self::operator`] knows.
    pub(crate) fn operator_names(&self) -> impl Iterator<Item = &'static str> {
        self.operators.meanings.iter().map(|(name, _)| *name)
    }

    /// Applies an operator. The error is a whole sentence but for the place.
    pub(crate) fn build(
        &mut self,
        operator: Operator,
        indices: &[u32],
        arguments: &[Term],
        ascription: Option<Sort>,
    ) -> Result<Term, String> {
        let (name, meaning) = self.operators.meanings[operator.0 as usize].clone();
        // A name that another module reads as a literal is taken, though no declaration shows it.
        if operator.0 >= self.operators.first_junior
            && arguments.is_empty()
            && let Ok(literal) = self.literal(LiteralForms::SYMBOL, name, indices, ascription)
        {
            return self.ascribed(Ok(literal), ascription);
        }
        let built = match meaning {
            Meaning::Core(_) | Meaning::Shared if !indices.is_empty() => Err("it takes no indices".into()),
            Meaning::Core(connective) => self.build_core(connective, arguments),
            Meaning::Shared => self.build_shared(name, arguments),
            Meaning::Overloads(overloads) => self.build_overloaded(&overloads, indices, arguments, ascription),
        };
        self.ascribed(built, ascription).map_err(|cause| self.misapplication(name, arguments, &cause))
    }

    /// As [`Self::build`], for an operator that a module's command has defined.
    pub(crate) fn build_defined(
        &mut self,
        symbol: Symbol,
        arguments: &[Term],
        ascription: Option<Sort>,
    ) -> Result<Term, String> {
        let Head::Module { slot, code } = self.head(symbol) else { unreachable!("only modules define operators") };
        let indices = self.symbols.data[symbol.0].indices.clone();
        let built = self.build_in(slot, code, &indices, arguments, ascription);
        self.ascribed(built, ascription)
            .map_err(|cause| self.misapplication(&self.show_symbol(symbol), arguments, &cause))
    }

    fn ascribed(&mut self, built: Result<Term, String>, ascription: Option<Sort>) -> Result<Term, String> {
        let term = built.and_then(|term| if self.has_fault() { Err(String::new()) } else { Ok(term) })?;
        ascription.map_or(Ok(term), |sort| self.expect_sort(term, sort))
    }

    #[cold]
    fn misapplication(&mut self, name: &str, arguments: &[Term], cause: &str) -> String {
        self.take_fault().unwrap_or_else(|| self.misapplied(name, arguments, cause))
    }

    /// Applies a declared function or constant. The error is a whole sentence but for the place.
    pub(crate) fn build_declared(&mut self, function: Symbol, arguments: &[Term]) -> Result<Term, String> {
        let (domain, range) = self.rank(function);
        if domain.iter().copied().eq(arguments.iter().map(|&argument| self.sort(argument))) {
            return Ok(self.raw(function, arguments, range));
        }
        let (domain, name) = (domain.to_vec(), self.symbols.data[function.0].name.clone());
        let arguments = self.fit_arguments(&name, &domain, arguments)?;
        Ok(self.raw(function, &arguments, range))
    }

    /// `arguments` coerced to the `domain` of the function `name`, or why they do not fit.
    pub(crate) fn fit_arguments(
        &mut self,
        name: &str,
        domain: &[Sort],
        arguments: &[Term],
    ) -> Result<Arguments, String> {
        let fitted: Option<Arguments> =
            arguments.iter().zip(domain).map(|(&term, &sort)| self.coerce(term, sort)).collect();
        fitted.filter(|_| domain.len() == arguments.len()).ok_or_else(|| {
            let wanted: Vec<String> = domain.iter().map(|&sort| self.show_sort(sort)).collect();
            self.misapplied(name, arguments, &format!("it takes ({})", wanted.join(" ")))
        })
    }

    /// `term` at `sort`, by coercion if need be, or a clause that says why not.
    pub(crate) fn expect_sort(&mut self, term: Term, sort: Sort) -> Result<Term, String> {
        self.coerce(term, sort).ok_or_else(|| match self.pending_cause(term) {
            Some(cause) => format!("expected sort {}: {cause}", self.show_sort(sort)),
            None => format!("expected sort {}, found {}", self.show_sort(sort), self.show_sort(self.sort(term))),
        })
    }

    #[cold]
    fn misapplied(&self, name: &str, arguments: &[Term], cause: &str) -> String {
        const SHOWN: usize = 8;
        const UNSETTLED: &str = "; for the argument of sort ?, ";
        let sorts: Vec<String> = arguments.iter().take(SHOWN).map(|&term| self.show_sort(self.sort(term))).collect();
        let more = if arguments.len() > SHOWN { " ..." } else { "" };
        // A term that no sort could be found for is the likelier culprit.
        if let Some(earlier) = arguments.iter().find_map(|&argument| self.pending_cause(argument)) {
            let (_, first) = earlier.rsplit_once(UNSETTLED).unwrap_or(("", earlier));
            return format!("cannot apply {name} to ({}{more}): {cause}{UNSETTLED}{first}", sorts.join(" "));
        }
        format!("cannot apply {name} to ({}{more}): {cause}", sorts.join(" "))
    }

    fn build_overloaded(
        &mut self,
        overloads: &[(SlotId, u32)],
        indices: &[u32],
        arguments: &[Term],
        ascription: Option<Sort>,
    ) -> Result<Term, String> {
        let mut causes = Vec::new();
        for &(slot, code) in overloads {
            let wanted = self.combination.slot(slot).first().signature().symbols[code as usize].indices;
            if wanted as usize != indices.len() {
                causes.push(format!("it takes {wanted} indices, not {}", indices.len()));
                continue;
            }
            match self.build_in(slot, code, indices, arguments, ascription) {
                Ok(term) => return Ok(term),
                Err(cause) => causes.push(cause),
            }
        }
        // A module that has nothing to do with these sorts gives no cause.
        causes.retain(|cause| !cause.is_empty());
        causes.dedup();
        if causes.is_empty() {
            return Err("no module provides it at these sorts".into());
        }
        Err(causes.join(", or "))
    }

    fn build_core(&mut self, connective: Connective, arguments: &[Term]) -> Result<Term, String> {
        let takes_any_sort = matches!(connective, Connective::Equal | Connective::Distinct | Connective::Ite);
        if !takes_any_sort && arguments.iter().any(|&argument| self.sort(argument) != Sort::BOOL) {
            let formulas: Option<Arguments> =
                arguments.iter().map(|&argument| self.settled_formula(argument)).collect();
            return self.build_core(connective, &formulas.ok_or("its arguments must be of sort Bool")?);
        }
        Ok(match (connective, arguments) {
            (Connective::Constant(truth), []) => truth.into(),
            (Connective::Constant(_), _) => return Err("it takes no argument".into()),
            (Connective::Not, [_]) => self.raw(Symbol::NOT, arguments, Sort::BOOL),
            (Connective::Not, _) => return Err("it takes one argument".into()),
            (Connective::Ite, &[condition, then, otherwise]) => {
                let condition = self.settled_formula(condition).ok_or("it takes a Bool and two terms of one sort")?;
                let branches = self.unify(&[then, otherwise])?;
                self.raw(Symbol::ITE, &[condition, branches[0], branches[1]], self.sort(branches[0]))
            }
            (Connective::Ite, _) => return Err("it takes a Bool and two terms of one sort".into()),
            (_, []) => return Err("it needs arguments".into()),
            (Connective::Junction(_) | Connective::Xor, &[only]) => only,
            (Connective::Junction(symbol), _) => self.raw(symbol, arguments, Sort::BOOL),
            (Connective::Xor, &[first, ref rest @ ..]) => rest.iter().fold(first, |sum, &next| {
                let same = self.raw(Symbol::EQUAL, &[sum, next], Sort::BOOL);
                self.raw(Symbol::NOT, &[same], Sort::BOOL)
            }),
            (Connective::Distinct, _) => {
                let arguments = self.unify(arguments)?;
                self.raw(Symbol::DISTINCT, &arguments, Sort::BOOL)
            }
            (_, [_]) => return Err("it takes at least two arguments".into()),
            (Connective::Implies, [premises @ .., conclusion]) => {
                let mut clause: Arguments =
                    premises.iter().map(|&premise| self.raw(Symbol::NOT, &[premise], Sort::BOOL)).collect();
                clause.push(*conclusion);
                self.raw(Symbol::OR, &clause, Sort::BOOL)
            }
            (Connective::Equal, _) => {
                let sides = self.unify(arguments)?;
                let links: Arguments = sides.windows(2).map(|pair| self.raw(Symbol::EQUAL, pair, Sort::BOOL)).collect();
                if let [only] = links[..] { only } else { self.raw(Symbol::AND, &links, Sort::BOOL) }
            }
        })
    }

    /// `arguments` at one of their sorts, the first that all can be coerced to.
    fn unify(&mut self, arguments: &[Term]) -> Result<Arguments, String> {
        let mut tried: SmallVec<[Sort; 2]> = SmallVec::new();
        for &argument in arguments {
            let sort = self.sort(argument);
            if !tried.contains(&sort) {
                if let Some(unified) = arguments.iter().map(|&term| self.coerce(term, sort)).collect() {
                    return Ok(unified);
                }
                tried.push(sort);
            }
        }
        Err("the sorts differ".into())
    }
}
