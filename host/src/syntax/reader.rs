//! Tokens to commands, one at a time.

use std::io::{self, Read};

use super::lexer::{Lexer, Token};
use super::tree::Node;
use super::{Kind, Names, Position, ScriptError, Tree};

const NO_BRACKET: &str = "expected `(` to start a command";

/// Why no command was read.
#[derive(Debug)]
pub(crate) enum ReadError {
    /// The text is malformed. It has been skipped, and reading can go on.
    Syntax(ScriptError),
    /// The source failed.
    Source(io::Error),
}

pub(crate) struct Reader<R> {
    lexer: Lexer<R>,
    open_lists: Vec<u32>,
    /// Set between stray text and the next command, so that a run of it is reported once.
    astray: bool,
}

impl<R: Read> Reader<R> {
    pub(crate) fn new(source: R) -> Self {
        Self { lexer: Lexer::new(source), open_lists: Vec::new(), astray: false }
    }

    /// Reads the next command into `tree`, or returns `false` at the end of the input.
    pub(crate) fn read(&mut self, names: &mut Names, tree: &mut Tree) -> Result<bool, ReadError> {
        tree.nodes.clear();
        let outcome = match self.find_command(names, tree) {
            Ok(Some(position)) => self.read_list(position, names, tree).map(|()| true),
            Ok(None) => Ok(false),
            Err(error) => Err(error),
        };
        tree.is_damaged = outcome.is_err();
        match self.lexer.take_failure() {
            Some(failure) => Err(ReadError::Source(failure)),
            None => outcome.map_err(ReadError::Syntax),
        }
    }

    /// Passes the opening bracket of the next command, and returns its position.
    fn find_command(&mut self, names: &mut Names, tree: &mut Tree) -> Result<Option<Position>, ScriptError> {
        loop {
            let (token, position) = self.lexer.next(names);
            let cause = match token {
                Token::End => return Ok(None),
                Token::Open => {
                    self.astray = false;
                    return Ok(Some(position));
                }
                Token::Atom(kind @ Kind::Symbol(name)) if is_weighty(names.text(name)) => {
                    tree.nodes.push(Node { kind, size: 1, position });
                    NO_BRACKET.to_owned()
                }
                _ if self.astray => continue,
                Token::Close => "this `)` closes nothing".to_owned(),
                Token::Atom(_) => NO_BRACKET.to_owned(),
                Token::Invalid => self.lexer.take_complaint(),
            };
            self.astray = true;
            return Err(ScriptError::new(position, cause));
        }
    }

    /// Reads up to the bracket that matches the one at `start`, even past an invalid token.
    fn read_list(&mut self, start: Position, names: &mut Names, tree: &mut Tree) -> Result<(), ScriptError> {
        let nodes = &mut tree.nodes;
        let node = |kind, position| Node { kind, size: 1, position };
        let mut first_error = None;
        nodes.push(node(Kind::List, start));
        self.open_lists.clear();
        let mut innermost = 0;
        loop {
            let (token, position) = self.lexer.next(names);
            match token {
                Token::Atom(kind) => nodes.push(node(kind, position)),
                Token::Open => {
                    self.open_lists.push(innermost);
                    innermost = nodes.len() as u32;
                    nodes.push(node(Kind::List, position));
                }
                Token::Close => {
                    let Ok(end) = u32::try_from(nodes.len()) else {
                        return Err(ScriptError::new(start, "a command may have at most 2^32 tokens"));
                    };
                    nodes[innermost as usize].size = end - innermost;
                    match self.open_lists.pop() {
                        Some(outer) => innermost = outer,
                        None => return first_error.map_or(Ok(()), Err),
                    }
                }
                Token::Invalid => {
                    first_error.get_or_insert_with(|| ScriptError::new(position, self.lexer.take_complaint()));
                }
                Token::End => {
                    let missing = self.open_lists.len() + 1;
                    let cause = format!("the input ends inside this command, which lacks {missing} `)`");
                    return Err(first_error.unwrap_or_else(|| ScriptError::new(start, cause)));
                }
            }
        }
    }
}

