//! The back end for every CPU: the plain definitions, with tables of products for long slices.

use std::ops::BitXor;

use super::{Kernels, span};
use crate::{Binary8, Binary16, Binary64, Field, Prime32, plain};

/// The length from which a binary field tabulates the multiples of a constant.
const TABULATE_FROM: usize = 128;

pub(super) struct Portable;

/// A field's quickest way, in plain Rust, to add a multiple of one slice to another.
pub(super) trait MulAdd: Field {
    fn long_mul_add(&self, dst: &mut [Self::Element], src: &[Self::Element], c: Self::Element);
}

impl<F: MulAdd> Kernels<F> for Portable {
    fn mul_add(&self, field: &F, dst: &mut [F::Element], src: &[F::Element], c: F::Element) {
        if dst.len() < TABULATE_FROM {
            plain::mul_add(field, dst, src, c);
        } else {
            field.long_mul_add(dst, src, c);
        }
    }
}

impl MulAdd for Binary8 {
    fn long_mul_add(&self, dst: &mut [u8], src: &[u8], c: u8) {
        by_tables::<_, 1>(dst, src, self.ring().multiples(c.into()).map(|c| c as u8));
    }
}

impl MulAdd for Binary16 {
    fn long_mul_add(&self, dst: &mut [u16], src: &[u16], c: u16) {
        by_tables::<_, 2>(dst, src, self.ring().multiples(c.into()).map(|c| c as u16));
    }
}

impl MulAdd for Binary64 {
    fn long_mul_add(&self, dst: &mut [u64], src: &[u64], c: u64) {
        let multiples = self.ring().multiples(c);
        if self.degree() <= 32 {
            by_tables::<_, 4>(dst, src, multiples);
        } else {
            by_tables::<_, 8>(dst, src, multiples);
        }
    }
}

impl MulAdd for Prime32 {
    /// Shoup's method has only 32-bit products, which compilers vectorise.
    fn long_mul_add(&self, dst: &mut [u32], src: &[u32], c: u32) {
        let fraction = u64::from(self.fraction(c));
        plain::zip_with(dst, src, |d, s| {
            let quotient = ((u64::from(s) * fraction) >> 32) as u32;
            let product = s.wrapping_mul(c).wrapping_sub(quotient.wrapping_mul(self.prime()));
            self.add(d, self.reduce_once(product))
        });
    }
}

/// `dst += c · src` with a table for each of the low `BYTES` bytes, given c, cx, cx², ….
fn by_tables<E, const BYTES: usize>(
    dst: &mut [E],
    src: &[E],
    mut multiples: impl Iterator<Item = E>,
) where
    E: Copy + Default + BitXor<Output = E> + Into<u64>,
{
    let tables: [[E; 256]; BYTES] =
        std::array::from_fn(|_| span(|_| multiples.next().unwrap_or_default()));
    plain::zip_with(dst, src, |d, s| {
        let bytes = s.into().to_le_bytes();
        tables.iter().zip(bytes).fold(d, |sum, (table, byte)| sum ^ table[usize::from(byte)])
    });
}
