//! Whether modules can work together, judged from their declarations alone.

use cdsat_abi::{Capabilities, SymbolFlags};

use crate::modules::{Module, Slot, SlotId};

/// Why a combination cannot work.
pub(super) struct Clash {
    pub(super) cause: String,
    pub(super) cure: &'static str,
    /// The slot and alternative of each module concerned, the likeliest culprit first.
    pub(super) modules: Vec<(usize, usize)>,
    pub(super) involves_leading: bool,
}

fn clash(cause: String, cure: &'static str, modules: &[(usize, usize)]) -> Result<(), Clash> {
    Err(Clash { cause, cure, modules: modules.to_vec(), involves_leading: false })
}

fn modules(slot: &Slot) -> impl Iterator<Item = &Module> {
    slot.alternatives.iter().map(|configured| &configured.module)
}

pub(super) fn check(slots: &[Slot], leading: SlotId) -> Result<(), Clash> {
    for (index, slot) in slots.iter().enumerate() {
        check_alternatives(index, slot)?;
        for (earlier, other) in slots[..index].iter().enumerate() {
            if let Some(overlap) = overlap(other, slot) {
                let cause = format!("the theories `{}` and `{}` both {overlap}", other.key, slot.key);
                let cure = "leave one out with false, or list them under one key if they are alternatives";
                return clash(cause, cure, &[(index, 0), (earlier, 0)]);
            }
        }
    }
    check_leading(slots, leading.index()).map_err(|clash| Clash { involves_leading: true, ..clash })?;
    super::requirements::check(slots)?;
    check_bases(slots)
}

fn check_alternatives(index: usize, slot: &Slot) -> Result<(), Clash> {
    let first = slot.first();
    let language = |module: &Module| (module.signature().name, module.can(Capabilities::OWNS_DECLARED));
    for (alternative, module) in modules(slot).enumerate() {
        let (name, at) = (module.name(), [(index, alternative)]);
        if language(module) != language(first) {
            let (own, wanted) = (module.signature().name, first.signature().name);
            let cause =
                format!("`{name}` is no alternative to `{}`: its signature is {own}, not {wanted}", first.name());
            return clash(cause, "give it a key of its own", &at);
        }
    }
    Ok(())
}

/// What both theories do, though only one may.
fn overlap(left: &Slot, right: &Slot) -> Option<String> {
    if let Some(module) = modules(left).find(|module| modules(right).any(|other| other.name() == module.name())) {
        return Some(format!("use the module `{}`", module.name()));
    }
    if [left, right].iter().all(|slot| slot.first().can(Capabilities::OWNS_DECLARED)) {
        return Some("own the sorts and functions that scripts declare".to_owned());
    }
    let (ours, theirs) = (left.first().signature(), right.first().signature());
    // Of a junior name and a senior one, the first gives way. But a newcomer is of no use without its sorts.
    let has_newcomer = left.seniority.is_newcomer || right.seniority.is_newcomer;
    for (code, sort) in ours.sorts.iter().enumerate() {
        let Some(other_code) = theirs.sorts.iter().position(|other| other.name == sort.name) else { continue };
        if has_newcomer || (code < left.seniority.sorts) == (other_code < right.seniority.sorts) {
            return Some(format!("define the sort `{}`", sort.name));
        }
    }
    for (code, symbol) in ours.symbols.iter().enumerate() {
        for (other_code, other) in theirs.symbols.iter().enumerate().filter(|(_, other)| other.name == symbol.name) {
            if (code < left.seniority.symbols) != (other_code < right.seniority.symbols) {
                continue;
            }
            let flags = [symbol.flags, other.flags];
            let hidden =
                flags.iter().any(|flags| flags.contains(SymbolFlags::HIDDEN) || flags.contains(SymbolFlags::DEFINED));
            if !hidden && !flags.iter().all(|flags| flags.contains(SymbolFlags::OVERLOADED)) {
                return Some(format!("define the symbol `{}`", symbol.name));
            }
        }
    }
    if let Some((word, _)) = left.words().find(|&word| right.words().any(|other| other == word)) {
        return Some(format!("read `{word}`"));
    }
    let twice = interpreted(left).find(|name| interpreted(right).any(|other| other == *name));
    twice.map(|(name, sort)| format!("interpret the shared predicate `{name}` over `{sort}`"))
}

