//! Models in the form of Z3's `:model.v2`, which Boogie and Viper read: one string, with `NAME -> VALUE` on each line.

use super::entries::Entry;
use crate::syntax::QuotedString;
use crate::terms::Terms;

pub(super) fn show(entries: &[Entry], terms: &mut Terms) -> Result<String, String> {
    let mut lines = Vec::new();
    for entry in entries {
        lines.push(format!("{} -> {}", entry.name.replace('|', ""), show_meaning(entry, terms)));
        if terms.spend() {
            break;
        }
    }
    terms.take_fault().map_or(Ok(QuotedString(&lines.join("\n")).to_string()), Err)
}

fn show_meaning(entry: &Entry, terms: &mut Terms) -> String {
    let Some(table) = &entry.table else { return "{\n  else -> #unspecified\n}".to_owned() };
    let otherwise = terms.show_value_in_reply(table.otherwise);
    if entry.domain.is_empty() {
        return otherwise;
    }
    let mut text = "{\n".to_owned();
    for (point, result) in &table.entries {
        let arguments: Vec<String> = point.iter().map(|&value| terms.show_value_in_reply(value)).collect();
        text += &format!("  {} -> {}\n", arguments.join(" "), terms.show_value_in_reply(*result));
    }
    format!("{text}  else -> {otherwise}\n}}")
}