/// Whether a command of this name bears on later answers, and so must not pass in silence if it has lost its bracket.
fn is_weighty(word: &str) -> bool {
    matches!(word, "assert" | "push" | "pop" | "reset" | "reset-assertions") || word.starts_with("define-")
}

/// Reads `text` as the items of one list, or says why it cannot be.
pub(crate) fn read_list(text: &str, names: &mut Names) -> Result<Tree, String> {
    let (mut reader, mut tree) = (Reader::new(b"(".chain(text.as_bytes()).chain(&b"\n)"[..])), Tree::default());
    match reader.read(names, &mut tree).and_then(|_| reader.read(names, &mut Tree::default())) {
        Ok(false) => Ok(tree),
        Err(ReadError::Syntax(error)) if !error.cause().contains("`)`") => Err(error.cause().to_owned()),
        _ => Err("its brackets do not match".into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives out one byte at a time, so that every token crosses a refill.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    fn replies(source: impl Read) -> Vec<String> {
        let (mut reader, mut names, mut tree) = (Reader::new(source), Names::default(), Tree::default());
        let mut replies = Vec::new();
        loop {
            let text = match reader.read(&mut names, &mut tree) {
                Ok(false) => return replies,
                Ok(true) => tree.root().show(&names),
                Err(ReadError::Syntax(error)) => error.to_string(),
                Err(ReadError::Source(error)) => panic!("{error}"),
            };
            replies.push(text);
        }
    }

    fn read_all(bytes: &[u8]) -> Vec<String> {
        let whole = replies(bytes);
        assert_eq!(whole, replies(Trickle(bytes)));
        whole
    }

    #[test]
    fn every_kind_of_token_reads_back() {
        let text = r#"(a |b c| :k 12 1.50 #xfF #b01 "say ""hi""" () (let |let|) ((x)))"#;
        assert_eq!(read_all(text.as_bytes()), [text]);
    }

    #[test]
    fn files_read_alike_however_they_were_saved() {
        let plain = "(a\n|b\nc|) ; é\n  1x (d)";
        let expected = read_all(plain.as_bytes());
        assert!(expected[1].starts_with("line 4 column 3: `1x`"));
        let marked = format!("\u{FEFF}{plain}");
        let variants: [Vec<u8>; 8] = [
            plain.replace('\n', "\r\n").into(),
            plain.replace('\n', "\r").into(),
            plain.replace(' ', "\u{A0}").into(),
            plain.chars().map(|character| character as u8).collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            plain.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            plain.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.into(),
        ];
        for variant in variants {
            assert_eq!(read_all(&variant), expected);
        }
    }

    #[test]
    fn reading_goes_on_after_bad_text() {
        let replies = read_all("(|é| (1a) ') ) x y (ok) (open (".as_bytes());
        assert!(replies[0].starts_with("line 1 column 7: `1a`"));
        assert_eq!(replies[1], "line 1 column 14: this `)` closes nothing");
        assert_eq!(replies[2], "(ok)");
        assert!(replies[3].ends_with("lacks 2 `)`"));
        assert_eq!(replies.len(), 4);
    }

    #[test]
    fn nothing_is_read_past_the_closing_bracket() {
        let mut source = Trickle(b"(check-sat)rest");
        let outcome = Reader::new(&mut source).read(&mut Names::default(), &mut Tree::default());
        assert!(outcome.unwrap());
        assert_eq!(source.0, b"rest");
    }

    #[test]
    fn depth_and_token_length_are_unlimited() {
        let text = "(".repeat(1_000_000) + &"x".repeat(200_000) + &")".repeat(1_000_000);
        assert!(replies(text.as_bytes()) == [text]);
    }

    #[test]
    fn whatever_is_read_from_random_bytes_reads_back() {
        let alphabet = b"((()))  ab1.#x:|\";\r\n\xC3\xA9\xFF\xFE\xA0\0";
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let bytes: Vec<u8> = (0..30).map(|_| alphabet[random.usize(..alphabet.len())]).collect();
            for reply in read_all(&bytes).into_iter().filter(|reply| reply.starts_with('(')) {
                assert_eq!(replies(reply.as_bytes()), [reply.as_str()]);
            }
        }
    }
}
