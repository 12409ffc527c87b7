//! Telling DIMACS from a script by its first lines.

use std::io::{self, BufReader, Read};

use crate::syntax::Decoder;

/// How far the text has been seen to start as DIMACS does.
#[derive(Clone, Copy)]
enum State {
    LineStart,
    /// After the `c` that starts the first comment.
    FirstComment,
    Comment,
    /// After the `p` of the header.
    Header,
}

/// Whether `source` starts with comments and a line `p ...`.
///
/// It reads no further once a byte rules that out. The first `(` or `;` of a script does, so a client
/// that waits for a reply is never kept waiting.
pub(crate) fn has_header(source: impl Read) -> io::Result<bool> {
    let mut state = State::LineStart;
    let mut has_comments = false;
    for byte in BufReader::new(Decoder::new(source)).bytes() {
        state = match (state, byte?) {
            (State::Header, byte) => return Ok(matches!(byte, b' ' | b'\t' | 0xC2 | 0xA0)),
            (_, b'\n' | b'\r') => State::LineStart,
            // The bytes beyond ASCII are those of a byte-order mark and of a non-breaking space.
            (State::LineStart, b' ' | b'\t' | 0xEF | 0xBB | 0xBF | 0xC2 | 0xA0) => State::LineStart,
            (State::LineStart, b'p') => State::Header,
            (State::LineStart, b'c') if has_comments => State::Comment,
            (State::LineStart, b'c') => State::FirstComment,
            // As in `check-sat` with no bracket.
            (State::LineStart, _) | (State::FirstComment, b'a'..=b'z') => return Ok(false),
            (State::FirstComment | State::Comment, _) => State::Comment,
        };
        has_comments |= matches!(state, State::FirstComment);
    }
    Ok(false)
}
