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
    /// For each step, the multiple of the pivot that each row gains, and −x₀ for the pivot itself.
    factors: Vec<E>,
}

impl<E: Copy + Eq> Elimination<E> {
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
        Self { rows, steps, factors: all_factors }
    }

    /// The `wanted` rows of the product of all steps. Dropped rows are zero.
    pub(super) fn replay<F: Field<Element = E>>(
        &self,
        field: &F,
        wanted: Range<usize>,
        degrees: &Degrees,
    ) -> Result<PolyMatrix<E>> {
        let (count, zero) = (wanted.len(), field.zero());
        // A step adds at most one term, and no pivot's weighted degree ever passes `top`.
        let top = self.steps.iter().map(|step| step.degree + 1).max().unwrap_or(0);
        let terms = |step: &Step, taken: usize| (top - step.degree).min(taken) + 1;
        let len = self.steps.iter().map(|step| terms(step, self.steps.len())).max().unwrap_or(1);

        // Column j of the product, indexed by the power of x and then by the row.
        let stride = (len * count).next_multiple_of(granule::<E>()) | granule::<E>();
        let mut columns = vec![zero; self.rows * stride];
        for (i, row) in wanted.enumerate().filter(|&(_, row)| degrees.rows[row] < degrees.bound) {
            columns[row * stride + i] = field.one();
        }
        let mut sum = vec![zero; stride];
        let steps = self.steps.iter().zip(self.factors.chunks_exact(self.rows));
        for (later, (step, factors)) in steps.rev().enumerate() {
            let used = (terms(step, later + 1) * count).next_multiple_of(granule::<E>());
            let pivot = step.pivot * stride;
            sum[..count].fill(zero);
            sum[count..used].copy_from_slice(&columns[pivot..][..used - count]);
            field.combine_rows(&mut sum[..used], &columns, stride, factors);
            columns[pivot..][..used].copy_from_slice(&sum[..used]);
        }

        let used = |column: &[E]| column.iter().rposition(|&c| c != zero).map_or(0, |i| i / count);
        let len = columns.chunks_exact(stride).map(used).max().unwrap_or(0) + 1;
        let mut coefficients = Vec::with_capacity(count * self.rows * len);
        for i in 0..count {
            for column in columns.chunks_exact(stride) {
                coefficients.extend((0..len).map(|power| column[power * count + i]));
            }
        }
        Ok(PolyMatrix::from_coefficients(count, self.rows, len, coefficients)?)
    }
}
