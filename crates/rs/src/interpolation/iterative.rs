//! Kötter's algorithm: one constraint at a time, in quadratic time on the slice kernels.
//!
//! A step takes the shortest row that breaks the constraint as its pivot, cancels the other rows
//! with it, and multiplies it by x − x₀. Finding the steps needs only the residual. Their product
//! is carried along with it, built meanwhile on another thread, or replayed for a single row.

use liftcode_gf::Field;
use liftcode_poly::{PolyMatrix, parallel};

use super::constraints::Layout;
use super::residual::Residual;
use super::steps::{Product, Step, Steps};
use super::tableau::Tableau;
use super::{Degrees, Wanted};
use crate::error::Result;

/// The steps that are passed to another thread at a time.
const BATCH: usize = 16;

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
        let product = match wanted {
            Wanted::Basis if parallel::shares(work) > 1 => self.followed(degrees, work),
            Wanted::Basis => self.carried(degrees),
            Wanted::ShortestRow => {
                let (steps, row) = (self.steps(degrees, &|_| {}), degrees.shortest_row());
                steps.replay(field, row..row + 1)
            }
        };
        let kept = match wanted {
            Wanted::Basis => 0..rows,
            Wanted::ShortestRow => degrees.shortest_row()..degrees.shortest_row() + 1,
        };
        let Product { len, mut coefficients } = product;
        for (row, entries) in kept.clone().zip(coefficients.chunks_exact_mut(rows * len)) {
            if degrees.is_dropped(row) {
                entries.fill(field.zero());
            }
        }
        Ok(PolyMatrix::from_coefficients(kept.len(), rows, len, coefficients)?)
    }

    /// The product of the steps, from a basis that takes each along with the residual.
    pub(super) fn carried(&self, degrees: &mut Degrees) -> Product<F::Element> {
        let mut tableau = Tableau::new(self).with_basis(self.residual.columns());
        self.eliminate(&mut tableau, degrees, &mut |_, _| {});
        tableau.into_product()
    }

    /// The product of the steps, which a second thread builds while this one finds them.
    fn followed(&self, degrees: &mut Degrees, work: usize) -> Product<F::Element> {
        let produce = |send: &dyn Fn(_)| self.steps_in_batches(degrees, send);
        // A consumer that comes too late leaves the product to the replay, which threads can share.
        let (steps, product) = parallel::pipeline(work, produce, |mut batches| {
            (!batches.is_complete()).then(|| self.follow(batches))
        });
        product.unwrap_or_else(|| steps.replay(self.field, 0..self.residual.rows))
    }

    /// Finds the steps, and gives copies of them to `send` as it goes.
    pub(super) fn steps_in_batches(
        &self,
        degrees: &mut Degrees,
        send: &dyn Fn(Steps<F::Element>),
    ) -> Steps<F::Element> {
        let steps = self.steps(degrees, &|steps| {
            if steps.len().is_multiple_of(BATCH) {
                send(steps.since(steps.len() - BATCH));
            }
        });
        send(steps.since(steps.len() / BATCH * BATCH));
        steps
    }

    pub(super) fn follow(
        &self,
        batches: impl Iterator<Item = Steps<F::Element>>,
    ) -> Product<F::Element> {
        let mut basis =
            Tableau::empty(self.field, self.residual.rows).with_basis(self.residual.columns());
        for mut batch in batches {
            batch.iter_mut().for_each(|(step, factors)| basis.apply(step, factors, 0));
        }
        basis.into_product()
    }

    /// Finds the steps, and shows the record to `watch` after each.
    fn steps(
        &self,
        degrees: &mut Degrees,
        watch: &dyn Fn(&Steps<F::Element>),
    ) -> Steps<F::Element> {
        let mut steps = Steps::with_capacity(self.residual.rows, self.residual.columns());
        self.eliminate(&mut Tableau::new(self), degrees, &mut |step, factors| {
            steps.push(step, factors);
            watch(&steps);
        });
        steps
    }

    fn eliminate(
        &self,
        tableau: &mut Tableau<'_, F>,
        degrees: &mut Degrees,
        record: &mut dyn FnMut(Step, &[F::Element]),
    ) {
        let (field, rows, zero) = (self.field, self.residual.rows, self.field.zero());
        (0..rows).filter(|&row| degrees.is_dropped(row)).for_each(|row| tableau.retire(row));
        let mut factors = vec![zero; rows];
        for column in 0..self.residual.columns() {
            let mut step = Step { pivot: 0, degree: usize::MAX };
            for (row, (factor, &degree)) in factors.iter_mut().zip(&degrees.rows).enumerate() {
                *factor = tableau.entry(row, column);
                if *factor != zero && degree < step.degree {
                    step = Step { pivot: row, degree };
                }
            }
            let divisor = field.neg(factors[step.pivot]);
            if divisor == zero {
                continue;
            }
            field.div_slice(&mut factors, divisor);
            factors[step.pivot] = field.neg(tableau.abscissa(column));
            record(step, &factors);
            tableau.apply(&step, &mut factors, column);
            degrees.rows[step.pivot] += 1;
            if degrees.is_dropped(step.pivot) {
                tableau.retire(step.pivot);
            }
        }
    }
}
