//! Sorts and terms in SMT-LIB syntax.

use super::{Head, Sort, SortHead, Symbol, Term, Terms};
use cdsat_abi::SymbolFlags;
use rustc_hash::FxHashMap;

/// How many characters of a term a message shows.
const BRIEF: usize = 160;
/// Values share their parts, so their text can be exponential in their size.
const HUGE: usize = 1 << 25;

fn indexed(name: &str, indices: &[u32]) -> String {
    let numerals: String = indices.iter().map(|index| format!(" {index}")).collect();
    if indices.is_empty() { name.to_owned() } else { format!("(_ {name}{numerals})") }
}

impl Terms {
    pub(crate) fn show_sort(&self, sort: Sort) -> String {
        if let Some([first, second]) = self.pair_sorts(sort) {
            return format!("{} {}", self.show_sort(first), self.show_sort(second));
        }
        let data = &self.sorts.data[sort.0];
        let defined = self.definition_of_sort(sort).and_then(|found| self.definitions.data[found.0].sort.as_ref());
        let head = match (&data.head, defined) {
            (_, Some((name, _))) => name.to_string(),
            (SortHead::Bool, _) => "Bool".to_owned(),
            (SortHead::Declared { name, .. }, _) => name.to_string(),
            (SortHead::Module { slot, code }, _) => {
                let name = &self.combination.slot(*slot).first().signature().sorts[*code as usize].name;
                if data.indices.is_empty() { self.unhidden_sort(name).into() } else { indexed(name, &data.indices) }
            }
        };
        let parameters: String = data.parameters.iter().map(|&part| format!(" {}", self.show_sort(part))).collect();
        if parameters.is_empty() { head } else { format!("({head}{parameters})") }
    }

    pub(crate) fn show_symbol(&self, symbol: Symbol) -> String {
        let data = &self.symbols.data[symbol.0];
        match (data.head, self.label_of(symbol)) {
            (Head::Declared, _) if data.name.is_empty() => format!("@fresh{}", symbol.0),
            (_, Some(label)) if data.flags.contains(SymbolFlags::HIDDEN) => label.name.to_string(),
            (_, Some(label)) => format!("(_ {} {})", data.name, label.name),
            (Head::Declared, _) if !self.is_shared_relation(symbol) => data.name.to_string(),
            _ if data.indices.is_empty() => self.unhidden(&data.name).into(),
            _ => indexed(&data.name, &data.indices),
        }
    }

    /// The name that a script or a module gave `symbol`, whether or not it still means that.
    pub(crate) fn plain_name(&self, symbol: Symbol) -> &str {
        self.label_of(symbol).map_or(&self.symbols.data[symbol.0].name, |label| &label.name)
    }

    /// The start of `term`, for a message.
    pub(crate) fn show_briefly(&mut self, term: Term) -> String {
        let mut text = String::new();
        self.write_term(term, &FxHashMap::default(), BRIEF, &mut text);
        // One value can have millions of digits.
        if let Some((end, _)) = text.char_indices().nth(4 * BRIEF) {
            text.replace_range(end.., " ...");
        }
        text
    }

    /// All of `term`, with no `let` unless the text would be huge.
    pub(super) fn show_unshared(&mut self, term: Term) -> String {
        let mut text = String::new();
        self.write_term(term, &FxHashMap::default(), HUGE, &mut text);
        if text.len() > HUGE { self.show_shared(term) } else { text }
    }

    fn show_head(&self, term: Term) -> String {
        let name = self.show_symbol(self.symbol(term));
        let is_ambiguous = self.label_of(self.symbol(term)).is_none_or(|label| label.is_ascribed);
        if self.flags(self.symbol(term)).contains(SymbolFlags::ASCRIBED) && is_ambiguous {
            return format!("(as {name} {})", self.show_sort(self.sort(term)));
        }
        name
    }

    /// All of `term`. Repeated subterms that nest are bound by `let`, so the text is linear in the graph.
    pub(crate) fn show(&mut self, term: Term) -> String {
        // Callers take the text as whole, so no limit may cut a value in it short.
        let limits = std::mem::take(&mut self.limits);
        let text = self.show_shared(term);
        self.limits = limits;
        text
    }

    fn show_shared(&mut self, term: Term) -> String {
        let mut uses: FxHashMap<Term, u32> = FxHashMap::default();
        let (mut walk, mut order) = (super::PostOrder::default(), Vec::new());
        walk.start(term);
        while let Some(next) = walk.next(self, |next| uses.contains_key(&next)) {
            uses.insert(next, 0);
            order.push(next);
            self.operands(next).iter().for_each(|argument| *uses.entry(*argument).or_default() += 1);
        }
        let (mut text, mut names) = (String::new(), FxHashMap::default());
        for shared in order {
            if uses[&shared] > 1
                && !self.is_pair(shared)
                && self.operands(shared).iter().any(|&part| !self.operands(part).is_empty())
            {
                text += &format!("(let (({} ", self.variable_name(".t", names.len()));
                self.write_term(shared, &names, usize::MAX, &mut text);
                text += ")) ";
                names.insert(shared, names.len());
            }
        }
        self.write_term(term, &names, usize::MAX, &mut text);
        text + &")".repeat(names.len())
    }

    fn write_term(&mut self, root: Term, names: &FxHashMap<Term, usize>, limit: usize, text: &mut String) {
        // `None` closes a bracket.
        let (mut stack, mut variables) = (vec![Some(root)], 0);
        while let Some(item) = stack.pop() {
            let Some(term) = item else {
                text.push(')');
                continue;
            };
            // Only a value's text can be far longer than its graph. Reaching a limit is a fault.
            if text.len() > limit || limit == HUGE && self.limits.spend(1) && self.spend() {
                *text += " ...";
                return;
            }
            if term != root && self.is_pair(term) {
                stack.extend(self.arguments(term).iter().rev().copied().map(Some));
                continue;
            }
            if term != root {
                text.push(' ');
            }
            if let Some(number) = names.get(&term) {
                *text += &self.variable_name(".t", *number);
            } else if let Some(value) = self.as_value(term) {
                *text += &self.show_value(value);
            } else if let Some((start, body)) = self.open_for_printing(term, &mut variables) {
                *text += &start;
                stack.extend([None, Some(body)]);
            } else if self.arguments(term).is_empty() {
                *text += &self.show_head(term);
            } else {
                *text += &format!("({}", self.show_head(term));
                stack.push(None);
                stack.extend(self.arguments(term).iter().rev().copied().map(Some));
            }
        }
    }
}
