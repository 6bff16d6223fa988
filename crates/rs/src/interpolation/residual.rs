//! What each row of the basis gives in the constraints that are still to be met.

use std::ops::Range;

use liftcode_gf::Field;
use liftcode_poly::{PointNode, PolyMatrix, parallel};

use super::constraints::Layout;

/// The values of this many bytes of the basis are held at once, so that they stay in cache.
const VALUE_BYTES: usize = 1 << 20;

/// A dense array indexed by row, plane and point.
pub(super) struct Residual<E> {
    pub(super) rows: usize,
    planes: usize,
    points: usize,
    data: Vec<E>,
}

impl<E: Copy + Eq> Residual<E> {
    pub(super) fn zeros<F>(field: &F, rows: usize, planes: usize, points: usize) -> Self
    where
        F: Field<Element = E>,
    {
        Self { rows, planes, points, data: vec![field.zero(); rows * planes * points] }
    }

    /// The number of constraints.
    pub(super) fn columns(&self) -> usize {
        self.planes * self.points
    }

    pub(super) fn row(&self, row: usize) -> &[E] {
        &self.data[row * self.columns()..][..self.columns()]
    }

    pub(super) fn plane_mut(&mut self, row: usize, plane: usize) -> &mut [E] {
        &mut self.data[(row * self.planes + plane) * self.points..][..self.points]
    }

    /// Rows `row` − 1 and `row`.
    pub(super) fn adjacent_rows_mut(&mut self, row: usize) -> (&[E], &mut [E]) {
        let columns = self.columns();
        let (before, after) = self.data[(row - 1) * columns..].split_at_mut(columns);
        (before, &mut after[..columns])
    }

    /// The constraints at some of the points.
    pub(super) fn restrict(&self, range: Range<usize>) -> Self {
        let mut data = Vec::with_capacity(self.rows * self.planes * range.len());
        for plane in self.data.chunks_exact(self.points) {
            data.extend_from_slice(&plane[range.clone()]);
        }
        Self { points: range.len(), data, ..*self }
    }
}

impl<E: Copy + Eq + Send + Sync> Residual<E> {
    /// The residual after the rows are multiplied by `basis`, at the points of `node`.
    ///
    /// By Leibniz's rule, layer a is the sum over d of the d-th Hasse derivative of the basis times
    /// layer a − d.
    pub(super) fn transformed<F: Field<Element = E>>(
        &self,
        field: &F,
        layout: &Layout,
        basis: &PolyMatrix<E>,
        node: &PointNode<'_, F>,
    ) -> Self {
        let orders = layout.layers.len().min(basis.entry_len()).max(1);
        Update { field, layout, basis, node, residual: self, orders }.terms(0..orders)
    }

    /// The layers from `order` on, after each chain is multiplied by ε^`order`.
    fn shifted(&self, layout: &Layout, order: usize) -> Self {
        let planes = self.planes - layout.layers[order].start;
        let mut data = Vec::with_capacity(self.rows * planes * self.points);
        for row in 0..self.rows {
            for (source, target) in layout.layers.iter().zip(&layout.layers[order..]) {
                let source = &self.row(row)[source.start * self.points..];
                data.extend_from_slice(&source[..target.len() * self.points]);
            }
        }
        Self { planes, data, ..*self }
    }
}

/// The product of a basis and a residual, as a sum with one term for each order of derivative.
struct Update<'a, F: Field> {
    field: &'a F,
    layout: &'a Layout,
    basis: &'a PolyMatrix<F::Element>,
    node: &'a PointNode<'a, F>,
    residual: &'a Residual<F::Element>,
    orders: usize,
}

impl<F: Field> Update<'_, F> {
    /// The rows of the basis whose values fit in the cache.
    fn cached_rows(&self) -> usize {
        let Residual { rows, points, .. } = *self.residual;
        (VALUE_BYTES / (rows * points * size_of::<F::Element>()).max(1)).max(1)
    }

    /// A small update is shared by orders, which keeps the lanes of its transforms full. A large
    /// one is shared by rows, which takes no more memory.
    fn is_small(&self) -> bool {
        self.cached_rows() >= self.residual.rows
    }

    /// The sum of some terms, without the layers below the first of them.
    fn terms(&self, orders: Range<usize>) -> Residual<F::Element> {
        if orders.len() == 1 {
            return self.term(orders.start);
        }
        let Residual { rows, points, .. } = *self.residual;
        let work = if self.is_small() { rows * rows * points * orders.len() } else { 0 };
        let middle = orders.start.midpoint(orders.end);
        let (mut sum, high) = parallel::join(
            work,
            || self.terms(orders.start..middle),
            || self.terms(middle..orders.end),
        );
        let (columns, skipped) = (sum.columns(), sum.columns() - high.columns());
        for (row, target) in sum.data.chunks_exact_mut(columns).enumerate() {
            self.field.add_slice(&mut target[skipped..], high.row(row));
        }
        sum
    }

    fn term(&self, order: usize) -> Residual<F::Element> {
        let Self { field, layout, basis, node, residual, .. } = *self;
        let (rows, len) = (residual.rows, basis.entry_len());
        let shifted = (order > 0).then(|| residual.shifted(layout, order));
        let source = shifted.as_ref().unwrap_or(residual);
        let mut binomials = vec![field.one(); len - order];
        // Prefix sums turn C(i + d, d) into C(i + d + 1, d + 1).
        for i in (0..order).flat_map(|_| 1..len - order) {
            binomials[i] = field.add(binomials[i], binomials[i - 1]);
        }

        let mut term = Residual::zeros(field, rows, source.planes, source.points);
        let (work, columns) = (rows * rows * source.points, source.columns());
        let teams = if self.is_small() { self.orders } else { 1 };
        let band = rows.div_ceil(parallel::shares(work).div_ceil(teams)).min(self.cached_rows());
        parallel::for_each_chunk(work, &mut term.data, band * columns, &|index, target| {
            let count = target.len() / columns;
            let entries = &basis.coefficients()[index * band * rows * len..][..count * rows * len];
            let values = match order {
                0 => node.evaluate_many(entries, len),
                _ => node.evaluate_many(&derivatives(field, entries, len, &binomials), len - order),
            };
            let shape = [count, rows, source.planes];
            field.mul_add_matrix_pointwise(target, &values, &source.data, shape);
        });
        term
    }
}

/// The top coefficients of each polynomial of `len` coefficients, times `factors`.
fn derivatives<F: Field>(
    field: &F,
    polynomials: &[F::Element],
    len: usize,
    factors: &[F::Element],
) -> Vec<F::Element> {
    let mut result = vec![field.zero(); polynomials.len() / len * factors.len()];
    for (target, f) in result.chunks_exact_mut(factors.len()).zip(polynomials.chunks_exact(len)) {
        field.mul_add_pointwise(target, &f[len - factors.len()..], factors);
    }
    result
}
