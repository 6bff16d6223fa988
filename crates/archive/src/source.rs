//! Reading from an archive, parts of which may be cut off or unreadable.

use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;

use crate::{Error, Result, slots};

/// After a device error, reading goes on in aligned pieces of this size.
const SECTOR_BYTES: u64 = 4096;

/// The system's error for a bad sector: `ERROR_CRC` or `EIO`.
const BAD_SECTOR: i32 = if cfg!(windows) { 23 } else { 5 };

/// The parts of a buffer that could not be read, in order. They hold zeros.
pub(crate) type Gaps = Vec<Range<usize>>;

pub(crate) fn gap_bytes(gaps: &Gaps) -> u64 {
    gaps.iter().map(|gap| gap.len() as u64).sum()
}

pub(crate) struct Source<R> {
    input: R,
    length: u64,
    touched: u64,
}

impl<R> Source<R> {
    /// The length of the input, which need not be what its header says.
    pub(crate) fn length(&self) -> u64 {
        self.length
    }

    /// The number of bytes asked of the input so far.
    pub(crate) fn touched(&self) -> u64 {
        self.touched
    }
}

impl<R: Read + Seek> Source<R> {
    pub(crate) fn new(mut input: R) -> Result<Self> {
        let length = input.seek(SeekFrom::End(0)).map_err(Error::Read)?;
        Ok(Self { input, length, touched: 0 })
    }

    /// Fills `buffer[part]` with the payload from `offset` on.
    pub(crate) fn read_payload(
        &mut self,
        offset: u64,
        buffer: &mut [u8],
        part: Range<usize>,
        gaps: &mut Gaps,
    ) -> Result<()> {
        slots::pieces(offset, part.len()).try_for_each(|(offset, piece)| {
            self.read(offset, buffer, part.start + piece.start..part.start + piece.end, gaps)
        })
    }

    /// Fills `buffer[part]` with the archive from `offset` on.
    pub(crate) fn read(
        &mut self,
        offset: u64,
        buffer: &mut [u8],
        part: Range<usize>,
        gaps: &mut Gaps,
    ) -> Result<()> {
        let available = self.length.saturating_sub(offset).min(part.len() as u64);
        let end = part.start + available as usize;
        let earlier_gaps = gaps.len();
        if end > part.start && !self.try_read(offset, &mut buffer[part.start..end])? {
            let mut start = part.start;
            while start < end {
                let offset = offset + (start - part.start) as u64;
                let sector_end = end.min(start + (SECTOR_BYTES - offset % SECTOR_BYTES) as usize);
                if !self.try_read(offset, &mut buffer[start..sector_end])? {
                    gaps.push(start..sector_end);
                }
                start = sector_end;
            }
        }
        if end < part.end {
            gaps.push(end..part.end);
        }
        gaps[earlier_gaps..].iter().for_each(|gap| buffer[gap.clone()].fill(0));
        Ok(())
    }

    /// Whether the device could read these bytes. Its other failures are errors.
    fn try_read(&mut self, offset: u64, buffer: &mut [u8]) -> Result<bool> {
        self.touched += buffer.len() as u64;
        let result: io::Result<()> =
            self.input.seek(SeekFrom::Start(offset)).and_then(|_| self.input.read_exact(buffer));
        match result {
            Ok(()) => Ok(true),
            Err(error) if error.raw_os_error() == Some(BAD_SECTOR) => Ok(false),
            Err(error) => Err(Error::Read(error)),
        }
    }
}
