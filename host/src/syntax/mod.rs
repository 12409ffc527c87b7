//! Text to s-expressions, and the quoting that turns names back into text.
//!
//! This stage knows the lexical rules of SMT-LIB and nothing of commands, sorts or terms.

mod decode;
mod lexer;
mod names;
mod quote;
mod reader;
mod suggest;
mod tree;

use std::fmt;

pub(crate) use decode::{Decoder, decode_text};
pub(crate) use names::{Name, Names};
pub(crate) use quote::{QuotedString, QuotedSymbol};
pub(crate) use reader::{ReadError, Reader, read_list};
pub(crate) use suggest::suggestion;
pub(crate) use tree::{Expression, Items, Kind, Tree};

/// A place in a script. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) line: u32,
    pub(crate) column: u32,
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "line {} column {}", self.line, self.column)
    }
}

/// Something wrong with a script, and where.
#[derive(Debug, thiserror::Error)]
#[error("{position}: {cause}")]
pub(crate) struct ScriptError {
    position: Position,
    cause: Box<str>,
}

impl ScriptError {
    #[cold]
    pub(crate) fn new(position: Position, cause: impl fmt::Display) -> Self {
        let cause = cause.to_string().into();
        Self { position, cause }
    }

    pub(crate) fn position(&self) -> Position {
        self.position
    }

    pub(crate) fn cause(&self) -> &str {
        &self.cause
    }
}
