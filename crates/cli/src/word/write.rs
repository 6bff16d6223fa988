//! Writes a word as text, raw bytes or a `.npy` file.

use std::io::{self, IsTerminal, Write};

use liftcode_local::npy;

use super::{Alphabet, Format, Formats, Word, has_extension};
use crate::error::{Result, refuse};
use crate::options::Global;
use crate::output::Output;
use crate::report::write_json;

const CHUNK_BYTES: usize = 1 << 16;
/// Labels on a line of text, for a word that is not a grid.
const ROW_LENGTH: usize = 16;

/// How a word is laid out in a file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) alphabet: Alphabet,
    /// With 2 or more, the word is an array of this many axes of length q.
    pub(crate) variables: u32,
}

impl Layout {
    /// Messages and Reed-Solomon words have one axis.
    pub(crate) fn flat(alphabet: Alphabet) -> Self {
        Self { alphabet, variables: 1 }
    }

    pub(crate) fn row_length(self) -> usize {
        if self.variables > 1 { self.alphabet.order() as usize } else { ROW_LENGTH }
    }
}

/// An output that is open and can take a word, so that no work is done in vain.
#[derive(Debug)]
pub(crate) struct WordOutput {
    output: Output,
    syntax: Syntax,
    layout: Layout,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Syntax {
    Text { hex: bool, separator: u8 },
    Json,
    Bytes,
    Npy,
}

impl Formats {
    /// Opens the file of `-o`, or else standard output unless `--json` has taken that.
    pub(crate) fn create_unless_json(
        self,
        global: &Global,
        layout: Layout,
    ) -> Result<Option<WordOutput>> {
        let path = global.output();
        if global.json && path.is_none() {
            return Ok(None);
        }
        let format = self.output(path);
        format.check(layout.alphabet)?;
        let syntax = match format {
            Format::Bytes | Format::Npy if path.is_none() && io::stdout().is_terminal() => {
                refuse!("binary output would garble the terminal; add -o FILE or a pipe")
            }
            Format::Bytes => Syntax::Bytes,
            Format::Npy => Syntax::Npy,
            Format::Text if has_extension(path, "json") => Syntax::Json,
            Format::Text | Format::Hex => {
                let separator = if has_extension(path, "csv") { b',' } else { b' ' };
                Syntax::Text { hex: format == Format::Hex, separator }
            }
        };
        Ok(Some(WordOutput { output: Output::replacing(path)?, syntax, layout }))
    }
}

impl WordOutput {
    pub(crate) fn write(self, word: &Word) -> Result<()> {
        let Self { mut output, syntax, layout } = self;
        match syntax {
            Syntax::Bytes | Syntax::Npy if !word.erasures.is_empty() => refuse!(
                "only text can mark erasures; add --output-format text, with a name like word.txt"
            ),
            Syntax::Text { hex, separator } => {
                write_text(&mut output, word, layout, hex, separator)?
            }
            Syntax::Json => write_json(&mut output, word)?,
            Syntax::Bytes => write_binary(&mut output, word, 1)?,
            Syntax::Npy => {
                output.write_all(&npy_header(layout, word.labels.len()))?;
                write_binary(&mut output, word, layout.alphabet.label_bytes())?;
            }
        }
        output.commit()
    }
}

fn write_text(
    output: &mut Output,
    word: &Word,
    layout: Layout,
    hex: bool,
    separator: u8,
) -> io::Result<()> {
    let largest = layout.alphabet.largest_label();
    let width = match (hex, separator) {
        (true, _) => largest.ilog(16) + 1,
        (false, b' ') => largest.ilog10() + 1,
        (false, _) => 0,
    } as usize;
    let (row_length, length) = (layout.row_length(), word.labels.len());
    let mut chunk = Vec::with_capacity(2 * CHUNK_BYTES);
    let mut column = 0;
    for (position, symbol) in word.symbols().enumerate() {
        match symbol {
            None => write!(chunk, "{:>width$}", '?')?,
            Some(label) if hex => push_digits::<16>(&mut chunk, label, width, b'0'),
            Some(label) => push_digits::<10>(&mut chunk, label, width, b' '),
        }
        column += 1;
        if column == row_length || position + 1 == length {
            column = 0;
        }
        chunk.push(if column == 0 { b'\n' } else { separator });
        if chunk.len() >= CHUNK_BYTES {
            output.write_all(&chunk)?;
            chunk.clear();
        }
    }
    output.write_all(&chunk)
}

/// Like `write!` with a width, which would take most of the time for a long word.
fn push_digits<const BASE: u64>(chunk: &mut Vec<u8>, mut label: u64, width: usize, padding: u8) {
    let mut digits = [padding; 20];
    let mut start = digits.len();
    loop {
        start -= 1;
        digits[start] = b"0123456789abcdef"[(label % BASE) as usize];
        label /= BASE;
        if label == 0 {
            break;
        }
    }
    chunk.extend_from_slice(&digits[start.min(digits.len() - width)..]);
}

fn write_binary(output: &mut Output, word: &Word, width: usize) -> io::Result<()> {
    let mut chunk = Vec::with_capacity(2 * CHUNK_BYTES);
    for label in word.labels.iter() {
        chunk.extend_from_slice(&label.to_le_bytes());
        chunk.truncate(chunk.len() - (8 - width));
        if chunk.len() >= CHUNK_BYTES {
            output.write_all(&chunk)?;
            chunk.clear();
        }
    }
    output.write_all(&chunk)
}

/// A version 1.0 header for little-endian labels in C order.
fn npy_header(layout: Layout, length: usize) -> Vec<u8> {
    const PREAMBLE_BYTES: usize = 10;
    const ALIGNMENT: usize = 64;
    let shape = match layout.variables {
        1 => format!("{length},"),
        axes => vec![layout.row_length().to_string(); axes as usize].join(", "),
    };
    let width = layout.alphabet.label_bytes();
    let order = if width == 1 { '|' } else { '<' };
    let fields =
        format!("{{'descr': '{order}u{width}', 'fortran_order': False, 'shape': ({shape}), }}");
    let size = (PREAMBLE_BYTES + fields.len() + 1).next_multiple_of(ALIGNMENT) - PREAMBLE_BYTES;
    let padded = format!("{fields:<0$}\n", size - 1);
    [npy::MAGIC, &[1, 0], &(size as u16).to_le_bytes(), padded.as_bytes()].concat()
}
