//! Looking at the start of a stream that cannot be rewound.

use std::io::{self, Cursor, Read};

/// A reader that keeps what it has read, to give it out again.
pub(super) struct Lookahead {
    source: Box<dyn Read>,
    seen: Vec<u8>,
}

impl Lookahead {
    pub(super) fn new(source: Box<dyn Read>) -> Self {
        Self { source, seen: Vec::new() }
    }

    /// Whether the stream starts with `magic`. It waits for more only while that is open.
    pub(super) fn starts_with(&mut self, magic: &[u8]) -> io::Result<bool> {
        while self.seen.len() < magic.len() && magic.starts_with(&self.seen) {
            if self.read(&mut [0; 1024])? == 0 {
                break;
            }
        }
        Ok(self.seen.starts_with(magic))
    }

    /// What has arrived so far.
    pub(super) fn seen(&self) -> &[u8] {
        &self.seen
    }

    /// The whole stream, from its first byte.
    pub(super) fn rewind(self) -> Box<dyn Read> {
        Box::new(Cursor::new(self.seen).chain(self.source))
    }
}

impl Read for Lookahead {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = loop {
            match self.source.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        if count == 0 && !buffer.is_empty() {
            // A terminal reports its end just once.
            self.source = Box::new(io::empty());
        }
        self.seen.extend(&buffer[..count]);
        Ok(count)
    }
}
