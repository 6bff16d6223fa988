//! The rules that a word obeys whatever its format: its length and its labels.

use std::fmt::Display;

use super::{Alphabet, Labels, Word};
use crate::error::{Error, Result, refuse};

/// The most evaluation points in a file.
const MAX_POINTS: u64 = 1 << 26;
/// A file with too many symbols is counted this much further, so that the message gives its length.
pub(super) const SURPLUS: u64 = 1 << 20;

/// What a file should hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expected {
    pub(super) alphabet: Alphabet,
    /// The number of symbols; for points, the most.
    pub(super) length: u64,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Word,
    Message,
    Points,
}

impl Expected {
    pub(crate) fn word(alphabet: Alphabet, length: u64) -> Self {
        Self { alphabet, length, kind: Kind::Word }
    }

    pub(crate) fn message(alphabet: Alphabet, length: u64) -> Self {
        Self { alphabet, length, kind: Kind::Message }
    }

    pub(crate) fn points(alphabet: Alphabet) -> Self {
        Self { alphabet, length: MAX_POINTS, kind: Kind::Points }
    }

    /// The length, if it is known before reading.
    pub(super) fn exact_length(self) -> Option<u64> {
        (self.kind != Kind::Points).then_some(self.length)
    }

    pub(super) fn check_length(self, found: u64) -> Result<()> {
        let fits = self.exact_length().map_or((1..=self.length).contains(&found), |n| n == found);
        if fits { Ok(()) } else { Err(self.wrong_length(found)) }
    }

    pub(super) fn wrong_length(self, found: impl Display) -> Error {
        let length = self.length;
        Error::new(match self.kind {
            Kind::Word => format!(
                "a word of this code has {length} symbols, but the file has {found}; \
                 check -q and -m, and write ? for a missing symbol"
            ),
            Kind::Message => format!(
                "a message of this code has {length} symbols, but the file has {found}; \
                 pad or cut it, or choose another -d"
            ),
            Kind::Points => format!("give 1 to {length} points; the file has {found}"),
        })
    }
}

/// Gathers the symbols that a parser finds.
#[derive(Debug)]
pub(super) struct Collector {
    expected: Expected,
    largest_label: u64,
    count: u64,
    word: Word,
}

impl Collector {
    pub(super) fn new(expected: Expected) -> Self {
        // Growing on demand keeps a short file for a huge code from reserving the whole word.
        let capacity = expected.exact_length().unwrap_or(0).min(SURPLUS) as usize;
        let word = Labels::with_capacity(expected.alphabet, capacity).into();
        Self { expected, largest_label: expected.alphabet.largest_label(), count: 0, word }
    }

    pub(super) fn count(&self) -> u64 {
        self.count
    }

    #[inline]
    pub(super) fn push(&mut self, label: u64) -> Result<()> {
        if label > self.largest_label {
            return Err(self.expected.alphabet.out_of_range(label));
        }
        self.count += 1;
        if self.count <= self.expected.length {
            self.word.labels.push(label);
        } else if self.count - self.expected.length > SURPLUS {
            return Err(self.expected.wrong_length(format_args!("more than {}", self.count - 1)));
        }
        Ok(())
    }

    pub(super) fn push_erasure(&mut self) -> Result<()> {
        if self.expected.kind != Kind::Word {
            refuse!("only a received word may have erasures; write a label here");
        }
        self.word.erasures.push(self.word.labels.len());
        self.push(0)
    }

    pub(super) fn finish(self) -> Result<Word> {
        self.expected.check_length(self.count)?;
        Ok(self.word)
    }
}
