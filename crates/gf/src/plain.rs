//! The slice operations in terms of simpler ones: the defaults of [`Field`].

use crate::Field;

pub(crate) fn pow<F: Field>(field: &F, a: F::Element, exponent: u64) -> F::Element {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(field.one(), |power, bit| {
        let square = field.mul(power, power);
        if exponent >> bit & 1 == 1 { field.mul(square, a) } else { square }
    })
}

#[inline]
pub(crate) fn zip_with<E: Copy>(dst: &mut [E], src: &[E], operation: impl Fn(E, E) -> E) {
    assert_eq!(dst.len(), src.len(), "slices must have equal lengths");
    for (d, &s) in dst.iter_mut().zip(src) {
        *d = operation(*d, s);
    }
}

pub(crate) fn dot<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> F::Element {
    assert_eq!(a.len(), b.len(), "slices must have equal lengths");
    a.iter().zip(b).fold(field.zero(), |sum, (&a, &b)| field.add(sum, field.mul(a, b)))
}

pub(crate) fn mul_add_pointwise<F: Field>(
    field: &F,
    dst: &mut [F::Element],
    a: &[F::Element],
    b: &[F::Element],
) {
    assert!(dst.len() == a.len() && a.len() == b.len(), "slices must have equal lengths");
    for ((d, &a), &b) in dst.iter_mut().zip(a).zip(b) {
        *d = field.add(*d, field.mul(a, b));
    }
}

pub(crate) fn invert_slice<F: Field>(field: &F, values: &mut [F::Element]) {
    let mut prefixes = Vec::with_capacity(values.len());
    let mut product = field.one();
    for &value in values.iter() {
        prefixes.push(product);
        if value != field.zero() {
            product = field.mul(product, value);
        }
    }
    let mut inverse = field.inv(product).unwrap_or(product);
    for (value, prefix) in values.iter_mut().zip(prefixes).rev() {
        if *value != field.zero() {
            (*value, inverse) = (field.mul(inverse, prefix), field.mul(inverse, *value));
        }
    }
}

pub(crate) fn mul_add_matrix<F: Field>(
    field: &F,
    dst: &mut [F::Element],
    a: &[F::Element],
    b: &[F::Element],
    width: usize,
) {
    if dst.is_empty() || b.is_empty() {
        return;
    }
    let (rows, inner) = (dst.len() / width, b.len() / width);
    assert_eq!([dst.len(), a.len(), b.len()], [rows * width, rows * inner, inner * width]);
    for (row, c) in dst.chunks_exact_mut(width).zip(a.chunks_exact(inner)) {
        field.combine_rows(row, b, width, c);
    }
}

pub(crate) fn mul_add_matrix_pointwise<F: Field>(
    field: &F,
    dst: &mut [F::Element],
    a: &[F::Element],
    b: &[F::Element],
    [rows, inner, columns]: [usize; 3],
) {
    if dst.is_empty() {
        return;
    }
    let run = dst.len() / (rows * columns);
    let entries = [rows * columns, rows * inner, inner * columns];
    assert_eq!([dst.len(), a.len(), b.len()], entries.map(|count| count * run));
    for (index, entry) in dst.chunks_exact_mut(run).enumerate() {
        let (i, j) = (index / columns, index % columns);
        for k in 0..inner {
            let left = &a[(i * inner + k) * run..][..run];
            field.mul_add_pointwise(entry, left, &b[(k * columns + j) * run..][..run]);
        }
    }
}

pub(crate) fn butterflies<F: Field>(
    field: &F,
    data: &mut [F::Element],
    half: usize,
    twiddles: &[F::Element],
) {
    let binary = field.characteristic() == Some(2);
    for_each_pair(data, half, twiddles, |low, high, t| {
        let product = field.mul(t, high);
        let sum = field.add(low, product);
        (sum, if binary { field.add(sum, high) } else { field.sub(low, product) })
    });
}

pub(crate) fn inverse_butterflies<F: Field>(
    field: &F,
    data: &mut [F::Element],
    half: usize,
    twiddles: &[F::Element],
) {
    let binary = field.characteristic() == Some(2);
    for_each_pair(data, half, twiddles, |low, high, t| {
        let sum = field.add(low, high);
        if binary {
            (field.add(low, field.mul(t, sum)), sum)
        } else {
            (sum, field.mul(t, field.sub(low, high)))
        }
    });
}

#[inline]
fn for_each_pair<E: Copy>(
    data: &mut [E],
    half: usize,
    twiddles: &[E],
    butterfly: impl Fn(E, E, E) -> (E, E),
) {
    assert_eq!(data.len(), 2 * half * twiddles.len(), "each block needs one twiddle");
    for (block, &t) in data.chunks_exact_mut((2 * half).max(1)).zip(twiddles) {
        let (low, high) = block.split_at_mut(half);
        for (low, high) in low.iter_mut().zip(high) {
            (*low, *high) = butterfly(*low, *high, t);
        }
    }
}
