//! The report of `--profile-quantifiers`: the instances of each quantified formula, and any matching loop.

use std::cmp::Reverse;

/// What comes before a formula's `:qid` in the name of its figure, after the name of the module.
const GROUP: &str = ".instances-of.";
const MAX_ROWS: usize = 30;

pub(super) fn report(statistics: &[(String, u64)], findings: &[String]) -> String {
    let named = statistics.iter().filter_map(|(name, count)| Some((name.split_once(GROUP)?.1, *count)));
    let mut rows: Vec<(&str, u64)> = named.collect();
    rows.sort_by_key(|&(_, count)| Reverse(count));
    let total: u64 = rows.iter().map(|(_, count)| count).sum();
    let plural = if rows.len() == 1 { "" } else { "s" };
    let mut text = format!("{total} instances of {} quantified formula{plural}\n", rows.len());
    for (name, count) in rows.iter().take(MAX_ROWS) {
        text += &format!("{count:>9} {name}\n");
    }
    if rows.len() > MAX_ROWS {
        text += &format!("and {} more, which `--stats` lists\n", rows.len() - MAX_ROWS);
    }
    findings.iter().fold(text, |text, finding| text + finding + "\n")
}
