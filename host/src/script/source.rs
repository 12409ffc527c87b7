//! Reading a script within the limits of the run.
//!
//! A command can be refused only once it has been read, and the text alone can fill the memory or
//! use up the time. So the source itself fails, soon after either is gone.

use std::io::{self, Read};

use crate::limits::{Budget, MEMOUT, TIMEOUT, return_free_memory};

/// Past a limit, so many more bytes are read: enough to ask why or to pop, and too few to do harm.
const GRACE: usize = 1 << 18;
/// The memory in use is looked up once in so many bytes, and no read is longer.
const STRIDE: usize = 1 << 16;

pub(super) struct Limited<'a> {
    source: &'a mut dyn Read,
    budget: &'a Budget,
    /// Bytes since the deadline.
    late: usize,
    /// Bytes since the memory was last within its limit.
    crowded: usize,
    unsurveyed: usize,
}

impl<'a> Limited<'a> {
    pub(super) fn new(source: &'a mut dyn Read, budget: &'a Budget) -> Self {
        Self { source, budget, late: 0, crowded: 0, unsurveyed: 0 }
    }

    fn survey_memory(&mut self) {
        let bytes = std::mem::take(&mut self.unsurveyed);
        if self.budget.is_full() {
            return_free_memory();
        }
        self.crowded = if self.budget.is_full() { self.crowded + bytes } else { 0 };
    }
}

impl Read for Limited<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.late > GRACE {
            return Err(io::Error::new(io::ErrorKind::TimedOut, TIMEOUT));
        }
        if self.unsurveyed >= STRIDE {
            self.survey_memory();
        }
        if self.crowded > GRACE {
            return Err(io::Error::new(io::ErrorKind::OutOfMemory, MEMOUT));
        }
        let length = buffer.len().min(STRIDE);
        let count = self.source.read(&mut buffer[..length])?;
        self.unsurveyed += count;
        if self.budget.is_late() {
            self.late += count;
        }
        Ok(count)
    }
}
