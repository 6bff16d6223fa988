//! The residual after the rows are multiplied by a basis.
//!
//! By Leibniz's rule, layer a of the result is the sum over d of the d-th Hasse derivative of the
//! basis times layer a − d. So there is one *term* for each order d.

use std::borrow::Cow;
use std::ops::Range;

use liftcode_gf::Field;
use liftcode_poly::{PointNode, PolyMatrix, parallel};

use super::constraints::Layout;
use super::residual::Residual;

/// The values of this many bytes of the basis are held at once, so that they stay in cache.
const VALUE_BYTES: usize = 1 << 20;

pub(super) struct Update<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) layout: &'a Layout,
    pub(super) residual: &'a Residual<F::Element>,
}

impl<F: Field> Update<'_, F> {
    /// The update by `basis`, for a residual at the points of `node`.
    pub(super) fn by_matrix(
        &self,
        basis: &PolyMatrix<F::Element>,
        node: PointNode<'_, F>,
    ) -> Residual<F::Element> {
        let orders = self.layout.layers.len().min(basis.entry_len()).max(1);
        self.sum(0..orders, &|order| self.term(order, orders, &self.values(basis, order, node)))
    }

    /// The update by the derivative of `basis`, for a residual of one layer.
    pub(super) fn by_derivative(
        &self,
        basis: &PolyMatrix<F::Element>,
        node: PointNode<'_, F>,
    ) -> Residual<F::Element> {
        let Residual { rows, planes, points, .. } = *self.residual;
        match basis.entry_len() {
            ..=1 => Residual::zeros(self.field, rows, planes, points),
            _ => self.term(0, 1, &self.values(basis, 1, node)),
        }
    }

    /// The values on `node` of any band of rows of a derivative of `basis`. Its entries must have
    /// more than `order` coefficients.
    fn values<'v>(
        &self,
        basis: &PolyMatrix<F::Element>,
        order: usize,
        node: PointNode<'_, F>,
    ) -> impl Fn(Range<usize>) -> Cow<'v, [F::Element]> + Sync {
        let (field, len, row_len) =
            (self.field, basis.entry_len(), basis.columns() * basis.entry_len());
        let binomials = binomials(field, order, len - order);
        move |rows| {
            let entries = &basis.coefficients()[rows.start * row_len..rows.end * row_len];
            Cow::Owned(match order {
                0 => node.evaluate_many(entries, len),
                _ => node.evaluate_many(&derivatives(field, entries, len, &binomials), len - order),
            })
        }
    }

    /// The update by a basis whose derivative of each order has these `values`, entry by entry.
    pub(super) fn by_values(
        &self,
        values: &(dyn Fn(usize) -> Vec<F::Element> + Sync),
    ) -> Residual<F::Element> {
        let (orders, row_len) =
            (self.layout.layers.len(), self.residual.rows * self.residual.points);
        self.sum(0..orders, &|order| {
            let values = values(order);
            self.term(order, orders, &|rows| {
                Cow::Borrowed(&values[rows.start * row_len..rows.end * row_len])
            })
        })
    }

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
    fn sum(
        &self,
        orders: Range<usize>,
        term: &(dyn Fn(usize) -> Residual<F::Element> + Sync),
    ) -> Residual<F::Element> {
        if orders.len() == 1 {
            return term(orders.start);
        }
        let Residual { rows, points, .. } = *self.residual;
        let work = if self.is_small() { rows * rows * points * orders.len() } else { 0 };
        let middle = orders.start.midpoint(orders.end);
        let (mut sum, high) = parallel::join(
            work,
            || self.sum(orders.start..middle, term),
            || self.sum(middle..orders.end, term),
        );
        let (columns, skipped) = (sum.columns(), sum.columns() - high.columns());
        for (row, target) in sum.data.chunks_exact_mut(columns).enumerate() {
            self.field.add_slice(&mut target[skipped..], high.row(row));
        }
        sum
    }

    /// The term of one `order` out of `orders`, from the `values` of bands of the derivative's rows.
    fn term<'v>(
        &self,
        order: usize,
        orders: usize,
        values: &(dyn Fn(Range<usize>) -> Cow<'v, [F::Element]> + Sync),
    ) -> Residual<F::Element> {
        let Self { field, layout, residual } = *self;
        let shifted = (order > 0).then(|| residual.shifted(layout, order));
        let Residual { rows, planes, points, ref data } = *shifted.as_ref().unwrap_or(residual);
        let mut term = Residual::zeros(field, rows, planes, points);
        let (work, columns) = (rows * rows * points, term.columns());
        let teams = if self.is_small() { orders } else { 1 };
        let band = rows.div_ceil(parallel::shares(work).div_ceil(teams)).min(self.cached_rows());
        parallel::for_each_chunk(work, &mut term.data, band * columns, &|index, target| {
            let count = target.len() / columns;
            let values = values(index * band..index * band + count);
            parallel::claim_zeros(target, field.zero());
            field.mul_add_matrix_pointwise(target, &values, data, [count, rows, planes]);
        });
        term
    }
}

/// C(`order` + i, `order`) for i below `count`.
fn binomials<F: Field>(field: &F, order: usize, count: usize) -> Vec<F::Element> {
    let mut binomials = vec![field.one(); count];
    // Prefix sums turn C(i + d, d) into C(i + d + 1, d + 1).
    for i in (0..order).flat_map(|_| 1..count) {
        binomials[i] = field.add(binomials[i], binomials[i - 1]);
    }
    binomials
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
