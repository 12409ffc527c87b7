//! Bytes to tokens, through a window that slides over the input.
//!
//! The source is asked for more only when the token in hand could go on. A closing bracket cannot,
//! so a client that waits for its reply is never kept waiting.

use std::io::{self, Read};

use super::decode::{Decoder, decode_fragment};
use super::{Kind, Names, Position};

const WINDOW: usize = 1 << 16;
const BYTE_ORDER_MARK: char = '\u{FEFF}';

const SYMBOL_BYTES: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 128_u8 {
        table[byte as usize] = byte.is_ascii_graphic()
            && !matches!(
                byte,
                b'(' | b')'
                    | b'['
                    | b']'
                    | b'{'
                    | b'}'
                    | b'"'
                    | b'\''
                    | b'`'
                    | b'|'
                    | b'\\'
                    | b';'
                    | b':'
                    | b','
                    | b'#'
            );
        byte += 1;
    }
    table
};

/// Whether `byte` may occur in a symbol that has no bars.
pub(super) fn is_symbol_byte(byte: u8) -> bool {
    SYMBOL_BYTES[usize::from(byte)]
}

pub(super) enum Token {
    Open,
    Close,
    Atom(Kind),
    /// Text that is no token; [`Lexer::take_complaint`] says why.
    Invalid,
    End,
}

pub(super) struct Lexer<R> {
    source: Decoder<R>,
    window: Vec<u8>,
    /// Where the current token starts. Refilling keeps the bytes from here on.
    start: usize,
    cursor: usize,
    filled: usize,
    exhausted: bool,
    failure: Option<io::Error>,
    complaint: String,
    line: u32,
    /// The index in the window that the current line would start at, were each character one byte.
    /// It wraps below zero when the line began before the window.
    line_start: usize,
}

impl<R: Read> Lexer<R> {
    pub(super) fn new(source: R) -> Self {
        Self {
            source: Decoder::new(source),
            window: vec![0; WINDOW / 4],
            start: 0,
            cursor: 0,
            filled: 0,
            exhausted: false,
            failure: None,
            complaint: String::new(),
            line: 1,
            line_start: 0,
        }
    }

    /// The error of the source, if that is what ended the tokens.
    pub(super) fn take_failure(&mut self) -> Option<io::Error> {
        self.failure.take()
    }

    /// What was wrong with the last invalid token.
    pub(super) fn take_complaint(&mut self) -> String {
        std::mem::take(&mut self.complaint)
    }

    #[inline]
    pub(super) fn next(&mut self, names: &mut Names) -> (Token, Position) {
        loop {
            self.start = self.cursor;
            let position =
                Position { line: self.line, column: (self.start.wrapping_sub(self.line_start) as u32).wrapping_add(1) };
            let Some(byte) = self.peek() else {
                return (Token::End, position);
            };
            self.cursor += 1;
            let token = match byte {
                b' ' | b'\t' | 0x0B | 0x0C | 0x1A => continue,
                b'(' => Token::Open,
                b')' => Token::Close,
                b'\n' | b'\r' => {
                    self.end_line(byte);
                    continue;
                }
                b';' => {
                    self.skip_while(|byte| byte != b'\n' && byte != b'\r');
                    continue;
                }
                b'#' if self.peek() == Some(b'|') => match self.skip_block_comment() {
                    true => continue,
                    false => self.invalid("this comment has no closing |#".into()),
                },
                b'0'..=b'9' | b'#' => self.number(names),
                b':' => Token::Atom(Kind::Keyword(names.intern(self.word()))),
                b'|' | b'"' => self.delimited(byte, names),
                _ if is_symbol_byte(byte) => match names.intern(self.word()) {
                    name if name.is_reserved() => Token::Atom(Kind::Reserved(name)),
                    name => Token::Atom(Kind::Symbol(name)),
                },
                _ => match self.character(byte) {
                    space if space.is_whitespace() || space == BYTE_ORDER_MARK => continue,
                    '\0' => self.invalid("this zero byte suggests UTF-16, but the text did not start so".to_owned()),
                    other => self.invalid(format!(
                        "the character {other:?} may occur only in a string, a comment or a symbol between bars"
                    )),
                },
            };
            return (token, position);
        }
    }

    #[inline]
    fn peek(&mut self) -> Option<u8> {
        (self.cursor < self.filled || self.refill()).then(|| self.window[self.cursor])
    }

