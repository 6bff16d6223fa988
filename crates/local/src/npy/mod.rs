//! NumPy's `.npy` arrays, read in place.
//!
//! The bytes are any `AsRef<[u8]>`. With a memory map, only the header and the entries asked for
//! are ever touched.
//!
//! ```
//! use liftcode_local::npy::NpyArray;
//!
//! let header = "{'descr': '>u2', 'fortran_order': True, 'shape': (2, 2), }\n";
//! let mut file = b"\x93NUMPY\x01\x00".to_vec();
//! file.extend((header.len() as u16).to_le_bytes());
//! file.extend(header.bytes().chain([0, 10, 0, 30, 0, 20, 0, 40]));
//!
//! let array = NpyArray::parse(file)?;
//! assert_eq!(array.label(1)?, 20);
//! # Ok::<(), liftcode_local::Error>(())
//! ```

mod dtype;
mod header;

use std::fmt;

use liftcode_gf::SmallField;

use crate::oracle::{check_index, read_each};
use crate::{Error, Oracle, ReadError, Result};
use header::Header;

/// The first bytes of every `.npy` file.
pub const MAGIC: &[u8] = b"\x93NUMPY";

/// An array of labels in format 1, 2 or 3: integers of any width, booleans, or floats that hold
/// whole numbers, in either byte order and either axis order.
#[derive(Clone)]
pub struct NpyArray<B> {
    bytes: B,
    header: Header,
}

impl<B: AsRef<[u8]>> NpyArray<B> {
    /// Reads the header, and checks that the data is exactly as long as it says.
    pub fn parse(bytes: B) -> Result<Self> {
        let header = Header::parse(bytes.as_ref()).map_err(|problem| Error::Npy { problem })?;
        Ok(Self { bytes, header })
    }

    /// The length of each axis.
    pub fn shape(&self) -> &[u64] {
        &self.header.shape
    }

    /// The number of entries.
    pub fn len(&self) -> u64 {
        self.header.entries
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The entry `array.ravel()[position]`, whichever axis order the file has.
    pub fn label(&self, position: u64) -> Result<u64> {
        check_index("position", position, self.len())?;
        let dtype = self.header.dtype;
        let start = self.header.data_start + self.stored_index(position) as usize * dtype.width();
        dtype
            .label(&self.bytes.as_ref()[start..][..dtype.width()])
            .map_err(|value| Error::NotALabel { position, value })
    }

    fn stored_index(&self, mut position: u64) -> u64 {
        if !self.header.fortran_order {
            return position;
        }
        self.shape().iter().rev().fold(0, |index, &axis| {
            let coordinate = position % axis;
            position /= axis;
            index * axis + coordinate
        })
    }
}

impl<B> fmt::Debug for NpyArray<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NpyArray").field("header", &self.header).finish_non_exhaustive()
    }
}

/// A `.npy` array as a word over a field. A label is checked when it is read.
#[derive(Clone, Debug)]
pub struct NpyWord<F, B> {
    field: F,
    array: NpyArray<B>,
}

impl<F: SmallField, B: AsRef<[u8]>> NpyWord<F, B> {
    /// Takes the entries as labels of `field`, in C order.
    pub fn new(field: F, array: NpyArray<B>) -> Self {
        Self { field, array }
    }

    fn symbol(&self, position: u64) -> Result<F::Element> {
        let label = self.array.label(position)?;
        self.field.element(label).ok_or_else(|| Error::SymbolOutOfRange {
            position,
            value: label.to_string(),
            order: self.field.order().unwrap_or(u128::MAX),
        })
    }
}

impl<F: SmallField, B: AsRef<[u8]>> Oracle<F::Element> for NpyWord<F, B> {
    fn length(&self) -> Option<u64> {
        Some(self.array.len())
    }

    fn read(
        &self,
        positions: &[u64],
        symbols: &mut [Option<F::Element>],
    ) -> std::result::Result<(), ReadError> {
        read_each(positions, symbols, |position| self.symbol(position).map(Some))
    }
}
