//! The module's view of the trail, written out for the process.
//!
//! The view has the atoms of the declared symbols, the equalities and classes of their sorts, and
//! linear arithmetic if they share integers. Any other term is a constant, so a core of the view is
//! a conflict of the trail.

use cdsat_plugin_api::{Kind, Literal, Search, Sort, Symbol, Term};
use rustc_hash::FxHashSet;

use crate::language::{Domain, Language};
use crate::text;

/// Why an assertion holds.
#[derive(Clone, Copy)]
enum Ground {
    Entry(Literal),
    SameClass(Term, Term),
}

pub(crate) struct Problem<'a> {
    language: &'a Language,
    named: FxHashSet<Term>,
    grounds: Vec<Ground>,
    pub(crate) text: String,
}

fn name(term: Term) -> String {
    format!("term!{}", term.0)
}

/// The name of the head of `term`, if it is one of linear arithmetic. A script may give one of these names to a
/// function of its own, but that is not what its module calls it.
fn arithmetic_name(search: &Search, term: Term) -> Option<&'static str> {
    let name = search.symbol_name(search.symbol(term))?.name;
    let is_linear = ["+", "-", "*", "<", "<=", ">", ">="].contains(&name);
    (is_linear && search.indices(term).is_empty()).then_some(name)
}

impl<'a> Problem<'a> {
    /// The view of a trail that assigns everything. `conditions` are the atoms that are arguments of declared symbols.
    pub(crate) fn of_trail(search: &mut Search, language: &'a Language, conditions: &FxHashSet<Term>) -> Self {
        let mut problem = Self { language, named: FxHashSet::default(), grounds: Vec::new(), text: String::new() };
        for entry in search.assignments().collect::<Vec<_>>() {
            let Some(atom) = search.term_of(entry).some() else { continue };
            let is_atom = search.sort(atom) == Sort::BOOL
                && search.is_needed(atom)
                && search.existing_literal(atom) == Some(entry.variable().literal(true));
            if is_atom && (conditions.contains(&atom) || problem.head(search, atom).is_some()) {
                let atom = problem.mention(search, atom);
                let formula = if entry.is_positive() { atom } else { format!("(not {atom})") };
                problem.assert(&formula, Ground::Entry(entry));
            }
        }
        for term in search.shared_terms().to_vec() {
            let class = search.class(term);
            if class != term && search.is_needed(term) && problem.is_first_order(search, term) {
                let sides = [term, class].map(|side| problem.mention(search, side));
                problem.assert(&text::application("=", &sides), Ground::SameClass(term, class));
            }
        }
        problem
    }

    fn assert(&mut self, formula: &str, ground: Ground) {
        self.text += &format!("(assert (! {formula} :named entry!{}))\n", self.grounds.len());
        self.grounds.push(ground);
    }

    pub(crate) fn domain(&self, search: &mut Search, term: Term) -> Option<Domain> {
        let sort = search.sort(term);
        self.language.domain(search, sort)
    }

    fn is_first_order(&self, search: &mut Search, term: Term) -> bool {
        self.domain(search, term).is_some_and(|domain| domain != Domain::Bool)
    }

    /// The symbol of `term`, if the process is to interpret it.
    fn head(&mut self, search: &mut Search, term: Term) -> Option<String> {
        let (kind, arguments) = search.view(term);
        let arguments = arguments.to_vec();
        let name = match kind {
            Kind::Own(code) => return Some(self.language.head(search, code, term)),
            Kind::Core(Symbol::NOT) => "not",
            Kind::Core(Symbol::EQUAL) if self.is_first_order(search, arguments[0]) => "=",
            Kind::Core(Symbol::DISTINCT) if self.is_first_order(search, arguments[0]) => "distinct",
            Kind::Foreign if self.domain(search, term).is_some() && !search.is_uninterpreted(term) => {
                arguments.iter().all(|&argument| self.domain(search, argument) == Some(Domain::Int)).then_some(())?;
                let name = arithmetic_name(search, term)?;
                let unknowns = arguments.iter().filter(|&&argument| search.as_value(argument).is_none()).count();
                (name != "*" || unknowns < 2).then_some(name)?
            }
            _ => return None,
        };
        Some(name.to_owned())
    }

    /// What the process calls `root`, which is introduced to it if need be.
    pub(crate) fn mention(&mut self, search: &mut Search, root: Term) -> String {
        let spell =
            |search: &mut Search, term| if search.as_value(term).is_some() { search.show(term) } else { name(term) };
        let mut stack = vec![root];
        while let Some(&term) = stack.last() {
            let is_new = |term: &Term| !self.named.contains(term) && search.as_value(*term).is_none();
            if !is_new(&term) {
                stack.pop();
                continue;
            }
            let arguments = search.arguments(term).to_vec();
            let missing: Vec<Term> = arguments.iter().copied().filter(is_new).collect();
            let head = self.head(search, term);
            if head.is_some() && !missing.is_empty() {
                stack.extend(missing);
                continue;
            }
            let sort = self.language.spelling(self.domain(search, term).expect("the view has only shared sorts"));
            self.text += &match head {
                None => format!("(declare-const {} {sort})\n", name(term)),
                Some(head) => {
                    let arguments: Vec<String> = arguments.iter().map(|&argument| spell(search, argument)).collect();
                    format!("(define-fun {} () {sort} {})\n", name(term), text::application(&head, &arguments))
                }
            };
            self.named.insert(term);
        }
        spell(search, root)
    }

    /// The entries behind the assertions of these `names`, unless one is not an assertion's.
    pub(crate) fn premises(&self, search: &mut Search, names: &[String]) -> Option<Vec<Literal>> {
        let mut premises = Vec::new();
        for name in names {
            let position: usize = name.trim_matches('|').strip_prefix("entry!")?.parse().ok()?;
            match *self.grounds.get(position)? {
                Ground::Entry(entry) => premises.push(entry),
                Ground::SameClass(left, right) => search.explain_equal(left, right, &mut premises),
            }
        }
        premises.sort_unstable();
        premises.dedup();
        Some(premises)
    }
}
