//! The reader. The header is checked against the clauses, and never sizes an allocation.

use super::Problem;
use crate::search::Cnf;
use crate::syntax::decode_text;

const HEADER: &str = "expected the header `p cnf VARIABLES CLAUSES`";
const SHOWN_BYTES: usize = 20;

#[derive(Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
pub(crate) struct FormatError {
    line: usize,
    cause: String,
}

struct Header {
    variables: u32,
    clauses: u64,
}

#[derive(Default)]
struct Reader {
    header: Option<Header>,
    literals: Vec<i32>,
    clauses: u64,
}

pub(crate) fn read(text: &[u8]) -> Result<Problem, FormatError> {
    // Plain ASCII with line feeds is not worth a copy of the file.
    let is_plain = text.is_ascii() && !text.contains(&b'\r') && !matches!(text, [0, ..] | [_, 0, ..]);
    let decoded = (!is_plain).then(|| decode_text(text).replace(['\u{A0}', '\u{FEFF}'], " "));
    let text = decoded.as_ref().map_or(text, String::as_bytes);
    let (mut reader, mut line) = (Reader::default(), 1);
    for (index, content) in text.split_inclusive(|&byte| byte == b'\n').enumerate() {
        line = index + 1;
        match content.trim_ascii_start() {
            [] | [b'c', ..] => {}
            // The files of SATLIB end in `%`, and those of DOS in Ctrl-Z.
            [b'%' | 0x1A, ..] => break,
            content => reader.read_line(content).map_err(|cause| FormatError { line, cause })?,
        }
    }
    reader.finish().map_err(|cause| FormatError { line, cause })
}

/// Saturates, since every use has a lower limit.
fn natural(word: &[u8]) -> Option<u64> {
    let append = |number: u64, byte: &u8| {
        byte.is_ascii_digit().then(|| number.saturating_mul(10).saturating_add((byte - b'0').into()))
    };
    word.iter().try_fold(0, append).filter(|_| !word.is_empty())
}

fn show(word: &[u8]) -> String {
    let ellipsis = if word.len() > SHOWN_BYTES { "..." } else { "" };
    format!("`{}{ellipsis}`", word[..word.len().min(SHOWN_BYTES)].escape_ascii())
}

impl Reader {
    fn read_line(&mut self, content: &[u8]) -> Result<(), String> {
        let words = content.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        let Some(header) = &self.header else {
            let [b"p", b"cnf", variables, clauses] = words.take(5).collect::<Vec<_>>()[..] else {
                return Err(HEADER.into());
            };
            let (variables, clauses) = natural(variables).zip(natural(clauses)).ok_or(HEADER)?;
            let variables = i32::try_from(variables).map_err(|_| "there must be fewer than 2^31 variables")?;
            self.header = Some(Header { variables: variables.unsigned_abs(), clauses });
            return Ok(());
        };
        for word in words {
            let (sign, digits) = word.strip_prefix(b"-").map_or((1, word), |digits| (-1, digits));
            let variable = natural(digits).filter(|&variable| variable > 0 || sign > 0);
            let variable = variable.ok_or_else(|| format!("expected a literal or 0, but found {}", show(word)))?;
            if variable > header.variables.into() {
                return Err(format!("{} is beyond the header's {} variables", show(word), header.variables));
            }
            if self.clauses == header.clauses {
                return Err(format!("there are more clauses than the header's {}", header.clauses));
            }
            self.clauses += u64::from(variable == 0);
            self.literals.push(sign * variable as i32);
        }
        Ok(())
    }

    fn finish(self) -> Result<Problem, String> {
        let (header, mut literals) = (self.header.ok_or(HEADER)?, self.literals);
        if literals.last().is_some_and(|&last| last != 0) {
            return Err("the last clause does not end in 0".into());
        }
        if self.clauses < header.clauses {
            return Err(format!("the file ends after {} of the header's {} clauses", self.clauses, header.clauses));
        }
        let greatest = literals.iter().map(|literal| literal.abs()).max().unwrap_or(0);
        let names =
            if greatest as usize <= literals.len() { (1..=greatest).collect() } else { renumber(&mut literals) };
        Ok(Problem { cnf: Cnf { variables: names.len(), literals }, names })
    }
}

/// Closes the gaps between the variables, and returns their old numbers.
fn renumber(literals: &mut [i32]) -> Vec<i32> {
    let mut names: Vec<i32> = literals.iter().map(|literal| literal.abs()).filter(|&name| name > 0).collect();
    names.sort_unstable();
    names.dedup();
    for literal in literals {
        *literal = literal.signum() * names.partition_point(|&name| name <= literal.abs()) as i32;
    }
    names
}
