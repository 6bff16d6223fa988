//! Opens an input and picks the parser for it.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use liftcode_local::npy::{self, NpyArray};

use super::collector::{Collector, SURPLUS};
use super::text::{self, Characters};
use super::{Expected, Format, Word};
use crate::error::{About, Error, Result, refuse};
use crate::options::Global;
use crate::report::Bytes;

/// Enough to tell the formats apart.
const HEAD_BYTES: u64 = 1024;
/// Room for the header of a `.npy` file, beside 8 bytes a symbol.
const NPY_HEADER_BYTES: u64 = 1 << 20;

/// A file or standard input, of which the first bytes can be seen in advance.
pub(crate) struct Input {
    name: String,
    head: Vec<u8>,
    rest: Box<dyn Read>,
    /// Known for a regular file.
    size: Option<u64>,
}

impl Input {
    /// Opens `path`, or standard input for `-`.
    pub(crate) fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Self::new("standard input".into(), Box::new(io::stdin()), None);
        }
        let file = File::open(path).about(format_args!("cannot read {}", path.display()))?;
        let size = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
        Self::new(path.display().to_string(), Box::new(file), size)
    }

    pub(super) fn new(name: String, mut rest: Box<dyn Read>, size: Option<u64>) -> Result<Self> {
        let mut head = Vec::new();
        let read = rest.by_ref().take(HEAD_BYTES).read_to_end(&mut head);
        read.about(format_args!("cannot read {name}"))?;
        Ok(Self { name, head, rest, size })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Whether the text starts like `{"key"`.
    pub(crate) fn is_json_object(&self) -> bool {
        let start = Characters::new(&mut self.head.as_slice(), u64::MAX).and_then(Characters::rest);
        start.is_ok_and(|start| {
            start.trim_start().strip_prefix('{').is_some_and(|s| s.trim_start().starts_with('"'))
        })
    }

    /// The whole text, which may have at most `limit` bytes.
    pub(crate) fn into_text(self, limit: u64) -> Result<String> {
        let mut bytes = Cursor::new(self.head).chain(self.rest);
        Characters::new(&mut bytes, limit).and_then(Characters::rest).about(self.name)
    }

    pub(crate) fn read(self, format: Format, expected: Expected, global: &Global) -> Result<Word> {
        format.check(expected.alphabet)?;
        if let Some(length) = expected.exact_length() {
            // The labels, and the field elements that they are turned into.
            let bytes = 2 * u128::from(length) * expected.alphabet.label_bytes() as u128;
            global.check_memory(format_args!("reading {length} symbols"), bytes)?;
        }
        self.parse(format, expected, global.memory_budget)
    }

    pub(super) fn parse(self, format: Format, expected: Expected, budget: u64) -> Result<Word> {
        let is_npy = self.head.starts_with(npy::MAGIC);
        let is_object = self.is_json_object();
        let mut bytes = Cursor::new(self.head).chain(self.rest);
        let word = match format {
            Format::Text | Format::Hex if is_object => {
                Err(Error::new("this is a JSON object; save the array of labels alone"))
            }
            Format::Bytes => read_bytes(&mut bytes, self.size, is_npy, expected, budget),
            Format::Text | Format::Hex if !is_npy => text::parse(&mut bytes, format, expected),
            _ => read_npy(&mut bytes, self.size, expected, budget),
        };
        word.about(self.name)
    }
}

fn read_bytes(
    input: &mut dyn Read,
    size: Option<u64>,
    is_npy: bool,
    expected: Expected,
    budget: u64,
) -> Result<Word> {
    if let Some(size) = size.filter(|_| !is_npy) {
        expected.check_length(size)?;
    }
    let mut bytes = Vec::new();
    input.take(expected.length.saturating_add(SURPLUS + 1)).read_to_end(&mut bytes)?;
    // Raw bytes may start like a .npy file. One that holds the word is longer than the word.
    if is_npy && Some(bytes.len() as u64) != expected.exact_length() {
        return read_npy(&mut Cursor::new(bytes).chain(input), size, expected, budget);
    }
    let mut collector = Collector::new(expected);
    for (position, &byte) in bytes.iter().enumerate() {
        collector.push(byte.into()).about(format_args!("position {position}"))?;
    }
    collector.finish()
}

fn read_npy(
    input: &mut dyn Read,
    size: Option<u64>,
    expected: Expected,
    budget: u64,
) -> Result<Word> {
    let largest = expected.length.saturating_mul(8).saturating_add(NPY_HEADER_BYTES);
    let check_size = |size: u64| {
        if size > largest {
            return Err(expected.wrong_length("more"));
        } else if size > budget {
            refuse!(
                "the array is larger than the memory budget of {}; \
                 save it with a narrower type or raise --memory-budget",
                Bytes(budget.into())
            );
        }
        Ok(())
    };
    check_size(size.unwrap_or(0))?;
    let mut bytes = Vec::with_capacity(size.unwrap_or(0) as usize);
    input.take(largest.min(budget).saturating_add(1)).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64)?;

    let array = NpyArray::parse(bytes)?;
    expected.check_length(array.len())?;
    let mut collector = Collector::new(expected);
    for position in 0..array.len() {
        collector.push(array.label(position)?).about(format_args!("position {position}"))?;
    }
    collector.finish()
}
