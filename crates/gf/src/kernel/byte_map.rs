//! Multiplication by a constant in a small binary field, as maps from bytes to bytes.

use std::array::from_fn;
use std::ops::BitXor;

/// A GF(2)-linear map of bytes.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub(crate) struct ByteMap {
    /// The images of the low nibbles and of the high nibbles.
    pub(super) nibbles: [[u8; 16]; 2],
}

impl ByteMap {
    /// The map that takes bit i to `images[i]`.
    pub(crate) fn new(images: [u8; 8]) -> Self {
        Self { nibbles: from_fn(|nibble| span(|bit| images[4 * nibble + bit])) }
    }
}

impl BitXor for ByteMap {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        Self { nibbles: from_fn(|i| from_fn(|j| self.nibbles[i][j] ^ other.nibbles[i][j])) }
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
