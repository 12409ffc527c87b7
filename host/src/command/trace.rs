//! `--trace`: the derivation on standard error, for people or as JSON Lines.

use std::io::{self, Write};
use std::sync::Arc;

use crate::search::{Observer, Step};

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Format {
    /// Columns: rule, level, module, inference rule, position, assignment, premises
    Text,
    /// One JSON object for each transition
    Json,
}

pub(super) fn observer(format: Format) -> Observer {
    Arc::new(move |step| {
        let line = match format {
            Format::Text => text(step),
            Format::Json => json(step),
        };
        // A trace that nobody reads is no reason to stop solving.
        let _ = io::stderr().write_all((line + "\n").as_bytes());
    })
}

fn text(Step { rule, level, module, inference, assignment, premises }: &Step) -> String {
    let entry = match assignment {
        Some((Some(position), text)) => format!("{position}: {text} "),
        Some((None, text)) => text.clone(),
        None => String::new(),
    };
    let premises: Vec<String> = premises.iter().map(u32::to_string).collect();
    let premises = if premises.is_empty() { String::new() } else { format!("{{{}}}", premises.join(", ")) };
    format!("{rule:13} {level:>3}  {module:11} {inference:18} {entry}{premises}").trim_end().replace('\n', " ")
}

fn json(Step { rule, level, module, inference, assignment, premises }: &Step) -> String {
    let present = |name: &'static str| Some(name).filter(|name| !name.is_empty());
    let object = serde_json::json!({
        "rule": rule,
        "level": level,
        "module": present(module),
        "inference": present(inference),
        "position": assignment.as_ref().map(|(position, _)| position),
        "assignment": assignment.as_ref().map(|(_, text)| text),
        "premises": premises,
    });
    object.to_string()
}
