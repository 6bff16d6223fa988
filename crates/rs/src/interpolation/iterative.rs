//! Kötter's algorithm: one constraint at a time, in quadratic time on the slice kernels.
//!
//! A step takes the shortest row that breaks the constraint as its pivot, cancels the other rows
//! with it, and multiplies it by x − x₀. Finding the steps needs only the residual, so their
//! product is taken apart from that: afterwards, or meanwhile on another thread.

use liftcode_gf::Field;
use liftcode_poly::{PolyMatrix, parallel};

use super::constraints::Layout;
use super::follower;
use super::residual::Residual;
use super::steps::{Product, Step, Steps, granule, stride_for};
use super::{Degrees, Wanted};
use crate::error::Result;

/// The steps that are passed to another thread at a time.
const BATCH: usize = 32;

/// The constraints at a few points.
pub(super) struct Leaf<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) layout: &'a Layout,
    pub(super) points: &'a [F::Element],
    pub(super) residual: &'a Residual<F::Element>,
}

impl<F: Field> Leaf<'_, F> {
    /// The matrix that makes the current basis meet the constraints. Dropped rows are zero.
    pub(super) fn solve(
        &self,
        degrees: &mut Degrees,
        wanted: Wanted,
    ) -> Result<PolyMatrix<F::Element>> {
        let (field, rows, columns) = (self.field, self.residual.rows, self.residual.columns());
        let work = rows * columns * columns / 4;
        let (steps, followed) = if wanted == Wanted::Basis && parallel::shares(work) > 1 {
            // A consumer that comes too late leaves the product to the replay, which is quicker.
            parallel::pipeline(
                work,
                |send| self.eliminate(degrees, Some(send)),
                |mut batches| {
                    (!batches.is_complete())
                        .then(|| follower::product(field, rows, columns, batches))
                },
            )
        } else {
            (self.eliminate(degrees, None), None)
        };
        let kept = match wanted {
            Wanted::Basis => 0..rows,
            Wanted::ShortestRow => degrees.shortest_row()..degrees.shortest_row() + 1,
        };
        let Product { len, mut coefficients } =
            followed.unwrap_or_else(|| steps.replay(field, kept.clone()));
        for (row, entries) in kept.clone().zip(coefficients.chunks_exact_mut(rows * len)) {
            if degrees.is_dropped(row) {
                entries.fill(field.zero());
            }
        }
        Ok(PolyMatrix::from_coefficients(kept.len(), rows, len, coefficients)?)
    }

    /// Finds the steps, and gives copies of them to `send` as it goes.
    pub(super) fn eliminate(
        &self,
        degrees: &mut Degrees,
        send: Option<&dyn Fn(Steps<F::Element>)>,
    ) -> Steps<F::Element> {
        let Self { field, layout, points, residual } = *self;
        let (rows, columns, zero) = (residual.rows, residual.columns(), field.zero());
        let granule = granule::<F::Element>();
        let (width, stride) =
            (columns.next_multiple_of(granule), stride_for::<F::Element>(columns));
        let mut matrix = vec![zero; rows * stride];
        for row in (0..rows).filter(|&row| !degrees.is_dropped(row)) {
            matrix[row * stride..][..columns].copy_from_slice(residual.row(row));
        }
        let abscissas: Vec<_> = points.iter().copied().cycle().take(width).collect();
        let layers: Vec<_> =
            layout.layers.iter().map(|l| l.start * points.len()..l.end * points.len()).collect();

        let mut steps = Steps::with_capacity(rows, columns);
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

            let start = column - column % granule;
            source[start..].copy_from_slice(&matrix[step.pivot * stride..][start..width]);
            // The pivot goes first, since its work hides the latency of the factors.
            let pivot = &mut matrix[step.pivot * stride..][..width];
            degrees.rows[step.pivot] += 1;
            if degrees.is_dropped(step.pivot) {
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
            field.update_rows(&mut matrix[start..], stride, &source[start..], &factors);

            factors[step.pivot] = field.neg(abscissas[column]);
            steps.push(step, &factors);
            if let Some(send) = send.filter(|_| steps.len().is_multiple_of(BATCH)) {
                send(steps.since(steps.len() - BATCH));
            }
        }
        if let Some(send) = send {
            send(steps.since(steps.len() / BATCH * BATCH));
        }
        steps
    }
}