fn interpreted(slot: &Slot) -> impl Iterator<Item = (&'static str, &'static str)> {
    let predicates = slot.first().signature().shared_predicates.as_slice().iter();
    predicates
        .map(|predicate| (predicate.name.as_str(), predicate.interprets.as_str()))
        .filter(|(_, sort)| !sort.is_empty())
}

fn check_leading(slots: &[Slot], leading: usize) -> Result<(), Clash> {
    const CURE: &str = "set `leading` to a theory that knows every sort; `cdsat module list` shows which do";
    for (alternative, leader) in modules(&slots[leading]).enumerate() {
        if leader.can(Capabilities::KNOWS_EVERY_SORT) {
            continue;
        }
        let name = leader.name();
        if !leader.can(Capabilities::LEADS) {
            return clash(format!("the module `{name}` cannot lead"), CURE, &[(leading, alternative)]);
        }
        for (index, slot) in slots.iter().enumerate().filter(|&(index, _)| index != leading) {
            if let Some(lack) = modules(slot).find_map(|module| unknown_to(leader, module)) {
                let cause = format!("the leading module `{name}` lacks {lack}, which `{}` has", slot.key);
                return clash(cause, CURE, &[(index, 0)]);
            }
        }
    }
    Ok(())
}

/// A sort or shared predicate of `module` that `leader` does not know.
fn unknown_to(leader: &Module, module: &Module) -> Option<String> {
    if let Some(sort) = module.signature().sorts.first() {
        return Some(format!("the sort `{}`", sort.name));
    }
    if module.can(Capabilities::OWNS_DECLARED) || module.syntax().is_some_and(|syntax| !syntax.commands.is_empty()) {
        return Some("declared sorts".to_owned());
    }
    let known = leader.signature().shared_predicates;
    let mut predicates = module.signature().shared_predicates.iter();
    let unknown = predicates.find(|predicate| known.iter().all(|known| known.name != predicate.name));
    unknown.map(|predicate| format!("the shared predicate `{}`", predicate.name))
}

/// Finite local bases make a finite global basis if the theories can be ordered so that each makes
/// terms only for later ones.
fn check_bases(slots: &[Slot]) -> Result<(), Clash> {
    let defines = |slot: &Slot, name| slot.first().signature().symbols.iter().any(|symbol| symbol.name == name);
    let feeds = |from: usize, to: usize| {
        let mut made = modules(&slots[from]).flat_map(|module| module.declaration().basis.symbols.as_slice());
        made.any(|&name| !defines(&slots[from], name) && defines(&slots[to], name))
    };
    match cycle(slots.len(), feeds) {
        None => Ok(()),
        Some(members) => {
            let keys: Vec<_> = members.iter().map(|&index| format!("`{}`", slots[index].key)).collect();
            let cause = format!("the bases of {} feed each other new terms without end", keys.join(" and "));
            let places: Vec<_> = members.into_iter().map(|index| (index, 0)).collect();
            clash(cause, "leave one of them out with false", &places)
        }
    }
}

/// The nodes of some cycle among `0..count`.
fn cycle(count: usize, edge: impl Fn(usize, usize) -> bool) -> Option<Vec<usize>> {
    // Once the dead ends are gone, any walk comes back on itself.
    let mut nodes: Vec<usize> = (0..count).collect();
    while let Some(dead_end) = nodes.iter().position(|&from| !nodes.iter().any(|&to| edge(from, to))) {
        nodes.remove(dead_end);
    }
    let mut walk = vec![*nodes.first()?];
    loop {
        let next = *nodes.iter().find(|&&to| edge(walk[walk.len() - 1], to))?;
        if let Some(start) = walk.iter().position(|&node| node == next) {
            return Some(walk.split_off(start));
        }
        walk.push(next);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_excludes_what_only_leads_to_it_or_from_it() {
        let edges = [(0, 1), (1, 2), (2, 3), (3, 1), (2, 4)];
        assert_eq!(cycle(5, |from, to| edges.contains(&(from, to))), Some(vec![1, 2, 3]));
        assert_eq!(cycle(5, |from, to| from < to), None);
    }
}
