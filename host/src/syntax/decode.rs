//! Bytes to UTF-8: UTF-16 where the first bytes show it, and Latin-1 for what is not UTF-8.

use std::borrow::Cow;
use std::io::{self, Read};

type UnitReader = fn([u8; 2]) -> u16;

/// How to read the code units of a text that starts as UTF-16 does: with a byte-order mark, or with a
/// character of which one byte is zero. Every script, config and DIMACS file starts with such a character.
fn utf16_order(start: &[u8]) -> Option<UnitReader> {
    match start {
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// Converts the whole characters at the start of `bytes`, and says how many bytes they took.
fn from_utf16(bytes: &[u8], order: UnitReader) -> (String, usize) {
    let pairs = bytes.chunks_exact(2);
    let mut units: Vec<u16> = pairs.map(|pair| order([pair[0], pair[1]])).collect();
    units.pop_if(|unit| (0xD800..0xDC00).contains(unit));
    (String::from_utf16_lossy(&units), 2 * units.len())
}

/// Reads UTF-8 or else Latin-1, and makes every line end a line feed.
pub(super) fn decode_fragment(bytes: &[u8]) -> Cow<'_, str> {
    let text = match str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    };
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text }
}

/// The text of a whole file, without its byte-order mark and with line feeds for line ends.
pub(crate) fn decode_text(bytes: &[u8]) -> String {
    let converted = utf16_order(bytes).map(|order| from_utf16(bytes, order).0);
    let bytes = converted.as_ref().map_or(bytes, |text| text.as_bytes());
    decode_fragment(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes)).into_owned()
}

enum Encoding {
    Undecided,
    Bytes,
    Utf16(UnitReader),
}

/// A stream that turns UTF-16 into UTF-8 and passes anything else through.
pub(crate) struct Decoder<R> {
    source: R,
    encoding: Encoding,
    undecoded: Vec<u8>,
    decoded: io::Cursor<Vec<u8>>,
}

impl<R: Read> Decoder<R> {
    pub(crate) fn new(source: R) -> Self {
        Self { source, encoding: Encoding::Undecided, undecoded: Vec::new(), decoded: io::Cursor::default() }
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let ready = self.decoded.read(buffer)?;
            if ready > 0 {
                return Ok(ready);
            }
            let count = self.source.read(buffer)?;
            let fresh = &buffer[..count];
            if matches!(self.encoding, Encoding::Bytes) {
                return Ok(count);
            }
            self.undecoded.extend_from_slice(fresh);
            if matches!(self.encoding, Encoding::Undecided) {
                if self.undecoded.len() < 2 && count > 0 {
                    continue;
                }
                self.encoding = utf16_order(&self.undecoded).map_or(Encoding::Bytes, Encoding::Utf16);
            }
            let decoded = match self.encoding {
                Encoding::Utf16(_) if count == 0 => return Ok(0),
                Encoding::Utf16(order) => {
                    let (text, used) = from_utf16(&self.undecoded, order);
                    self.undecoded.drain(..used);
                    text.into_bytes()
                }
                _ => std::mem::take(&mut self.undecoded),
            };
            self.decoded = io::Cursor::new(decoded);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_files_decode_as_they_are_marked() {
        let utf16: Vec<u8> = "\u{FEFF}é\r\n𝄞".encode_utf16().flat_map(u16::to_be_bytes).collect();
        assert_eq!(decode_text(&utf16), "é\n𝄞");
        assert_eq!(decode_text(b"\xEF\xBB\xBFa\rb"), "a\nb");
        assert_eq!(decode_text(b"a\0b\0"), "ab");
        assert_eq!(decode_text(b"\0a\0b"), "ab");
        assert_eq!(decode_text(b"caf\xE9"), "café");
    }
}
