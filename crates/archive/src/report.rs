//! What a pass over an archive found.

use std::fmt;
use std::ops::Range;

/// The damage in an archive: what was repaired, and what is lost.
///
/// The counts cover the header's copies and the groups that were recovered. Damage within a lost
/// group cannot be counted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    pub(crate) repairs: Repairs,
    pub(crate) damaged_headers: u64,
    pub(crate) extra_bytes: u64,
    pub(crate) hash_mismatch: bool,
    pub(crate) lost: Vec<Range<u64>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Repairs {
    pub(crate) wrong_bytes: u64,
    pub(crate) missing_bytes: u64,
    pub(crate) swept_blocks: u64,
    pub(crate) decoded_blocks: u64,
}

impl Repairs {
    pub(crate) fn add(&mut self, other: Self) {
        self.wrong_bytes += other.wrong_bytes;
        self.missing_bytes += other.missing_bytes;
        self.swept_blocks += other.swept_blocks;
        self.decoded_blocks += other.decoded_blocks;
    }
}

impl Report {
    /// Whether the whole file came back and matches its hash.
    pub fn is_recovered(&self) -> bool {
        self.lost.is_empty()
    }

    /// Whether every byte of the archive is as it was written. Bytes after its end do not count.
    pub fn is_intact(&self) -> bool {
        self.is_recovered() && self.repairs == Repairs::default()
    }

    /// The ranges of the file that are lost, in order and apart from one another.
    pub fn lost(&self) -> &[Range<u64>] {
        &self.lost
    }

    /// The number of the file's bytes that are lost.
    pub fn lost_bytes(&self) -> u64 {
        self.lost.iter().map(|range| range.end - range.start).sum()
    }

    /// Whether every block matched its checksum and yet the file did not match its hash, as when
    /// the archives of two versions of a file are mixed. The whole file then counts as lost.
    pub fn hash_mismatch(&self) -> bool {
        self.hash_mismatch
    }

    /// The number of the archive's bytes that were wrong and have been corrected.
    pub fn wrong_bytes(&self) -> u64 {
        self.repairs.wrong_bytes
    }

    /// The number of the archive's bytes that were cut off or unreadable and have been restored.
    pub fn missing_bytes(&self) -> u64 {
        self.repairs.missing_bytes
    }

    /// The number of blocks that a line sweep repaired.
    pub fn swept_blocks(&self) -> u64 {
        self.repairs.swept_blocks
    }

    /// The number of blocks that took global decoding.
    pub fn decoded_blocks(&self) -> u64 {
        self.repairs.decoded_blocks
    }

    /// The number of copies of the header with wrong or missing bytes.
    pub fn damaged_headers(&self) -> u64 {
        self.damaged_headers
    }

    /// The number of bytes after the archive's end, which were ignored.
    pub fn extra_bytes(&self) -> u64 {
        self.extra_bytes
    }

    /// Adds a range that starts no earlier than the last one ends.
    pub(crate) fn lose(&mut self, range: Range<u64>) {
        match self.lost.last_mut() {
            Some(last) if last.end == range.start => last.end = range.end,
            _ => self.lost.push(range),
        }
    }
}

/// One line: the lost ranges if there are any, and otherwise the repairs.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RANGES_SHOWN: usize = 8;
        if self.hash_mismatch {
            return f.write_str("the file does not match its hash, so no byte of it is certain");
        }
        if self.is_intact() {
            return f.write_str("no damage");
        }
        if self.is_recovered() {
            let Repairs { wrong_bytes, missing_bytes, .. } = self.repairs;
            return write!(f, "{wrong_bytes} wrong and {missing_bytes} missing bytes repaired");
        }
        for (i, range) in self.lost.iter().take(RANGES_SHOWN).enumerate() {
            write!(f, "{}{range:?}", if i == 0 { "bytes " } else { ", " })?;
        }
        if self.lost.len() > RANGES_SHOWN {
            write!(f, " and more, in {} ranges,", self.lost.len())?;
        }
        f.write_str(" are lost")
    }
}
