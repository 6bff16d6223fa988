//! Writing an archive.

use std::io::{self, Read, Seek, SeekFrom, Write};

use liftcode_gf::Binary8;
use liftcode_lifted::Encoder;

use crate::code::BlockCode;
use crate::columns::Columns;
use crate::header::{HeaderCode, MAX_LINE_DEPTH, MAX_PLANE_DEPTH};
use crate::layout::Group;
use crate::sink::Sink;
use crate::split::{Splitter, read_up_to};
use crate::{Error, Header, Result, Strength, pipeline};

/// A shorter file gets codewords of 256 bytes, not 65,536. The salt comes from as many bytes.
const SMALL_FILE_BYTES: usize = 128 << 10;

/// Writes an archive of `input` at the default strength. See [`Protector`] for the options.
pub fn protect(input: impl Read, output: impl Write + Seek) -> Result<Header> {
    Protector::default().protect(input, output)
}

/// Writes archives. The same input and options always give the same archive.
#[derive(Clone, Debug)]
pub struct Protector {
    strength: Strength,
    depth: usize,
    memory_budget: u64,
}

/// The options of a [`Protector`].
#[derive(Clone, Debug)]
#[must_use]
pub struct ProtectorBuilder(Protector);

impl Default for Protector {
    fn default() -> Self {
        Self { strength: Strength::default(), depth: 64, memory_budget: 4 << 30 }
    }
}

impl ProtectorBuilder {
    /// How much damage the archive is to survive.
    pub fn strength(self, strength: Strength) -> Self {
        Self(Protector { strength, ..self.0 })
    }

    /// How many codewords to interleave, from 1 to 256; 64 by default. Twice the depth survives
    /// bursts twice as long, and loses twice as much to a longer one. In a file under 128 KiB, all
    /// the codewords are interleaved.
    pub fn depth(self, depth: usize) -> Self {
        Self(Protector { depth, ..self.0 })
    }

    /// The most bytes of tail that [`Protector::protect`] may hold; 4 GiB by default.
    pub fn memory_budget(self, bytes: u64) -> Self {
        Self(Protector { memory_budget: bytes, ..self.0 })
    }

    /// Checks the options.
    pub fn build(self) -> Result<Protector> {
        let (depth, largest) = (self.0.depth, MAX_PLANE_DEPTH.into());
        if !(1..=largest).contains(&depth) {
            return Err(Error::DepthOutOfRange { depth, largest });
        }
        Ok(self.0)
    }
}

impl Protector {
    /// Starts from the default options.
    pub fn builder() -> ProtectorBuilder {
        ProtectorBuilder(Self::default())
    }

    /// Reads `input` to its end, once, and writes the archive from the current position of `output`.
    ///
    /// The last 1/64 of the archive waits in memory until the input ends. For a large file, prefer
    /// [`protect_with_scratch`](Self::protect_with_scratch). The header is written last, so what
    /// an error leaves in `output` does not pass for an archive.
    pub fn protect(&self, input: impl Read, output: impl Write + Seek) -> Result<Header> {
        self.write(input, output, io::Cursor::new(Vec::new()), self.memory_budget)
    }

    /// Like [`protect`](Self::protect), in memory that does not grow with the file: the last 1/64
    /// of the archive waits in `scratch`, such as a temporary file.
    pub fn protect_with_scratch(
        &self,
        input: impl Read,
        output: impl Write + Seek,
        scratch: impl Read + Write + Seek,
    ) -> Result<Header> {
        self.write(input, output, scratch, u64::MAX)
    }

    fn write(
        &self,
        mut input: impl Read,
        output: impl Write + Seek,
        mut scratch: impl Read + Write + Seek,
        budget: u64,
    ) -> Result<Header> {
        let mut start = Vec::new();
        read_up_to(&mut input, SMALL_FILE_BYTES, &mut start)?;
        let mut header = self.header_for(&start);
        let rest = input.take(if start.len() < SMALL_FILE_BYTES { 0 } else { u64::MAX });

        let code = BlockCode::new(header.variables, header.degree, header.salt)?;
        let encoder = code.lifted.encoder()?;
        let mut splitter = Splitter::new(start.chain(rest), code.shape, header.depth())?;
        let mut hasher = blake3::Hasher::new();
        let mut sink = Sink::new(output);
        let scratch_start = scratch.stream_position().map_err(Error::Write)?;
        let mut tail_length = 0;
        pipeline::run(
            2 * header.depth() * code.shape.rows,
            |job: &mut Job| {
                let Some(group) = splitter.next_group(&mut job.rows)? else { return Ok(false) };
                hasher.update(&job.rows);
                job.group = group;
                Ok(true)
            },
            |job| job.encode(&code, &encoder),
            |job| {
                let (body, tail) = job.rows.split_at(code.shape.body_rows() * job.group.width);
                tail_length += tail.len() as u64;
                if tail_length > budget {
                    return Err(Error::OverBudget { needed: tail_length, budget });
                }
                sink.write_all(body).and_then(|()| scratch.write_all(tail)).map_err(Error::Write)
            },
        )?;

        header.file_length = hasher.count();
        header.hash = hasher.finalize().into();
        let copy = HeaderCode::new()?.encode(&header)?;
        scratch.seek(SeekFrom::Start(scratch_start)).map_err(Error::Write)?;
        copy_exactly(scratch, tail_length, &mut sink).map_err(Error::Write)?;
        sink.finish(&copy).map_err(Error::Write)?;
        Ok(header)
    }

    /// The header of a file that begins with `start`, but for its length and hash.
    fn header_for(&self, start: &[u8]) -> Header {
        let is_small = start.len() < SMALL_FILE_BYTES;
        let (variables, depth) =
            if is_small { (1, MAX_LINE_DEPTH) } else { (2, self.depth as u16) };
        let start_hash = blake3::hash(start);
        let salt = std::array::from_fn(|i| start_hash.as_bytes()[i]);
        let degree = self.strength.degree(variables);
        Header { variables, degree, depth, file_length: 0, salt, hash: [0; 32] }
    }
}

fn copy_exactly(input: impl Read, length: u64, output: &mut impl Write) -> io::Result<()> {
    let copied = io::copy(&mut input.take(length), output)?;
    if copied == length { Ok(()) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
}

/// One group on its way from data to stored rows.
#[derive(Default)]
struct Job {
    group: Group,
    rows: Vec<u8>,
    blocks: Columns,
}

impl Job {
    /// Extends the data in `rows` by padding, checksums and masked parity.
    fn encode(&mut self, code: &BlockCode, encoder: &Encoder<Binary8>) -> Result<()> {
        let (shape, width) = (code.shape, self.group.width);
        self.rows.resize(shape.rows * width, 0);
        self.blocks.load(code.lifted.field(), &self.rows, width, shape.data_rows(), |row| row);
        for (column, block) in (0..width).zip(self.group.first_block..) {
            let checksum = code.checksum(block, self.blocks.get(column));
            for (row, byte) in (shape.data_rows()..).zip(checksum) {
                self.rows[row * width + column] = byte;
            }
        }
        let (messages, parity) = self.rows.split_at_mut(shape.message_rows * width);
        encoder.parity_interleaved(messages, parity)?;
        code.toggle_mask(self.group, &mut self.rows);
        Ok(())
    }
}
