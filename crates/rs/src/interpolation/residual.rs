//! What each row of the basis gives in the constraints that are still to be met.

use std::ops::Range;

use liftcode_gf::Field;
use liftcode_poly::{PointNode, PolyMatrix};

use super::constraints::Layout;
use crate::parallel::{for_each_chunk, threads_for};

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

    /// The constraints at the first `points` points, and the others.
    pub(super) fn split(self, points: usize) -> (Self, Self) {
        (self.restrict(0..points), self.restrict(points..self.points))
    }

    fn restrict(&self, range: Range<usize>) -> Self {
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
        let (rows, len, columns) = (self.rows, basis.entry_len(), self.columns());
        let mut result = Self::zeros(field, rows, self.planes, self.points);
        let threads = threads_for(rows * rows * columns * 4);
        let cached_rows = VALUE_BYTES / (rows * self.points * size_of::<E>()).max(1);
        let chunk_rows = cached_rows.clamp(1, rows.div_ceil(threads));

        let mut binomials = vec![field.one(); len];
        for (order, layer) in layout.layers.iter().enumerate().take(len) {
            let shifted = (order > 0).then(|| self.shifted(layout, order));
            let source = shifted.as_ref().unwrap_or(self);
            let factors = &binomials[..len - order];
            for_each_chunk(&mut result.data, chunk_rows * columns, threads, &|chunk, target| {
                let count = target.len() / columns;
                let entries = &basis.coefficients()[chunk * chunk_rows * rows * len..];
                let entries = &entries[..count * rows * len];
                let shape = [count, rows, source.planes];
                if order == 0 {
                    let values = node.evaluate_many(entries, len);
                    return field.mul_add_matrix_pointwise(target, &values, &source.data, shape);
                }
                let values =
                    node.evaluate_many(&derivatives(field, entries, len, factors), len - order);
                let mut product = vec![field.zero(); count * source.columns()];
                field.mul_add_matrix_pointwise(&mut product, &values, &source.data, shape);
                let products = product.chunks_exact(source.columns());
                for (row, product) in target.chunks_exact_mut(columns).zip(products) {
                    field.add_slice(&mut row[layer.start * self.points..], product);
                }
            });
            // Prefix sums turn C(i + d, d) into C(i + d + 1, d + 1).
            for i in 1..len {
                binomials[i] = field.add(binomials[i], binomials[i - 1]);
            }
        }
        result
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
