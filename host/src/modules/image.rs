//! Noticing a library that has been cut short, as an interrupted copy or build leaves it.
//!
//! The system maps the segments of an ELF file without comparing them with its length, and the first
//! touch of a missing page kills the process. Loaders of other formats make that check themselves.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};

const ELF_MAGIC: &[u8] = b"\x7fELF";
const LOADABLE_SEGMENT: u64 = 1;

/// Where the fields are, for one size of address. The first three are in the file's header.
struct Layout {
    address_size: usize,
    table_offset: usize,
    entry_size: usize,
    entry_count: usize,
    segment_offset: usize,
    segment_size: usize,
}

const ELF_32: Layout =
    Layout { address_size: 4, table_offset: 28, entry_size: 42, entry_count: 44, segment_offset: 4, segment_size: 16 };
const ELF_64: Layout =
    Layout { address_size: 8, table_offset: 32, entry_size: 54, entry_count: 56, segment_offset: 8, segment_size: 32 };

/// How long `file` must be, as far as the part that is there tells. It is 0 unless the format is ELF.
pub(super) fn needed_length(file: &mut File) -> io::Result<u64> {
    let mut header = [0; 64];
    let length = file.metadata()?.len();
    file.read_exact(&mut header[..length.min(64) as usize])?;
    if !header.starts_with(ELF_MAGIC) {
        return Ok(0);
    }
    let layout = if header[4] == 1 { ELF_32 } else { ELF_64 };
    let is_big_endian = header[5] == 2;
    let number = |bytes: &[u8], start: usize, size: usize| {
        let digits = bytes[start..start + size].iter();
        let append = |number: u64, &digit: &u8| number << 8 | u64::from(digit);
        if is_big_endian { digits.fold(0, append) } else { digits.rev().fold(0, append) }
    };

    let table_offset = number(&header, layout.table_offset, layout.address_size);
    let entry_size = number(&header, layout.entry_size, 2);
    let entry_count = number(&header, layout.entry_count, 2);
    let mut needed = table_offset.saturating_add(entry_size * entry_count).max(header.len() as u64);
    if needed > length || entry_size < (layout.segment_size + layout.address_size) as u64 {
        return Ok(needed);
    }
    file.seek(SeekFrom::Start(table_offset))?;
    let mut entry = vec![0; entry_size as usize];
    for _ in 0..entry_count {
        file.read_exact(&mut entry)?;
        if number(&entry, 0, 4) == LOADABLE_SEGMENT {
            let start = number(&entry, layout.segment_offset, layout.address_size);
            needed = needed.max(start.saturating_add(number(&entry, layout.segment_size, layout.address_size)));
        }
    }
    Ok(needed)
}
