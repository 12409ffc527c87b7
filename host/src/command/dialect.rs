//! The flags that clients pass to Z3, cvc5 and Yices, in terms of ours.

use std::ffi::OsString;
use std::path::Path;

use crate::script::Dialect;

/// These ask for what is always so: SMT-LIB from standard input, answered as it comes, with models.
const NEEDLESS: [&str; 13] = [
    "--no-interactive",
    "-in",
    "--in",
    "-smt2",
    "--smt2",
    "-nw",
    "-i",
    "-m",
    "-q",
    "--incremental",
    "--interactive",
    "--produce-models",
    "--quiet",
];

/// The newest Z3 that every tool in `docs/clients.md` knows. They choose their options by its number.
pub(super) const Z3_VERSION_LINE: &str =
    concat!("Z3 version 4.8.12 - 64 bit (cdsat ", env!("CARGO_PKG_VERSION"), ", in the dialect of that version)");

/// The dialect that the call asks for. It is needed before the call is parsed, since `--version` depends on it.
pub(super) fn chosen(words: &[OsString]) -> Dialect {
    let flags = || words.iter().skip(1).filter_map(|word| word.to_str()).take_while(|&word| word != "--");
    let values = flags().zip(flags().skip(1).chain([""])).filter_map(|(flag, next)| match flag {
        "--dialect" => Some(next),
        _ => flag.strip_prefix("--dialect="),
    });
    let program = words.first().and_then(|path| Path::new(path).file_name()).map(|name| name.to_string_lossy());
    // As in `z3`, `z3.exe` and `z3-4.8.5`.
    let is_named_z3 = program.is_some_and(|name| name.split(['.', '-']).next() == Some("z3"));
    match values.last() {
        Some("z3") => Dialect::Z3,
        None if is_named_z3 => Dialect::Z3,
        _ => Dialect::Standard,
    }
}

pub(super) fn translate(words: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let mut words = words.into_iter();
    let mut ours = Vec::from_iter(words.next());
    // These go after `--`, where no name can be taken for a flag or a subcommand.
    let mut files = Vec::new();
    while let Some(word) = words.next() {
        let Some(text) = word.to_str() else {
            ours.push(word);
            continue;
        };
        match text {
            "--" => files.extend(words.by_ref()),
            // The value of these may look like anything.
            "--config" | "--dump-dimacs" | "--option" => ours.extend([word].into_iter().chain(words.next())),
            "--tlimit" | "--tlimit-per" => {
                let value = words.next().unwrap_or_default();
                ours.extend(translate_one(&format!("{text}={}", value.to_string_lossy())).map(OsString::from));
            }
            _ => match text.strip_prefix("-file:") {
                Some(file) => files.push(file.into()),
                None => ours.extend(translate_one(text).map(OsString::from)),
            },
        }
    }
    if !files.is_empty() {
        ours.push("--".into());
        ours.append(&mut files);
    }
    ours
}

/// `None` for a flag that changes nothing.
fn translate_one(word: &str) -> Option<String> {
    if let Some((name, value)) = as_parameter(word) {
        return match name {
            "timeout" => Some(format!("--timeout={value}e-3")),
            "smt.random_seed" | "sat.random_seed" => Some(format!("--seed={value}")),
            _ => Some(format!("--option={name}={value}")),
        };
    }
    Some(match (word.split_once(':'), word.split_once('=')) {
        _ if NEEDLESS.contains(&word) => return None,
        (Some(("-T", seconds)), _) => format!("--total-timeout={seconds}"),
        (Some(("-t", milliseconds)), _) | (_, Some(("--tlimit-per", milliseconds))) => {
            format!("--timeout={milliseconds}e-3")
        }
        (_, Some(("--tlimit", milliseconds))) => format!("--total-timeout={milliseconds}e-3"),
        (Some(("-memory", megabytes)), _) => format!("--memory={megabytes}"),
        (Some(("-v", _)), _) => return None,
        _ if word == "-model" => "--option=dump_models=true".to_owned(),
        _ if word == "-st" => "--stats".to_owned(),
        // Z3's long flags have one dash. With two, `-version` is ours, and an unknown one is named in full.
        _ if matches!(word.as_bytes(), [b'-', b'a'..=b'z', _, ..]) => format!("-{word}"),
        _ => word.to_owned(),
    })
}

/// The name and the value, if `word` is one of Z3's `NAME=VALUE` parameters.
///
/// A file may have `=` in its name. If a missing one passed for a parameter, the run would read standard
/// input instead, and could end well without a word.
fn as_parameter(word: &str) -> Option<(&str, &str)> {
    let (name, value) = word.split_once('=')?;
    let is_name = !name.starts_with('-') && !name.contains(['/', '\\']);
    // As in `trace_file_name=z3.log` and `solver.smtlib2_log=log.smt2`.
    let takes_a_path = ["file", "file_name", "log"].iter().any(|ending| name.ends_with(ending));
    let is_path = Path::new(word).exists() || has_extension(value) && !takes_a_path;
    (is_name && !is_path).then_some((name, value))
}

/// True of `1.smt2`, and not of `10.5`.
fn has_extension(value: &str) -> bool {
    let Some((_, ending)) = value.rsplit_once('.') else { return false };
    ending.starts_with(char::is_alphabetic) && ending.chars().all(char::is_alphanumeric)
}