    #[cold]
    fn refill(&mut self) -> bool {
        let was_full = self.filled == self.window.len();
        if self.start > 0 {
            self.window.copy_within(self.start..self.filled, 0);
            self.cursor -= self.start;
            self.filled -= self.start;
            self.line_start = self.line_start.wrapping_sub(self.start);
            self.start = 0;
        }
        if was_full && self.window.len() < WINDOW.max(2 * self.filled) {
            self.window.resize(2 * self.window.len(), 0);
        }
        while !self.exhausted {
            match self.source.read(&mut self.window[self.filled..]) {
                Ok(0) => self.exhausted = true,
                Ok(count) => {
                    self.filled += count;
                    return true;
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => (self.failure, self.exhausted) = (Some(error), true),
            }
        }
        false
    }

    #[inline]
    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        loop {
            let rest = &self.window[self.cursor..self.filled];
            if let Some(length) = rest.iter().position(|&byte| !wanted(byte)) {
                self.cursor += length;
                return;
            }
            self.cursor = self.filled;
            if !self.refill() {
                return;
            }
        }
    }

    /// Passes the rest of Z3's `#| ... |#`, which does not nest. Returns whether it ends.
    #[cold]
    fn skip_block_comment(&mut self) -> bool {
        self.cursor += 1;
        loop {
            // The window need not keep what has been passed.
            self.start = self.cursor;
            let Some(byte) = self.peek() else { return false };
            self.cursor += 1;
            match byte {
                b'|' if self.peek() == Some(b'#') => {
                    self.cursor += 1;
                    return true;
                }
                b'\n' | b'\r' => self.end_line(byte),
                0x80..0xC0 => self.line_start = self.line_start.wrapping_add(1),
                _ => {}
            }
        }
    }

    /// Counts the line that `byte`, just passed, ended.
    fn end_line(&mut self, byte: u8) {
        if byte == b'\r' && self.peek() == Some(b'\n') {
            self.cursor += 1;
        }
        self.line = self.line.saturating_add(1);
        self.line_start = self.cursor;
    }

    #[inline]
    fn word(&mut self) -> &[u8] {
        self.skip_while(is_symbol_byte);
        &self.window[self.start..self.cursor]
    }

    fn number(&mut self, names: &mut Names) -> Token {
        let all = |digits: &[u8], test: fn(&u8) -> bool| !digits.is_empty() && digits.iter().all(test);
        let word = self.word();
        let whole = word.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let kind = match (word, &word[whole..]) {
            (_, []) => Kind::Numeral,
            // OCaml and others print a whole float so.
            (_, [b'.']) => return Token::Atom(Kind::Decimal(names.intern(&[word, b"0"].concat()))),
            (_, [b'.', digits @ ..]) if all(digits, u8::is_ascii_digit) => Kind::Decimal,
            ([b'#', b'x', digits @ ..], _) if all(digits, u8::is_ascii_hexdigit) => Kind::Hexadecimal,
            ([b'#', b'b', digits @ ..], _) if all(digits, |bit| b"01".contains(bit)) => Kind::Binary,
            _ => {
                let word = String::from_utf8_lossy(word).into_owned();
                return self
                    .invalid(format!("`{word}` is no number, and a symbol that starts so must be put between bars"));
            }
        };
        Token::Atom(kind(names.intern(word)))
    }

    /// Reads the rest of a string or of a symbol between bars.
    fn delimited(&mut self, delimiter: u8, names: &mut Names) -> Token {
        let is_string = delimiter == b'"';
        loop {
            self.skip_while(|byte| byte != delimiter && (b' '..0x80).contains(&byte));
            let Some(byte) = self.peek() else {
                let what = if is_string { "string" } else { "symbol" };
                return self.invalid(format!("this {what} has no closing {}", char::from(delimiter)));
            };
            self.cursor += 1;
            match byte {
                b'\n' | b'\r' => self.end_line(byte),
                b'"' if self.peek() == Some(b'"') => self.cursor += 1,
                b'"' | b'|' => break,
                0x80..0xC0 => self.line_start = self.line_start.wrapping_add(1),
                _ => {}
            }
        }
        let text = decode_fragment(&self.window[self.start + 1..self.cursor - 1]);
        Token::Atom(if is_string {
            Kind::String(names.intern(text.replace("\"\"", "\"").as_bytes()))
        } else {
            Kind::Symbol(names.intern(text.as_bytes()))
        })
    }

    /// Reads the rest of the character that starts with `first`.
    #[cold]
    fn character(&mut self, first: u8) -> char {
        if first >= 0xC0 {
            self.skip_while(|byte| (0x80..0xC0).contains(&byte));
        }
        let bytes = &self.window[self.start..self.cursor];
        let character = decode_fragment(bytes).chars().next().unwrap_or(char::from(first));
        let columns = usize::from(character != BYTE_ORDER_MARK);
        self.line_start = self.line_start.wrapping_add(bytes.len() - columns);
        character
    }

    #[cold]
    fn invalid(&mut self, complaint: String) -> Token {
        self.complaint = complaint;
        Token::Invalid
    }
}
