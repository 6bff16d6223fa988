//! Kötter's algorithm: one constraint at a time, in quadratic time on the slice kernels.
//!
//! A step takes the shortest row that breaks the constraint as its pivot, cancels the other rows
//! with it, and multiplies it by x − x₀. The steps need only the residual, so they are recorded,
//! and then multiplied together from the last to the first for just the rows that are wanted.

use std::ops::Range;

use liftcode_gf::Field;
use liftcode_poly::PolyMatrix;

use super::Degrees;
use super::constraints::Layout;
use super::residual::Residual;
use crate::error::Result;
use crate::parallel::{for_each_chunk, threads_for};

/// Slices start and end on multiples of this many elements, so that kernels meet no tails.
fn granule<E>() -> usize {
    match size_of::<E>() {
        ..=2 => 32,
        3..=8 => 8,
        _ => 1,
    }
}

struct Step {
    pivot: usize,
    /// The pivot's weighted degree before the step.
    degree: usize,
}

pub(super) struct Elimination<E> {
    rows: usize,
    steps: Vec<Step>,
    /// The highest weighted degree that a pivot reached.
    top_degree: usize,
    /// For each step, the multiple of the pivot that each row gains, and −x₀ for the pivot itself.
    factors: Vec<E>,
}

impl<E: Copy + Eq + Send + Sync> Elimination<E> {
    pub(super) fn run<F: Field<Element = E>>(
        field: &F,
        layout: &Layout,
        points: &[E],
        residual: &Residual<E>,
        degrees: &mut Degrees,
    ) -> Self {
        let (rows, columns, zero) = (residual.rows, residual.columns(), field.zero());
        let width = columns.next_multiple_of(granule::<E>());
        // An odd number of granules keeps the rows out of each other's cache sets.
        let stride = width | granule::<E>();
        let mut matrix = vec![zero; rows * stride];
        for row in (0..rows).filter(|&row| degrees.rows[row] < degrees.bound) {
            matrix[row * stride..][..columns].copy_from_slice(residual.row(row));
        }
        let abscissas: Vec<_> = points.iter().copied().cycle().take(width).collect();
        let layers: Vec<_> =
            layout.layers.iter().map(|l| l.start * points.len()..l.end * points.len()).collect();

        let mut steps = Vec::with_capacity(columns);
        let mut all_factors = Vec::with_capacity(columns * rows);
        let mut factors = vec![zero; rows];
        let mut source = vec![zero; width];
        for column in 0..columns {
            let mut step = Step { pivot: 0, degree: usize::MAX };
            for (row, (factor, &degree)) in factors.iter_mut().zip(&degrees.rows).enumerate() {
                *factor = matrix[row * stride + column];
                if *factor != zero && degree < step.degree {
                    step = Step { pivot: row, degree };
                }
            }
            let Some(inverse) = field.inv(factors[step.pivot]) else { continue };
            let scale = field.neg(inverse);
            factors.iter_mut().for_each(|factor| *factor = field.mul(*factor, scale));
            factors[step.pivot] = zero;

            let start = column - column % granule::<E>();
            source[start..].copy_from_slice(&matrix[step.pivot * stride..][start..width]);
            field.update_rows(&mut matrix[start..], stride, &source[start..], &factors);

            let pivot = &mut matrix[step.pivot * stride..][..width];
            degrees.rows[step.pivot] += 1;
            if degrees.rows[step.pivot] == degrees.bound {
                pivot.fill(zero);
            } else {
                // x − x₀ is (xᵢ − x₀) + ε at the point xᵢ, and ε moves each layer up by one.
                field.mul_differences(&mut pivot[start..], &abscissas[start..], abscissas[column]);
                for (lower, upper) in layers.iter().zip(&layers[1..]) {
                    let done = start.saturating_sub(lower.start);
                    if done < upper.len() {
                        let moved = &source[lower.start..][done..upper.len()];
                        field.add_slice(&mut pivot[upper.start + done..upper.end], moved);
                    }
                }
            }

            factors[step.pivot] = field.neg(abscissas[column]);
            all_factors.extend_from_slice(&factors);
            steps.push(step);
        }
        let top_degree = steps.iter().map(|step| step.degree + 1).max().unwrap_or(0);
        Self { rows, steps, top_degree, factors: all_factors }
    }

    /// The `wanted` rows of the product of all steps. Dropped rows are zero.
    pub(super) fn replay<F: Field<Element = E>>(
        &self,
        field: &F,
        wanted: Range<usize>,
        degrees: &Degrees,
    ) -> Result<PolyMatrix<E>> {
        let len =
            self.steps.iter().map(|step| self.terms(step, self.steps.len())).max().unwrap_or(1);
        let row_len = self.rows * len;
        let mut coefficients = vec![field.zero(); wanted.len() * row_len];
        let threads = threads_for(self.factors.len() * wanted.len() * len / 16);
        let band = wanted.len().div_ceil(threads);
        for_each_chunk(&mut coefficients, band * row_len, threads, &|index, target| {
            let first = wanted.start + index * band;
            self.replay_band(field, first..first + target.len() / row_len, degrees, target);
        });
        Ok(PolyMatrix::from_coefficients(wanted.len(), self.rows, len, coefficients)?)
    }

    /// A bound on the length of the pivot's column in the product of the `taken` last steps. Each
    /// step adds at most one term, and no pivot's weighted degree ever passes the top one.
    fn terms(&self, step: &Step, taken: usize) -> usize {
        (self.top_degree - step.degree).min(taken) + 1
    }

    fn replay_band<F: Field<Element = E>>(
        &self,
        field: &F,
        band: Range<usize>,
        degrees: &Degrees,
        target: &mut [E],
    ) {
        let (count, zero) = (band.len(), field.zero());
        let len = target.len() / (count * self.rows);
        // Column j of the product, indexed by the power of x and then by the row.
        let stride = (len * count).next_multiple_of(granule::<E>()) | granule::<E>();
        let mut columns = vec![zero; self.rows * stride];
        for (i, row) in band.enumerate().filter(|&(_, row)| degrees.rows[row] < degrees.bound) {
            columns[row * stride + i] = field.one();
        }
        let mut sum = vec![zero; stride];
        let steps = self.steps.iter().zip(self.factors.chunks_exact(self.rows));
        for (later, (step, factors)) in steps.rev().enumerate() {
            let used = (self.terms(step, later + 1) * count).next_multiple_of(granule::<E>());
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
