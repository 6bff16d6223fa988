//! Products of matrices whose entries are runs of elements.
//!
//! Runs are often a power of two apart, so the same place in every entry falls in one set of the
//! cache. Where that matters, a piece of every entry is copied out first, in the order of its use.

use crate::kernel::packed::Packed;

/// The bytes that the copied pieces may take, unless the pieces would get too short.
const COPY_BYTES: usize = 96 << 10;

/// The least bytes in a piece, for memory is slow to read in less.
const PIECE_BYTES: usize = 256;

/// The bytes of factors that are read in place whatever their shape.
const SMALL_BYTES: usize = 32 << 10;

#[inline(always)]
pub(in crate::kernel) fn mul_add<P: Packed>(
    packed: P,
    dst: &mut [P::Element],
    a: &[P::Element],
    b: &[P::Element],
    shape: [usize; 3],
    run: usize,
) {
    let gains_from_copies = shape[1] > 3 && size_of_val(a) + size_of_val(b) > SMALL_BYTES;
    if gains_from_copies || !run.is_multiple_of(P::LANES) {
        from_copies(packed, dst, a, b, shape, run);
    } else {
        in_place(packed, dst, a, b, shape, run);
    }
}

/// For runs of whole vectors.
#[inline(always)]
fn in_place<P: Packed>(
    packed: P,
    dst: &mut [P::Element],
    a: &[P::Element],
    b: &[P::Element],
    [rows, inner, columns]: [usize; 3],
    run: usize,
) {
    let piece = 2048 / size_of::<P::Element>();
    for start in (0..run).step_by(piece) {
        for i in 0..rows {
            for j in 0..columns {
                let entry = &mut dst[(i * columns + j) * run..][start..run.min(start + piece)];
                for (vector, dst) in entry.chunks_exact_mut(P::LANES).enumerate() {
                    let at = start + vector * P::LANES;
                    let mut sum = packed.no_products();
                    for k in 0..inner {
                        let left = packed.load(&a[(i * inner + k) * run + at..]);
                        let right = packed.load(&b[(k * columns + j) * run + at..]);
                        sum = packed.add_product(sum, packed.factor(right), left);
                    }
                    let sum = packed.add(packed.load(dst), packed.reduce_products(sum));
                    packed.store(dst, sum);
                }
            }
        }
    }
}

#[inline(always)]
fn from_copies<P: Packed>(
    packed: P,
    dst: &mut [P::Element],
    a: &[P::Element],
    b: &[P::Element],
    [rows, inner, columns]: [usize; 3],
    run: usize,
) {
    let vector_bytes = P::LANES * size_of::<P::Element>();
    let piece_bytes = (COPY_BYTES / (inner * (columns + 1))).clamp(PIECE_BYTES, 4096);
    let most = (piece_bytes / vector_bytes).min(run.div_ceil(P::LANES));
    let mut left = vec![packed.zero(); most * inner];
    let mut right = vec![packed.factor(packed.zero()); columns * most * inner];

    for start in (0..run).step_by(most * P::LANES) {
        let piece = start..run.min(start + most * P::LANES);
        for (j, right) in right.chunks_exact_mut(most * inner).enumerate() {
            for k in 0..inner {
                let entry = &b[(k * columns + j) * run..][piece.clone()];
                for (vector, elements) in entry.chunks(P::LANES).enumerate() {
                    right[vector * inner + k] = packed.factor(packed.load_prefix(elements));
                }
            }
        }
        for i in 0..rows {
            for k in 0..inner {
                let entry = &a[(i * inner + k) * run..][piece.clone()];
                for (vector, elements) in entry.chunks(P::LANES).enumerate() {
                    left[vector * inner + k] = packed.load_prefix(elements);
                }
            }
            for j in 0..columns {
                let entry = &mut dst[(i * columns + j) * run..][piece.clone()];
                for (vector, dst) in entry.chunks_mut(P::LANES).enumerate() {
                    let left = &left[vector * inner..][..inner];
                    let right = &right[(j * most + vector) * inner..][..inner];
                    let mut sum = packed.no_products();
                    for (&left, &right) in left.iter().zip(right) {
                        sum = packed.add_product(sum, right, left);
                    }
                    let sum = packed.add(packed.load_prefix(dst), packed.reduce_products(sum));
                    packed.store_prefix(dst, sum);
                }
            }
        }
    }
}
