//! Compressed input, which its first bytes show. A format that is not read is refused by name.

use std::io::{self, BufRead, BufReader, Read};

use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use super::lookahead::Lookahead;

/// A download may compress a compressed file again. A file can also be made to unpack to itself.
const MAX_LAYERS: usize = 4;

const UNPACK: &str = "unpack it first, or use gzip, bzip2, xz or Zstandard";
const CONVERT: &str = "save it as UTF-8";

/// First bytes, what they show, and what to do about it.
const REFUSED: [(&[u8], &str, &str); 11] = [
    (b"PK\x03\x04", "a zip archive", UNPACK),
    (b"PK\x05\x06", "a zip archive", UNPACK),
    (b"7z\xBC\xAF", "a 7z archive", UNPACK),
    (b"Rar!\x1A", "a RAR archive", UNPACK),
    (b"\x5D\0\0", "compressed in the lzma format", UNPACK),
    (b"LZIP\x01", "compressed with lzip", UNPACK),
    (b"\x04\x22\x4D\x18", "compressed with LZ4", UNPACK),
    (b"\x1F\x9D", "compressed with `compress`", UNPACK),
    (b"\xFF\xFE\0\0", "in UTF-32", CONVERT),
    (b"\0\0\xFE\xFF", "in UTF-32", CONVERT),
    (b"%PDF-", "a PDF document", CONVERT),
];

/// Where the first header of a tar archive says that it is one.
const TAR_MAGIC: std::ops::Range<usize> = 257..262;

/// The contents of `source`, with any compression undone.
pub(super) fn unpack(mut source: Box<dyn Read>) -> io::Result<Box<dyn Read>> {
    for _ in 0..=MAX_LAYERS {
        let mut start = Lookahead::new(source);
        let packed = |start: Lookahead| BufReader::new(start.rewind());
        source = if start.starts_with(b"\x1F\x8B")? {
            Box::new(flate2::bufread::MultiGzDecoder::new(packed(start)))
        } else if start.starts_with(b"BZh")? {
            Box::new(bzip2::bufread::MultiBzDecoder::new(packed(start)))
        } else if start.starts_with(b"\xFD7zXZ")? {
            Box::new(lzma_rust2::XzReader::new(packed(start), true))
        } else if is_zstandard(&mut start)? {
            Box::new(Frames { source: packed(start), decoder: FrameDecoder::new(), is_in_frame: false })
        } else {
            refuse_other_formats(&mut start)?;
            return Ok(start.rewind());
        };
    }
    Err(io::Error::other(format!("it is compressed more than {MAX_LAYERS} times over")))
}

/// A stream may start with a skippable frame, as those of `pzstd` do.
fn is_zstandard(start: &mut Lookahead) -> io::Result<bool> {
    for first in 0x50..=0x5F {
        if start.starts_with(&[first, 0x2A, 0x4D, 0x18])? {
            return Ok(true);
        }
    }
    start.starts_with(b"\x28\xB5\x2F\xFD")
}

fn refuse_other_formats(start: &mut Lookahead) -> io::Result<()> {
    for (magic, what, cure) in REFUSED {
        if start.starts_with(magic)? {
            return Err(io::Error::other(format!("it is {what}; {cure}")));
        }
    }
    let seen = start.seen();
    if seen.get(TAR_MAGIC) == Some(b"ustar") && seen[..TAR_MAGIC.start].contains(&0) {
        return Err(io::Error::other("it is a tar archive; unpack it first"));
    }
    Ok(())
}

/// The frames of a Zstandard stream, one after another. The decoder stops after the first, and a
/// script cut short there could get a wrong answer.
struct Frames<R> {
    source: R,
    decoder: FrameDecoder,
    is_in_frame: bool,
}

impl<R: BufRead> Frames<R> {
    /// Reads the header of a frame, or passes the whole of a skippable one.
    fn start_frame(&mut self) -> io::Result<()> {
        match self.decoder.reset(&mut self.source) {
            Ok(()) => self.is_in_frame = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame { length, .. })) => {
                let length = u64::from(length);
                if io::copy(&mut self.source.by_ref().take(length), &mut io::sink())? < length {
                    return Err(io::Error::other("it ends inside a skippable Zstandard frame"));
                }
            }
            Err(error) => return Err(damaged(error)),
        }
        Ok(())
    }

    /// The decoder computes the checksum, but leaves comparing it to its caller.
    fn end_frame(&mut self) -> io::Result<()> {
        self.is_in_frame = false;
        match self.decoder.get_checksum_from_data() {
            Some(stated) if Some(stated) != self.decoder.get_calculated_checksum() => Err(damaged("wrong checksum")),
            _ => Ok(()),
        }
    }
}

fn damaged(cause: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("its Zstandard data are damaged or cut short: {cause}"))
}

impl<R: BufRead> Read for Frames<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.is_in_frame {
                if self.source.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.start_frame()?;
            } else if self.decoder.can_collect() > 0 {
                let count = self.decoder.read(buffer)?;
                // The end of a frame is not given out before it has been checked.
                if self.decoder.is_finished() && self.decoder.can_collect() == 0 {
                    self.end_frame()?;
                }
                return Ok(count);
            } else if self.decoder.is_finished() {
                self.end_frame()?;
            } else {
                self.decoder.decode_blocks(&mut self.source, BlockDecodingStrategy::UptoBlocks(1)).map_err(damaged)?;
            }
        }
    }
}
