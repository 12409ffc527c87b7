//! Opening the input, and finding out what it is.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::compression::unpack;
use super::lookahead::Lookahead;
use crate::dimacs;

const COMPRESSED: [&str; 4] = ["gz", "bz2", "xz", "zst"];

/// The text of `file`, or of standard input, and whether its name or its first lines say that it is DIMACS.
pub(super) fn open(file: Option<&Path>) -> io::Result<(Box<dyn Read>, bool)> {
    let source: Box<dyn Read> = match file {
        Some(path) => Box::new(File::open(path)?),
        None => Box::new(io::stdin().lock()),
    };
    let mut text = Lookahead::new(unpack(source)?);
    let is_dimacs = file.is_some_and(is_named_as_dimacs) || dimacs::has_header(&mut text)?;
    Ok((text.rewind(), is_dimacs))
}

fn is_named_as_dimacs(path: &Path) -> bool {
    let has =
        |path: &Path, wanted: &str| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted));
    has(path, "cnf") || COMPRESSED.iter().any(|wanted| has(path, wanted)) && has(&path.with_extension(""), "cnf")
}
