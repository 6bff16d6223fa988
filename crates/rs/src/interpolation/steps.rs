//! The record of Kötter's algorithm, and its product from the last step to the first.

use std::ops::Range;

use liftcode_gf::Field;
use liftcode_poly::parallel;

/// Slices start and end on multiples of this many elements, so that kernels meet no tails.
pub(super) fn granule<E>() -> usize {
    match size_of::<E>() {
        ..=2 => 32,
        3..=8 => 8,
        _ => 1,
    }
}

/// Room for a row of `width` elements. An odd number of granules keeps rows out of each other's
/// cache sets.
pub(super) fn stride_for<E>(width: usize) -> usize {
    width.next_multiple_of(granule::<E>()) | granule::<E>()
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) pivot: usize,
    /// The pivot's weighted degree before the step.
    pub(super) degree: usize,
}

/// Consecutive steps. Each adds multiples of its pivot to the other rows, and multiplies it by
/// x − x₀.
pub(super) struct Steps<E> {
    rows: usize,
    steps: Vec<Step>,
    /// For each step, the multiple of the pivot that each row gains, and −x₀ for the pivot itself.
    factors: Vec<E>,
}

/// Rows of a product of steps, with `len` coefficients for each entry.
pub(super) struct Product<E> {
    pub(super) len: usize,
    pub(super) coefficients: Vec<E>,
}

impl<E: Copy + Send + Sync> Steps<E> {
    pub(super) fn with_capacity(rows: usize, count: usize) -> Self {
        Self { rows, steps: Vec::with_capacity(count), factors: Vec::with_capacity(count * rows) }
    }

    pub(super) fn len(&self) -> usize {
        self.steps.len()
    }

    pub(super) fn push(&mut self, step: Step, factors: &[E]) {
        self.steps.push(step);
        self.factors.extend_from_slice(factors);
    }

    /// A copy of the steps from number `first` on.
    pub(super) fn since(&self, first: usize) -> Self {
        let factors = self.factors[first * self.rows..].to_vec();
        Self { rows: self.rows, steps: self.steps[first..].to_vec(), factors }
    }

    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = (&Step, &[E])> {
        self.steps.iter().zip(self.factors.chunks_exact(self.rows))
    }

    pub(super) fn iter_mut(&mut self) -> impl Iterator<Item = (&Step, &mut [E])> {
        self.steps.iter().zip(self.factors.chunks_exact_mut(self.rows))
    }

    /// The `wanted` rows of the product. Going backwards, no other row is computed.
    pub(super) fn replay<F: Field<Element = E>>(
        &self,
        field: &F,
        wanted: Range<usize>,
    ) -> Product<E> {
        let degrees = || self.steps.iter().map(|step| step.degree);
        let top = degrees().max().map_or(0, |degree| degree + 1);
        let len = degrees().min().map_or(0, |least| (top - least).min(self.len())) + 1;
        let row_len = self.rows * len;
        let mut coefficients = vec![field.zero(); wanted.len() * row_len];
        let work = self.factors.len() * wanted.len() * len / 256;
        let band = wanted.len().div_ceil(parallel::shares(work));
        parallel::for_each_chunk(work, &mut coefficients, band * row_len, &|index, target| {
            let first = wanted.start + index * band;
            self.replay_band(field, top, first..first + target.len() / row_len, target);
        });
        Product { len, coefficients }
    }

    /// `top` is the highest weighted degree that a pivot reaches.
    fn replay_band<F: Field<Element = E>>(
        &self,
        field: &F,
        top: usize,
        band: Range<usize>,
        target: &mut [E],
    ) {
        let (count, zero) = (band.len(), field.zero());
        let len = target.len() / (count * self.rows);
        // Column j of the product, indexed by the power of x and then by the row.
        let stride = stride_for::<E>(len * count);
        let mut columns = vec![zero; self.rows * stride];
        for (i, row) in band.enumerate() {
            columns[row * stride + i] = field.one();
        }
        let mut sum = vec![zero; stride];
        for (later, (step, factors)) in self.iter().rev().enumerate() {
            // Each step adds at most one term, and no pivot's degree passes the top one.
            let terms = (top - step.degree).min(later + 1) + 1;
            let used = (terms * count).next_multiple_of(granule::<E>());
            let pivot = step.pivot * stride;
            sum[..count].fill(zero);
            sum[count..used].copy_from_slice(&columns[pivot..][..used - count]);
            field.combine_rows(&mut sum[..used], &columns, stride, factors);
            columns[pivot..][..used].copy_from_slice(&sum[..used]);
        }
        for (j, column) in columns.chunks_exact(stride).enumerate() {
            field.transpose(&mut target[j * len..], self.rows * len, column, count, [len, count]);
        }
    }
}
