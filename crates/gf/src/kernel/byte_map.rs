//! Multiplication by a constant in a small binary field, as maps from bytes to bytes.

use std::array::from_fn;
use std::ops::BitXor;

/// `N` GF(2)-linear maps of bytes. Each form has its own array, since a back end reads only one.
pub(crate) struct ByteMaps<const N: usize> {
    nibbles: [NibbleTables; N],
    matrices: [u64; N],
}

/// The images of the low nibbles and of the high nibbles.
#[repr(align(32))]
pub(super) struct NibbleTables(pub(super) [[u8; 16]; 2]);

/// One map in both forms.
#[derive(Clone, Copy)]
pub(crate) struct ByteMap<'a> {
    pub(super) nibbles: &'a NibbleTables,
    /// Bit j of byte 7 − i is bit i of the image of bit j, as GFNI wants it.
    pub(super) matrix: &'a u64,
}

impl<const N: usize> ByteMaps<N> {
    /// Byte j of a word of `images` is where that map takes bit j.
    pub(crate) fn new(images: [u64; N]) -> Self {
        let images = images.map(u64::to_le_bytes);
        let nibbles = |images: [u8; 8]| from_fn(|nibble| span(|bit| images[4 * nibble + bit]));
        let row = |images: [u8; 8], i| (0..8).fold(0, |row, j| row | (images[j] >> i & 1) << j);
        Self {
            nibbles: images.map(|images| NibbleTables(nibbles(images))),
            matrices: images.map(|images| u64::from_be_bytes(from_fn(|i| row(images, i)))),
        }
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> ByteMap<'_> {
        ByteMap { nibbles: &self.nibbles[index], matrix: &self.matrices[index] }
    }
}

/// The table of a GF(2)-linear function on `N` = 2^n values, from the image of each bit.
pub(crate) fn span<T, const N: usize>(mut image: impl FnMut(usize) -> T) -> [T; N]
where
    T: Copy + Default + BitXor<Output = T>,
{
    let mut table = [T::default(); N];
    for bit in 0..N.ilog2() as usize {
        let (image, (known, rest)) = (image(bit), table.split_at_mut(1 << bit));
        for (entry, &known) in rest.iter_mut().zip(&*known) {
            *entry = known ^ image;
        }
    }
    table
}
