//! Local correction of a few of the file's bytes.
//!
//! Neighbouring bytes stand at one position of neighbouring codewords. Corrected along the same
//! lines, they share every seek.

use std::cell::RefCell;
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::io::{Read, Seek};
use std::ops::Range;

use liftcode_local::{Corrector, Oracle, ReadError};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use crate::layout::Group;
use crate::mask::ParityMask;
use crate::source::Gaps;
use crate::{Archive, Error, Result};

const FAILURE_PROBABILITY: f64 = 1e-9;

/// The radius, as a share of the checks on a line. A larger one costs more lines at every read.
const RADIUS_SHARE: f64 = 0.2;

/// Once lines have covered one row in so many, decoding the group is the better bet.
const GIVE_UP_SHARE: usize = 4;

/// The bytes of the file in `range`, or `None` if the lines leave one in doubt.
pub(crate) fn correct_range<R: Read + Seek>(
    archive: &mut Archive<R>,
    range: Range<u64>,
    rng: &mut (impl Rng + ?Sized),
) -> Result<Option<Vec<u8>>> {
    let radius = RADIUS_SHARE * f64::from(255 - archive.header.degree) / 255.0;
    let corrector = Corrector::builder(&archive.code.lifted, radius)
        .failure_probability(FAILURE_PROBABILITY)
        .build()?;

    let (layout, mut bytes, mut offset) = (archive.layout, Vec::new(), range.start);
    while offset < range.end {
        let group = layout.group(layout.group_at(offset));
        let index = (offset - layout.file_range(group).start) as usize;
        let (row, first) = (index / group.width, index % group.width);
        let columns = first..group.width.min(first + (range.end - offset) as usize);
        offset += columns.len() as u64;

        let position = archive.code.position(row) as u64;
        let mut seed = [0; 32];
        rng.fill_bytes(&mut seed);
        let strip = RefCell::new(Strip::new(archive, group, columns.clone()));
        for column in columns {
            let word = Column { strip: &strip, column };
            let correction = corrector.correct(&word, position, &mut ChaCha8Rng::from_seed(seed));
            match strip.borrow_mut().stop.take() {
                Some(Stop::Failed(error)) => return Err(error),
                Some(Stop::TooManyLines) => return Ok(None),
                None => {}
            }
            let Some(byte) = correction?.value() else { return Ok(None) };
            bytes.push(byte);
        }
    }
    Ok(Some(bytes))
}

/// Why a [`Strip`] broke off a correction.
enum Stop {
    Failed(Error),
    TooManyLines,
}

/// Some columns of a group, read row by row on demand.
struct Strip<'a, R> {
    archive: &'a mut Archive<R>,
    group: Group,
    columns: Range<usize>,
    mask: ParityMask,
    /// For each position read, its bytes in the last columns, or `None` if some are missing.
    rows: HashMap<u64, Option<Vec<u8>>>,
    stop: Option<Stop>,
}

impl<'a, R: Read + Seek> Strip<'a, R> {
    fn new(archive: &'a mut Archive<R>, group: Group, columns: Range<usize>) -> Self {
        let mask = archive.code.parity_mask(group);
        Self { archive, group, columns, mask, rows: HashMap::new(), stop: None }
    }

    /// Columns are asked for from left to right, so a row is read from `column` on.
    fn symbol(&mut self, position: u64, column: usize) -> std::result::Result<Option<u8>, Stop> {
        let Archive { source, code, layout, .. } = &mut *self.archive;
        if self.rows.len() > code.shape.rows / GIVE_UP_SHARE {
            return Err(Stop::TooManyLines);
        }
        let count = self.columns.end - column;
        let bytes = match self.rows.entry(position) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(unknown) => {
                let row = code.row(position as usize);
                let offset = layout.row_offset(self.group, row) + column as u64;
                let (mut bytes, mut gaps) = (vec![0; count], Gaps::new());
                source
                    .read_payload(offset, &mut bytes, 0..count, &mut gaps)
                    .map_err(Stop::Failed)?;
                if let Some(parity_row) = row.checked_sub(code.shape.message_rows) {
                    self.mask.toggle(parity_row, column, &mut bytes);
                }
                unknown.insert(gaps.is_empty().then_some(bytes))
            }
        };
        Ok(bytes.as_ref().map(|bytes| bytes[bytes.len() - count]))
    }
}

/// One codeword of a [`Strip`].
struct Column<'s, 'a, R> {
    strip: &'s RefCell<Strip<'a, R>>,
    column: usize,
}

impl<R: Read + Seek> Oracle<u8> for Column<'_, '_, R> {
    fn read(
        &self,
        positions: &[u64],
        symbols: &mut [Option<u8>],
    ) -> std::result::Result<(), ReadError> {
        let mut strip = self.strip.borrow_mut();
        for (&position, symbol) in positions.iter().zip(symbols) {
            *symbol = strip.symbol(position, self.column).map_err(|stop| {
                strip.stop = Some(stop);
                "the archive broke off the correction"
            })?;
        }
        Ok(())
    }
}
